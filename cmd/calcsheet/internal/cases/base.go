// Package cases runs one sheet many times, and reads the rows of a table as its inputs.
package cases

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/target"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
	"github.com/calcsheet/calcsheet/tmpl"
)

// Base is a sheet with the inputs that all its cases share.
type Base struct {
	Target    *target.Sheet
	Sheet     *tmpl.Sheet
	Overrides []calc.Override
	// Run has the shared inputs alone. It may have stopped short, since a sheet's own values need not be a design.
	Run *calc.Result
	// Problems are the errors of Run, not yet located.
	Problems diag.List
}

// Load reads the sheet that arg names and its shared inputs, and prints the sheet's warnings.
func Load(root target.Root, arg string, inputs target.Inputs, console *terminal.Console) (*Base, error) {
	sheet, err := root.Open(arg, console.In)
	if err != nil {
		return nil, err
	}
	b := &Base{Target: sheet}
	if b.Overrides, err = inputs.Overrides(); err != nil {
		return nil, err
	}
	if b.Sheet, err = sheet.Load(); err != nil {
		return nil, err
	}
	console.Err.Report(sheet.Locate(b.Sheet.Warnings()))
	b.Run, err = b.Sheet.Evaluate(b.Overrides...)
	b.Problems = diag.From(err)
	for _, problem := range b.Problems {
		inInputsFile := func(o calc.Override) bool { return o.At.Source != nil && o.At.Source.Name == problem.File }
		if problem.File == "" || slices.ContainsFunc(b.Overrides, inInputsFile) {
			return nil, sheet.Locate(problem)
		}
	}
	return b, nil
}

// With gives the shared inputs, followed by those of one case.
func (b *Base) With(own []calc.Override) []calc.Override {
	if len(b.Overrides) == 0 {
		return own
	}
	return slices.Concat(b.Overrides, own)
}

// RelaxCollector gives the heap a fixed headroom above what it holds now, and the function that takes it away.
// A run keeps almost nothing, so the collector would otherwise start every dozen cases.
func RelaxCollector() (restore func()) {
	const headroom = 40 << 20
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	var now runtime.MemStats
	runtime.ReadMemStats(&now)
	percent, limit := debug.SetGCPercent(800), debug.SetMemoryLimit(2*int64(now.HeapAlloc)+headroom)
	return func() {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}
}
