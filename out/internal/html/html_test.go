package html_test

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/calc/drawing"
	n "github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/out/internal/html"
	"github.com/calcsheet/calcsheet/out/internal/sample"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

func render(tb testing.TB, d *doc.Document) string {
	tb.Helper()
	page, err := html.Render(d)
	if err != nil {
		tb.Fatal(err)
	}
	return string(page)
}

func body(tb testing.TB, d *doc.Document) string {
	tb.Helper()
	_, body, _ := strings.Cut(render(tb, d), "<body>")
	return body
}

func of(blocks ...doc.Block) *doc.Document {
	return &doc.Document{Meta: doc.Meta{Title: "T"}, Blocks: blocks}
}

func paragraph(text ...doc.Inline) *doc.Document { return of(&doc.Paragraph{Text: text}) }

var tag = regexp.MustCompile(`<[^>]*>`)

func words(markup string) string {
	return strings.Join(strings.Fields(tag.ReplaceAllString(markup, " ")), " ")
}

func TestReportSays(t *testing.T) {
	for lang, phrases := range map[n.Lang][]string{
		n.English: {
			"Project Warehouse extension", "Job no. 007", "Revision 1.10", "changed since v1.",
			"Checks that fail: 1 of 3. Governing check: Strength with a reserve (1.09).",
			"Bending strength SP 63, 8.1.8 0.924 ✓ OK", "1.09 × FAILS", "Least width b &gt; 0 ✓ OK",
			"Contents 1 Data 2 Bending 2.1 Checks", "tension steel overridden", "design moment (from 3 )",
			"Condition x &gt; h 0 does not hold: 114 mm ≤ 450 mm", "Table 1 . Loads",
			"x 141 mm 114 mm +24 % erratum : two digits change places",
			"1 Measured to the centre of the bars.", "calcsheet 1.2.3, fingerprint 3fa9c1d27b40",
		},
		n.Ukrainian: {"Не виконується перевірок: 1 з 3.", "0,924 ✓ виконано", "Зміст", "Порівняння з джерелом"},
		n.Russian:   {"Не выполняется проверок: 1 из 3.", "1,09 × НЕ ВЫПОЛНЕНО", "Содержание", "Таблица 1 – Нагрузки"},
	} {
		text := words(body(t, sample.Document(lang)))
		for _, phrase := range phrases {
			if !strings.Contains(text, phrase) {
				t.Errorf("%s: no %q in\n%s", lang, phrase, text)
			}
		}
	}
}

func TestFailureIsAnnouncedAtTheTop(t *testing.T) {
	for name, c := range map[string]struct {
		d     *doc.Document
		times int
	}{
		"no summary":      {of(), 1},
		"an introduction": {of(&doc.Paragraph{}, &doc.Summary{}), 1},
		"a late summary":  {of(&doc.Heading{Level: 1}, &doc.Summary{}), 2},
	} {
		c.d.Checks = []*doc.Check{{Remark: doc.Remark{Description: sample.Words("hidden")}}}
		if text := words(body(t, c.d)); strings.Count(text, "Checks that fail: 1 of 1.") != c.times {
			t.Errorf("with %s, want the failure %d times: %s", name, c.times, text)
		}
	}
}

func TestCover(t *testing.T) {
	text := words(body(t, sample.Package(n.English)))
	for _, phrase := range []string{"1.0 2026-01-15 First issue A B", "Name Signature Date Prepared by A Checked by B Approved by C", "Beam B2 Least width"} {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in\n%s", phrase, text)
		}
	}
}

func TestWorksheetGivesNothingAway(t *testing.T) {
	d := sample.Worksheet(n.English)
	d.Checks[0].Warning = "The demand is negative."
	d.Values = []doc.Value{{Name: "y", ID: "v-y", Printed: true, Display: "777 mm"}, {Name: "z", ID: "v-z", Printed: true, Input: true, Display: "300 mm"}}
	d.Expectations = []doc.Expectation{{Published: n.Leaf(n.Number, "888")}}
	d.Blocks = append(d.Blocks, &doc.Equation{Math: sample.Join("+", sample.Symbol("y", ""), sample.Symbol("z", ""))}, &doc.Comparison{})
	d.Blocks = append(d.Blocks, &doc.Condition{Kind: doc.Requirement, Test: doc.Test{Formula: sample.Name("x", "")}})
	passing := body(t, d)
	for _, secret := range []string{"0.92", "777", "888", "OK", "pass", "fail", "negative", "gauge", "holds"} {
		if strings.Contains(passing, secret) {
			t.Errorf("the worksheet holds %q", secret)
		}
	}
	if !strings.Contains(passing, `title="z = 300 mm"`) {
		t.Error("the data should keep their hints")
	}
	for _, phrase := range []string{"Case 2. Otherwise, if M ≤ M ult :", "End of cases 1–3.", "Limit of the method: x"} {
		if !strings.Contains(words(passing), phrase) {
			t.Errorf("no %q in %s", phrase, words(passing))
		}
	}
	d.Checks[0].OK = false
	if body(t, d) != passing {
		t.Error("the worksheet depends on the verdict")
	}
}

