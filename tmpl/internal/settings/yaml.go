package settings

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"github.com/calcsheet/calcsheet/calc/diag"
)

// maxYAML is the size of the largest front matter, inputs file or calcsheet.yaml.
const maxYAML = 256 << 10

// File is YAML that stands in a source, perhaps below its first line.
type File struct {
	source    *diag.Source
	firstLine int
	// Root is a mapping, which may be empty.
	Root *yaml.Node
}

// Entry is a key and its value.
type Entry struct{ Key, Value *yaml.Node }

// Parse reads span, which must hold "key: value" lines.
func Parse(span diag.Span) (*File, *diag.Diagnostic) {
	f := &File{source: span.Source, firstLine: span.Line(), Root: &yaml.Node{Kind: yaml.MappingNode}}
	if span.End-span.Start > maxYAML {
		return nil, span.Errorf("this YAML is larger than %d KiB", maxYAML>>10)
	}
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(tidied(span.Text())), &document); err != nil {
		return nil, f.explain(err)
	}
	if len(document.Content) == 0 {
		return f, nil
	}
	if f.Root = document.Content[0]; f.Root.Kind != yaml.MappingNode {
		return nil, f.At(f.Root).Errorf("`key: value` lines are needed here").WithHint("put a colon and a space after each key")
	}
	return f, nil
}

// tidied mends what people and their editors do to YAML: tabs for indents, no-break
// spaces among the punctuation, and a vector with its unit after the bracket.
func tidied(text string) string {
	if !strings.ContainsAny(text, "\t\u00a0]") {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		rest := strings.TrimLeft(line, " \t\u00a0")
		indent := strings.Repeat(" ", utf8.RuneCountInString(line[:len(line)-len(rest)]))
		rest = strings.NewReplacer(":\u00a0", ": ", "-\u00a0", "- ", ",\u00a0", ", ", "\u00a0#", " #").Replace(rest)
		if key, vector, found := strings.Cut(rest, ": ["); found && !strings.ContainsAny(vector, `'"`) {
			vector, _, _ = strings.Cut(vector, " #")
			if _, after, closed := strings.Cut(vector, "]"); closed && strings.Trim(after, " \t\u00a0,]}") != "" && !strings.ContainsAny(key+after, "{}") {
				rest = key + ": '[" + vector + "'"
			}
		}
		lines[i] = indent + strings.TrimRight(rest, "\u00a0")
	}
	return strings.Join(lines, "\n")
}

func (f *File) explain(err error) *diag.Diagnostic {
	message, line := strings.TrimPrefix(err.Error(), "yaml: "), 1
	if rest, found := strings.CutPrefix(message, "line "); found {
		number, cause, _ := strings.Cut(rest, ": ")
		line, _ = strconv.Atoi(number)
		message = cause
	}
	return f.source.At(f.firstLine+line-1, 1, maxYAML).Errorf("this is not valid YAML: %s", message).
		WithHint("write `key: value`, with quotes round a value that holds `: ` or starts with a sign such as `[` or `*`")
}

// At gives the place of n.
func (f *File) At(n *yaml.Node) diag.Span {
	return f.source.At(f.firstLine+n.Line-1, n.Column, utf8.RuneCountInString(n.Value))
}

// Entries lists a mapping's keys and values, and reports a key that is given twice.
func (f *File) Entries(mapping *yaml.Node, problems *diag.List) []Entry {
	if mapping.Kind != yaml.MappingNode {
		problems.Add(f.At(mapping).Errorf("`key: value` lines are needed here"))
		return nil
	}
	var entries []Entry
	seen := map[string]*yaml.Node{}
	for i := 0; i+1 < len(mapping.Content); i += 2 {
		key, value := mapping.Content[i], mapping.Content[i+1]
		// An alias may stand for a plain value only, so that a small file cannot unfold into a vast one.
		if value.Kind == yaml.AliasNode && value.Alias.Kind == yaml.ScalarNode {
			value = value.Alias
		}
		if first := seen[key.Value]; first != nil {
			problem := f.At(key).Errorf("`%s` is given twice", key.Value)
			problem.Related = f.At(first).Errorf("it is first given here")
			problems.Add(problem)
			continue
		}
		seen[key.Value], entries = key, append(entries, Entry{key, value})
	}
	return entries
}

// Text gives a plain value exactly as it is typed, so that 1.10 and 007 keep their zeros. A list is joined with commas.
func (f *File) Text(n *yaml.Node, problems *diag.List) string {
	switch n.Kind {
	case yaml.ScalarNode:
		if n.Tag == "!!null" && n.Value == "~" {
			return ""
		}
		return strings.TrimSpace(n.Value)
	case yaml.SequenceNode:
		items := make([]string, len(n.Content))
		for i, item := range n.Content {
			items[i] = f.Text(item, problems)
		}
		return strings.Join(items, ", ")
	}
	problems.Add(f.At(n).Errorf("a plain value is needed here").WithHint("put quotes round text that holds `: ` or braces"))
	return ""
}
