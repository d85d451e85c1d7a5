package calc

import (
	"errors"
	"fmt"
	"strings"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/internal/eval"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/internal/value"
	"github.com/calcsheet/calcsheet/calc/internal/working"
)

func (f *frame) defineColumn(s *syntax.Define) {
	owner, err := f.env.Eval(s.Name)
	t, isTable := owner.(*value.Table)
	if err == nil && !isTable {
		err = s.Name.Span.Wrap(value.Mismatch(owner, "a table")).WithHint("a dot adds a column to a table; write subscripts with `_`")
	}
	var cells value.Vector
	if err == nil && !f.isWorksheet() {
		cells, err = f.cells(s, t)
	}
	if err != nil {
		f.fail(err, s.Span)
		f.skip(s)
		return
	}
	column := *s
	column.Name = s.Column
	d := definition{trace: f.traced(s.X, &s.Conversion), name: f.name + s.Name.Text + "." + s.Column.Text}
	d.key, d.value, d.define, d.printed = f.key+s.Name.Key+"."+s.Column.Key, cells, s, f.prints(&s.Line)
	if f.printer != nil && f.keepsResults() {
		d.id = f.anchor(d.name)
	}
	if cells != nil && f.keepsResults() {
		f.record(d)
	}
	if f.prints(&s.Line) && t.Len() > 0 {
		f.printFirstRow(&column, s.Name, t, cells, d.id)
	}
	f.withColumn(s, cells)
}

// cells works a column row by row, so that if(…) and root(…) see one number at a time.
func (f *frame) cells(s *syntax.Define, t *value.Table) (value.Vector, error) {
	for _, column := range t.Columns {
		if column.Key == s.Column.Key {
			return nil, s.Column.Span.Errorf("`%s` has a column `%s` already", s.Name.Text, column.Name).WithHint("give the new one another name")
		}
	}
	env := f.env.InRow(s.Name, t.Len())
	cells := make(value.Vector, t.Len())
	for i := range cells {
		env.Row.Index, env.Element.Index = i, i
		cell, err := env.Converted(s.X, &s.Conversion)
		switch cell := cell.(type) {
		case value.Quantity, value.Text, value.Bool, value.Empty:
		case value.Vector:
			err = s.X.At().Errorf("this has %d items, but the table has %d rows", len(cell), t.Len())
		case nil:
		default:
			err = s.X.At().Wrap(value.Mismatch(cell, "a number or text"))
		}
		if err != nil {
			return nil, inRow(err, t, i)
		}
		cells[i] = cell
	}
	if _, shared := f.machine.Style.CommonUnit(cells); !shared {
		return nil, s.X.At().Errorf("the rows of this column differ in dimension")
	}
	settled := f.settled(cells, &s.Attributes, syntax.IsLiteral(s.X)).(value.Vector)
	_, err := f.domain(s, settled, nil)
	return settled, err
}

// withColumn gives the table of s its new column, whose cells are nil if they are unknown.
func (f *frame) withColumn(s *syntax.Define, cells value.Vector) {
	if b := f.env.Scope.Lookup(s.Name.Key); b != nil {
		if t, isTable := b.Value.(*value.Table); isTable {
			extended := *b
			extended.Value = t.With(value.NewColumn(s.Column.Text, cells))
			f.env.Scope.Bind(&extended)
		}
	}
}

func (f *frame) printFirstRow(column *syntax.Define, table *syntax.Name, t *value.Table, cells value.Vector, id string) {
	task := working.Task{X: column.X, Conversion: &column.Conversion, Env: f.env.InRow(table, t.Len())}
	if cells != nil {
		task.Result = cells[0]
	}
	worked := f.work(column, task.Result, task)
	step := f.step(column, &eval.Binding{ID: id})
	step.Lines = worked.Lines
	if cells != nil && !f.followsColumn(id) {
		if step.Note.Text != "" {
			step.Note.Text += " "
		}
		step.Note.Text += f.machine.Style.Lang.Pick("Worked for the first row, ", "Обчислення для першого рядка, ", "Вычисление для первой строки, ")
		step.Note.add(f.machine.Style.Node(t.Columns[0].Cells[0]))
		step.Note.Text += "."
	}
	f.explain(step, worked.Because)
	f.emit(step)
}

// inRow says which row an error is in.
func inRow(err error, t *value.Table, row int) error {
	var problem *diag.Diagnostic
	if !errors.As(err, &problem) {
		return err
	}
	placed := *problem
	placed.Message += fmt.Sprintf(" (in row %d, `%s`)", row+1, value.KeyText(t.Columns[0].Cells[row]))
	return &placed
}

// followsColumn reports whether the last thing printed is another column of the table that id belongs to.
func (f *frame) followsColumn(id string) bool {
	if len(*f.entries) == 0 || id == "" {
		return false
	}
	last, isStep := (*f.entries)[len(*f.entries)-1].(*Step)
	return isStep && strings.HasPrefix(last.ID, id[:strings.LastIndexByte(id, '.')+1])
}
