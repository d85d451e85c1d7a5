package notation

import "strings"

// texRole is what an item's neighbours need to know about it.
type texRole uint8

const (
	texOrdinary texRole = iota
	texSign             // + − ± ∓, a Prefix where no operand precedes it
	texFunction         // set off by thin spaces
	texLarge            // takes the term that follows as its operand
	texOpening          // a bracket that is not closed yet
)

type texItem struct {
	Node
	role texRole
}

// texRow gathers the items of a row, and folds each matching pair of brackets into a Fence.
type texRow struct {
	parser    *texParser
	items     []texItem
	open      []int
	continued bool
}

func (r *texRow) push(item texItem) {
	if item.role == texSign && item.Kind == Operator && !r.followsOperand() {
		item.Kind = Prefix
	}
	r.items = append(r.items, item)
}

// pop takes back the item that a script belongs to.
func (r *texRow) pop() texItem {
	if len(r.items) == 0 || r.items[len(r.items)-1].role == texOpening {
		return texItem{}
	}
	last := r.items[len(r.items)-1]
	r.items = r.items[:len(r.items)-1]
	return last
}

func (r *texRow) followsOperand() bool {
	for i := len(r.items) - 1; i >= 0; i-- {
		switch item := r.items[i]; item.Kind {
		case Space:
		case Operator:
			return item.Text == "!" || item.Text == "′"
		default:
			return item.role == texOrdinary
		}
	}
	return r.continued
}

func (r *texRow) bracket(bracket string, start int) {
	opener := ""
	if len(r.open) > 0 {
		opener = r.items[r.open[len(r.open)-1]].Text
	}
	isBar := bracket == "|" || bracket == "‖"
	switch {
	case texCloses(opener, bracket) && (!isBar || r.followsOperand()):
		r.fold(opener + bracket)
	case opener == "|" && strings.ContainsAny(bracket, ")]}"):
		// The bar of P(A|B) is no bracket.
		r.abandon()
		r.bracket(bracket, start)
	case isBar || strings.ContainsAny(bracket, "([{⟨⌊⌈"):
		r.parser.descend(start)
		r.open = append(r.open, len(r.items))
		r.items = append(r.items, texItem{Leaf(Word, bracket), texOpening})
	default:
		r.push(texItem{Node: texLoneBracket(bracket)})
	}
}

func texCloses(opener, closer string) bool {
	switch opener + closer {
	case "()", "[]", "[)", "(]", "{}", "⟨⟩", "⌊⌋", "⌈⌉", "||", "‖‖":
		return true
	}
	return false
}

func texLoneBracket(bracket string) Node {
	if bracket == "|" {
		return Leaf(Operator, bracket)
	}
	return Leaf(Word, bracket)
}

func (r *texRow) innermost() int {
	at := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	r.parser.depth--
	return at
}

func (r *texRow) fold(pair string) {
	at := r.innermost()
	fence := Fenced(pair, r.join(r.items[at+1:]))
	r.items = append(r.items[:at], texItem{Node: fence})
}

func (r *texRow) abandon() {
	at := r.innermost()
	r.items[at] = texItem{Node: texLoneBracket(r.items[at].Text)}
}

func (r *texRow) finish() Node {
	for len(r.open) > 0 {
		r.abandon()
	}
	return r.join(r.items)
}

// join gives each large sign its operand, and each function the gaps that TeX would.
func (r *texRow) join(items []texItem) Node {
	var nodes []Node
	for i := 0; i < len(items) && r.parser.err == nil; i++ {
		item := items[i]
		switch {
		case item.IsEmpty():
		case item.role == texLarge:
			end := i + 1
			for end < len(items) && !texEndsTerm(items[end].Node) {
				end++
			}
			r.parser.descend(r.parser.pos)
			item.Kids = []Node{item.Kids[0], item.Kids[1], r.join(items[i+1 : end])}
			r.parser.depth--
			nodes = append(nodes, item.Node)
			i = end - 1
		case item.role == texFunction:
			if len(nodes) > 0 && texIsOperand(nodes[len(nodes)-1]) {
				nodes = append(nodes, Leaf(Space, ThinSpace))
			}
			nodes = append(nodes, item.Node)
			if i+1 < len(items) && texIsOperand(items[i+1].Node) && items[i+1].Kind != Fence {
				nodes = append(nodes, Leaf(Space, ThinSpace))
			}
		case item.Kind == Name && item.Text == "Δ" && i+1 < len(items) && texIsOperand(items[i+1].Node):
			nodes = append(nodes, Leaf(Word, item.Text)) // an increment, as SymbolOf sets it
		default:
			nodes = append(nodes, item.Node)
		}
	}
	return RowOf(nodes...)
}

func texIsOperand(n Node) bool { return n.Kind != Operator && n.Kind != Prefix && n.Kind != Space }

func texEndsTerm(n Node) bool {
	return n.Kind == Operator && !strings.ContainsAny(n.Text, "·×/!") || n.Kind == Space && n.Text == WideSpace
}
