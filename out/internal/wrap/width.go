package wrap

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/calcsheet/calcsheet/calc/notation"
)

// scriptScale is the size of a subscript against its base.
const scriptScale = 0.7

const bracketWidth = 0.5

// Width estimates the width of n in ems of a Times-like face. It errs on the wide side.
func Width(n notation.Node) float64 {
	switch n.Kind {
	case notation.Name:
		return TextWidth(n.Text) + 0.12
	case notation.Word, notation.Text, notation.Number, notation.Unit:
		return TextWidth(n.Text) + 0.06
	case notation.Operator:
		return operatorWidth(n.Text)
	case notation.Prefix:
		return 0.8
	case notation.Space:
		return TextWidth(n.Text) + 0.06
	case notation.Blank:
		return 5.2
	case notation.Fraction:
		return max(Width(n.Kids[0]), Width(n.Kids[1])) + 0.4
	case notation.Root:
		return Width(n.Kids[0]) + scriptScale*Width(n.Kids[1]) + 1.1
	case notation.Script:
		return Width(n.Kids[0]) + scriptScale*max(Width(n.Kids[1]), Width(n.Kids[2]))
	case notation.Fence:
		return Width(n.Kids[0]) + bracketWidth*float64(utf8.RuneCountInString(strings.TrimSpace(n.Text)))
	case notation.Large:
		return 1.5 + scriptScale*max(Width(n.Kids[0]), Width(n.Kids[1])) + Width(n.Kids[2])
	case notation.Grid:
		return gridWidth(n)
	}
	width := 0.0
	for _, kid := range n.Kids {
		width += Width(kid)
	}
	return width
}

// TextWidth estimates the width of plain text in ems.
func TextWidth(text string) float64 {
	width := 0.0
	for _, r := range text {
		switch {
		case r >= '0' && r <= '9':
			width += 0.5
		case strings.ContainsRune(" .,:;'()[]/-ijltfr\u00a0\u2009", r):
			width += 0.3
		case strings.ContainsRune("MWЖМФШЩЫЮ%‰—\u2003", r):
			width++
		case unicode.IsUpper(r) || strings.ContainsRune("mwжмфшщыю", r):
			width += 0.75
		default:
			width += 0.52
		}
	}
	return width
}

func operatorWidth(sign string) float64 {
	switch sign {
	case "′", "″", "!":
		return 0.4
	case "·", "/", ",", ";", ":":
		return 0.7
	}
	return TextWidth(sign) + 0.7
}

func gridWidth(grid notation.Node) float64 {
	columns := make([]float64, len(grid.Text))
	for _, line := range grid.Kids {
		for i, cell := range line.Kids[:min(len(line.Kids), len(columns))] {
			columns[i] = max(columns[i], Width(cell))
		}
	}
	width := -1.0
	for _, column := range columns {
		width += column + 1
	}
	return width
}
