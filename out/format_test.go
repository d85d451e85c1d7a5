package out_test

import (
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/out"
)

func TestParseFormat(t *testing.T) {
	for name, want := range map[string]out.Format{
		"html": out.HTML, ".htm": out.HTML, "md": out.Markdown, "Markdown": out.Markdown,
		"json": out.JSON, ".PDF": out.PDF, "docx": out.DOCX, "word": out.DOCX,
	} {
		if got, err := out.ParseFormat(name); err != nil || got != want {
			t.Errorf("ParseFormat(%q) = %v, %v; want %v", name, got, err, want)
		}
	}
	for _, name := range []string{"", "doc", "html,md"} {
		if _, err := out.ParseFormat(name); err == nil || !strings.Contains(err.Error(), "html, md, json, pdf or docx") {
			t.Errorf("ParseFormat(%q): error %v does not list the formats", name, err)
		}
	}
}

func TestExtensionNamesItsFormat(t *testing.T) {
	for _, format := range out.Formats() {
		if got, err := out.ParseFormat(format.Extension()); err != nil || got != format {
			t.Errorf("%s reads back as %v, %v", format.Extension(), got, err)
		}
	}
}
