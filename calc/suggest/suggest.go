// Package suggest finds what a misspelt word was meant to be.
package suggest

import (
	"fmt"
	"strings"
	"unicode"
)

// longestWord bounds the work spent on a word that is no typing slip anyway.
const longestWord = 64

// Closest gives the candidate that word is most likely a slip for, or "" if none is near.
func Closest(word string, candidates []string) string {
	typed := []rune(fold(word))
	if len(typed) > longestWord {
		return ""
	}
	allowed := 0
	if len(typed) > 1 {
		allowed = min(1+(len(typed)-1)/5, 3)
	}
	best, least := "", allowed+1
	for _, candidate := range candidates {
		if candidate == word || len(candidate) > 4*(len(typed)+allowed) {
			continue
		}
		if d := distance(typed, []rune(fold(candidate))); d < least {
			best, least = candidate, d
		}
	}
	return best
}

// Hint gives "did you mean …?" for word, naming a look-alike letter if that is
// all that is wrong, or "" if no candidate is near.
func Hint(word string, candidates []string) string {
	for _, candidate := range candidates {
		if letter := LookAlike(word, candidate); letter != "" {
			return fmt.Sprintf("%s; did you mean `%s`?", letter, candidate)
		}
	}
	if closest := Closest(word, candidates); closest != "" {
		return fmt.Sprintf("did you mean `%s`?", closest)
	}
	return ""
}

// LookAlike names the letters that make typed differ from meant when the two
// look the same on the screen. Otherwise it gives "".
func LookAlike(typed, meant string) string {
	if typed == meant || Latin(typed) != Latin(meant) {
		return ""
	}
	var letters []string
	wanted := []rune(meant)
	for i, r := range []rune(typed) {
		if r != wanted[i] {
			letters = append(letters, fmt.Sprintf("`%c` is a %s letter that looks like the %s `%c`",
				r, alphabet(r), alphabet(wanted[i]), wanted[i]))
		}
	}
	return strings.Join(letters, ", ")
}

// Latin replaces Cyrillic and Greek letters with the Latin letters that look the same.
func Latin(s string) string { return strings.Map(latin, s) }

func latin(r rune) rune {
	const (
		others = "АВЕКМНОРСТХУІЅаеорсухікѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧο"
		twins  = "ABEKMHOPCTXYISaeopcyxiksABEZHIKMNOPTYXo"
	)
	if r > unicode.MaxASCII {
		if i := strings.IndexRune(others, r); i >= 0 {
			return rune(twins[i/2]) // each of the others takes two bytes
		}
	}
	return r
}

func alphabet(r rune) string {
	switch {
	case unicode.Is(unicode.Cyrillic, r):
		return "Cyrillic"
	case unicode.Is(unicode.Greek, r):
		return "Greek"
	}
	return "Latin"
}

func fold(s string) string { return strings.ToLower(Latin(s)) }

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			cost := 1
			if a[i-1] == b[j-1] {
				cost = 0
			}
			row[j] = min(last[j]+1, row[j-1]+1, last[j-1]+cost)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
