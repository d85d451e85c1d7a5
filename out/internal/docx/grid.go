package docx

// grid is a table that is being written.
type grid struct {
	*writer
	style  string
	widths []twips
	// shift moves the table from the edge of the text.
	shift twips
	// hasHeader gives the first row the style's look for one.
	hasHeader bool

	column int
	outer  flow
}

// row holds the properties of one.
type row struct {
	// height is the least, or else the only one if exact is set.
	height                  twips
	exact, header, maySplit bool
}

// cell holds the properties of one. The zero value takes one column.
type cell struct {
	span int
	// merge is "restart" for a cell that goes on below, and "continue" there.
	merge, borders, fill, align string
}

func (g *grid) start() {
	g.settle()
	g.outer = g.flow
	var total twips
	for _, width := range g.widths {
		total += width
	}
	g.put(`<w:tbl><w:tblPr><w:tblStyle w:val="`, g.style, `"/><w:tblW w:w="`, itoa(total), `" w:type="dxa"/><w:tblInd w:w="`, itoa(g.indent+g.shift),
		`" w:type="dxa"/><w:tblLayout w:type="fixed"/>`)
	if g.hasHeader {
		g.put(`<w:tblLook w:val="0020" w:firstRow="1"/>`)
	} else {
		g.put(`<w:tblLook w:val="0000" w:firstRow="0"/>`)
	}
	g.put("</w:tblPr><w:tblGrid>")
	for _, width := range g.widths {
		g.put(`<w:gridCol w:w="`, itoa(width), `"/>`)
	}
	g.put("</w:tblGrid>")
}

func (g *grid) end() {
	g.put("</w:tbl>")
	g.flow = g.outer
	g.afterTable = true
}

func (g *grid) row(r row, write func()) {
	g.put("<w:tr><w:trPr>")
	g.flag("w:cantSplit", !r.maySplit)
	if r.exact {
		g.put(`<w:trHeight w:val="`, itoa(r.height), `" w:hRule="exact"/>`)
	} else if r.height > 0 {
		g.put(`<w:trHeight w:val="`, itoa(r.height), `"/>`)
	}
	g.flag("w:tblHeader", r.header)
	g.put("</w:trPr>")
	g.column = 0
	write()
	g.put("</w:tr>")
}

// cell calls write for one or more paragraphs, with the flow narrowed to the cell.
func (g *grid) cell(c cell, write func()) {
	g.flow = flow{}
	for range max(c.span, 1) {
		g.width += g.widths[g.column]
		g.column++
	}
	g.put(`<w:tc><w:tcPr><w:tcW w:w="`, itoa(g.width), `" w:type="dxa"/>`)
	if c.span > 1 {
		g.value("w:gridSpan", itoa(c.span))
	}
	g.value("w:vMerge", c.merge)
	if c.borders != "" {
		g.put("<w:tcBorders>", c.borders, "</w:tcBorders>")
	}
	if c.fill != "" {
		g.put(`<w:shd w:val="clear" w:color="auto" w:fill="`, c.fill, `"/>`)
	}
	g.value("w:vAlign", c.align)
	g.put("</w:tcPr>")
	g.width -= 2 * cellPadding
	write()
	g.put("</w:tc>")
}
