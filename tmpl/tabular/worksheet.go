package tabular

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

// storedCell is a <c> element.
type storedCell struct {
	kind, style, value string
	hasValue, formula  bool
}

// merge is a range of cells merged down a column.
type merge struct{ column, top, bottom int }

// readSheet returns the rows that are not empty, in order.
func (b *workbook) readSheet(part string) (rows []record, merges []merge, err error) {
	var (
		row    record
		column int
		cell   storedCell
		rich   richText
	)
	start := func(e xml.StartElement) error {
		switch rich.start(e.Name.Local); e.Name.Local {
		case "row":
			line, err := strconv.Atoi(attribute(e, "r"))
			if err != nil {
				line = row.line + 1
			}
			if line <= row.line {
				return fmt.Errorf("row %d is out of order", line)
			}
			row, column = record{line: line, fields: make([]field, 0, len(row.fields))}, 0
		case "c":
			cell = storedCell{kind: attribute(e, "t"), style: attribute(e, "s")}
			if named, _ := parseReference(attribute(e, "r")); named > 0 {
				column = named
			} else {
				column++
			}
		case "mergeCell":
			from, to, _ := strings.Cut(attribute(e, "ref"), ":")
			column, top := parseReference(from)
			if _, bottom := parseReference(to); column > 0 && bottom > top {
				merges = append(merges, merge{column, top, bottom})
			}
		}
		return nil
	}
	end := func(name string, text []byte) error {
		switch rich.end(name, text); name {
		case "v":
			cell.value, cell.hasValue = string(text), true
		case "f":
			cell.formula = true
		case "is":
			cell.value, cell.hasValue = rich.take(), true
		case "c":
			f, err := b.field(cell)
			if err != nil || !f.filled() {
				return err
			}
			return b.place(&row, max(column, 1), f)
		case "row":
			if len(row.fields) > 0 {
				rows = append(rows, row)
			}
			if len(rows) > maxRows+sampleSize {
				return tooLarge(row.line, "%d rows", maxRows)
			}
		}
		return nil
	}
	err = b.read(part, func(d *xml.Decoder) error { return elements(d, start, end) })
	return rows, merges, err
}

// place puts f into row, within the limits. One shared string can fill any number of cells.
func (b *workbook) place(row *record, column int, f field) error {
	b.cells += max(column-len(row.fields), 1)
	b.text += len(f.text)
	switch {
	case column > maxColumns:
		return tooLarge(row.line, "%d columns", maxColumns)
	case b.cells > maxCells:
		return tooLarge(row.line, "%d cells", maxCells)
	case b.text > maxSize:
		return tooLarge(row.line, "%d MB unpacked", maxSize>>20)
	}
	for len(row.fields) < column {
		row.fields = append(row.fields, row.field(len(row.fields)))
	}
	f.line, f.column = row.line, column
	row.fields[column-1] = f
	return nil
}

// fillMerged gives each data row the value of a cell that is merged across it.
func (b *workbook) fillMerged(rows []record, merges []merge, headerLine int) error {
	for _, m := range merges {
		top, found := slices.BinarySearchFunc(rows, m.top, func(r record, line int) int { return r.line - line })
		if !found || m.top <= headerLine {
			continue
		}
		f := rows[top].field(m.column - 1)
		for i := top + 1; f.filled() && i < len(rows) && rows[i].line <= m.bottom; i++ {
			if err := b.place(&rows[i], m.column, f); err != nil {
				return err
			}
		}
	}
	return nil
}

// parseReference reads "AB12", giving 0 for a part that is missing.
func parseReference(ref string) (column, row int) {
	i := 0
	for ; i < len(ref) && i < 4 && 'A' <= ref[i] && ref[i] <= 'Z'; i++ {
		column = column*26 + int(ref[i]-'A') + 1
	}
	row, _ = strconv.Atoi(ref[i:])
	return column, row
}

