package tabular

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/calcsheet/calcsheet/calc/unit"
)

// number is a number as typed.
type number struct {
	negative        bool
	whole, fraction string // digits alone
	exponent        string
	unit            *unit.Unit

	decimal, group rune // the marks it uses, or 0; any space or apostrophe counts as ' '
	undecided      rune // the mark of 1,500 or 1.500, which stands between whole and fraction
}

func (n number) valid() bool { return n.whole != "" }

type role uint8

const (
	unknownMark role = iota
	decimalMark
	groupMark
)

// with settles the undecided mark.
func (n number) with(r role) number {
	if r == groupMark {
		n.whole, n.fraction = n.whole+n.fraction, ""
	}
	return n
}

// String spells the number in sheet syntax.
func (n number) String() string {
	s := n.whole
	for len(s) > 1 && s[0] == '0' {
		s = s[1:]
	}
	if n.fraction != "" {
		s += "." + n.fraction
	}
	if n.negative && strings.Trim(s, "0.") != "" {
		s = "-" + s
	}
	if n.exponent != "" {
		s += "e" + n.exponent
	}
	return s
}

// parseFloat refuses what would overflow, or underflow to zero.
func parseFloat(s string) (float64, bool) {
	x, err := strconv.ParseFloat(s, 64)
	mantissa, _, _ := strings.Cut(s, "e")
	return x, err == nil && (x != 0 || strings.Trim(mantissa, "-0.") == "")
}

func leadingDigits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return s[:i], s[i:]
}

func allDigits(s string) bool {
	digits, rest := leadingDigits(s)
	return digits != "" && rest == ""
}

func cutSign(s string) (negative bool, rest string) {
	switch r, size := utf8.DecodeRuneInString(s); r {
	case '-', '−', '–':
		return true, s[size:]
	case '+':
		return false, s[size:]
	}
	return false, s
}

// scanQuantity reads the whole of text as a number with an optional unit.
func scanQuantity(text string) (number, bool) {
	n, rest := scanNumber(text)
	if !n.valid() || rest == "" {
		return n, n.valid()
	}
	var size int
	n.unit, size = unit.ScanLoose(rest[:min(len(rest), maxUnitSize)])
	return n, size == len(rest)
}

// scanNumber reads the number that starts text. It is not valid if there is none.
func scanNumber(text string) (n number, rest string) {
	// An apostrophe, or ="…", is how a number is kept as text in a spreadsheet.
	if strings.HasPrefix(text, `="`) {
		text = strings.TrimSuffix(text[2:], `"`)
	}
	n.negative, rest = cutSign(strings.TrimPrefix(text, "'"))
	var runs [8]string // of digits
	var marks [8]rune  // marks[i] stands before runs[i]
	runs[0], rest = leadingDigits(rest)
	count := 1
	for ; count < len(runs); count++ {
		mark, size := utf8.DecodeRuneInString(rest)
		if mark == '\'' || mark == '’' || unicode.Is(unicode.Zs, mark) {
			mark = ' '
		}
		digits, after := leadingDigits(rest[size:])
		if digits == "" || mark != ' ' && mark != '.' && mark != ',' || mark == ' ' && strings.HasPrefix(after, "/") {
			break
		}
		runs[count], marks[count], rest = digits, mark, after
	}
	if !n.assemble(runs[:count], marks[:count]) {
		return number{}, ""
	}
	if n.exponent, rest = scanExponent(rest); n.exponent != "" && n.undecided != 0 {
		n.decimal, n.undecided = n.undecided, 0
	}
	return n, strings.TrimLeftFunc(rest, unicode.IsSpace)
}

