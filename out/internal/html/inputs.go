package html

import (
	"github.com/calcsheet/calcsheet/out/internal/locale"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// A symbol or a value wider than this, in ems, runs on into its neighbour and does not push all the others aside.
const (
	widestSymbol = 7.0
	widestValue  = 11.5
)

// inputs lines its rows up by measuring them: on paper, Chromium gives the cells of a real table no common baseline.
func (w *writer) inputs(inputs *doc.Inputs) {
	symbols, values := 0.0, 0.0
	for i := range inputs.Rows {
		if width := measure(&inputs.Rows[i].Symbol, false).width; width <= widestSymbol {
			symbols = max(symbols, width)
		}
		if width := measure(&inputs.Rows[i].Value, false).width; width <= widestValue {
			values = max(values, width)
		}
	}
	w.put(`<div class="inputs" role="list" style="--symbols:`)
	w.decimal(symbols * safety)
	w.put("em;--values:")
	w.decimal(values * safety)
	w.put("em\">\n")
	for i := range inputs.Rows {
		w.input(&inputs.Rows[i])
	}
	w.put("</div>")
}

func (w *writer) input(input *doc.Input) {
	w.put(`<div role="listitem" class="input`)
	if input.Revised {
		w.put(" revised")
	}
	w.put(`"`)
	w.attribute("id", w.anchor(input.ID))
	w.put(`><span class="given"><span class="symbol math">`)
	w.inlineMath(input.Symbol)
	w.put(`</span><span class="equals">=</span><span class="value math">`)
	w.inlineMath(input.Value)
	w.put(`</span></span><span class="description">`)
	w.reference(input.Reference)
	w.put("<span>")
	w.inlines(input.Description)
	if len(input.Origin) > 0 {
		w.put(` <span class="origin">(`)
		w.inlines(input.Origin)
		w.put(")</span>")
	} else if input.Overridden {
		w.raw(` <span class="overridden" title="`, locale.OverriddenNote.In(w.lang), `">`, locale.Overridden.In(w.lang), "</span>")
	}
	w.put("</span></span></div>\n")
}