func (b *workbook) field(c storedCell) (field, error) {
	if c.formula && (!c.hasValue || c.value == "" && c.kind != "str") {
		return field{text: "=…", storage: asUncached}, nil
	}
	if c.value == "" {
		return field{}, nil
	}
	switch c.kind {
	case "s":
		at, err := strconv.Atoi(c.value)
		if err != nil || at < 0 || at >= len(b.strings) {
			return field{}, fmt.Errorf("a cell refers to the missing string %s", shorten(c.value))
		}
		return field{text: b.strings[at]}, nil
	case "inlineStr":
		return field{text: c.value}, nil
	case "str":
		return field{text: cleanText(c.value)}, nil
	case "e":
		return field{text: cleanText(c.value), storage: asError}, nil
	case "d":
		return field{text: strings.TrimSuffix(cleanText(c.value), "T00:00:00"), storage: asDate}, nil
	case "b":
		return field{text: strconv.FormatBool(c.value == "1" || c.value == "true")}, nil
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64)
	if err != nil || math.IsNaN(x) || math.Abs(x) > 1e305 {
		return field{}, fmt.Errorf("a number cell holds %q", shorten(c.value))
	}
	style, _ := strconv.Atoi(c.style)
	shown := plain
	if 0 <= style && style < len(b.formats) {
		shown = b.formats[style]
	}
	switch shown {
	case percent:
		return field{text: spreadsheetDigits(x*100) + "%", storage: asNumber}, nil
	case date:
		return field{text: b.dateText(x), storage: asDate}, nil
	}
	return field{text: spreadsheetDigits(x), storage: asNumber}, nil
}

// spreadsheetDigits gives the 15 digits that a spreadsheet works to: 0.3, where the file says 0.30000000000000004.
func spreadsheetDigits(x float64) string {
	return strconv.FormatFloat(x, 'g', 15, 64)
}

func (b *workbook) dateText(days float64) string {
	if days < 0 || days > 3e6 {
		return "day " + spreadsheetDigits(days)
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.date1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	t := time.Unix(epoch.Unix()+int64(math.Round(days*86400)), 0).UTC()
	if days < 1 {
		return t.Format(time.TimeOnly)
	}
	return strings.TrimSuffix(t.Format(time.DateTime), " 00:00:00")
}

// format is what a cell's number format does to its meaning.
type format uint8

const (
	plain format = iota
	percent
	date
)

func builtInFormat(id string) format {
	switch n, _ := strconv.Atoi(id); {
	case n == 9, n == 10:
		return percent
	case 14 <= n && n <= 22, 27 <= n && n <= 36, 45 <= n && n <= 47, 50 <= n && n <= 58:
		return date
	}
	return plain
}

func customFormat(code string) format {
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '\\', '_', '*':
			i++
		case '"':
			i += strings.IndexByte(code[i+1:], '"') + 1
		case '[':
			i += strings.IndexByte(code[i+1:], ']') + 1
		case '%':
			return percent
		case 'd', 'D', 'm', 'M', 'y', 'Y', 'h', 'H', 's', 'S':
			return date
		}
	}
	return plain
}

const escapeSize = len("_x000D_")

// escaped reads the escape that starts s, if there is one.
func escaped(s string) (rune, bool) {
	if len(s) < escapeSize || s[:2] != "_x" || s[escapeSize-1] != '_' {
		return 0, false
	}
	r, err := strconv.ParseUint(s[2:escapeSize-1], 16, 16)
	return rune(r), err == nil
}

// cleanText undoes the escapes in a string, and evens it out as textfile does.
func cleanText(s string) string {
	if strings.Contains(s, "_x") {
		var b strings.Builder
		for i := 0; i < len(s); i++ {
			r, ok := escaped(s[i:])
			if !ok {
				b.WriteByte(s[i])
				continue
			}
			if i += escapeSize - 1; r >= ' ' || r == '\n' || r == '\t' {
				b.WriteRune(r)
			}
		}
		s = b.String()
	}
	return trim(norm.NFC.String(strings.ReplaceAll(s, "\r", "")))
}
