package drawing

import "github.com/calcsheet/calcsheet/calc/notation"

// Section is a cross-section to scale, with its Profiles beside it.
type Section struct {
	// Unit is that of the dimension lines, which the layout adds.
	Unit Unit
	// Parts are closed outlines, drawn in order and filled as Concrete or Steel.
	Parts []Path
	// Bars are the reinforcement. Give one bar of each row a Label.
	Bars []Circle
	// Extras are drawn with the section: a Dimension for the compression zone, a Note.
	Extras []Shape
	// NeutralAxis is the height of zero strain, or nil if there is none to show.
	NeutralAxis *float64
	Profiles    []Profile
}

// Profile shows strain or stress over the depth of a Section.
// In its points X is the value, drawn to the right if positive, and Y is the height.
type Profile struct {
	Label notation.Node
	Unit  Unit
	// Blocks each run from one height to another and are closed against the axis.
	Blocks [][]Point
	// Values are the ordinates to print. An empty Label prints the value.
	Values []Mark
	// Arrows stand for the stresses in bars, to a scale of their own. An empty Label prints the value.
	Arrows []Mark
}
