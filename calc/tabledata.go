package calc

import (
	"fmt"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/internal/value"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/calc/unit"
)

// TableData is a table read from a file, for a Loader to fill row by row.
type TableData struct{ table value.Table }

// Cell is a cell of a TableData: a number if Number is set, nothing usable if Problem is, and otherwise text.
type Cell struct {
	Text string
	// Number is in sheet syntax, with its digits as typed.
	Number string
	Unit   *unit.Unit
	Bool   *bool
	// Problem is reported if the cell is ever used as a value.
	Problem *diag.Diagnostic
}

// NewTableData makes a table with these columns. One with no name gets a name from its place.
func NewTableData(columns []string) *TableData {
	t := &TableData{}
	for i, name := range columns {
		if name == "" {
			name = fmt.Sprintf("column%d", i+1)
		}
		t.table.Columns = append(t.table.Columns, value.NewColumn(name, value.Vector{}))
	}
	return t
}

// AddRow adds a row, with a cell for each column.
func (t *TableData) AddRow(cells []Cell) {
	for i, column := range t.table.Columns {
		column.Cells = append(column.Cells, cells[i].value())
	}
}

func (c Cell) value() value.Value {
	switch {
	case c.Problem != nil:
		return value.Empty{Text: c.Text, Why: c.Problem}
	case c.Bool != nil:
		return value.Bool(*c.Bool)
	}
	decimal, isNumber := notation.ParseDecimal(c.Number)
	if !isNumber {
		return value.Text(c.Text)
	}
	q, err := value.Finite(value.Literal(&decimal, c.Unit, c.Unit.ToSI(decimal.Float())))
	if err != nil {
		return value.Text(c.Text)
	}
	// A spreadsheet's computed cell has all a float's digits, which nobody typed.
	if len(decimal.Mantissa) > 12 {
		q.Typed = nil
	}
	return q
}
