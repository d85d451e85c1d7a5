package working

import (
	"math"
	"slices"

	"github.com/calcsheet/calcsheet/calc/internal/eval"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/internal/value"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/calc/unit"
)

// Facts gives the comparisons that decide a condition, with numbers. Each is
// true as printed: one that fails is turned round, and has digits enough to show it.
func (p *Printer) Facts(condition syntax.Expr, env eval.Env) []notation.Line {
	env.Machine = p.machine
	return p.facts(condition, frame{env: env})
}

func (p *Printer) facts(x syntax.Expr, f frame) []notation.Line {
	switch x := x.(type) {
	case *syntax.Bool:
		return nil
	case *syntax.Compare:
		line := p.comparison(x, f)
		if line == nil {
			return nil
		}
		if f.naming && f.given == nil && lastName(x.Operands[0]) != nil {
			line[0].Relation = "="
			line = slices.Insert(line, 0, notation.Stage{Role: notation.Subject, Math: p.Formula(x.Operands[0], f.env)})
		}
		return []notation.Line{line}
	case *syntax.Unary:
		return p.facts(x.X, f)
	case *syntax.Binary:
		// A part that the first one guards, and that cannot be evaluated, gives no fact.
		return append(p.facts(x.X, f), p.facts(x.Y, f)...)
	case *syntax.Call:
		if f.env.BuiltinName(x) == "if" {
			taken := x.Args[2]
			if holds, _ := f.env.Holds(x.Args[0]); holds {
				taken = x.Args[1]
			}
			return append(p.facts(x.Args[0], f), p.facts(taken, f)...)
		}
	}
	v, err := f.env.Eval(x)
	if err != nil {
		return nil
	}
	return []notation.Line{{{Role: notation.Formula, Math: p.Formula(x, f.env)}, {Relation: "=", Role: notation.Result, Math: p.Style.Node(v)}}}
}

func (p *Printer) comparison(x *syntax.Compare, f frame) notation.Line {
	sides := make(value.Vector, len(x.Operands))
	for i, operand := range x.Operands {
		var err error
		if sides[i], err = f.env.Eval(operand); err != nil {
			return nil
		}
	}
	numbers, err := value.AsQuantities(sides)
	if err != nil {
		return p.comparisonOfWords(x, sides, f)
	}
	relations := make([]syntax.Op, len(x.Ops))
	for i, op := range x.Ops {
		if relations[i] = op; !eval.Satisfies(op, value.Compare(numbers[i].SI, numbers[i+1].SI)) {
			relations[i] = op.Opposite()
		}
	}
	u := p.comparisonUnit(x, numbers)
	for i, q := range numbers {
		// The utilisation beside a check has three decimals, which a side rounded more coarsely would not give.
		if q.Typed == nil && p.Style.Decimal(q, u, 0).Last > notation.Round(u.FromSI(q.SI), 3).Last {
			numbers[i].Precision = value.Precision{Digits: 3}
		}
	}
	extra := p.digitsToShow(relations, numbers, u)
	var line notation.Line
	for i, q := range numbers {
		// The decimal is pinned to the quantity, so that the side is worked to exactly these digits.
		decimal := p.Style.Decimal(q, u, extra)
		shown := value.Quantity{SI: q.SI, Dim: q.Dim, Fixed: true, Unit: u, Typed: &decimal}
		substituted, _ := p.substitute(x.Operands[i], &syntax.Conversion{}, f, shown, nil)
		var side notation.Line
		if _, isLone := substituted.(*syntax.Number); !isLone {
			side = p.withNumbers(nil, substituted, shown)
		}
		side = extended(side, notation.Result, p.Style.Node(shown))
		if i > 0 {
			side[0].Relation = relations[i-1].Sign()
		}
		line = append(line, side...)
	}
	return line
}

// comparisonUnit prefers the unit of a named value to that of a typed limit.
func (p *Printer) comparisonUnit(x *syntax.Compare, numbers []value.Quantity) *unit.Unit {
	for i, q := range numbers {
		if q.Fixed && lastName(x.Operands[i]) != nil {
			return q.Unit
		}
	}
	sides := make(value.Vector, len(numbers))
	for i, q := range numbers {
		sides[i] = q
	}
	u, _ := p.Style.CommonUnit(sides)
	return u
}

// digitsToShow finds how many more digits than usual make every relation true of the printed numbers.
func (p *Printer) digitsToShow(relations []syntax.Op, numbers []value.Quantity, u *unit.Unit) int {
	for extra := range notation.AllDigits {
		shown := make([]float64, len(numbers))
		for i, q := range numbers {
			shown[i] = p.Style.Decimal(q, u, extra).Float()
		}
		holds := true
		for i, relation := range relations {
			holds = holds && eval.Satisfies(relation, value.Compare(shown[i], shown[i+1]))
		}
		if holds {
			return extra
		}
	}
	return notation.AllDigits
}

func (p *Printer) comparisonOfWords(x *syntax.Compare, sides value.Vector, f frame) notation.Line {
	line := notation.Line{{Role: notation.Result, Math: p.Style.Node(sides[0])}}
	for i, op := range x.Ops {
		holds, err := f.env.Holds(&syntax.Compare{Ops: x.Ops[i : i+1], Operands: x.Operands[i : i+2]})
		if err != nil {
			return nil
		}
		if !holds {
			op = op.Opposite()
		}
		line = append(line, notation.Stage{Relation: op.Sign(), Role: notation.Result, Math: p.Style.Node(sides[i+1])})
	}
	return line
}

// Utilisation prints a ratio to three decimals, or to as many as show that it is above 1.
func Utilisation(ratio float64, lang notation.Lang) string {
	if ratio >= 1e4 {
		return lang.Quantity(notation.Round(ratio, 4), nil).String()
	}
	decimals := 3
	for ratio > 1 && decimals < syntax.MaxDigits && math.Round((ratio-1)*math.Pow10(decimals)) == 0 {
		decimals++
	}
	return lang.Digits(notation.RoundDecimals(ratio, decimals))
}
