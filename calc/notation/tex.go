package notation

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxTeXDepth bounds the nesting of groups and brackets, and so the recursion of every printer.
const maxTeXDepth = 100

// TeXError is a fault in hand-written mathematics.
type TeXError struct {
	// Offset is the byte in the source at which the fault starts.
	Offset        int
	Message, Hint string
}

func (e *TeXError) Error() string { return e.Message }

// ParseTeX reads everyday TeX mathematics, without its dollar signs. Numbers take
// the decimal mark of lang, and a subscript that is a label is set upright, as it is
// in a computed line. An error is a *TeXError.
func ParseTeX(src string, lang Lang) (Node, error) {
	p := texParser{src: src, lang: lang}
	lines := p.lines(true)
	p.expect("", 0)
	switch {
	case p.err != nil:
		return Node{}, p.err
	case len(lines) == 1 && len(lines[0].Kids) == 1:
		return lines[0].Kids[0], nil
	case texWidth(lines) == 1:
		return texGrid(lines, "c"), nil
	}
	return texGrid(lines, "rl"), nil
}

// texFace is the way in which letters are set.
type texFace uint8

const (
	texVariables texFace = iota // each letter is a name
	texUpright                  // a run of letters is one Word
	texItalic                   // a run of letters is one Name
)

type texParser struct {
	src   string
	pos   int
	lang  Lang
	face  texFace
	depth int
	// inDegree is set inside the square brackets of a root.
	inDegree bool
	err      *TeXError
}

// fail keeps the first error and skips to the end, so that every loop stops.
func (p *texParser) fail(offset int, message, hint string) Node {
	if p.err == nil {
		p.err = &TeXError{Offset: offset, Message: message, Hint: hint}
	}
	p.pos = len(p.src)
	return Node{}
}

// peek gives the next token, a command or one character, and "" at the end.
func (p *texParser) peek() string {
	p.pos = len(p.src) - len(strings.TrimLeft(p.src[p.pos:], " \t\r\n"))
	return texToken(p.src[p.pos:])
}

