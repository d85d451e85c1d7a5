package picture

import (
	"encoding/xml"
	"math"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/out/internal/sample"
	"github.com/calcsheet/calcsheet/tmpl/doc"
)

func svg(text string) *doc.Picture {
	return &doc.Picture{MediaType: "image/svg+xml", Data: []byte(text)}
}

func TestSize(t *testing.T) {
	for _, test := range []struct {
		picture       *doc.Picture
		width, height float64
	}{
		{sample.PNG(), 90, 30},
		{svg(`<svg width="25.4mm" height="2in"/>`), 72, 144},
		{svg(`<?xml version="1.0" encoding="iso-8859-1"?><svg width="100%" viewBox="0,0,400,100"/>`), 300, 75},
		{svg(`<svg height="10pt" viewBox="0 0 3 1"/>`), 30, 10},
	} {
		file, err := Prepare(test.picture)
		if err != nil || math.Abs(file.Width-test.width) > 1e-9 || math.Abs(file.Height-test.height) > 1e-9 {
			t.Errorf("%.60q is %g by %g, %v; want %g by %g", test.picture.Data, file.Width, file.Height, err, test.width, test.height)
		}
	}
}

func TestSVGOnlyDraws(t *testing.T) {
	file, err := Prepare(svg(`<?xml-stylesheet href="bad.css"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" onload="bad()">` +
		`<script>bad()</script><foreignObject><p>bad</p></foreignObject><style>@import "bad.css";</style><style>a{fill:red}</style>` +
		`<a x:href="javascript:bad()"><set attributeName="href" to="bad"/><text fill="url(bad.svg#a)">a &lt; b</text></a>` +
		`<use x:href="#p" fill="url(#g)"/><image href="bad.png"/></svg>`))
	const want = `<style>a{fill:red}</style><a><text>a &lt; b</text></a><use xlink:href="#p" fill="url(#g)"></use><image></image></svg>`
	if got := string(file.Data); err != nil || strings.Contains(got, "bad") || !strings.HasSuffix(got, want) {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestDamagedPictures(t *testing.T) {
	for _, picture := range []*doc.Picture{svg(``), svg(`<svg><g>`), svg(`<html/>`), {MediaType: "image/png", Data: []byte("GIF89a")}} {
		if _, err := Prepare(picture); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("%q: got %v", picture.Data, err)
		}
	}
}

func FuzzSVG(f *testing.F) {
	f.Add(string(sample.SVG().Data))
	f.Add(`<svg xmlns:x="y" viewBox="0 0 1 1"><style>a{}</style><g x:href="#a" onclick=b>&nbsp;<![CDATA[<]]></g></svg>`)
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Prepare(svg(text))
		if err != nil {
			return
		}
		var root struct{}
		if err := xml.Unmarshal(file.Data, &root); err != nil || strings.Contains(string(file.Data), "<script") || file.Width <= 0 || file.Height <= 0 {
			t.Errorf("%s is %g by %g: %v", file.Data, file.Width, file.Height, err)
		}
	})
}
