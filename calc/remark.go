package calc

import (
	"strconv"
	"strings"

	"github.com/calcsheet/calcsheet/calc/internal/syntax"
	"github.com/calcsheet/calcsheet/calc/notation"
)

// remark works out the comment of a line.
func (f *frame) remark(line *syntax.Line) Remark {
	if line.Comment == nil {
		return Remark{}
	}
	remark := Remark{Text: line.Comment.Text, Reference: line.Comment.Reference}
	for _, hole := range line.Comment.Holes {
		remark.Values = append(remark.Values, f.inline(hole))
	}
	return remark
}

// add appends a piece of mathematics to the text.
func (r *Remark) add(n notation.Node) {
	r.Text += "{{" + strconv.Itoa(len(r.Values)) + "}}"
	r.Values = append(r.Values, n)
}

// Plain gives the text for a terminal, with its values and mathematics spelled out.
func (r Remark) Plain() string {
	parts := strings.Split(r.Text, "$")
	for i := 1; i < len(parts); i += 2 {
		if math, err := notation.ParseTeX(parts[i], notation.English); err == nil && i+1 < len(parts) && strings.TrimSpace(parts[i]) == parts[i] {
			parts[i] = math.String()
			continue
		}
		if parts[i] = "$" + parts[i]; i+1 < len(parts) {
			parts[i] += "$"
		}
	}
	text := strings.Join(parts, "")
	for i, n := range r.Values {
		text = strings.ReplaceAll(text, "{{"+strconv.Itoa(i)+"}}", n.String())
	}
	return text
}
