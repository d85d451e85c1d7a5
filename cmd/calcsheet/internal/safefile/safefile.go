// Package safefile replaces files by writing beside them and renaming, so that
// an error, a full disk or an interrupt leaves the earlier file whole.
package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/project"
)

// pending is every temporary file of this process, for Abandon.
var pending struct {
	sync.Mutex
	files     map[*File]bool
	abandoned bool
}

// File is the new content of a path. Nothing at the path changes before Commit.
type File struct {
	path   string
	file   *os.File
	direct bool
}

// Create starts a file, and the folders above it. Whatever is at path will be
// replaced, even a symbolic link. The caller should defer Discard.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, f.failure(err)
	}
	old, err := os.Lstat(path)
	if err == nil && old.IsDir() {
		return nil, f.failure(errors.New("it is a folder"))
	}
	pending.Lock()
	defer pending.Unlock()
	if pending.abandoned {
		return nil, f.failure(errors.New("interrupted"))
	}
	// os.CreateTemp would make the file private to its owner.
	name := filepath.Join(filepath.Dir(path), ".calcsheet-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
	if f.file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return nil, f.failure(err)
	}
	if old != nil && old.Mode().IsRegular() {
		_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if pending.files == nil {
		pending.files = map[*File]bool{}
	}
	pending.files[f] = true
	return f, nil
}

// CreateNamed is Create for a path that the user gave. It follows a symbolic
// link, and writes straight into a device or a pipe such as /dev/null.
func CreateNamed(path string) (*File, error) {
	if info, err := os.Stat(path); err == nil && info.Mode()&(fs.ModeDevice|fs.ModeNamedPipe) != 0 {
		f := &File{path: path, direct: true}
		if f.file, err = os.OpenFile(path, os.O_WRONLY, 0); err != nil {
			return nil, f.failure(err)
		}
		return f, nil
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return Create(path)
}

// Direct reports whether the file is a device or a pipe.
func (f *File) Direct() bool { return f.direct }

func (f *File) failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", f.path, project.Cause(err))
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.failure(err)
}

// Close ends the writing, for a file that has to wait for its Commit.
func (f *File) Close() error {
	if err := f.file.Close(); !errors.Is(err, os.ErrClosed) {
		return f.failure(err)
	}
	return nil
}

// Commit puts the file in its place.
func (f *File) Commit() error {
	if err := f.Close(); err != nil || f.direct {
		return err
	}
	pending.Lock()
	defer pending.Unlock()
	if err := os.Rename(f.file.Name(), f.path); err != nil && runtime.GOOS == "windows" {
		return diag.Errorf("%v", f.failure(err)).WithHint("if it is open in another program, close it there")
	} else if err != nil {
		return f.failure(err)
	}
	delete(pending.files, f)
	return nil
}

// Discard drops the file, unless it was committed.
func (f *File) Discard() {
	pending.Lock()
	defer pending.Unlock()
	f.remove()
}

func (f *File) remove() {
	_ = f.file.Close()
	if pending.files[f] {
		_ = os.Remove(f.file.Name())
		delete(pending.files, f)
	}
}

// Abandon removes every temporary file and allows no more, for a process about to exit.
func Abandon() {
	pending.Lock()
	defer pending.Unlock()
	pending.abandoned = true
	for f := range pending.files {
		f.remove()
	}
}

// Write replaces the content of a path that the user gave.
func Write(path string, data []byte) error {
	f, err := CreateNamed(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}

// WriteNew writes a file that must not exist yet. If it does, the error is fs.ErrExist.
func WriteNew(path string, data []byte) error {
	if _, err := os.Lstat(path); err == nil {
		return fs.ErrExist
	}
	return Write(path, data)
}
