package doc

// ValueKind says which fields of a Value are set.
type ValueKind uint8

// The kinds of Value.
const (
	NumberValue  ValueKind = iota // one of Numbers, SI and Shown; Unit
	NumberVector                  // Numbers, SI and Shown; Unit
	TextValue                     // one of Texts
	TextVector                    // Texts
	BoolValue                     // one of Bools
	BoolVector                    // Bools
)

// Value is a named result, for other programs and for the hint shown over a symbol.
type Value struct {
	// Name is spelled as in its definition, with the prefixes of includes: "p.M_ult".
	Name string
	// ID is the Text of the notation.Symbol nodes that stand for this value,
	// and the ID of its definition if Printed is set.
	ID      string
	Printed bool
	Input   bool
	// Description and Display, the rounded value with its unit, are plain text in the report's language.
	Description, Display string

	Kind ValueKind
	// Numbers are in Unit, and SI in N, m, kg, s and rad.
	Numbers, SI []float64
	Texts       []string
	Bools       []bool
	// Unit, Shown, Formula and Substitution are in sheet syntax. The last two
	// are empty for an input, and are filled in only on request.
	Unit                  string
	Shown                 []string
	Formula, Substitution string
}
