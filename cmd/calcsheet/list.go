package main

import (
	"context"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/target"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
	"github.com/calcsheet/calcsheet/sheets"
	"github.com/calcsheet/calcsheet/tmpl"
)

func init() { register(50, "list", "List the built-in sheets, parts and tables.", &listCommand{}) }

type listCommand struct{}

func (*listCommand) Help() string {
	return `Build one with "calcsheet build std:NAME", or copy it with "calcsheet new NAME".`
}

func (*listCommand) run(_ context.Context, console *terminal.Console) error {
	const sheet, pack, part, table = 0, 1, 2, 3
	var groups [4][][]terminal.Text
	for _, file := range target.BuiltInFiles() {
		group, name, title := table, file, ""
		switch path.Ext(file) {
		case ".md":
			data, err := fs.ReadFile(sheets.FS, file)
			if err != nil {
				return err
			}
			glance := tmpl.Look(data)
			if group, name, title = sheet, strings.TrimSuffix(file, ".md"), glance.Title; glance.Part {
				group = part
			} else if !glance.Calculates {
				continue
			}
		case ".yaml":
			group = pack
		case ".csv":
		default:
			continue
		}
		groups[group] = append(groups[group], []terminal.Text{terminal.Note.Of(name), terminal.Plain.Of(title)})
	}
	for group, heading := range [...]string{
		sheet: "Sheets: calcsheet new NAME, or calcsheet build std:NAME",
		pack:  "Packages: calcsheet build std:NAME",
		part:  `Parts: {{ include "std:NAME" }}`,
		table: `Tables: table("std:NAME")`,
	} {
		if groups[group] == nil {
			continue
		}
		if group > 0 {
			console.Out.Line()
		}
		slices.SortFunc(groups[group], func(a, b []terminal.Text) int { return target.CompareNames(a[0].Text, b[0].Text) })
		console.Out.Line(terminal.Bold.Of(heading))
		console.Out.Table("  ", groups[group])
	}
	return nil
}
