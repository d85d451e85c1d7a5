// Package picture prepares users' pictures for the formats that keep them as files of their own.
package picture

import (
	"bytes"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"

	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// pointsPerPixel is that of a web page, so that a picture has one size in every format.
const pointsPerPixel = 0.75

// File is a picture that is safe to open by itself.
type File struct {
	// Extension has no dot.
	Extension string
	Data      []byte
	// Width and Height are the natural size in points.
	Width, Height float64
}

// Prepare measures a picture. An SVG loses whatever could run or fetch.
func Prepare(p *doc.Picture) (File, error) {
	var extension string
	var measure func(io.Reader) (image.Config, error)
	switch p.MediaType {
	case "image/svg+xml":
		return prepareSVG(p.Data)
	case "image/png":
		extension, measure = "png", png.DecodeConfig
	case "image/jpeg":
		extension, measure = "jpeg", jpeg.DecodeConfig
	case "image/gif":
		extension, measure = "gif", gif.DecodeConfig
	default:
		return File{}, fmt.Errorf("a picture has the unknown type %q", p.MediaType)
	}
	size, err := measure(bytes.NewReader(p.Data))
	if err != nil {
		return File{}, fmt.Errorf("a picture is damaged: %w", err)
	}
	return File{extension, p.Data, float64(max(size.Width, 1)) * pointsPerPixel, float64(max(size.Height, 1)) * pointsPerPixel}, nil
}
