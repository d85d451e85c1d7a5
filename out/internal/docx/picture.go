package docx

import (
	"github.com/calcsheet/calcsheet/out/internal/compose"
	"github.com/calcsheet/calcsheet/out/internal/figure"
	"github.com/calcsheet/calcsheet/out/internal/picture"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

// emusPerTwip converts to the unit of drawings.
const emusPerTwip = 635

type mediaFile struct {
	name string
	picture.File
}

func (w *writer) figure(f *doc.Figure) {
	hasCaption := f.Caption.Label != "" || len(f.Caption.Text) > 0
	w.open(paragraph{style: "Figure", keepNext: hasCaption, anchor: f.ID})
	if f.Picture != nil {
		w.picture(f.Picture, doc.PlainText(f.Caption.Text), w.width, w.page.tallest())
	} else {
		w.drawing(f)
	}
	w.put("</w:p>")
	w.caption(paragraph{style: "Caption"}, f.Caption)
}

func (w *writer) drawing(f *doc.Figure) {
	image, err := figure.Layout(f.Drawing, w.lang)
	if err != nil {
		w.fail(compose.FigureError(f, err))
		return
	}
	data, err := image.PNG()
	w.fail(err)
	at := w.addMedia(picture.File{Extension: "png", Data: data, Width: image.Width, Height: image.Height})
	w.place(w.media[at], image.Alt, w.width, w.page.tallest())
}

func (w *writer) picture(p *doc.Picture, alternative string, widest, tallest twips) {
	at, known := w.pictures[p]
	if !known {
		file, err := picture.Prepare(p)
		if err != nil {
			w.fail(err)
			return
		}
		at = w.addMedia(file)
		w.pictures[p] = at
	}
	w.place(w.media[at], alternative, widest, tallest)
}

func (w *writer) addMedia(file picture.File) int {
	w.media = append(w.media, mediaFile{"media/image" + itoa(len(w.media)+1) + "." + file.Extension, file})
	return len(w.media) - 1
}

// place sets a picture in the line at its natural size, or smaller if it would not fit.
func (w *writer) place(file mediaFile, alternative string, widest, tallest twips) {
	const twipsPerPoint = 20
	scale := min(twipsPerPoint, float64(widest)/file.Width, float64(tallest)/file.Height) * emusPerTwip
	size := `cx="` + itoa(int(file.Width*scale)) + `" cy="` + itoa(int(file.Height*scale)) + `"`
	w.shapes++
	name := `id="` + itoa(w.shapes) + `" name="Picture ` + itoa(w.shapes) + `"`
	link := w.link("image", file.name)

	w.put(`<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent `, size, `/><wp:docPr `, name, ` descr="`)
	w.escaped(alternative)
	w.put(`"/><a:graphic><a:graphicData uri="`, schemas, `drawingml/2006/picture"><pic:pic><pic:nvPicPr><pic:cNvPr `, name,
		`/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="`, link, `">`)
	if file.Extension == "svg" {
		w.put(`<a:extLst><a:ext uri="{96DAC541-7B7A-43D3-8B79-37D633B846F1}">`,
			`<asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="`, link, `"/></a:ext></a:extLst>`)
	}
	w.put(`</a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext `, size,
		`/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`)
}
