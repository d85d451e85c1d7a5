// Package docx writes a report as a Word document with native equations.
//
// Word refuses a file whose elements are out of the schema's order, so properties
// are written only by the few functions that know it, and a test checks it.
package docx

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/flate"
	"io"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/out/internal/compose"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

const (
	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas     = "http://schemas.openxmlformats.org/"
	namespaces  = ` xmlns:w="` + schemas + `wordprocessingml/2006/main" xmlns:m="` + schemas + `officeDocument/2006/math"` +
		` xmlns:r="` + schemas + `officeDocument/2006/relationships" xmlns:wp="` + schemas + `drawingml/2006/wordprocessingDrawing"` +
		` xmlns:a="` + schemas + `drawingml/2006/main" xmlns:pic="` + schemas + `drawingml/2006/picture" xmlns:v="urn:schemas-microsoft-com:vml"`
)

// writer compresses each part as it goes, since the XML of a long report is many times its size.
type writer struct {
	*bufio.Writer
	archive *zip.Writer
	err     error

	doc  *doc.Document
	lang notation.Lang
	page page

	// links are those of the open part.
	links []relationship
	media []mediaFile
	// pictures gives each picture's place in media.
	pictures map[*doc.Picture]int
	// shapes counts drawings, which need numbers of their own.
	shapes int

	targets map[string]bool
	// bookmarks gives a number to each ID, and placed holds those that are written.
	bookmarks map[string]int
	placed    map[string]bool
	// footnotes lists the document's footnote numbers in the order of their first marks.
	footnotes  []int
	noteOrder  map[int]int
	inFootnote bool
	lists      []listInstance
	cases      compose.Cases

	flow
	hasContents bool
}

// Write gives the bytes of a .docx file.
func Write(d *doc.Document) ([]byte, error) {
	var file bytes.Buffer
	w := &writer{
		Writer: bufio.NewWriterSize(nil, 64<<10), archive: zip.NewWriter(&file),
		doc: d, lang: d.Meta.Lang, page: pageOf(d.Meta), targets: compose.Targets(d),
		pictures: map[*doc.Picture]int{}, bookmarks: map[string]int{}, placed: map[string]bool{}, noteOrder: map[int]int{},
	}
	compressor, err := flate.NewWriter(nil, flate.BestSpeed)
	if err != nil {
		return nil, err
	}
	w.archive.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) {
		compressor.Reset(out)
		return compressor, nil
	})
	w.writePackage()
	w.fail(w.Flush())
	w.fail(w.archive.Close())
	if w.err != nil {
		return nil, w.err
	}
	return file.Bytes(), nil
}

func (w *writer) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// create starts a file in the archive. Its date is fixed, so that a report is the same at any time.
func (w *writer) create(name string) {
	w.fail(w.Flush())
	file, err := w.archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)})
	if err != nil {
		w.fail(err)
		file = io.Discard
	}
	w.Reset(file)
}

// put writes markup. The buffer keeps any error for Flush.
func (w *writer) put(markup ...string) {
	for _, s := range markup {
		_, _ = w.WriteString(s)
	}
}

// escaped writes text for an element or an attribute, without the characters that XML forbids.
func (w *writer) escaped(text string) {
	from := 0
	for i, r := range text {
		var replacement string
		switch {
		case r == '<':
			replacement = "&lt;"
		case r == '>':
			replacement = "&gt;"
		case r == '&':
			replacement = "&amp;"
		case r == '"':
			replacement = "&quot;"
		case r < ' ':
			replacement = " "
		case r >= utf8.RuneError && r <= 0xffff:
			replacement = string(utf8.RuneError)
		default:
			continue
		}
		_, size := utf8.DecodeRuneInString(text[i:])
		w.put(text[from:i], replacement)
		from = i + size
	}
	w.put(text[from:])
}

// value writes an element such as <w:jc w:val="left"/>, unless its value is empty.
func (w *writer) value(element, value string) {
	if value != "" {
		w.put("<", element, " ", element[:len("w:")], `val="`, value, `"/>`)
	}
}

func (w *writer) flag(element string, set bool) {
	if set {
		w.put("<", element, "/>")
	}
}

func itoa[T ~int](n T) string { return strconv.Itoa(int(n)) }
