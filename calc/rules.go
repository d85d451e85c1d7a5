package calc

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/internal/value"
)

// RuleKind is what a Rule does.
type RuleKind uint8

// The kinds of Rule.
const (
	InputRule       RuleKind = iota
	FormulaRule              // a computed value, a column or a function
	CheckRule                // check
	LimitRule                // require, @range or @choices
	BranchRule               // if, else if or else
	LoopRule                 // for, or an include for each row
	ExpectationRule          // expect or erratum
)

// Rule is a statement that bears on the calculation, whether or not a run reaches it.
type Rule struct {
	Kind RuleKind
	// Name is what the rule defines or limits, as in Value. Key is the same however it is spelled.
	// A rule that defines nothing has its description for a Name, and the prefix of its include for a Key.
	Name, Key string
	// Text is the statement in sheet syntax. Identity is as in Trace, and does not cover the names of files.
	Text, Identity string
	At             diag.Span
	// Within lists the branches and loops that decide whether the rule is reached, outermost first.
	Within []*Rule
	// Tests lists the names in a branch's condition. They decide which value an input in the branch has.
	Tests []string
	// Cells has what the rule reads from a file, with the header as its first row.
	Cells [][]Datum
}

// Datum is a cell of a table: as it is written, and as it is compared.
type Datum struct{ Text, Identity string }

// Rules lists the calculation on every path, with that of each included sheet in its place.
// What only prints is left out.
func (p *Program) Rules() []*Rule {
	var rules []*Rule
	outliner{program: p, rules: &rules}.all(p.statements)
	return rules
}

// maxRules bounds a sheet whose includes multiply on paths that no run takes.
const maxRules = 1_000_000

type outliner struct {
	program   *Program
	rules     *[]*Rule
	name, key string
	within    []*Rule
	// given are the inputs that the including sheet sets.
	given map[string]bool
}

func (o outliner) all(statements []syntax.Statement) {
	for _, statement := range statements {
		if len(*o.rules) >= maxRules {
			return
		}
		switch s := statement.(type) {
		case *syntax.Define:
			if !s.IsInput() || !o.given[s.Name.Key] {
				o.define(s)
			}
			o.limit(s, "@range", s.Attributes.Range)
			o.limit(s, "@choices", s.Attributes.Choices)
		case *syntax.Block:
			o.all(s.Body)
		case *syntax.Solution:
			o.all(s.Body)
		case *syntax.Check:
			o.add(CheckRule, &s.Line, "check ", s.Condition)
		case *syntax.Require:
			o.add(LimitRule, &s.Line, "require ", s.Condition)
		case *syntax.Expect:
			o.expect(s)
		case *syntax.If:
			o.branches(s)
		case *syntax.For:
			start := len(*o.rules)
			loop := o.add(LoopRule, &s.Line, "for "+s.Name.Text+" in ", s.X)
			if o.inside(loop).all(s.Body); len(*o.rules) == start+1 {
				*o.rules = (*o.rules)[:start]
			}
		case *syntax.Include:
			o.include(s)
		}
	}
}

func (o outliner) inside(rule *Rule) outliner {
	o.within = append(slices.Clip(o.within), rule)
	return o
}

// add makes a rule of an opening and an expression, which may be nil.
func (o outliner) add(kind RuleKind, line *syntax.Line, opening string, x syntax.Expr) *Rule {
	rule := &Rule{Kind: kind, Key: o.key, Text: opening, Identity: opening, At: line.Span, Within: o.within}
	if line.Comment != nil {
		rule.Name = Remark{Text: withoutHoles(line.Comment)}.Plain()
	}
	if *o.rules = append(*o.rules, rule); x == nil {
		return rule
	}
	rule.Text, rule.Identity = opening+syntax.Format(x), opening+syntax.Canonical(x)
	syntax.Walk(x, func(x syntax.Expr) {
		if call, isCall := x.(*syntax.Call); isCall && o.program.sheet.Tables[call] != nil {
			table := o.program.sheet.Tables[call]
			rule.Identity, rule.Cells = strings.ReplaceAll(rule.Identity, syntax.Canonical(call), "table "+digest(table)), dataOf(table)
		}
	})
	return rule
}

