package html

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/calcsheet/calcsheet/out/internal/stix"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// Only the sixteen margin boxes of a page can show its number, or differ
// between the first page and the rest. So a title block is built of them: each
// is moved by its margins to cover one cell, and one more draws the lines.

// rect is a place on the page, in millimetres from its top left corner.
type rect struct{ x, y, w, h float64 }

func (r rect) inset(dx, dy float64) rect { return rect{r.x + dx, r.y + dy, r.w - 2*dx, r.h - 2*dy} }

// page is the furniture of a printed page.
type page struct {
	width, height float64
	// body is where the report goes.
	body  rect
	cells []cell
	// thick and thin are SVG paths.
	thick, thin string
	// whole holds the users' texts that are printed uncut.
	whole []string
}

// cell is a margin box. Its content is a CSS value, and its style further declarations.
type cell struct {
	rect
	content, style string
	logo           *doc.Picture
}

const (
	millimetresPerPoint = 25.4 / 72
	// gutter is the left padding of the printed report, where revision bars go.
	gutter = 3.0
)

// pageRules appends the CSS for the printed page, and gives the texts of the title block that need no repeating.
func (w *writer) pageRules() []string {
	size, paper := "A4", page{width: 210, height: 297}
	if w.doc.Meta.Paper == doc.Letter {
		size, paper = "letter", page{width: 215.9, height: 279.4}
	}
	w.raw("@page{size:", size, `;font:8pt/1.1 "STIX Two Text","STIX Two Math",serif;color:#000}`, "\n")
	var first page
	if w.doc.Meta.Frame == doc.GOSTFrame {
		first = gostPage(paper, w.doc, true)
		w.pageRule("", gostPage(paper, w.doc, false))
		w.pageRule(":first", first)
		first.whole = nil // a stamp has no labels to say which text is which
	} else {
		first = plainPage(paper, w.doc)
		w.pageRule("", first)
	}
	w.put("@media print{.cover{min-height:")
	w.millimetres(first.body.h - 2)
	w.put("}" + inChromium + "{.report>header .logo,.title .running,.provenance{display:none}}}\n")
	return first.whole
}

// inChromium guards rules that rely on margin boxes, for which CSS has no test of its own.
const inChromium = "@supports(background:paint(x))"

// lines adds our own words, each line in a row of the given height.
func (p *page) lines(r rect, row float64, style string, lines ...string) {
	style = fmt.Sprintf("white-space:pre;font-kerning:none;text-align:left;line-height:%gmm;%s", row, style)
	p.cells = append(p.cells, cell{rect: r, content: cssString(strings.Join(lines, "\n")), style: style})
}

// ruler spaces words out over columns, since a margin box heeds no tab stops.
type ruler struct {
	// size is that of the type in points, and widths are those of the columns in millimetres.
	size    float64
	widths  []float64
	centred bool
}

func (r ruler) set(words ...string) string {
	em, line, left := r.size*millimetresPerPoint, "", 0.0
	for i, word := range words {
		start := left
		if r.centred {
			start += (r.widths[i] - stix.Width(word)*em) / 2
		}
		spaces := math.Round((start/em - stix.Width(line)) / stix.Width(" "))
		line += strings.Repeat(" ", int(max(spaces, 0))) + word
		left += r.widths[i]
	}
	return line
}

// text adds a user's text, at the given size in points or as much smaller as it takes to fit.
func (p *page) text(r rect, text string, size float64, style string) {
	if text == "" {
		return
	}
	fitted, size := fit(text, r, size)
	if fitted == text && size >= 7 {
		p.whole = append(p.whole, text)
	}
	p.cells = append(p.cells, cell{rect: r, content: cssString(fitted), style: fmt.Sprintf("white-space:pre;font-size:%gpt;%s", size, style)})
}

// fit breaks text into lines that fill no more than r, and gives their size. What will not fit at 5 pt is cut short.
func fit(text string, r rect, size float64) (string, float64) {
	const smallest, leading, bold = 5, 1.1, 1.06
	for ; ; size -= 0.5 {
		em := size * millimetresPerPoint
		width, rows := r.w/em/bold, max(int(r.h/em/leading), 1)
		lines, fits := wrapWords(text, width), true
		for i, line := range lines {
			if stix.Width(line) > width || i == rows-1 && len(lines) > rows {
				lines[i], fits = shorten(line, width), false
			}
		}
		if fits || size <= smallest {
			return strings.Join(lines[:min(rows, len(lines))], "\n"), size
		}
	}
}

