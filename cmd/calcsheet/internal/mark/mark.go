// Package mark compares students' answers with a sheet's results, and gives
// credit for a step that is right for the student's own earlier answers.
package mark

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/calc/suggest"
	"github.com/calcsheet/calcsheet/calc/unit"
	"github.com/calcsheet/calcsheet/cmd/calcsheet/internal/exercise"
	"github.com/calcsheet/calcsheet/tmpl"
	"github.com/calcsheet/calcsheet/tmpl/tabular"
)

// keyTolerance allows for the digits that the key is written to.
const keyTolerance = 1e-5

// Task is a set of answers to mark.
type Task struct {
	Sheet     *tmpl.Sheet
	Responses *exercise.Table
	// Key has each student's data. Without one, all have the sheet's own, with Fixed.
	Key       *exercise.Key
	Fixed     []calc.Override
	Tolerance float64
	// Ignore names the columns of Responses that hold no answers.
	Ignore []string
}

// Marks are those of a class.
type Marks struct {
	// Questions are the names of the steps that were marked.
	Questions []string
	Papers    []Paper
	// Problems has warnings, and an error for each row that could not be marked.
	Problems diag.List
}

// question is a column of the responses.
type question struct {
	name   string
	column int
	// unit is that of the key, for a number given without one.
	unit *unit.Unit
}

// Run marks every row. A student of the key who handed in nothing gets a paper too.
func (t Task) Run(ctx context.Context) (*Marks, error) {
	questions, err := t.questions()
	if err != nil {
		return nil, err
	}
	marks := &Marks{}
	for _, q := range questions {
		marks.Questions = append(marks.Questions, q.name)
	}
	ids, rows := t.roll(&marks.Problems)
	for _, id := range ids {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		m := marking{sheet: t.Sheet, questions: marks.Questions, tolerance: t.Tolerance}
		if m.data, m.key, err = t.workOut(id); err != nil {
			return nil, err
		}
		row, handedIn := rows[exercise.SameID(id)]
		for _, q := range questions {
			var a answer
			if handedIn {
				a = t.answer(row, q, m.key, &marks.Problems)
			}
			_, isValue := m.key.Value(q.name)
			a.isVerdict = q.name == exercise.VerdictColumn && !isValue
			m.answers = append(m.answers, a)
		}
		paper := m.paper(id)
		if !slices.ContainsFunc(m.answers, func(a answer) bool { return a.Kind != tabular.Empty }) {
			paper.FirstWrong, paper.Note = "", "nothing handed in"
		}
		marks.Papers = append(marks.Papers, paper)
	}
	return marks, nil
}

// roll lists the students, and finds the row of each who handed one in.
func (t Task) roll(problems *diag.List) (ids []string, rows map[string]tabular.Row) {
	ids, rows = t.Responses.IDs(), map[string]tabular.Row{}
	if t.Key != nil {
		ids = t.Key.IDs()
	}
	for _, row := range t.Responses.Rows {
		id := t.Responses.ID(row)
		rows[exercise.SameID(id)] = row
		if t.Key == nil {
			continue
		}
		if _, known := t.Key.Row(id); !known {
			problems.Add(t.Responses.Errorf(row.Line, row.Cells[t.Responses.IDColumn].Column, "the key has no `%s`, so this row is not marked", id).
				WithHint(suggest.Hint(id, ids)))
		}
	}
	return ids, rows
}

// askable lists what the key holds, or else what the sheet works out, with the unit of each.
func (t Task) askable() (all []question, err error) {
	if t.Key != nil {
		for i, column := range t.Key.Columns {
			if !t.Key.IsRecord(i) {
				all = append(all, question{name: column.Name, unit: column.Unit})
			}
		}
		return all, nil
	}
	run, err := t.Sheet.Evaluate(t.Fixed...)
	if err != nil {
		return nil, err
	}
	for _, v := range run.Values(false) {
		u, _ := unit.Parse(v.Unit) // the engine spelled it
		all = append(all, question{name: v.Name, unit: u})
	}
	return append(all, question{name: exercise.VerdictColumn}), nil
}

