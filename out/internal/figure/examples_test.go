package figure

import (
	"math"
	"strings"

	"github.com/calcsheet/calcsheet/calc/drawing"
	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/calc/unit"
)

// words reads prose with mathematics between dollar signs.
func words(source string) notation.Node {
	var kids []notation.Node
	for i, part := range strings.Split(source, "$") {
		n := notation.Leaf(notation.Text, part)
		if i%2 == 1 {
			var err error
			if n, err = notation.ParseTeX(part, notation.English); err != nil {
				panic(err)
			}
		}
		if part != "" {
			kids = append(kids, n)
		}
	}
	return notation.RowOf(kids...)
}

func unitOf(name string) drawing.Unit {
	u := unit.Must(name)
	return drawing.Unit{Name: notation.English.Unit(u), Size: u.ToSI(1)}
}

func pt(x, y float64) drawing.Point { return drawing.Point{X: x, Y: y} }

func pts(xy ...float64) []drawing.Point {
	var points []drawing.Point
	for i := 0; i < len(xy); i += 2 {
		points = append(points, pt(xy[i], xy[i+1]))
	}
	return points
}

func sampled(from, to float64, f func(float64) float64) []drawing.Point {
	var points []drawing.Point
	for i := range 81 {
		x := from + (to-from)*float64(i)/80
		points = append(points, pt(x, f(x)))
	}
	return points
}

func marksAt(xy ...float64) []drawing.Mark {
	var marks []drawing.Mark
	for _, p := range pts(xy...) {
		marks = append(marks, drawing.Mark{At: p})
	}
	return marks
}

// examples has a figure of each kind, as a sheet would have it.
func examples() map[string]drawing.Figure {
	return map[string]drawing.Figure{
		"curves": curvesExample(), "bars": barsExample(), "interaction": interactionExample(), "logarithmic": logExample(),
		"beam": beamExample(), "loads": loadsExample(), "tee": teeExample(), "composite": compositeExample(), "column": columnExample(),
	}
}

func curvesExample() *drawing.Plot {
	moment := func(q float64) func(float64) float64 { return func(x float64) float64 { return q * x * (6 - x) / 2 } }
	return &drawing.Plot{
		X: drawing.Axis{Label: words("$x$"), Unit: unitOf("m")},
		Y: drawing.Axis{Label: words("Moment $M_{Ed}$"), Unit: unitOf("kN*m")},
		Series: []drawing.Series{
			{Label: words("Design load"), Points: sampled(0, 6, moment(20e3))},
			{Label: words(`Service, $\psi_2 = 0.3$`), Points: sampled(0, 6, moment(14e3))},
			{Kind: drawing.Points, Label: words("Measured"), Points: pts(1.5, 64e3, 4.5, 70e3, 3, 86e3)},
		},
		Marks:  []drawing.Mark{{At: pt(3, 90e3), Label: words(`$M_{max} = \frac{qL^2}{8}$ = 90 kN·m`)}},
		Guides: []drawing.Guide{{At: 110e3, Label: words(`$M_{pl,Rd}$, $\bar\lambda_{LT} \le \sqrt{f_{ck}}$, $A'_s$`)}},
	}
}

func barsExample() *drawing.Plot {
	return &drawing.Plot{
		X: drawing.Axis{Categories: []string{"Slab 1", "Slab 2", "Slab 3 with studs", "Плита 4"}},
		Y: drawing.Axis{Label: words("$V$"), Unit: unitOf("kN")},
		Series: []drawing.Series{
			{Kind: drawing.Bars, Label: words("Test"), Points: pts(0, 41.2e3, 1, 55e3, 2, 63.8e3, 3, 30e3)},
			{Kind: drawing.Bars, Label: words("EN 1994"), Points: pts(0, 38.5e3, 1, 51.1e3, 2, 64.9e3, 3, 28e3)},
			{Kind: drawing.Bars, Label: words("СП 266"), Points: pts(0, 33e3, 1, 47e3, 2, 58e3, 3, 22e3)},
		},
	}
}

func interactionExample() *drawing.Plot {
	return &drawing.Plot{
		X:      drawing.Axis{Label: words("$M$"), Unit: unitOf("kN*m")},
		Y:      drawing.Axis{Label: words("$N$"), Unit: unitOf("kN")},
		Series: []drawing.Series{{Kind: drawing.Region, Points: pts(0, -8e5, 2e5, 2e5, 26e4, 9e5, 2e5, 18e5, 0, 3e6, -2e5, 18e5, -26e4, 9e5, -2e5, 2e5)}},
		Marks:  []drawing.Mark{{At: pt(15e4, 12e5), Label: words("($M_{Ed}$, $N_{Ed}$)")}},
		Width:  0.08, Height: 0.07,
	}
}

