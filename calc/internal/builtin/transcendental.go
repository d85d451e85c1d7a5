package builtin

import (
	"math"
	"sync"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/internal/value"
	"github.com/calcsheet/calcsheet/calc/unit"
)

var degree = sync.OnceValue(func() *unit.Unit { return unit.Must("deg") })

// TakesAngle reports whether the function's argument is an angle.
func TakesAngle(name string) bool {
	return name == "sin" || name == "cos" || name == "tan" || name == "cot"
}

func addTranscendental(table map[string]*value.Func) {
	for _, f := range []struct {
		name   string
		f      func(float64) float64
		domain string
		angle  bool
	}{
		{name: "exp", f: math.Exp},
		{name: "ln", f: math.Log, domain: "a number above zero"},
		{name: "log10", f: math.Log10, domain: "a number above zero"},
		{name: "sin", f: sin},
		{name: "cos", f: cos},
		{name: "tan", f: func(x float64) float64 { return sin(x) / cos(x) }, domain: "an angle other than a right angle"},
		{name: "cot", f: func(x float64) float64 { return cos(x) / sin(x) }, domain: "an angle other than 0° or 180°"},
		{name: "asin", f: func(x float64) float64 { return math.Asin(nearOne(x)) }, domain: "a number from −1 to 1", angle: true},
		{name: "acos", f: func(x float64) float64 { return math.Acos(nearOne(x)) }, domain: "a number from −1 to 1", angle: true},
		{name: "atan", f: math.Atan, angle: true},
		{name: "acot", f: func(x float64) float64 { return math.Atan2(1, x) }, angle: true},
		{name: "sinh", f: math.Sinh},
		{name: "cosh", f: math.Cosh},
		{name: "tanh", f: math.Tanh},
		{name: "coth", f: func(x float64) float64 { return 1 / math.Tanh(x) }, domain: "a number other than zero"},
		{name: "asinh", f: math.Asinh},
		{name: "acosh", f: func(x float64) float64 { return math.Acosh(nearOne(x)) }, domain: "a number from 1 up"},
		{name: "atanh", f: math.Atanh, domain: "a number between −1 and 1"},
	} {
		table[f.name] = each(f.name+"(x)", 1, 1, func(args []quantity) (quantity, error) {
			if !args[0].Fits(unit.Dim{}) {
				return quantity{}, diag.Errorf("`%s` takes a plain number, but this is %s", f.name, args[0].Words()).
					WithHint("divide it by its unit, or add `using` with the units of an empirical formula")
			}
			result := value.Plain(f.f(args[0].SI))
			if f.domain != "" && (math.IsNaN(result.SI) || math.IsInf(result.SI, 0)) {
				return quantity{}, diag.Errorf("`%s` takes %s, but this is %s", f.name, f.domain, value.Style{Digits: 6}.Source(args[0]))
			}
			if f.angle {
				result.Unit = degree()
			}
			return value.Finite(result)
		})
	}
	table["atan2"] = each("atan2(y, x)", 2, 2, func(args []quantity) (quantity, error) {
		if args[0].SI == 0 && args[1].SI == 0 {
			return quantity{}, diag.Errorf("the point (0, 0) has no direction")
		}
		return quantity{SI: math.Atan2(args[0].SI, args[1].SI), Unit: degree()}, value.Unify(args)
	})
}

func sin(x float64) float64 { return exactZero(math.Sin(x), x) }
func cos(x float64) float64 { return exactZero(math.Cos(x), x) }

// exactZero makes cos 90° zero, although no float is exactly a right angle.
func exactZero(y, x float64) float64 {
	if math.Abs(y) < min(1e-15*math.Abs(x), 1e-12) {
		return 0
	}
	return y
}

func nearOne(x float64) float64 {
	if value.Compare(math.Abs(x), 1) == 0 {
		return math.Copysign(1, x)
	}
	return x
}
