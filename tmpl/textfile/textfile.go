// Package textfile decodes text files as people save them. It is the one
// place where the bytes of a sheet, a YAML file or a table become text.
package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Error says why a file cannot be read as text.
type Error struct {
	Line, Column int // from 1, the column in characters; 0 if the whole file is at fault
	Message      string
	Hint         string
}

func (e *Error) Error() string {
	s := e.Message
	if e.Line > 0 {
		s = fmt.Sprintf("line %d: %s", e.Line, s)
	}
	if e.Hint != "" {
		s += "; " + e.Hint
	}
	return s
}

const saveAsUTF8 = `save the file as UTF-8 (in Excel, as "CSV UTF-8")`

// Decode returns the text of a file without a byte-order mark, with LF line
// ends and with accents composed (NFC). Its errors are of type *Error.
func Decode(data []byte) (string, Encoding, error) {
	enc, err := detect(data)
	if err != nil {
		return "", enc, err
	}
	text, err := enc.decode(data[len(enc.mark()):], 1)
	if err != nil {
		return "", enc, err
	}
	return normalise(text), enc, nil
}

func detect(data []byte) (Encoding, error) {
	enc, settled, err := sniff(data[:min(len(data), headSize)])
	if settled || err != nil || utf8.Valid(data) {
		return enc, err
	}
	var s survey
	s.add(data)
	return s.encoding()
}

// normalise evens out what editors write differently for the same text.
func normalise(text string) string {
	if strings.IndexByte(text, '\r') >= 0 {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	// Joining files, or saving twice, leaves marks beyond the first.
	return norm.NFC.String(strings.ReplaceAll(text, "\uFEFF", ""))
}

// countLines counts the line ends in text of any single-byte encoding or UTF-8.
func countLines(b []byte) int {
	return bytes.Count(b, []byte("\n")) + bytes.Count(b, []byte("\r")) - bytes.Count(b, []byte("\r\n"))
}

// errorAfter reports a fault at the end of before, which starts at firstLine.
func errorAfter(before []byte, firstLine int, message, hint string) *Error {
	start := bytes.LastIndexAny(before, "\r\n") + 1
	return &Error{firstLine + countLines(before), utf8.RuneCount(before[start:]) + 1, message, hint}
}
