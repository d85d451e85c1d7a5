package settings

import (
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/calcsheet/calcsheet/calc"
	"github.com/calcsheet/calcsheet/calc/diag"
)

// Overrides reads a mapping of inputs. One nested under the name of an include sets the inputs of that include.
func (f *File) Overrides(mapping *yaml.Node, problems *diag.List) []calc.Override {
	var overrides []calc.Override
	for _, entry := range f.Entries(mapping, problems) {
		if entry.Value.Kind == yaml.MappingNode {
			for _, inner := range f.Overrides(entry.Value, problems) {
				inner.Name = entry.Key.Value + "." + inner.Name
				overrides = append(overrides, inner)
			}
			continue
		}
		if entry.Value.Tag == "!!null" {
			problems.Add(f.At(entry.Key).Errorf("`%s` has no value", entry.Key.Value).WithHint("give it one, or leave the line out to keep the sheet's own"))
			continue
		}
		overrides = append(overrides, calc.Override{Name: entry.Key.Value, Value: f.inputText(entry.Value, problems), At: f.At(entry.Key)})
	}
	return overrides
}

func (f *File) inputText(n *yaml.Node, problems *diag.List) string {
	if n.Kind != yaml.SequenceNode {
		return f.Text(n, problems)
	}
	// YAML has split the list at its commas, so only its own text can show "1,5" to be ambiguous.
	if line := f.source.At(f.firstLine+n.Line-1, n.Column, maxYAML).Text(); n.Style == yaml.FlowStyle && !strings.ContainsFunc(line, isQuote) {
		if end := strings.LastIndexByte(line, ']'); end > 0 && startsLikeNumber(line[1:]) {
			return line[:end+1]
		}
	}
	items := make([]string, len(n.Content))
	for i, item := range n.Content {
		if items[i] = f.inputText(item, problems); item.Tag == "!!str" && !startsLikeNumber(items[i]) {
			items[i] = `"` + strings.ReplaceAll(items[i], `"`, `\"`) + `"`
		}
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func isQuote(r rune) bool { return r == '"' || r == '\'' }

func startsLikeNumber(text string) bool {
	text = strings.TrimLeft(text, " +-−.[")
	return text != "" && '0' <= text[0] && text[0] <= '9'
}
