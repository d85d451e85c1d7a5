package working

import (
	"math"
	"sync"

	"github.com/calcsheet/calcsheet/calc/internal/builtin"
	"github.com/calcsheet/calcsheet/calc/internal/eval"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/calc/unit"
)

// coherentSystems are those in which engineers put in numbers by hand.
var coherentSystems = sync.OnceValue(func() []unit.System {
	rest := unit.System{unit.Must("s"), unit.Must("K")}
	return []unit.System{
		append(unit.System{unit.Must("N"), unit.Must("mm")}, rest...),
		append(unit.System{unit.Must("kN"), unit.Must("m")}, rest...),
	}
})

// withoutUnits rewrites a substitution in bare numbers, times the power of ten
// that makes it a number of u. Operands keep their own units if those agree
// wherever they are added, and otherwise go into the coherent system that changes the fewest.
// Where no power of ten would do, as with inches or days, it gives x as it is.
func withoutUnits(x syntax.Expr, u *unit.Unit, calculator eval.Env) syntax.Expr {
	target, isDecimal := u.Tens()
	if u.Dim().IsPlain() {
		target, isDecimal = 0, true // 0.35 = 35 % is true as it stands
	}
	if !isDecimal {
		return x
	}
	if bare := (&stripper{calculator: calculator}).whole(x, target); bare != nil {
		return bare
	}
	best, least := x, math.MaxInt
	for _, system := range coherentSystems() {
		s := &stripper{calculator: calculator, system: system}
		if bare := s.whole(x, target); bare != nil && s.converted < least {
			best, least = bare, s.converted
		}
	}
	return best
}

// anyTens is the scale of a zero, which is the same in every unit.
const anyTens = math.MinInt

// stripper takes the units out of an expression. Each part comes with its
// scale: the power of ten by which its bare value falls short of SI.
type stripper struct {
	calculator eval.Env
	// system, if set, is what every operand is converted to.
	system    unit.System
	variables map[string]int
	converted int
	failed    bool
}

func (s *stripper) whole(x syntax.Expr, target int) syntax.Expr {
	bare, tens := s.strip(x)
	if s.failed {
		return nil
	}
	if tens == anyTens {
		return bare
	}
	return scaled(bare, tens-target)
}

func scaled(x syntax.Expr, tens int) syntax.Expr {
	if tens == 0 {
		return x
	}
	return &syntax.Binary{Op: syntax.Times, X: x, Y: syntax.NewNumber(notation.Decimal{Mantissa: "1", Exponent: tens}, nil)}
}

// scaleOf gives the scale of u, and the scale that its numbers are to be written in.
func (s *stripper) scaleOf(u *unit.Unit) (own, written int) {
	own, isDecimal := u.Tens()
	s.failed = s.failed || !isDecimal
	if u.Dim().IsPlain() {
		return own, 0
	}
	if s.system == nil {
		return own, own
	}
	coherent, found := s.system.For(u.Dim())
	written, isDecimal = coherent.Tens()
	s.failed = s.failed || !found || !isDecimal
	return own, written
}

func (s *stripper) number(x *syntax.Number, u *unit.Unit) (syntax.Expr, int) {
	switch {
	case u.IsAngle():
		return syntax.NewNumber(x.Decimal, u), 0
	case x.Decimal.IsZero() && u == nil:
		return x, anyTens
	}
	own, written := s.scaleOf(u)
	if own != written {
		s.converted++
	}
	return syntax.NewNumber(x.Decimal.Shifted(own-written), nil), written
}

func (s *stripper) strip(x syntax.Expr) (syntax.Expr, int) {
	switch x := x.(type) {
	case *syntax.Number:
		return s.number(x, x.Unit)
	case *syntax.Name:
		return x, s.variables[x.Key]
	case *syntax.Unary:
		inner, tens := s.strip(x.X)
		return &syntax.Unary{Op: x.Op, X: inner}, tens
	case *syntax.Binary:
		return s.binary(x)
	case *syntax.Compare:
		operands, _ := s.alike(x.Operands...)
		return &syntax.Compare{Ops: x.Ops, Operands: operands}, 0
	case *syntax.InUnit:
		own, written := s.scaleOf(x.Unit)
		return scaled(x.X, own-written), written
	case *syntax.Index:
		owner, tens := s.strip(x.X)
		return &syntax.Index{X: owner, Index: s.plain(x.Index)}, tens
	case *syntax.Vector:
		items := make([]syntax.Expr, len(x.Items))
		for i, item := range x.Items {
			if number, isNumber := item.(*syntax.Number); isNumber && x.Unit != nil {
				item = syntax.NewNumber(number.Decimal, x.Unit)
			} else if x.Unit != nil {
				item = &syntax.InUnit{X: item, Unit: x.Unit}
			}
			items[i] = item
		}
		items, tens := s.alike(items...)
		return &syntax.Vector{Items: items}, tens
	case *syntax.Call:
		return s.call(x)
	}
	return x, 0
}

