package exercise

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/reports"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/safefile"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/target"
	"github.com/calcsheet/calcsheet/out"
	"github.com/calcsheet/calcsheet/tmpl"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// The folders of an exercise. Students are given the first, and nothing in it leads to the second.
const (
	WorksheetFolder = "worksheets"
	KeyFolder       = "keys"
)

// Output says what is written for the variants, and where.
type Output struct {
	reports.Destination
	// Stem starts the name of each document.
	Stem      string
	Worksheet calc.Output
	// Named says that the IDs are students' names, not numbers.
	Named bool
	// Ask lists the results that go into the key; by default, all that are printed.
	Ask     []string
	Version string
	// Sources lists the files that must not be replaced, once the sheet has read its pictures.
	Sources func() []string
}

// Write stores a worksheet and a worked key for each variant, and the table of answers: all of them or none.
// It adds an empty table for the students' answers, unless there is one.
func (p *Plan) Write(ctx context.Context, variants []Variant, o Output) error {
	drafts, printed, failures := make([]*reports.Draft, len(variants)+1), make([][]string, len(variants)), make([]error, len(variants))
	defer func() {
		for _, draft := range drafts {
			draft.Discard()
		}
	}()
	err := target.Each(ctx, len(variants), func(i int) { drafts[i], printed[i], failures[i] = p.stage(ctx, variants[i], o) })
	if err = cmp.Or(err, cmp.Or(failures...)); err != nil {
		return err
	}
	columns, err := columnsOf(variants, merged(printed), o.Ask)
	if err != nil {
		return err
	}
	idHeader := "variant"
	if o.Named {
		idHeader = "student"
	}
	withVerdict := (len(o.Ask) == 0 || slices.Contains(o.Ask, VerdictColumn)) &&
		!slices.ContainsFunc(columns, func(c column) bool { return c.name == VerdictColumn }) &&
		slices.ContainsFunc(variants, func(v Variant) bool { return Verdict(v.Result) != "" })
	key, responses, err := p.tables(variants, idHeader, columns, withVerdict)
	if err != nil {
		return err
	}
	// The table goes first, as the likeliest file to be refused: it may be the list of students.
	if drafts[len(variants)], err = reports.Stage([]reports.File{{Path: filepath.Join(o.Folder, KeyFile), Data: key}}); err != nil {
		return err
	}
	sources := reports.NewSources(o.Sources())
	for _, draft := range slices.Backward(drafts) {
		if err := draft.Commit(sources); err != nil {
			return err
		}
	}
	if err := safefile.WriteNew(filepath.Join(o.Folder, ResponsesFile), responses); !errors.Is(err, fs.ErrExist) {
		return err
	}
	return nil
}

// merged joins lists of names, putting one that only some lists have after its neighbour there.
func merged(lists [][]string) []string {
	var all []string
	for _, list := range slices.CompactFunc(slices.Clone(lists), slices.Equal) {
		next := 0
		for _, name := range list {
			if at := slices.Index(all, name); at >= 0 {
				next = at + 1
			} else {
				all, next = slices.Insert(all, next, name), next+1
			}
		}
	}
	return all
}

// stage writes a variant's two documents under temporary names, and lists the results that its key prints.
func (p *Plan) stage(ctx context.Context, v Variant, o Output) (draft *reports.Draft, printed []string, err error) {
	lang, label := p.sheet.Style().Lang, v.ID
	stem := o.Stem + "-" + strings.Join(words(v.ID), "-")
	if !o.Named {
		label, stem = lang.Pick("variant ", "варіант ", "вариант ")+v.ID, o.Stem+"-"+strings.Repeat("0", max(2-len(v.ID), 0))+v.ID
	}
	var files []reports.File
	for _, edition := range []struct {
		output      calc.Output
		path, title string
	}{
		{o.Worksheet, WorksheetFolder + "/" + stem, label},
		{calc.Report, KeyFolder + "/" + stem + "-key", label + lang.Pick(": key", ": розв’язок", ": решение")},
	} {
		d, err := p.sheet.Document(tmpl.Options{Overrides: v.Overrides, Output: edition.output, Version: o.Version, Formulas: slices.Contains(o.Formats, out.JSON)})
		if err != nil {
			return nil, nil, err
		}
		d.Meta.Title += ", " + edition.title
		unmarkInputs(d)
		rendered, err := o.Render(ctx, d, edition.path)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, rendered...)
		for _, value := range d.Values {
			if value.Printed && IsQuestion(value) {
				printed = append(printed, value.Name)
			}
		}
	}
	draft, err = reports.Stage(files)
	return draft, printed, err
}

// unmarkInputs presents a variant's data as the sheet's own, which to a student they are.
func unmarkInputs(d *doc.Document) {
	doc.Walk(d.Blocks, func(block doc.Block) {
		if inputs, ok := block.(*doc.Inputs); ok {
			for i := range inputs.Rows {
				inputs.Rows[i].Overridden = false
			}
		}
	})
}