func (t Task) questions() ([]question, error) {
	all, err := t.askable()
	if err != nil {
		return nil, err
	}
	var names, keys, headers []string
	for _, q := range all {
		names, keys = append(names, q.name), append(keys, notation.Key(q.name))
	}
	for _, column := range t.Responses.Columns {
		headers = append(headers, notation.Key(column.Name))
	}
	var questions []question
	var problems diag.List
	for i, at := range tabular.Match(headers, keys) {
		column := t.Responses.Columns[i]
		switch {
		case t.Responses.IsRecord(i), tabular.Find(column.Name, t.Ignore) >= 0:
		case at < 0:
			hint := suggest.Hint(column.Name, names)
			if hint == "" {
				hint = "if it holds no answers, name it in --ignore"
			}
			problems.Add(t.Responses.Errorf(column.Line, column.Column, "`%s` is not among the results to mark", column.Name).WithHint(hint))
		case slices.ContainsFunc(questions, func(q question) bool { return q.name == names[at] }):
			problems.Add(t.Responses.Errorf(column.Line, column.Column, "two columns give `%s`", names[at]))
		default:
			questions = append(questions, question{names[at], i, all[at].unit})
		}
	}
	if len(questions) == 0 && problems == nil {
		problems.Add(t.Responses.Errorf(0, 0, "there is no column of answers").WithHint("head each with the name of a result, as in `M_ult [kN*m]`"))
	}
	return questions, problems.Err()
}

// answer reads a cell, and warns of what a teacher should look at.
func (t Task) answer(row tabular.Row, q question, key *calc.Result, problems *diag.List) answer {
	a, column := answer{Cell: row.Cells[q.column]}, t.Responses.Columns[q.column]
	var warning *diag.Diagnostic
	v, inKey := key.Value(q.name)
	switch {
	case a.Kind == tabular.Number && a.Unit == nil && q.unit != nil:
		a.Unit = q.unit
		warning = t.Responses.Errorf(column.Line, column.Column, "numbers without a unit under `%s` are taken to be in %s", column.Name, q.unit)
	case inKey && v.Kind == calc.NumberValue && a.Kind != tabular.Number && a.Kind != tabular.Empty:
		warning = t.Responses.Errorf(a.Line, a.Column, "this answer is marked wrong: %s", a.Problem())
	default:
		return a
	}
	warning.Warning = true
	problems.Add(warning)
	return a
}

// workOut gives a student's data and their true results. It refuses a key that the sheet no longer agrees with.
func (t Task) workOut(id string) (data []calc.Override, result *calc.Result, err error) {
	data = slices.Clone(t.Fixed)
	if t.Key == nil {
		result, err = t.Sheet.Evaluate(data...)
		return data, result, err
	}
	row, _ := t.Key.Row(id)
	for i, cell := range row.Cells {
		if name := t.Key.Columns[i].Name; !t.Key.IsRecord(i) && cell.Kind != tabular.Empty && t.Sheet.Program().CheckInput(name) == nil {
			data = append(data, calc.Override{Name: name, Value: asTyped(cell)})
		}
	}
	if result, err = t.Sheet.Evaluate(data...); err != nil {
		return nil, nil, append(diag.List{t.Key.Errorf(row.Line, 1, "the sheet cannot be worked out with the data of `%s`", id)}, diag.From(err)...)
	}
	for i, cell := range row.Cells {
		name := t.Key.Columns[i].Name
		v, found := valueIn(result, true, name)
		if t.Key.IsRecord(i) || v.Input || cell.Kind == tabular.Empty {
			continue
		}
		if !found || !(answer{cell, name == exercise.VerdictColumn}).agrees(v, keyTolerance) {
			return nil, nil, t.Key.Errorf(cell.Line, cell.Column, "the sheet does not give this `%s` for `%s`", name, id).
				WithHint("mark with the sheet that the exercise was made from, as it was then")
		}
	}
	return data, result, nil
}

// asTyped keeps a text such as "20K" from being respelled as a quantity.
func asTyped(cell tabular.Cell) string {
	if cell.Kind == tabular.Number && unit.Word(strings.TrimLeft(cell.Text, "+-0123456789.,eE ")) == "" {
		return answer{Cell: cell}.String()
	}
	return cell.Text
}

// Rows gives the marks as a table, with its header.
func (m *Marks) Rows(idHeader string) [][]tabular.Field {
	texts := func(all ...string) (fields []tabular.Field) {
		for _, text := range all {
			fields = append(fields, tabular.Field{Text: text})
		}
		return fields
	}
	rows := [][]tabular.Field{texts(append([]string{idHeader, "marks", "out of", "first wrong", "note"}, m.Questions...)...)}
	for _, p := range m.Papers {
		row := texts(p.ID, strconv.Itoa(p.Marks), strconv.Itoa(p.OutOf), p.FirstWrong, p.Note)
		row[1].Numeric, row[2].Numeric = true, true
		for _, status := range p.Steps {
			row = append(row, tabular.Field{Text: string(status)})
		}
		rows = append(rows, row)
	}
	return rows
}
