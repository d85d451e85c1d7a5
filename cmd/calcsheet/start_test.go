package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

// BenchmarkStart times a whole process that builds a sheet of one formula,
// in turn with an empty Go program, and reports the ratio of their medians.
// Run it with CGO_ENABLED=0 for the program as it is released.
func BenchmarkStart(b *testing.B) {
	dir := b.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			b.Fatal(err)
		}
	}
	write("empty.go", "package main\n\nfunc main() {}\n")
	write("one.md", "```calc\nq = 10 kN/m\nL = 6 m\nM = q*L^2/8 -> kN*m\n```\n")
	empty, program := filepath.Join(dir, "empty.exe"), filepath.Join(dir, "calcsheet.exe")
	for output, source := range map[string]string{empty: filepath.Join(dir, "empty.go"), program: "."} {
		if text, err := exec.Command("go", "build", "-o", output, source).CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, text)
		}
	}
	timed := func(name string, args ...string) time.Duration {
		cmd := exec.Command(name, args...)
		cmd.Dir = dir
		start := time.Now()
		if err := cmd.Run(); err != nil {
			b.Fatal(err)
		}
		return time.Since(start)
	}
	var emptyTimes, buildTimes []time.Duration
	for i := 0; b.Loop(); i++ {
		emptyTimes = append(emptyTimes, timed(empty))
		// Each run has a new input, since an unchanged report is not written again.
		buildTimes = append(buildTimes, timed(program, "build", "one.md", "--set", fmt.Sprintf("q=%d kN/m", i+1)))
	}
	median := func(times []time.Duration) float64 {
		slices.Sort(times)
		return times[len(times)/2].Seconds() * 1000
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(emptyTimes), "ms/empty")
	b.ReportMetric(median(buildTimes), "ms/build")
	b.ReportMetric(median(buildTimes)/median(emptyTimes), "x-empty")
}
