package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/calcsheet/calcsheet/calc/suggest"
)

// maxTeXColumns keeps the padding of short lines in proportion to the source.
const maxTeXColumns = 64

// texEnvironment is a grid whose columns repeat the alignments in pattern.
type texEnvironment struct{ name, pattern, pair string }

func texEnvironments() []texEnvironment {
	return []texEnvironment{
		{"aligned", "rl", ""}, {"align", "rl", ""}, {"split", "rl", ""},
		{"gathered", "c", ""}, {"gather", "c", ""}, {"equation", "c", ""},
		{"cases", "l", "{ "}, {"dcases", "l", "{ "}, {"rcases", "l", " }"},
		{"matrix", "c", ""}, {"smallmatrix", "c", ""}, {"pmatrix", "c", "()"}, {"bmatrix", "c", "[]"},
		{"Bmatrix", "c", "{}"}, {"vmatrix", "c", "||"}, {"Vmatrix", "c", "‖‖"},
		{"array", "", ""},
	}
}

func (p *texParser) environment(start int) Node {
	name := p.text(start).Text
	known := texEnvironments()
	at := slices.IndexFunc(known, func(e texEnvironment) bool { return e.name == strings.TrimSuffix(name, "*") })
	if at < 0 {
		return p.unknownEnvironment(name, start)
	}
	environment := known[at]
	if environment.pattern == "" {
		environment.pattern = strings.NewReplacer("|", "", " ", "").Replace(p.text(start).Text)
		if environment.pattern == "" || strings.Trim(environment.pattern, "lcr") != "" {
			return p.fail(start, "the columns of an array are l, c or r", `write \begin{array}{lcr}`)
		}
	}
	lines := p.lines(environment.pattern == "rl")
	p.peek()
	end := p.pos
	p.expect(`\end`, start)
	if closed := p.text(end).Text; closed != name {
		return p.fail(end, fmt.Sprintf(`\begin{%s} is closed by \end{%s}`, name, closed), "")
	}
	if environment.pair == "" {
		return texGrid(lines, environment.pattern)
	}
	return Fenced(environment.pair, texGrid(lines, environment.pattern))
}

func (p *texParser) unknownEnvironment(name string, start int) Node {
	var names []string
	for _, environment := range texEnvironments() {
		names = append(names, environment.name)
	}
	hint := "use aligned, cases, array or a matrix"
	if near := suggest.Closest(name, names); near != "" {
		hint = "did you mean " + near + "?"
	}
	return p.fail(start, fmt.Sprintf("unknown TeX environment %q", name), hint)
}

// lines reads cells divided by & and \\. In aligned lines every second cell continues the one before.
func (p *texParser) lines(aligned bool) []Node {
	var lines, cells []Node
	for {
		cells = append(cells, p.row(aligned && len(cells)%2 == 1))
		if p.peek() == "&" && len(cells) == maxTeXColumns {
			p.fail(p.pos, fmt.Sprintf("a line has more than %d columns", maxTeXColumns), "")
		}
		if p.accept("&") {
			continue
		}
		if len(lines) == 0 || len(cells) > 1 || !cells[0].IsEmpty() {
			lines = append(lines, Node{Kids: cells})
		}
		cells = nil
		if !p.accept(`\\`) {
			return lines
		}
		p.skipLineGap()
	}
}

// skipLineGap passes over the extra space in \\[2mm].
func (p *texParser) skipLineGap() {
	rest, ok := strings.CutPrefix(p.src[p.pos:], "[")
	if !ok {
		return
	}
	rest = strings.TrimLeft(rest, "-0123456789. ")
	for unit := range strings.FieldsSeq("pt] mm] cm] em] ex]") {
		if strings.HasPrefix(rest, unit) {
			p.pos = len(p.src) - len(rest) + len(unit)
		}
	}
}

func texWidth(lines []Node) int {
	width := 0
	for _, line := range lines {
		width = max(width, len(line.Kids))
	}
	return width
}

func texGrid(lines []Node, pattern string) Node {
	width := texWidth(lines)
	for i, line := range lines {
		lines[i].Kids = slices.Concat(line.Kids, make([]Node, width-len(line.Kids)))
	}
	return Node{Kind: Grid, Text: strings.Repeat(pattern, width/len(pattern)+1)[:width], Kids: lines}
}
