package calc

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/calcsheet/calcsheet/calc/internal/eval"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/internal/value"
)

// Trace says what a value or a check is computed from.
type Trace struct {
	// Identity is the same for two formulas that differ only in spelling, spacing or the units of their numbers.
	// For a table read from a file it covers the content.
	Identity string
	// Uses names the values that the formula reads, and those that decided the branches around it.
	Uses []string
}

func (f *frame) trace(x syntax.Expr, c *syntax.Conversion) Trace {
	if !f.Trace {
		return Trace{}
	}
	identity := syntax.Canonical(x)
	if c.Using != nil {
		identity += fmt.Sprintf(" -> %s using %s", c.Unit, c.Using)
	}
	syntax.Walk(x, func(x syntax.Expr) {
		if call, isCall := x.(*syntax.Call); isCall && f.program.sheet.Tables[call] != nil {
			identity += " " + digest(f.program.sheet.Tables[call])
		}
	})
	return Trace{identity, f.uses(x)}
}

// traced is trace for what a run keeps many of, and is nil unless asked for.
func (f *frame) traced(x syntax.Expr, c *syntax.Conversion) *Trace {
	if !f.Trace {
		return nil
	}
	trace := f.trace(x, c)
	return &trace
}

func (d *definition) traced() Trace {
	if d.trace == nil {
		return Trace{}
	}
	return *d.trace
}

func digest(t *value.Table) string {
	hash := sha256.New()
	for _, column := range t.Columns {
		fmt.Fprintln(hash, column.Key)
		for _, cell := range column.Cells {
			if q, isQuantity := cell.(value.Quantity); isQuantity {
				fmt.Fprintf(hash, "%.12g %s\n", q.SI, q.Dim)
			} else {
				fmt.Fprintln(hash, value.KeyText(cell))
			}
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}

// uses lists the guards, and the results that x names.
func (f *frame) uses(x syntax.Expr) []string {
	if !f.Trace {
		return nil
	}
	used := slices.Clone(f.guards)
	add := func(name string) {
		if name != "" && !slices.Contains(used, name) {
			used = append(used, name)
		}
	}
	var visit func(x syntax.Expr, hidden []string)
	visit = func(x syntax.Expr, hidden []string) {
		if call, isCall := x.(*syntax.Call); isCall && eval.Binds(call) {
			if variable, isName := call.Args[1].(*syntax.Name); isName {
				visit(call.Args[0], append(slices.Clip(hidden), variable.Key))
				x = &syntax.Vector{Items: call.Args[2:]}
			}
		}
		if name, isName := x.(*syntax.Name); isName && slices.Contains(hidden, name.Key) {
			return
		}
		b := f.bindingOf(x)
		switch member, isMember := x.(*syntax.Member); {
		case b != nil && b.Qualified != "":
			add(b.Qualified)
		case b != nil:
			for _, name := range f.localUses[b] {
				add(name)
			}
		case isMember:
			owner := member.X
			if index, isIndex := owner.(*syntax.Index); isIndex {
				owner = index.X
			}
			if table := f.bindingOf(owner); table != nil && f.find(keyOfPath(table.Qualified)+"."+member.Name.Key) != nil {
				add(table.Qualified + "." + member.Name.Text)
			}
		}
		syntax.Children(x, func(child syntax.Expr) { visit(child, hidden) })
	}
	visit(x, f.parameters)
	return used
}

func (f *frame) bindingOf(x syntax.Expr) *eval.Binding {
	switch x := x.(type) {
	case *syntax.Name:
		return f.env.Scope.Lookup(x.Key)
	case *syntax.Member:
		if owner := f.bindingOf(x.X); owner != nil {
			if included, isIncluded := owner.Value.(*eval.Scope); isIncluded {
				return included.Lookup(x.Name.Key)
			}
		}
	}
	return nil
}
