package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
)

// splitEdits divides the inputs whose values changed from all other edits.
func (c *comparison) splitEdits() (inputs, others []*edit) {
	for _, e := range c.edits {
		if e.value != nil {
			inputs = append(inputs, e)
		} else {
			others = append(others, e)
		}
	}
	return inputs, others
}

// splitChecks divides the checks that must be seen first from the rest.
func (c *comparison) splitChecks() (alarms, others []*checkChange) {
	at := slices.IndexFunc(c.checks, func(k *checkChange) bool { return !k.fate.isAlarm() })
	if at < 0 {
		at = len(c.checks)
	}
	return c.checks[:at], c.checks[at:]
}

// The causes of a check and of a result that were themselves edited.
const (
	ownCondition = "its condition"
	ownFormula   = "its formula"
)

// causeNames names the causes of the result own, or of a check. A long list is cut short.
func causeNames(causes []*edit, own string) (names []string, more string) {
	const most = 8
	if len(causes) > most {
		causes, more = causes[:most-1], fmt.Sprintf(" and %d more", len(causes)-most+1)
	}
	names = make([]string, len(causes))
	for i, e := range causes {
		if names[i] = e.name; e.kind == calc.CheckRule {
			names[i] = ownCondition
		} else if e.name == own {
			names[i] = ownFormula
		}
	}
	return slices.Compact(names), more
}

// lines gives the old and the new text of an edit, marked "-" and "+", and then its changed cells.
func (e *edit) lines() (lines []string) {
	if e.before != nil && e.after != nil && e.before.Text == e.after.Text {
		lines = []string{"  " + e.after.Text}
	} else {
		if e.before != nil {
			lines = append(lines, "- "+e.before.Text)
		}
		if e.after != nil {
			lines = append(lines, "+ "+e.after.Text)
		}
	}
	for _, cell := range e.cells[:min(len(e.cells), mostCells)] {
		lines = append(lines, "! "+cell)
	}
	if more := len(e.cells) - mostCells; more > 0 {
		lines = append(lines, fmt.Sprintf("! and %d more", more))
	}
	return lines
}

// heading says where an edit is.
func (e *edit) heading() string {
	heading := e.place
	if rule := e.rule(); !defines(rule) && rule.Name != "" && !strings.HasPrefix(rule.Text, rule.Name+" @") {
		heading += ": " + rule.Name
	}
	if e.remark != "" {
		heading += " (" + e.remark + ")"
	}
	return heading
}

// Text prints the changes for a terminal, the most pressing sheets first.
func (d *Diff) Text(w *terminal.Stream) {
	for _, c := range d.sheets {
		title := []terminal.Text{terminal.Bold.Of(c.label)}
		if c.remark != "" {
			title = append(title, terminal.Plain.Of(" ("+c.remark+")"))
		}
		if !c.changed() {
			if c.remark != "" {
				w.Line(append(title, terminal.Plain.Of(": no change in the calculation"))...)
			}
			continue
		}
		w.Line(title...)
		alarms, checks := c.splitChecks()
		inputs, edits := c.splitEdits()
		printChecks(w, "Verdicts", alarms)
		var rows [][]terminal.Text
		for _, e := range inputs {
			rows = append(rows, append(movementRow(e.value), terminal.Faint.Of(e.value.value().Description)))
		}
		printTable(w, "Inputs", rows)
		printEdits(w, edits)
		rows = nil
		for _, m := range c.results {
			rows = append(rows, append(movementRow(m), from(m.causes, m.value().Name)))
		}
		printTable(w, "Results", rows)
		printChecks(w, "Checks", checks)
		w.Line()
	}
	w.Printf("%s", d.summary())
}

func printTable(w *terminal.Stream, title string, rows [][]terminal.Text) {
	if rows != nil {
		w.Line(terminal.Note.Of("  " + title))
		w.Table("    ", rows)
	}
}

func from(causes []*edit, own string) terminal.Text {
	if causes == nil {
		return terminal.Text{}
	}
	names, more := causeNames(causes, own)
	return terminal.Faint.Of("from " + strings.Join(names, ", ") + more)
}

func movementRow(m *movement) []terminal.Text {
	name, before, after, percent := m.shown()
	return []terminal.Text{terminal.Plain.Of(name), terminal.Plain.Of(before), terminal.Plain.Of("→ " + after), terminal.Plain.Of(percent)}
}

func printChecks(w *terminal.Stream, title string, checks []*checkChange) {
	var rows [][]terminal.Text
	for _, k := range checks {
		verdict := terminal.Plain.Of(k.fate.String())
		switch {
		case k.fate == nowPasses:
			verdict = terminal.Good.Of(strings.ToUpper(verdict.Text))
		case k.fate.isAlarm():
			verdict = terminal.Bad.Of(strings.ToUpper(verdict.Text))
		case k.fate == stillFails:
			verdict.Style = terminal.Bad
		}
		before, after := k.utilisations()
		rows = append(rows, []terminal.Text{verdict, terminal.Plain.Of(k.name), terminal.Plain.Of(before), terminal.Plain.Of("→ " + after), terminal.Plain.Of(k.facts()), from(k.causes, "")})
	}
	printTable(w, title, rows)
}

func printEdits(w *terminal.Stream, edits []*edit) {
	if edits != nil {
		w.Line(terminal.Note.Of("  Formulas"))
	}
	styles := map[byte]terminal.Style{'-': terminal.Bad, '+': terminal.Good}
	for _, e := range edits {
		w.Line(terminal.Faint.Of("    " + e.heading()))
		for _, line := range e.lines() {
			w.Line(styles[line[0]].Of("    " + line))
		}
	}
}