// assemble works out which marks group digits and which starts the fraction.
func (n *number) assemble(runs []string, marks []rune) bool {
	last := len(runs) - 1
	canLead := runs[0] != "" && len(runs[0]) <= 3 && runs[0][0] != '0'
	if mark := marks[last]; last > 0 && mark != ' ' && mark != marks[last-1] {
		n.decimal, n.fraction = mark, runs[last]
		if last == 1 && canLead && len(n.fraction) == 3 {
			n.decimal, n.undecided = 0, mark
		}
		runs, marks = runs[:last], marks[:last]
	}
	if n.whole = runs[0]; n.whole == "" && n.fraction != "" {
		n.whole = "0"
	}
	for i := 1; i < len(runs); i++ {
		if !canLead || len(runs[i]) != 3 || marks[i] != marks[1] || marks[i] == n.decimal {
			return false
		}
		n.whole, n.group = n.whole+runs[i], marks[i]
	}
	return n.valid()
}

// scanExponent reads "E+05", "*10^5" or "·10⁵" at the start of text.
func scanExponent(text string) (exponent, rest string) {
	if text == "" {
		return "", ""
	}
	r, size := utf8.DecodeRuneInString(text)
	if rest = text[size:]; !strings.ContainsRune("eEеЕ", r) {
		power, ok := strings.CutPrefix(strings.TrimLeft(text, " *·×⋅"), "10")
		if !ok || !strings.ContainsAny(text[:len(text)-len(power)], "*·×⋅") {
			return "", text
		}
		if digits, size := unit.Superscript(power); size > 0 {
			return digits, power[size:]
		}
		if rest, ok = strings.CutPrefix(power, "^"); !ok {
			return "", text
		}
	}
	negative, rest := cutSign(rest)
	digits, rest := leadingDigits(rest)
	if digits == "" {
		return "", text
	}
	return number{negative: negative, whole: digits}.String(), rest
}

// habits is the set of marks that some numbers were seen to use.
type habits uint8

const (
	decimalPoint habits = 1 << iota
	decimalComma
	groupPoint
	groupComma
	groupSpace
)

func habitsOf(n number) habits {
	var h habits
	switch n.decimal {
	case '.':
		h = decimalPoint
	case ',':
		h = decimalComma
	}
	switch n.group {
	case '.':
		h |= groupPoint
	case ',':
		h |= groupComma
	case ' ':
		h |= groupSpace
	}
	return h
}

// numberReader settles 1,500 and 1.500 from the rest of their table.
type numberReader struct {
	file      habits
	columns   [maxColumns]habits
	separator byte
	cyrillic  bool // whose writers group digits with neither comma nor point
}

func (nr *numberReader) noteScript(text string) {
	// UTF-8 starts Russian and Ukrainian letters with these bytes.
	nr.cyrillic = nr.cyrillic || strings.IndexByte(text, 0xD0) >= 0 || strings.IndexByte(text, 0xD1) >= 0
}

func (nr *numberReader) note(slot int, f field) {
	if f.storage != asText {
		return
	}
	nr.noteScript(f.text)
	if n, ok := scanQuantity(f.text); ok {
		nr.file |= habitsOf(n)
		nr.columns[slot] |= habitsOf(n)
	}
}

func (nr *numberReader) role(mark rune, slot int) role {
	asDecimal, asGroup, otherDecimal, otherGroup := decimalPoint, groupPoint, decimalComma, groupComma
	if mark == ',' {
		asDecimal, asGroup, otherDecimal, otherGroup = otherDecimal, otherGroup, asDecimal, asGroup
	}
	// Semicolons between cells go with a decimal comma, and commas with a decimal point.
	semicolons := nr.separator == ';'
	usual := semicolons && mark == ',' || nr.separator == ',' && mark == '.'
	has := func(h habits) bool { return nr.file&h != 0 }
	switch {
	case has(asGroup) && has(asDecimal):
		return unknownMark
	case has(asGroup):
		return groupMark
	case nr.columns[slot]&asDecimal != 0:
		return decimalMark
	case has(otherDecimal):
		// The other mark is the decimal one, so this one groups, unless the writer mixes the two.
		if has(asDecimal|groupSpace) || nr.cyrillic || usual {
			return unknownMark
		}
		return groupMark
	case has(asDecimal | otherGroup | groupSpace):
		return decimalMark
	case semicolons && nr.cyrillic, mark == '.' && !semicolons:
		return decimalMark
	}
	return unknownMark
}
