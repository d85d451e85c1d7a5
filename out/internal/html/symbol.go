package html

import "github.com/calcsheet/calcsheet/tmpl/doc"

// openSymbol begins a symbol that has a hint, and gives its value; otherwise it gives nil.
func (w *writer) openSymbol(id string) *doc.Value {
	if w.inLink || w.pageOf != nil {
		return nil
	}
	if w.values == nil {
		w.values = make(map[string]*doc.Value, len(w.doc.Values))
		for i := range w.doc.Values {
			w.values[w.doc.Values[i].ID] = &w.doc.Values[i]
		}
	}
	value := w.values[id]
	if value != nil {
		w.put(`<mrow class="y">`)
	}
	return value
}

// closeSymbol lays an empty HTML link over the symbol: Chromium heeds neither
// href nor title on MathML, and a link inside a letter would upset its metrics.
func (w *writer) closeSymbol(value *doc.Value) {
	if value == nil {
		return
	}
	w.put("<mtext><a")
	if value.Printed {
		w.element(` href="#`, value.ID, `"`)
	}
	w.put(` title="`)
	if value.Description != "" {
		w.element("", value.Description, "&#10;")
	}
	w.text(value.Name)
	if value.Display != "" && (value.Input || !w.doc.Worksheet) {
		w.element(" = ", value.Display, "")
	}
	w.put(`"></a></mtext></mrow>`)
}
