package sample

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/sheets"
	"github.com/calcsheet/calcsheet/tmpl"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// SheetNames lists the built-in sheets, in every language.
func SheetNames() []string {
	names, _ := fs.Glob(sheets.FS, "*.md") // the pattern is well formed
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".md")
	}
	return names
}

// Sheet is the report of a built-in sheet.
func Sheet(tb testing.TB, name string) *doc.Document {
	tb.Helper()
	sheet, err := tmpl.Load(nil, "std:"+name)
	if err != nil {
		tb.Fatal(err)
	}
	d, err := sheet.Document(tmpl.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return d
}
