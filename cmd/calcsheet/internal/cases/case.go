package cases

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// Case is a row of a Table.
type Case struct {
	// Name is the case's own, or else its number from 1.
	Name string
	Line int
	// Cells has a cell for each column.
	Cells     []tabular.Cell
	Overrides []calc.Override
	// Problems are why the row cannot be run, already placed in the table.
	Problems diag.List
}

func (c *Case) title() string { return "case " + c.Name }

// Reason gives the message of one of the case's problems without the case's name.
func (c *Case) Reason(problem *diag.Diagnostic) string {
	return strings.TrimPrefix(problem.Message, c.title()+": ")
}

func (t *Table) caseOf(row tabular.Row) Case {
	c := Case{Name: strconv.Itoa(t.read), Line: row.Line, Cells: row.Cells, Overrides: make([]calc.Override, 0, len(row.Cells))}
	if at := t.naming(); at >= 0 && row.Cells[at].Text != "" {
		c.Name = row.Cells[at].Text
	}
	fail := func(line, column int, message, hint string) {
		c.Problems.Add(&diag.Diagnostic{File: t.Label, Line: line, Column: column, Message: c.title() + ": " + message, Hint: hint})
	}
	if row.Err != nil {
		fail(row.Err.Line, row.Err.Column, row.Err.Message, row.Err.Hint)
		clear(c.Cells) // they may stand under the wrong headers
		return c
	}
	for i, cell := range row.Cells {
		column := &t.Columns[i]
		if column.Role != Input || cell.Kind == tabular.Empty {
			continue
		}
		if value, ok := column.valueOf(cell); ok {
			c.Overrides = append(c.Overrides, calc.Override{Name: column.Own.Name, Value: value, At: t.places.Span(i, i)})
		} else {
			fail(cell.Line, cell.Column, fmt.Sprintf("cannot set `%s`: %s", column.Name, cell.Problem()), "")
		}
	}
	return c
}

// valueOf spells a cell as an override. The input decides how: "20K" is a number to one, and a grade to another.
func (c *Column) valueOf(cell tabular.Cell) (string, bool) {
	holds, isBool := cell.Bool()
	switch {
	case c.Own.Kind == calc.TextValue:
		return cell.Text, cell.Kind != tabular.Fault || !strings.HasPrefix(cell.Text, "#") && cell.Text != ""
	case cell.Kind == tabular.Number:
		return Quantity(cell), true
	case cell.Kind == tabular.Fault, c.Own.Kind == calc.NumberValue:
		return "", false
	case isBool:
		return strconv.FormatBool(holds), true
	case c.Unit != nil && strings.HasSuffix(cell.Text, "]"):
		return cell.Text + " " + c.Unit.String(), true
	}
	return cell.Text, true
}

// Quantity spells a cell that holds a number in sheet syntax, with its unit.
func Quantity(cell tabular.Cell) string {
	if cell.Unit == nil {
		return cell.Number
	}
	return cell.Number + " " + cell.Unit.String()
}

// Gaps notes the empty cells of a table's inputs, in a space that does not grow with it.
type Gaps struct {
	counts []int
	lines  [][]int
}

const listedLines = 5

// Note looks through a case.
func (g *Gaps) Note(t *Table, c *Case) {
	if g.counts == nil {
		g.counts, g.lines = make([]int, len(t.Columns)), make([][]int, len(t.Columns))
	}
	for i, cell := range c.Cells {
		if cell.Kind == tabular.Empty && t.Columns[i].Role == Input && c.Problems == nil {
			if g.counts[i]++; g.counts[i] <= listedLines {
				g.lines[i] = append(g.lines[i], c.Line)
			}
		}
	}
}

// Any reports whether a cell was empty.
func (g *Gaps) Any() bool {
	for _, n := range g.counts {
		if n > 0 {
			return true
		}
	}
	return false
}

// Warnings says, for each column with empty cells, what they took.
func (g *Gaps) Warnings(t *Table) (warnings diag.List) {
	for i, n := range g.counts {
		if n == 0 {
			continue
		}
		own := t.Columns[i].Own
		value := "the sheet's value"
		if own.Overridden {
			value = "the value set for all cases"
		}
		if own.Display != "" {
			value += ", " + own.Display
		}
		message := fmt.Sprintf("`%s` is empty, and takes %s", t.Columns[i].Name, value)
		if n > 1 {
			lines := strings.ReplaceAll(strings.Trim(fmt.Sprint(g.lines[i]), "[]"), " ", ", ")
			if n > listedLines {
				lines += ", …"
			}
			message = fmt.Sprintf("`%s` is empty in %s (lines %s), and takes %s", t.Columns[i].Name, terminal.Count(n, "row"), lines, value)
		}
		warnings = append(warnings, &diag.Diagnostic{File: t.Label, Line: g.lines[i][0], Message: message, Warning: true})
	}
	return warnings
}
