package compose

import (
	"strconv"

	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/out/internal/locale"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// Cases numbers the open branches of a worksheet, so that a reader can tell which
// "otherwise" belongs to which "if". The zero value is ready for a document's first condition.
type Cases struct {
	// levels has the choices that are open, outermost first, and may have one more that was just closed.
	levels []choice
	depth  int
}

// choice is the numbers of an "if" and of its latest branch.
type choice struct{ first, last int }

func (c *Cases) number(branch int) string {
	text := ""
	for _, level := range c.levels[:c.depth-1] {
		text += strconv.Itoa(level.last) + "."
	}
	return text + strconv.Itoa(branch)
}

// Next gives the label of the next condition of the document: "Case 1.2.", "End of cases 1–2.", or "" for one that is decided.
func (c *Cases) Next(kind doc.ConditionKind, lang notation.Lang) string {
	if kind == doc.OpenIf {
		c.levels = append(c.levels, choice{})[:c.depth+1]
		c.levels[c.depth].first = c.levels[c.depth].last + 1
		c.depth++
	}
	if kind < doc.OpenIf || c.depth == 0 {
		return ""
	}
	c.levels = c.levels[:c.depth]
	open := &c.levels[c.depth-1]
	if kind != doc.OpenEnd {
		open.last++
		return locale.Case.In(lang) + " " + c.number(open.last) + "."
	}
	defer func() { c.depth-- }()
	if open.first == open.last {
		return locale.EndOfCase.In(lang) + " " + c.number(open.last) + "."
	}
	return locale.EndOfCases.In(lang) + " " + c.number(open.first) + "–" + c.number(open.last) + "."
}

// IsOpen reports whether a condition heads a branch of a worksheet. Its description is then that of the branch, and follows it.
func IsOpen(condition *doc.Condition) bool { return condition.Kind >= doc.OpenIf }

// Condition is a sentence around a formula: "Condition x > h does not hold: 114 mm ≤ 450 mm".
func (c *Cases) Condition(d *doc.Document, condition *doc.Condition) notation.Node {
	lang := d.Meta.Lang
	words := func(text string) notation.Node { return notation.Leaf(notation.Text, text) }
	label := c.Next(condition.Kind, lang)
	lead, tail := locale.Condition.In(lang), " "+locale.Holds.In(lang)
	switch condition.Kind {
	case doc.DoesNotHold:
		tail = " " + locale.DoesNotHold.In(lang)
	case doc.Requirement:
		if lead = locale.Requirement.In(lang); d.Worksheet {
			return notation.RowOf(words(lead+": "), condition.Formula)
		}
	case doc.OpenIf:
		lead, tail = label+" "+locale.If.In(lang), ":"
	case doc.OpenElseIf:
		lead, tail = label+" "+locale.ElseIf.In(lang), ":"
	case doc.OpenElse:
		return words(label + " " + locale.Else.In(lang) + ":")
	case doc.OpenEnd:
		return words(label)
	}
	return withFacts([]notation.Node{words(lead + " "), condition.Formula, words(tail)}, condition.Facts, lang)
}
