package figure

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/drawing"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/internal/value"
)

const (
	firstSteps = 48
	// mostHalvings narrows a jump to far less than the width of a line.
	mostHalvings = 12
	mostSamples  = 2000
	// sagTolerance is how far a chord may miss the curve, as a share of the curve's size.
	sagTolerance = 4e-4
)

// sample is a point of a curve, where its variable is t.
type sample struct {
	t    float64
	x, y value.Quantity
	// straight says that the curve needs no more points between this one and the next.
	straight bool
}

// trace evaluates the curve of a `curve` or `parametric` call. It gives the
// coordinates with the expressions that they came from.
func (c *call) trace() (xs, ys value.Vector, xExpr, yExpr syntax.Expr) {
	xExpr, yExpr = c.argument("x"), c.argument("y")
	from, to := c.argument("from"), c.argument("to")
	ends := []value.Quantity{c.number(from, c.value(from)), c.number(to, c.value(to))}
	if err := value.Unify(ends); err != nil {
		c.fail(from.At().To(to.At()).Wrap(err))
	}
	variable := c.argument(c.command.variable).(*syntax.Name) // Check has seen to it
	outer := c.env
	env, binding := outer.With(variable, nil)
	at := func(t float64) sample {
		if c.err != nil {
			return sample{}
		}
		q := value.Quantity{SI: t, Dim: ends[1].Dim, Unit: ends[1].Unit, Fixed: ends[1].Fixed || ends[0].Fixed}
		if ends[0].Fixed {
			q.Unit = ends[0].Unit
		}
		binding.Value, c.env = q, env
		s := sample{t: t, x: c.number(xExpr, c.value(xExpr)), y: c.number(yExpr, c.value(yExpr))}
		c.env = outer
		if problem := (*diag.Diagnostic)(nil); errors.As(c.err, &problem) && problem.Hint == "" {
			problem.Hint = fmt.Sprintf("at %s = %s", variable.Text, c.style.Source(q))
		}
		return s
	}

	var samples []sample
	if c.argument("samples") != nil {
		for _, t := range evenly(ends[0].SI, ends[1].SI, c.whole("samples", 2, mostSamples)-1) {
			samples = append(samples, at(t))
		}
	} else {
		for _, t := range firstValues(ends[0].SI, ends[1].SI) {
			samples = append(samples, at(t))
		}
		samples = refined(samples, at)
	}
	if c.err != nil {
		return nil, nil, xExpr, yExpr
	}
	for _, s := range samples {
		xs, ys = append(xs, s.x), append(ys, s.y)
	}
	return xs, ys, xExpr, yExpr
}

// evenly divides a range into steps, and ends exactly where the range does.
func evenly(from, to float64, steps int) []float64 {
	var values []float64
	for i := range steps {
		values = append(values, from+(to-from)*float64(i)/float64(steps))
	}
	return append(values, to)
}

// firstValues covers a range evenly. One of several decades is covered by ratio too, in case its axis is logarithmic.
func firstValues(from, to float64) []float64 {
	if from == to {
		return []float64{from}
	}
	values := evenly(from, to, firstSteps)
	if from > 0 && to > 30*from {
		for _, logarithm := range evenly(math.Log(from), math.Log(to), firstSteps)[1:firstSteps] {
			values = append(values, math.Exp(logarithm))
		}
		slices.Sort(values)
	}
	return values
}

// refined halves each step until its chord follows the curve. It works in
// rounds, so that a curve which runs out of samples is evenly coarse.
func refined(samples []sample, at func(t float64) sample) []sample {
	for round := range mostHalvings {
		size := extentOf(samples)
		finer := make([]sample, 0, 2*len(samples))
		for i, s := range samples {
			if s.straight || i+1 == len(samples) {
				finer = append(finer, s)
				continue
			}
			// The first cut is off centre, or a wave that is in step with the samples would look flat.
			share := 0.5
			if round == 0 {
				share = 0.4629
			}
			next := samples[i+1]
			middle := at(s.t + (next.t-s.t)*share)
			misses := func(a, between, b value.Quantity, size float64) bool {
				return math.Abs(between.SI-a.SI-(b.SI-a.SI)*share) > sagTolerance*size+1e-9*math.Abs(a.SI)
			}
			s.straight = !misses(s.x, middle.x, next.x, size.X) && !misses(s.y, middle.y, next.y, size.Y)
			middle.straight = s.straight
			finer = append(finer, s, middle)
		}
		if len(finer) > mostSamples {
			break
		}
		samples = finer
	}
	return samples
}

func extentOf(samples []sample) drawing.Point {
	low := drawing.Point{X: samples[0].x.SI, Y: samples[0].y.SI}
	high := low
	for _, s := range samples {
		low = drawing.Point{X: min(low.X, s.x.SI), Y: min(low.Y, s.y.SI)}
		high = drawing.Point{X: max(high.X, s.x.SI), Y: max(high.Y, s.y.SI)}
	}
	return drawing.Point{X: high.X - low.X, Y: high.Y - low.Y}
}
