package exercise

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/suggest"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/project"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// maxTable is the size of the largest list of students or of their answers.
const maxTable = 16 << 20

// Table is a file with a row for each student or variant.
type Table struct {
	*tabular.Table
	File string
	// IDColumn is the column that says whose row it is.
	IDColumn int
}

// ReadTable reads CSV or xlsx, and refuses a row whose ID is missing or is that of another.
func ReadTable(path string) (*Table, error) {
	t := &Table{File: path}
	file, err := os.Open(path)
	var data []byte
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(io.LimitReader(file, maxTable+1))
	}
	if err != nil {
		return nil, t.Errorf(0, 0, "cannot read the table: %v", project.Cause(err))
	} else if len(data) > maxTable {
		return nil, t.Errorf(0, 0, "the table is larger than %d MiB", maxTable>>20)
	}
	if t.Table, err = tabular.Read(data, tabular.Options{}); err != nil {
		if bad, ok := errors.AsType[*tabular.Error](err); ok {
			return nil, t.Errorf(bad.Line, bad.Column, "%s", bad.Message).WithHint(bad.Hint)
		}
		return nil, t.Errorf(0, 0, "%v", err)
	}
	// Without a known header, the first student would be taken for one.
	t.IDColumn = -1
	for _, header := range strings.Fields("student variant студент варіант вариант name ПІБ ФИО прізвище фамилия") {
		if t.IDColumn < 0 {
			t.IDColumn = tabular.Find(header, tabular.Names(t.Columns))
		}
	}
	if t.IDColumn < 0 {
		return nil, t.Errorf(1, 1, "no column says whose row each is").WithHint("head one `student` or `variant`")
	}
	return t, t.checkIDs()
}

func (t *Table) checkIDs() error {
	var problems diag.List
	lines := map[string]int{}
	for _, row := range t.Rows {
		cell := row.Cells[t.IDColumn]
		if id := SameID(cell.Text); id == "" {
			problems.Add(t.Errorf(row.Line, cell.Column, "this row does not say whose it is"))
		} else if first, seen := lines[id]; seen {
			problems.Add(t.Errorf(row.Line, cell.Column, "`%s` is on line %d too", cell.Text, first).WithHint("keep one row, or tell the two apart"))
		} else {
			lines[id] = row.Line
		}
	}
	return problems.Err()
}

// Errorf makes an error at a place in the table.
func (t *Table) Errorf(line, column int, format string, args ...any) *diag.Diagnostic {
	return &diag.Diagnostic{File: t.File, Line: line, Column: column, Message: fmt.Sprintf(format, args...)}
}

// ID gives the name or the number of a row's student.
func (t *Table) ID(row tabular.Row) string {
	return strings.Join(strings.Fields(row.Cells[t.IDColumn].Text), " ")
}

// IDs lists those of all the rows.
func (t *Table) IDs() []string {
	ids := make([]string, len(t.Rows))
	for i, row := range t.Rows {
		ids[i] = t.ID(row)
	}
	return ids
}

// SameID is one for all the ways to type an ID: in either case, with look-alike letters, signs or leading zeros.
func SameID(id string) string {
	parts := words(suggest.Latin(strings.ToUpper(id)))
	for i, word := range parts {
		parts[i] = cmp.Or(strings.TrimLeft(word, "0"), "0")
	}
	return strings.Join(parts, " ")
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
