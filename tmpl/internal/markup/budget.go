package markup

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// The Markdown parser takes quadratic time on some input, and far more memory than the
// text it is given. These limits are well above real use, and keep both small.
const (
	// MaxLines is the most lines in a sheet, and in the text of a report.
	MaxLines = 200_000
	// maxSigns bounds the signs of emphasis, links and the like; each counts signCost and the size of its paragraph.
	maxSigns = 300_000
	signCost = 1000
	// maxCells bounds the cells of Markdown tables, and maxNotes the footnotes and the link definitions.
	maxCells = 300_000
	maxNotes = 4000
)

// Budget is the work that one report's Markdown has taken so far. The zero Budget is unspent.
type Budget struct {
	lines, signs, cells, notes int
	// parent is the block whose inlines are being read, and parentSize its size.
	parent     ast.Node
	parentSize int
	err        error
}

var budgetKey = parser.NewContextKey()

func (b *Budget) spend(used *int, amount, limit int, what string) bool {
	if *used += amount; *used > limit && b.err == nil {
		b.err = fmt.Errorf("the text has more than %d %s", limit, what)
	}
	return b.err == nil
}

func (b *Budget) parse(p parser.Parser, source []byte) (ast.Node, error) {
	b.spend(&b.lines, bytes.Count(source, []byte("\n")), MaxLines, "lines")
	if !b.spend(&b.notes, bytes.Count(source, []byte("[^"))/2, maxNotes, "footnotes and link definitions") {
		return nil, b.err
	}
	context := parser.NewContext()
	context.Set(budgetKey, b)
	root := p.Parse(text.NewReader(source), parser.WithContext(context))
	return root, b.err
}

func budgetOf(context parser.Context) *Budget { return context.Get(budgetKey).(*Budget) }

// meteredInline is an inline parser that stops finding anything once the budget is spent.
type meteredInline struct{ parser.InlineParser }

func metered(parsers ...util.PrioritizedValue) []util.PrioritizedValue {
	for i, p := range parsers {
		parsers[i].Value = meteredInline{p.Value.(parser.InlineParser)}
	}
	return parsers
}

func (m meteredInline) Parse(parent ast.Node, reader text.Reader, context parser.Context) ast.Node {
	if isProduct(reader) {
		return nil
	}
	b := budgetOf(context)
	if lines := parent.Lines(); parent != b.parent {
		b.parent, b.parentSize = parent, lines.At(lines.Len()-1).Stop-lines.At(0).Start
	}
	if b.signs += signCost + b.parentSize/4; b.signs > maxSigns*signCost && b.err == nil {
		b.err = errors.New("the text has too many signs of emphasis, links and code, or too many in one paragraph")
	}
	if b.err != nil {
		return nil
	}
	return m.InlineParser.Parse(parent, reader, context)
}

// CloseBlock passes on the end of a block to a parser that keeps state, as that of links does.
func (m meteredInline) CloseBlock(parent ast.Node, reader text.Reader, context parser.Context) {
	if closer, keepsState := m.InlineParser.(parser.CloseBlocker); keepsState {
		closer.CloseBlock(parent, reader, context)
	}
}

// meteredTables counts the cells that a paragraph would have as a table, short rows filled out.
type meteredTables struct{ parser.ParagraphTransformer }

func (m meteredTables) Transform(node *ast.Paragraph, reader text.Reader, context parser.Context) {
	columns := 0
	for i := range node.Lines().Len() {
		segment := node.Lines().At(i)
		if line := segment.Value(reader.Source()); len(bytes.Trim(line, "|-: \t\n")) == 0 {
			columns = max(columns, bytes.Count(line, []byte("|")))
		}
	}
	if b := budgetOf(context); b.spend(&b.cells, columns*node.Lines().Len(), maxCells, "cells in its Markdown tables") {
		m.ParagraphTransformer.Transform(node, reader, context)
	}
}

// meteredDefinitions counts the lines of a paragraph that may be link definitions.
type meteredDefinitions struct{ parser.ParagraphTransformer }

func (m meteredDefinitions) Transform(node *ast.Paragraph, reader text.Reader, context parser.Context) {
	first := node.Lines().At(0)
	if !bytes.HasPrefix(bytes.TrimSpace(first.Value(reader.Source())), []byte("[")) {
		return
	}
	count := bytes.Count(reader.Source()[first.Start:node.Lines().At(node.Lines().Len()-1).Stop], []byte("]:"))
	if b := budgetOf(context); b.spend(&b.notes, count, maxNotes, "footnotes and link definitions") {
		m.ParagraphTransformer.Transform(node, reader, context)
	}
}
