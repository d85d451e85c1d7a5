package figure

import "github.com/calcsheet/calcsheet/calc/drawing"

const (
	keyWidth  = 22
	keyGap    = 5
	legendRow = 3
)

type legendEntry struct {
	look look
	text text
	// at is the entry's top left corner within the legend.
	at vec
}

func (e legendEntry) size() vec { return vec{keyWidth + keyGap + e.text.width, e.text.height()} }

// legend goes in a free corner of the frame, or else under the graph.
func (g *graph) legend(looks []look) {
	const padding, inset = 4, 6
	var entries []legendEntry
	for i, series := range g.Series {
		if t := wrap(series.Label, smallSize+0.5, max(g.frame.width(), 150)-keyWidth-keyGap, 0); !t.isEmpty() {
			entries = append(entries, legendEntry{look: looks[i], text: t})
		}
	}
	if len(entries) == 0 {
		return
	}
	size := flow(entries, 0)
	free := box{g.frame.min, g.frame.max.sub(size)}.grown(-padding - inset)
	for _, share := range []vec{{1, 0}, {0, 0}, {1, 1}, {0, 1}, {0.5, 1}, {0.5, 0}} {
		corner := vec{free.min.x + share.x*free.width(), free.min.y + share.y*free.height()}
		panel := box{corner, corner.add(size)}.grown(padding)
		if s := slabOf(panel.grown(2)); free.width() > 0 && free.height() > 0 && !g.isTaken(s) && g.groundOf(s) == clearGround {
			g.paint(shape{lines: [][]vec{panel.corners()}, closed: true, fill: white, pen: pen{colour: midGrey, width: hairline}})
			g.drawLegend(entries, corner)
			return
		}
	}
	size = flow(entries, max(g.frame.width(), 150))
	g.drawLegend(entries, vec{g.frame.centre().x - size.x/2, g.bounds.max.y + 7})
}

// flow sets entries in as many even columns as fit a width, and gives the size of the whole.
func flow(entries []legendEntry, width float64) (size vec) {
	const columnGap = 14
	for columns := len(entries); ; columns-- {
		widths := make([]float64, columns)
		for i, e := range entries {
			widths[i%columns] = max(widths[i%columns], e.size().x)
		}
		size = vec{}
		var at vec
		for i, e := range entries {
			if i > 0 && i%columns == 0 {
				at = vec{0, size.y + legendRow}
			}
			entries[i].at = at
			size = vec{max(size.x, at.x+e.size().x), max(size.y, at.y+e.size().y)}
			at.x += widths[i%columns] + columnGap
		}
		if size.x <= width || columns == 1 {
			return size
		}
	}
}

func (g *graph) drawLegend(entries []legendEntry, corner vec) {
	for _, e := range entries {
		topLeft := corner.add(e.at)
		middle := topLeft.add(vec{keyWidth / 2, e.text.ascent - 2.6})
		swatch := slab{middle, right, vec{keyWidth/2 - 3, 3.5}}.bounds()
		switch e.look.kind {
		case drawing.Line:
			g.line(e.look.pen, middle.step(left, keyWidth/2), middle.step(right, keyWidth/2))
		case drawing.Points:
			g.markers([]vec{middle}, e.look)
		case drawing.Bars:
			g.bar(swatch, e.look)
		case drawing.Region:
			g.polygon(e.look.pen, e.look.pen.colour.tint(), swatch.corners()...)
		}
		g.write(e.text, e.text.centredAt(topLeft.add(vec{keyWidth + keyGap + e.text.width/2, e.text.height() / 2})), black)
	}
}
