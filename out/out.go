// Package out turns a finished document into the bytes of a report. It
// evaluates nothing, and leaves it to the caller to store the result.
package out

import (
	"cmp"
	"context"
	"fmt"

	"github.com/calcsheet/calcsheet/out/internal/docx"
	"github.com/calcsheet/calcsheet/out/internal/html"
	"github.com/calcsheet/calcsheet/out/internal/json"
	"github.com/calcsheet/calcsheet/out/internal/markdown"
	"github.com/calcsheet/calcsheet/out/internal/pdf"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// Options adjusts Render. The zero value is ready to use.
type Options struct {
	// Name is the report's file name without folder or extension. Files that
	// go beside the report are named after it. The default is "report".
	Name string
	// Browser is the program that prints a PDF. If it is empty, Render takes
	// CALCSHEET_BROWSER, or else looks for Chrome, Chromium or Edge.
	Browser string
}

// Report is a rendered document.
type Report struct {
	Data []byte
	// Beside holds the files that Data refers to. Only Markdown has any: its figures.
	Beside []File
}

// File is a file that belongs with a report.
type File struct {
	// Name is a slash-separated path from the report's folder.
	Name string
	Data []byte
}

// Render writes d in a format. It does not change d, and may be called from
// many goroutines. Cancelling ctx stops the browser that prints a PDF.
func Render(ctx context.Context, d *doc.Document, format Format, options Options) (Report, error) {
	var report Report
	var err error
	switch format {
	case HTML:
		report.Data, err = html.Render(d)
	case Markdown:
		var files []markdown.File
		report.Data, files, err = markdown.Write(d, cmp.Or(options.Name, "report"))
		for _, file := range files {
			report.Beside = append(report.Beside, File(file))
		}
	case JSON:
		report.Data, err = json.Write(d)
	case PDF:
		report.Data, err = pdf.Render(ctx, d, options.Browser)
	case DOCX:
		report.Data, err = docx.Write(d)
	default:
		err = fmt.Errorf("no writer for the format %s", format)
	}
	if err != nil {
		return Report{}, err
	}
	return report, nil
}
