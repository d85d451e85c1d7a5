package docx

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/calcsheet/calcsheet/calc/notation"
	"github.com/calcsheet/calcsheet/out/internal/sample"
	"github.com/calcsheet/calcsheet/out/internal/testtool"
)

func TestLibreOfficeSetsEveryEquationInsideThePage(t *testing.T) {
	if testing.Short() {
		t.Skip("LibreOffice takes a few seconds")
	}
	t.Parallel()
	folder, d := t.TempDir(), framed(sample.Package(notation.Ukrainian))
	file := filepath.Join(folder, "report")
	if err := os.WriteFile(file+".docx", write(t, d), 0o600); err != nil {
		t.Fatal(err)
	}
	testtool.Run(t, "soffice", "-env:UserInstallation=file://"+filepath.ToSlash(folder)+"/profile", "--headless", "--convert-to", "pdf", "--outdir", folder, file+".docx")

	text := testtool.Run(t, "pdftotext", "-layout", file+".pdf", "-")
	if strings.ContainsAny(text, "¿❑") {
		t.Errorf("an equation has an error mark or an empty place:\n%s", text)
	}
	// A line cut off at the edge of its cell would lose its last terms.
	if got, want := strings.Count(text, "100,5"), 4*12; got != want {
		t.Errorf("%d of the %d terms of the long sums are on the page", got, want)
	}
	if !regexp.MustCompile(`Вихідні дані\.+ *2\n`).MatchString(text) {
		t.Errorf("the contents lack a page number:\n%s", text)
	}
	const framePoints = (210 - frameInset) * 72 / 25.4
	for _, word := range regexp.MustCompile(`xMax="([\d.]+)".*>(.*)</word>`).FindAllStringSubmatch(testtool.Run(t, "pdftotext", "-bbox", file+".pdf", "-"), -1) {
		if right, err := strconv.ParseFloat(word[1], 64); err != nil || right > framePoints {
			t.Errorf("%q ends at %s pt, outside the frame", word[2], word[1])
		}
	}
}
