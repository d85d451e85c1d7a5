package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/exercise"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/reports"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/target"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
	"github.com/calcsheet/calcsheet/tmpl"
)

func init() {
	register(100, "exercise", "Make a worksheet and a key for each student.", &exerciseCommand{})
}

type exerciseCommand struct {
	Sheet    string   `arg:"" help:"A sheet, or std:NAME."`
	Count    int      `xor:"who" placeholder:"N" help:"Make this many numbered variants."`
	Students string   `xor:"who" placeholder:"FILE" help:"Make one for each name in the column \"student\" of a CSV or xlsx file."`
	Seed     uint64   `default:"1" help:"Another number gives other variants."`
	Vary     []string `sep:"none" placeholder:"NAME[=VALUES]" help:"Vary only these inputs, as in \"h=400..600 mm step 50\". The default is all that have a @range or @choices."`
	Where    []string `sep:"none" placeholder:"CONDITION" help:"Draw again unless this holds."`
	Ask      []string `placeholder:"NAME" help:"The results that students hand in. The default is all that are printed, and the verdict."`
	target.Inputs
	Worksheet worksheetFlag `help:"--worksheet=bare leaves the formulas out of the students' copies."`
	Format    []string      `short:"f" placeholder:"FORMAT" help:"Any of html, md, json, pdf and docx. The default is html."`
	Output    string        `short:"o" placeholder:"FOLDER" default:"exercise" help:"Where to write (by default, exercise)."`
	Browser   string        `placeholder:"PROGRAM" help:"The Chrome, Chromium or Edge that prints a PDF."`
	target.Root
}

func (*exerciseCommand) Help() string {
	return `The folder gets worksheets/ for the students, keys/ and answers.csv for the teacher, and an empty responses.csv.

Examples:

	calcsheet exercise beam.md --count 30 --seed 7 -o week-3
	calcsheet exercise beam.md --students group.csv --vary "h=400..600 mm step 50" --vary b --where "M <= M_ult" -f pdf`
}

func (c *exerciseCommand) run(ctx context.Context, console *terminal.Console) error {
	ids, err := c.ids()
	if err != nil {
		return err
	}
	destination, err := reports.NewDestination(c.Output, c.Format, true)
	if err != nil {
		return err
	}
	destination.Browser = c.Browser
	source, sheet, fixed, err := openWithInputs(c.Root, c.Sheet, c.Inputs, console)
	if err != nil {
		return err
	}
	plan, err := exercise.NewPlan(sheet, source.Name, c.Seed, fixed, c.Vary, c.Where)
	if err != nil {
		return source.Locate(err)
	}
	earlier, err := earlierKey(filepath.Join(destination.Folder, exercise.KeyFile))
	if err != nil {
		return err
	}
	variants, err := plan.Draw(ctx, ids, earlier)
	if err == nil {
		err = plan.Write(ctx, variants, exercise.Output{
			Destination: destination, Stem: source.Stem, Worksheet: max(c.Worksheet.output, calc.Worksheet),
			Named: c.Students != "", Ask: c.Ask, Version: version,
			Sources: func() []string { return slices.Concat(source.Sources(), c.Sources(), []string{c.Students}) },
		})
	}
	if err != nil {
		return source.Locate(err)
	}
	var rows [][]terminal.Text
	for _, d := range plan.Domains() {
		rows = append(rows, []terminal.Text{terminal.Bold.Of(d.Name), terminal.Plain.Of(d.String())})
	}
	console.Out.Printf("%s in %s, drawn from", terminal.Count(len(variants), "variant"), destination.Folder)
	console.Out.Table("  ", rows)
	return nil
}

func (c *exerciseCommand) ids() (ids []string, err error) {
	if c.Students != "" {
		table, err := exercise.ReadTable(c.Students)
		if err != nil {
			return nil, err
		}
		ids = table.IDs()
	}
	for i := range min(c.Count, exercise.MaxVariants+1) {
		ids = append(ids, strconv.Itoa(i+1))
	}
	if len(ids) == 0 || len(ids) > exercise.MaxVariants {
		return nil, diag.Errorf("an exercise has from 1 to %d variants", exercise.MaxVariants).WithHint("give their number with --count, or a list of names with --students")
	}
	return ids, nil
}

// earlierKey reads the key of the last run, if there was one. A file that is no key is not to be overwritten.
func earlierKey(path string) (*exercise.Key, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	key, err := exercise.ReadKey(path)
	if err == nil && !key.IsDrawn() {
		err = key.Errorf(0, 0, "this is not the key of an exercise, and the new key would replace it").WithHint("choose another folder with -o")
	}
	return key, err
}

// openWithInputs loads the one sheet of a command, shows its warnings, and reads the inputs that the flags replace.
func openWithInputs(root target.Root, arg string, inputs target.Inputs, console *terminal.Console) (*target.Sheet, *tmpl.Sheet, []calc.Override, error) {
	source, err := root.Open(arg, console.In)
	if err != nil {
		return nil, nil, nil, err
	}
	sheet, err := source.Load()
	if err != nil {
		return nil, nil, nil, err
	}
	if warnings := sheet.Warnings(); len(warnings) > 0 {
		console.Err.Report(source.Locate(warnings))
	}
	overrides, err := inputs.Overrides()
	return source, sheet, overrides, err
}
