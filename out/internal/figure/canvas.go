package figure

import (
	"math"
	"slices"

	"github.com/calcsheet/calcsheet/calc/drawing"
	"github.com/calcsheet/calcsheet/calc/notation"
)

// colour is 0xAARRGGBB; the zero colour paints nothing.
type colour uint32

const (
	black     colour = 0xff000000
	white     colour = 0xffffffff
	darkGrey  colour = 0xff555555
	midGrey   colour = 0xff999999
	lightGrey colour = 0xffe0e0e0
	blue      colour = 0xff1f4e8c
	red       colour = 0xffb03020
)

// tint gives c as a wash that lets what is beneath show through.
func (c colour) tint() colour { return c&0xffffff | 0x26000000 }

// The widths of lines, in points.
const (
	hairline   = 0.35
	thinLine   = 0.5
	usualLine  = 0.9
	seriesLine = 1.25
	thickLine  = 2.0
)

// pen draws lines, with round ends and corners. The zero pen draws nothing.
type pen struct {
	colour colour
	width  float64
	dashes []float64
}

func thinPen(c colour) pen  { return pen{colour: c, width: thinLine} }
func usualPen(c colour) pen { return pen{colour: c, width: usualLine} }

// styled gives p with the look of stroke.
func (p pen) styled(stroke drawing.Stroke) pen {
	switch stroke {
	case drawing.Solid:
		p.dashes = nil
	case drawing.Thin:
		p.width, p.dashes = thinLine, nil
	case drawing.Thick:
		p.width, p.dashes = thickLine, nil
	case drawing.Dashed:
		p.width, p.dashes = p.width*0.8, []float64{4, 3}
	case drawing.Dotted:
		p.dashes = []float64{0.1, 2.4}
	case drawing.Chain:
		p.width, p.dashes = thinLine, []float64{9, 2.5, 1, 2.5}
	case drawing.NoStroke:
		return pen{}
	}
	return p
}

// shape is one or more lines, drawn with one pen and filled with one colour.
type shape struct {
	lines  [][]vec
	closed bool
	pen    pen
	fill   colour
}

// label is text that has its place.
type label struct {
	text   text
	slab   slab
	colour colour
	// backed puts white behind a label that found no clear ground.
	backed bool
}

// origin is the left end of the label's baseline.
func (l label) origin() vec {
	return l.slab.at(vec{-l.text.width / 2, (l.text.ascent - l.text.descent) / 2})
}

// obstacle is a stretch of line, or a filled area, that labels keep off.
type obstacle struct {
	bounds box
	points []vec
	area   bool
	// plain marks an area or a faint line on which text can be read with no backing.
	plain bool
}

// canvas collects a figure. It has no edges: the picture is cut to whatever
// was drawn, which is why nothing can be clipped.
type canvas struct {
	lang      notation.Lang
	shapes    []shape
	labels    []label
	obstacles []obstacle
	bounds    box
	// symbols are the supports, which guide lines do not cross.
	symbols []box
	// lanes are kept for dimension lines and their text.
	lanes []slab
	// room is where labels should stay if they can.
	room box
	// vertices counts what has been drawn, to stop a figure that is all hatching.
	vertices int
}

func newCanvas(lang notation.Lang) *canvas {
	return &canvas{lang: lang, bounds: noBox(), room: everywhere()}
}

func everywhere() box { return boxOf(vec{}).grown(math.MaxFloat32) }

// paint draws a shape that labels may lie on: a grid, a hatch.
func (c *canvas) paint(s shape) {
	s.lines = slices.DeleteFunc(slices.Clone(s.lines), func(line []vec) bool { return len(line) < 2 })
	if len(s.lines) == 0 || s.pen.colour == 0 && s.fill == 0 || c.vertices > maxVertices {
		return
	}
	c.shapes = append(c.shapes, s)
	for _, line := range s.lines {
		c.vertices += len(line)
		c.bounds = c.bounds.join(boxOf(line...).grown(s.pen.width / 2))
	}
}

// draw draws a shape whose lines labels keep off.
func (c *canvas) draw(s shape) {
	c.paint(s)
	for _, line := range s.lines {
		if s.closed && len(line) > 0 {
			line = append(slices.Clip(line), line[0])
		}
		c.avoidLine(line)
	}
}

func (c *canvas) line(p pen, points ...vec) { c.draw(shape{lines: [][]vec{points}, pen: p}) }

func (c *canvas) polygon(p pen, fill colour, points ...vec) {
	c.draw(shape{lines: [][]vec{points}, closed: true, pen: p, fill: fill})
}

func (c *canvas) circle(p pen, fill colour, centre vec, radius float64) {
	c.polygon(p, fill, ring(centre, radius)...)
}

func ring(centre vec, radius float64) []vec { return arc(centre, radius, 0, 2*math.Pi)[1:] }

// avoidLine records a line in short stretches, so that most can be ruled out by their bounds.
func (c *canvas) avoidLine(points []vec) {
	const stretch = 32
	for i := 0; i+1 < len(points); i += stretch {
		part := points[i:min(i+stretch+1, len(points))]
		c.obstacles = append(c.obstacles, obstacle{bounds: boxOf(part...), points: part})
	}
}

func (c *canvas) avoidArea(polygon []vec, plain bool) {
	c.obstacles = append(c.obstacles, obstacle{bounds: boxOf(polygon...), points: polygon, area: true, plain: plain})
}

// ground is what lies under a label, from the best to the worst.
type ground uint8

const (
	clearGround ground = iota
	plainGround
	busyGround
)

func (c *canvas) groundOf(s slab) ground {
	bounds, worst := s.bounds(), clearGround
	for i := range c.obstacles {
		o := &c.obstacles[i]
		switch {
		case !o.bounds.meets(bounds):
		case o.area && !encloses(o.points, s.centre), !o.area && !o.crosses(s):
		case !o.plain:
			return busyGround
		default:
			worst = plainGround
		}
	}
	return worst
}

func (o *obstacle) crosses(s slab) bool {
	for i := 1; i < len(o.points); i++ {
		if s.isCrossedBy(o.points[i-1], o.points[i]) {
			return true
		}
	}
	return false
}

// backLabels gives a white ground to each label that ended up on a line or a pattern.
func (c *canvas) backLabels() {
	for i := range c.labels {
		c.labels[i].backed = c.groundOf(c.labels[i].slab.grown(-0.5)) == busyGround
	}
}

// paintBehind draws a shape under all that is there.
func (c *canvas) paintBehind(s shape) {
	before := len(c.shapes)
	c.paint(s)
	c.shapes = slices.Concat(c.shapes[before:], c.shapes[:before])
}
