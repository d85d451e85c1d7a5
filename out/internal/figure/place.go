package figure

import (
	"cmp"
	"math"
	"slices"

	"github.com/calcsheet/calcsheet/calc/notation"
)

const (
	// labelMargin is the least clear space between two labels.
	labelMargin = 1.5
	// noteWidth is the width at which a label in a drawing wraps.
	noteWidth = 130
)

func setNote(n notation.Node) text { return wrap(n, labelSize, noteWidth, 0) }

func (t text) centredAt(p vec) slab { return slab{p, right, vec{t.width / 2, t.height() / 2}} }

// beside gives the place at a distance from p in a direction. On a diagonal, a corner faces p.
func (t text) beside(p, direction vec, distance float64) slab {
	s := t.centredAt(p.step(direction.unit(), distance))
	lean := func(v float64) float64 { return min(max(2*v, -1), 1) }
	s.centre = s.at(vec{lean(direction.unit().x) * s.half.x, lean(direction.unit().y) * s.half.y})
	return s
}

// around gives the places about p, those nearest to the preferred direction first.
func (t text) around(p, preferred vec, distance float64) []slab {
	directions := []vec{up, right, left, down, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}
	slices.SortStableFunc(directions, func(a, b vec) int {
		return int(math.Round(100 * b.unit().sub(a.unit()).dot(preferred.unit())))
	})
	places := make([]slab, len(directions))
	for i, direction := range directions {
		places[i] = t.beside(p, direction, distance)
	}
	return places
}

func (c *canvas) isTaken(s slab) bool {
	s = s.grown(labelMargin)
	return slices.ContainsFunc(c.labels, func(l label) bool { return l.slab.overlaps(s) })
}

// write sets text where the caller has made room for it.
func (c *canvas) write(t text, s slab, ink colour) {
	if !t.isEmpty() {
		c.labels = append(c.labels, label{text: t, slab: s, colour: ink})
		c.bounds = c.bounds.join(s.bounds())
	}
}

// tryPlaces sets text in the first of the places that is free and whose ground is no worse than allowed.
func (c *canvas) tryPlaces(t text, ink colour, allowed ground, places []slab) bool {
	for _, s := range places {
		if c.room.holds(s.bounds()) && !c.isTaken(s) && c.groundOf(s.grown(0.7)) <= allowed {
			c.write(t, s, ink)
			return true
		}
	}
	return t.isEmpty()
}

// place sets text in one of the places, or failing that on a leader to its subject.
func (c *canvas) place(t text, ink colour, subject, preferred vec, places []slab) {
	if !c.tryPlaces(t, ink, clearGround, places) && !c.tryPlaces(t, ink, plainGround, places) {
		c.lead(t, ink, preferred, subject)
	}
}

// placeAround sets text next to a point.
func (c *canvas) placeAround(t text, ink colour, subject, preferred vec, distance float64) {
	c.place(t, ink, subject, preferred, t.around(subject, preferred, distance))
}

// lead sets text on a shelf in the best free place, with a line from there to one of the subjects.
func (c *canvas) lead(t text, ink colour, preferred vec, subjects ...vec) {
	if t.isEmpty() {
		return
	}
	// The place above everything is always free.
	subject := subjects[0]
	elbow, toRight, least := vec{subject.x, min(c.bounds.min.y, subject.y) - 2*labelMargin - shelfGap}, true, math.Inf(1)
	for distance := 13.0; distance < min(least, 300); distance *= 1.18 {
		for turn := range 16 {
			direction := heading((float64(turn) + 0.5) * math.Pi / 8)
			awkwardness := 22*(1-direction.dot(preferred.unit())) + 12*math.Abs(direction.x*direction.x-0.5)
			for _, start := range subjects {
				end := start.step(direction, distance)
				if cost := c.leaderCost(start, end, t.onShelf(end, direction.x > 0), distance+awkwardness, least); cost < least {
					subject, elbow, toRight, least = start, end, direction.x > 0, cost
				}
			}
		}
	}
	s := t.onShelf(elbow, toRight)
	c.line(pen{colour: ink, width: hairline}, subject, elbow, vec{2*s.centre.x - elbow.x, elbow.y})
	c.paint(shape{lines: [][]vec{ring(subject, 0.9)}, closed: true, fill: ink})
	c.write(t, s, ink)
}

const shelfGap = 1.2

func (t text) onShelf(elbow vec, toRight bool) slab {
	shift := t.width/2 + 2
	if !toRight {
		shift = -shift
	}
	return t.centredAt(elbow.add(vec{shift, -t.height()/2 - shelfGap}))
}

// leaderCost adds to cost what is wrong with a place, as points of extra
// leader that one would accept to avoid it. It gives up once it passes limit.
func (c *canvas) leaderCost(subject, elbow vec, s slab, cost, limit float64) float64 {
	if !c.room.holds(s.bounds()) {
		cost += 150
	}
	if cost >= limit || c.isTaken(s.grown(shelfGap)) {
		return math.Inf(1)
	}
	for _, l := range c.labels {
		if l.slab.grown(1).isCrossedBy(subject, elbow) {
			cost += 200
		}
	}
	if cost >= limit {
		return cost
	}
	cost += [...]float64{clearGround: 0, plainGround: 90, busyGround: 260}[c.groundOf(s.grown(2.5))]
	leader := slab{subject.lerp(elbow, 0.5), elbow.sub(subject).unit(), vec{elbow.sub(subject).length()/2 - 3, 0.5}}
	for i, bounds := 0, leader.bounds(); i < len(c.obstacles) && cost < limit; i++ {
		if o := &c.obstacles[i]; !o.area && o.bounds.meets(bounds) && o.crosses(leader) {
			cost += 7
		}
	}
	return cost
}

// brokenLine gives the pieces of the line pq that miss every label and symbol.
func (c *canvas) brokenLine(p, q vec) [][]vec {
	along := q.sub(p).unit()
	gaps := [][2]float64{{q.sub(p).length(), math.Inf(1)}}
	skip := func(b box) {
		if from, to, ok := b.grown(1.5).clip(p, q); ok {
			gaps = append(gaps, [2]float64{from.sub(p).length(), to.sub(p).length()})
		}
	}
	for _, l := range c.labels {
		skip(l.slab.bounds())
	}
	for _, symbol := range c.symbols {
		skip(symbol)
	}
	slices.SortFunc(gaps, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	var pieces [][]vec
	at := 0.0
	for _, gap := range gaps {
		if gap[0] > at+1.5 {
			pieces = append(pieces, []vec{p.step(along, at), p.step(along, gap[0])})
		}
		at = max(at, gap[1])
	}
	return pieces
}
