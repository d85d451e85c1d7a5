//go:build unix

package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
)

// BenchmarkBatch runs the whole program on schedules of the composite beam, on two cores.
// Beside the time on the clock it reports the processor time and the peak of resident memory.
func BenchmarkBatch(b *testing.B) {
	dir := b.TempDir()
	program, schedule, results := filepath.Join(dir, "calcsheet"), filepath.Join(dir, "cases.csv"), filepath.Join(dir, "results.csv")
	if text, err := exec.Command("go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, text)
	}
	for _, rows := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			writeBeams(b, schedule, rows)
			var seconds float64
			var peak int64
			for b.Loop() {
				cmd := exec.Command(program, "batch", "std:ec4-composite-beam", schedule, "--show", "M_Rd", "-o", results)
				cmd.Env = append(os.Environ(), "GOMAXPROCS=2")
				// Some beams fail, but each must be worked to the end.
				if text, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != int(statusFailed) {
					b.Fatalf("%v: %s", cmd.ProcessState, text[:min(len(text), 2000)])
				}
				seconds += (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
				peak = max(peak, int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)) //nolint:unconvert // its width varies
			}
			if runtime.GOOS != "darwin" {
				peak <<= 10
			}
			b.ReportMetric(seconds/float64(b.N), "cpu-s/op")
			b.ReportMetric(float64(peak)/1e6, "peak-MB")
		})
	}
}

func writeBeams(b *testing.B, path string, rows int) {
	random := rand.New(rand.NewPCG(1, 2))
	text := bytes.NewBufferString("case,L [m],b [m],h_w [mm],b_f [mm],q_k1 [kPa]\n")
	for i := range rows {
		fmt.Fprintf(text, "B%d,%.2f,%.2f,%d,%d,%.1f\n", i+1,
			8+2*random.Float64(), 2.5+random.Float64(), 340+random.IntN(80), 160+random.IntN(20), 2+3*random.Float64())
	}
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		b.Fatal(err)
	}
}