// alike strips expressions that must be in one unit.
func (s *stripper) alike(xs ...syntax.Expr) ([]syntax.Expr, int) {
	bare, common := make([]syntax.Expr, len(xs)), anyTens
	for i, x := range xs {
		var tens int
		if bare[i], tens = s.strip(x); tens != anyTens {
			s.failed = s.failed || common != anyTens && tens != common
			common = tens
		}
	}
	return bare, common
}

// plain strips an expression whose bare value must be its true value.
func (s *stripper) plain(x syntax.Expr) syntax.Expr {
	bare, tens := s.strip(x)
	s.failed = s.failed || tens != 0 && tens != anyTens
	return bare
}

func (s *stripper) binary(x *syntax.Binary) (syntax.Expr, int) {
	if x.Op.Level() < syntax.ProductLevel {
		both, tens := s.alike(x.X, x.Y)
		return &syntax.Binary{Op: x.Op, X: both[0], Y: both[1]}, tens
	}
	a, tensA := s.strip(x.X)
	if x.Op == syntax.Power {
		power, err := s.calculator.Quantity(x.Y)
		s.failed = s.failed || err != nil && tensA != 0
		return &syntax.Binary{Op: x.Op, X: a, Y: s.plain(x.Y)}, s.raised(tensA, power.SI)
	}
	b, tensB := s.strip(x.Y)
	product := &syntax.Binary{Op: x.Op, X: a, Y: b}
	switch {
	case tensA == anyTens || tensB == anyTens:
		return product, anyTens
	case x.Op == syntax.Over:
		return product, tensA - tensB
	}
	return product, tensA + tensB
}

func (s *stripper) raised(tens int, power float64) int {
	if tens == anyTens {
		if power > 0 {
			return anyTens
		}
		return 0
	}
	raised := float64(tens) * power
	s.failed = s.failed || math.Abs(raised-math.Round(raised)) > 1e-9
	return int(math.Round(raised))
}

func (s *stripper) call(x *syntax.Call) (syntax.Expr, int) {
	call := &syntax.Call{Fun: x.Fun}
	tens := 0
	switch name := builtin.Canonical(x.FunctionName()); {
	case eval.Binds(x):
		return s.bound(name, x)
	case name == "if":
		call.Args, tens = s.alike(x.Args[1:]...)
		call.Args = append([]syntax.Expr{s.plain(x.Args[0])}, call.Args...)
	case name == "interp":
		call.Args, _ = s.alike(x.Args[:2]...)
		ys, tensY := s.strip(x.Args[2])
		call.Args, tens = append(call.Args, ys), tensY
	case name == "sqrt":
		call.Args, tens = s.alike(x.Args...)
		tens = s.raised(tens, 0.5)
	case name == "cbrt":
		call.Args, tens = s.alike(x.Args...)
		tens = s.raised(tens, 1.0/3)
	case name == "sign", name == "atan2":
		call.Args, _ = s.alike(x.Args...)
	case name == "abs", name == "stdev", name == "min", name == "max", len(x.Args) > 1:
		call.Args, tens = s.alike(x.Args...)
	default:
		call.Args = []syntax.Expr{s.plain(x.Args[0])}
	}
	return call, tens
}

func (s *stripper) bound(name string, x *syntax.Call) (syntax.Expr, int) {
	bounds, tensBounds := s.alike(x.Args[2:]...)
	if tensBounds == anyTens {
		tensBounds = 0
	}
	if s.variables == nil {
		s.variables = map[string]int{}
	}
	key := x.Args[1].(*syntax.Name).Key
	outer := s.variables[key]
	s.variables[key] = tensBounds
	body, tens := s.strip(x.Args[0])
	s.variables[key] = outer
	call := &syntax.Call{Fun: x.Fun, Args: []syntax.Expr{body, x.Args[1], bounds[0], bounds[1]}}
	switch {
	case name == "root":
		return call, tensBounds
	case name == "integral" && tens != anyTens:
		return call, tens + tensBounds
	}
	s.failed = s.failed || name == "sum" && tensBounds != 0
	return call, tens
}
