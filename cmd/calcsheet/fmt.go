package main

import (
	"bytes"
	"context"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/safefile"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/target"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
	"github.com/calcsheet/calcsheet/tmpl"
)

func init() { register(90, "fmt", "Tidy the calc blocks of sheets.", &fmtCommand{}) }

type fmtCommand struct {
	Sheets []string `arg:"" name:"sheet" help:"Files or folders, or - to tidy standard input to standard output."`
	Check  bool     `help:"Change nothing; list the untidy sheets, and exit with 1 if there are any."`
	target.Root
}

func (*fmtCommand) Help() string {
	return `It evens the spacing, indents branches and aligns comments. No value changes, and every byte outside the blocks stays as it is.

Examples:

	calcsheet fmt beam.md
	calcsheet fmt --check calcs`
}

func (c *fmtCommand) run(ctx context.Context, console *terminal.Console) error {
	worst := statusOK
	for _, sheet := range c.Expand(c.Sheets, console.In, true) {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		changed, err := c.tidy(sheet, console)
		switch {
		case err != nil:
			console.Err.Report(err)
			worst = statusError
		case changed && c.Check:
			console.Out.Printf("%s: not tidy", sheet.Label)
			worst = max(worst, statusFailed)
		case changed && sheet.OnDisk():
			console.Out.Printf("%s: tidied", sheet.Label)
		}
	}
	return worst
}

func (c *fmtCommand) tidy(sheet *target.Sheet, console *terminal.Console) (changed bool, err error) {
	if !sheet.Found() {
		_, err := sheet.Load()
		return false, err
	}
	if sheet.IsPackage() {
		return false, &diag.Diagnostic{File: sheet.Label, Message: "a package has no calc blocks", Hint: "name its sheets, or their folder"}
	}
	original, tidied, err := tmpl.Tidy(sheet.Files, sheet.Name)
	if err != nil {
		return false, sheet.Locate(err)
	}
	changed = !bytes.Equal(original, tidied)
	switch {
	case c.Check:
	case !sheet.OnDisk():
		_, err = console.Out.Write(tidied)
	case changed:
		err = safefile.Write(sheet.Path(), tidied)
	}
	return changed, err
}
