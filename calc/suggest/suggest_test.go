package suggest

import "testing"

func TestHint(t *testing.T) {
	names := []string{"A_s", "M_ult", "gamma_c", "b", "calc"}
	for word, want := range map[string]string{
		"M_utl":   "did you mean `M_ult`?",
		"gama_c":  "did you mean `gamma_c`?",
		"B":       "did you mean `b`?",
		"clac":    "did you mean `calc`?",
		"А_s":     "`А` is a Cyrillic letter that looks like the Latin `A`; did you mean `A_s`?",
		"x":       "",
		"nothing": "",
	} {
		if got := Hint(word, names); got != want {
			t.Errorf("Hint(%q) = %q, want %q", word, got, want)
		}
	}
}

func TestLatinFoldsClassNames(t *testing.T) {
	if got := Latin("В25 А500С Χο ж"); got != "B25 A500C Xo ж" {
		t.Errorf("got %q", got)
	}
}
