// Package sample builds documents for the tests of the writers.
package sample

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"strconv"

	n "github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// Hostile is text that means something to HTML, CSS, XML, Markdown and TeX. It must come out as text.
const Hostile = `</style></title><script>alert("x")</script><img src=x onerror='y'> &amp; ]]> --> *a* _b_ [c](d) | $e$ \f{g} %h ^~ #i ` + "`j`"

// Words makes a line of plain text.
func Words(text string) []doc.Inline { return []doc.Inline{doc.Text(text)} }

// Document is a short report with every kind of block, inline and notation. One of its checks fails.
func Document(lang n.Lang) *doc.Document {
	s := speller{lang}
	d := &doc.Document{
		Meta: doc.Meta{
			Title:   s.Pick("Beam B1", "Балка Б1", "Балка Б1"),
			Project: s.Pick("Warehouse extension", "Прибудова до складу", "Пристройка к складу"),
			Job:     "007", Client: s.Pick("Client 1", "Замовник 1", "Заказчик 1"),
			Author: "A", Checker: "B", Approver: "C", Revision: "1.10", Date: "2026-03-01",
			Lang: lang, Logo: PNG(),
		},
		Footnotes: [][]doc.Block{{&doc.Paragraph{Text: Words(s.Pick("Measured to the centre of the bars.", "До центра стрижнів.", "До центра стержней."))}}},
		Version:   "1.2.3", Fingerprint: "3fa9c1d27b40", Since: "v1",
		Blocks: []doc.Block{&doc.Summary{}, &doc.Contents{}},
	}
	s.addCalculation(d)
	s.addProse(d)
	d.Blocks = append(d.Blocks, &doc.Heading{Level: 1, Number: "4", ID: "notation", Text: Words(s.Pick("Notation", "Позначення", "Обозначения"))})
	for i, math := range s.everyKind() {
		number := strconv.Itoa(i + 2)
		d.Blocks = append(d.Blocks, &doc.Equation{ID: "eq-" + number, Number: number, Math: math})
	}
	for i, line := range s.longLines() {
		d.Blocks = append(d.Blocks, &doc.Step{ID: "long-" + strconv.Itoa(i), Lines: []n.Line{line}})
	}
	d.Blocks = append(d.Blocks, &doc.Comparison{})
	return d
}

// Package is Document with a cover, and with its checks drawn from two sheets.
func Package(lang n.Lang) *doc.Document {
	d := Document(lang)
	d.Cover = &doc.Cover{Revisions: []doc.Revision{
		{Revision: "1.0", Date: "2026-01-15", Description: lang.Pick("First issue", "Перший випуск", "Первый выпуск"), Author: "A", Checker: "B"},
		{Revision: "1.10", Date: "2026-03-01", Description: lang.Pick("Moment increased", "Збільшено момент", "Увеличен момент"), Author: "A", Checker: "B"},
	}}
	for i, check := range d.Checks {
		check.Sheet = lang.Pick("Beam B", "Балка Б", "Балка Б") + strconv.Itoa(1+i/2)
	}
	return d
}

// Worksheet is a student's copy, with blanks and open branches. Its check is
// marked as passed at 0.9236, which a writer must not reveal.
func Worksheet(lang n.Lang) *doc.Document {
	s, blank := speller{lang}, n.Node{Kind: n.Blank}
	test := doc.Test{Formula: Join("≤", Name("M", ""), Name("M", "ult"))}
	step := func(id string) *doc.Step {
		return &doc.Step{ID: id, Lines: []n.Line{Chain(Name("x", ""), Over(Name("N", ""), Name("b", "")), blank, blank)}}
	}
	check := &doc.Check{ID: "check-1", Remark: s.remark("Bending strength", "Міцність при згині", "Прочность при изгибе", ""),
		Test: test, OK: true, Utilisation: &doc.Utilisation{Ratio: 0.9236, Shown: s.number("0.9236").Text}}
	return &doc.Document{
		Meta: doc.Meta{Title: s.Pick("Exercise 1", "Задача 1", "Задача 1"), Lang: lang}, Worksheet: true, Checks: []*doc.Check{check},
		Blocks: []doc.Block{
			&doc.Summary{},
			&doc.Condition{Kind: doc.OpenIf, Test: test}, step("x-1"),
			&doc.Condition{Kind: doc.OpenElseIf, Test: test}, step("x-2"),
			&doc.Condition{Kind: doc.OpenElse}, step("x-3"),
			&doc.Condition{Kind: doc.OpenEnd}, check,
		},
	}
}

