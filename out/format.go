package out

import (
	"fmt"
	"strings"
)

// Format is a kind of report. The zero value is HTML.
type Format uint8

// The formats.
const (
	HTML Format = iota
	Markdown
	JSON
	PDF
	DOCX
)

var formats = [...]struct{ name, alias, mediaType string }{
	HTML:     {"html", "htm", "text/html; charset=utf-8"},
	Markdown: {"md", "markdown", "text/markdown; charset=utf-8"},
	JSON:     {"json", "json", "application/json"},
	PDF:      {"pdf", "pdf", "application/pdf"},
	DOCX:     {"docx", "word", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"},
}

// Formats lists every format.
func Formats() []Format { return []Format{HTML, Markdown, JSON, PDF, DOCX} }

// ParseFormat reads a format's name or its file extension, in either case: "md", ".PDF".
func ParseFormat(name string) (Format, error) {
	key := strings.ToLower(strings.TrimPrefix(strings.TrimSpace(name), "."))
	for format, entry := range formats {
		if key == entry.name || key == entry.alias {
			return Format(format), nil
		}
	}
	return HTML, fmt.Errorf("unknown format %q: choose html, md, json, pdf or docx", name)
}

// String gives the name that ParseFormat reads.
func (f Format) String() string {
	if int(f) >= len(formats) {
		return fmt.Sprintf("Format(%d)", f)
	}
	return formats[f].name
}

// Extension gives the ending of a report's file name, with its dot.
func (f Format) Extension() string { return "." + f.String() }

// MediaType gives the value for a Content-Type header.
func (f Format) MediaType() string {
	if int(f) >= len(formats) {
		return "application/octet-stream"
	}
	return formats[f].mediaType
}
