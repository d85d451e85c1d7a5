package docx

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/out/internal/compose"
	"github.com/calcsheet/calcsheet/out/internal/sample"
	"github.com/calcsheet/calcsheet/out/internal/testtool"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// meaning spells a formula without its faces, gaps and line breaks.
func meaning(n notation.Node) string {
	var kids []string
	for _, kid := range n.Kids {
		kids = append(kids, meaning(kid))
	}
	switch n.Kind {
	case notation.Row, notation.Symbol, notation.Bold:
		return strings.Join(kids, "")
	case notation.Grid:
		return joinLines(kids)
	case notation.Fraction, notation.Root:
		return map[notation.Kind]string{notation.Fraction: "frac", notation.Root: "root"}[n.Kind] + "«" + kids[0] + "&" + kids[1] + "»"
	case notation.Script:
		if kids[2] == "′" {
			return kids[0] + "′" + meaning(notation.Scripted(notation.Node{}, n.Kids[1], notation.Node{}))
		}
		return kids[0] + "«" + kids[1] + "^" + kids[2] + "»"
	case notation.Large:
		return n.Text + "«" + kids[0] + "^" + kids[1] + "»" + kids[2]
	case notation.Accent:
		return n.Text + "«" + kids[0] + "»"
	case notation.Fence:
		pair := []rune(n.Text)
		return strings.TrimSpace(string(pair[0]) + kids[0] + string(pair[1]))
	case notation.Blank:
		return compose.Blank
	}
	// pandoc has its own names for the two forms of phi.
	return strings.NewReplacer("×", "·", "'", "′", "″", "′′", "ϕ", "φ", functionMark, "").Replace(strings.Join(strings.Fields(n.Text), ""))
}

// joinLines counts once a sign that ends one line and starts the next.
func joinLines(lines []string) string {
	var b strings.Builder
	for _, line := range lines {
		for _, sign := range "=+−·/<>≤≥≠" {
			if strings.HasSuffix(b.String(), string(sign)) {
				line = strings.TrimPrefix(line, string(sign))
			}
		}
		b.WriteString(line)
	}
	return b.String()
}

// formulas lists what a document displays, in order.
func formulas(d *doc.Document) []notation.Node {
	var list []notation.Node
	w := &writer{doc: d, lang: d.Meta.Lang}
	doc.Walk(d.Blocks, func(block doc.Block) {
		if inputs, ok := block.(*doc.Inputs); ok {
			for _, input := range inputs.Rows {
				list = append(list, compose.Definition(input))
			}
		}
		step, _ := w.workingOf(block)
		list = append(list, step.formulas...)
	})
	return list
}

// checkReadBack has pandoc turn each equation into TeX, and looks in that for every formula of d.
func checkReadBack(t *testing.T, d *doc.Document) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "report.docx")
	if err := os.WriteFile(file, write(t, d), 0o600); err != nil {
		t.Fatal(err)
	}
	tree := testtool.Run(t, "pandoc", "--to=json", file)
	var lines []string
	for _, match := range regexp.MustCompile(`"(?:Display|Inline)Math"},("(?:[^"\\]|\\.)*")`).FindAllStringSubmatch(tree, -1) {
		var tex string
		if err := json.Unmarshal([]byte(match[1]), &tex); err != nil {
			t.Fatal(err)
		}
		n, err := notation.ParseTeX(tex, notation.English)
		if err != nil {
			t.Fatalf("%s: %v", tex, err)
		}
		lines = append(lines, meaning(n))
	}
	parts := unpack(t, d)
	if written := len(parts["word/document.xml"].all("m:oMath")) + len(parts["word/footnotes.xml"].all("m:oMath")); len(lines) != written || written == 0 {
		t.Errorf("pandoc read %d of %d equations", len(lines), written)
	}
	rest := joinLines(lines)
	for _, formula := range formulas(d) {
		_, after, found := strings.Cut(rest, meaning(formula))
		if !found {
			t.Fatalf("pandoc did not read\n%s\nbut\n%.400s", meaning(formula), rest)
		}
		rest = after
	}
}

func TestPandocReadsTheCompositeBeamBack(t *testing.T) {
	if testing.Short() {
		t.Skip("pandoc takes a few seconds")
	}
	for _, name := range []string{"ec4-composite-beam", "ec4-composite-beam.uk"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkReadBack(t, sample.Sheet(t, name))
		})
	}
}

func TestPandocReadsEveryEquationBack(t *testing.T) {
	for _, d := range []*doc.Document{sample.Document(notation.English), framed(sample.Package(notation.Ukrainian)), sample.Worksheet(notation.Russian)} {
		checkReadBack(t, d)
	}
}
