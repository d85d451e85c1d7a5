package main

import (
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/target"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
	"github.com/calcsheet/calcsheet/tmpl"
)

func TestEveryCopyBuildsWhereItLands(t *testing.T) {
	for _, name := range target.BuiltInFiles() {
		if ext := path.Ext(name); ext != ".md" && ext != ".yaml" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			file := filepath.Join(t.TempDir(), "copy"+path.Ext(name))
			console := &terminal.Console{Out: terminal.NewStream(&strings.Builder{})}
			if err := (&newCommand{Name: name, File: file}).run(t.Context(), console); err != nil {
				t.Fatal(err)
			}
			sheet, err := target.Root{}.Open(file, nil)
			if err != nil {
				t.Fatal(err)
			}
			if d, problems := sheet.Document(tmpl.Options{}); d == nil {
				t.Error(problems)
			}
		})
	}
}
