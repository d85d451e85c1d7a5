package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestMeter(t *testing.T) {
	const line = "\r1 of 4 cases (25 %)"
	erased := "\r" + strings.Repeat(" ", len(line)-1) + "\r"
	for shown, want := range map[bool]string{true: line + erased + "error\n" + line + erased, false: "error\n"} {
		synctest.Test(t, func(t *testing.T) {
			var screen strings.Builder
			m := Start(&screen, shown, 4, "cases")
			m.Step()
			time.Sleep(interval + interval/2)
			m.Aside(func() { screen.WriteString("error\n") })
			time.Sleep(interval)
			m.Stop()
			time.Sleep(10 * interval)
			if screen.String() != want {
				t.Errorf("shown %v: got %q, want %q", shown, screen.String(), want)
			}
		})
	}
}
