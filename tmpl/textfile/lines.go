package textfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// cutLine returns the first line of b, its line end, and the rest.
func (e Encoding) cutLine(b []byte) (line, end, rest []byte) {
	w := e.width()
	for at := 0; at+w <= len(b); at += w {
		u := e.unit(b[at:])
		if u != '\n' && u != '\r' {
			continue
		}
		next := at + w
		if u == '\r' && next+w <= len(b) && e.unit(b[next:]) == '\n' {
			next += w
		}
		return b[:at], b[at:next], b[next:]
	}
	return b, nil, nil
}

// Rewrite returns the file original with its text replaced by text, which is
// what Decode gave with changes inside lines. The encoding, the mark, each
// line's end and every byte of the unchanged lines stay as they were.
func Rewrite(original []byte, text string) ([]byte, error) {
	old, enc, err := Decode(original)
	if err != nil {
		return nil, err
	}
	if was, is := strings.Count(old, "\n"), strings.Count(text, "\n"); was != is {
		return nil, fmt.Errorf("cannot rewrite a file of %d lines with %d", was+1, is+1)
	}
	out := append(make([]byte, 0, len(original)), enc.mark()...)
	rest := original[len(out):]
	for line := range strings.SplitSeq(text, "\n") {
		var raw, end []byte
		raw, end, rest = enc.cutLine(rest)
		was, err := enc.decode(raw, 1)
		if err != nil {
			return nil, err
		}
		if normalise(was) == line {
			out = append(append(out, raw...), end...)
			continue
		}
		if !norm.NFC.IsNormalString(was) && norm.NFD.IsNormalString(was) {
			line = norm.NFD.String(line)
		}
		if out, err = enc.encode(out, line); err != nil {
			return nil, err
		}
		out = append(out, end...)
	}
	return out, nil
}

// maxLine bounds the memory of a Reader.
const maxLine = 1 << 20

// chunks returns a scanner of runs of whole lines.
func (e Encoding) chunks(r io.Reader) *bufio.Scanner {
	s := bufio.NewScanner(r)
	s.Buffer(make([]byte, 16<<10), maxLine)
	s.Split(func(b []byte, atEOF bool) (int, []byte, error) {
		if atEOF && len(b) > 0 {
			return len(b), b, nil
		}
		w := e.width()
		last := len(b)/w*w - w
		for at := last; at >= 0; at -= w {
			// A CR that ends the buffer may be half of a CRLF.
			if u := e.unit(b[at:]); u == '\n' || u == '\r' && at < last {
				return at + w, b[:at+w], nil
			}
		}
		return 0, nil, nil
	})
	return s
}

func scanError(s *bufio.Scanner, line int) error {
	if errors.Is(s.Err(), bufio.ErrTooLong) {
		return &Error{Line: line, Column: 1, Message: "the line is longer than the limit of 1 MB"}
	}
	return s.Err()
}

// Detect reads r, in constant memory, and returns the encoding that Decode would find.
func Detect(r io.Reader) (Encoding, error) {
	buffered := bufio.NewReaderSize(r, headSize)
	head, err := buffered.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return Encoding{}, err
	}
	if enc, settled, err := sniff(head); settled || err != nil {
		return enc, err
	}
	var s survey
	chunks := Encoding{}.chunks(buffered)
	for chunks.Scan() {
		s.add(chunks.Bytes())
	}
	if err := scanError(chunks, s.lines+1); err != nil {
		return Encoding{}, err
	}
	return s.encoding()
}

// NewReader streams the text that Decode would return for a file in the
// encoding that Detect found.
func NewReader(r io.Reader, enc Encoding) io.Reader {
	// The mark needs no skipping: it decodes to U+FEFF, which normalise drops.
	return &reader{enc: enc, chunks: enc.chunks(r), line: 1}
}

type reader struct {
	enc     Encoding
	chunks  *bufio.Scanner
	line    int
	pending string
	err     error
}

func (r *reader) Read(p []byte) (int, error) {
	for r.pending == "" {
		if r.err != nil {
			return 0, r.err
		}
		if !r.chunks.Scan() {
			if r.err = scanError(r.chunks, r.line); r.err == nil {
				r.err = io.EOF
			}
			continue
		}
		r.pending, r.err = r.enc.decode(r.chunks.Bytes(), r.line)
		r.pending = normalise(r.pending)
		r.line += strings.Count(r.pending, "\n")
	}
	n := copy(p, r.pending)
	r.pending = r.pending[n:]
	return n, nil
}
