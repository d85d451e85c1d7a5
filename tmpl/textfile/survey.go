package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"
)

// survey gathers evidence of the encoding of a file that has no mark.
//
// Windows-1251 and 1252 use the same bytes for letters, but their words differ
// in shape: a Cyrillic word is all high bytes, and a Western word is ASCII
// with an accent here and there.
type survey struct {
	lines int

	sequences, strays int  // valid multi-byte UTF-8 sequences; bytes in none
	utf8Word          bool // three such sequences in a row, which no code page gives by chance
	firstStray        *Error

	votes   [verdicts]int
	witness word // the first word that reads differently in the two code pages
}

type word struct {
	text         []byte
	line, column int
}

// verdict is what one word says about the code page.
type verdict int

const (
	either verdict = iota
	cyrillic
	western
	neither
	verdicts
)

// add takes the next whole lines of the file.
func (s *survey) add(b []byte) {
	s.countUTF8(b)
	for at := 0; at < len(b); {
		end, high := at, false
		for ; end < len(b) && inWord(b[end]); end++ {
			high = high || b[end] >= utf8.RuneSelf
		}
		if end+1 < len(b) && b[end+1] > 0xA0 && among(dosLetters, b[end]) {
			s.votes[neither]++
		}
		if high {
			s.votes[judge(b[:at], b[at:end], b[end:])]++
			if s.witness.text == nil {
				column := at - max(bytes.LastIndexByte(b[:at], '\n'), bytes.LastIndexByte(b[:at], '\r'))
				s.witness = word{bytes.Clone(b[at:min(end, at+40)]), s.lines + 1 + countLines(b[:at]), column}
			}
		}
		at = end + 1
	}
	s.lines += countLines(b)
}

func (s *survey) countUTF8(b []byte) {
	run := 0
	for at := 0; at < len(b); {
		r, size := utf8.DecodeRune(b[at:])
		switch {
		case size > 1:
			s.sequences++
			run++
			s.utf8Word = s.utf8Word || run >= 3
		case r == utf8.RuneError:
			if s.strays++; s.firstStray == nil {
				s.firstStray = damagedUTF8(b, s.lines+1)
			}
			run = 0
		default:
			run = 0
		}
		at += size
	}
}

func (s *survey) encoding() (Encoding, error) {
	cyr, west := s.votes[cyrillic], s.votes[western]
	switch {
	case s.strays == 0:
		return Encoding{}, nil
	case s.utf8Word || s.sequences > s.strays:
		return Encoding{}, s.firstStray
	case 10*s.votes[neither] > cyr+west && s.witness.text != nil:
		return Encoding{}, &Error{s.witness.line, s.witness.column,
			"the file is not in UTF-8, UTF-16, Windows-1251 or Windows-1252", saveAsUTF8}
	case cyr > 2*west:
		return Encoding{Charset: Windows1251}, nil
	case west > 2*cyr, s.witness.text == nil:
		return Encoding{Charset: Windows1252}, nil
	}
	reading := func(c Charset) string {
		var text strings.Builder
		for _, b := range s.witness.text {
			text.WriteRune(Encoding{Charset: c}.codePage().DecodeByte(b))
		}
		return fmt.Sprintf("%q in %s", text.String(), c)
	}
	return Encoding{}, &Error{s.witness.line, s.witness.column,
		"the file's encoding is ambiguous: this is " + reading(Windows1251) + " but " + reading(Windows1252), saveAsUTF8}
}

// Sets of bytes, each named with its meaning in the code page that matters.
const (
	// The same in both: quotes, dashes, no-break space, ° ± µ · § and the like.
	sharedSigns = "\x82\x84\x85\x86\x87\x89\x8B\x91\x92\x93\x94\x95\x96\x97\x99\x9B" +
		"\xA0\xA4\xA6\xA7\xA9\xAB\xAC\xAD\xAE\xB0\xB1\xB5\xB6\xB7\xBB"
	// € ƒ Š Œ Ž š œ ž Ÿ £ ¼ ½ ¾ ¡ and unused bytes: no Russian or Ukrainian letters in 1251.
	notEastSlavic = "\x80\x81\x83\x8A\x8C\x8D\x8E\x8F\x90\x98\x9A\x9C\x9D\x9E\x9F\xA1\xA2\xA3\xBC\xBD\xBE"
	// à À á è È é É í ó ø Ø å Å º ª: words or signs by themselves in 1252, as in 1251.
	oneLetterWords = "\xE0\xC0\xE1\xE8\xC8\xE9\xC9\xED\xF3\xF8\xD8\xE5\xC5\xBA\xAA"
	dosLetters     = "\xA4\xA6\xA7\xA9\xAC\xAE" // ¤ ¦ § © ¬ ®, which run on into letters only in DOS Cyrillic
	powers         = "\xB2\xB3"                 // ² ³, or Ukrainian І і
	operators      = "\xD7\xF7"                 // × ÷, or Ч ч
	diameters      = "\xD8\xF8"                 // Ø ø, or Ш ш
)

func among(set string, b byte) bool { return strings.IndexByte(set, b) >= 0 }

func inWord(b byte) bool {
	if b < utf8.RuneSelf {
		return 'a' <= b|0x20 && b|0x20 <= 'z'
	}
	return b >= 0xC0 || !among(sharedSigns, b)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// judge weighs a word that has a high byte, given the text around it.
func judge(before, w, after []byte) verdict {
	var ascii, foreign, run, longest int
	for _, b := range w {
		if b < utf8.RuneSelf {
			ascii, run = ascii+1, 0
			continue
		}
		run++
		longest = max(longest, run)
		if among(notEastSlavic, b) {
			foreign++
		}
	}
	high := len(w) - ascii
	switch {
	case foreign > 0 && (longest >= 3 || ascii == 0 && high > 1):
		return neither // as DOS and Macintosh Cyrillic look
	case foreign > 0:
		return western
	case len(w) == 1:
		return judgeLetter(before, w[0], after)
	case ascii == 0, longest >= 3:
		return cyrillic
	case high == 1 && among(powers, w[len(w)-1]), ascii >= 2 && ascii >= high:
		return western
	}
	return either // a name such as Rб, or a short word such as où
}

func judgeLetter(before []byte, b byte, after []byte) verdict {
	var prev, next byte
	if len(before) > 0 {
		prev = before[len(before)-1]
	}
	if len(after) > 0 {
		next = after[0]
	}
	switch {
	case among(powers, b):
		if isDigit(prev) || prev == ')' {
			return western
		}
		return either
	case b == operators[0], among(diameters, b) && isDigit(next) && !isDigit(prev):
		return western // but 2Ø12 are bars, and 30Ш1 is a rolled section
	case b == 0xC0 && isDigit(next):
		return cyrillic // a class such as А500
	case among(oneLetterWords, b), among(operators, b), b == 0xB9 && isDigit(prev):
		return either
	}
	return cyrillic
}
