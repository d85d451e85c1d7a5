package sheets_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
)

var sweep = flag.Int("sweep", 40, "random sets of inputs to try on each sheet")

// anotherValue gives a value that the input's own limits allow, or "" if the input is of a kind that is not varied.
func anotherValue(random *rand.Rand, input calc.Value) string {
	switch {
	case len(input.Choices) > 0 && (input.Kind == calc.NumberValue || input.Kind == calc.TextValue):
		return input.Choices[random.IntN(len(input.Choices))]
	case input.Kind == calc.BoolValue:
		return fmt.Sprint(!input.Bools[0])
	case input.Kind != calc.NumberValue:
		return ""
	}
	x := input.Numbers[0] * math.Pow(4, 2*random.Float64()-1)
	if limits := input.Range; limits != nil {
		if x == 0 {
			x = limits[random.IntN(2)] * math.Pow(random.Float64(), 12)
		}
		if random.IntN(8) == 0 {
			x = limits[random.IntN(2)]
		}
		if len(limits) == 3 {
			x = limits[0] + limits[2]*math.Round((x-limits[0])/limits[2])
		}
		x = min(max(x, limits[0]), limits[1])
	}
	return strings.TrimSpace(fmt.Sprintf("%.4g %s", x, input.Unit))
}

func otherInputs(random *rand.Rand, inputs []calc.Value) string {
	var changes []string
	for _, i := range random.Perm(len(inputs))[:min(len(inputs), 1+random.IntN(6))] {
		if value := anotherValue(random, inputs[i]); value != "" {
			changes = append(changes, inputs[i].Name+"="+value)
		}
	}
	return strings.Join(changes, "; ")
}

// outcome lists a run's numbers and verdicts, or says that it was refused.
func outcome(t *testing.T, name, inputs string) (lines []string, isRefused bool) {
	t.Helper()
	result, err := load(t, name).Evaluate(overrides(t, inputs)...)
	if err != nil {
		if !slices.ContainsFunc(diag.From(err), func(d *diag.Diagnostic) bool { return d.Refusal }) {
			t.Errorf("%s with %q neither works nor refuses: %v", name, inputs, err)
		}
		return nil, true
	}
	for _, v := range result.Values(false) {
		lines = append(lines, fmt.Sprint(v.Key, v.SI, v.Bools))
	}
	for _, check := range result.Checks {
		if lines = append(lines, fmt.Sprint("check ", check.OK)); check.Utilisation != nil {
			lines = append(lines, fmt.Sprint("utilisation ", check.Utilisation.Ratio))
		}
	}
	return lines, false
}

// Other inputs must give a report or a refusal, never an error of arithmetic, and the same in every language.
func TestEditionsAgreeOnAnyInputs(t *testing.T) {
	cases := *sweep
	if testing.Short() {
		cases /= 10
	}
	eachSheet(t, func(t *testing.T, editions []string) {
		inputs := slices.DeleteFunc(evaluate(t, editions[0], "").Values(false), func(v calc.Value) bool { return !v.Input })
		random := rand.New(rand.NewPCG(1, 2))
		changes, worked := "", 0
		for i := 0; i <= cases && !t.Failed(); i++ {
			english, isRefused := outcome(t, editions[0], changes)
			for _, name := range editions[1:] {
				if got, _ := outcome(t, name, changes); !slices.Equal(got, english) {
					t.Errorf("with %q, %s gives\n%v\nand the English edition\n%v", changes, name, got, english)
				}
			}
			if !isRefused {
				// A report costs far more than its values.
				if worked++; worked%5 == 0 {
					_ = wantRendered(t, editions[worked%len(editions)], changes) // odd inputs may well warn
				}
			}
			changes = otherInputs(random, inputs)
		}
	})
}

// The run goes on after a bad input to find more errors, so every later step meets an unknown value.
func TestAnInputOutsideItsRangeIsRefused(t *testing.T) {
	eachSheet(t, func(t *testing.T, editions []string) {
		for _, v := range evaluate(t, editions[0], "").Values(false) {
			if v.Input && v.Kind == calc.NumberValue && v.Range != nil {
				wantRefusal(t, editions[0], fmt.Sprintf("%s=%g %s", v.Name, 2*v.Range[0]-v.Range[1], v.Unit), "outside its range")
			}
		}
	})
}
