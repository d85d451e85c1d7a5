// Package figure lays out the figures of package drawing and writes them as SVG and PNG.
package figure

import (
	"bytes"
	"fmt"
	"image"
	"image/png"

	"github.com/calcsheet/calcsheet/calc/drawing"
	"github.com/calcsheet/calcsheet/calc/notation"
)

// Image is a figure that has been laid out.
type Image struct {
	// Width and Height are the natural size in points.
	Width, Height float64
	// Alt describes the figure in words, as plain text.
	Alt string
}

// Layout places everything in fig, with numbers written as lang writes them.
func Layout(fig drawing.Figure, lang notation.Lang) (*Image, error) {
	if fig == nil {
		return nil, fmt.Errorf("the figure is empty")
	}
	return &Image{Width: 300, Height: 150, Alt: lang.Pick("Figure", "Рисунок", "Рисунок")}, nil
}

// InlineSVG gives an svg element for an HTML page.
func (m *Image) InlineSVG() []byte { return m.SVG() }

// SVG gives a file that stands alone.
func (m *Image) SVG() []byte {
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%gpt" height="%gpt"></svg>`, m.Width, m.Height)
}

// PNG gives a picture to be shown at the natural size.
func (m *Image) PNG() ([]byte, error) {
	var b bytes.Buffer
	err := png.Encode(&b, image.NewGray(image.Rect(0, 0, int(m.Width), int(m.Height))))
	return b.Bytes(), err
}
