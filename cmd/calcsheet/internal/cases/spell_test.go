package cases

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestDigits(t *testing.T) {
	for x, want := range map[float64]string{0: "0", 0.1 + 0.2: "0.3", -194.88871: "-194.9", 123456.7: "123457", 0.000325: "0.000325", 2.5e-7: "2.5e-07", 9999.96: "10000"} {
		if got := Digits(x, 4); got != want {
			t.Errorf("%v gives %s, want %s", x, got, want)
		}
	}
}

func TestQuotedWordsReachAProgramUnchanged(t *testing.T) {
	words := []string{
		"", "h=500", "M=10 kN*m", "A'_s=2 cm^2", "L=[1, 2] m", "x=50 %", "балка 1.md", "~", "*", "a#b", "#", "{a,b}", "wow!",
		`t="a"`, "t=$HOME", "t=$(echo x)", "t=`echo x`", `t=a\`, "t=it's $x", "t=a;echo x", "t=a|b&c>d", "=ls",
	}
	line := `printf '%s\0'`
	for _, word := range words {
		line += " " + Quote(word)
	}
	if _, err := exec.LookPath("sh"); err != nil && os.Getenv("CI") == "" {
		t.Skip("there is no sh")
	}
	cmd := exec.Command("sh", "-c", line)
	cmd.Dir = t.TempDir()
	text, err := cmd.Output()
	if got := strings.Split(strings.TrimSuffix(string(text), "\x00"), "\x00"); err != nil || !slices.Equal(got, words) {
		t.Errorf("%s gives %q, %v", line, got, err)
	}
}
