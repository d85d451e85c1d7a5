package figure

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/calcsheet/calcsheet/calc/notation"
)

// setter sets notation at one size.
type setter struct {
	size float64
	// script is true in a subscript or a power, where signs have no space round them.
	script bool
}

// words continues the last of words with n, and starts a new one at each space of its prose.
func (s setter) words(n notation.Node, words []text) []text {
	switch n.Kind {
	case notation.Row, notation.Bold:
		for _, kid := range n.Kids {
			words = s.words(kid, words)
		}
	case notation.Text:
		for i, word := range strings.Split(n.Text, " ") {
			if i > 0 {
				words = append(words, text{})
			}
			words[len(words)-1].extend(s.letters(word, upright))
		}
	default:
		words[len(words)-1].extend(s.set(n))
	}
	return words
}

func (s setter) set(n notation.Node) text {
	switch n.Kind {
	case notation.Row, notation.Bold, notation.Symbol:
		var row text
		for _, kid := range n.Kids {
			row.extend(s.set(kid))
		}
		return row
	case notation.Name:
		return s.letters(n.Text, italic)
	case notation.Operator:
		return s.operator(n.Text)
	case notation.Space:
		if n.Text == notation.WideSpace {
			return gap(s.size)
		}
		return gap(0.2 * s.size)
	case notation.Fraction:
		return s.fraction(n.Kids[0], n.Kids[1])
	case notation.Root:
		return s.root(n.Kids[0], n.Kids[1])
	case notation.Script:
		return s.scripted(n.Kids[0], n.Kids[1], n.Kids[2])
	case notation.Fence:
		return s.fence(n.Text, s.set(n.Kids[0]))
	case notation.Accent:
		return s.accent(n.Text, s.set(n.Kids[0]))
	case notation.Large:
		return joined(s.scripts(s.letters(n.Text, upright), n.Kids[0], n.Kids[1]), gap(0.15*s.size), s.set(n.Kids[2]))
	case notation.Grid:
		return s.grid(n)
	case notation.Blank:
		return text{width: 3 * s.size, rules: [][]vec{{{0, 1}, {3 * s.size, 1}}}, descent: 1.5}
	}
	return s.letters(n.Text, upright)
}

// letters sets a string. A run neither starts nor ends with a space, nor
// holds two together, because SVG would drop them.
func (s setter) letters(letters string, f face) text {
	var t text
	var last *glyph
	spaces := 0
	for _, letter := range letters {
		if unicode.IsSpace(letter) {
			spaces++
			continue
		}
		if !unicode.IsGraphic(letter) {
			continue
		}
		g := glyphOf(f, letter)
		t.width += float64(spaces) * glyphOf(upright, ' ').advance * s.size
		switch {
		case last == nil || last.face != g.face || spaces > 1:
			t.runs = append(t.runs, run{face: g.face, size: s.size, at: vec{t.width, 0}})
		case spaces == 1:
			t.runs[len(t.runs)-1].letters += " "
		default:
			t.width += kerning(last, g) * s.size
		}
		r := &t.runs[len(t.runs)-1]
		r.letters += string(letter)
		r.glyphs = append(r.glyphs, setGlyph{g, t.width - r.at.x})
		t.width += g.advance * s.size
		r.width = t.width - r.at.x
		t.ascent, t.descent = max(t.ascent, -g.bounds.min.y*s.size), max(t.descent, g.bounds.max.y*s.size)
		t.overhang = max(0, g.bounds.max.x-g.advance) * s.size
		last, spaces = g, 0
	}
	t.width += float64(spaces) * wordSpace * s.size
	return t
}

func (s setter) operator(sign string) text {
	before, after := 0.25, 0.25
	switch sign {
	case "/", "′", "″", "!":
		before, after = 0, 0
	case "·":
		before, after = 0.03, 0.03
	case ",", ";", ":":
		before = 0
	}
	if s.script {
		before, after = 0, 0
	}
	return joined(gap(before*s.size), s.letters(sign, upright), gap(after*s.size))
}

func (s setter) smaller(by float64) setter { return setter{size: max(s.size*by, 5), script: true} }

// scripted tucks a subscript under a prime, as in A′ₛ.
func (s setter) scripted(base, sub, sup notation.Node) text {
	last := len(base.Kids) - 1
	if base.Kind != notation.Row || last < 1 || base.Kids[last].Text != "′" || !sup.IsEmpty() {
		return s.scripts(s.set(base), sub, sup)
	}
	stem := s.set(notation.RowOf(base.Kids[:last]...))
	t := s.scripts(stem, sub, sup)
	t.put(s.set(base.Kids[last]), vec{stem.width + stem.overhang, 0})
	return t
}

