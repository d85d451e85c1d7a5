package figure

import (
	"math"
	"slices"

	"github.com/calcsheet/calcsheet/calc/drawing"
	"github.com/calcsheet/calcsheet/calc/notation"
)

// sectionShapes gives everything of a Section that is drawn to scale.
func sectionShapes(s *drawing.Section) []drawing.Shape {
	var shapes []drawing.Shape
	for _, part := range s.Parts {
		part.Closed = true
		shapes = append(shapes, part)
	}
	for _, bar := range s.Bars {
		if bar.Fill == drawing.NoFill {
			bar.Fill = drawing.Black
		}
		shapes = append(shapes, bar)
	}
	return append(shapes, s.Extras...)
}

func (c *canvas) section(s *drawing.Section, squeeze float64) {
	width, height := 300.0, 170.0
	if len(s.Profiles) > 0 {
		width, height = 170*squeeze, 150
	}
	shapes := sectionShapes(s)
	// A profile is part of what must fit, should it reach beyond the section.
	reach := drawing.Path{}
	for _, profile := range s.Profiles {
		for _, p := range profilePoints(profile) {
			reach.Points = append(reach.Points, drawing.Point{X: s.Parts[0].Points[0].X, Y: p.Y})
		}
	}
	d := draughtsman{canvas: c, view: viewOf(append(slices.Clip(shapes), reach), width*squeeze, height), unit: s.Unit}
	d.drawShapes(shapes)
	var corners []drawing.Point
	for _, part := range s.Parts {
		corners = append(corners, part.Points...)
	}
	outline := boxOf()
	for _, corner := range corners {
		outline = outline.join(boxOf(d.view.at(corner)))
	}

	var neutral *vec
	if s.NeutralAxis != nil {
		if y := d.view.at(drawing.Point{Y: *s.NeutralAxis}).y; outline.min.y <= y && y <= outline.max.y {
			neutral = &vec{outline.min.x - 5, y}
			c.avoidLine([]vec{{outline.min.x, y}, {outline.max.x, y}})
		}
	}
	d.annotate(slices.Concat(d.heightChains(s, corners), d.widthChains(s, corners)))

	end := outline.max.x + 8
	if len(s.Profiles) > 0 {
		end = d.profiles(s.Profiles, outline, squeeze)
	}
	if neutral != nil {
		tip := vec{end, neutral.y}
		c.draw(shape{lines: c.brokenLine(*neutral, tip), pen: thinPen(red).styled(drawing.Chain)})
		c.placeAround(typeset(notation.Leaf(notation.Text, c.lang.Pick("n.a.", "н. в.", "н. о.")), smallSize), red, tip, right, labelDistance)
	}
}

// mostLevels is the most faces or rows of bars that one chain will measure. A round section has too many.
const mostLevels = 6

// heightChains measure the rows of bars, the steps of the outline, and the whole depth.
func (d *draughtsman) heightChains(s *drawing.Section, corners []drawing.Point) [][]dimension {
	depth := noInterval()
	for _, p := range corners {
		depth.add(p.Y)
	}
	rows, steps := []float64{depth.low, depth.high}, []float64{depth.low, depth.high}
	var centres []drawing.Point
	for _, bar := range s.Bars {
		rows, centres = append(rows, bar.Centre.Y), append(centres, bar.Centre)
	}
	for _, part := range s.Parts {
		// The plates of a steel part are too thin to measure at this scale, so only its depth counts.
		if levels := levelsOf(part.Points); part.Fill == drawing.Steel && len(s.Parts) > 1 || len(levels) > mostLevels {
			steps = append(steps, levels[0], levels[len(levels)-1])
		} else {
			steps = append(steps, levels...)
		}
	}
	rows, steps = distinct(rows, depth.size()), distinct(steps, depth.size())
	var chains [][]dimension
	for i, levels := range [][]float64{rows, steps, {depth.low, depth.high}} {
		if len(levels) > mostLevels || len(levels) < 2 || i < 2 && len(levels) == 2 {
			continue
		}
		var chain []dimension
		for j := 1; j < len(levels); j++ {
			from, _ := endsAt(slices.Concat(corners, centres), levels[j-1], depth.size())
			to, _ := endsAt(slices.Concat(corners, centres), levels[j], depth.size())
			chain = append(chain, newDimension(d.view.at(from), d.view.at(to), left, d.length(to.Y-from.Y, s.Unit)))
		}
		chains = append(chains, d.clearOf(chain, corners))
	}
	return chains
}

// clearOf keeps a chain beyond the whole outline, out of the recess under a flange.
func (d *draughtsman) clearOf(chain []dimension, corners []drawing.Point) []dimension {
	for _, corner := range corners {
		chain[0].beyond = max(chain[0].beyond, d.view.at(corner).dot(chain[0].outward)-chain[0].base())
	}
	return chain
}

func levelsOf(points []drawing.Point) []float64 {
	levels, depth := make([]float64, len(points)), noInterval()
	for i, p := range points {
		levels[i] = p.Y
		depth.add(p.Y)
	}
	return distinct(levels, depth.size())
}

// endsAt gives the leftmost and the rightmost of the points at a level.
func endsAt(points []drawing.Point, level, depth float64) (first, last drawing.Point) {
	xs := noInterval()
	for _, p := range points {
		if math.Abs(p.Y-level) <= 1e-6*depth {
			xs.add(p.X)
		}
	}
	return drawing.Point{X: xs.low, Y: level}, drawing.Point{X: xs.high, Y: level}
}

// widthChains measure the bottom face, the top face and the whole width, each width once, and a web.
func (d *draughtsman) widthChains(s *drawing.Section, corners []drawing.Point) [][]dimension {
	levels := levelsOf(corners)
	bottom, top := levels[0], levels[len(levels)-1]
	leftmost, rightmost := corners[0], corners[0]
	for _, p := range corners {
		if p.X < leftmost.X {
			leftmost = p
		}
		if p.X > rightmost.X {
			rightmost = p
		}
	}
	var chains [][]dimension
	widths := []float64{0}
	measure := func(from, to drawing.Point, outward vec) bool {
		width := to.X - from.X
		if slices.ContainsFunc(widths, func(w float64) bool { return math.Abs(w-width) <= 1e-6*(rightmost.X-leftmost.X) }) {
			return false
		}
		widths = append(widths, width)
		chains = append(chains, []dimension{newDimension(d.view.at(from), d.view.at(to), outward, d.length(width, s.Unit))})
		return true
	}
	from, to := endsAt(corners, bottom, top-bottom)
	measure(from, to, down)
	from, to = endsAt(corners, top, top-bottom)
	measure(from, to, up)
	measure(leftmost, rightmost, down)
	if from, to, ok := webOf(s.Parts); ok && measure(from, to, up) {
		chains[len(chains)-1][0].offset = 0
	}
	return chains
}

// webOf finds the faces, half-way up, of a section that is one I: twelve corners on four levels.
func webOf(parts []drawing.Path) (from, to drawing.Point, ok bool) {
	levels := levelsOf(parts[0].Points)
	if len(parts) != 1 || len(parts[0].Points) != 12 || len(levels) != 4 {
		return from, to, false
	}
	var faces []drawing.Point
	middle := (levels[1] + levels[2]) / 2
	for i, p := range parts[0].Points {
		if q := parts[0].Points[(i+1)%12]; p.Y < middle != (q.Y < middle) {
			faces = append(faces, drawing.Point{X: (p.X + q.X) / 2, Y: middle})
		}
	}
	from, to = endsAt(faces, middle, 1)
	return from, to, len(faces) == 2
}