func texToken(rest string) string {
	_, end := utf8.DecodeRuneInString(rest)
	if !strings.HasPrefix(rest, `\`) {
		return rest[:end]
	}
	for end < len(rest) && rest[end] < utf8.RuneSelf && unicode.IsLetter(rune(rest[end])) {
		end++
	}
	if end == 1 {
		_, size := utf8.DecodeRuneInString(rest[1:])
		end += size
	}
	return rest[:end]
}

func (p *texParser) next() string {
	token := p.peek()
	p.pos += len(token)
	return token
}

func (p *texParser) accept(token string) bool {
	if p.peek() != token {
		return false
	}
	p.pos += len(token)
	return true
}

// expect reads the token that closes what was opened at start.
func (p *texParser) expect(closer string, start int) {
	switch token := p.peek(); {
	case token == closer:
		p.pos += len(token)
	case token == "&" || token == `\\`:
		p.fail(p.pos, token+" cannot stand inside a group", `it divides the cells of an environment such as \begin{aligned}`)
	case closer != "":
		p.fail(start, fmt.Sprintf("this %s is not closed", texToken(p.src[start:])), "add "+closer)
	default:
		p.fail(p.pos, fmt.Sprintf("this %s closes nothing", token), "")
	}
}

func (p *texParser) descend(start int) {
	if p.depth++; p.depth > maxTeXDepth {
		p.fail(start, fmt.Sprintf("the formula is nested more than %d deep", maxTeXDepth), "")
	}
}

func (p *texParser) endsRow(token string) bool {
	switch token {
	case "", "}", "&", `\\`, `\right`, `\end`:
		return true
	}
	return token == "]" && p.inDegree
}

// row reads up to the end of a group or a cell. A sign at the start of a continued row has an operand before it.
func (p *texParser) row(continued bool) Node {
	row := texRow{parser: p, continued: continued}
	for token := p.peek(); !p.endsRow(token); token = p.peek() {
		start := p.pos
		switch bracket := texBracket(token); {
		case texStartsScript(token):
			row.push(p.scripts(row.pop()))
		case bracket != "":
			p.pos += len(token)
			row.bracket(bracket, start)
		default:
			item := p.atom(false)
			row.continued = row.continued || token == "{"
			row.push(item)
		}
	}
	return row.finish()
}

// group reads what follows an opening token, up to closer.
func (p *texParser) group(closer string, start int) Node {
	outer := p.inDegree
	p.inDegree = closer == "]"
	n := p.row(false)
	p.inDegree = outer
	p.expect(closer, start)
	return n
}

// argument reads a group or a single token for the command at start.
func (p *texParser) argument(start int) Node {
	if token := p.peek(); p.endsRow(token) || token == "^" || token == "_" {
		return p.fail(start, texToken(p.src[start:])+" lacks an argument", "put it in braces")
	}
	return p.atom(true).Node
}

// atom reads one item; single limits a number or a word to one character, as TeX does with an argument.
func (p *texParser) atom(single bool) texItem {
	token := p.peek()
	start := p.pos
	p.descend(start)
	defer func() { p.depth-- }()
	if p.err != nil {
		return texItem{}
	}
	p.pos += len(token)
	first, _ := utf8.DecodeRuneInString(token)
	switch {
	case token == "{":
		return texItem{Node: p.group("}", start)}
	case texBracket(token) != "":
		return texItem{Node: texLoneBracket(texBracket(token))}
	case first == '\\':
		return p.command(token, start)
	case first >= '0' && first <= '9' && !single:
		return texItem{Node: p.number(start)}
	case unicode.IsLetter(first):
		return texItem{Node: p.letters(start, single)}
	case first == utf8.RuneError || unicode.IsControl(first) || first == '$':
		return texItem{Node: p.fail(start, fmt.Sprintf("%q cannot stand in a formula", token), "")}
	}
	return texCharacter(first)
}

func (p *texParser) letters(start int, single bool) Node {
	p.skipWhile(func(r rune) bool {
		return unicode.IsMark(r) || p.face != texVariables && !single && unicode.IsLetter(r)
	})
	if p.face == texUpright {
		return Leaf(Word, p.src[start:p.pos])
	}
	return Leaf(Name, p.src[start:p.pos])
}

func (p *texParser) skipWhile(test func(rune) bool) {
	p.pos = len(p.src) - len(strings.TrimLeftFunc(p.src[p.pos:], test))
}

func texIsDigit(r rune) bool { return r >= '0' && r <= '9' }

func texStartsWithDigit(s string) bool { return s != "" && texIsDigit(rune(s[0])) }

func (p *texParser) number(start int) Node {
	marks := []string{".", "{,}", p.lang.DecimalMark()}
	for more := true; more; {
		p.skipWhile(texIsDigit)
		more = false
		for _, mark := range marks {
			if rest, ok := strings.CutPrefix(p.src[p.pos:], mark); ok && !more && texStartsWithDigit(rest) {
				p.pos += len(mark)
				more = true
			}
		}
	}
	text := strings.ReplaceAll(p.src[start:p.pos], "{,}", ",")
	// Two points make a clause number or a date, which keeps them.
	if strings.Count(text, ".") == 1 && !strings.Contains(text, ",") {
		text = strings.Replace(text, ".", p.lang.DecimalMark(), 1)
	}
	return Leaf(Number, text)
}

func texStartsScript(token string) bool {
	switch token {
	case "^", "_", "'", "’", "′", "″", "²", "³", `\limits`, `\nolimits`:
		return true
	}
	return false
}

// scripts reads all the primes, subscripts and superscripts of base.
func (p *texParser) scripts(base texItem) texItem {
	var sub, sup Node
	primes := 0
	for texStartsScript(p.peek()) {
		start := p.pos
		switch token := p.next(); token {
		case "'", "’", "′":
			primes++
		case "″":
			primes += 2
		case "_":
			p.setScript(&sub, p.scriptArgument(start), start)
		case "²":
			p.setScript(&sup, Leaf(Number, "2"), start)
		case "³":
			p.setScript(&sup, Leaf(Number, "3"), start)
		case "^":
			raised := p.scriptArgument(start)
			if count := texPrimes(raised); count > 0 {
				primes += count
			} else {
				p.setScript(&sup, raised, start)
			}
		}
	}
	if base.role == texLarge {
		base.Kids = []Node{sub, sup, {}}
		return base
	}
	base.Node = texScripted(base.Node, texLabel(sub), sup, primes)
	return base
}

func (p *texParser) setScript(script *Node, value Node, start int) {
	if !script.IsEmpty() {
		p.fail(start, "a symbol cannot have two subscripts or two superscripts", `group them in braces, as in M_{pl,Rd}`)
	}
	*script = value
}

// scriptArgument refuses 10^-3 and x^0.5, where TeX would raise one character and print something else than was meant.
func (p *texParser) scriptArgument(start int) Node {
	p.peek()
	rest := p.src[p.pos:]
	unsigned := strings.TrimPrefix(rest, "-")
	number := strings.TrimRight(rest[:len(rest)-len(strings.TrimLeft(unsigned, "0123456789."))], ".")
	if len(number) > 1 && texStartsWithDigit(unsigned) {
		mark := texToken(p.src[start:])
		return p.fail(start, mark+" takes one character unless there are braces", "write "+mark+"{"+number+"}")
	}
	return p.argument(start)
}

func texPrimes(n Node) int {
	if n.Kind == Operator && n.Text == "′" {
		return 1
	}
	for _, kid := range n.Kids {
		if n.Kind != Row || kid.Kind != Operator || kid.Text != "′" {
			return 0
		}
	}
	return len(n.Kids)
}

func texScripted(base, sub, sup Node, primes int) Node {
	if primes > 0 {
		kids := []Node{base}
		for ; primes > 1; primes -= 2 {
			kids = append(kids, Leaf(Operator, "″"))
		}
		if primes == 1 {
			kids = append(kids, Leaf(Operator, "′"))
		}
		base = RowOf(kids...)
	}
	switch {
	case sub.IsEmpty() && sup.IsEmpty():
		return base
	case sub.IsEmpty() && sup.Kind == Operator && sup.Text == "∘":
		return RowOf(base, Leaf(Unit, "°"))
	}
	return Scripted(base, sub, sup)
}

// texLabel sets a subscript such as "pl,Rd" upright. Indices and Greek letters stay italic.
func texLabel(sub Node) Node {
	parts := []Node{sub}
	if sub.Kind == Row {
		parts = sub.Kids
	}
	var label strings.Builder
	for _, part := range parts {
		letter := part.Kind == Name && !strings.ContainsFunc(part.Text, func(r rune) bool { return unicode.Is(unicode.Greek, r) })
		if !letter && part.Kind != Number && part.Kind != Word && (part.Kind != Operator || part.Text != ",") {
			return sub
		}
		label.WriteString(part.Text)
	}
	if strings.Trim(label.String(), "ij") == "" || sub.Kind == Number {
		return sub
	}
	return Leaf(Word, label.String())
}
