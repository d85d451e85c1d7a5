package safefile

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// earlier makes a folder with one file, and a check that it is alone and holds some text.
func earlier(t *testing.T) (path string, holds func(string)) {
	t.Helper()
	dir := t.TempDir()
	path = filepath.Join(dir, "report")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path, func(want string) {
		t.Helper()
		entries, _ := os.ReadDir(dir)
		if got, err := os.ReadFile(path); string(got) != want || len(entries) != 1 {
			t.Errorf("got %q (%v) among %v, want %q alone", got, err, entries, want)
		}
	}
}

func started(t *testing.T, path string) *File {
	t.Helper()
	f, err := Create(path)
	if err == nil {
		_, err = f.Write([]byte("half"))
	}
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestWriteKeepsTheMode(t *testing.T) {
	path, holds := earlier(t)
	if err := Write(path, []byte("new")); err != nil {
		t.Fatal(err)
	}
	holds("new")
	if info, _ := os.Stat(path); runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestDiscardLeavesTheEarlierFile(t *testing.T) {
	path, holds := earlier(t)
	started(t, path).Discard()
	holds("old")
}

func TestAbandonLeavesTheEarlierFile(t *testing.T) {
	t.Cleanup(func() { pending.abandoned = false })
	path, holds := earlier(t)
	f := started(t, path)
	Abandon()
	if f.Commit() == nil || Write(path, nil) == nil {
		t.Error("writing went on")
	}
	holds("old")
}

func TestOnlyANamedLinkIsFollowed(t *testing.T) {
	path, holds := earlier(t)
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(path, link); err != nil {
		t.Skip("this system has no symbolic links:", err)
	}
	if err := Write(link, []byte("new")); err != nil {
		t.Fatal(err)
	}
	if err := started(t, link).Commit(); err != nil {
		t.Fatal(err)
	}
	holds("new")
}
