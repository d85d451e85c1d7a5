package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/calcsheet/calcsheet/calc"
)

// edit is something that the author changed.
type edit struct {
	kind calc.RuleKind
	// name is what other changes call it by.
	name string
	// before and after are nil for a rule that was added or removed, and both for an input that a package sets.
	before, after *calc.Rule
	place         string
	// value is set for an input that a run reaches.
	value *movement
	// remark says what the two texts do not.
	remark string
	// cells are the changes in a table that the rule reads.
	cells []string
	order int
}

func (e *edit) rule() *calc.Rule { return cmp.Or(e.after, e.before) }

func pairRules(before, after []*calc.Rule) *pairing[*calc.Rule] {
	class := func(r *calc.Rule) string {
		if defines(r) {
			return "=" + r.Key + "\x00"
		}
		return fmt.Sprint(r.Kind, r.Key, "\x00")
	}
	name := func(r *calc.Rule) string {
		if defines(r) {
			return class(r)
		}
		return class(r) + r.Name
	}
	p := newPairing(before, after)
	p.by(func(r *calc.Rule, _ bool) string { return name(r) + "\x00" + r.Identity + contextOf(r) })
	p.by(func(r *calc.Rule, _ bool) string { return class(r) + r.Identity + contextOf(r) })
	p.by(func(r *calc.Rule, _ bool) string {
		if r.Name == "" {
			return ""
		}
		return name(r) + contextOf(r)
	})
	p.by(func(r *calc.Rule, _ bool) string { return class(r) + r.Identity })
	p.by(func(r *calc.Rule, _ bool) string { return name(r) })
	return p
}

func contextOf(r *calc.Rule) string {
	var b strings.Builder
	for _, outer := range r.Within {
		b.WriteString("\x00" + outer.Identity)
	}
	return b.String()
}

func (c *comparison) findEdits() {
	c.rules.each(func(before, after *calc.Rule) {
		e := &edit{before: before, after: after}
		rule := e.rule()
		switch {
		case before == nil, after == nil, before.Identity != after.Identity:
			if before != nil && after != nil {
				e.cells = changedCells(before.Cells, after.Cells)
			}
		case contextOf(before) == contextOf(after), c.editsAround(before, after) != nil:
			return
		default:
			e.remark = "moved from " + where(before) + " to " + where(after)
		}
		if e.kind, e.name = rule.Kind, rule.Name; !defines(rule) {
			e.name = strings.TrimSpace(rule.Text)
		} else if before != nil && before.Kind != rule.Kind {
			e.kind = calc.FormulaRule
		}
		if rule.Kind == calc.CheckRule && rule.Name != "" {
			e.name = rule.Name
		}
		if e.place = c.after.place(rule.At); after == nil {
			e.place = c.before.place(rule.At)
		}
		reached := c.after.reaches(after) || c.before.reaches(before)
		switch {
		case !reached:
			e.remark = cmp.Or(e.remark, "in a branch that is not taken")
		case e.kind == calc.InputRule && e.remark == "" && !inLoop(rule):
			// An input is judged by its value, which also covers one set from outside.
			if e.value = c.movements[rule.Key]; e.value == nil {
				return
			}
		}
		c.add(e)
	})
	for _, m := range c.ordered {
		// No rule shows an input that a package gives its sheet.
		if v := m.value(); m.before != nil && m.after != nil && v.Input && (v.Overridden || m.before.Overridden) && c.ownEdits(v.Key) == nil {
			e := &edit{kind: calc.InputRule, name: v.Name, value: m}
			c.add(e)
			c.setFromOutside[v.Key] = e
		}
	}
}

func (c *comparison) add(e *edit) {
	e.order = len(c.editOf) + len(c.setFromOutside)
	for _, rule := range []*calc.Rule{e.before, e.after} {
		if rule != nil {
			c.editOf[rule] = e
		}
	}
	// An "else" comes and goes with its statements, which say more.
	if e.name != "else" || e.kind != calc.BranchRule {
		c.edits = append(c.edits, e)
	}
}

func inLoop(rule *calc.Rule) bool {
	return slices.ContainsFunc(rule.Within, func(outer *calc.Rule) bool { return outer.Kind == calc.LoopRule })
}

// reaches reports whether the run came to a rule, and says yes where it cannot tell.
func (r *run) reaches(rule *calc.Rule) bool {
	switch {
	case rule == nil:
		return false
	case len(rule.Within) == 0, inLoop(rule):
		return true
	case rule.Kind == calc.CheckRule:
		return slices.ContainsFunc(r.checks, func(c *calc.Check) bool { return c.At == rule.At })
	}
	return !defines(rule) || slices.Contains(r.rulesOf(r.byKey[rule.Key]), rule)
}

func where(rule *calc.Rule) string {
	if len(rule.Within) == 0 {
		return "the top level"
	}
	texts := make([]string, len(rule.Within))
	for i, outer := range rule.Within {
		texts[i] = outer.Text
	}
	return "`" + strings.Join(texts, " … ") + "`"
}

// editsAround lists the edited branches and loops that hold any of rules, some of which may be nil.
func (c *comparison) editsAround(rules ...*calc.Rule) (edits []*edit) {
	for _, rule := range rules {
		if rule == nil {
			continue
		}
		for _, outer := range rule.Within {
			if e := c.editOf[outer]; e != nil {
				edits = append(edits, e)
			}
		}
	}
	return edits
}

// mostCells is how many changes of one table are spelled out.
const mostCells = 12

// changedCells compares two tables, by the names of their columns and the first cells of their rows.
func changedCells(before, after [][]calc.Datum) (changes []string) {
	if before == nil || after == nil {
		return nil
	}
	columns, rows := newPairing(indices(len(before[0])), indices(len(after[0]))), newPairing(indices(len(before)-1), indices(len(after)-1))
	side := func(isOld bool) [][]calc.Datum {
		if isOld {
			return before
		}
		return after
	}
	columns.by(func(i int, isOld bool) string { return side(isOld)[0][i-1].Identity })
	rows.by(func(i int, isOld bool) (key string) {
		for _, cell := range side(isOld)[i] {
			key += cell.Identity + "\x00"
		}
		return key
	})
	rows.by(func(i int, isOld bool) string { return "=" + side(isOld)[i][0].Identity })
	columns.each(func(i, j int) {
		if i == 0 {
			changes = append(changes, "column "+after[0][j-1].Text+" added")
		} else if j == 0 {
			changes = append(changes, "column "+before[0][i-1].Text+" removed")
		}
	})
	rows.each(func(p, q int) {
		switch {
		case p == 0:
			changes = append(changes, "row "+after[q][0].Text+" added")
		case q == 0:
			changes = append(changes, "row "+before[p][0].Text+" removed")
		default:
			columns.each(func(i, j int) {
				if i > 0 && j > 0 && before[p][i-1].Identity != after[q][j-1].Identity {
					changes = append(changes, fmt.Sprintf("row %s, %s: %s → %s", after[q][0].Text, after[0][j-1].Text,
						cmp.Or(before[p][i-1].Text, absent), cmp.Or(after[q][j-1].Text, absent)))
				}
			})
		}
	})
	return changes
}

// indices counts from 1, so that 0 can stand for none.
func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i + 1
	}
	return all
}
