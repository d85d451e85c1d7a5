package project

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/calc/diag"
)

// tree makes files that each hold their own name.
func tree(t *testing.T, names ...string) string {
	t.Helper()
	dir := t.TempDir()
	for _, name := range names {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(name), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestFindRoot(t *testing.T) {
	dir := tree(t, "repo/.git/HEAD", "repo/a/b/x.md", "repo/job/calcsheet.yaml", "repo/job/c/x.md", "loose/x.md")
	for from, want := range map[string]string{"repo/a/b": "repo", "repo/job/c": "repo/job", "repo/job": "repo/job", "loose": "loose"} {
		if got := FindRoot(filepath.Join(dir, from)); got != filepath.Join(dir, want) {
			t.Errorf("from %s: got %s", from, got)
		}
	}
}

func TestNothingOutsideTheRootIsRead(t *testing.T) {
	dir := tree(t, "secret.csv", "job/data/bars.csv")
	root := filepath.Join(dir, "job")
	for link, target := range map[string]string{
		"near": "data/bars.csv", "absolute": filepath.Join(root, "data/bars.csv"),
		"up": "../secret.csv", "far": filepath.Join(dir, "secret.csv"), "parent": "..", "dangling": "../none", "chain": "up",
	} {
		if err := os.Symlink(target, filepath.Join(root, link)); err != nil {
			t.Skip("this system has no symbolic links:", err)
		}
	}
	files := NewFS(root)
	for _, name := range []string{"data/bars.csv", "near", "absolute"} {
		if data, err := fs.ReadFile(files, name); string(data) != "job/data/bars.csv" {
			t.Errorf("%s: got %q, %v", name, data, err)
		}
	}
	if got, want := files.Asked(), []string{files.Path("absolute"), files.Path("data/bars.csv"), files.Path("near")}; !slices.Equal(got, want) {
		t.Errorf("asked for %q", got)
	}
	for _, name := range []string{"../secret.csv", "data/../../secret.csv", filepath.Join(dir, "secret.csv"), "up", "far", "parent/secret.csv", "dangling", "chain"} {
		if data, err := fs.ReadFile(files, name); err == nil || !strings.Contains(diag.From(err)[0].Hint, "--root") {
			t.Errorf("%s: got %q, %v", name, data, err)
		}
	}
}