func wrapWords(text string, width float64) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && stix.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func shorten(line string, width float64) string {
	used := stix.Width("…")
	for i, r := range line {
		if used += stix.Width(string(r)); used > width {
			return line[:i] + "…"
		}
	}
	return line + "…"
}

func outline(r rect) string {
	return fmt.Sprintf("M%.1f %.1fh%.1fv%.1fh-%.1fz", r.x, r.y, r.w, r.h, r.w)
}

func across(x, y, length float64) string { return fmt.Sprintf("M%.1f %.1fh%.1f", x, y, length) }

func down(x, y, length float64) string { return fmt.Sprintf("M%.1f %.1fv%.1f", x, y, length) }

// cssString quotes text so that it can end neither the string nor the style element.
func cssString(text string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range text {
		if r < ' ' || r == utf8.RuneError || strings.ContainsRune(`"\<>&`, r) {
			fmt.Fprintf(&b, `\%x `, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String() + `"`
}

// slot is a margin box, with the area that its margins must add up to. Along
// an edge that is a point, so that the boxes of an edge do not crowd each other.
type slot struct {
	name string
	rect
}

func (p *page) slots() []slot {
	b := p.body
	right, bottom := b.x+b.w, b.y+b.h
	rightWidth, bottomHeight := p.width-right, p.height-bottom
	slots := []slot{
		{"top-left-corner", rect{0, 0, b.x, b.y}}, {"top-right-corner", rect{right, 0, rightWidth, b.y}},
		{"bottom-left-corner", rect{0, bottom, b.x, bottomHeight}}, {"bottom-right-corner", rect{right, bottom, rightWidth, bottomHeight}},
	}
	for i, name := range []string{"left", "center", "right"} {
		x := b.x + b.w*float64(i)/2
		slots = append(slots, slot{"top-" + name, rect{x, 0, 0, b.y}}, slot{"bottom-" + name, rect{x, bottom, 0, bottomHeight}})
	}
	for i, name := range []string{"top", "middle", "bottom"} {
		y := b.y + b.h*float64(i)/2
		slots = append(slots, slot{"left-" + name, rect{0, y, b.x, 0}}, slot{"right-" + name, rect{right, y, rightWidth, 0}})
	}
	return slots
}

func (w *writer) pageRule(selector string, p page) {
	thick, thin := 0.3, 0.15
	if w.doc.Meta.Frame == doc.GOSTFrame {
		thick, thin = 0.5, 0.2
	}
	// The lines stop short of the paper's edge, which a browser rounds.
	ruled := rect{0, 0, p.width - 1, p.height - 1}
	lines := fmt.Sprintf(`url("data:image/svg+xml,%%3Csvg xmlns='http://www.w3.org/2000/svg' width='%.1[1]fmm' height='%.1[2]fmm' viewBox='0 0 %.1[1]f %.1[2]f' fill='none' stroke='black'%%3E`+
		`%%3Cpath stroke-width='%[3]g' d='%[4]s'/%%3E%%3Cpath stroke-width='%[5]g' d='%[6]s'/%%3E%%3C/svg%%3E")`, ruled.w, ruled.h, thick, p.thick, thin, p.thin)
	cells := append([]cell{{rect: ruled, content: lines, style: "line-height:0;vertical-align:top;"}}, p.cells...)

	w.raw("@page", selector, "{margin:")
	w.millimetres(p.body.y, p.width-p.body.x-p.body.w, p.height-p.body.y-p.body.h, p.body.x)
	for i, s := range p.slots() {
		if i >= len(cells) {
			w.raw("\n@", s.name, "{content:none}")
			continue
		}
		c := cells[i]
		// The first page inherits the boxes of the others, so each starts afresh.
		w.raw("\n@", s.name, "{all:unset;text-align:center;vertical-align:middle;width:")
		w.millimetres(c.w)
		w.put("height:")
		w.millimetres(c.h)
		w.put("margin:")
		w.millimetres(c.y-s.y, s.x+s.w-c.x-c.w, s.y+s.h-c.y-c.h, c.x-s.x)
		if c.logo != nil {
			w.put(`print-color-adjust:exact;background:center/contain no-repeat url(`)
			w.dataURL(c.logo)
			w.put(`);content:""}`)
		} else {
			w.raw(c.style, "content:", c.content, "}")
		}
	}
	w.put("}\n")
}

// millimetres ends a declaration with its lengths.
func (w *writer) millimetres(lengths ...float64) {
	for i, length := range lengths {
		if i > 0 {
			w.put(" ")
		}
		w.decimal(length)
		w.put("mm")
	}
	w.put(";")
}
