package docx

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/out/internal/compose"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// nothing fills a place that must not be empty: LibreOffice shows an error mark for a
// sign that lacks an operand, and Word a dotted box for an empty argument.
const nothing = "\u200b"

const (
	// functionMark is the invisible sign that Word itself puts beside the name of a function.
	functionMark = "\u2061"
	mathFont     = `<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>`
	// plainSigns are those that LibreOffice's own formula language reads as we mean them.
	plainSigns = "+−±∓=≠<>≤≥≈×·⇒→"
)

// omml writes a notation tree as Office mathematics.
type omml struct {
	*writer
	bold bool
}

func (w *writer) equation(n notation.Node) {
	w.put("<m:oMath>")
	omml{writer: w}.whole(n)
	w.put("</m:oMath>")
}

// display is an equation that fills its paragraph, and so has full-size fractions.
func (w *writer) display(n notation.Node, align string) {
	w.put(`<m:oMathPara><m:oMathParaPr><m:jc m:val="`, align, `"/></m:oMathParaPr>`)
	w.equation(n)
	w.put("</m:oMathPara>")
}

func (m omml) argument(element string, n notation.Node) {
	m.put("<", element, ">")
	m.whole(n)
	m.put("</", element, ">")
}

// centred is for the halves of a fraction, which LibreOffice sets flush left if they start with upright text.
func (m omml) centred(element string, n notation.Node) {
	m.put("<", element, ">")
	first := n
	for (first.Kind == notation.Row || first.Kind == notation.Script || first.Kind == notation.Symbol) && len(first.Kids) > 0 {
		first = first.Kids[0]
	}
	if first.Kind == notation.Word || first.Kind == notation.Text || first.Kind == notation.Unit {
		m.variable(functionMark)
	}
	m.whole(n)
	m.put("</", element, ">")
}

// whole writes n where it has no neighbours.
func (m omml) whole(n notation.Node) {
	if !m.sequence(n, false) {
		m.literal(nothing)
	}
}

// sequence writes n after an operand or not, and reports whether it ends with one.
func (m omml) sequence(n notation.Node, afterOperand bool) bool {
	switch n.Kind {
	case notation.Row, notation.Symbol, notation.Bold:
		m.bold = m.bold || n.Kind == notation.Bold
		for kids := n.Kids; len(kids) > 0; {
			if text, count := upright(kids); count > 1 {
				m.literal(text)
				kids, afterOperand = kids[count:], true
				continue
			}
			kids, afterOperand = kids[1:], m.sequence(kids[0], afterOperand)
		}
		return afterOperand
	case notation.Operator, notation.Prefix:
		if utf8.RuneCountInString(n.Text) != 1 || !strings.Contains(plainSigns, n.Text) {
			m.literal(spaced(n.Text))
			return true
		}
		if n.Kind == notation.Operator && !afterOperand {
			m.literal(nothing)
		}
		m.variable(strings.Replace(n.Text, "·", "⋅", 1))
		return false
	}
	m.operand(n)
	return true
}

// upright joins the words, units and gaps that nodes starts with, since LibreOffice adds a gap of its own between runs.
func upright(nodes []notation.Node) (text string, count int) {
	var b strings.Builder
	for _, n := range nodes {
		if n.Kind != notation.Space && n.Kind != notation.Word && n.Kind != notation.Text && n.Kind != notation.Unit {
			break
		}
		b.WriteString(n.Text)
		count++
	}
	return b.String(), count
}

// spaced gives a sign the gaps that it loses by being set as text.
func spaced(sign string) string {
	switch sign {
	case "′", "″", "!", "/":
		return sign
	case ",", ";", ":":
		return sign + " "
	}
	return " " + sign + " "
}

func (m omml) operand(n notation.Node) {
	switch n.Kind {
	case notation.Name:
		m.name(n.Text)
	case notation.Number:
		if mark := strings.Trim(n.Text, "0123456789"); mark == "" || mark == "." || mark == "," {
			m.variable(n.Text)
		} else {
			m.literal(n.Text)
		}
	case notation.Blank:
		m.literal(compose.Blank)
	case notation.Fraction:
		m.put("<m:f>")
		m.centred("m:num", n.Kids[0])
		m.centred("m:den", n.Kids[1])
		m.put("</m:f>")
	case notation.Root:
		m.root(n.Kids[0], n.Kids[1])
	case notation.Script:
		m.script(n.Kids[0], n.Kids[1], n.Kids[2])
	case notation.Fence:
		m.fence(n.Text, n.Kids[0])
	case notation.Accent:
		m.accent(n.Text, n.Kids[0])
	case notation.Large:
		m.large(n)
	case notation.Grid:
		m.matrix(n)
	default:
		m.literal(n.Text)
	}
}

// name gives each letter a run of its own where LibreOffice might take them together for a keyword.
func (m omml) name(text string) {
	const keywords = " in to or ln le ge lt gt ni re im wp abs and bar cos cot def div dot exp hat hex int lim log neg neq red rgb sim sin sub sum sup tan vec "
	if len(text) <= len("abs") && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }) &&
		(len(text) == 1 || !strings.Contains(keywords, " "+strings.ToLower(text)+" ")) {
		m.variable(text)
		return
	}
	for i, r := range text {
		if unicode.IsLetter(r) {
			m.variable(text[i : i+utf8.RuneLen(r)])
		} else {
			m.literal(string(r))
		}
	}
}

