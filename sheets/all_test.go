package sheets_test

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/out"
	"github.com/calcsheet/calcsheet/sheets"
	"github.com/calcsheet/calcsheet/tmpl"
)

// eachSheet runs a test on every built-in sheet and part. Its editions are names that load takes, the English one first.
func eachSheet(t *testing.T, test func(t *testing.T, editions []string)) {
	t.Helper()
	byName := map[string][]string{}
	for _, pattern := range []string{"*.md", "lib/*.md"} {
		files, err := fs.Glob(sheets.FS, pattern)
		if err != nil || len(files) == 0 {
			t.Fatalf("nothing matches %s: %v", pattern, err)
		}
		for _, file := range files {
			name, _, _ := strings.Cut(file, ".")
			byName[name] = append(byName[name], strings.TrimSuffix(file, ".md"))
		}
	}
	for name, editions := range byName {
		slices.Sort(editions)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, editions)
		})
	}
}

func source(t *testing.T, name string) string {
	t.Helper()
	data, err := fs.ReadFile(sheets.FS, name+".md")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// wantRendered makes the report and lays out its figures. It gives the report's warnings.
func wantRendered(t *testing.T, name, inputs string) diag.List {
	t.Helper()
	report, err := load(t, name).Document(tmpl.Options{Overrides: overrides(t, inputs)})
	if err == nil {
		_, err = out.Render(t.Context(), report, out.Markdown, out.Options{Name: "report"})
	}
	if err != nil {
		t.Fatalf("%s with %q: %v", name, inputs, err)
	}
	return report.Warnings
}

func TestEverySheetBuildsAndMeetsItsSource(t *testing.T) {
	eachSheet(t, func(t *testing.T, editions []string) {
		for _, name := range editions {
			if warnings := wantRendered(t, name, ""); len(warnings) > 0 {
				t.Error(warnings)
			}
			for _, e := range evaluate(t, name, "").Expectations {
				if !e.OK {
					t.Errorf("%s: %s is %g %s against the published %g (erratum: %v)", name, e.Name, e.ComputedValue, e.Unit, e.PublishedValue, e.Erratum)
				}
			}
		}
	})
}

func TestEveryInputIsDescribed(t *testing.T) {
	eachSheet(t, func(t *testing.T, editions []string) {
		for _, name := range editions {
			lines := strings.Split(source(t, name), "\n")
			for _, v := range evaluate(t, name, "").Values(false) {
				// An input in a directive is described by the sentence or table row around it.
				inText := slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, "{{ "+v.Name+" = ") })
				if v.Input && v.Description == "" && !inText {
					t.Errorf("%s: the input %s has no description", name, v.Name)
				}
			}
		}
	})
}

func TestEverySheetIsInTwoLanguages(t *testing.T) {
	eachSheet(t, func(t *testing.T, editions []string) {
		if len(editions) < 2 || strings.Contains(editions[0], ".") {
			t.Fatalf("the editions are %v", editions)
		}
		for _, name := range editions {
			text := source(t, name)
			glance := tmpl.Look([]byte(text))
			lang := notation.English
			if strings.HasSuffix(name, ".uk") {
				lang = notation.Ukrainian
			} else if strings.HasSuffix(name, ".ru") {
				lang = notation.Russian
			}
			if glance.Lang != lang || glance.Title == "" || glance.Part != strings.HasPrefix(name, "lib/") {
				t.Errorf("%s says of itself %+v", name, glance)
			}
			if lang != notation.English && !glance.Part && !strings.Contains(text, "\nsubstitute: numbers\n") {
				t.Errorf("%s does not substitute bare numbers", name)
			}
		}
	})
}

// statements lists what a sheet calculates and draws, on every branch, without the words that a translation changes.
func statements(text string) []string {
	var (
		steering = regexp.MustCompile(`{{ ?(if|else|end|for|include|use|[\pL_'0-9]+ =) [^}]*}}`)
		words    = regexp.MustCompile(`(^|\s)(#|//).*| as "[^"]*"`)
		texts    = regexp.MustCompile(`"[^"]*"`)
	)
	var found []string
	inFence := false
	for line := range strings.SplitSeq(text, "\n") {
		if strings.HasPrefix(line, "```") {
			inFence = !inFence
		}
		parts := steering.FindAllString(line, -1)
		if inFence {
			parts = []string{line}
		}
		for _, part := range parts {
			part = texts.ReplaceAllString(words.ReplaceAllString(part, ""), `""`)
			if part = strings.Join(strings.Fields(part), " "); part != "" {
				found = append(found, part)
			}
		}
	}
	return found
}

func TestEditionsHaveTheSameFormulas(t *testing.T) {
	eachSheet(t, func(t *testing.T, editions []string) {
		english := append(statements(source(t, editions[0])), "(the end)")
		for _, name := range editions[1:] {
			for i, got := range append(statements(source(t, name)), "(the end)") {
				if got != english[i] {
					t.Errorf("%s has\n%s\nwhere the English edition has\n%s", name, got, english[i])
					break
				}
			}
		}
	})
}

func TestTheManualListsEverySheet(t *testing.T) {
	page, err := os.ReadFile("../docs/sheets.md")
	if err != nil {
		t.Fatal(err)
	}
	eachSheet(t, func(t *testing.T, editions []string) {
		if !strings.Contains(string(page), "\n| `"+editions[0]+"` |") {
			t.Error("docs/sheets.md has no row for it")
		}
	})
}
