// Package notation is the layout tree of printed mathematics. Brackets, decimal
// marks and unit spellings are settled when a tree is built, so each output
// format only has to print it.
package notation

// Kind says what a Node is, and so what its Text and Kids mean.
type Kind uint8

// The kinds of Node.
const (
	// Row sets its Kids side by side. The zero Node is an empty Row.
	Row Kind = iota
	// Name is an italic identifier: "M", "γ", "EI", "Р".
	Name
	// Word is upright: a function ("sin"), a subscript ("pl,Rd"), a long name.
	Word
	// Text is upright prose whose spaces count.
	Text
	// Number is unsigned digits with the language's decimal mark: "14,5".
	Number
	// Unit is upright, spelled in the language, with no powers: "kN", "мм", "°".
	Unit
	// Operator stands between operands, or after one: + − · × / = < ≤ , ; : ′ ⇒.
	Operator
	// Prefix is a sign that stands before its operand: − + ±.
	Prefix
	// Space is a gap; Text is ThinSpace or WideSpace.
	Space
	// Fraction has the Kids numerator and denominator.
	Fraction
	// Root has the Kids radicand and degree; the degree is empty for a square root.
	Root
	// Script has the Kids base, subscript and superscript; either script may be empty.
	Script
	// Fence puts its one Kid between the two characters of Text: "()", "[]",
	// "||", "⌊⌋". A space stands for a missing side, as in "{ ".
	Fence
	// Accent sets the mark Text (Bar, Hat, Tilde, Dot, DoubleDot, Arrow) over its one Kid.
	Accent
	// Large is the sign Text (∑ ∏ ∫) with the Kids lower limit, upper limit and
	// operand; each may be empty.
	Large
	// Grid has a Row for each line, whose Kids are the cells. Text gives each
	// column's alignment by a letter: l, c or r.
	Grid
	// Bold prints its one Kid in bold.
	Bold
	// Symbol marks its one Kid as a defined name. Text is the anchor of the definition.
	Symbol
	// Blank is a ruled gap that a student fills in.
	Blank
)

// The widths of a Space.
const (
	ThinSpace = "\u2009"
	WideSpace = "\u2003"
)

// The marks of an Accent.
const (
	Bar       = "¯"
	Hat       = "^"
	Tilde     = "~"
	Dot       = "˙"
	DoubleDot = "¨"
	Arrow     = "→"
)

// Node is one piece of a formula. Trees share their parts, so a Node is never changed once built.
type Node struct {
	Kind Kind
	Text string
	Kids []Node
}

// IsEmpty reports whether n prints nothing.
func (n Node) IsEmpty() bool { return n.Kind == Row && len(n.Kids) == 0 }

// Leaf makes a Node with no Kids.
func Leaf(kind Kind, text string) Node { return Node{Kind: kind, Text: text} }

// RowOf sets nodes side by side. A formula's Rows nest by precedence: a sum's
// Kids are its terms and signs, and a term's Kids are its factors and signs.
func RowOf(nodes ...Node) Node {
	if len(nodes) == 1 {
		return nodes[0]
	}
	return Node{Kind: Row, Kids: nodes}
}

// Fenced puts n between the two characters of pair.
func Fenced(pair string, n Node) Node { return Node{Kind: Fence, Text: pair, Kids: []Node{n}} }

// Scripted gives base a subscript and a superscript; either may be empty.
func Scripted(base, sub, sup Node) Node { return Node{Kind: Script, Kids: []Node{base, sub, sup}} }

// Role is the part that a Stage plays in its Line.
type Role uint8

// The roles of a Stage.
const (
	Subject Role = iota // the symbol being defined
	Formula             // in symbols
	Numbers             // with the numbers put in
	Result              // the value and its unit
)

// Stage is one member of a Line, with the sign that joins it to the member before.
type Stage struct {
	// Relation is empty for the first Stage; otherwise =, ≠, <, ≤, > or ≥.
	Relation string
	Role     Role
	Math     Node
}

// Line is a chain such as "symbol = formula = numbers = result". It is best broken before a Relation.
type Line []Stage

// Node joins the stages into one Row.
func (l Line) Node() Node {
	kids := make([]Node, 0, 2*len(l))
	for _, stage := range l {
		if stage.Relation != "" {
			kids = append(kids, Leaf(Operator, stage.Relation))
		}
		kids = append(kids, stage.Math)
	}
	return RowOf(kids...)
}
