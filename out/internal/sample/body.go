package sample

import (
	"strconv"

	n "github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

func (s speller) words(en, uk, ru string) []doc.Inline { return Words(s.Pick(en, uk, ru)) }

func (s speller) remark(en, uk, ru, reference string) doc.Remark {
	return doc.Remark{Description: s.words(en, uk, ru), Reference: reference}
}

// define enters a value in d, and gives its ID and its printed quantity.
func (s speller) define(d *doc.Document, stem, sub, digits, unit string, remark doc.Remark, input bool) (string, n.Node) {
	inSI := map[string]struct {
		factor float64
		syntax string
	}{"mm": {1e-3, "mm"}, "mm2": {1e-6, "mm^2"}, "MPa": {1e6, "MPa"}, "kN·m": {1e3, "kN*m"}}[unit]
	id, quantity := symbolID(stem, sub), s.quantity(digits, unit)
	number, _ := strconv.ParseFloat(digits, 64) // the digits are this package's own
	d.Values = append(d.Values, doc.Value{
		Name: id[len("v-"):], ID: id, Printed: true, Input: input, Description: doc.PlainText(remark.Description), Display: quantity.String(),
		Numbers: []float64{number}, SI: []float64{number * inSI.factor}, Unit: inSI.syntax, Shown: []string{digits},
	})
	return id, quantity
}

func (s speller) addCalculation(d *doc.Document) {
	inputs := &doc.Inputs{}
	input := func(stem, sub, digits, unit string, remark doc.Remark) (symbol, value n.Node) {
		id, value := s.define(d, stem, sub, digits, unit, remark, true)
		inputs.Rows = append(inputs.Rows, doc.Input{ID: id, Remark: remark, Symbol: Name(stem, sub), Value: value})
		return Symbol(stem, sub), value
	}
	b, bV := input("b", "", "300", "mm", s.remark("width", "ширина перерізу", "ширина сечения", ""))
	h, hV := input("h", "0", "450", "mm", s.remark("effective depth", "робоча висота", "рабочая высота", ""))
	as, asV := input("A", "s", "1140", "mm2", s.remark("tension steel", "розтягнута арматура", "растянутая арматура", ""))
	rb, rbV := input("R", "b", "14.5", "MPa", s.remark("design strength of the concrete", "розрахунковий опір бетону", "расчётное сопротивление бетона", "SP 63, Table 6.8"))
	rs, rsV := input("R", "s", "435", "MPa", doc.Remark{})
	m, mV := input("M", "", "180", "kN·m", s.remark("design moment", "розрахунковий момент", "расчётный момент", ""))
	inputs.Rows[1].Description = append(inputs.Rows[1].Description, doc.FootnoteMark(1))
	inputs.Rows[2].Overridden = true
	inputs.Rows[5].Revised = true
	inputs.Rows[5].Origin = []doc.Inline{doc.Text(s.Pick("from ", "з розділу ", "из раздела ")), doc.Link{Target: "#text", Text: Words("3")}}

	depth := s.remark("depth of the compression zone", "висота стиснутої зони", "высота сжатой зоны", "SP 63, 8.1.9")
	xID, xV := s.define(d, "x", "", "114", "mm", depth, false)
	moment := s.remark("ultimate moment", "граничний момент", "предельный момент", "")
	ultID, ultV := s.define(d, "M", "ult", "194.9", "kN·m", moment, false)
	x, ult, two := Symbol("x", ""), Symbol("M", "ult"), s.number("2")
	fact := func(left n.Node, relation string, right n.Node) []n.Line {
		return []n.Line{{{Role: n.Numbers, Math: left}, {Relation: relation, Role: n.Numbers, Math: right}}}
	}
	reduced := fact(mV, ">", Join("·", s.number("0.85"), ultV))[0]
	reduced = append(reduced, n.Stage{Relation: "=", Role: n.Result, Math: s.quantity("165.7", "kN·m")})
	d.Checks = []*doc.Check{
		{ID: "check-1", Remark: s.remark("Bending strength", "Міцність при згині", "Прочность при изгибе", "SP 63, 8.1.8"), OK: true,
			Test: doc.Test{Formula: Join("≤", m, ult), Facts: fact(mV, "≤", ultV)}, Utilisation: &doc.Utilisation{Ratio: 0.9236, Shown: s.number("0.924").Text}},
		{ID: "check-2", Remark: s.remark("Strength with a reserve", "Міцність із запасом", "Прочность с запасом", ""), Revised: true,
			Test:        doc.Test{Formula: Join("≤", m, Join("·", s.number("0.85"), ult)), Facts: []n.Line{reduced}},
			Utilisation: &doc.Utilisation{Ratio: 1.0866, Shown: s.number("1.09").Text},
			Warning:     s.Pick("The demand is a magnitude.", "Зусилля взято за модулем.", "Усилие взято по модулю.")},
		{Remark: s.remark("Least width", "Найменша ширина", "Наименьшая ширина", ""), OK: true, Test: doc.Test{Formula: Join(">", b, s.number("0"))}},
	}
	d.Expectations = []doc.Expectation{
		{Name: "M_ult", Symbol: ult, Published: s.quantity("195", "kN·m"), Computed: ultV, Difference: "+" + s.number("0.06").Text + " %", OK: true, Unit: "kN*m", PublishedValue: 195, ComputedValue: 194.8887},
		{Name: "x", Remark: s.remark("two digits change places", "переставлено цифри", "переставлены цифры", ""), Symbol: x, Published: s.quantity("141", "mm"), Computed: xV,
			Difference: "+24 %", Erratum: true, OK: true, Unit: "mm", PublishedValue: 141, ComputedValue: 114},
	}
	d.Blocks = append(d.Blocks,
		&doc.Heading{Level: 1, Number: "1", ID: "data", Text: s.words("Data", "Вихідні дані", "Исходные данные")}, inputs,
		&doc.Heading{Level: 1, Number: "2", ID: "bending", Text: s.words("Bending", "Згин", "Изгиб")},
		&doc.Condition{Kind: doc.Requirement, Remark: s.remark("the section is a beam", "переріз є балковим", "сечение балочное", ""), Test: doc.Test{Formula: Join("≥", h, b), Facts: fact(hV, "≥", bV)}},
		&doc.Step{ID: xID, Remark: depth, Number: "1", Lines: []n.Line{Chain(Name("x", ""), Over(Join("·", rs, as), Join("·", rb, b)), Over(Join("·", rsV, asV), Join("·", rbV, bV)), xV)}},
		&doc.Condition{Kind: doc.DoesNotHold, Test: doc.Test{Formula: Join(">", x, h), Facts: fact(xV, "≤", hV)}},
		&doc.Condition{Kind: doc.Holds, Remark: s.remark("the steel yields", "арматура тече", "арматура течёт", "SP 63, 8.1.6"), Test: doc.Test{Formula: Join("<", x, b), Facts: fact(xV, "<", bV)}},
		&doc.Step{ID: ultID, Remark: moment, Revised: true, Note: s.words("Compression steel is left out.", "Стиснуту арматуру не враховано.", "Сжатая арматура не учтена."),
			Lines: []n.Line{Chain(Name("M", "ult"), Join("·", rb, b, x, round(Join("−", h, Over(x, two)))), Join("·", rbV, bV, xV, round(Join("−", hV, Over(xV, two)))), ultV)}},
		&doc.Heading{Level: 2, Number: "2.1", ID: "перевірки", Text: s.words("Checks", "Перевірки", "Проверки")}, d.Checks[0], d.Checks[1],
	)
}

func (s speller) addProse(d *doc.Document) {
	styled := func(style doc.Style, text string) doc.Inline { return doc.Styled{Style: style, Text: Words(text)} }
	item := func(text string) []doc.Block { return []doc.Block{&doc.Paragraph{Text: Words(text)}} }
	value := func(digits string) doc.Cell { return doc.Cell{doc.Math{Node: s.number(digits)}} }
	d.Blocks = append(d.Blocks,
		&doc.PageBreak{},
		&doc.Heading{Level: 1, Number: "3", ID: "text", Text: append(s.words("Text about ", "Текст про ", "Текст про "), doc.Math{Node: Symbol("M", "ult")})},
		&doc.Paragraph{Text: []doc.Inline{
			doc.Text(s.Pick("The section carries ", "Переріз витримує ", "Сечение выдерживает ")), doc.Math{ID: "v-carried", Node: s.quantity("194.9", "kN·m")}, doc.Text(": "),
			styled(doc.Emphasis, "emphasis"), doc.Text(", "), styled(doc.Strong, "strong"), doc.Text(", "), styled(doc.Struck, "struck"), doc.Text(", H"),
			styled(doc.Subscript, "2"), doc.Text("O, m"), styled(doc.Superscript, "3"), doc.Text(", "), doc.CodeSpan("M_ult"), doc.Text(", "),
			doc.Link{Target: "https://example.com/?a=1&b=2", Title: "Example", Text: Words("link")}, doc.Text("."), doc.LineBreak{},
			doc.Image{Picture: PNG(), Alternative: "bar"}, doc.Text(" It costs $5 to $10."),
		}},
		&doc.Paragraph{Text: Words(Hostile)},
		&doc.List{Tight: true, Items: [][]doc.Block{item("first"), append(item("second"), &doc.List{Ordered: true, Start: 3, Items: [][]doc.Block{item("third"), item("fourth")}})}},
		&doc.Quote{Blocks: item(s.Pick("A note.", "Примітка.", "Примечание."))},
		&doc.Code{Language: "text", Text: "if a < b {\n\treturn\n}\n"}, &doc.Rule{},
		&doc.Table{ID: "loads", Revised: true, Caption: doc.Caption{Label: s.Pick("Table 1", "Таблиця 1", "Таблица 1"), Text: s.words("Loads", "Навантаження", "Нагрузки"), Reference: "EN 1991-1-1"},
			Columns: []doc.Align{doc.Left, doc.Centre, doc.Right},
			Header:  []doc.Cell{s.words("Layer", "Шар", "Слой"), {doc.Math{Node: Name("γ", "f")}}, s.words("Load, kPa", "Навантаження, кПа", "Нагрузка, кПа")},
			Rows:    [][]doc.Cell{{s.words("Slab", "Плита", "Плита"), value("1.35"), value("2.62")}, {s.words("Screed", "Стяжка", "Стяжка"), nil, value("10.75")}}},
		&doc.Figure{ID: "picture", Caption: doc.Caption{Label: s.Pick("Figure 1", "Рисунок 1", "Рисунок 1"), Text: s.words("A picture", "Зображення", "Изображение")}, Picture: PNG()},
		&doc.Figure{Picture: SVG()},
	)
}
