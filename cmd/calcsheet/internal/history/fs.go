package history

import (
	"io/fs"
	"path"
	"testing/fstest"
)

// RootOf gives the root that the project of a file had in the commit: the nearest folder with a calcsheet.yaml, or else the top.
func (t *Tree) RootOf(name string) string {
	root := path.Dir(name)
	for root != "." && !t.Has(path.Join(root, "calcsheet.yaml")) {
		root = path.Dir(root)
	}
	return root
}

// FS gives the files under a folder of the tree. It lists no folders.
func (t *Tree) FS(root string) fs.FS { return folder{t, root} }

type folder struct {
	tree *Tree
	root string
}

func (f folder) Open(name string) (fs.File, error) {
	data, err := f.tree.ReadFile(f.root, path.Join(f.root, name))
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: err}
	}
	return fstest.MapFS{name: {Data: data}}.Open(name)
}
