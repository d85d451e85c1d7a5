package cases

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/project"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// maxPiped is the most that is read from a pipe, which has to be held in memory.
const maxPiped = 64 << 20

// Flags are how a table of cases is read.
type Flags struct {
	Keep      []string `placeholder:"COLUMN" help:"Columns that name no input, to carry along."`
	Worksheet string   `placeholder:"NAME" help:"The worksheet of an xlsx file. The default is the first that holds a table."`
}

// Table is a file with one row a case.
type Table struct {
	// Label is the file's name in messages.
	Label   string
	Columns []Column
	// Len is the number of cases.
	Len int

	base    *Base
	file    *os.File
	content *io.SectionReader
	options tabular.Options
	rows    *tabular.Reader
	read    int
	// warnings are about the table as a whole.
	warnings diag.List
	// places has a line for each column. An override stands there, so that its errors can be traced to its cell.
	places *diag.Source
}

// OpenSchedule opens a table in which every column is `case`, an input, or kept.
func OpenSchedule(base *Base, path string, console *terminal.Console, flags Flags) (*Table, error) {
	return open(base, path, console, flags, false)
}

// OpenCatalogue opens a table whose first column may name its rows, and which may have columns that the sheet has no use for.
func OpenCatalogue(base *Base, path string, console *terminal.Console, flags Flags) (*Table, error) {
	return open(base, path, console, flags, true)
}

func open(base *Base, path string, console *terminal.Console, flags Flags, isCatalogue bool) (*Table, error) {
	t := &Table{Label: path, base: base, options: tabular.Options{Worksheet: flags.Worksheet}}
	err := t.load(path, console.In)
	if err == nil {
		err = t.Rewind()
	}
	if err == nil {
		err = t.bind(flags.Keep, isCatalogue)
	}
	if err == nil && t.Len == 0 {
		err = &diag.Diagnostic{File: t.Label, Message: "the table has a header and no rows"}
	}
	if err != nil {
		t.Close()
		return nil, err
	}
	console.Err.Report(t.warnings)
	return t, nil
}

func (t *Table) load(path string, from io.Reader) (err error) {
	if path == "-" {
		t.Label = "<stdin>"
	} else {
		if t.file, err = os.Open(path); err != nil {
			return t.fault(err)
		}
		if info, err := t.file.Stat(); err == nil && info.Mode().IsRegular() {
			t.content = io.NewSectionReader(t.file, 0, info.Size())
			return nil
		}
		from = t.file
	}
	data, err := io.ReadAll(io.LimitReader(from, maxPiped+1))
	if len(data) > maxPiped {
		return &diag.Diagnostic{File: t.Label, Message: "more than 64 MB came through the pipe", Hint: "save the table as a file"}
	}
	t.content = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	return t.fault(err)
}

// Rewind goes back to the first case.
func (t *Table) Rewind() (err error) {
	if t.rows != nil && t.read == 0 {
		return nil
	}
	if t.rows, err = tabular.NewReader(t.content, t.content.Size(), t.options); err != nil {
		return t.fault(err)
	}
	t.Len, t.read = t.rows.Len, 0
	return nil
}

// Close closes the file.
func (t *Table) Close() {
	if t.file != nil {
		_ = t.file.Close() // it was only read
	}
}

// fault places an error of reading in the file.
func (t *Table) fault(err error) error {
	var bad *tabular.Error
	switch {
	case err == nil:
		return nil
	case errors.As(err, &bad):
		return &diag.Diagnostic{File: t.Label, Line: bad.Line, Column: bad.Column, Message: bad.Message, Hint: bad.Hint}
	}
	return &diag.Diagnostic{File: t.Label, Message: "cannot read the table: " + project.Cause(err).Error()}
}

// Read appends up to n further cases to into. It appends none at the end of the table.
func (t *Table) Read(into []Case, n int) ([]Case, error) {
	for range n {
		row, err := t.rows.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return into, t.fault(err)
		}
		t.read++
		into = append(into, t.caseOf(row))
	}
	return into, nil
}

// Explain moves a problem in the run of c to its row or cell. The sheet's line, if there is one, becomes a note.
func (t *Table) Explain(c *Case, problem *diag.Diagnostic) *diag.Diagnostic {
	moved := &diag.Diagnostic{
		File: t.Label, Line: c.Line, Message: c.title() + ": " + problem.Message, Hint: problem.Hint,
		Warning: problem.Warning, Refusal: problem.Refusal,
	}
	note := problem.Related
	switch {
	case t.InCell(problem):
		cell := c.Cells[problem.Line-1]
		moved.Line, moved.Column = cmp.Or(cell.Line, c.Line), cell.Column
		if column := &t.Columns[problem.Line-1]; cell.Kind == tabular.Number && cell.Unit == nil && column.Own.Unit != "" && !problem.Warning {
			moved.Hint = fmt.Sprintf("write `%s %s`, or head the column `%s [%[2]s]`", cell.Number, column.Own.Unit, column.Name)
		}
	case problem.File != "":
		inSheet := *problem
		inSheet.Message, inSheet.Hint, inSheet.Warning = "it arises here", "", false
		note = &inSheet
	}
	if note != nil {
		moved.Related = t.base.Target.Locate(note)[0]
	}
	return moved
}

// InCell reports whether a problem in a run lies in a value that the table gave.
func (t *Table) InCell(problem *diag.Diagnostic) bool { return problem.File == t.places.Name }
