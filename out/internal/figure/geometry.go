package figure

import "math"

// vec is a place or a step on the page, in points, with y growing downwards.
type vec struct{ x, y float64 }

var (
	up    = vec{0, -1}
	down  = vec{0, 1}
	left  = vec{-1, 0}
	right = vec{1, 0}
)

func (a vec) add(b vec) vec             { return vec{a.x + b.x, a.y + b.y} }
func (a vec) sub(b vec) vec             { return vec{a.x - b.x, a.y - b.y} }
func (a vec) times(k float64) vec       { return vec{a.x * k, a.y * k} }
func (a vec) dot(b vec) float64         { return a.x*b.x + a.y*b.y }
func (a vec) length() float64           { return math.Sqrt(a.dot(a)) }
func (a vec) step(d vec, k float64) vec { return a.add(d.times(k)) }
func (a vec) lerp(b vec, t float64) vec { return a.step(b.sub(a), t) }

// normal is a quarter turn clockwise as seen on the page: right becomes down.
func (a vec) normal() vec { return vec{-a.y, a.x} }

// unit gives the direction of a, or right if it has none.
func (a vec) unit() vec {
	if length := a.length(); length > 1e-9 {
		return a.times(1 / length)
	}
	return right
}

// heading is the direction at an angle anticlockwise from right.
func heading(angle float64) vec { return vec{math.Cos(angle), -math.Sin(angle)} }

// arc gives points on a circle, close enough to look smooth in print.
func arc(centre vec, radius, from, to float64) []vec {
	steps := int(math.Ceil(math.Abs(to-from) * (1.5 + 1.2*math.Sqrt(radius))))
	points := make([]vec, steps+1)
	for i := range points {
		points[i] = centre.step(heading(from+(to-from)*float64(i)/float64(max(steps, 1))), radius)
	}
	return points
}

// box is an upright rectangle.
type box struct{ min, max vec }

// noBox holds nothing, and leaves any box that it is joined to unchanged.
func noBox() box { return box{vec{math.Inf(1), math.Inf(1)}, vec{math.Inf(-1), math.Inf(-1)}} }

func boxOf(points ...vec) box {
	b := noBox()
	for _, p := range points {
		b = b.join(box{p, p})
	}
	return b
}

func (b box) isEmpty() bool   { return b.min.x > b.max.x }
func (b box) width() float64  { return b.max.x - b.min.x }
func (b box) height() float64 { return b.max.y - b.min.y }
func (b box) centre() vec     { return b.min.lerp(b.max, 0.5) }

func (b box) join(c box) box {
	return box{vec{min(b.min.x, c.min.x), min(b.min.y, c.min.y)}, vec{max(b.max.x, c.max.x), max(b.max.y, c.max.y)}}
}

func (b box) grown(by float64) box { return box{b.min.sub(vec{by, by}), b.max.add(vec{by, by})} }

func (b box) meets(c box) bool {
	return b.min.x <= c.max.x && c.min.x <= b.max.x && b.min.y <= c.max.y && c.min.y <= b.max.y
}

func (b box) holds(c box) bool { return b.join(c) == b }

func (b box) corners() []vec { return []vec{b.min, {b.max.x, b.min.y}, b.max, {b.min.x, b.max.y}} }

// clip gives the part of the segment pq that lies in b.
func (b box) clip(p, q vec) (from, to vec, ok bool) {
	enter, leave, d := 0.0, 1.0, q.sub(p)
	for _, side := range [4][2]float64{{-d.x, p.x - b.min.x}, {d.x, b.max.x - p.x}, {-d.y, p.y - b.min.y}, {d.y, b.max.y - p.y}} {
		rate, room := side[0], side[1]
		switch {
		case rate < 0:
			enter = max(enter, room/rate)
		case rate > 0:
			leave = min(leave, room/rate)
		case room < 0:
			return p, q, false
		}
	}
	from, to = p, q
	if enter > 0 {
		from = b.nearest(p.step(d, enter))
	}
	if leave < 1 {
		to = b.nearest(p.step(d, leave))
	}
	return from, to, enter <= leave
}

func (b box) nearest(p vec) vec {
	return vec{min(max(p.x, b.min.x), b.max.x), min(max(p.y, b.min.y), b.max.y)}
}

