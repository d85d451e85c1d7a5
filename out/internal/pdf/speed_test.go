package pdf_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/calcsheet/calcsheet/out/internal/html"
	"github.com/calcsheet/calcsheet/out/internal/pdf"
	"github.com/calcsheet/calcsheet/out/internal/sample"
	"github.com/calcsheet/calcsheet/out/internal/testtool"
)

// BenchmarkFlagship takes turns between our PDF and the browser's own printing of the HTML, each with a new profile.
func BenchmarkFlagship(b *testing.B) {
	browser, d := testtool.Browser(b), sample.Sheet(b, "ec4-composite-beam")
	page, err := html.Render(d)
	if err != nil {
		b.Fatal(err)
	}
	source := filepath.Join(b.TempDir(), "report.html")
	if err := os.WriteFile(source, page, 0o600); err != nil {
		b.Fatal(err)
	}
	var ours, browsers time.Duration
	for b.Loop() {
		folder, start := b.TempDir(), time.Now()
		testtool.Run(b, browser, append(pdf.Flags(folder), "--no-pdf-header-footer", "--print-to-pdf="+filepath.Join(folder, "report.pdf"), source)...)
		browsers += time.Since(start)

		start = time.Now()
		if _, err := pdf.Render(b.Context(), d, browser); err != nil {
			b.Fatal(err)
		}
		ours += time.Since(start)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours.Seconds()/float64(b.N), "s/pdf")
	b.ReportMetric(browsers.Seconds()/float64(b.N), "s/printing")
	b.ReportMetric(float64(ours)/float64(browsers), "ratio")
}
