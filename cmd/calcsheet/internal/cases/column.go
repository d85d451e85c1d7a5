package cases

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/calc/suggest"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// Role is what a column is for.
type Role uint8

// The roles.
const (
	Carried Role = iota // the sheet does not see it
	Naming              // it names the cases
	Input
)

// Column is a column of a Table.
type Column struct {
	tabular.Column
	Role Role
	// Own is an input's value in the base run. Its Kind is calc.OtherValue if that run did not reach it.
	Own calc.Value
}

// bind finds what each column is for.
func (t *Table) bind(keep []string, isCatalogue bool) error {
	var problems diag.List
	names := tabular.Names(t.rows.Columns)
	kept := make([]bool, len(names))
	for _, name := range keep {
		bare, _, _ := strings.Cut(name, "[")
		if at := tabular.Find(strings.TrimSpace(bare), names); at >= 0 {
			kept[at] = true
		} else {
			problems.Add(&diag.Diagnostic{File: t.Label, Message: fmt.Sprintf("--keep: there is no column `%s`", name), Hint: suggest.Hint(name, names)})
		}
	}
	t.Columns = make([]Column, len(names))
	t.places = &diag.Source{Name: "\x00cells", Text: strings.Repeat("\n", len(names))}
	program := t.base.Sheet.Program()
	unset := slices.DeleteFunc(program.Inputs(), func(input string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return SameName(name, input) })
	})
	for i, column := range t.rows.Columns {
		c := &t.Columns[i]
		c.Column = column
		notInput := program.CheckInput(c.Name)
		switch {
		case notInput == nil:
			problems.Add(t.bindInput(i)...)
		case strings.EqualFold(c.Name, "case") && t.naming() < 0, isCatalogue && i == 0 && c.Unit == nil:
			c.Role = Naming
		case kept[i]:
		// A catalogue lists more than any one sheet needs, but a misspelt property must not go unused.
		case isCatalogue && (c.Name == "" || suggest.Closest(c.Name, unset) == ""):
		default:
			problems.Add(t.errUnknown(c, diag.From(notInput)[0], unset))
		}
	}
	if problems == nil && !slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Role == Input }) {
		problems.Add(&diag.Diagnostic{File: t.Label, Message: "no column names an input of the sheet",
			Hint: "its inputs are " + strings.Join(program.Inputs(), ", ")})
	}
	return problems.Err()
}

// SameName reports whether two names are spellings of one, as gamma_c and γ_c are.
func SameName(a, b string) bool { return Key(a) == Key(b) }

// Key gives the calc.Value.Key of a name, which may reach into an include.
func Key(name string) string {
	parts := strings.Split(name, ".")
	for i, part := range parts {
		parts[i] = notation.Key(part)
	}
	return strings.Join(parts, ".")
}

func (t *Table) naming() int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Role == Naming })
}

func (t *Table) at(c *Column, format string, args ...any) *diag.Diagnostic {
	return &diag.Diagnostic{File: t.Label, Line: c.Line, Column: c.Column.Column, Message: fmt.Sprintf(format, args...)}
}

func (t *Table) bindInput(i int) diag.List {
	c := &t.Columns[i]
	c.Role = Input
	var reached bool
	if c.Own, reached = t.base.Run.Value(c.Name); !reached {
		c.Own = calc.Value{Name: c.Name, Kind: calc.OtherValue}
	}
	for _, earlier := range t.Columns[:i] {
		if earlier.Role == Input && SameName(earlier.Name, c.Name) {
			return diag.List{t.at(c, "the columns `%s` and `%s` set the same input", earlier.Header, c.Header)}
		}
	}
	if c.Own.Overridden {
		warning := t.at(c, "the column `%s` replaces the value from --set or --inputs, which only its empty cells take", c.Name)
		warning.Warning = true
		t.warnings.Add(warning)
	}
	if c.Own.Kind != calc.NumberValue || c.Unit == nil {
		return nil
	}
	// A bare 0 takes any unit.
	if own := UnitOf(c.Own); own.Dim() != c.Unit.Dim() && (own != nil || c.Own.SI[0] != 0) {
		return diag.List{t.at(c, "the column `%s` is %s, but the input is %s", c.Header, c.Unit.Dim(), own.Dim())}
	}
	return nil
}

func (t *Table) errUnknown(c *Column, cause *diag.Diagnostic, unset []string) *diag.Diagnostic {
	if c.Name == "" {
		return t.at(c, "this column has data and no header").WithHint("head it with an input's name, or clear it")
	}
	keep := "--keep " + Quote(c.Name)
	if cause.Related != nil {
		return t.at(c, "the column `%s` names a result, not an input", c.Name).WithHint("to carry it along unused, add " + keep)
	}
	hint := cmp.Or(suggest.Hint(c.Name, unset), cause.Hint)
	if hint == "" {
		return t.at(c, "the column `%s` names no input of the sheet", c.Name).WithHint("to carry it along unused, add " + keep)
	}
	return t.at(c, "the column `%s` names no input of the sheet", c.Name).WithHint(strings.TrimSuffix(hint, ".") + " (or carry it along unused: " + keep + ")")
}
