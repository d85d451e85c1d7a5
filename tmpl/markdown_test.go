package tmpl_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/tmpl"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>`

func TestText(t *testing.T) {
	data := "```calc @hide\nL = 6 m\nname = \"*B1* <b>\"\nt = table(\"bars.csv\")\n```\n"
	for text, want := range map[string]string{
		"Span {{ L }}, or {{ L -> mm }}; {{= L }}; {{ name }}.":                             "Span 6 m, or 6000 mm; L = 6 m; *B1* <b>.\n",
		"# Title\n## Span {{ L }}":                                                          "# 1 Span 6 m\n",
		"| a | b |\n|-|-|\n| {{ g = 2 kPa }} | $|x|$ |\n| {{ 2*g }} |":                      "\na | b\n2 kPa | |x|\n4 kPa |\n",
		"It {{ if L > 7 m }}is long{{ else if L > 5 m }}is **fine**{{ else }}no{{ end }}.":  "It is fine.\n",
		"{{ if(L > 7 m, \"long\", \"short\") }}{{ if (L > 1 m) }}!{{ end }}":                "short!\n",
		"| c |\n|-|\n{{ for r in t }}\n| {{ r.class }} |\n{{ end }}\n| end |":               "\nc\nA240\nA400\nA500\nend\n",
		"{{ if L > 7 m }}\n```calc\ny = 1\n```\n{{ else }}\n```calc\ny = 2\n```\n{{ end }}": "y = 2\n",
		"- item\n\n  ```calc\n  y = 2*L\n  ```\n> ```calc\n> z = (1 +\n>  2)\n> ```":        "item\ny = 2·L = 2·6 m = 12 m\nz = 1 + 2 = 3\n",
		"`{{ L }}` and \\{{ L }} and \\$x$\n```text\n{{ L }} $x$\n```":                      "{{ L }} and {{ L }} and $x$\ncode: {{ L }} $x$\n",
		"a<!-- {{ no }} -->b\n\n<!--\n\n```calc\nno\n```\n-->\nc":                           "ab\nc\n",
		"<script>x</script> <b>y</b> H<sub>2</sub>O<br>&amp;lt; &#42;a&#42;":                "<script>x</script> <b>y</b> H2O &lt; *a*\n",
		"$$\na\n- b \\label{e}\n$$\nSee {{ ref e }}.":                                       "equation: a − b 1\nSee (1).\n",
		"So $$a = b$$ here.": "So\nequation: a = b\nhere.\n",
		"{{ ref x }}\n\n{{ caption \"Of $g$\" @label(x) }}\n| a |\n|-|\n| 1 |":  "Table 1\nTable 1 Of g\na\n1\n",
		"```calc\ny = L/2 @label(half) # see {{ ref half }}\n```":               "see (1) y = L/2 = (6 m)/2 = 3 m 1\n",
		"![A *plan*](img/a%20b.svg)":                                            "figure: Figure 1 A plan\n",
		"## 1. Data\n## 2. Loads":                                               "*doc.Contents\n# 1. Data\n# 2. Loads\n",
		"## A\n{{ contents }}\n#### B\n```calc\ncheck true\n```\n{{ summary }}": "# 1 A\n*doc.Contents\n## 1.1 B\ncheck: true yes ::\n*doc.Summary\n",
	} {
		if got := printed(build(t, data+text, "bars.csv", bars, "img/a b.svg", svg)); got != want {
			t.Errorf("%s\nprints %q\nwant   %q", text, got, want)
		}
	}
}

func TestUnsafeLinksKeepOnlyTheirWords(t *testing.T) {
	d := build(t, "[a](javascript:x) [b](JaVaScRiPt&#58;x) [c](java&#9;script:x) <vbscript:x> [d](//host/x) [e](file:///x) [ok](https://example.com/a:b) [ok](#top)")
	for _, inline := range d.Blocks[0].(*doc.Paragraph).Text {
		if link, isLink := inline.(doc.Link); isLink && doc.PlainText(link.Text) != "ok" {
			t.Errorf("%q is a link", link.Target)
		}
	}
	contains(t, printed(d), "a b c vbscript:x d e ok ok")
}

func TestFootnotesRunOnThroughIncludes(t *testing.T) {
	d := build(t, "One[^a]\n\n{{ include \"p.md\" }}\n\nThree[^b]\n\n[^b]: third {{ 1 + 2 }}\n[^a]: first\n", "p.md", "Two[^a]\n\n[^a]: second\n")
	var notes []string
	for _, note := range d.Footnotes {
		notes = append(notes, printed(&doc.Document{Blocks: note}))
	}
	if got := strings.Join(notes, ""); got != "first\nsecond\nthird 3\n" {
		t.Errorf("the footnotes are %q", got)
	}
}

