package size

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/cases"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/terminal"
)

// mostObstacles is how many different faults of the sheet are shown.
const mostObstacles = 5

// Problems gives the errors and warnings of a finished search. A value that cannot be read is an
// error, since its design might have won. A design in which a formula has no result is not a design
// that passes, so that is an error only if the sheet could check none at all.
func (s *Search) Problems() diag.List {
	var problems diag.List
	var gaps cases.Gaps
	for i := range s.rows {
		problems = append(problems, s.rows[i].Problems...)
		gaps.Note(s.table, &s.rows[i])
	}
	problems = append(problems, gaps.Warnings(s.table)...)
	shown := 0
	for _, o := range s.sortedObstacles() {
		p := s.at(o.index)
		switch {
		case o.Refusal:
		case s.table != nil && s.table.InCell(o.Diagnostic):
			problems = append(problems, s.table.Explain(&s.rows[p.row], o.Diagnostic))
		case o.File == "":
			problems = append(problems, cases.About("--vary", o.Diagnostic))
		case shown < mostObstacles:
			shown++
			problem := s.base.Target.Locate(o.Diagnostic)[0]
			problem.Message += fmt.Sprintf(" (in %s, first with %s)", terminal.Count(o.count, "design"), s.describe(p))
			problem.Warning = s.passed+s.failed > 0
			problems = append(problems, problem)
		}
	}
	if s.Found() {
		winner := s.best[0]
		for _, warning := range winner.warnings {
			if s.table != nil && s.table.InCell(warning) {
				warning = s.table.Explain(&s.rows[s.at(winner.index).row], warning)
			} else {
				warning = s.base.Target.Locate(warning)[0]
			}
			problems = append(problems, warning)
		}
		if !winner.hasChecks {
			problems = append(problems, &diag.Diagnostic{File: s.base.Target.Label, Warning: true, Message: "the sheet has no checks, so every design passes"})
		}
	}
	return problems
}

// sortedObstacles puts the commonest first.
func (s *Search) sortedObstacles() []*obstacle {
	return slices.SortedFunc(maps.Values(s.obstacles), func(a, b *obstacle) int { return cmp.Or(b.count-a.count, a.index-b.index) })
}
