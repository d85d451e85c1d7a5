package numeric

import "iter"

// Gauss yields the places and weights of the five-point Gauss rule, which integrates a polynomial of degree 9 exactly.
func Gauss(a, b float64) iter.Seq2[float64, float64] {
	return func(yield func(x, weight float64) bool) {
		middle, radius := (a+b)/2, (b-a)/2
		for _, point := range &gaussRule {
			if !yield(middle+radius*point.node, radius*point.weight) {
				return
			}
		}
	}
}

var gaussRule = [5]struct{ node, weight float64 }{
	{-0.906179845938663992797626878299393, 0.236926885056189087514264040719917},
	{-0.538469310105683091036314420700208, 0.478628670499366468041291514835638},
	{0, 128.0 / 225},
	{0.538469310105683091036314420700208, 0.478628670499366468041291514835638},
	{0.906179845938663992797626878299393, 0.236926885056189087514264040719917},
}
