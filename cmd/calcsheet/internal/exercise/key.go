package exercise

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/calc/suggest"
	"github.com/calcsheet/calcsheet/calc/unit"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// The files of an exercise, and the columns of its key that are not values of the sheet.
// No name in a sheet has a space in it.
const (
	KeyFile       = "answers.csv"
	ResponsesFile = "responses.csv"
	VerdictColumn = "verdict"
	seedColumn    = "random seed"
	drawColumn    = "draw number"
)

// KeyDigits is the number of significant digits of a result in the key.
const KeyDigits = 6

// Key is the table of every variant's data and results.
type Key struct {
	*Table
	rows map[string]tabular.Row
}

// ReadKey reads the key that an exercise wrote.
func ReadKey(path string) (*Key, error) {
	table, err := ReadTable(path)
	if err != nil {
		return nil, err
	}
	key := &Key{table, map[string]tabular.Row{}}
	for _, row := range table.Rows {
		key.rows[SameID(table.ID(row))] = row
	}
	return key, nil
}

// Row finds a student's row.
func (k *Key) Row(id string) (tabular.Row, bool) {
	row, ok := k.rows[SameID(id)]
	return row, ok
}

// IsRecord reports whether a column says whose a row is or how a row came about, and holds no value of the sheet.
func (t *Table) IsRecord(column int) bool {
	name := t.Columns[column].Name
	return column == t.IDColumn || name == seedColumn || name == drawColumn
}

// IsDrawn reports whether an exercise wrote the key, rather than a person.
func (k *Key) IsDrawn() bool { return slices.Contains(tabular.Names(k.Columns), drawColumn) }

// drawOf gives the draw that a student had, if that was with this seed. It allows a nil Key.
func (k *Key) drawOf(id string, seed uint64) (int, bool) {
	if k == nil {
		return 0, false
	}
	row, found := k.Row(id)
	names := tabular.Names(k.Columns)
	seeds, draws := slices.Index(names, seedColumn), slices.Index(names, drawColumn)
	if !found || seeds < 0 || draws < 0 || row.Cells[seeds].Text != strconv.FormatUint(seed, 10) {
		return 0, false
	}
	draw, err := strconv.Atoi(row.Cells[draws].Text)
	return draw - 1, err == nil && draw >= 1 && draw <= maxDraws
}

// IsQuestion reports whether a value is one that a student works out and can type into one cell.
func IsQuestion(v calc.Value) bool {
	return !v.Input && (v.Kind == calc.NumberValue || v.Kind == calc.TextValue || v.Kind == calc.BoolValue)
}

// Verdict is that of a whole run, or "" if it has no checks.
func Verdict(result *calc.Result) string {
	switch {
	case len(result.Checks) == 0:
		return ""
	case result.OK():
		return "pass"
	}
	return "fail"
}

// column is an input or a result, in the unit that it first appears in.
type column struct {
	name    string
	unit    *unit.Unit
	isInput bool
}

func (c column) header() tabular.Field {
	if c.unit == nil {
		return tabular.Field{Text: c.name}
	}
	return tabular.Field{Text: c.name + " [" + c.unit.String() + "]"}
}

// columnsOf lists the inputs that the variants set, then what is asked: by default, every result that a key prints.
func columnsOf(variants []Variant, printed []string, ask []string) ([]column, error) {
	var columns []column
	add := func(name string, isInput bool) (found bool) {
		for _, variant := range variants {
			if v, ok := variant.Result.Value(name); ok && (isInput || IsQuestion(v)) {
				u, _ := unit.Parse(v.Unit) // the engine spelled it
				if v.Kind != calc.NumberValue {
					u = nil
				}
				if !slices.ContainsFunc(columns, func(c column) bool { return c.name == v.Name }) {
					columns = append(columns, column{v.Name, u, isInput})
				}
				return true
			}
		}
		return false
	}
	for _, o := range inSheetOrder(variants[0]) {
		add(o.Name, true)
	}
	if len(ask) == 0 {
		ask = printed
	}
	for _, name := range ask {
		if name != VerdictColumn && !add(name, false) {
			return nil, diag.Errorf("--ask: no variant works out a number, a text or a boolean `%s`", name).WithHint(suggest.Hint(name, printed))
		}
	}
	return columns, nil
}