// variable is a run that follows the rules of mathematics: italic letters, spaced signs.
func (m omml) variable(text string) {
	m.put("<m:r>")
	if m.bold {
		m.put(`<m:rPr><m:sty m:val="bi"/></m:rPr>`)
	}
	m.put("<w:rPr>", mathFont, "</w:rPr><m:t>")
	m.escaped(text)
	m.put("</m:t></m:r>")
}

// literal is a run of upright text, which no program interprets.
func (m omml) literal(text string) {
	m.put("<m:r><m:rPr><m:nor/></m:rPr><w:rPr>", mathFont)
	m.flag("w:b", m.bold)
	m.put(`</w:rPr><m:t xml:space="preserve">`)
	// LibreOffice puts the text between straight quotes, unescaped.
	m.escaped(strings.ReplaceAll(strings.ReplaceAll(text, `"`, "”"), `\`, "∖"))
	m.put("</m:t></m:r>")
}

func (m omml) root(radicand, degree notation.Node) {
	if degree.IsEmpty() {
		m.put(`<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>`)
	} else {
		m.put("<m:rad>")
		m.argument("m:deg", degree)
	}
	m.argument("m:e", radicand)
	m.put("</m:rad>")
}

func (m omml) script(base, sub, sup notation.Node) {
	element := "m:sSubSup"
	if sup.IsEmpty() {
		element = "m:sSub"
	} else if sub.IsEmpty() {
		element = "m:sSup"
	}
	m.put("<", element, ">")
	m.argument("m:e", base)
	if element != "m:sSup" {
		m.argument("m:sub", sub)
	}
	if element != "m:sSub" {
		m.argument("m:sup", sup)
	}
	m.put("</", element, ">")
}

func (m omml) fence(pair string, inside notation.Node) {
	// LibreOffice draws a stretching bracket as a hairline, so those that need not stretch are plain.
	if (pair == "()" || pair == "[]") && !isTall(inside) {
		m.variable(pair[:1])
		m.whole(inside)
		m.variable(pair[1:])
		return
	}
	m.put("<m:d>")
	if pair != "()" {
		_, size := utf8.DecodeRuneInString(pair)
		m.put(`<m:dPr><m:begChr m:val="`)
		m.escaped(strings.TrimSpace(pair[:size]))
		m.put(`"/><m:endChr m:val="`)
		m.escaped(strings.TrimSpace(pair[size:]))
		m.put(`"/></m:dPr>`)
	}
	m.argument("m:e", inside)
	m.put("</m:d>")
}

func isTall(n notation.Node) bool {
	return n.Kind == notation.Fraction || n.Kind == notation.Root || n.Kind == notation.Large || n.Kind == notation.Grid ||
		slices.ContainsFunc(n.Kids, isTall)
}

func (m omml) accent(mark string, base notation.Node) {
	if mark == notation.Bar && utf8.RuneCountInString(base.Text) != 1 {
		m.put(`<m:bar><m:barPr><m:pos m:val="top"/></m:barPr>`)
		m.argument("m:e", base)
		m.put("</m:bar>")
		return
	}
	// The plain text of an accent on nothing is its combining character.
	combining := notation.Node{Kind: notation.Accent, Text: mark, Kids: make([]notation.Node, 1)}.String()
	m.put(`<m:acc><m:accPr><m:chr m:val="`, strings.Replace(combining, "\u0304", "\u0305", 1), `"/></m:accPr>`)
	m.argument("m:e", base)
	m.put("</m:acc>")
}

func (m omml) large(n notation.Node) {
	limits := "subSup"
	if n.Text == "∑" || n.Text == "∏" {
		limits = "undOvr"
	}
	m.put(`<m:nary><m:naryPr><m:chr m:val="`, n.Text, `"/><m:limLoc m:val="`, limits, `"/>`)
	scripts := []string{"m:sub", "m:sup"}
	for i, element := range scripts {
		if n.Kids[i].IsEmpty() {
			m.value(element+"Hide", "1")
		}
	}
	m.put("</m:naryPr>")
	for i, element := range scripts {
		if n.Kids[i].IsEmpty() {
			m.flag(element, true)
		} else {
			m.argument(element, n.Kids[i])
		}
	}
	m.argument("m:e", n.Kids[2])
	m.put("</m:nary>")
}

func (m omml) matrix(grid notation.Node) {
	if len(grid.Kids) == 0 || grid.Text == "" {
		m.literal(nothing)
		return
	}
	m.put("<m:m><m:mPr>")
	if grid.Text == "rl" {
		// The two halves of an aligned equation meet with no gap of their own.
		m.put(`<m:cGpRule m:val="3"/><m:cGp m:val="0"/>`)
	}
	m.put("<m:mcs>")
	for _, letter := range grid.Text {
		m.put(`<m:mc><m:mcPr><m:count m:val="1"/><m:mcJc m:val="`, alignment(doc.Align(max(strings.IndexRune("lcr", letter), 0))), `"/></m:mcPr></m:mc>`)
	}
	m.put("</m:mcs></m:mPr>")
	for _, line := range grid.Kids {
		m.put("<m:mr>")
		for _, cell := range line.Kids {
			m.argument("m:e", cell)
		}
		m.put("</m:mr>")
	}
	m.put("</m:m>")
}
