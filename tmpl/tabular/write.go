package tabular

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// Field is a cell to write.
type Field struct {
	Text string
	// Numeric says that Text is a number in sheet syntax, such as "-1.5e3". If it is not, it is written as text.
	Numeric bool
}

func (f Field) isNumber() bool {
	if !f.Numeric || strings.Trim(f.Text, "0123456789.eE+-") != "" {
		return false
	}
	_, err := strconv.ParseFloat(f.Text, 64)
	return err == nil
}

// looksLikeFormula reports whether a spreadsheet would evaluate text if it were typed into a cell.
func looksLikeFormula(text string) bool {
	first, _ := utf8.DecodeRuneInString(trim(text))
	return strings.ContainsRune("=+-@＝＋－＠", first)
}

// Writer writes a table row by row, the header first, in constant memory.
// The same rows always give the same bytes.
type Writer interface {
	Write(row []Field) error
	// Close finishes the table. It does not close the underlying writer.
	Close() error
}

// CSVOptions suit a CSV file to the spreadsheet that will open it.
type CSVOptions struct {
	Mark         bool // start with a byte-order mark, without which Excel misreads all but ASCII
	DecimalComma bool // and semicolons between cells
}

// NewCSVWriter writes UTF-8 CSV. Text that looks like a formula gets an apostrophe in front.
func NewCSVWriter(w io.Writer, opt CSVOptions) Writer {
	c := &csvWriter{w: bufio.NewWriter(w), opt: opt}
	if opt.Mark {
		c.line.WriteString("\uFEFF")
	}
	return c
}

type csvWriter struct {
	w    *bufio.Writer
	opt  CSVOptions
	line bytes.Buffer
}

func (c *csvWriter) Write(row []Field) error {
	separator := byte(',')
	if c.opt.DecimalComma {
		separator = ';'
	}
	for i, f := range row {
		if i > 0 {
			c.line.WriteByte(separator)
		}
		c.line.WriteString(c.spell(f))
	}
	c.line.WriteByte('\n')
	_, err := c.line.WriteTo(c.w)
	return err
}

func (c *csvWriter) spell(f Field) string {
	text := f.Text
	switch {
	case f.isNumber() && c.opt.DecimalComma:
		return strings.Replace(text, ".", ",", 1)
	case f.isNumber():
		return text
	case looksLikeFormula(text):
		text = "'" + text
	}
	// Every separator is quoted, since the spreadsheet's locale decides which it splits at.
	if strings.ContainsAny(text, ",;\t\"\r\n") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

func (c *csvWriter) Close() error { return c.w.Flush() }

// NewXLSXWriter writes a workbook of one worksheet, with the header bold and always in view.
func NewXLSXWriter(w io.Writer) Writer {
	return &xlsxWriter{archive: zip.NewWriter(w)}
}

type xlsxWriter struct {
	archive *zip.Writer
	sheet   io.Writer
	line    bytes.Buffer
	rows    int
}

const (
	spreadsheetRows = 1 << 20
	xmlHead         = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas         = "http://schemas.openxmlformats.org/"
	mainSpace       = schemas + "spreadsheetml/2006/main"
	linkSpace       = schemas + "officeDocument/2006/relationships"
	linksStart      = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	mediaType       = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

func (x *xlsxWriter) start(header []Field) error {
	var w io.Writer
	for _, part := range [...][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + mediaType + `sheet.main+xml"/>` +
			`<Override PartName="/xl/styles.xml" ContentType="` + mediaType + `styles+xml"/>` +
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + mediaType + `worksheet+xml"/></Types>`},
		{"_rels/.rels", linksStart +
			`<Relationship Id="rId1" Type="` + linkSpace + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + linkSpace + `"><bookViews><workbookView/></bookViews>` +
			`<sheets><sheet name="Results" sheetId="1" r:id="rId1"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", linksStart +
			`<Relationship Id="rId1" Type="` + linkSpace + `/worksheet" Target="worksheets/sheet1.xml"/>` +
			`<Relationship Id="rId2" Type="` + linkSpace + `/styles" Target="styles.xml"/></Relationships>`},
		// Style 1 is the header's. Both it and style 2 keep text as text even when the cell is edited.
		{"xl/styles.xml", `<styleSheet xmlns="` + mainSpace + `"><fonts count="2">` +
			`<font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
			`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
			`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
			`<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="3"><xf xfId="0"/>` +
			`<xf xfId="0" fontId="1" applyFont="1" quotePrefix="1"/><xf xfId="0" quotePrefix="1"/></cellXfs></styleSheet>`},
		{"xl/worksheets/sheet1.xml", `<worksheet xmlns="` + mainSpace + `"><sheetViews><sheetView workbookViewId="0">` +
			`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`},
	} {
		var err error
		w, err = x.archive.CreateHeader(&zip.FileHeader{Name: part[0], Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return err
		}
		if _, err := io.WriteString(w, xmlHead+part[1]); err != nil {
			return err
		}
	}
	x.sheet = w
	if len(header) > 0 {
		x.line.WriteString("<cols>")
		for i, f := range header {
			fmt.Fprintf(&x.line, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, min(max(utf8.RuneCountInString(f.Text)+3, 12), 60))
		}
		x.line.WriteString("</cols>")
	}
	x.line.WriteString("<sheetData>")
	return nil
}

func (x *xlsxWriter) Write(row []Field) error {
	if x.sheet == nil {
		if err := x.start(row); err != nil {
			return err
		}
	}
	if x.rows++; x.rows > spreadsheetRows {
		return fmt.Errorf("a worksheet holds at most %d rows: write CSV instead", spreadsheetRows)
	}
	line := strconv.Itoa(x.rows)
	x.line.WriteString(`<row r="` + line + `">`)
	for i, f := range row {
		if f.Text == "" {
			continue
		}
		x.line.WriteString(`<c r="` + columnLetters(i+1) + line)
		switch {
		case f.isNumber():
			x.line.WriteString(`"><v>` + f.Text + `</v></c>`)
			continue
		case x.rows == 1:
			x.line.WriteString(`" s="1`)
		case looksLikeFormula(f.Text):
			x.line.WriteString(`" s="2`)
		}
		x.line.WriteString(`" t="inlineStr"><is><t xml:space="preserve">`)
		if err := xml.EscapeText(&x.line, []byte(protectEscapes(f.Text))); err != nil {
			return err
		}
		x.line.WriteString(`</t></is></c>`)
	}
	x.line.WriteString("</row>")
	_, err := x.line.WriteTo(x.sheet)
	return err
}

// protectEscapes keeps text such as _x0041_ from being read as the letter that it spells.
func protectEscapes(text string) string {
	for at := len(text) - escapeSize; at >= 0; at-- {
		if _, ok := escaped(text[at:]); ok {
			text = text[:at] + "_x005F" + text[at:]
		}
	}
	return text
}

func columnLetters(n int) (letters string) {
	for ; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters
}

func (x *xlsxWriter) Close() error {
	if x.sheet == nil {
		if err := x.start(nil); err != nil {
			return err
		}
	}
	x.line.WriteString("</sheetData></worksheet>")
	_, err := x.line.WriteTo(x.sheet)
	return errors.Join(err, x.archive.Close())
}
