package eval

import (
	"fmt"
	"math"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/internal/value"
	"github.com/calcsheet/calcsheet/calc/unit"
)

// Angles and per cents are plain numbers to the check of dimensions, so a unit left off one can only be guessed at.

// warnOfRadians warns where a typed number is taken as an angle of more than half a turn.
func (e Env) warnOfRadians(x syntax.Expr, q value.Quantity) bool {
	isOdd := q.Unit == nil && q.Typed != nil && math.Abs(q.SI) > 3.2 && !e.Quiet
	if isOdd {
		e.Warn(x.At().Warnf("%s is taken as an angle in radians", q.Typed).WithHint(fmt.Sprintf("for degrees, write `%s deg`", q.Typed)))
	}
	return isOdd
}

// warnOfBareNumber warns where a typed number meets an angle or a per cent, and is too large to be one as it stands.
func (e Env) warnOfBareNumber(x syntax.Expr, q value.Quantity, other *unit.Unit) bool {
	switch {
	case other == nil || q.Unit != nil || q.Typed == nil || !other.Dim().IsPlain() || e.Quiet:
		return false
	case other.IsAngle():
		return e.warnOfRadians(x, q)
	case math.Abs(q.SI) <= 1:
		return false
	}
	e.Warn(x.At().Warnf("%s is taken as %s", q.Typed, e.Style.Source(q.In(other))).WithHint(fmt.Sprintf("write `%s %s` if that is meant", q.Typed, other)))
	return true
}

// warnOfArguments looks at the arguments of a built-in function that must be of one kind.
func (e Env) warnOfArguments(name string, x *syntax.Call, values []value.Value) {
	switch name {
	case "interp":
		values = values[:2]
	case "min", "max", "clamp", "floor", "ceil", "round", "range":
	default:
		return
	}
	var ratio *unit.Unit
	eachNumber(values, func(_ int, q value.Quantity) bool {
		if q.Dim.IsPlain() {
			ratio = q.Unit
		}
		return ratio != nil
	})
	if ratio != nil {
		eachNumber(values, func(i int, q value.Quantity) bool { return e.warnOfBareNumber(x.Args[i], q, ratio) })
		return
	}
	if step, isNumber := x.Args[len(x.Args)-1].(*syntax.Number); name == "round" && len(x.Args) == 2 && isNumber &&
		step.Unit == nil && step.SI <= 4 && step.Decimal.Last == 0 {
		e.Warn(step.Span.Warnf("this rounds to a multiple of %s, not to so many decimals", step.Decimal).
			WithHint(fmt.Sprintf("write `round(x, %g)` for decimals, or `%s.0` for the multiple", math.Pow10(-int(step.SI)), step.Decimal)))
	}
}

// eachNumber visits the numbers among values, those in vectors too, until visit says to stop.
func eachNumber(values []value.Value, visit func(argument int, q value.Quantity) bool) {
	for i := range values {
		items, isVector := values[i].(value.Vector)
		if !isVector {
			items = values[i : i+1]
		}
		for _, item := range items {
			if q, isQuantity := item.(value.Quantity); isQuantity && visit(i, q) {
				return
			}
		}
	}
}

// warnOfScales warns where two units share a dimension, but a reader would convert between them otherwise than we do.
func (e Env) warnOfScales(at diag.Span, a, b *unit.Unit) {
	if a == nil || b == nil || a == b || e.Quiet {
		return
	}
	switch first, second := min(a.String(), b.String()), max(a.String(), b.String()); {
	case first == "degC" && second == "degF":
		e.Warn(at.Warnf("°C and °F are temperature differences here, so no offset of 32 °F is applied").WithHint("give all temperatures on one scale"))
	case first == "Hz" && second == "rad/s":
		e.Warn(at.Warnf("Hz and rad/s are both 1/s here, so no factor of 2π is applied").WithHint("write the factor `2*pi` in the formula"))
	}
}