func logExample() *drawing.Plot {
	return &drawing.Plot{
		X: drawing.Axis{Label: words("Age $t$"), Unit: unitOf("day"), Logarithmic: true},
		Y: drawing.Axis{Label: words(`$\varepsilon_{cs}$`)},
		Series: []drawing.Series{
			{Label: words("Drying"), Points: sampled(86400, 86400e3, func(t float64) float64 { return 4e-4 * t / (t + 1e7) })},
			{Kind: drawing.Points, Points: pts(86400*28, 1e-4, 86400*90, 2e-4)},
			{Kind: drawing.Points, Points: pts(86400*28, 0.5e-4, 86400*90, 1.4e-4)},
		},
		Marks:  []drawing.Mark{{At: pt(86400*28, 1e-4), Label: words("S1"), Bare: true}},
		Guides: []drawing.Guide{{Vertical: true, At: 86400 * 7, Label: words("$t_0$ = 7 days")}},
	}
}

// beamExample has two spans of 6 m under 20 kN/m.
func beamExample() *drawing.Beam {
	fromEnd := func(x float64) float64 { return 6 - math.Abs(x-6) }
	return &drawing.Beam{
		Length: 12, Unit: unitOf("m"),
		Supports: []drawing.Support{
			{Label: words("$R_A$ = 45 kN")},
			{Kind: drawing.Roller, At: pt(6, 0), Label: words("$R_B$ = 150 kN")},
			{Kind: drawing.Roller, At: pt(12, 0), Label: words("$R_C$ = 45 kN")},
		},
		Loads: []drawing.Load{{Kind: drawing.Distributed, To: 12, Value: 20e3, EndValue: 20e3, Label: words("$q$ = 20 kN/m")}},
		Diagrams: []drawing.Diagram{
			{
				Label: words("$M$"), Unit: unitOf("kN*m"), Downward: true, Peaks: marksAt(2.25, 50625, 6, -90e3, 9.75, 50625),
				Curves: [][]drawing.Point{sampled(0, 12, func(x float64) float64 { s := fromEnd(x); return 45e3*s - 10e3*s*s })},
			},
			{
				Label: words("$V$"), Unit: unitOf("kN"), Peaks: marksAt(0, 45e3, 6, -75e3, 6, 75e3, 12, -45e3),
				Curves: [][]drawing.Point{pts(0, 45e3, 6, -75e3, 6, 75e3, 12, -45e3)},
			},
			{
				Label: words("$w$"), Unit: unitOf("mm"), Downward: true, Outline: true, Peaks: marksAt(2.529, 0.0026, 9.471, 0.0026),
				Curves: [][]drawing.Point{sampled(0, 12, func(x float64) float64 { s := fromEnd(x) / 6; return 0.01 * s * (1 - 3*s*s + 2*s*s*s) })},
			},
		},
	}
}

func loadsExample() *drawing.Beam {
	return &drawing.Beam{
		Length: 14, Unit: unitOf("m"),
		Supports: []drawing.Support{
			{Kind: drawing.Fixed, Label: words("$A$")}, {Kind: drawing.Hinge, At: pt(3, 0)}, {Kind: drawing.Brace, At: pt(9, 0)},
			{Kind: drawing.Spring, At: pt(6, 0), Label: words("$k$ = 5 MN/m")}, {Kind: drawing.Roller, At: pt(12, 0)},
		},
		Loads: []drawing.Load{
			{Kind: drawing.Distributed, To: 12, Value: 8, EndValue: 8, Label: words("$g$ = 8 kN/m")},
			{Kind: drawing.Distributed, From: 1, To: 5, EndValue: 20, Label: words("0…20 kN/m")},
			{From: 8, Value: 30, Label: words("$F_1$ = 30 kN")}, {From: 8.3, Value: -30, Label: words("$F_2$ = 30 kN")},
			{Kind: drawing.Couple, From: 14, Value: 12, Label: words("12 kN·m")},
		},
	}
}

