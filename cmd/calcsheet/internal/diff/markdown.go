package diff

import (
	"fmt"
	"io"
	"strings"

	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
)

// longList is the most results that are shown before they are folded away.
const longList = 15

// Markdown writes the changes as a comment for a pull request.
func (d *Diff) Markdown(w io.Writer) error {
	var b markdown
	if b.WriteString("## Changes in the calculations"); d.since != "" {
		b.WriteString(" since " + escape(d.since))
	}
	summary := d.summary()
	fmt.Fprintf(&b, "\n\n**%s%s.**\n", strings.ToUpper(summary[:1]), summary[1:])
	for _, label := range d.broken {
		fmt.Fprintf(&b, "\n%s has errors, and was not compared.\n", code(label))
	}
	for _, c := range d.sheets {
		if !c.changed() && c.remark == "" {
			continue
		}
		if b.WriteString("\n### " + code(c.label)); c.remark != "" {
			b.WriteString(" (" + escape(c.remark) + ")")
		}
		if b.WriteString("\n"); !c.changed() {
			b.WriteString("\nNo change in the calculation.\n")
		}
		b.sheet(c)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

type markdown struct{ strings.Builder }

func (b *markdown) sheet(c *comparison) {
	alarms, checks := c.splitChecks()
	inputs, edits := c.splitEdits()
	b.checks(alarms)
	var rows [][]string
	for _, e := range inputs {
		rows = append(rows, append(movementCells(e.value), escape(e.value.value().Description)))
	}
	b.table("| Input | Old | New | Change | Description |\n|---|--:|--:|--:|---|", rows)
	if edits != nil {
		var text string
		for _, e := range edits {
			text += "@@ " + terminal.Clean(e.heading()) + " @@\n"
			for _, line := range e.lines() {
				text += terminal.Clean(line) + "\n"
			}
		}
		fence := fenceFor(text, "```")
		b.WriteString("\n" + fence + "diff\n" + text + fence + "\n")
	}
	rows = nil
	for _, m := range c.results {
		rows = append(rows, append(movementCells(m), causeCell(m.causes, m.value().Name)))
	}
	if len(rows) > longList {
		fmt.Fprintf(b, "\n<details><summary>%d results moved</summary>\n", len(rows))
	}
	if b.table("| Result | Old | New | Change | From |\n|---|--:|--:|--:|---|", rows); len(rows) > longList {
		b.WriteString("\n</details>\n")
	}
	b.checks(checks)
}

func (b *markdown) checks(checks []*checkChange) {
	var rows [][]string
	for _, k := range checks {
		verdict := k.fate.String()
		if k.fate.isAlarm() {
			verdict = "**" + strings.ToUpper(verdict) + "**"
		}
		if facts := k.facts(); facts != "" {
			verdict += ": " + escape(facts)
		}
		before, after := k.utilisations()
		rows = append(rows, []string{escape(k.name), verdict, escape(before), escape(after), causeCell(k.causes, "")})
	}
	b.table("| Check | Verdict | Old | New | From |\n|---|---|--:|--:|---|", rows)
}

func (b *markdown) table(header string, rows [][]string) {
	if rows != nil {
		b.WriteString("\n" + header + "\n")
	}
	for _, row := range rows {
		b.WriteString("| " + strings.Join(row, " | ") + " |\n")
	}
}

func movementCells(m *movement) []string {
	name, before, after, percent := m.shown()
	return []string{cellCode(name), escape(before), escape(after), escape(percent)}
}

func causeCell(causes []*edit, own string) string {
	names, more := causeNames(causes, own)
	for i, name := range names {
		if name != ownCondition && name != ownFormula {
			names[i] = cellCode(name)
		}
	}
	return strings.Join(names, ", ") + more
}

// escape keeps a user's text as text, on one line.
func escape(text string) string {
	var b strings.Builder
	for _, r := range terminal.Clean(text) {
		if strings.ContainsRune("\\`*_[]<>&|~$#!@:", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

func fenceFor(text, least string) string {
	for strings.Contains(text, least) {
		least += "`"
	}
	return least
}

func code(text string) string {
	text = terminal.Clean(text)
	fence := fenceFor(text, "`")
	if len(fence) > 1 {
		text = " " + text + " "
	}
	return fence + text + fence
}

// cellCode is code for a table, where a stroke would end the cell even inside a code span.
func cellCode(text string) string {
	if strings.Contains(text, "|") {
		return escape(text)
	}
	return code(text)
}
