package batch

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/reports"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/safefile"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// Output is where the results go. An earlier file stays whole until Commit.
type Output struct {
	tabular.Writer
	file *safefile.File
}

// NewOutput starts a CSV or xlsx file at path, or CSV on stdout if path is "-". It overwrites none of sources.
func NewOutput(path string, stdout io.Writer, decimalComma bool, sources []string) (*Output, error) {
	if path == "-" {
		return &Output{Writer: tabular.NewCSVWriter(stdout, tabular.CSVOptions{DecimalComma: decimalComma})}, nil
	}
	if reports.NewSources(sources).Has(path) {
		return nil, diag.Errorf("the results would overwrite %s, which the calculation reads", path).WithHint("choose another file with -o")
	}
	file, err := safefile.CreateNamed(path)
	if err != nil {
		return nil, err
	}
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case extension == ".xlsx":
		return &Output{tabular.NewXLSXWriter(file), file}, nil
	case extension == ".csv", file.Direct():
		return &Output{tabular.NewCSVWriter(file, tabular.CSVOptions{DecimalComma: decimalComma, Mark: decimalComma}), file}, nil
	}
	file.Discard()
	return nil, diag.Errorf("%s is not a name for the results", path).WithHint("end it with .csv or .xlsx; a document is written with --report")
}

// IsFile reports whether the results go to an ordinary file, which leaves standard output free.
func (o *Output) IsFile() bool { return o.file != nil && !o.file.Direct() }

// Commit puts a finished file in its place.
func (o *Output) Commit() error {
	if o.file == nil {
		return nil
	}
	return o.file.Commit()
}

// Discard drops a file that has not been committed.
func (o *Output) Discard() {
	if o.file != nil {
		o.file.Discard()
	}
}