func TestSettings(t *testing.T) {
	files := fstest.MapFS{
		"calcsheet.yaml":   {Data: []byte("project: Depot\ndigits: 3\nlang: uk\nsymbols: {phi: '\\varnothing'}\n")},
		"a/calcsheet.yaml": {Data: []byte("lang: ru\nunits: [cm, tf]\npaper: letter\n")},
		"a/sheet.md": {Data: []byte("\n---\ntitle: B1\nrevision: 1.10\njob: 007\ndate: 2026-01-05\nsite: North\n---\n{{ meta.site }} {{ meta.project }}\n" +
			block("phi = 1 m ; y = phi*phi/3"))},
	}
	sheet, err := tmpl.Load(files, "a/sheet.md")
	if err != nil {
		t.Fatal(err)
	}
	want := doc.Meta{Title: "B1", Project: "Depot", Job: "007", Revision: "1.10", Date: "2026-01-05", Lang: notation.Russian, Paper: doc.Letter}
	d, err := sheet.Document(tmpl.Options{})
	if err != nil || d.Meta != want {
		t.Fatalf("got %+v (%v), want %+v", sheet.Meta(), err, want)
	}
	contains(t, printed(d), "North Depot\n∅ = 1 м\n", "= 3333 см²")
}

func TestTheFingerprintFollowsTheContent(t *testing.T) {
	sheet := `{{ include "p.md" }}` + "\n![](a.svg)\n" + block(`t = table("bars.csv")`)
	of := func(sheet, part, table, picture string) string {
		return build(t, sheet, "p.md", part, "bars.csv", table, "a.svg", picture).Fingerprint
	}
	first := of(sheet, "x", bars, svg)
	for what, other := range map[string]string{
		"sheet": of(sheet+"x", "x", bars, svg), "include": of(sheet, "y", bars, svg),
		"table": of(sheet, "x", bars+"B,1,1,\n", svg), "picture": of(sheet, "x", bars, svg+" "),
	} {
		if other == first {
			t.Errorf("a change in the %s keeps the fingerprint", what)
		}
	}
	windows := strings.NewReplacer("\n", "\r\n")
	if of("\ufeff"+windows.Replace(sheet), "x", windows.Replace(bars), svg) != first {
		t.Error("line ends and a byte-order mark change the fingerprint")
	}
}

func TestAWorksheetShowsNothingThatDependsOnTheAnswer(t *testing.T) {
	files := project(block("L = 6 m ; hidden = 777 @hide ; M = L*37 -> m # moment {{ L*37 }} ; if M > 300 m # big\nk = 2\nelse # small\nk = 3*M\nend ; "+
		`t = table("bars.csv") ; t.x = t.d*37 ; show t ; check M <= 250 m # Bending ; expect M = 222 m`)+
		"It {{ if M <= 250 m }}passes{{ else }}fails{{ end }} at {{ M }}, {{ L*37 }}, {{ k }}, {{ L }}.\n{{ solution }}\nSecret.\n{{ end }}\n", "bars.csv", bars)
	for _, output := range []calc.Output{calc.Worksheet, calc.BareWorksheet} {
		options := set("L=6 m")
		options.Output = output
		d := buildWith(t, files, options)
		options.Overrides[0].Value = "9 m"
		if a, b := printed(d), printed(buildWith(t, files, options)); strings.ReplaceAll(a, "6 m", "9 m") != b {
			t.Errorf("other data change more than the data:\n%s\n%s", a, b)
		}
		contains(t, printed(d), "It ______ at ______, ______, ______, 6 m.", "A240 | 10 | 210 | plain | ______")
		lacks(t, printed(d), "222", "777", "370", "Secret", "passes", "Summary", "Comparison")
		if len(d.Values) != 1 || d.Checks[0].Utilisation != nil {
			t.Errorf("values %+v, check %+v", d.Values, d.Checks[0])
		}
		if output == calc.BareWorksheet {
			lacks(t, printed(d), "37", "≤", "big")
		} else {
			contains(t, printed(d), "M = L·37 = ______ = ______ m\nif: big M > 300 m ::\nk = 2\nelse small ::\nk = 3·M = ______ = ______\nend ::")
		}
	}
	contains(t, printed(buildWith(t, files, set())), "Secret.")
}

func TestAnswersFollowThrough(t *testing.T) {
	sheet, err := tmpl.Load(project(block("a = 2 m ; b = 3*a ; c = b + 1 m")), "sheet.md")
	if err != nil {
		t.Fatal(err)
	}
	result, err := sheet.Program().Run(calc.Options{Answers: set("b=500 cm").Overrides})
	b, _ := result.Value("b")
	if c, _ := result.Value("c"); err != nil || b.SI[0] != 6 || c.SI[0] != 6 {
		t.Errorf("b = %v and c = %v (%v), want 6 m and 5 m + 1 m", b.SI, c.SI, err)
	}
}
