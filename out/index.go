package out

import (
	"github.com/calcsheet/calcsheet/out/internal/index"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// IndexEntry is a line of an index page.
type IndexEntry struct {
	// Source is the sheet's slash-separated path in its folder.
	Source string
	// Document is nil for a sheet with errors. Its Blocks and Values are not needed.
	Document *doc.Document
	// Report is the slash-separated path from the index to the report.
	Report string
}

// IndexMark stands in the first 512 bytes of every index page.
const IndexMark = index.Mark

// Index gives a self-contained HTML page that lists reports with their verdicts.
func Index(entries []IndexEntry) []byte {
	list := make([]index.Entry, len(entries))
	for i, entry := range entries {
		list[i] = index.Entry(entry)
	}
	return index.Write(list)
}
