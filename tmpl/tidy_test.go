package tmpl_test

import (
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/calcsheet/calcsheet/sheets"
	"github.com/calcsheet/calcsheet/tmpl"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

func tidied(t testing.TB, sheet string) string {
	t.Helper()
	_, once, err := tmpl.Tidy(project(sheet), "sheet.md")
	if err != nil {
		t.Fatal(err)
	}
	if _, twice, err := tmpl.Tidy(project(string(once)), "sheet.md"); err != nil || string(twice) != string(once) {
		t.Fatalf("tidying again changes\n%s\nto\n%s (%v)", once, twice, err)
	}
	return string(once)
}

func TestTidyLaysOutBlocks(t *testing.T) {
	for typed, want := range map[string]string{
		"b=300mm #width\nh_0   =  450 mm@range( 0,1 m )# depth  \n\n# text\nx = 30° // private": "b = 300 mm                    #width\nh_0 = 450 mm  @range(0, 1 m)  # depth\n\n# text\nx = 30°  // private",
		"y=-a*( b+-c ) / 2 ^ 2->kN*m using  N,mm":                                               "y = -a*(b + -c)/2^2 -> kN*m using N, mm",
		"v = 9 m / s\nw = 9 m/s * 2\nu = 5 kN * m / (m * s)\nz = 2 m ^ 2":                       "v = 9 m / s\nw = 9 m/s*2\nu = 5 kN * m/(m*s)\nz = 2 m ^ 2",
		"if a<=b\nx=if(a>1,t [\"A\"].R,max(1,2))\n    else if (a)>b\n# why\n   end":             "",
		"if a<=b\nx=if(a>1,t[\"A\"].R,max(1,2))\n    else if (a)>b\n# why\n   end":              "if a <= b\n  x = if(a > 1, t[\"A\"].R, max(1, 2))\nelse if (a) > b\n  # why\nend",
		"y = max(a , # first\n        b)+\n    c":                                               "y = max(a,  # first\n        b) +\n    c",
		"check -a<=[1,-2] m\nfor i in [1,2]\nshow i as \"a  b\"\nend":                           "check -a <= [1, -2] m\nfor i in [1, 2]\n  show i as \"a  b\"\nend",
	} {
		if want == "" {
			if _, _, err := tmpl.Tidy(project(block(typed)), "sheet.md"); err == nil {
				t.Errorf("%s has a syntax error, but was tidied", typed)
			}
		} else if got := tidied(t, block(typed)); got != block(want) {
			t.Errorf("%s\nis tidied to\n%swant\n%s", typed, got, want)
		}
	}
}

func TestTidyKeepsAllElse(t *testing.T) {
	const before = "\ufeff---\r\ntitle:  X\r\n---\r\nText  {{a}} \r\n```text\r\na=1\r\n```\r\n> ```calc\r\n>   a=1\r\n>\r\n> ```\r\n- item\r\n\r\n  ```calc\r\n  b=2\n  ```"
	if got, want := tidied(t, before), strings.NewReplacer(">   a=1", "> a = 1", "b=2", "b = 2").Replace(before); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	const windows1251 = "\xd8\xe8\xf0\xe8\xed\xe0 \xe1\xe0\xeb\xea\xe8\r\n```calc\r\nb=300 \xec\xec\r\n```\r\n"
	if got, want := tidied(t, windows1251), strings.Replace(windows1251, "b=", "b = ", 1); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTidyChangesNoReport(t *testing.T) {
	randomSheets(t, func(g *generator, y formula, _ *doc.Document, front string) {
		sheet := front + block(g.definitions(true)+" ; y = "+y.text)
		if before, after := printed(build(t, sheet)), printed(build(t, tidied(t, sheet))); before != after {
			t.Errorf("tidying changes\n%sto\n%s", before, after)
		}
	})
	names, _ := fs.Glob(sheets.FS, "*.md")
	for _, name := range names {
		text, _ := fs.ReadFile(sheets.FS, name)
		after := fstest.MapFS{"sheet.md": {Data: []byte(tidied(t, string(text)))}}
		if printed(build(t, string(text))) != printed(buildWith(t, after, tmpl.Options{})) {
			t.Errorf("tidying changes the report of %s", name)
		}
	}
}
