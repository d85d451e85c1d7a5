package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/cases"
)

// fate is what became of a check. A reviewer needs the lower ones sooner.
type fate uint8

const (
	nowFails fate = iota
	removed
	// lapsed is a check that is still written, in a branch that is no longer taken.
	lapsed
	addedFailing
	nowPasses
	added
	stillFails
	stillPasses
)

func (f fate) String() string {
	return [...]string{"now fails", "removed", "no longer applies", "new, fails", "now passes", "new", "still fails", "still passes"}[f]
}

// isAlarm reports whether the change must come before all else.
func (f fate) isAlarm() bool { return f <= nowPasses }

// checkChange is a check that differs. One side is nil if it was added or has gone.
type checkChange struct {
	before, after *calc.Check
	fate          fate
	name, place   string
	lang          notation.Lang
	causes        []*edit
}

func (c *comparison) pairChecks() *pairing[*calc.Check] {
	uses := func(check *calc.Check) (key string) {
		for _, name := range check.Uses {
			key += "\x00" + cases.Key(name)
		}
		return key
	}
	p := newPairing(c.before.checks, c.after.checks)
	p.by(func(k *calc.Check, _ bool) string { return k.Plain() + "\x00" + k.Identity + uses(k) })
	// ruleOf gives the rule of a check in the new version, or else in the old.
	ruleOf := func(k *calc.Check, isOld bool) *calc.Rule {
		if rules := c.side(isOld).rulesOfCheck(k); len(rules) > 0 {
			return cmp.Or(c.rules.newOf[rules[0]], rules[0])
		}
		return nil
	}
	p.by(func(k *calc.Check, isOld bool) string { return fmt.Sprintf("%p %s", ruleOf(k, isOld), k.Plain()) })
	// Two branches may each have their own form of one check.
	p.by(func(k *calc.Check, isOld bool) string { return c.side(isOld).nameOf(k) })
	gained := map[*calc.Rule]int{}
	p.each(func(before, after *calc.Check) {
		if before == nil {
			gained[ruleOf(after, false)]++
		} else if after == nil {
			gained[ruleOf(before, true)]--
		}
	})
	p.by(func(k *calc.Check, isOld bool) string {
		// Only their names tell the passes of a loop apart, so another name is another row, unless the rule was reworded.
		rule := ruleOf(k, isOld)
		if old := c.rules.oldOf[rule]; old == nil || inLoop(rule) && (gained[rule] != 0 || old.Name == rule.Name && rule.Name != "") {
			return ""
		}
		return fmt.Sprintf("%p", rule)
	})
	return p
}

func (c *comparison) side(isOld bool) *run {
	if isOld {
		return c.before
	}
	return c.after
}

// nameOf tells a check from its twin in another include of the same sheet.
func (r *run) nameOf(check *calc.Check) string {
	if rules := r.rulesOfCheck(check); len(rules) > 0 && len(rules) < len(r.checking[check.At]) && rules[0].Key != "" {
		return strings.TrimSuffix(rules[0].Key, ".") + ": " + check.Plain()
	}
	return check.Plain()
}

func (c *comparison) findCheckChanges() {
	c.pairChecks().each(func(before, after *calc.Check) {
		k := &checkChange{before: before, after: after, fate: c.fateOf(before, after)}
		check, r := after, c.after
		if after == nil {
			check, r = before, c.before
		}
		k.name, k.place, k.lang = r.nameOf(check), r.place(check.At), r.lang()
		rules := slices.Concat(c.before.rulesOfCheck(before), c.after.rulesOfCheck(after))
		var own []*edit
		for _, rule := range rules {
			if e := c.editOf[rule]; e != nil {
				own = append(own, e)
			}
		}
		if k.fate != removed && (before != nil || own == nil) {
			k.causes = c.gather(own, rules, check.Uses)
		}
		limit := resultTolerance
		if k.causes == nil {
			limit = noise
		}
		if k.fate < stillFails || own != nil || ratiosDiffer(before.Utilisation, after.Utilisation, limit) {
			c.checks = append(c.checks, k)
		}
	})
	slices.SortStableFunc(c.checks, func(a, b *checkChange) int { return int(a.fate) - int(b.fate) })
}

func ratiosDiffer(a, b *calc.Utilisation, limit float64) bool {
	return (a == nil) != (b == nil) || a != nil && gap(a.Ratio, b.Ratio) > limit
}

func (c *comparison) fateOf(before, after *calc.Check) fate {
	switch {
	case after == nil && slices.ContainsFunc(c.before.rulesOfCheck(before), func(rule *calc.Rule) bool { return c.rules.newOf[rule] != nil }):
		return lapsed
	case after == nil:
		return removed
	case before == nil && after.OK:
		return added
	case before == nil:
		return addedFailing
	case before.OK && after.OK:
		return stillPasses
	case before.OK:
		return nowFails
	case after.OK:
		return nowPasses
	}
	return stillFails
}

// utilisations gives the two sides with enough digits to tell them apart.
func (k *checkChange) utilisations() (before, after string) {
	show := func(check *calc.Check) string {
		switch {
		case check == nil:
			return absent
		case check.Utilisation != nil:
			return check.Utilisation.Shown
		case check.OK:
			return "OK"
		}
		return "FAILS"
	}
	before, after = show(k.before), show(k.after)
	if before == after && k.before.Utilisation != nil && ratiosDiffer(k.before.Utilisation, k.after.Utilisation, resultTolerance) {
		a, b := apart(k.before.Utilisation.Ratio, k.after.Utilisation.Ratio, 3)
		return k.lang.Quantity(a, nil).String(), k.lang.Quantity(b, nil).String()
	}
	return before, after
}

// facts gives the numbers of a check that has come to fail.
func (k *checkChange) facts() string {
	if k.fate != nowFails && k.fate != addedFailing {
		return ""
	}
	var facts []string
	for _, fact := range k.after.Facts {
		facts = append(facts, fact.String())
	}
	return strings.Join(facts, "; ")
}
