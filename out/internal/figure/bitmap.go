package figure

import (
	"cmp"
	"image"
	"image/color"
	"maps"
	"slices"
)

// bitmap is an opaque picture. A figure has few inks and is mostly blank, and
// making use of both takes a third of the time of the general routines.
type bitmap struct {
	size image.Point
	dots []colour
}

func newBitmap(size image.Point) bitmap {
	return bitmap{size, slices.Repeat([]colour{white}, size.X*size.Y)}
}

func (c colour) channel(shift int) int { return int(c >> shift & 0xff) }

// paint lays ink on through a mask. Edges have 16 shades, which keeps the colours few.
func (b bitmap) paint(mask *image.Alpha, ink colour) {
	const shades, full = 15, 15 * 0xff
	for y := mask.Rect.Min.Y; y < mask.Rect.Max.Y; y++ {
		row := b.dots[y*b.size.X+mask.Rect.Min.X:]
		for x, cover := range mask.Pix[(y-mask.Rect.Min.Y)*mask.Stride:][:mask.Stride] {
			if cover == 0 {
				continue
			}
			weight := (int(cover)*shades + 0x7f) / 0xff * ink.channel(24)
			if weight == full {
				row[x] = ink
				continue
			}
			mixed := black
			for shift := 0; shift < 24; shift += 8 {
				mixed |= colour((ink.channel(shift)*weight+row[x].channel(shift)*(full-weight)+full/2)/full) << shift
			}
			row[x] = mixed
		}
	}
}

// runs visits each stretch of dots of one colour.
func (b bitmap) runs(visit func(c colour, start, end int)) {
	for start, end := 0, 0; start < len(b.dots); start = end {
		for end < len(b.dots) && b.dots[end] == b.dots[start] {
			end++
		}
		visit(b.dots[start], start, end)
	}
}

// paletted keeps the 256 commonest colours, and gives the nearest of them to the rest.
func (b bitmap) paletted() *image.Paletted {
	counts := map[colour]int{}
	b.runs(func(c colour, start, end int) { counts[c] += end - start })
	picture := image.NewPaletted(image.Rectangle{Max: b.size}, nil)
	indexes := make(map[colour]uint8, len(counts))
	for i, c := range slices.SortedFunc(maps.Keys(counts), func(c, d colour) int { return cmp.Or(counts[d]-counts[c], cmp.Compare(c, d)) }) {
		rgb := color.RGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: 0xff}
		if i < 256 {
			picture.Palette = append(picture.Palette, rgb)
		}
		indexes[c] = uint8(picture.Palette.Index(rgb))
	}
	b.runs(func(c colour, start, end int) {
		index := indexes[c]
		for i := start; i < end; i++ {
			picture.Pix[i] = index
		}
	})
	return picture
}
