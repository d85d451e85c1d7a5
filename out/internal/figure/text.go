package figure

import (
	"github.com/calcsheet/calcsheet/calc/notation"
)

// The sizes of type, in points.
const (
	labelSize = 9.5
	smallSize = 8.5
)

// The least height and depth of a line of type, in ems, so that labels side by side share a baseline.
const (
	lineAscent  = 0.72
	lineDescent = 0.22
	wordSpace   = 0.24
)

// text is typeset mathematics. Its origin is the left end of its baseline.
type text struct {
	runs []run
	// rules are fraction bars, roots and overlines.
	rules                  [][]vec
	width, ascent, descent float64
	// overhang is how far a sloping last letter leans out beyond the width.
	overhang float64
}

// run is a string of letters of one face and size.
type run struct {
	letters     string
	face        face
	size, width float64
	at          vec
	glyphs      []setGlyph
}

type setGlyph struct {
	*glyph
	x float64
}

func (t text) isEmpty() bool   { return len(t.runs) == 0 && len(t.rules) == 0 }
func (t text) height() float64 { return t.ascent + t.descent }

// put copies u into t with its origin at the given place.
func (t *text) put(u text, at vec) {
	for _, r := range u.runs {
		r.at = r.at.add(at)
		t.runs = append(t.runs, r)
	}
	for _, rule := range u.rules {
		moved := make([]vec, len(rule))
		for i, p := range rule {
			moved[i] = p.add(at)
		}
		t.rules = append(t.rules, moved)
	}
	t.width = max(t.width, at.x+u.width)
	t.ascent = max(t.ascent, u.ascent-at.y)
	t.descent = max(t.descent, u.descent+at.y)
}

// extend sets u at the end of t.
func (t *text) extend(u text) {
	t.put(u, vec{t.width + t.overhang, 0})
	t.overhang = u.overhang
}

func joined(parts ...text) text {
	var t text
	for _, part := range parts {
		t.extend(part)
	}
	return t
}

func gap(width float64) text { return text{width: width} }

// typeset sets a label on one line.
func typeset(n notation.Node, size float64) text {
	return finished(setter{size: size}.set(n), size)
}

func finished(t text, size float64) text {
	t.width, t.overhang = t.width+t.overhang, 0
	t.ascent, t.descent = max(t.ascent, lineAscent*size), max(t.descent, lineDescent*size)
	return t
}

// wrap sets a label in lines, broken at the spaces of its prose. Align is 0
// for lines that start together and 0.5 for centred ones.
func wrap(n notation.Node, size, width, align float64) text {
	var lines []text
	for _, word := range (setter{size: size}).words(n, []text{{}}) {
		switch last := len(lines) - 1; {
		case word.isEmpty():
		case last >= 0 && lines[last].width+wordSpace*size+word.width <= width:
			lines[last].extend(joined(gap(wordSpace*size), word))
		default:
			lines = append(lines, word)
		}
	}
	if len(lines) <= 1 {
		return typeset(n, size)
	}
	widest := 0.0
	for i := range lines {
		lines[i] = finished(lines[i], size)
		widest = max(widest, lines[i].width)
	}
	var block text
	for i, line := range lines {
		baseline := 0.0
		if i > 0 {
			baseline = block.descent + 0.18*size + line.ascent
		}
		block.put(line, vec{(widest - line.width) * align, baseline})
	}
	return block
}