func TestLinksLeadOnlyToSafePlaces(t *testing.T) {
	for target, want := range map[string]struct{ html, paged bool }{
		"https://example.com/a": {true, true}, "MAILTO:a@example.com": {true, true}, "#data": {true, true},
		"other.html": {true, false}, "../a/b:c.html": {true, false},
		"javascript:alert(1)": {}, "\tJavaScript:alert(1)": {}, "java\nscript:alert(1)": {}, "data:text/html,x": {}, "file:///x": {},
	} {
		d := paragraph(doc.Link{Target: target, Text: sample.Words("there")})
		paged, err := html.RenderPaged(d, func(string) int { return 1 })
		if err != nil {
			t.Fatal(err)
		}
		if inHTML, inPaged := strings.Contains(body(t, d), "<a "), bytes.Contains(paged, []byte("<a ")); inHTML != want.html || inPaged != want.paged {
			t.Errorf("%q is a link: %v in HTML and %v for a PDF, want %+v", target, inHTML, inPaged, want)
		}
	}
}

func TestBrokenTextIsReplaced(t *testing.T) {
	if got := body(t, paragraph(doc.Text("a\x00b\xffc\x1bd é"))); !strings.Contains(got, "<p>a�b�c�d é</p>") {
		t.Error(got)
	}
}

func TestPunctuationStaysWithItsFormula(t *testing.T) {
	x := doc.Math{Node: sample.Name("x", "")}
	got := body(t, paragraph(doc.Text("so ("), x, doc.Text("), ("), x, doc.Text(")"), x, doc.Text(" on")))
	const span = `<span class="math">%s<math><mi>x</mi></math>%s</span>`
	if want := "<p>so " + fmt.Sprintf(span+" "+span+span, "(", "),", "(", ")", "", "") + " on</p>"; !strings.Contains(got, want) {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestOnlyWordsTakeACapital(t *testing.T) {
	for text, want := range map[string]bool{
		"depth of the slab": true, "a rib": true, "area, in all": true, "в опорі": true, "об’єм": true, "self-weight": true,
		"mm of cover": false, "кг на метр": false, "kN": false, "x is small": false, "e = 0": false, "ξ at yield": false, "eps_u reached": false, "Area": false,
	} {
		got := body(t, of(&doc.Step{Remark: doc.Remark{Description: sample.Words(text)}}))
		if strings.Contains(got, "sentence") != want {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestAStandardsNumberIsNotBroken(t *testing.T) {
	got := body(t, paragraph(doc.Text("See (EN 1994-1-1, 7.2) and 1-2 ДБН В.2.6-98, well-made 3-")))
	want := strings.NewReplacer("[", `<span class="unbroken">`, "]", "</span>").Replace("<p>See [(EN 1994-1-1,] 7.2) and [1-2] [ДБН В.2.6-98,] well-made 3-</p>")
	if !strings.Contains(got, want) {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestMathML(t *testing.T) {
	a, b, prime := sample.Name("a", ""), sample.Name("b", ""), n.Leaf(n.Operator, "′")
	for _, c := range []struct {
		math n.Node
		want string
	}{
		{sample.Over(sample.Join("+", a, b), b), `<mfrac><mrow><mi>a</mi><mo>+</mo><mi>b</mi></mrow><mi>b</mi></mfrac>`},
		{sample.Power(n.Fenced("()", a), 2), `<msup><mrow><mo stretchy="false">(</mo><mi>a</mi><mo stretchy="false">)</mo></mrow><mn>2</mn></msup>`},
		{n.Fenced("()", sample.Over(a, b)), `<mrow><mo form="prefix">(</mo><mfrac><mi>a</mi><mi>b</mi></mfrac><mo form="postfix">)</mo></mrow>`},
		{sample.Power(sample.Symbol("h", "ef"), 2), `<msubsup><mi>h</mi><mi>ef</mi><mn>2</mn></msubsup>`},
		{sample.Power(sample.Power(a, 2), 3), `<msup><msup><mi>a</mi><mn>2</mn></msup><mn>3</mn></msup>`},
		{sample.Name("Р", "s"), `<msub><mi class="i">Р</mi><mi mathvariant="normal">s</mi></msub>`},
		{n.Scripted(n.RowOf(a, prime), b, n.Node{}), `<msub><mrow><mi>a</mi><mpadded width="0" lspace="0.06em"><mtext>′</mtext></mpadded></mrow><mi>b</mi></msub>`},
	} {
		if got := body(t, of(&doc.Equation{Math: c.math})); !strings.Contains(got, "<math>"+c.want+"</math>") {
			t.Errorf("%s: got %s\nwant %s", c.math, got, c.want)
		}
	}
}

func TestCyrillicFontsComeOnlyWhenNeeded(t *testing.T) {
	if got := strings.Count(render(t, paragraph(doc.Text("beam"))), "@font-face"); got != 4 {
		t.Errorf("an English page has %d faces, want 4", got)
	}
	if got := strings.Count(render(t, paragraph(doc.Text("ґ"))), "@font-face"); got != 7 {
		t.Errorf("a page with Cyrillic has %d faces, want 7", got)
	}
}

func TestAFigureThatCannotBeDrawnIsAnError(t *testing.T) {
	_, err := html.Render(of(&doc.Figure{Caption: doc.Caption{Label: "Figure 3"}, Drawing: &drawing.Beam{}}))
	if err == nil || !strings.HasPrefix(err.Error(), "Figure 3: ") {
		t.Errorf("got %v", err)
	}
}

func TestSameDocumentSameBytes(t *testing.T) {
	d := sample.Package(n.Ukrainian)
	if first := render(t, d); first != render(t, d) || first != render(t, sample.Package(n.Ukrainian)) {
		t.Error("two runs differ")
	}
}

func BenchmarkRender(b *testing.B) {
	for _, steps := range []int{1, 2000, 20000} {
		b.Run(fmt.Sprint(steps), func(b *testing.B) {
			d := sample.Long(steps)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := html.Render(d); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
