package tmpl_test

import (
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/tmpl"
)

// TestErrors builds each sheet in testdata/errors. A line that must be reported
// ends in "// !COLUMN text", with the text found in the message or the hint; no other line may be.
func TestErrors(t *testing.T) {
	files := os.DirFS("testdata/errors")
	marker := regexp.MustCompile(`!(\d+) (.*?)(?: -->)?$`)
	names, _ := fs.Glob(files, "*.md")
	for _, name := range names {
		sheet, err := tmpl.Load(files, name)
		if err == nil {
			_, err = sheet.Document(tmpl.Options{})
		}
		found := diag.From(err)
		sources, _ := fs.Glob(files, strings.TrimSuffix(name, ".md")+"/*.md")
		for _, source := range append(sources, name) {
			text, _ := fs.ReadFile(files, source)
			for i, line := range strings.Split(string(text), "\n") {
				if want := marker.FindStringSubmatch(line); want != nil {
					place := fmt.Sprintf("%s:%d:%s", source, i+1, want[1])
					at := slices.IndexFunc(found, func(d *diag.Diagnostic) bool { return d.Place() == place && strings.Contains(d.Error(), want[2]) })
					if at < 0 {
						t.Errorf("%s: no %q", place, want[2])
						continue
					}
					found = slices.Delete(found, at, at+1)
				}
			}
		}
		if len(found) > 0 {
			t.Errorf("unexpected:\n%v", found)
		}
	}
}

func TestASecondDefinitionShowsBothLines(t *testing.T) {
	if found := problems(block("gamma = 1 ; γ = 2")); len(found) != 1 || found[0].Line != 3 || found[0].Related.Line != 2 {
		t.Errorf("got %v", found)
	}
}

func TestAFalseRequirementEndsTheRun(t *testing.T) {
	found := problems(block("f = 60 MPa ; require f <= 50 MPa # classes up to $f_{ck}$ = {{ 50 MPa }} [3.1.7] ; y = 1/0"))
	if len(found) != 1 || !found[0].Refusal {
		t.Fatalf("got %v", found)
	}
	contains(t, found.Error(), "3:1: outside the method: classes up to f_ck = 50 MPa [3.1.7]", "but 60 MPa > 50 MPa")
}
