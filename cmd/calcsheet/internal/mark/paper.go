package mark

import (
	"cmp"
	"math"
	"slices"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/exercise"
	"github.com/calcsheet/calcsheet/tmpl"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// Status is how one step was marked.
type Status string

// The statuses. The first three earn the step's mark.
const (
	Right Status = "right"
	// FollowThrough is wrong by the key, but right for the student's own earlier answers.
	FollowThrough Status = "follow-through"
	// Skipped is a step that the student's own earlier answers led past.
	Skipped Status = "skipped"
	Wrong   Status = "wrong"
	Missing Status = "missing"
	// NotAsked is a step of a branch that is not the student's.
	NotAsked Status = ""
)

// Paper is one student's marks.
type Paper struct {
	ID           string
	Marks, OutOf int
	// Steps has a status for each question.
	Steps []Status
	// FirstWrong names the first step that is wrong or missing, and Note says how.
	FirstWrong, Note string
}

// valueIn finds what a question asks for in a run. isWhole says that the run reached its end.
func valueIn(run *calc.Result, isWhole bool, question string) (calc.Value, bool) {
	if v, found := run.Value(question); found || question != exercise.VerdictColumn {
		return v, found && exercise.IsQuestion(v)
	}
	return calc.Value{Kind: calc.BoolValue, Bools: []bool{run.OK()}}, isWhole && len(run.Checks) > 0
}

// marking is the work on one paper.
type marking struct {
	sheet     *tmpl.Sheet
	data      []calc.Override
	key       *calc.Result
	questions []string
	answers   []answer
	tolerance float64
}

// ownRun is the sheet worked with some of the student's answers in place of its results.
type ownRun struct {
	*calc.Result
	err error
}

// follow puts in the answers that chosen picks. One that is the wrong kind of thing is left out.
func (m marking) follow(chosen func(a answer, key calc.Value, inKey bool) bool) ownRun {
	run := ownRun{Result: m.key}
	var put []calc.Override
	done := make([]bool, len(m.answers))
	// An answer may lead into a branch whose steps no run has seen yet.
	for {
		before := len(put)
		for i, a := range m.answers {
			key, inKey := valueIn(m.key, true, m.questions[i])
			if v, found := run.Value(m.questions[i]); found && !done[i] && exercise.IsQuestion(v) && a.fits(v) && chosen(a, key, inKey) {
				put, done[i] = append(put, a.override(v)), true
			}
		}
		if len(put) == before {
			return run
		}
		run.Result, run.err = m.sheet.Program().Run(calc.Options{Style: m.sheet.Style(), Overrides: m.data, Answers: put})
	}
}

func (m marking) paper(id string) Paper {
	// A student may go on from the rounded numbers handed in, or from the calculator's own digits where those were right.
	own := m.follow(func(a answer, key calc.Value, inKey bool) bool { return !inKey || !a.agrees(key, m.tolerance) })
	rounded := m.follow(func(answer, calc.Value, bool) bool { return true })

	p := Paper{ID: id, Steps: make([]Status, len(m.questions))}
	var skipped []int
	detourIsRight := true
	for _, i := range m.inOrderOfWorking(own.Result) {
		a, question := m.answers[i], m.questions[i]
		key, inKey := valueIn(m.key, true, question)
		followed, inOwn := valueIn(own.Result, own.err == nil, question)
		fromRounded, inRounded := valueIn(rounded.Result, rounded.err == nil, question)
		switch {
		case inKey && a.agrees(key, m.tolerance):
			p.Steps[i] = Right
		case inOwn && a.agrees(followed, m.tolerance), inRounded && a.agrees(fromRounded, m.tolerance):
			p.Steps[i] = FollowThrough
			if p.FirstWrong == "" && inKey {
				p.Steps[i] = Right // only rounding has taken it from the key
			}
		case !inKey && !inOwn:
			continue
		case !inOwn && own.err == nil:
			skipped = append(skipped, i)
		default:
			expected := key
			if inOwn {
				expected = followed
			}
			p.fault(i, question, a, expected)
			detourIsRight = detourIsRight && inKey
		}
		if inKey {
			p.OutOf++
		}
		if inKey && (p.Steps[i] == Right || p.Steps[i] == FollowThrough) {
			p.Marks++
		}
	}
	// The steps of the other branch stand in for those that were skipped.
	for _, i := range skipped {
		if p.Steps[i] = Missing; detourIsRight {
			p.Steps[i] = Skipped
			p.Marks++
		}
	}
	if own.err != nil {
		p.Note += "; the sheet cannot follow these answers to its end: " + diag.From(own.err)[0].Message
	}
	return p
}

func (p *Paper) fault(i int, question string, a answer, expected calc.Value) {
	p.Steps[i] = Wrong
	given := a.String()
	if a.Kind == tabular.Empty {
		p.Steps[i], given = Missing, "no answer"
	}
	if p.FirstWrong == "" {
		p.FirstWrong, p.Note = question, given+", should be "+spelled(expected, a.isVerdict)
	}
}

// inOrderOfWorking sorts the questions as the student's run meets them, whatever the order of the columns.
func (m marking) inOrderOfWorking(own *calc.Result) []int {
	places := map[string]int{}
	for _, v := range slices.Concat(own.Values(false), m.key.Values(false)) {
		if _, seen := places[v.Name]; !seen {
			places[v.Name] = len(places) + 1
		}
	}
	order := make([]int, len(m.questions))
	for i := range order {
		order[i] = i
	}
	return slices.SortedStableFunc(slices.Values(order), func(a, b int) int {
		return cmp.Compare(cmp.Or(places[m.questions[a]], math.MaxInt), cmp.Or(places[m.questions[b]], math.MaxInt))
	})
}
