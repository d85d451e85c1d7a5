// Package history reads files as they stood at a git revision. It uses only
// commands that read objects, so the work tree and the index stay as they are,
// and no filter, hook or other program of a repository's configuration runs.
package history

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"

	"github.com/calcsheet/calcsheet/calc/diag"
)

// maxObject is above the size of any file that a sheet may read.
const maxObject = 32 << 20

// git prepares a command in the repository that holds dir.
func git(ctx context.Context, dir string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "git", slices.Concat([]string{"--no-pager", "-c", "core.fsmonitor=false"}, args)...)
	cmd.Dir = dir
	// A hook inherits these for its own repository, and some are relative to its folder.
	inherited := []string{"GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX"}
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return slices.Contains(inherited, name)
	})
	// A partial clone would fetch a missing object, with whatever transport its configuration names.
	cmd.Env = append(cmd.Env, "GIT_NO_LAZY_FETCH=1", "GIT_ALLOW_PROTOCOL=", "GIT_TERMINAL_PROMPT=0", "GIT_OPTIONAL_LOCKS=0")
	return cmd
}

func output(ctx context.Context, dir string, args ...string) ([]byte, error) {
	text, err := git(ctx, dir, args...).Output()
	return text, explain(err)
}

func explain(err error) error {
	var exit *exec.ExitError
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return diag.Errorf("a revision is read with git, which is not installed").WithHint("install git, or compare two files: calcsheet diff OLD NEW")
	case errors.As(err, &exit) && len(exit.Stderr) > 0:
		first, _, _ := strings.Cut(string(exit.Stderr), "\n")
		return diag.Errorf("git: %s", strings.TrimPrefix(first, "fatal: "))
	}
	return err
}

// objects is one "git cat-file", which is asked for objects on its standard input. No name can be taken for an option there.
type objects struct {
	mu      sync.Mutex
	cmd     *exec.Cmd
	names   io.WriteCloser
	answers *bufio.Reader
}

func openObjects(ctx context.Context, dir string) (*objects, error) {
	o := &objects{cmd: git(ctx, dir, "cat-file", "--batch")}
	var err error
	if o.names, err = o.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	answers, err := o.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	o.answers = bufio.NewReader(answers)
	return o, explain(o.cmd.Start())
}

// read gives the full name and the content of an object. The error is fs.ErrNotExist if git has none by that name.
func (o *objects) read(name string) (id string, content []byte, err error) {
	if name == "" || strings.ContainsAny(name, "\n\r\x00") {
		return "", nil, fs.ErrNotExist
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	_, _ = io.WriteString(o.names, name+"\n") // if git has gone, so has its answer
	header, err := o.answers.ReadString('\n')
	var kind string
	var size int64
	if err != nil || strings.HasSuffix(header, " missing\n") || strings.HasSuffix(header, " ambiguous\n") {
		return "", nil, fs.ErrNotExist
	} else if _, err := fmt.Sscanf(header, "%s %s %d\n", &id, &kind, &size); err != nil {
		return "", nil, fmt.Errorf("git answered %q", header)
	}
	var kept bytes.Buffer
	into := io.Writer(&kept)
	if size > maxObject {
		into = io.Discard
	}
	if _, err := io.CopyN(into, o.answers, size+1); err != nil {
		return "", nil, fmt.Errorf("git stopped early: %w", err)
	} else if size > maxObject {
		return "", nil, errTooLarge()
	}
	return id, kept.Bytes()[:size], nil
}

func errTooLarge() error { return fmt.Errorf("it is larger than %d MiB", maxObject>>20) }

func (o *objects) close() {
	_ = o.names.Close()
	_ = o.cmd.Wait() // every answer has been judged already
}

// readLarge gives the file that a Git LFS pointer stands for, or content itself if it is not a pointer.
func (t *Tree) readLarge(content []byte) ([]byte, error) {
	var id string
	var size int64
	if n, _ := fmt.Sscanf(string(content[:min(len(content), 200)]), "version https://git-lfs.github.com/spec/v1\noid sha256:%64s\nsize %d", &id, &size); n < 2 ||
		len(id) != 64 || strings.Trim(id, "0123456789abcdef") != "" {
		return content, nil
	}
	store, err := os.OpenRoot(t.gitDir)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	name := "lfs/objects/" + id[:2] + "/" + id[2:4] + "/" + id
	if info, err := store.Stat(name); err != nil || !info.Mode().IsRegular() {
		return nil, errors.New("it is in Git LFS and not in this clone; `git lfs fetch` gets it")
	} else if info.Size() > maxObject {
		return nil, errTooLarge()
	}
	return store.ReadFile(name)
}
