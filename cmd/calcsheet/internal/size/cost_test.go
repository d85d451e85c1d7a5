package size

import (
	"slices"
	"strings"
	"testing"
)

func TestOnlyNamesAreColumns(t *testing.T) {
	columns := []string{"m", "mass", "цена", "max", "kg"}
	for formula, want := range map[string]string{
		"mass*L":                  "#*L",
		"m*6 m + 2*m":             "#*6 m + 2*#",
		"3 kg/m*mass -> kg":       "3 kg/m*# -> kg",
		`p.mass + t["mass"].m`:    `p.mass + t["mass"].m`,
		"max(цена, mass_2) + max": "max(#, mass_2) + #",
		`"open`:                   `"open`,
	} {
		var got strings.Builder
		for _, piece := range splitAtColumns(formula, func(name string) int { return slices.Index(columns, name) }) {
			if got.WriteString(piece.before); piece.column >= 0 {
				got.WriteByte('#')
			}
		}
		if got.String() != want {
			t.Errorf("%s gives %s, want %s", formula, got.String(), want)
		}
	}
}
