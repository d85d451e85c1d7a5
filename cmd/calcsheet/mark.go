package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/exercise"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/mark"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/reports"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/safefile"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/target"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
)

func init() {
	register(110, "mark", "Mark students' answers, with follow-through credit.", &markCommand{})
}

type markCommand struct {
	Sheet     string   `arg:"" help:"The sheet that the exercise was made from."`
	Responses string   `arg:"" help:"A CSV or xlsx file with a row for each student and a column for each result."`
	Key       string   `placeholder:"PATH" help:"The exercise's folder, or its answers.csv. The default is the answers.csv beside the responses."`
	SameData  bool     `help:"Use no key: every student had the sheet's own data."`
	Tolerance string   `default:"1%" help:"How far an answer may be from the result."`
	Ignore    []string `placeholder:"COLUMN" help:"Columns that hold no answers, such as a timestamp."`
	Output    string   `short:"o" placeholder:"FILE" help:"Write every step's mark to a .csv or .xlsx file, or to - for standard output."`
	target.Inputs
	target.Root
}

func (*markCommand) Help() string {
	return `Each step is worth one mark. A step that is right for the student's own earlier answers earns it, so one slip costs one mark.

Examples:

	calcsheet mark beam.md week-3/responses.csv
	calcsheet mark beam.md form.xlsx --key week-3 --ignore Timestamp --tolerance 2% -o marks.xlsx`
}

func (c *markCommand) run(ctx context.Context, console *terminal.Console) (err error) {
	extension := strings.ToLower(filepath.Ext(c.Output))
	if c.Output != "" && c.Output != "-" && extension != ".csv" && extension != ".xlsx" {
		return diag.Errorf("the marks cannot go in %s", c.Output).WithHint("end the name with .csv or .xlsx")
	}
	task := mark.Task{Ignore: c.Ignore}
	if task.Tolerance, err = mark.ParseTolerance(c.Tolerance); err != nil {
		return err
	}
	var source *target.Sheet
	if source, task.Sheet, task.Fixed, err = openWithInputs(c.Root, c.Sheet, c.Inputs, console); err != nil {
		return err
	}
	if task.Responses, err = exercise.ReadTable(c.Responses); err != nil {
		return err
	}
	if task.Key, err = c.key(); err != nil {
		return err
	}
	if reports.NewSources(slices.Concat(source.Sources(), c.Sources(), []string{c.Responses, c.Key})).Has(c.Output) {
		return diag.Errorf("the marks would overwrite %s, which the marking reads", c.Output).WithHint("choose another name with -o")
	}
	marks, err := task.Run(ctx)
	if err != nil {
		return c.locate(source, err)
	}
	if err := c.write(marks, task, extension == ".xlsx", console); err != nil {
		return err
	}
	if len(marks.Problems) > 0 {
		console.Err.Report(marks.Problems)
	}
	if marks.Problems.Err() != nil {
		return statusError
	}
	return nil
}

func (c *markCommand) key() (*exercise.Key, error) {
	switch {
	case c.SameData && c.Key != "":
		return nil, diag.Errorf("--same-data uses no key, so leave out one of the two flags")
	case c.SameData:
		return nil, nil
	case c.Key == "":
		if c.Key = filepath.Join(filepath.Dir(c.Responses), exercise.KeyFile); reports.Head(c.Key) == nil {
			return nil, diag.Errorf("there is no %s", c.Key).WithHint("name the exercise's folder with --key, or give --same-data if all had the sheet's own data")
		}
	case target.IsFolder(c.Key):
		c.Key = filepath.Join(c.Key, exercise.KeyFile)
	}
	key, err := exercise.ReadKey(c.Key)
	if err == nil && !key.IsDrawn() && reports.NewSources([]string{c.Responses}).Has(c.Key) {
		err = key.Errorf(0, 0, "the students' answers cannot be their own key").WithHint("name the exercise's folder with --key")
	}
	return key, err
}

// locate leaves alone the places in the two tables, which are named from the working folder already.
func (c *markCommand) locate(source *target.Sheet, err error) (located diag.List) {
	for _, problem := range diag.From(err) {
		if problem.File != c.Responses && problem.File != c.Key {
			problem = source.Locate(problem)[0]
		}
		located = append(located, problem)
	}
	return located
}

func (c *markCommand) write(marks *mark.Marks, task mark.Task, asWorkbook bool, console *terminal.Console) error {
	if c.Output != "" {
		data, err := exercise.Encode(marks.Rows(task.Responses.Columns[task.Responses.IDColumn].Name), asWorkbook, task.Sheet.Style().Lang)
		if err == nil && c.Output == "-" {
			_, err = console.Out.Write(data)
			return err
		}
		if err == nil {
			err = safefile.Write(c.Output, data)
		}
		if err != nil {
			return err
		}
	}
	var rows [][]terminal.Text
	for _, paper := range marks.Papers {
		style, note := terminal.Good, paper.Note
		if paper.Marks < paper.OutOf {
			style = terminal.Caution
		}
		if paper.FirstWrong != "" {
			note = "first wrong at " + paper.FirstWrong + ": " + note
		}
		rows = append(rows, []terminal.Text{terminal.Plain.Of(paper.ID), style.Of(fmt.Sprintf("%d/%d", paper.Marks, paper.OutOf)), terminal.Plain.Of(note)})
	}
	console.Out.Table("", rows)
	return nil
}
