package tmpl

import (
	"github.com/calcsheet/calcsheet/calc/diag"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/tmpl/internal/markup"
	"github.com/calcsheet/calcsheet/tmpl/internal/settings"
)

// Glance is what a Markdown file says of itself, without any file that it names.
type Glance struct {
	// Calculates is set if the file has a calculation or a directive, or is so broken that it may have.
	Calculates bool
	// Part is set for a sheet that is only for including.
	Part  bool
	Title string
	Lang  notation.Lang
}

// Look takes a Glance at a file, to tell the sheets in a folder from its other Markdown.
func Look(data []byte) Glance {
	source, err := decode("", data)
	if err != nil {
		return Glance{Calculates: true}
	}
	var own settings.Settings
	var ignored, problems diag.List
	body := applyFrontMatter(source, &own, &ignored)
	glance := Glance{Part: own.Part, Title: own.Meta.Title, Lang: own.Meta.Lang}
	for _, piece := range markup.Scan(source, body, &problems) {
		switch piece.Kind {
		case markup.Directive:
			glance.Calculates = true
		case markup.Fence:
			kind, _ := fenceKind(source.Span(piece.InfoStart, piece.InfoEnd), &problems)
			glance.Calculates = glance.Calculates || kind != ""
		}
	}
	glance.Calculates = glance.Calculates || len(problems) > 0
	return glance
}
