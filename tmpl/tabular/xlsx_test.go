package tabular

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"strings"
	"testing"
)

func schedule(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/schedule.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestWorkbookFromLibreOffice(t *testing.T) {
	table := mustRead(t, string(schedule(t)))
	const want = "case class h:mm rho:% M:kN*m | 'Б1' 'В25' 450 1.1 0.3 | 'Б2' 'В25' 1200.5 1.125 !#DIV/0! | " +
		"'Б3' 'true' '2024-05-01' _ 2.5e-7"
	if got := describe(table); got != want || table.Worksheet != "Балки" {
		t.Errorf("got %s from %s", got, table.Worksheet)
	}
	if c := table.Rows[2].Cells[2]; c.Line != 8 || c.Column != 4 || !strings.Contains(c.Problem(), "as a date") {
		t.Errorf("D8 is %+v", c)
	}
	for name, want := range map[string]string{"bars": "d:mm A:mm^2 | 12 113.1", "Old": "case h | 'X' 1"} {
		if table, err := Read(schedule(t), Options{Worksheet: name}); err != nil || describe(table) != want {
			t.Errorf("%s: got %v, %v", name, table, err)
		}
	}
	wantError(t, schedule(t), Options{Worksheet: "Columns"}, 0, "Cover, Old, Балки, Bars")
}

// pack makes a workbook of one worksheet with one shared string.
func pack(t testing.TB, sheetData, sharedString string) []byte {
	t.Helper()
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/>` +
			`<Relationship Id="b" Type="x/sharedStrings" Target="t.xml"/></Relationships>`,
		"xl/s.xml": "<worksheet><sheetData>" + sheetData + "</sheetData></worksheet>",
		"xl/t.xml": "<sst><si>" + sharedString + "</si></sst>",
	} {
		w, err := archive.Create(name)
		if err == nil {
			_, err = io.WriteString(w, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

const (
	sharedRow = `<row><c t="s"><v>0</v></c></row>`
	oddRows   = sharedRow + `<row><c><v>0.30000000000000004</v></c></row><row><c><f>A2</f></c></row><row><c><f>A2</f><v/></c></row>` +
		`<x:row r="9"><x:c t="inlineStr"><x:is><x:t>a_x000D_&#10;b</x:t></x:is></x:c></x:row><row><c t="str"><f>""</f><v/></c></row>`
)

func TestWorksheetsFromOtherPrograms(t *testing.T) {
	table := mustRead(t, string(pack(t, oddRows, "<t>h</t><rPh><t>guide</t></rPh>")))
	if got, want := describe(table), "h | 0.3 | !=… | !=… | 'a\nb'"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBadWorkbooks(t *testing.T) {
	const name = "<t>h</t>"
	wantError(t, schedule(t)[:2000], Options{}, 0, "damaged")
	wantError(t, pack(t, `<row><c t="s"><v>7</v></c></row>`, name), Options{}, 0, "missing string")
	wantError(t, pack(t, sharedRow+`<row><c><v>NaN</v></c></row>`, name), Options{}, 0, "damaged")
	wantError(t, pack(t, sharedRow+`<row><c><v>1`, name), Options{}, 0, "damaged")
	wantError(t, pack(t, sharedRow+`<row r="1"/>`, name), Options{}, 0, "out of order")
	wantError(t, pack(t, `<row><c r="XFD1"><v>1</v></c></row>`, name), Options{}, 1, "1000 columns")
	wantError(t, pack(t, strings.Repeat(" ", maxSize), name), Options{}, 0, "32 MB unpacked")
	wantError(t, pack(t, strings.Repeat(sharedRow, 70), "<t>"+strings.Repeat("a", 1<<19)+"</t>"), Options{}, 65, "32 MB unpacked")
	wantError(t, pack(t, "<c "+strings.Repeat(`a="" `, 1<<18)+"/>", name), Options{}, 0, "1 MB in a cell")
	wantError(t, pack(t, strings.Repeat("<c></c>", maxCells+1), name), Options{}, 0, "1000000 cells")
}

func FuzzWorksheet(f *testing.F) {
	f.Add(oddRows, "<t>h [m]</t>")
	f.Add(sharedRow+`<row><c r="B2" s="1"><v>1</v></c></row><row><c t="b"><v>1</v></c></row><mergeCell ref="B2:B3"/>`, "<r><t>a</t></r>")
	f.Fuzz(func(t *testing.T, sheetData, sharedString string) { checkRead(t, pack(t, sheetData, sharedString)) })
}

func FuzzWorkbook(f *testing.F) {
	f.Add(pack(f, oddRows, "<t>h</t>"))
	f.Fuzz(checkRead)
}

func FuzzFormat(f *testing.F) {
	f.Add(`[Red]0.0" mm";\-0_)`)
	f.Fuzz(func(t *testing.T, code string) {
		if got := customFormat(code); got == percent && !strings.Contains(code, "%") {
			t.Errorf("%q is a percentage", code)
		}
	})
}