func teeExample() *drawing.Section {
	neutral := 0.43
	s := &drawing.Section{
		Unit:        unitOf("mm"),
		Parts:       []drawing.Path{{Fill: drawing.Concrete, Points: pts(-.15, 0, .15, 0, .15, .48, .4, .48, .4, .6, -.4, .6, -.4, .48, -.15, .48)}},
		NeutralAxis: &neutral,
		Profiles: []drawing.Profile{
			{
				Label: words(`$\varepsilon$`), Unit: unitOf("‰"), Values: marksAt(-0.0035, 0.6, 0.00782, 0.05),
				Blocks: [][]drawing.Point{pts(0.00885, 0, -0.0035, 0.6)},
			},
			{
				Label: words(`$\sigma$`), Unit: unitOf("MPa"), Values: marksAt(-17e6, 0.6), Arrows: marksAt(435e6, 0.05, -400e6, 0.56),
				Blocks: [][]drawing.Point{pts(0, 0.43, -8e6, 0.455, -14e6, 0.485, -17e6, 0.527, -17e6, 0.6)},
			},
		},
	}
	for _, x := range []float64{-0.1, 0, 0.1} {
		s.Bars = append(s.Bars, drawing.Circle{Centre: pt(x, 0.05), Diameter: 0.025}, drawing.Circle{Centre: pt(3*x, 0.56), Diameter: 0.012})
	}
	s.Bars[4].Label, s.Bars[5].Label = words("3⌀25"), words("3Ø12")
	return s
}

func compositeExample() *drawing.Sketch {
	deck := pts(-.6, .36)
	for x := -0.6; x < 0.59; x += 0.2 {
		deck = append(deck, pts(x+.04, .36, x+.06, .42, x+.14, .42, x+.16, .36, x+.2, .36)...)
	}
	return &drawing.Sketch{Unit: unitOf("mm"), Shapes: []drawing.Shape{
		drawing.Path{Points: append(pts(.6, .5, -.6, .5), deck...), Closed: true, Fill: drawing.Concrete, Label: words("Concrete C25/30")},
		drawing.Path{Points: deck, Stroke: drawing.Thick, Label: words("Profiled deck")},
		drawing.Path{Closed: true, Fill: drawing.Steel, Label: words("IPE 360"), Points: pts(
			-.085, 0, .085, 0, .085, .013, .004, .013, .004, .347, .085, .347, .085, .36, -.085, .36, -.085, .347, -.004, .347, -.004, .013, -.085, .013)},
		drawing.Path{Points: pts(-.01, .36, .01, .36, .01, .46, -.01, .46), Closed: true, Fill: drawing.Black, Label: words("Stud, $d$ = 19 mm")},
		drawing.Dimension{From: pt(-.6, .5), To: pt(.6, .5), Side: drawing.Above, Name: words("$b_{eff}$")},
		drawing.Dimension{From: pt(-.085, 0), To: pt(.085, 0), Name: words("$b$")},
		drawing.Dimension{From: pt(-.085, 0), To: pt(-.6, .36), Side: drawing.Left, Name: words("$h_a$")},
		drawing.Dimension{From: pt(-.6, .36), To: pt(-.54, .42), Side: drawing.Left, Name: words("$h_p$")},
		drawing.Dimension{From: pt(-.54, .42), To: pt(-.6, .5), Side: drawing.Left, Name: words("$h_c$")},
		drawing.Dimension{From: pt(-.085, 0), To: pt(-.6, .5), Side: drawing.Left},
	}}
}

func columnExample() *drawing.Sketch {
	return &drawing.Sketch{Unit: unitOf("mm"), Shapes: []drawing.Shape{
		drawing.Path{Points: pts(0, 0, .4, 0, .4, 1.2, 0, 1.2), Closed: true, Fill: drawing.Hatched},
		drawing.Path{Points: pts(.2, -.1, .2, 1.35), Stroke: drawing.Chain},
		drawing.Ground{From: pt(-.2, 0), To: pt(.6, 0)},
		drawing.Arrow{From: pt(.35, 1.2), To: pt(.35, 1.2), Angle: -math.Pi / 2, Label: words("$N$ = 800 kN")},
		drawing.Pressure{From: pt(0, 0), To: pt(0, 1.2), Start: 1, End: 0.3, Label: words("$w$")},
		drawing.Moment{At: pt(1, .9), Label: words("$M$")},
		drawing.Circle{Centre: pt(1.6, .8), Diameter: .4, Fill: drawing.CrossHatched, Label: words("Loaded area, with a label long enough to wrap")},
		drawing.Path{Points: pts(1, 0, 2, .4), Stroke: drawing.Dashed},
		drawing.Dimension{From: pt(1, 0), To: pt(2, .4)},
		drawing.Support{At: pt(1, 0), Label: words("$A$")},
		drawing.Support{Kind: drawing.Roller, At: pt(2, .4), Angle: math.Pi / 2, Label: words("$B$")},
		drawing.Dimension{From: pt(.2, 1.2), To: pt(.35, 1.2), Side: drawing.Above, Name: words("$e_0$")},
		drawing.Note{At: pt(.2, .6), Label: words("1")},
	}}
}
