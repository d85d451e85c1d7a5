package sample

import (
	"math/rand/v2"

	n "github.com/calcsheet/calcsheet/calc/notation"
)

// Formula gives a random formula nested to the given depth, with terms as long as those of real sheets.
func Formula(random *rand.Rand, depth int) n.Node {
	s := speller{n.Lang(random.IntN(3))}
	if depth == 0 {
		leaves := []n.Node{
			Symbol("M", "pl,Rd"), Name("γ", "c"), Name("W", ""), Name("Щ", "пр"), Power(Symbol("L", ""), 2), s.number("0.85"),
			s.quantity("1140", "mm2"), s.quantity("194.9", "kN·m"), s.quantity("14.5", "MPa"),
		}
		return leaves[random.IntN(len(leaves))]
	}
	part := func() n.Node { return Formula(random, random.IntN(depth)) }
	several := func(sign string, wrap func(n.Node) n.Node) n.Node {
		parts := make([]n.Node, 2+random.IntN(4))
		for i := range parts {
			if parts[i] = part(); len(parts[i].Kids) > 3 {
				parts[i] = wrap(parts[i])
			}
		}
		return Join(sign, parts...)
	}
	bare := func(part n.Node) n.Node { return part }
	switch random.IntN(10) {
	case 0, 1:
		return several("+", bare)
	case 2, 3:
		return several("·", round)
	case 4:
		return Over(several("−", round), part())
	case 5:
		return Sqrt(several("+", bare))
	case 6:
		return Power(round(several("+", bare)), 2)
	case 7:
		return n.RowOf(n.Leaf(n.Word, "min"), round(several(s.Separator(), bare)))
	case 8:
		return n.Fenced("{ ", node(n.Grid, "ll",
			node(n.Row, "", part(), n.RowOf(n.Leaf(n.Text, "if "), Join("≤", part(), part()))), node(n.Row, "", part(), n.Leaf(n.Text, "otherwise"))))
	}
	return node(n.Large, "∫", s.number("0"), Name("L", ""), round(several("+", bare)))
}
