package notation

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"
)

// texOutline spells a tree: names, numbers and operators as they are, the other kinds with a tag.
func texOutline(n Node) string {
	tag := map[Kind]string{
		Word: "w:", Text: "t:", Unit: "u:", Prefix: "p:", Fraction: "frac", Root: "root", Script: "script", Grid: "grid:", Bold: "bold",
	}[n.Kind]
	if n.Kind == Space {
		return map[string]string{ThinSpace: "_", WideSpace: "__"}[n.Text]
	}
	if len(n.Kids) == 0 && n.Kind != Row {
		return tag + n.Text
	}
	var kids []string
	for _, kid := range n.Kids {
		kids = append(kids, texOutline(kid))
	}
	return tag + n.Text + "{" + strings.Join(kids, " ") + "}"
}

var texSamples = []struct {
	lang      Lang
	src, want string
}{
	{English, ``, `{}`},
	{English, `\frac{qL^2}{8}`, `frac{{q script{L {} 2}} 8}`},
	{English, `\frac12`, `frac{1 2}`},
	{English, `M_{pl,Rd} \le \gamma_c`, `{script{M w:pl,Rd {}} ≤ script{γ w:c {}}}`},
	{English, `x_i + x_{n+1}`, `{script{x i {}} + script{x {n + 1} {}}}`},
	{English, `A'_s`, `script{{A ′} w:s {}}`},
	{English, `A_s^\prime`, `script{{A ′} w:s {}}`},
	{English, `\Delta F = \Delta`, `{w:Δ F = Δ}`},
	{English, `y''`, `{y ″}`},
	{English, `-a - (-b)^2`, `{p:− a − script{(){{p:− b}} {} 2}}`},
	{English, `|a - |b|| + P(A|B)`, `{||{{a − ||{b}}} + P (){{A | B}}}`},
	{English, `[0, 1)`, `[){{0 , 1}}`},
	{English, `a) (b`, `{a w:) w:( b}`},
	{English, `\left. \frac a b \right|_0`, `script{ |{frac{a b}} 0 {}}`},
	{English, `\bigl( a \bigr)`, `(){a}`},
	{English, `\sqrt[3]{x} \sqrt2`, `{root{x 3} root{2 {}}}`},
	{English, `2\sin^2 x \cos(y)`, `{2 _ script{w:sin {} 2} _ x _ w:cos (){y}}`},
	{English, `\operatorname{sgn} x`, `{w:sgn _ x}`},
	{English, `\sum\limits_{i=1}^n a_i \cdot b + c`, `{∑{{i = 1} n {script{a i {}} · b}} + c}`},
	{English, `\int_0^L M\,\mathrm dx = 1`, `{∫{0 L {M _ w:d x}} = 1}`},
	{English, `5\ \mathrm{kN/m^2}`, `{5 _ {w:kN / script{w:m {} 2}}}`},
	{English, `{\rm kN} m`, `{w:kN m}`},
	{English, `30^\circ, 5% + 5\%`, `{{30 u:°} , 5 u:% + 5 u:%}`},
	{English, `\text{ if {a} \% kN\cdot m}`, `t: if a % kN·m`},
	{English, `\bar\lambda_{LT} \mathbf{K} \vec F`, `{script{¯{λ} w:LT {}} bold{w:K} →{F}}`},
	{English, `a \not= b ≥ c²`, `{a ≠ b ≥ script{c {} 2}}`},
	{English, `\mathbb{R} \mathcal{A}`, `{w:ℝ w:𝒜}`},
	{English, `1,5 + 1.5 + 1{,}500`, `{1 , 5 + 1.5 + 1,500}`},
	{Ukrainian, `1,5 + 1.5 + 1{,}5, 8.1.9`, `{1,5 + 1,5 + 1,5 , 8.1.9}`},
	{Russian, `Р_{пр} \tg\alpha`, `{script{Р w:пр {}} _ w:tg _ α}`},
	{English, `\begin{cases} 1 & x > 0 \\[2pt] -1 \\ \end{cases}`, `{ {grid:ll{{1 {x > 0}} {{p:− 1} {}}}}`},
	{English, `\begin{aligned} a &= b \\ &+ c \end{aligned}`, `grid:rl{{a {= b}} {{} {+ c}}}`},
	{English, `\begin{array}{l|r} a & b \end{array}`, `grid:lr{{a b}}`},
	{English, `\begin{bmatrix} a \\ b \end{bmatrix}`, `[]{grid:c{{a} {b}}}`},
	{English, `a \\ b`, `grid:c{{a} {b}}`},
}

