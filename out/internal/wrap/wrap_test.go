package wrap

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/calc/notation"
)

func parse(t *testing.T, tex string) notation.Node {
	t.Helper()
	n, err := notation.ParseTeX(tex, notation.English)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestBreaksAtRelationsThenSums(t *testing.T) {
	for _, test := range []struct {
		tex   string
		width float64
		lang  notation.Lang
		want  string
	}{
		{`y = a + b = 1000 + 2000 = 3000`, 30, notation.English, "y = a + b = 1000 + 2000 = 3000"},
		{`y = a + b = 1000 + 2000 = 3000`, 12, notation.English, "y = a + b = 1000 + 2000|= 3000"},
		{`y = a + b = 1000 + 2000 = 3000`, 11, notation.Ukrainian, "y = a + b =|= 1000 + 2000 =|= 3000"},
		{`y = a + b + c + d + e = 1 + 2 + 3 + 4 + 5 = 15`, 20, notation.English, "y = a + b + c + d + e|= 1 + 2 + 3 + 4 + 5 = 15"},
		{`y = 1000·2000 - 3000·4000 + 5000·6000`, 15, notation.English, "y = 1000·2000 − 3000·4000|+ 5000·6000"},
		{`y = 10000·20000·30000·40000`, 12, notation.Russian, "y = 10000·20000 ×|× 30000·40000"},
		{`y = (10000 + 20000 + 30000 + 40000)^2`, 15, notation.English, "y = (10000 + 20000 + 30000|+ 40000)²"},
	} {
		var got []string
		for _, line := range Lines(parse(t, test.tex), test.width, test.lang) {
			got = append(got, strings.TrimSpace(line.String()))
		}
		if strings.Join(got, "|") != test.want {
			t.Errorf("%s in %g ems\n got %q\nwant %s", test.tex, test.width, got, test.want)
		}
	}
}

func randomFormula(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "1064.96", `M_{pl,Rd}`}[r.IntN(3)]
	}
	a, b := randomFormula(r, depth-1), randomFormula(r, depth-1)
	return []string{
		a + "+" + b, a + "-" + b, a + "+" + b, "{" + a + "}·(" + b + ")", "(" + a + "+" + b + ")^2",
		`\frac{` + a + "}{" + b + "}", `\sqrt{` + a + "+" + b + "}", `\max(` + a + ";" + b + ")",
	}[r.IntN(8)]
}

// signs lists what a reader meets, in order, with the extent of each fraction, root and power.
func signs(n notation.Node) []string {
	var list []string
	for _, kid := range n.Kids {
		list = append(list, signs(kid)...)
		if n.Kind == notation.Fraction || n.Kind == notation.Root || n.Kind == notation.Script {
			list = append(list, "end")
		}
	}
	switch n.Kind {
	case notation.Fence:
		list = slices.Concat([]string{n.Text[:1]}, list, []string{n.Text[1:]})
	case notation.Fraction, notation.Root:
		list = append([]string{"start"}, list...)
	case notation.Grid, notation.Space:
	default:
		list = append(list, strings.ReplaceAll(n.Text, "×", "·"))
	}
	return slices.DeleteFunc(list, func(s string) bool { return strings.TrimSpace(s) == "" })
}

func TestLinesFitAndLoseNothing(t *testing.T) {
	const width = 36
	r := rand.New(rand.NewPCG(3, 4))
	for range 400 {
		tex := "y=" + randomFormula(r, 5)
		formula := parse(t, tex)
		lines := Lines(formula, width, notation.English)
		for i, line := range lines {
			if used := Width(line) + float64(min(i, 1)*Indent); used > width+1 {
				t.Fatalf("%s: line %d takes %.1f ems: %s", tex, i, used, line)
			}
		}
		if got, want := signs(notation.RowOf(lines...)), signs(formula); !slices.Equal(got, want) {
			t.Fatalf("%s\n got %s\nwant %s", tex, got, want)
		}
	}
}
