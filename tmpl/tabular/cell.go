package tabular

import (
	"fmt"
	"strings"

	"github.com/calcsheet/calcsheet/calc/unit"
)

// Kind is how a cell reads.
type Kind uint8

// The kinds of cell.
const (
	Empty Kind = iota
	Number
	Text
	// Fault is a cell that has no value to use: a spreadsheet error such as
	// #DIV/0!, a number with two readings, or one whose unit is wrong.
	Fault
)

// Cell is one cell of a table.
type Cell struct {
	Kind         Kind
	Text         string // as typed, trimmed, whatever the kind
	Line, Column int

	// These are set for a Number.
	Number string     // the digits as typed, in sheet syntax: "-1500.50", "2.1e5"
	Value  float64    // Number's value, in Unit
	Unit   *unit.Unit // the cell's own, or else its column's

	problem string
}

// Problem says why the cell is not a number, or returns "" if it is one.
func (c Cell) Problem() string {
	switch {
	case c.Kind == Number:
		return ""
	case c.Kind == Empty:
		return "the cell is empty"
	case c.problem != "":
		return c.problem
	}
	message := fmt.Sprintf("`%s` is not a number", shorten(c.Text))
	if n, rest := scanNumber(c.Text); n.valid() && nearUnit(rest) {
		message += ": " + unit.Suggest(unit.Word(rest))
	}
	return message
}

// Bool reads the words that spreadsheets write for true and false.
func (c Cell) Bool() (value, ok bool) {
	switch strings.ToLower(c.Text) {
	case "true", "истина", "істина", "wahr", "vrai":
		return true, true
	case "false", "ложь", "хибність", "хибне", "falsch", "faux":
		return false, true
	}
	return false, false
}

func shorten(text string) string {
	count := 0
	for i := range text {
		if count++; count > 40 {
			return text[:i] + "…"
		}
	}
	return text
}

// isFault recognises spreadsheet errors in any language: #DIV/0!, #ДЕЛ/0!, #NAME?, #N/A, Err:502, ####.
func isFault(f field) bool {
	text := f.text
	if f.storage != asText {
		return f.storage == asError || f.storage == asUncached
	}
	if code, ok := strings.CutPrefix(text, "Err:"); ok {
		return allDigits(code)
	}
	if len(text) < 3 || len(text) > 40 || text[0] != '#' || text != strings.ToUpper(text) {
		return false
	}
	return strings.ContainsAny(text[len(text)-1:], "!?#") || text == "#N/A" || text == "#Н/Д" || text == "#NV"
}

func (nr *numberReader) cell(f field, column *Column) Cell {
	c := Cell{Kind: Text, Text: f.text, Line: f.line, Column: f.column}
	fault := func(format string, args ...any) Cell {
		return Cell{Kind: Fault, Text: c.Text, Line: c.Line, Column: c.Column, problem: fmt.Sprintf(format, args...)}
	}
	switch {
	case !f.filled():
		c.Kind = Empty
		return c
	case f.storage == asUncached:
		return fault("the cell's formula was saved without its result: open the file in a spreadsheet and save it")
	case isFault(f):
		return fault("the cell holds the spreadsheet error %s", shorten(f.text))
	case f.storage == asDate:
		c.problem = fmt.Sprintf("the spreadsheet holds this cell as a date or time (%s): format it as a number and type it again", shorten(f.text))
		return c
	}
	n, ok := scanQuantity(f.text)
	if !ok {
		return c
	}
	if n.undecided != 0 {
		role := decimalMark
		if f.storage != asNumber {
			role = nr.role(n.undecided, column.slot)
		}
		if role == unknownMark {
			asFraction, asWhole := n.with(decimalMark).String(), n.with(groupMark).String()
			return fault("`%s` could be %s or %s, and the rest of the table does not tell which: write %s0 or %s",
				shorten(f.text), strings.TrimRight(strings.TrimRight(asFraction, "0"), "."), asWhole,
				strings.Replace(asFraction, ".", string(n.undecided), 1), asWhole)
		}
		n = n.with(role)
	}
	c.Kind, c.Number, c.Unit = Number, n.String(), n.unit
	if c.Value, ok = parseFloat(c.Number); !ok {
		return fault("`%s` is out of the range of numbers", shorten(f.text))
	}
	switch {
	case column.problem != "":
		return fault("in the column `%s`, %s", shorten(column.Name), column.problem)
	case c.Unit == nil:
		c.Unit = column.Unit
	case column.Unit != nil && (c.Unit.Dim() != column.Unit.Dim() || c.Unit.IsAngle() != column.Unit.IsAngle()):
		return fault("`%s` does not fit a column in %s", shorten(f.text), column.Unit)
	}
	return c
}
