package terminal

import (
	"errors"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/calc/diag"
)

func printed(colour bool, write func(*Stream)) string {
	var b strings.Builder
	s := NewStream(&b)
	if colour {
		s.colour = func() bool { return true }
	}
	write(s)
	return b.String()
}

func TestReport(t *testing.T) {
	long := strings.Repeat("a", 200) + "BAD" + strings.Repeat("z", 200)
	source := &diag.Source{Name: "b.md", Text: "γ = 1\n\tγ = 2 мм\n" + long}
	twice := source.At(2, 2, 1).Errorf("defined twice").WithHint("rename one")
	twice.Related = source.At(1, 1, 5).Errorf("first here")
	for want, err := range map[string]error{
		"calcsheet: no place\n": errors.New("no place"),
		"b.md:2:2: defined twice\n     γ = 2 мм\n     ^\n    hint: rename one\nb.md:1:1: note: first here\n    γ = 1\n    ^~~~~\n": twice,
		"b.md:3:201: warning: odd\n    …" + long[145:255] + "…\n" + strings.Repeat(" ", 60) + "^~~\n":                              diag.List{source.At(3, 201, 3).Warnf("odd")},
	} {
		if got := printed(false, func(s *Stream) { s.Report(err) }); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestTableAlignsByCharactersWhateverTheColour(t *testing.T) {
	table := func(s *Stream) {
		s.Table(" ", [][]Text{{Bad.Of("Изгиб"), {}, Plain.Of("1")}, {Plain.Of("V"), {}, Plain.Of("2")}})
	}
	if got := printed(false, table); got != " Изгиб  1\n V      2\n" {
		t.Errorf("got %q", got)
	}
	if got := printed(true, table); got != " \x1b[1;31mИзгиб\x1b[0m  1\n V      2\n" {
		t.Errorf("got %q", got)
	}
}

func TestTextCannotControlTheTerminal(t *testing.T) {
	if got := printed(true, func(s *Stream) { s.Printf("%s", "a\x1b[2J\r\u009b\u202e\nb") }); got != "a�[2J��� b\n" {
		t.Errorf("got %q", got)
	}
}
