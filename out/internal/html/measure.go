package html

import (
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/out/internal/stix"
)

// Constants of STIX Two Math, in ems.
const (
	axis        = 0.258
	scriptScale = 0.7
	afterScript = 0.04
)

// safety covers the error of an estimated width.
const safety = 1.05

// extent is the size of a formula in ems, with its height taken from the math axis.
type extent struct{ width, above, below float64 }

func (e extent) height() float64 { return e.above + e.below }

// reach is half the height of the brackets that would hold e.
func (e extent) reach() float64 { return max(e.above, e.below) }

func (e extent) beside(other extent) extent {
	return extent{e.width + other.width, max(e.above, other.above), max(e.below, other.below)}
}

func letters(width float64) extent { return extent{width, 0.43, 0.36} }

// measure estimates what mathml will print. Widths are right to a few per cent.
func measure(n *notation.Node, script bool) extent {
	switch n.Kind {
	case notation.Row, glued:
		return measureRow(n.Kids, script)
	case notation.Name:
		return letters(stix.ItalicWidth(n.Text))
	case notation.Operator:
		if script {
			return letters(stix.Width(n.Text))
		}
		left, right := spacing(n.Text)
		return letters(left + stix.Width(n.Text) + right)
	case notation.Space:
		return letters(stix.Width(gap(n)))
	case notation.Fraction:
		top, bottom := measure(&n.Kids[0], script), measure(&n.Kids[1], script)
		padding := 0.25
		if n.Kids[0].Kind == notation.Fraction || n.Kids[1].Kind == notation.Fraction {
			padding = 0.9 // the main bar is made plainly the longer
		}
		return extent{max(top.width, bottom.width) + padding, top.height() + 0.2, bottom.height() + 0.2}
	case notation.Root:
		e := measure(&n.Kids[0], script)
		sign := 0.86 + scriptScale*measure(&n.Kids[1], true).width
		return extent{e.width + sign, e.above + 0.3, e.below}
	case notation.Script:
		return measureScripts(&n.Kids[0], &n.Kids[1], &n.Kids[2], script)
	case notation.Fence:
		e := measure(&n.Kids[0], script)
		left, right := sides(n)
		return e.beside(measureBracket(left, n, e)).beside(measureBracket(right, n, e))
	case bracket:
		return measureBracket(n.Text, n, measure(&n.Kids[0], script))
	case notation.Large:
		return measureLarge(n).beside(measure(&n.Kids[2], script))
	case notation.Grid:
		return measureGrid(n, script)
	case notation.Accent, notation.Symbol:
		return measure(&n.Kids[0], script)
	case notation.Bold:
		e := measure(&n.Kids[0], script)
		e.width *= 1.06
		return e
	case notation.Blank:
		return extent{5, 0.95, 0.3}
	case longBlank:
		return extent{12.5, 1.55, 0.3}
	}
	return letters(stix.Width(n.Text))
}

func measureRow(nodes []notation.Node, script bool) extent {
	var e extent
	for i := range nodes {
		e = e.beside(measure(&nodes[i], script || joinsUnits(nodes, i)))
	}
	return e
}

func measureScripts(base, sub, sup *notation.Node, script bool) extent {
	switch {
	case base.Kind == notation.Symbol:
		return measureScripts(&base.Kids[0], sub, sup, script)
	case takesPower(base, sub):
		return measureScripts(&base.Kids[0], &base.Kids[1], sup, script)
	}
	e, width := measure(base, script), 0.0
	if !sub.IsEmpty() {
		width = measure(sub, true).width
		e.below += 0.2
		if base.Kind == notation.Row && len(base.Kids) == 2 && isPrime(&base.Kids[1]) && sup.IsEmpty() {
			e.width -= stix.Width(base.Kids[1].Text)
		}
	}
	if !sup.IsEmpty() {
		raised := measure(sup, true)
		width = max(width, raised.width)
		e.above += scriptScale*raised.height() - 0.35
	}
	e.width += scriptScale*width + afterScript
	return e
}

func measureBracket(sign string, fence *notation.Node, inside extent) extent {
	switch {
	case sign == "":
		return extent{}
	case !isTall(&fence.Kids[0]):
		return extent{stix.Width(sign), 0.47, 0.47}
	}
	return extent{min(0.3+0.19*inside.reach(), 0.75), inside.reach(), inside.reach()}
}

func measureLarge(n *notation.Node) extent {
	limits := scriptScale * max(measure(&n.Kids[0], true).width, measure(&n.Kids[1], true).width)
	if isIntegral(n.Text) {
		return extent{1.4 + limits, 1.3, 1.3}
	}
	return extent{max(1.3, limits) + 0.34, 1.4, 1.4}
}

func measureGrid(n *notation.Node, script bool) extent {
	var columns []float64
	var e extent
	for _, line := range n.Kids {
		height := 0.0
		for i := range line.Kids {
			if i == len(columns) {
				columns = append(columns, 0)
			}
			cell := measure(&line.Kids[i], script)
			columns[i], height = max(columns[i], cell.width), max(height, cell.height())
		}
		e.above += height/2 + 0.2
	}
	for _, width := range columns {
		e.width += width + 0.8
	}
	e.below = e.above
	return e
}

// isTall reports whether brackets around n have to stretch.
func isTall(n *notation.Node) bool {
	switch n.Kind {
	case notation.Fraction, notation.Grid, notation.Large:
		return true
	case notation.Script:
		return isTall(&n.Kids[0])
	}
	for i := range n.Kids {
		if isTall(&n.Kids[i]) {
			return true
		}
	}
	return false
}

// precedence ranks the places where a formula may be broken, best first.
type precedence uint8

const (
	clause precedence = iota
	relation
	separator
	additive
	multiplicative
	unbreakable
)

func precedenceOf(sign string) precedence {
	switch sign {
	case "⇒", "⇔":
		return clause
	case ",", ";", ":":
		return separator
	case "+", "−", "±", "∓":
		return additive
	case "·", "×", "/", "⋅", "÷", "∗", "∘":
		return multiplicative
	case "′", "″", "‴", "!", "|", "‖", "(", ")", "[", "]", "{", "}", ".", "%", "°", "…", "⋯":
		return unbreakable
	}
	return relation
}

// spacing gives the space on each side of a sign.
func spacing(sign string) (left, right float64) {
	switch precedenceOf(sign) {
	case separator:
		return 0, 0.3
	case additive:
		return 4.0 / 18, 4.0 / 18
	case multiplicative:
		if sign == "/" {
			return 0, 0
		}
		return 3.0 / 18, 3.0 / 18
	case unbreakable:
		return 0, 0
	}
	return 5.0 / 18, 5.0 / 18
}

// joinsUnits reports whether the node at i is the dot or the stroke inside a compound unit.
func joinsUnits(row []notation.Node, i int) bool {
	if row[i].Kind != notation.Operator || i+1 == len(row) || precedenceOf(row[i].Text) != multiplicative {
		return false
	}
	next := &row[i+1]
	return next.Kind == notation.Unit || next.Kind == notation.Script && next.Kids[0].Kind == notation.Unit
}
