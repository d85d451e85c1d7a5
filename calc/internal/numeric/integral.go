package numeric

import (
	"container/heap"
	"math"
)

const (
	// firstPanels sets how narrow a feature is sure to be seen: 1/600 of the interval.
	firstPanels = 64
	// searchPanels takes over when the function was zero wherever it was tried.
	searchPanels = 1024
	maxDivisions = 20000
	// The error estimate is held ten times under the promised 1e-10.
	relativeError = 1e-11
	roundingError = 1e-14
	// singularError is accepted beside a singularity where floats are too coarse to do better.
	singularError = 1e-6
)

// Integral integrates f from a to b to a relative error of 1e-10 by globally adaptive Gauss–Kronrod
// quadrature. f may have kinks, jumps and integrable singularities. A result lost in rounding is 0.
func Integral(f func(float64) (float64, error), a, b float64) (float64, error) {
	switch {
	case !finite(b - a):
		return 0, ErrNoConvergence
	case a == b:
		return 0, nil
	case a > b:
		area, err := Integral(f, b, a)
		return 0 - area, err
	}
	panels, err := cover(f, a, b, firstPanels)
	if err == nil && panels.total().size == 0 {
		panels, err = cover(f, a, b, searchPanels)
	}
	if err != nil {
		return 0, err
	}
	return refine(f, panels, b-a)
}

// cover cuts the interval into slightly unequal panels, so that no node falls on a round number,
// where a formula is most likely to be undefined.
func cover(f func(float64) (float64, error), a, b float64, count int) (panelHeap, error) {
	panels := make(panelHeap, 0, count)
	left := probe(f, a)
	for i := 1; i <= count; i++ {
		t, x := float64(i)/float64(count), b
		if i < count {
			x = a + (b-a)*(t+0.01*math.Sqrt2*t*(1-t))
		}
		right := probe(f, x)
		p, err := newPanel(f, left, right, nil)
		if err != nil {
			return nil, err
		}
		panels, left = append(panels, p), right
	}
	return panels, nil
}

// probe samples the end of a panel, where f is allowed to be undefined.
func probe(f func(float64) (float64, error), x float64) sample {
	if y, err := f(x); err == nil && finite(y) {
		return sample{x, y}
	}
	return sample{x, math.NaN()}
}

// refine halves the worst panel until the whole is accurate.
func refine(f func(float64) (float64, error), open panelHeap, span float64) (float64, error) {
	heap.Init(&open)
	var closed estimate // of the panels too narrow to halve
	running := open.total()
	for step := 0; step < maxDivisions; step++ {
		// The running sums drift, so they are renewed now and then, and before they are believed.
		if step%64 == 63 || running.accurate(closed) {
			if running = open.total(); running.accurate(closed) {
				return running.plus(closed, 1).result()
			}
		}
		worst := heap.Pop(&open).(*panel)
		running = running.plus(worst.estimate, -1)
		if width := worst.right.x - worst.left.x; width < max(1024*epsilon*math.Abs(worst.left.x), 1e-100*span) {
			closed = closed.plus(worst.estimate, 1)
			if len(open) == 0 {
				return closed.result()
			}
			continue
		}
		middle := worst.nodes[len(worst.nodes)/2]
		for _, ends := range [][2]sample{{worst.left, middle}, {middle, worst.right}} {
			half, err := newPanel(f, ends[0], ends[1], worst)
			if err != nil {
				return 0, err
			}
			heap.Push(&open, half)
			running = running.plus(half.estimate, 1)
		}
	}
	// Noise in f can keep the error above the bound for parts that nearly cancel.
	if all := open.total().plus(closed, 1); all.err <= 10*relativeError*all.size {
		return all.result()
	}
	return 0, ErrNoConvergence
}

// An estimate holds the integrals of f and of |f|, and a bound on the error of the first.
type estimate struct{ area, size, err float64 }

func (e estimate) plus(o estimate, sign float64) estimate {
	return estimate{e.area + sign*o.area, e.size + sign*o.size, e.err + sign*o.err}
}

// accurate reports whether more work on the open panels would gain nothing.
func (e estimate) accurate(closed estimate) bool {
	return e.err <= max(relativeError*math.Abs(e.area+closed.area), roundingError*e.size, closed.err/10)
}

func (e estimate) result() (float64, error) {
	switch {
	case !finite(e.size) || e.err > singularError*e.size:
		return 0, ErrNoConvergence
	case math.Abs(e.area) <= max(e.err, roundingError*e.size):
		return 0, nil
	}
	return e.area, nil
}

// panelHeap keeps the panel with the largest error first.
type panelHeap []*panel

func (h panelHeap) total() estimate {
	var sum estimate
	for _, p := range h {
		sum = sum.plus(p.estimate, 1)
	}
	return sum
}

func (h panelHeap) Len() int           { return len(h) }
func (h panelHeap) Less(i, j int) bool { return h[i].err > h[j].err }
func (h panelHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *panelHeap) Push(p any)        { *h = append(*h, p.(*panel)) }

func (h *panelHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
