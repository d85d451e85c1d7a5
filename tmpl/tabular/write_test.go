package tabular

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func written(t *testing.T, open func(*bytes.Buffer) Writer) string {
	t.Helper()
	var file bytes.Buffer
	w := open(&file)
	for _, row := range [][]Field{
		{{Text: "case"}, {Text: "M [kN*m]"}, {Text: "note"}},
		{{Text: "=1+1"}, {"-2.5", true}, {Text: `Б1, "a" <b> _x0041_`}},
		{{Text: "@SUM(1)"}, {"-1+2", true}, {}},
		{{Text: "007"}, {"1.5e8", true}, {Text: "a;b"}},
	} {
		if err := w.Write(row); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func asXLSX(b *bytes.Buffer) Writer { return NewXLSXWriter(b) }

func TestCSVWriter(t *testing.T) {
	for opt, want := range map[CSVOptions]string{
		{}:           "case,M [kN*m],note\n'=1+1,-2.5,\"Б1, \"\"a\"\" <b> _x0041_\"\n'@SUM(1),'-1+2,\n007,1.5e8,\"a;b\"\n",
		{true, true}: "\uFEFFcase;M [kN*m];note\n'=1+1;-2,5;\"Б1, \"\"a\"\" <b> _x0041_\"\n'@SUM(1);'-1+2;\n007;1,5e8;\"a;b\"\n",
	} {
		if got := written(t, func(b *bytes.Buffer) Writer { return NewCSVWriter(b, opt) }); got != want {
			t.Errorf("%+v: got %q", opt, got)
		}
	}
}

func TestXLSXWriterReadsBack(t *testing.T) {
	file := written(t, asXLSX)
	if file != written(t, asXLSX) {
		t.Error("two runs differ")
	}
	const want = `case M:kN*m note | '=1+1' -2.5 'Б1, "a" <b> _x0041_' | '@SUM(1)' '-1+2' _ | 7 150000000 'a;b'`
	if got := describe(mustRead(t, file)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestLibreOfficeKeepsTextAsText(t *testing.T) {
	office, err := exec.LookPath("soffice")
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil || testing.Short() {
		t.Skip("this needs LibreOffice (soffice) and a few seconds")
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "results.xlsx"), []byte(written(t, asXLSX)), 0o600); err != nil {
		t.Fatal(err)
	}
	profile := "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(dir), "/") + "/profile"
	// These filter options mean UTF-8, with every text cell quoted.
	convert := exec.Command(office, profile, "--headless", "--convert-to", "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true", "results.xlsx")
	convert.Dir = dir
	if output, err := convert.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	got, err := os.ReadFile(filepath.Join(dir, "results.csv"))
	const want = `"case","M [kN*m]","note" "=1+1",-2.5,"Б1, ""a"" <b> _x0041_" "@SUM(1)","-1+2", "007",150000000,"a;b"`
	if err != nil || strings.Join(strings.Fields(string(got)), " ") != want {
		t.Errorf("got %s, %v", got, err)
	}
}