// Attack is a package with Hostile in every place that holds a user's text.
func Attack() *doc.Document {
	const h = Hostile
	math := n.RowOf(n.Leaf(n.Name, h), n.Leaf(n.Operator, h), n.Leaf(n.Word, h), n.Leaf(n.Text, h), n.Leaf(n.Unit, h), Symbol("x", ""))
	text := []doc.Inline{
		doc.Text(h), doc.CodeSpan(h), doc.Styled{Style: doc.Strong, Text: Words(h)}, doc.Math{Node: math},
		doc.Link{Target: "https://example.com/" + h, Title: h, Text: Words(h)}, doc.Image{Picture: SVG(), Alternative: h},
	}
	remark := doc.Remark{Description: text, Reference: h}
	caption := doc.Caption{Label: h, Text: text, Reference: h}
	test := doc.Test{Formula: math, Facts: []n.Line{{{Math: math}}}}
	check := &doc.Check{ID: "check-1", Remark: remark, Test: test, Sheet: h, Warning: h, Utilisation: &doc.Utilisation{Ratio: 2, Shown: h}}
	return &doc.Document{
		Meta:      doc.Meta{Title: h, Project: h, Job: h, Client: h, Author: h, Checker: h, Approver: h, Revision: h, Date: h, CSS: h, Logo: SVG()},
		Cover:     &doc.Cover{Revisions: []doc.Revision{{Revision: h, Date: h, Description: h, Author: h, Checker: h}}},
		Footnotes: [][]doc.Block{{&doc.Paragraph{Text: text}}},
		Checks:    []*doc.Check{check}, Version: h, Fingerprint: h, Since: h,
		Expectations: []doc.Expectation{{Name: h, Remark: remark, Symbol: math, Published: math, Computed: math, Difference: h, Unit: h}},
		Values:       []doc.Value{{Name: h, ID: "v-x", Printed: true, Description: h, Display: h, Kind: doc.TextValue, Texts: []string{h}}},
		Blocks: []doc.Block{
			&doc.Summary{}, &doc.Contents{},
			&doc.Heading{Level: 1, Number: "1", ID: "one", Text: text},
			&doc.Paragraph{Text: append([]doc.Inline{doc.FootnoteMark(1)}, text...)},
			&doc.Code{Language: h, Text: h + "\n```\n" + h + "\n"},
			&doc.Table{Caption: caption, Columns: []doc.Align{doc.Left}, Header: []doc.Cell{text}, Rows: [][]doc.Cell{{text}}},
			&doc.Figure{Caption: caption, Picture: SVG()},
			&doc.Equation{Number: h, Math: math},
			&doc.Inputs{Rows: []doc.Input{{ID: "v-x", Remark: remark, Symbol: math, Value: math, Origin: text}}},
			&doc.Step{Remark: remark, Lines: test.Facts, Note: text, Number: h},
			&doc.Condition{Remark: remark, Test: test}, check, &doc.Comparison{},
		},
	}
}

// Long is a report of the given number of steps, for benchmarks.
func Long(steps int) *doc.Document {
	s := speller{n.English}
	d := &doc.Document{Meta: doc.Meta{Title: "Long sheet"}}
	for _, name := range []string{"q", "L"} {
		d.Values = append(d.Values, doc.Value{Name: name, ID: symbolID(name, ""), Printed: true, Input: true, Display: "6 m", Numbers: []float64{6}, SI: []float64{6}, Shown: []string{"6"}, Unit: "m"})
		d.Blocks = append(d.Blocks, &doc.Inputs{Rows: []doc.Input{{ID: symbolID(name, ""), Symbol: Name(name, ""), Value: s.quantity("6", "m")}}})
	}
	formula := Over(Join("·", Symbol("q", ""), Power(Symbol("L", ""), 2)), s.number("8"))
	numbers := Over(Join("·", s.quantity("6", "m"), Power(round(s.quantity("6", "m")), 2)), s.number("8"))
	for i := range steps {
		index := strconv.Itoa(i)
		id := symbolID("M", index)
		d.Values = append(d.Values, doc.Value{Name: "M_" + index, ID: id, Printed: true, Display: "27 kN·m", Numbers: []float64{27}, SI: []float64{27e3}, Shown: []string{"27"}, Unit: "kN*m"})
		d.Blocks = append(d.Blocks, &doc.Step{ID: id, Lines: []n.Line{Chain(Name("M", index), formula, numbers, s.quantity("27", "kN·m"))}})
	}
	return d
}

// PNG is a picture of 120 by 40 pixels.
func PNG() *doc.Picture {
	picture := image.NewPaletted(image.Rect(0, 0, 120, 40), color.Palette{color.RGBA{R: 0x1d, G: 0x3f, B: 0x66, A: 0xff}, color.White})
	for x := 10; x < 110; x++ {
		picture.SetColorIndex(x, 20, 1)
	}
	var data bytes.Buffer
	_ = png.Encode(&data, picture) // a buffer takes every write
	return &doc.Picture{MediaType: "image/png", Data: data.Bytes()}
}

// SVG is a picture that holds a script, which must never run.
func SVG() *doc.Picture {
	return &doc.Picture{MediaType: "image/svg+xml", Data: []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="120" height="40">` +
		`<script>document.title="ran"</script><rect x="1" y="1" width="118" height="38" fill="none" stroke="black"/></svg>`)}
}
