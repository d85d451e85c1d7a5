package calc

import (
	"maps"
	"strings"

	"github.com/calcsheet/calcsheet/calc/internal/eval"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/internal/value"
)

func (f *frame) include(s *syntax.Include) {
	program := f.program.includes[s]
	inner := *f
	inner.program, inner.given = program, map[string]given{}
	inner.env.Scope = eval.NewScope(program.sheet, len(program.names.byKey))
	if !f.spend(len(program.names.byKey), s.Span) {
		return
	}
	if s.As != nil {
		inner.name, inner.key = f.name+s.As.Text+".", f.key+s.As.Key+"."
	} else {
		// The names join this sheet's, and so do the inputs that were given to this sheet.
		maps.Copy(inner.given, f.given)
	}
	for _, with := range s.With {
		if _, isOutranked := inner.given[with.Name.Key]; !isOutranked || !with.IsInput() {
			inner.given[with.Name.Key] = f.give(with)
		}
	}
	inner.lapsed = s.Silent || inner.hasChangedInputs()
	if s.Silent || !f.prints(&s.Line) {
		inner.entries = nil
	}
	inner.inLoop, inner.local = f.inLoop || f.local, false
	if entries := f.gathering(inner, program.statements); inner.entries != nil {
		f.emit(&Included{program, entries})
	}
	if s.As != nil {
		f.env.Scope.Bind(&eval.Binding{Name: s.As, Value: inner.env.Scope})
	} else {
		f.env.Scope.Adopt(inner.env.Scope)
	}
}

func (f *frame) give(with *syntax.Define) given {
	g := given{Define: with, env: f.env, trace: f.trace(with.X, &with.Conversion)}
	if f.isWorksheet() && !f.isGiven(with.X) {
		return g
	}
	var err error
	if g.value, err = f.env.Eval(with.X); err != nil {
		f.fail(err, with.Span)
	} else if empty, isEmpty := g.value.(value.Empty); isEmpty {
		g.value = nil
		f.fail(value.Mismatch(empty, ""), with.X.At())
	}
	return g
}

func (f *frame) hasChangedInputs() bool {
	for key := range f.given {
		if _, isInput := f.program.inputs[key]; isInput {
			return true
		}
	}
	for key := range f.overrides {
		if own, isInside := strings.CutPrefix(key, f.key); isInside {
			if _, isInput := f.program.inputs[own]; isInput {
				return true
			}
		}
	}
	return len(f.answers) > 0
}

func (f *frame) skipInclude(s *syntax.Include) {
	program := f.program.includes[s]
	switch {
	case s.As != nil && f.env.Scope.Lookup(s.As.Key) == nil:
		f.env.Scope.Bind(&eval.Binding{Name: s.As})
	case s.As == nil && program != nil:
		for key, d := range program.names.byKey {
			if f.env.Scope.Lookup(key) == nil {
				f.env.Scope.Bind(&eval.Binding{Name: d.name})
			}
		}
	}
}
