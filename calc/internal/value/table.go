package value

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/calc/suggest"
)

// Table is columns of one length.
type Table struct {
	Columns []*Column
}

// Column is a named vector.
type Column struct {
	Name, Key string
	// Cells is nil for a computed column whose values are unknown.
	Cells Vector

	indexOnce sync.Once
	rowsByKey map[string][]int
}

// NewColumn makes a Column.
func NewColumn(name string, cells Vector) *Column {
	return &Column{Name: name, Key: notation.Key(name), Cells: cells}
}

// Row is a row of a table, counted from 0.
type Row struct {
	Table *Table
	Index int
}

// Words gives "a table".
func (*Table) Words() string { return "a table" }

// Words gives "a table's row".
func (Row) Words() string { return "a table's row" }

// Len is the number of rows.
func (t *Table) Len() int {
	if len(t.Columns) == 0 {
		return 0
	}
	return len(t.Columns[0].Cells)
}

// Names lists the columns.
func (t *Table) Names() []string {
	names := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		names[i] = column.Name
	}
	return names
}

// Column finds a column by its key. Case and look-alike letters are forgiven where only one column fits.
func (t *Table) Column(name, key string) (*Column, error) {
	for _, column := range t.Columns {
		if column.Key == key {
			return column, nil
		}
	}
	var found []*Column
	for _, column := range t.Columns {
		if Loose(strings.ReplaceAll(column.Name, " ", "_")) == Loose(name) {
			found = append(found, column)
		}
	}
	if len(found) == 1 {
		return found[0], nil
	}
	return nil, diag.Errorf("the table has no column `%s`", name).WithHint(Among(name, t.Names()))
}

// Among suggests the nearest of names, or else lists the first few.
func Among(typed string, names []string) string {
	if hint := suggest.Hint(typed, names); hint != "" || len(names) == 0 {
		return hint
	}
	if len(names) > 12 {
		names = append(names[:12:12], "…")
	}
	return "it has " + strings.Join(names, ", ")
}

// Loose folds away the differences that people do not see or mean: case, padding and look-alike letters.
func Loose(text string) string {
	return suggest.Latin(strings.ToUpper(suggest.Latin(strings.TrimSpace(text))))
}

// SameText compares two texts as they look, so that a Cyrillic "В25" is the class B25.
func SameText(a, b Text) bool { return a == b || suggest.Latin(string(a)) == suggest.Latin(string(b)) }

// With gives t with one more column.
func (t *Table) With(column *Column) *Table {
	return &Table{append(slices.Clip(t.Columns), column)}
}

// Select gives the table of the given rows, in that order.
func (t *Table) Select(rows []int) *Table {
	selected := &Table{}
	for _, column := range t.Columns {
		var cells Vector
		if column.Cells != nil {
			cells = make(Vector, len(rows))
			for i, row := range rows {
				cells[i] = column.Cells[row]
			}
		}
		selected.Columns = append(selected.Columns, &Column{Name: column.Name, Key: column.Key, Cells: cells})
	}
	return selected
}

// Find gives the row whose first cell is key.
func (t *Table) Find(key Value) (Row, error) {
	first := t.Columns[0]
	var rows []int
	if q, isQuantity := key.(Quantity); isQuantity {
		for i, cell := range first.Cells {
			if other, ok := cell.(Quantity); ok && q.Fits(other.Dim) && Compare(q.SI, other.SI) == 0 {
				rows = append(rows, i)
			}
		}
	} else if rows = first.index()[Loose(KeyText(key))]; len(rows) > 1 {
		if exact := slices.DeleteFunc(slices.Clone(rows), func(i int) bool { return KeyText(first.Cells[i]) != KeyText(key) }); len(exact) > 0 {
			rows = exact
		}
	}
	if len(rows) == 1 {
		return Row{t, rows[0]}, nil
	}
	if len(rows) > 1 {
		return Row{}, diag.Errorf("%d rows of the table start with `%s`", len(rows), KeyText(key))
	}
	keys := make([]string, min(t.Len(), 1000))
	for i := range keys {
		keys[i] = KeyText(first.Cells[i])
	}
	return Row{}, diag.Errorf("no row of the table starts with `%s`", KeyText(key)).WithHint(Among(KeyText(key), keys))
}

func (c *Column) index() map[string][]int {
	c.indexOnce.Do(func() {
		c.rowsByKey = make(map[string][]int, len(c.Cells))
		for i, cell := range c.Cells {
			key := Loose(KeyText(cell))
			c.rowsByKey[key] = append(c.rowsByKey[key], i)
		}
	})
	return c.rowsByKey
}

// KeyText gives a cell as text, to name its row by.
func KeyText(cell Value) string {
	switch cell := cell.(type) {
	case Text:
		return string(cell)
	case Bool:
		return fmt.Sprint(bool(cell))
	case Empty:
		return cell.Text
	case Quantity:
		return Style{Digits: 15}.Source(cell)
	}
	return ""
}
