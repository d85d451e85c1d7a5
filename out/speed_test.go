package out_test

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/yuin/goldmark"

	"github.com/calcsheet/calcsheet/out"
	"github.com/calcsheet/calcsheet/tmpl"
)

const inputs = "```calc\nq = 12.5 kN/m\nL = 6 m\nW = 557 cm^3\nf_y = 355 MPa\n```\n"

// formula gives line i of a sheet that works a beam over and over.
func formula(i int) string {
	return strings.ReplaceAll([]string{"M_# = q*L^2/8 -> kN*m", "V_# = q*L/2 -> kN", "s_# = M_#/W -> MPa", "u_# = s_#/f_y"}[i%4], "#", fmt.Sprint(i/4))
}

// longSheet makes a sheet of n formulas in one block, a block each, a directive each, or a table's row each.
func longSheet(shape string, n int) fstest.MapFS {
	var text, rows strings.Builder
	for i := range n {
		switch shape {
		case "formulas":
			text.WriteString(formula(i) + "\n")
		case "blocks":
			text.WriteString("A step.\n\n```calc\n" + formula(i) + "\n```\n\n")
		case "directives":
			text.WriteString("It comes to {{ " + formula(i) + " }}." + strings.Repeat("\n", 1+i%2))
		case "rows":
			fmt.Fprintf(&rows, "B%d,%d\n", i, 3000+i)
		}
	}
	sheet := text.String()
	switch shape {
	case "formulas":
		sheet = "```calc\n" + sheet + "```\n"
	case "rows":
		sheet = "```calc\nt = table(\"t.csv\")\nt.M = q*t.l^2/8 -> kN*m\nshow t\n```\n"
	}
	return fstest.MapFS{"sheet.md": {Data: []byte(inputs + sheet)}, "t.csv": {Data: []byte("mark,l [mm]\n" + rows.String())}}
}

func write(b *testing.B, files fstest.MapFS, format out.Format) []byte {
	sheet, err := tmpl.Load(files, "sheet.md")
	if err != nil {
		b.Fatal(err)
	}
	document, err := sheet.Document(tmpl.Options{Formulas: format == out.JSON})
	if err != nil {
		b.Fatal(err)
	}
	report, err := out.Render(context.Background(), document, format, out.Options{})
	if err != nil {
		b.Fatal(err)
	}
	return report.Data
}

// inTurn runs each job once a round, so that the machine's moods fall on all alike, and gives their median times in ms.
func inTurn(b *testing.B, jobs ...func()) []float64 {
	times := make([][]float64, len(jobs))
	for b.Loop() {
		for i, job := range jobs {
			runtime.GC()
			start := time.Now()
			job()
			times[i] = append(times[i], time.Since(start).Seconds()*1000)
		}
	}
	medians := make([]float64, len(jobs))
	for i := range times {
		slices.Sort(times[i])
		medians[i] = times[i][len(times[i])/2]
	}
	b.ReportMetric(0, "ns/op")
	return medians
}

// BenchmarkSheetToHTML is the whole of the work on 2,000 formulas, for profiling.
func BenchmarkSheetToHTML(b *testing.B) {
	files := longSheet("formulas", 2000)
	b.ReportAllocs()
	for b.Loop() {
		write(b, files, out.HTML)
	}
}

// BenchmarkAgainstGoldmark sets that work beside plain goldmark converting the same sheet's Markdown report.
func BenchmarkAgainstGoldmark(b *testing.B) {
	files := longSheet("formulas", 2000)
	markdown := write(b, files, out.Markdown)
	times := inTurn(b, func() { write(b, files, out.HTML) }, func() {
		if err := goldmark.Convert(markdown, &bytes.Buffer{}); err != nil {
			b.Fatal(err)
		}
	})
	b.ReportMetric(times[0], "ms/sheet")
	b.ReportMetric(times[1], "ms/goldmark")
	b.ReportMetric(times[0]/times[1], "x-goldmark")
}

// BenchmarkGrowth sets 20,000 formulas beside 2,000.
func BenchmarkGrowth(b *testing.B) {
	for _, shape := range []string{"formulas", "blocks", "directives", "rows"} {
		for _, format := range []out.Format{out.HTML, out.Markdown, out.JSON, out.DOCX} {
			b.Run(shape+format.Extension(), func(b *testing.B) {
				short, long := longSheet(shape, 2000), longSheet(shape, 20000)
				times := inTurn(b, func() { write(b, short, format) }, func() { write(b, long, format) })
				b.ReportMetric(times[0], "ms/2000")
				b.ReportMetric(times[1]/times[0], "x-2000")
			})
		}
	}
}
