package calc

import (
	"slices"

	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/notation"
)

// A worksheet is made without evaluating anything that a student is to find, so
// no answer can leak into it: every computed name is simply left without a value.

// isGiven reports whether x only names or types a value, and does no arithmetic.
func (f *frame) isGiven(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Name:
		return true
	case *syntax.Member:
		return f.isGiven(x.X)
	case *syntax.Index:
		return f.isGiven(x.X) && f.isGiven(x.Index)
	}
	return syntax.IsLiteral(x)
}

// isData reports whether x is a table that the sheet is given.
func (f *frame) isData(x syntax.Expr) bool {
	call, isCall := x.(*syntax.Call)
	return isCall && f.env.BuiltinName(call) == "table" &&
		!slices.ContainsFunc(call.Args, func(arg syntax.Expr) bool { return !syntax.IsLiteral(arg) })
}

// isPlainChoice reports whether s only chooses text by what the data say, as in {{ if determinate }}, or parts of a drawing.
func (f *frame) isPlainChoice(s *syntax.If) bool {
	if f.figure != nil {
		return true
	}
	for _, branch := range s.Branches {
		if branch.Condition != nil && (!branch.Directive || !f.isPlainCondition(branch.Condition)) {
			return false
		}
	}
	return true
}

func (f *frame) isPlainCondition(x syntax.Expr) bool {
	switch x := x.(type) {
	case *syntax.Unary:
		return f.isPlainCondition(x.X)
	case *syntax.Binary:
		return f.isPlainCondition(x.X) && f.isPlainCondition(x.Y)
	case *syntax.Compare:
		if _, isText := x.Operands[1].(*syntax.String); !isText || len(x.Ops) > 1 {
			return false
		}
		return f.isPlainCondition(x.Operands[0])
	}
	_, err := f.env.Eval(x)
	return err == nil && f.isGiven(x)
}

// openBranches prints every branch of s, so that none is seen to be taken.
func (f *frame) openBranches(s *syntax.If) {
	defer f.skip(s)
	if f.entries == nil {
		return
	}
	if s.Directive && !calculates(s) {
		if isInsideLine(s) {
			f.emit(&Inline{Node: notation.Node{Kind: notation.Blank}})
		}
		return
	}
	mark := func(kind ConditionKind, branch *syntax.Branch) {
		condition := &Condition{Kind: kind}
		if !f.prints(&s.Line) || f.Output == BareWorksheet {
			return
		}
		if branch != nil {
			if condition.Remark = f.remark(&branch.Line); branch.Condition != nil {
				condition.Test = f.test(branch.Condition, f.env)
			}
		}
		if s.Directive {
			f.emit(&Group{[]Entry{condition}})
		} else {
			f.emit(condition)
		}
	}
	defer func(outer bool) { f.inOpenBranch = outer }(f.inOpenBranch)
	f.inOpenBranch = true
	printed := map[string]bool{}
	for i, branch := range s.Branches {
		switch {
		case i == 0:
			mark(OpenIf, branch)
		case branch.Condition != nil:
			mark(OpenElseIf, branch)
		default:
			mark(OpenElse, branch)
		}
		inner := *f
		inner.env.Scope, inner.inLoop = f.env.Scope.Inner(), true
		inner.all(f.notYetAsked(branch.Body, printed))
	}
	mark(OpenEnd, nil)
}

// notYetAsked leaves a bare worksheet one blank for a name that several branches define, and no hint of their content.
func (f *frame) notYetAsked(body []syntax.Statement, printed map[string]bool) []syntax.Statement {
	if f.Output != BareWorksheet {
		return body
	}
	var kept []syntax.Statement
	for _, statement := range body {
		switch s := statement.(type) {
		case *syntax.Define:
			asked := *s
			asked.X = &syntax.Bad{}
			asked.Attributes.Hide = asked.Attributes.Hide || printed[s.Name.Key] && s.Column == nil
			kept, printed[s.Name.Key] = append(kept, &asked), true
		case *syntax.If:
			for _, branch := range s.Branches {
				kept = append(kept, f.notYetAsked(branch.Body, printed)...)
			}
		case *syntax.Block:
			kept = append(kept, &syntax.Block{Line: s.Line, Body: f.notYetAsked(s.Body, printed)})
		case *syntax.Check, *syntax.Include:
			kept = append(kept, s)
		}
	}
	return kept
}

// calculates reports whether a branch of s holds more than text.
func calculates(s *syntax.If) bool {
	for _, branch := range s.Branches {
		for _, statement := range branch.Body {
			switch statement := statement.(type) {
			case *syntax.Block, *syntax.Include:
				return true
			case *syntax.If:
				if calculates(statement) {
					return true
				}
			}
		}
	}
	return false
}

// isInsideLine reports whether text follows the directive on its line.
func isInsideLine(s *syntax.If) bool {
	rest := s.Span.Source.Text[s.Span.End:]
	for _, c := range rest {
		if c != ' ' && c != '\t' {
			return c != '\n'
		}
	}
	return false
}