// clipLine gives the pieces of a line that lie in b.
func (b box) clipLine(points []vec) [][]vec {
	var pieces [][]vec
	joined := false
	for i := 1; i < len(points); i++ {
		from, to, ok := b.clip(points[i-1], points[i])
		switch {
		case ok && joined:
			pieces[len(pieces)-1] = append(pieces[len(pieces)-1], to)
		case ok:
			pieces = append(pieces, []vec{from, to})
		}
		joined = ok && to == points[i]
	}
	return pieces
}

// clipPolygon gives the part of a polygon that lies in b.
func (b box) clipPolygon(points []vec) []vec {
	for _, outward := range []vec{left, up, right, down} {
		limit := max(b.min.dot(outward), b.max.dot(outward))
		var kept []vec
		for i, p := range points {
			q := points[(i+1)%len(points)]
			beyondP, beyondQ := p.dot(outward)-limit, q.dot(outward)-limit
			if beyondP <= 0 {
				kept = append(kept, p)
			}
			if beyondP <= 0 != (beyondQ <= 0) {
				kept = append(kept, p.lerp(q, beyondP/(beyondP-beyondQ)))
			}
		}
		points = kept
	}
	for i, p := range points {
		points[i] = b.nearest(p)
	}
	return points
}

// encloses reports whether a polygon winds round p.
func encloses(polygon []vec, p vec) bool {
	winding := 0
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if a.y <= p.y != (b.y <= p.y) && p.x < a.x+(p.y-a.y)/(b.y-a.y)*(b.x-a.x) {
			winding += int(math.Copysign(1, b.y-a.y))
		}
	}
	return winding != 0
}

// simplified drops the points that make no visible difference to a line.
func simplified(points []vec) []vec {
	const tolerance, lookBack = 0.02, 64
	if len(points) < 3 {
		return points
	}
	kept, last := []vec{points[0]}, 0
	for next := 2; next < len(points); next++ {
		straight := next-last < lookBack
		for i := last + 1; straight && i < next; i++ {
			straight = distanceToSegment(points[i], points[last], points[next]) < tolerance
		}
		if !straight {
			last = next - 1
			kept = append(kept, points[last])
		}
	}
	return append(kept, points[len(points)-1])
}

func distanceToSegment(p, a, b vec) float64 {
	along := b.sub(a).unit()
	return p.sub(a.step(along, min(max(p.sub(a).dot(along), 0), b.sub(a).length()))).length()
}

// slab is a rectangle that may be turned: the room that a label takes.
type slab struct {
	centre vec
	// along is the direction of the width.
	along vec
	half  vec
}

func slabOf(b box) slab { return slab{b.centre(), right, b.max.sub(b.min).times(0.5)} }

func (s slab) grown(by float64) slab { return slab{s.centre, s.along, s.half.add(vec{by, by})} }

// reach is how far s extends from its centre in a direction.
func (s slab) reach(direction vec) float64 {
	return s.half.x*math.Abs(s.along.dot(direction)) + s.half.y*math.Abs(s.along.normal().dot(direction))
}

// at turns an offset from the centre, in the slab's own axes, into a place on the page.
func (s slab) at(offset vec) vec {
	return s.centre.step(s.along, offset.x).step(s.along.normal(), offset.y)
}

func (s slab) corners() []vec {
	corners := box{s.half.times(-1), s.half}.corners()
	for i, corner := range corners {
		corners[i] = s.at(corner)
	}
	return corners
}

func (s slab) bounds() box {
	half := vec{s.reach(right), s.reach(down)}
	return box{s.centre.sub(half), s.centre.add(half)}
}

func (s slab) overlaps(t slab) bool {
	between := t.centre.sub(s.centre)
	for _, axis := range [4]vec{s.along, s.along.normal(), t.along, t.along.normal()} {
		if math.Abs(between.dot(axis)) >= s.reach(axis)+t.reach(axis) {
			return false
		}
	}
	return true
}

func (s slab) isCrossedBy(p, q vec) bool {
	local := func(p vec) vec { return vec{p.sub(s.centre).dot(s.along), p.sub(s.centre).dot(s.along.normal())} }
	_, _, crossed := box{s.half.times(-1), s.half}.clip(local(p), local(q))
	return crossed
}