func dataOf(t *value.Table) [][]Datum {
	rows := make([][]Datum, t.Len()+1)
	for _, column := range t.Columns {
		rows[0] = append(rows[0], Datum{column.Name, column.Key})
		for i, cell := range column.Cells {
			datum := Datum{value.KeyText(cell), value.KeyText(cell)}
			if q, isQuantity := cell.(value.Quantity); isQuantity {
				datum.Identity = fmt.Sprintf("%.12g %s", q.SI, q.Dim)
			}
			rows[i+1] = append(rows[i+1], datum)
		}
	}
	return rows
}

func (o outliner) nameOf(s *syntax.Define) (name, key string) {
	if s.Column != nil {
		return o.name + s.Name.Text + "." + s.Column.Text, o.key + s.Name.Key + "." + s.Column.Key
	}
	return o.name + s.Name.Text, o.key + s.Name.Key
}

func (o outliner) define(s *syntax.Define) {
	rule := o.add(FormulaRule, &s.Line, "", s.X)
	if rule.Name, rule.Key = o.nameOf(s); s.IsInput() {
		rule.Kind = InputRule
	}
	subject := rule.Name
	if s.Parameters != nil {
		var names, keys []string
		for _, parameter := range s.Parameters {
			names, keys = append(names, parameter.Text), append(keys, parameter.Key)
		}
		subject += "(" + strings.Join(names, ", ") + ")"
		rule.Identity = fmt.Sprint(keys) + rule.Identity
	}
	rule.Text = subject + " = " + rule.Text
	if c := &s.Conversion; c.Using != nil {
		var units []string
		for _, u := range c.Using {
			units = append(units, u.String())
		}
		using := " using " + strings.Join(units, ", ")
		if c.Unit != nil {
			using = " -> " + c.Unit.String() + using
		}
		rule.Text, rule.Identity = rule.Text+using, rule.Identity+using
	}
}

func (o outliner) limit(s *syntax.Define, attribute string, items []syntax.Expr) {
	if items == nil {
		return
	}
	rule := o.add(LimitRule, &s.Line, attribute, nil)
	rule.Name, rule.Key = o.nameOf(s)
	var texts []string
	for _, item := range items {
		texts = append(texts, syntax.Format(item))
		rule.Identity += " " + syntax.Canonical(item)
	}
	rule.Text = rule.Name + " " + attribute + "(" + strings.Join(texts, ", ") + ")"
}

func (o outliner) expect(s *syntax.Expect) {
	opening := "expect "
	if s.Erratum {
		opening = "erratum "
	}
	rule := o.add(ExpectationRule, &s.Line, opening, s.X)
	rule.Text, rule.Identity = rule.Text+" = "+syntax.Format(s.Published), rule.Identity+" = "+syntax.Canonical(s.Published)
	if s.Within != nil {
		rule.Text, rule.Identity = rule.Text+" within "+syntax.Format(s.Within), rule.Identity+" within "+syntax.Canonical(s.Within)
	}
}

func (o outliner) branches(s *syntax.If) {
	start := len(*o.rules)
	for i, branch := range s.Branches {
		opening := "else if "
		if i == 0 {
			opening = "if "
		} else if branch.Condition == nil {
			opening = "else"
		}
		// A branch depends on those before it too.
		rule := o.add(BranchRule, &branch.Line, opening, branch.Condition)
		if branch.Condition != nil {
			syntax.Walk(branch.Condition, func(x syntax.Expr) {
				switch x.(type) {
				case *syntax.Name, *syntax.Member:
					rule.Tests = append(rule.Tests, o.name+syntax.Format(x))
				}
			})
		}
		o = o.inside(rule)
		o.all(branch.Body)
	}
	if len(*o.rules) == start+len(s.Branches) {
		*o.rules = (*o.rules)[:start]
	}
}

func (o outliner) include(s *syntax.Include) {
	inner := o
	if inner.given = map[string]bool{}; s.As == nil {
		maps.Copy(inner.given, o.given)
	} else {
		inner.name, inner.key = o.name+s.As.Text+".", o.key+s.As.Key+"."
	}
	if s.For != nil && s.As != nil {
		loop := o.add(LoopRule, &s.Line, "include as "+s.As.Text+" for ", s.For)
		loop.Name, loop.Key = o.name+s.As.Text, o.key+s.As.Key
		inner = inner.inside(loop)
	}
	for _, with := range s.With {
		inner.given[with.Name.Key] = true
		if name, isName := with.X.(*syntax.Name); !isName || s.As != nil || name.Key != with.Name.Key {
			inner.define(with)
		}
	}
	if inner.program = o.program.includes[s]; inner.program != nil {
		inner.all(inner.program.statements)
	}
}
