package html

import (
	"github.com/calcsheet/calcsheet/out/internal/locale"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// plainPage has a title block of two rows at its head.
func plainPage(p page, d *doc.Document) page {
	const left, right, top, row, narrow, pad = 20.0, 12.0, 10.0, 7.5, 25.0, 1.5
	meta, lang := &d.Meta, d.Meta.Lang
	block := rect{left, top, p.width - left - right, 2 * row}
	p.body = rect{left - gutter, top + block.h + 6, block.w + gutter, p.height - top - block.h - 6 - 16}
	p.thick = outline(block)

	wide := rect{left, top, block.w - 3*narrow, row}
	if meta.Logo != nil {
		const logoWidth = 30
		p.cells = append(p.cells, cell{rect: rect{left, top, logoWidth, block.h}.inset(2, 2), logo: meta.Logo})
		wide.x, wide.w = left+logoWidth, wide.w-logoWidth
		p.thin += down(wide.x, top, block.h)
	}
	columns := wide.x + wide.w
	p.thin += across(wide.x, top+row, left+block.w-wide.x)
	for i := range 3 {
		p.thin += down(columns+float64(i)*narrow, top, block.h)
	}

	// The labels of a row sit in the top of its cells, and the values below them.
	const labelStyle = "font-size:6pt;color:#444;"
	raised := top + 1.9 - row/2
	p.lines(rect{wide.x + pad, raised, wide.w - pad, block.h}, row, labelStyle, locale.Project.In(lang), locale.Subject.In(lang))
	labels := ruler{size: 6, widths: []float64{narrow, narrow, narrow}}
	p.lines(rect{columns + pad, raised, 3*narrow - pad, block.h}, row, labelStyle,
		labels.set(locale.Job.In(lang), locale.Revision.In(lang), locale.Date.In(lang)),
		labels.set(locale.Author.In(lang), locale.Checker.In(lang)))
	value := func(x, width float64, line int) rect {
		return rect{x + pad, top + float64(line)*row + 2.9, width - 2*pad, row - 3.2}
	}
	p.text(value(wide.x, wide.w, 0), meta.Project, 9, "text-align:left;")
	p.text(value(wide.x, wide.w, 1), meta.Title, 9, "text-align:left;font-weight:700;")
	for i, text := range []string{meta.Job, meta.Revision, meta.Date, meta.Author, meta.Checker} {
		p.text(value(columns+float64(i%3)*narrow, narrow, i/3), text, 9, "text-align:left;")
	}
	p.cells = append(p.cells, cell{
		rect:    rect{columns + 2*narrow, top + row, narrow, row},
		content: cssString(locale.Page.In(lang)+" ") + " counter(page) " + cssString(" "+locale.Of.In(lang)+" ") + " counter(pages)",
		style:   "font-size:8.5pt;white-space:pre;",
	})
	p.text(rect{left, p.height - 12, block.w, 4}, locale.Provenance(d), 6.5, "text-align:right;color:#555;")
	return p
}
