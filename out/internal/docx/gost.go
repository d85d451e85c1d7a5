package docx

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/calcsheet/calcsheet/out/internal/compose"
	"github.com/calcsheet/calcsheet/out/internal/locale"
	"github.com/calcsheet/calcsheet/out/internal/wrap"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// The frame and the stamp, in millimetres.
const (
	frameBinding = 20
	frameInset   = 5
	stampRow     = 5
)

// stampFoot is the height of the line of provenance under the frame, as in the style StampFoot.
const stampFoot twips = 150

// halfLine is half the thickness of the stamp's border, by which it would stand off the frame.
const halfLine twips = 15

// frame draws the border as a shape, since a page border may not stand 20 mm from the edge and also meet the stamp.
func (w *writer) frame() {
	points := func(length twips) float64 { return float64(length) / 20 }
	w.shapes++
	w.open(paragraph{style: "Spacer"})
	w.put(fmt.Sprintf(`<w:r><w:pict><v:rect id="frame%d" style="position:absolute;margin-left:%gpt;margin-top:%gpt;width:%gpt;height:%gpt;z-index:-1;`+
		`mso-position-horizontal-relative:page;mso-position-vertical-relative:page" filled="f" strokeweight="1.5pt"/></w:pict></w:r></w:p>`,
		w.shapes, points(mm(frameBinding)), points(mm(frameInset)),
		points(w.page.width-mm(frameBinding+frameInset)), points(w.page.height-mm(2*frameInset))))
}

// stampBox is a box of the stamp, placed in its grid of columns and 5 mm rows.
type stampBox struct {
	column, row, columns, rows int
	text                       string
	// size is the largest type, in points.
	size  float64
	left  bool
	write func()
}

// stampBoxes lays out forms 5 and 6 of GOST 21.101: 40 mm high on the first page, and 15 mm on the rest.
// Boxes that are not listed are empty.
func (w *writer) stampBoxes(first bool) []stampBox {
	meta := w.doc.Meta
	field := func(name string) func() {
		return func() {
			w.open(paragraph{style: "Stamp"})
			w.field(name, "1")
			w.put("</w:p>")
		}
	}
	boxes := []stampBox{{row: 1, text: meta.Revision}}
	for i, label := range strings.Split(locale.StampChanges.In(w.lang), "\t") {
		boxes = append(boxes, stampBox{column: i, row: 2, text: label})
	}
	designation := stampBox{column: 6, columns: 4, rows: 3, text: cmp.Or(meta.Job, meta.Title), size: 14}
	if !first {
		return append(boxes, designation,
			stampBox{column: 10, text: locale.StampPage.In(w.lang)}, stampBox{column: 10, row: 1, rows: 2, write: field("PAGE")})
	}

	designation.columns++
	for i, role := range []locale.Field{
		{Label: locale.StampAuthor.In(w.lang), Value: meta.Author}, {Label: locale.StampChecker.In(w.lang), Value: meta.Checker}, {},
		{Label: locale.StampStandards.In(w.lang)}, {Label: locale.StampApprover.In(w.lang), Value: meta.Approver},
	} {
		boxes = append(boxes, stampBox{row: 3 + i, columns: 2, text: role.Label, left: true},
			stampBox{column: 2, row: 3 + i, columns: 2, text: role.Value, left: true})
	}
	counts := strings.Split(locale.StampCounts.In(w.lang), "\t")
	name := doc.PlainText(compose.Join(". ", compose.Words(meta.Project), compose.Words(meta.Title)))
	return append(boxes, designation,
		stampBox{column: 5, row: 3, text: meta.Date},
		stampBox{column: 6, row: 3, rows: 5, text: name, size: 11},
		stampBox{column: 7, row: 3, text: counts[0]},
		stampBox{column: 8, row: 3, text: counts[1]},
		stampBox{column: 9, row: 3, columns: 2, text: counts[2]},
		stampBox{column: 8, row: 4, write: field("PAGE")},
		stampBox{column: 9, row: 4, columns: 2, write: field("NUMPAGES")},
		stampBox{column: 7, row: 5, columns: 4, rows: 3, write: func() { w.logo("Stamp", mm(11)) }})
}

func (w *writer) stamp(first bool) {
	rows, boxes := 3, w.stampBoxes(first)
	if first {
		rows = 8
	}
	g := grid{writer: w, style: "StampTable", shift: w.page.width - mm(frameInset) - w.page.left - halfLine}
	for _, width := range []float64{10, 10, 10, 10, 15, 10, 70, 15, 15, 10, 10} {
		g.widths = append(g.widths, mm(width))
		g.shift -= mm(width)
	}
	w.paragraph(paragraph{style: "Spacer"}, nil)
	g.start()
	for y := range rows {
		g.row(row{height: mm(stampRow), exact: true}, func() {
			for g.column < len(g.widths) {
				g.stampCell(boxAt(boxes, g.column, y), y)
			}
		})
	}
	g.end()
	w.paragraph(paragraph{style: "StampFoot"}, compose.Words(locale.Provenance(w.doc)))
}

func boxAt(boxes []stampBox, column, row int) stampBox {
	for _, box := range boxes {
		if box.column == column && row >= box.row && row < box.row+max(box.rows, 1) {
			return box
		}
	}
	return stampBox{column: column, row: row}
}

func (g *grid) stampCell(box stampBox, y int) {
	c := cell{span: box.columns, align: "center"}
	if box.rows > 1 {
		c.merge = "continue"
		if y == box.row {
			c.merge = "restart"
		}
	}
	// The lines between changes, and those between signatures, are thin.
	if box.column < 6 {
		if y == 1 || y > 3 {
			c.borders = `<w:top w:val="single" w:sz="4" w:space="0" w:color="000000"/>`
		}
		if y == 0 || y >= 3 && y < 7 {
			c.borders += `<w:bottom w:val="single" w:sz="4" w:space="0" w:color="000000"/>`
		}
	}
	g.cell(c, func() {
		if y == box.row && box.write != nil {
			box.write()
			return
		}
		p := paragraph{style: "Stamp"}
		if box.left {
			p.align, g.indent = "left", 30
		}
		g.open(p)
		if y == box.row {
			g.run(box.text, face{size: fittingSize(box, g.width+cellPadding)})
		}
		g.put("</w:p>")
	})
}

// fittingSize gives the type, in half points, in which a box of fixed size holds its text.
func fittingSize(box stampBox, width twips) int {
	const smallest, leading = 8, 1.2
	size, height := int(2*cmp.Or(box.size, 8)), float64(mm(stampRow))*float64(max(box.rows, 1))
	for ; size > smallest; size-- {
		em := float64(size) * 10
		lines := float64(int(height / (em * leading)))
		if lines > 1 {
			lines *= 0.8 // for ragged ends
		}
		if wrap.TextWidth(box.text)*em <= float64(width)*lines && (box.rows > 1 || lines <= 1 || strings.Contains(box.text, " ")) {
			break
		}
	}
	return size
}
