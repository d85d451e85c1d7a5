package compose

import (
	"testing"

	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

func TestCasesAreNumberedByNesting(t *testing.T) {
	var cases Cases
	for i, step := range []struct {
		kind doc.ConditionKind
		want string
	}{
		{doc.OpenIf, "Case 1."},
		{doc.OpenIf, "Case 1.1."}, {doc.Requirement, ""}, {doc.OpenElse, "Case 1.2."}, {doc.OpenEnd, "End of cases 1.1–1.2."},
		{doc.OpenIf, "Case 1.3."}, {doc.OpenEnd, "End of case 1.3."},
		{doc.OpenElseIf, "Case 2."},
		{doc.OpenIf, "Case 2.1."}, {doc.OpenEnd, "End of case 2.1."},
		{doc.OpenEnd, "End of cases 1–2."},
		{doc.OpenIf, "Case 3."}, {doc.OpenIf, "Case 3.1."},
	} {
		if got := cases.Next(step.kind, notation.English); got != step.want {
			t.Errorf("condition %d is %q, want %q", i+1, got, step.want)
		}
	}
}
