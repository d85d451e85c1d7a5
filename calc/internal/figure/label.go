package figure

import (
	"errors"
	"strings"

	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/internal/value"
	"github.com/calcsheet/calcsheet/calc/internal/working"
	"github.com/calcsheet/calcsheet/calc/notation"
)

func prose(text string) notation.Node { return notation.Leaf(notation.Text, text) }

// label gives the comment and the `name` option, whichever the line has.
func (c *call) label() notation.Node {
	x := c.argument("name")
	if x == nil {
		return c.comment
	}
	named := c.named(x, c.value(x))
	if c.comment.IsEmpty() {
		return named
	}
	return notation.RowOf(c.comment, prose(", "), named)
}

// named gives "symbol = value".
func (c *call) named(x syntax.Expr, v value.Value) notation.Node { return c.stated(x, c.shown(x, v)) }

// stated sets x, as the report prints it, before its result. A plain value would only repeat itself.
func (c *call) stated(x syntax.Expr, result notation.Node) notation.Node {
	if c.err != nil || syntax.IsLiteral(x) {
		return result
	}
	return notation.RowOf(working.NewPrinter(c.style).Formula(x, c.env), notation.Leaf(notation.Operator, "="), result)
}

// symbolOf gives the symbol of a name or a member, and nothing for any other expression.
func (c *call) symbolOf(x syntax.Expr) notation.Node {
	switch x := x.(type) {
	case *syntax.Name:
		return working.Symbol(x, c.env.Scope.Sheet)
	case *syntax.Member:
		return working.Symbol(x.Name, c.env.Scope.Sheet)
	}
	return notation.Node{}
}

func (c *call) shown(x syntax.Expr, v value.Value) notation.Node {
	switch v.(type) {
	case value.Quantity, value.Text, value.Bool, value.Vector, value.Row, value.Empty:
		return c.style.Node(v)
	}
	c.mismatch(x, v, "a value")
	return notation.Node{}
}

// commentOf lays out a comment: prose, $mathematics$ and {{ values }}.
func (c *call) commentOf(comment *syntax.Comment) notation.Node {
	if comment == nil {
		return notation.Node{}
	}
	r := &commentReader{call: c, holes: comment.Holes}
	for i, part := range comment.Parts {
		if i > 0 {
			r.kids = append(r.kids, prose(" "))
		}
		r.read(part)
	}
	if comment.Reference != "" {
		r.kids = append(r.kids, prose(strings.Repeat(" ", min(1, len(r.kids)))+"["+comment.Reference+"]"))
	}
	return notation.RowOf(r.kids...)
}

type commentReader struct {
	*call
	holes []*syntax.Show
	kids  []notation.Node
}

func (r *commentReader) read(part diag.Span) {
	source, start, mathEnd := part.Source, part.Start, -1
	// flush sets the text up to end, and goes on from next.
	flush := func(end, next int) {
		if piece := source.Span(start, end); mathEnd >= 0 {
			r.mathematics(piece)
		} else if start < end {
			r.kids = append(r.kids, prose(piece.Text()))
		}
		start = next
	}
	for at := part.Start; at < part.End; at = max(at+1, start) {
		switch rest := source.Text[at:part.End]; {
		case len(r.holes) > 0 && r.holes[0].Span.Start == at:
			flush(at, r.holes[0].Span.End)
			r.hole(r.holes[0])
			r.holes = r.holes[1:]
		case at == mathEnd:
			flush(at, at+1)
			mathEnd = -1
		case mathEnd >= 0:
		case len(rest) > 1 && rest[0] == '\\' && strings.IndexByte(`\${}[]*_#`, rest[1]) >= 0:
			flush(at, at+1)
			at++
		case rest[0] == '$' && closingDollar(rest) > 0:
			flush(at, at+1)
			mathEnd = at + closingDollar(rest)
		case strings.HasPrefix(rest, "{{"):
			r.fail(source.Span(at, at+2).Errorf("a figure's label can hold only values between `{{` and `}}`"))
		}
	}
	flush(part.End, part.End)
}

// closingDollar finds the end of the mathematics that text opens. It gives 0 for a price, as in "$5 to $10".
func closingDollar(text string) int {
	end := 1 + strings.IndexByte(text[1:], '$')
	if end < 2 || text[1] == ' ' || text[end-1] == ' ' || end+1 < len(text) && '0' <= text[end+1] && text[end+1] <= '9' {
		return 0
	}
	return end
}

func (r *commentReader) mathematics(source diag.Span) {
	if strings.TrimSpace(source.Text()) == "" {
		return
	}
	n, err := notation.ParseTeX(source.Text(), r.style.Lang)
	if problem := (*notation.TeXError)(nil); errors.As(err, &problem) {
		at := min(source.Start+problem.Offset, source.End)
		r.fail(source.Source.Span(at, at).Errorf("%s", problem.Message).WithHint(problem.Hint))
	}
	r.kids = append(r.kids, n)
}

func (r *commentReader) hole(show *syntax.Show) {
	item := &show.Items[0]
	v, err := r.env.Converted(item.X, &item.Conversion)
	if r.fail(err); r.err != nil {
		return
	}
	if q, isQuantity := v.(value.Quantity); isQuantity && (show.Attributes.Digits > 0 || show.Attributes.HasDecimals) {
		a := show.Attributes
		q.Typed, q.Precision = nil, value.Precision{Digits: a.Digits, Decimals: a.Decimals, HasDecimals: a.HasDecimals}
		v = q
	}
	if show.WithSymbol {
		r.kids = append(r.kids, r.named(item.X, v))
	} else {
		r.kids = append(r.kids, r.shown(item.X, v))
	}
}
