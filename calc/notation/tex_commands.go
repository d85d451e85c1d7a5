package notation

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/calcsheet/calcsheet/calc/suggest"
)

// texCommand reads the arguments of the command at start.
type texCommand func(p *texParser, start int) texItem

var (
	texCommandsOnce  sync.Once
	texCommandsTable map[string]texCommand
)

func texCommands() map[string]texCommand {
	texCommandsOnce.Do(func() { texCommandsTable = newTeXCommands() })
	return texCommandsTable
}

func newTeXCommands() map[string]texCommand {
	table := map[string]texCommand{`\operatorname`: (*texParser).operatorName}
	add := func(names string, read func(p *texParser, start int) Node) {
		for name := range strings.FieldsSeq(names) {
			table[`\`+name] = func(p *texParser, start int) texItem { return texItem{Node: read(p, start)} }
		}
	}
	add("frac dfrac tfrac cfrac", func(p *texParser, start int) Node {
		return Node{Kind: Fraction, Kids: []Node{p.argument(start), p.argument(start)}}
	})
	add("binom dbinom", func(p *texParser, start int) Node {
		return Fenced("()", texGrid([]Node{{Kids: []Node{p.argument(start)}}, {Kids: []Node{p.argument(start)}}}, "c"))
	})
	add("sqrt", (*texParser).root)
	add("left", (*texParser).fence)
	add("begin", (*texParser).environment)
	add("not", (*texParser).negation)
	add("text textrm textnormal textup textsf texttt mbox", (*texParser).text)
	add("textit emph", func(p *texParser, start int) Node { return texItalicText(p.text(start).Text) })
	add("textbf", func(p *texParser, start int) Node { return texBold(p.text(start)) })
	add("mathrm mathsf mathtt mathup", func(p *texParser, start int) Node { return p.inFace(texUpright, start) })
	add("mathit", func(p *texParser, start int) Node { return p.inFace(texItalic, start) })
	add("mathbf", func(p *texParser, start int) Node { return texBold(p.inFace(texUpright, start)) })
	add("boldsymbol bm", func(p *texParser, start int) Node { return texBold(p.argument(start)) })
	add("mathbb", func(p *texParser, start int) Node { return p.alphabet(start, '𝔸', "CℂHℍNℕPℙQℚRℝZℤ") })
	add("mathcal mathscr", func(p *texParser, start int) Node {
		return p.alphabet(start, '𝒜', "BℬEℰFℱHℋIℐLℒMℳRℛ")
	})
	add("rm", func(p *texParser, _ int) Node {
		defer p.setFace(texUpright)()
		return p.row(false)
	})
	add("hspace", func(p *texParser, start int) Node {
		p.text(start)
		return Leaf(Space, WideSpace)
	})
	for names, mark := range map[string]string{
		"bar overline": Bar, "hat widehat": Hat, "tilde widetilde": Tilde,
		"dot": Dot, "ddot": DoubleDot, "vec overrightarrow": Arrow,
	} {
		add(names, func(p *texParser, start int) Node {
			return Node{Kind: Accent, Text: mark, Kids: []Node{p.argument(start)}}
		})
	}
	// Sizes are the printer's business.
	add(`! displaystyle textstyle scriptstyle nonumber notag hline middle
		big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr`, func(*texParser, int) Node { return Node{} })
	addTeXSymbols(func(name string, item texItem) {
		table[`\`+name] = func(*texParser, int) texItem { return item }
	})
	return table
}

func (p *texParser) command(name string, start int) texItem {
	if read, ok := texCommands()[name]; ok {
		return read(p, start)
	}
	hint := ""
	if near := suggest.Closest(name, slices.Sorted(maps.Keys(texCommands()))); near != "" && len(name) > 2 {
		hint = "did you mean " + near + "?"
	}
	return texItem{Node: p.fail(start, "unknown TeX command "+name, hint)}
}

func texBold(n Node) Node { return Node{Kind: Bold, Kids: []Node{n}} }

func texItalicText(text string) Node {
	var nodes []Node
	for word := range strings.FieldsSeq(text) {
		if len(nodes) > 0 {
			nodes = append(nodes, Leaf(Text, " "))
		}
		nodes = append(nodes, Leaf(Name, word))
	}
	return RowOf(nodes...)
}

func (p *texParser) setFace(face texFace) (restore func()) {
	outer := p.face
	p.face = face
	return func() { p.face = outer }
}

func (p *texParser) inFace(face texFace, start int) Node {
	defer p.setFace(face)()
	return p.argument(start)
}

func (p *texParser) operatorName(start int) texItem {
	p.accept("*")
	return texItem{p.inFace(texUpright, start), texFunction}
}

// alphabet moves capitals to the Unicode alphabet that starts at a; pairs lists the letters that lie elsewhere.
func (p *texParser) alphabet(start int, a rune, pairs string) Node {
	return Leaf(Word, strings.Map(func(r rune) rune {
		if r < 'A' || r > 'Z' {
			return r
		}
		if _, rest, ok := strings.Cut(pairs, string(r)); ok {
			r, _ = utf8.DecodeRuneInString(rest)
			return r
		}
		return a + r - 'A'
	}, p.text(start).Text))
}

func (p *texParser) root(start int) Node {
	var degree Node
	if p.accept("[") {
		degree = p.group("]", p.pos-1)
	}
	return Node{Kind: Root, Kids: []Node{p.argument(start), degree}}
}

func (p *texParser) fence(start int) Node {
	left := p.delimiter(start)
	inside := p.group(`\right`, start)
	return Fenced(left+p.delimiter(max(p.pos-len(`\right`), 0)), inside)
}

func (p *texParser) delimiter(start int) string {
	switch token := p.next(); token {
	case ".":
		return " "
	case "<":
		return "⟨"
	case ">":
		return "⟩"
	default:
		if bracket := texBracket(token); bracket != "" {
			return bracket
		}
	}
	p.fail(start, texToken(p.src[start:])+" needs a bracket after it", `write ( [ \{ | or their mates, or a point for none`)
	return ""
}

func (p *texParser) negation(start int) Node {
	relation := p.argument(start)
	if relation.Kind != Operator {
		return p.fail(start, `\not needs a relation after it`, "")
	}
	for pair := range strings.FieldsSeq("=≠ <≮ >≯ ≤≰ ≥≱ ∈∉ ≡≢ ≈≉") {
		if negated, ok := strings.CutPrefix(pair, relation.Text); ok && negated != "" {
			return Leaf(Operator, negated)
		}
	}
	return Leaf(Operator, relation.Text+"\u0338")
}

// text reads an argument as prose.
func (p *texParser) text(start int) Node {
	if !p.accept("{") {
		return p.fail(start, texToken(p.src[start:])+" lacks an argument", "put it in braces")
	}
	var b strings.Builder
	for open, depth := p.pos-1, 1; depth > 0 && p.err == nil; {
		at := p.pos
		token := texToken(p.src[at:])
		p.pos += len(token)
		switch first, _ := utf8.DecodeRuneInString(token); {
		case token == "":
			p.fail(open, "this { is not closed", "add }")
		case token == "{":
			depth++
		case token == "}":
			depth--
		case token == "~" || unicode.IsSpace(first):
			b.WriteByte(' ')
		case first == '\\':
			b.WriteString(p.textCommand(token, at))
		case first == utf8.RuneError || unicode.IsControl(first) || first == '$':
			p.fail(at, fmt.Sprintf("%q cannot stand in the text of a formula", token), "")
		default:
			b.WriteString(token)
		}
	}
	return Leaf(Text, b.String())
}

// textCommand lets a sign such as \% or \cdot stand in prose.
func (p *texParser) textCommand(name string, start int) string {
	if bracket := texBracket(name); bracket != "" {
		return bracket
	}
	p.descend(start)
	defer func() { p.depth-- }()
	n := p.command(name, start).Node
	if len(n.Kids) > 0 {
		p.fail(start, name+" cannot stand in the text of a formula", "close the text before it")
	}
	if unicode.IsLetter(rune(name[len(name)-1])) {
		p.peek()
	}
	return n.Text
}
