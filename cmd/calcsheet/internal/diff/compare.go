package diff

import (
	"cmp"
	"slices"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/cases"
)

// comparison is what changed in one sheet.
type comparison struct {
	// before or after is an empty run if the sheet is new or has gone.
	before, after *run
	label         string
	// remark says that the sheet is new, removed or renamed.
	remark string

	checks  []*checkChange
	edits   []*edit
	results []*movement

	rules          *pairing[*calc.Rule]
	editOf         map[*calc.Rule]*edit
	setFromOutside map[string]*edit
	// movements has every value that differs, by its key, and ordered lists them.
	movements map[string]*movement
	ordered   []*movement
	causes    map[string][]*edit
}

// compare compares two runs, one of which may be nil.
func compare(before, after *run) *comparison {
	c := &comparison{
		before: cmp.Or(before, &run{}), after: cmp.Or(after, &run{}),
		editOf: map[*calc.Rule]*edit{}, setFromOutside: map[string]*edit{}, movements: map[string]*movement{}, causes: map[string][]*edit{},
	}
	c.rules = pairRules(c.before.rules, c.after.rules)
	if before == nil || after == nil {
		c.findCheckChanges()
		return c
	}
	c.findMovements()
	c.findEdits()
	for _, m := range c.ordered {
		key := m.value().Key
		m.causes = c.causesOf(key)
		isListed := slices.ContainsFunc(m.causes, func(e *edit) bool { return e.value == m })
		// With no edit behind it, a small difference is a solver's noise from "0.3 m" against "300 mm".
		if !isListed && (m.causes != nil || differ(m.before, m.after, noise)) {
			c.results = append(c.results, m)
		} else if !isListed {
			delete(c.movements, key)
		}
	}
	c.findCheckChanges()
	return c
}

func (c *comparison) isWhole() bool { return c.before.version != nil && c.after.version != nil }

func (c *comparison) changed() bool {
	return !c.isWhole() || len(c.checks)+len(c.edits)+len(c.results) > 0
}

func (c *comparison) findMovements() {
	note := func(before, after *calc.Value) {
		m := &movement{before: before, after: after, style: c.after.style}
		limit := resultTolerance
		if m.value().Input {
			limit = inputTolerance
		}
		if (isPlain(before) || isPlain(after)) && differ(before, after, limit) {
			c.movements[m.value().Key], c.ordered = m, append(c.ordered, m)
		}
	}
	for i := range c.after.values {
		note(c.before.byKey[c.after.values[i].Key], &c.after.values[i])
	}
	for i := range c.before.values {
		if c.after.byKey[c.before.values[i].Key] == nil {
			note(&c.before.values[i], nil)
		}
	}
}

// ownEdits lists the edits of the definition of a value.
func (c *comparison) ownEdits(key string) (edits []*edit) {
	if e := c.setFromOutside[key]; e != nil {
		return []*edit{e}
	}
	for _, rule := range c.rulesOf(key) {
		if e := c.editOf[rule]; e != nil {
			edits = append(edits, e)
		}
	}
	return edits
}

func (c *comparison) rulesOf(key string) []*calc.Rule {
	return slices.Concat(c.before.rulesOf(c.before.byKey[key]), c.after.rulesOf(c.after.byKey[key]))
}

// causesOf lists the edits that reach a value. A value that stayed as it was passes none on.
// A table, a function or a model cannot be compared, and passes on all.
func (c *comparison) causesOf(key string) []*edit {
	causes, isKnown := c.causes[key]
	v := cmp.Or(c.after.byKey[key], c.before.byKey[key])
	if isKnown || v == nil || isPlain(v) && c.movements[key] == nil {
		return causes
	}
	c.causes[key] = nil // a function may call itself
	rules, uses := c.rulesOf(key), slices.Clip(v.Uses)
	// A run does not trace an input, though a branch may choose it.
	for i := 0; v.Input && i < len(rules); i++ {
		for _, outer := range rules[i].Within {
			uses = append(uses, outer.Tests...)
		}
	}
	c.causes[key] = c.gather(c.ownEdits(key), rules, uses)
	return c.causes[key]
}

// gather adds to causes the edits that reach some rules, through the names that they use and the branches and loops around them.
func (c *comparison) gather(causes []*edit, rules []*calc.Rule, uses []string) []*edit {
	causes = append(causes, c.editsAround(rules...)...)
	for _, name := range uses {
		causes = append(causes, c.causesOf(cases.Key(name))...)
	}
	// The names in a loop are not results, so any edit in it may be the cause.
	for _, rule := range rules {
		for _, loop := range append(slices.Clip(rule.Within), rule) {
			if loop.Kind != calc.LoopRule {
				continue
			}
			for _, e := range c.edits {
				holds := func(inner *calc.Rule) bool { return inner != nil && slices.Contains(inner.Within, loop) }
				if (e.kind <= calc.FormulaRule || e.kind == calc.BranchRule) && (holds(e.before) || holds(e.after)) {
					causes = append(causes, e)
				}
			}
		}
	}
	causes = slices.DeleteFunc(causes, func(e *edit) bool { return e.name == "else" && e.kind == calc.BranchRule })
	if len(causes) == 0 {
		return nil
	}
	slices.SortFunc(causes, func(a, b *edit) int { return a.order - b.order })
	return slices.Compact(causes)
}
