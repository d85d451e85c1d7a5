package locale_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// TestEveryPhraseIsTranslated reads the source, since a phrase with a language left out still compiles.
func TestEveryPhraseIsTranslated(t *testing.T) {
	names, _ := filepath.Glob("*.go")
	count := 0
	for _, name := range names {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			literal, ok := node.(*ast.CompositeLit)
			if !ok {
				continue
			}
			if kind, ok := literal.Type.(*ast.Ident); !ok || kind.Name != "Phrase" {
				continue
			}
			var texts []string
			for _, element := range literal.Elts {
				text, _ := strconv.Unquote(element.(*ast.BasicLit).Value)
				texts = append(texts, text)
			}
			count++
			if len(texts) != 3 || strings.ContainsAny(strings.ToLower(texts[1]), "ыэъёaceiopx") || strings.ContainsAny(strings.ToLower(texts[2]), "іїєґaceiopx") {
				t.Errorf("%q lacks a language, or has letters of another", texts)
			}
		}
	}
	if count == 0 {
		t.Error("no phrases were found")
	}
}
