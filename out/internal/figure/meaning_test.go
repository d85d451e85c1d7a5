package figure

import (
	"math"
	"slices"
	"testing"

	"github.com/calcsheet/calcsheet/calc/drawing"
	"github.com/calcsheet/calcsheet/calc/notation"
)

func near(a, b float64) bool { return math.Abs(a-b) < 0.02 }

// shapesIn gives the shapes that are drawn with a pen of one colour and width.
func shapesIn(m *Image, ink colour, width float64) []shape {
	return slices.DeleteFunc(slices.Clone(m.canvas.shapes), func(s shape) bool { return s.pen.colour != ink || s.pen.width != width })
}

func TestAPointStandsAtItsTicks(t *testing.T) {
	for name, c := range map[string]struct {
		x, y         drawing.Axis
		lang         notation.Lang
		at           drawing.Point
		xTick, yTick string
	}{
		"units":    {drawing.Axis{Unit: unitOf("mm")}, drawing.Axis{Unit: unitOf("kN")}, notation.English, pt(0.3, -2000), "300", "−2"},
		"reversed": {drawing.Axis{Reversed: true}, drawing.Axis{Reversed: true}, notation.Russian, pt(0.3, -2000), "0,3", "−2000"},
		"log":      {drawing.Axis{Logarithmic: true}, drawing.Axis{}, notation.Ukrainian, pt(0.02, 3000), "0,02", "3000"},
	} {
		t.Run(name, func(t *testing.T) {
			m := mustLay(t, &drawing.Plot{X: c.x, Y: c.y, Series: []drawing.Series{{Points: append(pts(0.01, -2500, 0.7, 3500), c.at)}}}, c.lang)
			end := shapesIn(m, blue, seriesLine)[0].lines[0][2]
			if x, y := labelNamed(t, m, c.xTick).slab.centre.x, labelNamed(t, m, c.yTick).slab.centre.y; !near(end.x, x) || !near(end.y, y) {
				t.Errorf("the point is at %v, and its ticks at %g, %g", end, x, y)
			}
		})
	}
}

func TestAPowerOfTenGoesToTheTitle(t *testing.T) {
	m := mustLay(t, &drawing.Plot{
		Y: drawing.Axis{Label: words("$I$"), Unit: unitOf("mm^4")}, Series: []drawing.Series{{Points: pts(0, 0, 1, 2.3e-4)}},
	}, notation.English)
	labelNamed(t, m, "I(106mm4)")
	labelNamed(t, m, "200")
}

func TestAMarkIsNeverOutOfView(t *testing.T) {
	top := 10.0
	m := mustLay(t, &drawing.Plot{Y: drawing.Axis{To: &top}, Series: []drawing.Series{{Points: pts(0, 0, 1, 5)}}, Marks: marksAt(0.5, 40)}, notation.English)
	labelNamed(t, m, "40")
}

func TestMomentsAreOnTheTensionSide(t *testing.T) {
	m := mustLay(t, beamExample(), notation.Russian)
	axis := labelNamed(t, m, "M,kN·m").slab.centre.y
	sagging, hogging := labelNamed(t, m, "50,63").slab.centre, labelNamed(t, m, "−90").slab.centre
	if sagging.y < axis || hogging.y > axis {
		t.Errorf("sagging at %g and hogging at %g, with the axis at %g", sagging.y, hogging.y, axis)
	}
	if support := labelNamed(t, m, "RB= 150 kN").slab.centre; !near(hogging.x, support.x) {
		t.Errorf("the hogging peak is at %g and its support at %g", hogging.x, support.x)
	}
	if labelNamed(t, m, "75").slab.centre.y > labelNamed(t, m, "−75").slab.centre.y {
		t.Error("positive shear is below negative")
	}
}

func TestASectionIsToScaleAndMeasured(t *testing.T) {
	m := mustLay(t, teeExample(), notation.English)
	if outline := boxOf(shapesIn(m, black, usualLine)[0].lines[0]...); !near(outline.width()/outline.height(), 800.0/600) {
		t.Errorf("800 by 600 is drawn %g by %g", outline.width(), outline.height())
	}
	for _, want := range []string{"800", "300", "600", "120", "480", "50", "510", "40", "−3.5", "−17", "435"} {
		labelNamed(t, m, want)
	}
}

func TestASlabsProfilesAreDeepEnoughToRead(t *testing.T) {
	m := mustLay(t, &drawing.Section{
		Unit: unitOf("mm"), Parts: []drawing.Path{{Points: pts(0, 0, 2, 0, 2, 0.12, 0, 0.12)}},
		Profiles: []drawing.Profile{{Blocks: [][]drawing.Point{pts(-9, 0, 3.5, 0.12)}, Values: marksAt(-9, 0, 3.5, 0.12)}},
	}, notation.English)
	top, bottom := labelNamed(t, m, "3.5").slab.centre.y, labelNamed(t, m, "−9").slab.centre.y
	if bottom-top < 50 || top < labelNamed(t, m, "2000").slab.centre.y {
		t.Errorf("the profile runs from %g to %g", top, bottom)
	}
}

func TestADimensionMeasuresAsItsSideSays(t *testing.T) {
	for side, want := range map[drawing.Side]string{drawing.Above: "300", drawing.Below: "300", drawing.Left: "400", drawing.Right: "400", drawing.AnySide: "500"} {
		m := mustLay(t, &drawing.Sketch{Unit: unitOf("mm"), Shapes: []drawing.Shape{drawing.Dimension{To: pt(0.3, 0.4), Side: side}}}, notation.English)
		if got := printed(m); !slices.Equal(got, []string{want}) {
			t.Errorf("side %d prints %q, want %s", side, got, want)
		}
	}
}

func TestChainsLineUpInsideLongerDimensions(t *testing.T) {
	m := mustLay(t, &drawing.Sketch{Unit: unitOf("m"), Shapes: []drawing.Shape{
		drawing.Dimension{To: pt(6, 0)}, drawing.Dimension{To: pt(1.5, 0)},
		drawing.Dimension{From: pt(4, 0), To: pt(6, 0)}, drawing.Dimension{From: pt(1.5, 0), To: pt(4, 0)},
	}}, notation.Ukrainian)
	level := func(text string) float64 { return labelNamed(t, m, text).origin().y }
	if !near(level("1,5m"), level("2,5m")) || !near(level("2m"), level("2,5m")) || level("6m") <= level("2m") {
		t.Errorf("levels %g, %g, %g and %g", level("1,5m"), level("2,5m"), level("2m"), level("6m"))
	}
}

func TestALineIsCutAtTheFrame(t *testing.T) {
	got := box{max: vec{10, 10}}.clipLine([]vec{{0, 5}, {5, 15}, {10, 5}, {5, 5}})
	want := [][]vec{{{0, 5}, {2.5, 10}}, {{7.5, 10}, {10, 5}, {5, 5}}}
	if !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
