package figure

import (
	"math"
	"slices"

	"github.com/calcsheet/calcsheet/calc/drawing"
)

// area draws a polygon with the look of a material.
func (c *canvas) area(polygon []vec, outline pen, fill drawing.Fill) {
	colours := [...]colour{
		drawing.Concrete: 0xffececea, drawing.Steel: 0xff8796a8, drawing.Hatched: white, drawing.CrossHatched: white,
		drawing.Shaded: blue.tint(), drawing.Black: black, drawing.White: white,
	}
	c.paint(shape{lines: [][]vec{polygon}, closed: true, fill: colours[fill]})
	switch fill {
	case drawing.Concrete:
		c.stipple(polygon)
	case drawing.CrossHatched:
		c.hatch(polygon, heading(-math.Pi/4), 3.5, darkGrey)
		fallthrough
	case drawing.Hatched:
		c.hatch(polygon, heading(math.Pi/4), 3.5, darkGrey)
	}
	c.polygon(outline, 0, polygon...)
	if fill != drawing.NoFill {
		c.avoidArea(polygon, fill == drawing.Concrete || fill == drawing.Shaded || fill == drawing.White)
	}
}

// spans gives the stretches inside a polygon of the line that runs along a
// direction at a distance from the page's origin.
func spans(polygon []vec, along vec, distance float64) [][]vec {
	across := along.normal()
	var cuts []float64
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		if a, b := p.dot(across)-distance, q.dot(across)-distance; a < 0 != (b < 0) {
			cuts = append(cuts, p.lerp(q, a/(a-b)).dot(along))
		}
	}
	slices.Sort(cuts)
	var lines [][]vec
	for i := 1; i < len(cuts); i += 2 {
		if cuts[i]-cuts[i-1] > 0.2 {
			base := across.times(distance)
			lines = append(lines, []vec{base.step(along, cuts[i-1]), base.step(along, cuts[i])})
		}
	}
	return lines
}

// hatch rules a polygon with real lines: an SVG pattern would need an id.
func (c *canvas) hatch(polygon []vec, along vec, spacing float64, ink colour) {
	bounds, across := slabOf(boxOf(polygon...)), along.normal()
	middle, reach := bounds.centre.dot(across), bounds.reach(across)
	var lines [][]vec
	for i := math.Ceil((middle - reach) / spacing); i*spacing < middle+reach && c.vertices+len(lines) <= maxVertices; i++ {
		lines = append(lines, spans(polygon, along, i*spacing)...)
	}
	c.paint(shape{lines: lines, pen: pen{colour: ink, width: hairline}})
}

// stipple scatters the specks of concrete. They follow a fixed sequence, so that every run draws the same.
func (c *canvas) stipple(polygon []vec) {
	const rowSpacing, speckSpacing, edge = 2.5, 34.0, 1.5
	bounds := boxOf(polygon...)
	var specks [][]vec
	for row := math.Ceil((bounds.min.y + edge) / rowSpacing); row*rowSpacing < bounds.max.y-edge && c.vertices+len(specks) <= maxVertices; row++ {
		for _, span := range spans(polygon, right, row*rowSpacing) {
			for cell := math.Floor(span[0].x / speckSpacing); cell*speckSpacing < span[1].x; cell++ {
				speck := vec{(cell + scatter(row, cell)) * speckSpacing, span[0].y}
				if speck.x > span[0].x+edge && speck.x < span[1].x-edge {
					specks = append(specks, []vec{speck, speck.step(right, 0.1)})
				}
			}
		}
	}
	c.paint(shape{lines: specks, pen: pen{colour: midGrey, width: 0.7}})
}

// scatter gives a number from 0 to 1 that looks random but keeps neighbouring rows apart.
func scatter(row, cell float64) float64 {
	hash := uint32(int32(row))*2654435761 ^ uint32(int32(cell))*2246822519
	hash = (hash ^ hash>>15) * 3266489917
	golden := float64(uint32(int32(row))*2654435769>>22) / 1024
	return math.Mod(golden+float64(hash>>24)/1024, 1)
}
