package tabular

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/calcsheet/calcsheet/calc/suggest"
	"github.com/calcsheet/calcsheet/calc/unit"
)

// maxUnitSize keeps long text away from the unit parser and its suggestions.
const maxUnitSize = 64

func parseUnit(text string) (*unit.Unit, error) {
	if len(text) > maxUnitSize {
		return nil, fmt.Errorf("`%s` is not a unit", shorten(text))
	}
	u, err := unit.Parse(text)
	if err != nil {
		// With a space in it, "K N" could pass for kelvin-newtons.
		if recased, again := unit.Parse(recase(text)); again == nil && !strings.Contains(strings.TrimSpace(text), " ") {
			return recased, nil
		}
	}
	return u, err
}

// recase mends a header set in capitals, as in "M [KN*M]": each word that is
// a unit in exactly one mix of cases is replaced by that unit. So "mn" stays.
func recase(text string) string {
	const longest = 5
	var mended strings.Builder
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		var signs string
		signs, text, _ = strings.Cut(text, word)
		var found []string
		for mix := 0; len([]rune(word)) <= longest && mix < 1<<len([]rune(word)); mix++ {
			letters := []rune(strings.ToLower(word))
			for i := range letters {
				if mix>>i&1 == 1 {
					letters[i] = unicode.ToUpper(letters[i])
				}
			}
			if _, size := unit.Scan(string(letters)); size == len(string(letters)) {
				found = append(found, string(letters))
			}
		}
		if len(found) == 1 {
			word = found[0]
		}
		mended.WriteString(signs + word)
	}
	return mended.String() + text
}

func unbracket(text string) (inner string, ok bool) {
	if n := len(text); n >= 2 && (text[0] == '[' && text[n-1] == ']' || text[0] == '(' && text[n-1] == ')') {
		return text[1 : n-1], true
	}
	return text, false
}

// parseHeader reads "h [mm]", "h (mm)" and "h, mm".
func parseHeader(text string) Column {
	text = strings.Join(strings.Fields(text), " ")
	c := Column{Name: text, Header: text}
	var name, spelling string
	square := strings.HasSuffix(text, "]") && strings.Contains(text, "[")
	comma, open := strings.LastIndexByte(text, ','), openingBracket(text)
	switch {
	case square:
		open = strings.LastIndexByte(text, '[')
		name, spelling = text[:open], text[open+1:len(text)-1]
	case open > 0 && text[open-1] != '/':
		name, spelling = text[:open], text[open+1:len(text)-1]
	case comma > 0:
		name, spelling = text[:comma], strings.TrimSpace(text[comma+1:])
	default:
		return c
	}
	u, err := parseUnit(spelling)
	// Round brackets and commas have other uses, so they hold a unit only if it looks like one.
	if !square && (spelling == "1" || err != nil && !nearUnit(spelling)) {
		return c
	}
	c.Name, c.Unit = strings.TrimRight(name, " ,"), u
	if err != nil {
		c.problem = err.Error()
	}
	return c
}

func nearUnit(spelling string) bool {
	return len(spelling) > 1 && len(spelling) <= 12 && unit.Suggest(unit.Word(spelling)) != ""
}

// openingBracket returns the index of the round bracket that the end of text closes, or -1.
func openingBracket(text string) int {
	depth := 0
	for i := len(text) - 1; i >= 0; i-- {
		switch text[i] {
		case ')':
			depth++
		case '(':
			if depth--; depth == 0 {
				return i
			}
		}
		if depth <= 0 {
			break
		}
	}
	return -1
}

// columns lists the columns that have a header or are used by some row.
func (l layout) columns(used []bool) ([]Column, error) {
	var columns []Column
	seen := map[string]bool{}
	for slot := range used {
		f := l.header.field(slot)
		if !f.filled() && !used[slot] {
			continue
		}
		c := parseHeader(f.text)
		c.Line, c.Column, c.slot = f.line, f.column, slot
		if seen[c.Name] {
			return nil, &Error{Line: c.Line, Column: c.Column, Message: fmt.Sprintf("two columns are named `%s`", shorten(c.Name))}
		}
		seen[c.Name] = c.Name != ""
		c.takeUnit(l.units.field(slot).text)
		columns = append(columns, c)
	}
	return columns, nil
}

// takeUnit applies the column's cell of the units row, unless it is the row's own label.
func (c *Column) takeUnit(text string) {
	spelling, _ := unbracket(text)
	u, err := parseUnit(spelling)
	label := strings.ToLower(spelling)
	switch {
	case err != nil && !strings.HasPrefix(label, "unit") && !strings.HasPrefix(label, "ед") && !strings.HasPrefix(label, "од"):
		c.problem = err.Error()
	case u == nil:
	case c.Unit == nil:
		c.Unit = u
	case c.Unit.String() != u.String():
		c.problem = fmt.Sprintf("the header says %s, but the units row says %s", c.Unit, u)
	}
}

// Names lists the names of columns.
func Names(columns []Column) []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	return names
}

// Match gives, for each of typed, the index of the name that it means, or -1.
// A difference in case or in look-alike letters is forgiven, unless it is all
// that tells two of typed, or two of names, apart.
func Match(typed, names []string) []int {
	found := make([]int, len(typed))
	for i, word := range typed {
		found[i] = Find(word, names)
		if at := found[i]; at >= 0 && names[at] != word && Find(names[at], typed) != i {
			found[i] = -1
		}
	}
	return found
}

// Find is Match for one name.
func Find(typed string, names []string) int {
	found, alike := -1, 0
	latin := suggest.Latin(typed)
	for i, name := range names {
		if name == typed {
			return i
		}
		if strings.EqualFold(name, typed) || strings.EqualFold(suggest.Latin(name), latin) {
			found, alike = i, alike+1
		}
	}
	if alike > 1 {
		return -1
	}
	return found
}