func inSheetOrder(v Variant) []calc.Override {
	place := map[string]int{}
	for i, value := range v.Result.Values(false) {
		place[value.Key] = i
	}
	return slices.SortedStableFunc(slices.Values(v.Overrides), func(a, b calc.Override) int {
		return place[notation.Key(a.Name)] - place[notation.Key(b.Name)]
	})
}

func (c column) field(variant Variant) tabular.Field {
	v, found := variant.Result.Value(c.name)
	digits := KeyDigits
	if c.isInput {
		digits = 15
	}
	switch {
	case !found || !c.isInput && !IsQuestion(v):
		return tabular.Field{}
	case v.Kind == calc.NumberValue:
		return c.number(v, digits)
	case v.Kind == calc.TextValue:
		return tabular.Field{Text: v.Texts[0]}
	case v.Kind == calc.BoolValue:
		return tabular.Field{Text: strconv.FormatBool(v.Bools[0])}
	}
	var typed string
	for _, o := range variant.Overrides {
		if notation.Key(o.Name) == v.Key {
			typed = o.Value
		}
	}
	return tabular.Field{Text: typed}
}

// Digits spells x to so many significant digits, with no power of ten unless it is very large or small.
func Digits(x float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return strconv.FormatFloat(rounded+0, 'g', 15, 64)
}

func (c column) number(v calc.Value, digits int) tabular.Field {
	// Two branches may give one name two dimensions, and then the cell has a unit of its own.
	if own, _ := unit.Parse(v.Unit); own.Dim() != c.unit.Dim() {
		return tabular.Field{Text: Digits(v.Numbers[0], digits) + " " + v.Unit}
	}
	return tabular.Field{Text: Digits(c.unit.FromSI(v.SI[0]), digits), Numeric: true}
}

// tables gives the key, and the same table with room for the students' answers.
func (p *Plan) tables(variants []Variant, idHeader string, columns []column, withVerdict bool) (key, responses []byte, err error) {
	var keyRows, blankRows [][]tabular.Field
	add := func(id tabular.Field, cell func(column) tabular.Field, verdict, seed, draw string, isHeader bool) {
		full, blank := []tabular.Field{id}, []tabular.Field{id}
		ask := func(f tabular.Field) {
			if !isHeader {
				f = tabular.Field{}
			}
			blank = append(blank, f)
		}
		for _, c := range columns {
			if full = append(full, cell(c)); !c.isInput {
				ask(cell(c))
			}
		}
		if withVerdict {
			full = append(full, tabular.Field{Text: verdict})
			ask(tabular.Field{Text: verdict})
		}
		keyRows, blankRows = append(keyRows, append(full, tabular.Field{Text: seed}, tabular.Field{Text: draw})), append(blankRows, blank)
	}
	add(tabular.Field{Text: idHeader}, column.header, VerdictColumn, seedColumn, drawColumn, true)
	for _, v := range variants {
		add(tabular.Field{Text: v.ID}, func(c column) tabular.Field { return c.field(v) },
			Verdict(v.Result), strconv.FormatUint(p.seed, 10), strconv.Itoa(v.draw+1), false)
	}
	if key, err = Encode(keyRows, false, p.sheet.Style().Lang); err != nil {
		return nil, nil, err
	}
	responses, err = Encode(blankRows, false, p.sheet.Style().Lang)
	return key, responses, err
}

// Encode writes rows as xlsx, or as CSV that Excel reads where lang is spoken.
func Encode(rows [][]tabular.Field, asWorkbook bool, lang notation.Lang) ([]byte, error) {
	var data bytes.Buffer
	isASCII := !slices.ContainsFunc(slices.Concat(rows...), func(f tabular.Field) bool { return len(f.Text) != len([]rune(f.Text)) })
	w := tabular.NewCSVWriter(&data, tabular.CSVOptions{Mark: !isASCII, DecimalComma: lang != notation.English})
	if asWorkbook {
		w = tabular.NewXLSXWriter(&data)
	}
	for _, row := range rows {
		if err := w.Write(row); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return data.Bytes(), err
}
