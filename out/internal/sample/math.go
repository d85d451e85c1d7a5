package sample

import (
	"strconv"
	"strings"

	n "github.com/calcsheet/calcsheet/calc/notation"
)

// Name is an italic letter with an upright subscript, which may be empty.
func Name(stem, sub string) n.Node {
	if sub == "" {
		return n.Leaf(n.Name, stem)
	}
	return n.Scripted(n.Leaf(n.Name, stem), n.Leaf(n.Word, sub), n.Node{})
}

// Symbol is a Name that is defined under the ID "v-stem_sub".
func Symbol(stem, sub string) n.Node {
	return node(n.Symbol, symbolID(stem, sub), Name(stem, sub))
}

func symbolID(stem, sub string) string {
	return "v-" + strings.TrimSuffix(stem+"_"+strings.ReplaceAll(sub, ",", "_"), "_")
}

// Join sets operands in a row with a sign between each two.
func Join(sign string, operands ...n.Node) n.Node {
	var kids []n.Node
	for i, operand := range operands {
		if i > 0 {
			kids = append(kids, n.Leaf(n.Operator, sign))
		}
		kids = append(kids, operand)
	}
	return n.RowOf(kids...)
}

// Over is a fraction.
func Over(numerator, denominator n.Node) n.Node { return node(n.Fraction, "", numerator, denominator) }

// Sqrt is a square root.
func Sqrt(radicand n.Node) n.Node { return node(n.Root, "", radicand, n.Node{}) }

// Power raises base to a whole power.
func Power(base n.Node, exponent int) n.Node {
	return n.Scripted(base, n.Node{}, n.Leaf(n.Number, strconv.Itoa(exponent)))
}

// Chain is "subject = formula = numbers = result".
func Chain(subject, formula, numbers, result n.Node) n.Line {
	return n.Line{
		{Role: n.Subject, Math: subject},
		{Relation: "=", Role: n.Formula, Math: formula},
		{Relation: "=", Role: n.Numbers, Math: numbers},
		{Relation: "=", Role: n.Result, Math: result},
	}
}

func node(kind n.Kind, text string, kids ...n.Node) n.Node {
	return n.Node{Kind: kind, Text: text, Kids: kids}
}

func round(inner n.Node) n.Node { return n.Fenced("()", inner) }

// speller writes numbers and units in a language.
type speller struct{ n.Lang }

func (s speller) number(digits string) n.Node {
	return n.Leaf(n.Number, strings.Replace(digits, ".", s.DecimalMark(), 1))
}

// quantity takes a unit such as "kN·m" or "mm2".
func (s speller) quantity(digits, unit string) n.Node {
	cyrillic := map[string]string{"mm": "мм", "m": "м", "kN": "кН", "MPa": "МПа"}
	var factors []n.Node
	for factor := range strings.SplitSeq(unit, "·") {
		name, squared := strings.CutSuffix(factor, "2")
		leaf := n.Leaf(n.Unit, s.Pick(name, cyrillic[name], cyrillic[name]))
		if squared {
			leaf = Power(leaf, 2)
		}
		factors = append(factors, leaf)
	}
	return n.RowOf(s.number(digits), n.Leaf(n.Space, n.ThinSpace), Join("·", factors...))
}

// everyKind gives formulas that between them hold each kind of node.
func (s speller) everyKind() []n.Node {
	x, a, b, one := Name("x", ""), Name("a", ""), Name("b", ""), s.number("1")
	op := func(sign string) n.Node { return n.Leaf(n.Operator, sign) }
	line := func(cells ...n.Node) n.Node { return node(n.Row, "", cells...) }
	var accents []n.Node
	for _, mark := range []string{n.Bar, n.Hat, n.Tilde, n.Dot, n.DoubleDot, n.Arrow} {
		accents = append(accents, node(n.Accent, mark, x))
	}
	return []n.Node{
		Join("=", n.Scripted(node(n.Accent, n.Bar, Name("λ", "")), n.Leaf(n.Word, "LT"), n.Node{}),
			Join("+", Sqrt(Over(Name("M", "y"), Name("M", "cr"))), node(n.Root, "", Join("−", a, b), s.number("3")),
				n.Scripted(Name("A", ""), n.Leaf(n.Word, "s"), op("′")), n.RowOf(Name("Р", "кр"), op("′")), Name("EI", ""), Name("Δ", ""))),
		Join("≈", node(n.Large, "∫", s.number("0"), Name("L", ""), n.RowOf(Power(x, 2), n.Leaf(n.Space, n.ThinSpace), n.Leaf(n.Word, "d"), x)),
			Join("+", node(n.Large, "∑", Join("=", Name("i", ""), one), Name("n", ""), Name("F", "i")), node(n.Large, "∏", n.Node{}, n.Node{}, Name("k", "j")))),
		Join("+", n.RowOf(n.Leaf(n.Prefix, "−"), n.Fenced("||", a)), n.Fenced("⌊⌋", Over(a, b)), n.Fenced("⌈⌉", x), n.Fenced("[]", Join("/", a, b)),
			n.RowOf(n.Leaf(n.Word, "max"), round(Join(s.Separator(), a, round(n.RowOf(n.Leaf(n.Prefix, "−"), s.number("2.5")))))),
			n.RowOf(n.Leaf(n.Word, "sin"), n.Leaf(n.Space, n.ThinSpace), s.number("30"), n.Leaf(n.Unit, "°")), Power(round(Over(a, b)), 2)),
		Join("=", node(n.Bold, "", Name("K", "")), n.Fenced("{ ", node(n.Grid, "ll",
			line(one, n.RowOf(n.Leaf(n.Text, s.Pick("if ", "якщо ", "если ")), Join("<", x, a))),
			line(Over(a, x), n.Leaf(n.Text, s.Pick("in other cases", "в інших випадках", "в прочих случаях")))))),
		n.RowOf(Join("×", accents...), n.Leaf(n.Space, n.WideSpace), op("⇒"), n.Fenced("[]", node(n.Grid, "cr", line(a, one), line(b, s.number("250")))), op("="), n.Node{Kind: n.Blank}),
	}
}

// longLines gives workings that are too wide for a page in each of the ways that a formula can be.
func (s speller) longLines() []n.Line {
	var names, numbers []n.Node
	for i := 1; i <= 12; i++ {
		index := strconv.Itoa(i)
		names = append(names, Join("·", Name("γ", "f,"+index), Name("F", index)))
		numbers = append(numbers, Join("·", s.number("1.35"), s.quantity("100.5", "kN")))
	}
	sum, values := Join("+", names...), Join("+", numbers...)
	two := s.number("2")
	return []n.Line{
		Chain(Name("F", "d"), sum, values, s.quantity("1628", "kN")),
		Chain(Name("F", "2"), Join("·", two, round(sum)), Join("·", two, round(values)), s.quantity("3256", "kN")),
		Chain(Name("F", "m"), Over(sum, two), Over(values, two), s.quantity("814.1", "kN")),
		Chain(Name("F", "r"), Sqrt(Power(round(sum), 2)), Sqrt(Power(round(values), 2)), s.quantity("1628", "kN")),
	}
}