func (s setter) scripts(base text, sub, sup notation.Node) text {
	t, small := base, s.smaller(0.74)
	low, high := small.set(sub), small.set(sup)
	drop, rise := max(0.2*s.size, base.descent-0.1*s.size), max(0.38*s.size, base.ascent-0.4*s.size)
	if !low.isEmpty() && !high.isEmpty() {
		drop = max(drop, low.ascent+high.descent+0.1*s.size-rise)
	}
	if !low.isEmpty() {
		t.put(low, vec{base.width, drop})
	}
	if !high.isEmpty() {
		t.put(high, vec{base.width + base.overhang + 0.03*s.size, -rise})
	}
	t.overhang = 0.04 * s.size
	return t
}

// axis is the height of a fraction bar above the baseline.
func (s setter) axis() float64 { return 0.26 * s.size }

func (s setter) fraction(numerator, denominator notation.Node) text {
	small := s.smaller(0.85)
	top, bottom := small.set(numerator), small.set(denominator)
	width, clearance := max(top.width, bottom.width)+0.3*s.size, 0.16*s.size
	t := text{width: width, rules: [][]vec{{{0.08 * s.size, -s.axis()}, {width - 0.08*s.size, -s.axis()}}}}
	t.put(top, vec{(width - top.width) / 2, -s.axis() - clearance - top.descent})
	t.put(bottom, vec{(width - bottom.width) / 2, -s.axis() + clearance + bottom.ascent})
	return t
}

func (s setter) root(radicand, degree notation.Node) text {
	inside, index := s.set(radicand), s.smaller(0.55).set(degree)
	top, bottom := -max(inside.ascent, 0.5*s.size)-0.15*s.size, inside.descent+0.05*s.size
	start, hook := max(0, index.width-0.3*s.size), bottom-0.4*s.size
	end := start + 0.65*s.size + inside.width + inside.overhang
	t := text{width: end, ascent: -top + thinLine, descent: bottom, rules: [][]vec{{
		{start, hook + 0.08*s.size}, {start + 0.12*s.size, hook}, {start + 0.3*s.size, bottom}, {start + 0.58*s.size, top}, {end, top},
	}}}
	t.put(index, vec{0, hook - 0.12*s.size})
	t.put(inside, vec{start + 0.62*s.size, 0})
	return t
}

func (s setter) fence(pair string, inside text) text {
	tall := setter{size: max(s.size, 0.85*inside.height())}
	side := func(bracket string) (t text) {
		t.put(tall.letters(strings.TrimSpace(bracket), upright), vec{0, tall.axis() - s.axis()})
		return t
	}
	_, first := utf8.DecodeRuneInString(pair)
	return joined(side(pair[:first]), inside, side(pair[first:]))
}

// accent draws its marks as lines, since fonts differ in where they put them.
func (s setter) accent(mark string, base text) text {
	middle := vec{base.width/2 + 0.06*s.size, -base.ascent - 0.14*s.size}
	rule := func(offsets ...vec) {
		for i, offset := range offsets {
			offsets[i] = middle.step(offset, s.size)
		}
		base.rules = append(base.rules, offsets)
	}
	half := max(0.2, 0.42*base.width/s.size)
	dot := func(x float64) { rule(ring(vec{x, 0}, 0.03)...) }
	switch mark {
	case notation.Hat:
		rule(vec{-0.16, 0.04}, vec{0, -0.1}, vec{0.16, 0.04})
	case notation.Tilde:
		rule(vec{-0.2, 0.02}, vec{-0.09, -0.06}, vec{0.09, 0.03}, vec{0.2, -0.05})
	case notation.Dot:
		dot(0)
	case notation.DoubleDot:
		dot(-0.1)
		dot(0.1)
	case notation.Arrow:
		rule(vec{half - 0.1, -0.07}, vec{half, 0}, vec{half - 0.1, 0.07})
		fallthrough
	default:
		rule(vec{-half, 0}, vec{half, 0})
	}
	base.ascent += 0.26 * s.size
	return base
}

func (s setter) grid(n notation.Node) text {
	cells := make([][]text, len(n.Kids))
	var widths []float64
	for i, line := range n.Kids {
		for j, cell := range line.Kids {
			cells[i] = append(cells[i], finished(s.set(cell), s.size))
			if j == len(widths) {
				widths = append(widths, 0)
			}
			widths[j] = max(widths[j], cells[i][j].width)
		}
	}
	var block, centred text
	for _, line := range cells {
		var row text
		x := 0.0
		for j, cell := range line {
			align := 0.5
			if j < len(n.Text) {
				align = float64(strings.IndexByte("lcr", n.Text[j])) / 2
			}
			row.put(cell, vec{x + (widths[j]-cell.width)*align, 0})
			x += widths[j] + 0.6*s.size
		}
		block.put(row, vec{0, block.descent + row.ascent + 0.15*s.size})
	}
	block.ascent = 0
	centred.put(block, vec{0, -block.descent/2 - s.axis()})
	return centred
}
