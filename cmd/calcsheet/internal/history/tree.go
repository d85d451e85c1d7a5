package history

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/project"
)

// The modes of a tree's entries that are not ordinary files.
const (
	linkMode      = "120000"
	submoduleMode = "160000"
)

// Revision is one revision name, in whichever repositories it is asked of. It is safe for concurrent use.
type Revision struct {
	ctx  context.Context
	name string

	mu    sync.Mutex
	trees map[string]func() (*Tree, error)
	open  []*objects
}

// Open starts no program yet. The caller must Close the Revision.
func Open(ctx context.Context, name string) *Revision {
	return &Revision{ctx: ctx, name: name, trees: map[string]func() (*Tree, error){}}
}

// Name is the revision as it was typed.
func (r *Revision) Name() string { return r.name }

// Close ends the programs that were started.
func (r *Revision) Close() {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, o := range r.open {
		o.close()
	}
	r.open = nil
}

// Find gives the tree of the repository that holds a file or folder, which need not exist, and its name there.
func (r *Revision) Find(file string) (*Tree, string, error) {
	absolute, err := filepath.Abs(file)
	if err != nil {
		return nil, "", err
	}
	absolute = realPath(absolute)
	for top := absolute; ; top = filepath.Dir(top) {
		if _, err := os.Lstat(filepath.Join(top, ".git")); err == nil {
			tree, err := r.tree(top, r.name)
			if err != nil {
				return nil, "", err
			}
			name, _ := tree.Name(absolute)
			return tree, name, nil
		}
		if filepath.Dir(top) == top {
			return nil, "", &diag.Diagnostic{File: file, Message: "this is not in a git repository", Hint: "to compare two files, write calcsheet diff OLD NEW"}
		}
	}
}

// realPath follows the links among the folders of a path, as far as they exist.
func realPath(absolute string) string {
	if info, err := os.Stat(absolute); err == nil && info.IsDir() {
		if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
			return resolved
		}
	}
	if dir := filepath.Dir(absolute); dir != absolute {
		return filepath.Join(realPath(dir), filepath.Base(absolute))
	}
	return absolute
}

func (r *Revision) tree(top, name string) (*Tree, error) {
	r.mu.Lock()
	key := top + "\x00" + name
	if r.trees[key] == nil {
		r.trees[key] = sync.OnceValues(func() (*Tree, error) { return r.readTree(top, name) })
	}
	read := r.trees[key]
	r.mu.Unlock()
	return read()
}

// Tree is the files of one commit.
type Tree struct {
	// Commit is the full name of the commit, and Top the absolute path of the work tree.
	Commit, Top string

	revision *Revision
	gitDir   string
	objects  *objects
	// entries has names in one normal form, since macOS spells й as two characters.
	entries map[string]entry
}

type entry struct{ mode, id string }

func (r *Revision) readTree(top, name string) (*Tree, error) {
	gitDir, err := output(r.ctx, top, "rev-parse", "--git-common-dir")
	if err != nil {
		return nil, err
	}
	t := &Tree{Top: top, revision: r, gitDir: strings.TrimSuffix(string(gitDir), "\n"), entries: map[string]entry{}}
	if !filepath.IsAbs(t.gitDir) {
		t.gitDir = filepath.Join(top, t.gitDir)
	}
	if t.objects, err = openObjects(r.ctx, top); err != nil {
		return nil, err
	}
	r.mu.Lock()
	r.open = append(r.open, t.objects)
	r.mu.Unlock()
	// In two steps, since a name such as ":/words" takes all that follows it.
	id, _, err := t.objects.read(name)
	if err == nil {
		t.Commit, _, err = t.objects.read(id + "^{commit}")
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errNoRevision(top, name)
	} else if err != nil {
		return nil, err
	}
	listing, err := output(r.ctx, top, "ls-tree", "-r", "-z", "--full-tree", t.Commit)
	if err != nil {
		return nil, err
	}
	for record := range strings.SplitSeq(string(listing), "\x00") {
		about, file, _ := strings.Cut(record, "\t")
		if fields := strings.Fields(about); len(fields) == 3 && fs.ValidPath(file) {
			t.entries[norm.NFC.String(file)] = entry{fields[0], fields[2]}
		}
	}
	return t, nil
}

func errNoRevision(top, name string) error {
	hint := "give a branch, a tag or a commit; a shallow clone has to fetch it first"
	if strings.Contains(name, "..") {
		hint = "give one revision, not a range: it is compared with the files as they are now"
	}
	return diag.Errorf("the repository at %s has no revision `%s`", project.Display(top), name).WithHint(hint)
}

// Name gives the slash-separated name in the tree of an absolute path, if it lies in the work tree.
func (t *Tree) Name(absolute string) (string, bool) {
	name, err := filepath.Rel(t.Top, realPath(absolute))
	return norm.NFC.String(filepath.ToSlash(name)), err == nil && filepath.IsLocal(name)
}

// Path gives where a name in the tree would be in the work tree.
func (t *Tree) Path(name string) string { return filepath.Join(t.Top, filepath.FromSlash(name)) }

// Has reports whether the commit has a file by this name.
func (t *Tree) Has(name string) bool {
	e, found := t.entries[name]
	return found && e.mode != submoduleMode
}

// Names lists the files in order.
func (t *Tree) Names() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(t.entries)), func(name string) bool { return !t.Has(name) })
}

// ReadFile reads a file under the folder root, following links as far as that folder reaches.
func (t *Tree) ReadFile(root, name string) ([]byte, error) {
	const mostLinks = 40
	name = norm.NFC.String(name)
	for range mostLinks {
		if !fs.ValidPath(name) || !Under(root, name) {
			return nil, errors.New("it leads outside the project's root")
		}
		// A link or a submodule may stand anywhere along the path.
		head := name
		for ; t.entries[head] == (entry{}); head = path.Dir(head) {
			if head == "." {
				return nil, fs.ErrNotExist
			}
		}
		e, rest := t.entries[head], strings.TrimPrefix(name[len(head):], "/")
		switch {
		case e.mode == submoduleMode:
			return t.readInSubmodule(head, e.id, rest)
		case e.mode != linkMode && rest != "":
			return nil, fs.ErrNotExist
		}
		_, content, err := t.objects.read(e.id)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil, errors.New("this clone lacks its content, and nothing is fetched")
		case err != nil:
			return nil, err
		case e.mode != linkMode:
			return t.readLarge(content)
		case path.IsAbs(string(content)):
			return nil, errors.New("it is a link to an absolute path, which has no history")
		}
		name = norm.NFC.String(path.Join(path.Dir(head), string(content), rest))
	}
	return nil, errors.New("too many symbolic links")
}

func (t *Tree) readInSubmodule(folder, commit, name string) ([]byte, error) {
	if _, err := os.Lstat(filepath.Join(t.Path(folder), ".git")); err != nil {
		return nil, fmt.Errorf("the submodule %s is not checked out", folder)
	}
	inner, err := t.revision.tree(t.Path(folder), commit)
	if err != nil {
		return nil, err
	}
	return inner.ReadFile(".", path.Clean(name))
}

// Under reports whether a slash-separated name is folder, or lies in it.
func Under(folder, name string) bool {
	return folder == "." || name == folder || strings.HasPrefix(name, folder+"/")
}