func TestParseTeX(t *testing.T) {
	for _, sample := range texSamples {
		n, err := ParseTeX(sample.src, sample.lang)
		if got := texOutline(n); err != nil || got != sample.want {
			t.Errorf("%s\n got %s, %v\nwant %s", sample.src, got, err, sample.want)
		}
	}
}

func TestParseTeXErrors(t *testing.T) {
	for _, test := range []struct{ before, from, message, hint string }{
		{`σ + `, `\alpah`, `unknown TeX command \alpah`, `\alpha`},
		{``, `\href{a}{b}`, `unknown TeX command \href`, ``},
		{`a`, `\`, `unknown TeX command`, ``},
		{`a `, `\frac{1}`, `\frac lacks an argument`, `braces`},
		{`\frac`, `{1`, `this { is not closed`, `}`},
		{`a`, `}`, `closes nothing`, ``},
		{`a `, `\left( b`, `\left is not closed`, `\right`},
		{`\left( b `, `\right x`, `\right needs a bracket`, ``},
		{`M_p`, `_R`, `two subscripts`, `braces`},
		{`10`, `^-3`, `one character`, `^{-3}`},
		{`x`, `^0.5`, `one character`, `^{0.5}`},
		{`{a `, `& b}`, `inside a group`, `aligned`},
		{``, `\begin{case} a \end{case}`, `unknown TeX environment`, `cases`},
		{`\begin{cases} a `, `\end{matrix}`, `is closed by`, ``},
		{`\text{a `, `\frac12}`, `cannot stand in the text`, ``},
		{strings.Repeat("{", maxTeXDepth), strings.Repeat("{", 1e5), `nested`, ``},
		{strings.Repeat("(", maxTeXDepth), strings.Repeat("(", 1e5), `nested`, ``},
		{strings.Repeat(`\sum`, 1000), ``, `nested`, ``},
		{strings.Repeat("&", maxTeXColumns-1), `&`, `columns`, ``},
	} {
		_, err := ParseTeX(test.before+test.from, English)
		fault, ok := errors.AsType[*TeXError](err)
		if !ok || fault.Offset != len(test.before) || !strings.Contains(fault.Message, test.message) || !strings.Contains(fault.Hint, test.hint) {
			t.Errorf("%.40s: got %#v, want %q (%q) at %d", test.before+test.from, err, test.message, test.hint, len(test.before))
		}
	}
}

// checkTeXShape holds a tree to what the printers rely on.
func checkTeXShape(t *testing.T, n Node) {
	t.Helper()
	kids := map[Kind]int{Fraction: 2, Root: 2, Script: 3, Fence: 1, Accent: 1, Large: 3, Bold: 1}[n.Kind]
	if n.Kind != Row && n.Kind != Grid && len(n.Kids) != kids || n.Kind == Fence && utf8.RuneCountInString(n.Text) != 2 {
		t.Fatalf("malformed node %s", texOutline(n))
	}
	for _, kid := range n.Kids {
		if n.Kind == Grid && len(kid.Kids) != len(n.Text) {
			t.Fatalf("ragged grid %s", texOutline(n))
		}
		checkTeXShape(t, kid)
	}
}

func FuzzParseTeX(f *testing.F) {
	for _, sample := range texSamples {
		f.Add(sample.src, uint8(sample.lang))
	}
	f.Fuzz(func(t *testing.T, src string, lang uint8) {
		n, err := ParseTeX(src, Lang(lang%3))
		if fault, ok := errors.AsType[*TeXError](err); err != nil && (!ok || fault.Offset < 0 || fault.Offset > len(src)) {
			t.Fatalf("error %#v has no place in the source", err)
		}
		checkTeXShape(t, n)
		if !utf8.ValidString(n.String()) {
			t.Fatalf("%q is not UTF-8", n.String())
		}
	})
}
