package notation

// Lang is the language of a report. The zero value is English.
type Lang uint8

// The languages.
const (
	English Lang = iota
	Ukrainian
	Russian
)

// ParseLang reads a language code: en, uk or ru.
func ParseLang(code string) (Lang, bool) {
	for _, lang := range []Lang{English, Ukrainian, Russian} {
		if code == lang.String() {
			return lang, true
		}
	}
	return English, false
}

// String gives the language's code.
func (l Lang) String() string { return l.Pick("en", "uk", "ru") }

// Pick chooses among the translations of a phrase.
func (l Lang) Pick(en, uk, ru string) string {
	switch l {
	case Ukrainian:
		return uk
	case Russian:
		return ru
	}
	return en
}

// DecimalMark is the point or the comma.
func (l Lang) DecimalMark() string { return l.Pick(".", ",", ",") }

// Separator stands between arguments, where a comma would be taken for a decimal mark.
func (l Lang) Separator() string { return l.Pick(",", ";", ";") }
