package figure

import (
	"sync"

	"codeberg.org/go-fonts/stix/stix2mathregular"
	"codeberg.org/go-fonts/stix/stix2textitalic"
	"codeberg.org/go-fonts/stix/stix2textregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// face is one of the fonts that labels are set in.
type face uint8

const (
	upright face = iota
	italic
	signs // mathematical signs that the text fonts lack
)

// glyph is a letter's outline and measures, in ems, with y growing downwards.
type glyph struct {
	face    face
	index   sfnt.GlyphIndex
	advance float64
	bounds  box
	outline sfnt.Segments
}

// emSize is the size at which glyphs are read, large enough to lose nothing to rounding.
const emSize fixed.Int26_6 = 1000 << 6

func ems(v fixed.Int26_6) float64 { return float64(v) / float64(emSize) }

type glyphKey struct {
	face   face
	letter rune
}

// typeCase reads fonts and glyphs when they are first asked for.
var typeCase struct {
	sync.Mutex
	fonts  [signs + 1]*sfnt.Font
	glyphs map[glyphKey]*glyph
	buffer sfnt.Buffer
}

// fontOf needs the typeCase locked.
func fontOf(f face) *sfnt.Font {
	if typeCase.fonts[f] == nil {
		parsed, err := sfnt.Parse([...][]byte{stix2textregular.TTF, stix2textitalic.TTF, stix2mathregular.TTF}[f])
		if err != nil {
			panic("figure: a built-in font is damaged: " + err.Error())
		}
		typeCase.fonts[f] = parsed
	}
	return typeCase.fonts[f]
}

// glyphOf finds a letter in the face, or else among the signs. One that is in
// neither is a box an em wide, which leaves room for a browser's own choice.
func glyphOf(f face, letter rune) *glyph {
	typeCase.Lock()
	defer typeCase.Unlock()
	if g, ok := typeCase.glyphs[glyphKey{f, letter}]; ok {
		return g
	}
	// The fonts are sound, so the only failure here is a missing letter, which has index 0.
	g, buffer := &glyph{face: f}, &typeCase.buffer
	if g.index, _ = fontOf(f).GlyphIndex(buffer, letter); g.index == 0 {
		g.face = signs
		g.index, _ = fontOf(signs).GlyphIndex(buffer, letter)
	}
	source := fontOf(g.face)
	bounds, advance, _ := source.GlyphBounds(buffer, g.index, emSize, font.HintingNone)
	g.advance = ems(advance)
	g.bounds = box{vec{ems(bounds.Min.X), ems(bounds.Min.Y)}, vec{ems(bounds.Max.X), ems(bounds.Max.Y)}}
	outline, _ := source.LoadGlyph(buffer, g.index, emSize, nil)
	g.outline = append(g.outline, outline...)
	if g.index == 0 {
		g.advance = 1
	}
	if typeCase.glyphs == nil {
		typeCase.glyphs = map[glyphKey]*glyph{}
	}
	typeCase.glyphs[glyphKey{f, letter}] = g
	return g
}

// kerning is the change of advance between two glyphs of one face, in ems.
func kerning(a, b *glyph) float64 {
	typeCase.Lock()
	defer typeCase.Unlock()
	kern, _ := fontOf(a.face).Kern(&typeCase.buffer, a.index, b.index, emSize, font.HintingNone) // 0 for a pair with no entry
	return ems(kern)
}
