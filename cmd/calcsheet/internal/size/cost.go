package size

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/unit"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/cases"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// readCost reads what is to be minimised, once for each row of the catalogue.
// A name that the sheet lacks may be a column, such as a mass or a price; the row's number then takes its place.
func (s *Search) readCost() error {
	program, style := s.base.Sheet.Program(), s.base.Sheet.Style()
	s.costs = make([]*calc.Expression, max(len(s.rows), 1))
	pieces := splitAtColumns(s.cost, s.columnOf)
	for _, piece := range pieces {
		if piece.column >= 0 {
			s.priced = append(s.priced, piece.column)
		}
	}
	if s.priced == nil {
		x, err := program.Expression(s.cost, style)
		for i := range s.costs {
			s.costs[i] = x
		}
		return s.aboutCost(err)
	}
	for i := range s.rows {
		row := &s.rows[i]
		var text strings.Builder
		for _, piece := range pieces {
			if text.WriteString(piece.before); piece.column < 0 {
				continue
			}
			cell := row.Cells[piece.column]
			if cell.Kind != tabular.Number {
				row.Problems.Add(s.table.Explain(row, diag.Errorf("`%s`: %s", s.table.Columns[piece.column].Name, cell.Problem())))
			}
			text.WriteString("(" + cases.Quantity(cell) + ")")
		}
		if row.Problems == nil {
			var err error
			if s.costs[i], err = program.Expression(text.String(), style); err != nil {
				return s.aboutCost(err)
			}
		}
	}
	return nil
}

func (s *Search) aboutCost(err error) error {
	if err == nil {
		return nil
	}
	return cases.About("--minimise", err)
}

// columnOf gives the column that a name in the cost stands for, or -1 if it is the sheet's.
func (s *Search) columnOf(name string) int {
	if s.table == nil {
		return -1
	}
	if _, err := s.base.Sheet.Program().Expression(name, s.base.Sheet.Style()); err == nil {
		return -1
	}
	return slices.IndexFunc(s.table.Columns, func(c cases.Column) bool { return c.Role == cases.Carried && cases.SameName(c.Name, name) })
}

// piece is a stretch of a formula, and the column that follows it or -1.
type piece struct {
	before string
	column int
}

// splitAtColumns cuts the names of columns out of a formula. Units, members and texts are not names.
func splitAtColumns(formula string, columnOf func(name string) int) (pieces []piece) {
	inName := func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_'′.", r)
	}
	start := 0
	for at := 0; at < len(formula) && !strings.HasPrefix(formula[at:], "->"); {
		rest := formula[at:]
		first, size := utf8.DecodeRuneInString(rest)
		switch {
		case first == '"':
			size += strings.IndexByte(rest[1:], '"') + 1
		case unicode.IsDigit(first):
			size = len(rest) - len(strings.TrimLeft(rest, "0123456789. "))
			_, unitSize := unit.Scan(rest[size:])
			size = max(size+unitSize, utf8.RuneLen(first))
		case inName(first):
			size = len(rest) - len(strings.TrimLeftFunc(rest, inName))
			if column := columnOf(rest[:size]); column >= 0 && !strings.HasPrefix(rest[size:], "(") {
				pieces, start = append(pieces, piece{formula[start:at], column}), at+size
			}
		}
		at += size
	}
	return append(pieces, piece{formula[start:], -1})
}
