package doc

import (
	"strings"

	"github.com/calcsheet/calcsheet/calc/notation"
)

// Inline is a piece of a line of text: a value of one of the types in this file.
type Inline interface{ isInline() }

// Text is plain text. It may hold any character, and a writer must escape it.
type Text string

// CodeSpan is text in a fixed-width face.
type CodeSpan string

// Style is a way of setting text.
type Style uint8

// The styles.
const (
	Emphasis Style = iota
	Strong
	Struck
	Subscript
	Superscript
)

// Styled is text set in a Style.
type Styled struct {
	Style Style
	Text  []Inline
}

// Link leads to "#ID", to a relative path, or to an http, https or mailto address.
type Link struct {
	Target, Title string
	Text          []Inline
}

// Image is a picture in the text.
type Image struct {
	Picture     *Picture
	Alternative string
}

// Math is mathematics in the text: hand-written, or a value with its unit.
type Math struct {
	// ID is set where the value is defined here.
	ID   string
	Node notation.Node
}

// LineBreak ends a line inside a paragraph or a cell.
type LineBreak struct{}

// FootnoteMark refers to a footnote by its number, from 1.
type FootnoteMark int

// PlainText gives the words of text without their styles.
func PlainText(text []Inline) string {
	var b strings.Builder
	for _, inline := range text {
		switch inline := inline.(type) {
		case Text:
			b.WriteString(string(inline))
		case CodeSpan:
			b.WriteString(string(inline))
		case Styled:
			b.WriteString(PlainText(inline.Text))
		case Link:
			b.WriteString(PlainText(inline.Text))
		case Image:
			b.WriteString(inline.Alternative)
		case Math:
			b.WriteString(inline.Node.String())
		case LineBreak:
			b.WriteByte(' ')
		}
	}
	return b.String()
}

func (Text) isInline()         {}
func (CodeSpan) isInline()     {}
func (Styled) isInline()       {}
func (Link) isInline()         {}
func (Image) isInline()        {}
func (Math) isInline()         {}
func (LineBreak) isInline()    {}
func (FootnoteMark) isInline() {}
