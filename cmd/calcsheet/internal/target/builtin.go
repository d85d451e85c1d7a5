package target

import (
	"cmp"
	"io/fs"
	"path"
	"strings"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/suggest"
	"github.com/calcsheet/calcsheet/sheets"
)

// BuiltIn starts the name of a built-in file.
const BuiltIn = "std:"

// BuiltInFiles lists the paths in sheets.FS, in order.
func BuiltInFiles() (files []string) {
	_ = fs.WalkDir(sheets.FS, ".", func(name string, entry fs.DirEntry, _ error) error { // embedded files cannot fail
		if !entry.IsDir() {
			files = append(files, name)
		}
		return nil
	})
	return files
}

// FindBuiltIn gives the path in sheets.FS for a name, which needs neither "std:" nor its extension.
func FindBuiltIn(name string) (string, error) {
	name = strings.TrimPrefix(name, BuiltIn)
	for _, ending := range [...]string{"", ".md", ".csv", ".yaml"} {
		if info, err := fs.Stat(sheets.FS, name+ending); err == nil && !info.IsDir() {
			return name + ending, nil
		}
	}
	names := BuiltInFiles()
	for i, file := range names {
		names[i] = strings.TrimSuffix(file, path.Ext(file))
	}
	return "", diag.Errorf("there is no built-in sheet `%s`", name).WithHint(cmp.Or(suggest.Hint(name, names), "`calcsheet list` shows them"))
}
