package html

import (
	"strings"

	"github.com/calcsheet/calcsheet/out/internal/locale"
	"github.com/calcsheet/calcsheet/out/internal/stix"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// The main inscription of a text document is 185 mm wide, in rows of 5 mm. Its
// columns are those of forms 5 and 6 of GOST 21.101, which building design
// uses in place of forms 2 and 2a of GOST 2.104.
const (
	stampWidth = 185.0
	stampRow   = 5.0
	// changesWidth is that of the table of changes and signatures on the left.
	changesWidth = 65.0
)

// gostPage has a border and a main inscription: 40 mm high on the first page, and 15 mm on the rest.
func gostPage(p page, d *doc.Document, first bool) page {
	border := rect{20, 5, p.width - 25, p.height - 10}
	height := 3 * stampRow
	if first {
		height = 8 * stampRow
	}
	stamp := rect{border.x + border.w - stampWidth, border.y + border.h - height, stampWidth, height}
	p.body = rect{border.x + 5 - gutter, border.y + 8, border.w - 9 + gutter, border.h - height - 8 - 6}
	p.thick = outline(border) + outline(stamp)

	p.changes(stamp, d, first)
	designation := rect{stamp.x + changesWidth, stamp.y, stampWidth - changesWidth, 3 * stampRow}
	if first {
		p.firstInscription(stamp, d)
	} else {
		designation.w -= 10
		number := rect{designation.x + designation.w, stamp.y, 10, 7}
		p.thick += down(number.x, stamp.y, height) + across(number.x, stamp.y+number.h, number.w)
		p.text(number, locale.StampPage.In(d.Meta.Lang), 8, "")
		p.cells = append(p.cells, cell{rect: rect{number.x, number.y + number.h, 10, 8}, content: "counter(page)", style: "font-size:10pt;"})
	}
	if d.Meta.Job != "" {
		p.text(designation.inset(2, 1), d.Meta.Job, 14, "")
	} else if !first {
		p.text(designation.inset(2, 1), d.Meta.Title, 10, "")
	}
	p.archiveColumn(border, d)
	p.text(rect{border.x, border.y + border.h + 0.7, border.w, 2.8}, locale.Provenance(d), 6, "text-align:right;")
	return p
}

// changes draws the left part of a stamp: the table of changes, and on the first page the signatures.
func (p *page) changes(stamp rect, d *doc.Document, first bool) {
	const pad = 0.8
	meta, lang := &d.Meta, d.Meta.Lang
	for i := 1.0; i*stampRow < stamp.h; i++ {
		line := across(stamp.x, stamp.y+i*stampRow, changesWidth)
		if i == 2 || i == 3 {
			p.thick += line
		} else {
			p.thin += line
		}
	}
	p.thick += down(stamp.x+10, stamp.y, 3*stampRow) + down(stamp.x+30, stamp.y, 3*stampRow)
	for _, x := range []float64{20, 40, 55, changesWidth} {
		p.thick += down(stamp.x+x, stamp.y, stamp.h)
	}

	const size = 7
	revision := strings.Join(strings.Fields(meta.Revision), " ")
	if room := 9 / (size * millimetresPerPoint); stix.Width(revision) > room {
		revision = shorten(revision, room)
	}
	labels := []string{"", centred(revision, size, 10), centred(locale.StampChanges.In(lang), size, 10, 10, 10, 10, 15, 10)}
	if first {
		for _, role := range []locale.Phrase{locale.StampAuthor, locale.StampChecker, {}, locale.StampStandards, locale.StampApprover} {
			labels = append(labels, "  "+role.In(lang))
		}
		row := func(i float64) rect { return rect{stamp.x + 20, stamp.y + i*stampRow, 20, stampRow}.inset(pad, 0.2) }
		p.text(row(3), meta.Author, 8, "text-align:left;")
		p.text(row(4), meta.Checker, 8, "text-align:left;")
		p.text(row(7), meta.Approver, 8, "text-align:left;")
		p.text(rect{stamp.x + 55, stamp.y + 3*stampRow, 10, stampRow}.inset(0.3, 0.2), meta.Date, 7, "")
	}
	p.lines(rect{stamp.x, stamp.y, changesWidth, stamp.h}, stampRow, "font-size:7pt;", labels...)
}

// firstInscription draws what only the first page has: the title, the count of pages and the office's logo.
func (p *page) firstInscription(stamp rect, d *doc.Document) {
	meta := &d.Meta
	title := rect{stamp.x + changesWidth, stamp.y + 3*stampRow, 70, 5 * stampRow}
	counts := rect{title.x + title.w, title.y, 50, stampRow}
	p.thick += across(title.x, title.y, title.w+counts.w) + down(counts.x, counts.y, title.h) +
		across(counts.x, counts.y+stampRow, counts.w) + across(counts.x, counts.y+2*stampRow, counts.w) +
		down(counts.x+15, counts.y, 2*stampRow) + down(counts.x+30, counts.y, 2*stampRow)

	name := meta.Title
	if meta.Project != "" {
		name = meta.Project + ". " + name
	}
	p.text(title.inset(2, 1), name, 11, "")
	p.lines(counts, stampRow, "font-size:8pt;", centred(locale.StampCounts.In(meta.Lang), 8, 15, 15, 20))
	p.cells = append(p.cells,
		cell{rect: rect{counts.x + 15, counts.y + stampRow, 15, stampRow}, content: "counter(page)", style: "font-size:9pt;"},
		cell{rect: rect{counts.x + 30, counts.y + stampRow, 20, stampRow}, content: "counter(pages)", style: "font-size:9pt;"})
	if meta.Logo != nil {
		p.cells = append(p.cells, cell{rect: rect{counts.x, counts.y + 2*stampRow, counts.w, 3 * stampRow}.inset(2, 2), logo: meta.Logo})
	}
}

// archiveColumn draws the three boxes in the binding margin that an archive fills in.
func (p *page) archiveColumn(border rect, d *doc.Document) {
	column := rect{border.x - 12, border.y + border.h - 85, 12, 85}
	p.thick += outline(column) + down(column.x+5, column.y, column.h) + across(column.x, column.y+25, column.w) + across(column.x, column.y+60, column.w)
	p.lines(rect{column.x, column.y, 5, column.h}, 5, "writing-mode:sideways-lr;font-size:8pt;", centred(locale.StampArchive.In(d.Meta.Lang), 8, 25, 35, 25))
}

// centred sets each of the tab-separated labels in the middle of its column.
func centred(labels string, size float64, widths ...float64) string {
	return ruler{size: size, widths: widths, centred: true}.set(strings.Split(labels, "\t")...)
}
