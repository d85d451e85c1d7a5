package calc

import (
	"math"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/internal/value"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/calc/unit"
)

// Expectation sets a result beside a published value.
type Expectation struct {
	Remark
	// Name is spelled as in the sheet.
	Name string
	At   diag.Span
	// Symbol, Published, Computed and Difference are set only in a report.
	Symbol, Published, Computed notation.Node
	// Difference is that of the published value from the computed one, as "+0.20 %".
	Difference string
	// Erratum marks a published value known to be wrong.
	Erratum bool
	// OK is true if an expected value agrees, or an erratum differs.
	OK bool
	// Unit is in sheet syntax, and the two values are in that unit.
	Unit                          string
	PublishedValue, ComputedValue float64
}

func (f *frame) expect(s *syntax.Expect) {
	if f.lapsed || f.isWorksheet() {
		return
	}
	computed, err := f.env.Quantity(s.X)
	if err != nil {
		f.fail(err, s.Span)
		return
	}
	u := s.Published.Unit
	published := value.Literal(&s.Published.Decimal, u, s.Published.SI)
	if !computed.Fits(published.Dim) && (!published.AnyDim || computed.SI != 0 && s.Within == nil) {
		f.fail(s.Published.Span.Errorf("`%s` is %s, but the published value is %s", syntax.Format(s.X), computed.Words(), published.Words()), s.Span)
		return
	}
	if published.AnyDim {
		u = f.machine.Style.UnitFor(computed)
	}
	tolerance, err := toleranceOf(s, u)
	if err != nil {
		f.fail(err, s.Span)
		return
	}
	agrees := value.Compare(math.Abs(computed.SI-published.SI), tolerance*(1+1e-9)) <= 0 || value.Compare(computed.SI, published.SI) == 0
	c := Expectation{
		Remark: f.remark(&s.Line),
		Name:   f.name + syntax.Format(s.X), At: s.Span, Erratum: s.Erratum, OK: agrees != s.Erratum,
		Unit: u.String(), PublishedValue: s.Published.Decimal.Float(), ComputedValue: u.FromSI(computed.SI),
	}
	if f.printer != nil {
		f.layOut(&c, s, computed.In(u))
	}
	f.Expectations = append(f.Expectations, c)
}

func (f *frame) layOut(c *Expectation, s *syntax.Expect, computed value.Quantity) {
	style := f.machine.Style
	c.Symbol = f.printer.Formula(s.X, f.env)
	if f.name != "" {
		c.Symbol = notation.RowOf(notation.Leaf(notation.Text, f.name[:len(f.name)-1]+": "), c.Symbol)
	}
	// The computed value shows at least the digits that were published.
	shown := style.Decimal(computed, computed.Unit, 0)
	if short := shown.Last - s.Published.Decimal.Last; short > 0 {
		shown = style.Decimal(computed, computed.Unit, short)
	}
	c.Published, c.Computed = style.Lang.Quantity(s.Published.Decimal, computed.Unit), style.Lang.Quantity(shown, computed.Unit)
	c.Difference = "—"
	if share := 100 * (c.PublishedValue - c.ComputedValue) / math.Abs(c.ComputedValue); math.Abs(share) < 1e6 {
		difference := notation.RoundDecimals(share, 2)
		if c.Difference = style.Lang.Digits(difference) + "\u00a0%"; !difference.Negative && !difference.IsZero() {
			c.Difference = "+" + c.Difference
		}
	}
}

// toleranceOf gives the difference allowed, in SI: by default, half a unit of the last digit published.
func toleranceOf(s *syntax.Expect, u *unit.Unit) (float64, error) {
	switch within := s.Within; {
	case within == nil:
		return u.ToSI(math.Pow10(s.Published.Decimal.Last) / 2), nil
	case within.Unit.String() == "%" || within.Unit.String() == "‰":
		return within.SI * math.Abs(s.Published.SI), nil
	case within.Unit.Dim() == u.Dim() || within.SI == 0:
		return within.SI, nil
	}
	return 0, s.Within.Span.Errorf("a tolerance is a share, such as `0.5 %%`, or %s like the value", u.Dim())
}
