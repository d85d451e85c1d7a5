package serve

import (
	"cmp"
	"io"
	"io/fs"
	"path"
	"strings"
	"sync"

	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/target"
	"github.com/calcsheet/calcsheet/sheets"
	"github.com/calcsheet/calcsheet/tmpl"
)

// Shelf is the sheets on show. A request can only name one of them, and never a path of its own.
type Shelf struct {
	// title is what was asked for, and is empty for the built-in sheets.
	title string
	// only names the sheet, if one was asked for by itself.
	only string
	list func() []*target.Sheet

	mu       sync.Mutex
	previews map[string]*preview
}

// NewShelf finds the sheets that an argument names: one, those in a folder, or with no argument the built-in ones.
func NewShelf(root target.Root, arg string, stdin io.Reader) (*Shelf, error) {
	s := &Shelf{title: arg, previews: map[string]*preview{}}
	switch {
	case arg == "":
		s.list = sync.OnceValue(builtInSheets)
	case target.IsFolder(arg):
		s.list = func() []*target.Sheet { return root.Expand([]string{arg}, nil, false) }
		if found := s.list(); len(found) == 1 && !found[0].Found() {
			_, err := found[0].Load()
			return nil, err
		}
	default:
		sheet, err := root.Open(arg, stdin)
		if err != nil {
			return nil, err
		}
		s.only, s.list = sheet.Stem, func() []*target.Sheet { return []*target.Sheet{sheet} }
	}
	return s, nil
}

func builtInSheets() (found []*target.Sheet) {
	for _, file := range target.BuiltInFiles() {
		sheet, err := target.Root{}.Open(target.BuiltIn+file, nil)
		if err != nil {
			continue
		}
		sheet.Stem = strings.TrimSuffix(file, path.Ext(file))
		if sheet.IsPackage() || path.Ext(file) == ".md" && isWhole(glance(sheet)) {
			found = append(found, sheet)
		}
	}
	return found
}

func isWhole(g tmpl.Glance) bool { return g.Calculates && !g.Part }

// glance tells what it can: a sheet that cannot be read says why when it is opened.
func glance(sheet *target.Sheet) tmpl.Glance {
	var files fs.FS = sheet.Files
	name, isBuiltIn := strings.CutPrefix(sheet.Name, target.BuiltIn)
	if isBuiltIn {
		files = sheets.FS
	}
	return tmpl.Look(head(files, name))
}

// card is a sheet's entry in the index.
type card struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	Lang  string `json:"lang"`
}

func (s *Shelf) cards() []card {
	cards := []card{}
	for _, sheet := range s.list() {
		if sheet.Found() {
			g := glance(sheet)
			cards = append(cards, card{sheet.Stem, cmp.Or(g.Title, sheet.Stem), g.Lang.String()})
		}
	}
	return cards
}

// find gives the preview of a sheet by its name, or nil. A folder is read again for a sheet that is new.
func (s *Shelf) find(name string) *preview {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.previews[name] == nil {
		for _, sheet := range s.list() {
			if sheet.Found() && s.previews[sheet.Stem] == nil {
				s.previews[sheet.Stem] = &preview{sheet: sheet}
			}
		}
	}
	return s.previews[name]
}
