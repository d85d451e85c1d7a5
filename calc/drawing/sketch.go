package drawing

import (
	"math"

	"github.com/calcsheet/calcsheet/calc/notation"
)

// Sketch is a free drawing to scale. Later shapes cover earlier ones.
type Sketch struct {
	// Unit is that of the lengths which dimension lines print.
	Unit   Unit
	Shapes []Shape
	// Width and Height limit the size on the page, in metres; zero leaves it to the layout.
	Width, Height float64
}

// Shape is a Path, Circle, Arrow, Moment, Pressure, Support, Ground, Dimension or Note.
type Shape interface{ isShape() }

func (Path) isShape()      {}
func (Circle) isShape()    {}
func (Arrow) isShape()     {}
func (Moment) isShape()    {}
func (Pressure) isShape()  {}
func (Support) isShape()   {}
func (Ground) isShape()    {}
func (Dimension) isShape() {}
func (Note) isShape()      {}

// Path is a line through Points, or a polygon if it is Closed.
type Path struct {
	Points []Point
	Closed bool
	Stroke Stroke
	Fill   Fill
	Label  notation.Node
}

// Circle is a circle or a bar.
type Circle struct {
	Centre   Point
	Diameter float64
	Stroke   Stroke
	Fill     Fill
	Label    notation.Node
}

// Arrow points at To. If From is the same point, the arrow has a standard
// length on the page and points in the direction Angle, anticlockwise from X.
type Arrow struct {
	From, To Point
	Angle    float64
	Stroke   Stroke
	Label    notation.Node
}

// Moment is a curved arrow about a point.
type Moment struct {
	At        Point
	Clockwise bool
	Label     notation.Node
}

// Pressure is a distributed load on the left of the line from From to To, so
// above a line that runs to the right. Start and End give its proportions;
// where they are negative the arrows point away from the line.
type Pressure struct {
	From, To   Point
	Start, End float64
	Label      notation.Node
}

// Ground is a fixed surface, hatched on the right of the line from From to To.
type Ground struct {
	From, To Point
	Label    notation.Node
}

// Side is where a Dimension or a Note stands.
type Side uint8

// The sides.
const (
	AnySide Side = iota // chosen by the layout
	Above
	Below
	Left
	Right
)

// Dimension measures from From to To: horizontally if it stands Above or Below,
// vertically if Left or Right, and along the line on AnySide. Millimetres print without their unit.
type Dimension struct {
	From, To Point
	Side     Side
	// Offset is how far the line stands beyond the outer point; nil takes the nearest free place.
	Offset *float64
	// Name is printed before the length, as in "b = 300".
	Name notation.Node
	// Label is printed in place of the name and the length.
	Label notation.Node
}

// Length is the distance that d measures.
func (d Dimension) Length() float64 {
	across, upward := math.Abs(d.To.X-d.From.X), math.Abs(d.To.Y-d.From.Y)
	switch d.Side {
	case Above, Below:
		return across
	case Left, Right:
		return upward
	}
	return math.Hypot(across, upward)
}

// Note is text at a point, or beside it on the given Side. With a Leader it
// stands clear of the drawing, and a line joins it to the point.
type Note struct {
	At     Point
	Side   Side
	Leader bool
	Label  notation.Node
}
