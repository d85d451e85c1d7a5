package mark

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/unit"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/exercise"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// ParseTolerance reads a per cent, such as "1%" or "0,5 %", as a ratio.
func ParseTolerance(text string) (float64, error) {
	digits, isPerCent := strings.CutSuffix(strings.TrimSpace(text), "%")
	perCent, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(digits), ",", ".", 1), 64)
	if err != nil || !isPerCent || math.IsNaN(perCent) || perCent < 0 || perCent >= 100 {
		return 0, diag.Errorf("--tolerance `%s` is not a per cent from 0 up to 100", text).WithHint("write it as 1%")
	}
	return perCent / 100, nil
}

// answer is a cell, with the unit that its number is in.
type answer struct {
	tabular.Cell
	isVerdict bool
}

func (a answer) String() string {
	if a.Kind != tabular.Number {
		return a.Text
	}
	return strings.TrimSpace(a.Number + " " + a.Unit.String())
}

// fits reports whether the answer is the kind of thing that v is, right or wrong.
func (a answer) fits(v calc.Value) bool {
	switch v.Kind {
	case calc.NumberValue:
		own, err := unit.Parse(v.Unit)
		return a.Kind == tabular.Number && err == nil && (a.Unit.Dim() == own.Dim() || a.Value == 0 && a.Unit == nil)
	case calc.BoolValue:
		_, ok := a.truth()
		return ok
	}
	return v.Kind == calc.TextValue && a.Kind != tabular.Empty
}

func (a answer) truth() (holds, ok bool) {
	yes, no := "yes,так,да", "no,ні,нет"
	if a.isVerdict {
		yes += ",pass,passes,ok,виконано,виконується,выполнено,выполняется"
		no += ",fail,fails,not ok,не виконано,не виконується,не выполнено,не выполняется"
	}
	if word := strings.ToLower(a.Text); slices.Contains(strings.Split(yes+","+no, ","), word) {
		return slices.Contains(strings.Split(yes, ","), word), true
	}
	return a.Bool()
}

func (a answer) agrees(v calc.Value, tolerance float64) bool {
	if !a.fits(v) {
		return false
	}
	switch v.Kind {
	case calc.NumberValue:
		const lastBits = 1e-12
		return math.Abs(a.Unit.ToSI(a.Value)-v.SI[0]) <= (tolerance+lastBits)*math.Abs(v.SI[0])
	case calc.BoolValue:
		holds, _ := a.truth()
		return holds == v.Bools[0]
	}
	return tabular.Find(a.Text, v.Texts) == 0
}

// override puts an answer in the place of the value v.
func (a answer) override(v calc.Value) calc.Override {
	if holds, _ := a.truth(); v.Kind == calc.BoolValue {
		return calc.Override{Name: v.Name, Value: strconv.FormatBool(holds)}
	}
	if v.Kind == calc.TextValue {
		return calc.Override{Name: v.Name, Value: a.Text}
	}
	// In the value's own unit, since the engine refuses a bare number for an angle or a per cent.
	own, _ := unit.Parse(v.Unit)
	return calc.Override{Name: v.Name, Value: strconv.FormatFloat(own.FromSI(a.Unit.ToSI(a.Value)), 'g', -1, 64) + " " + v.Unit}
}

// spelled gives a value as a message shows it.
func spelled(v calc.Value, isVerdict bool) string {
	switch {
	case v.Kind == calc.NumberValue:
		return strings.TrimSpace(exercise.Digits(v.Numbers[0], 4) + " " + v.Unit)
	case v.Kind == calc.TextValue:
		return v.Texts[0]
	case !isVerdict:
		return strconv.FormatBool(v.Bools[0])
	case v.Bools[0]:
		return "pass"
	}
	return "fail"
}
