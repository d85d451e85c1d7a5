package textfile

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// save encodes text with x/text's own encoders, which Decode does not use.
func save(t testing.TB, e encoding.Encoding, text string) []byte {
	t.Helper()
	data, err := e.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func stream(data []byte) (string, error) {
	enc, err := Detect(bytes.NewReader(data))
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(NewReader(iotest.OneByteReader(bytes.NewReader(data)), enc))
	return string(text), err
}

func wantText(t *testing.T, data []byte, text string, enc Encoding) {
	t.Helper()
	if got, gotEnc, err := Decode(data); got != text || gotEnc != enc || err != nil {
		t.Errorf("Decode(%q) = %q, %v, %v; want %q, %v", data, got, gotEnc, err, text, enc)
	}
	if got, err := stream(data); got != text || err != nil {
		t.Errorf("streaming %q gives %q, %v; want %q", data, got, err, text)
	}
}

func TestUnicodeAndLineEnds(t *testing.T) {
	const text = "# Балка é 𝑀\n\nh = 300 мм\nγ = 1.1"
	for enc, encoder := range map[Encoding]encoding.Encoding{
		{UTF8, false}:    unicode.UTF8,
		{UTF8, true}:     unicode.UTF8BOM,
		{UTF16LE, true}:  unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		{UTF16BE, true}:  unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		{UTF16LE, false}: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		{UTF16BE, false}: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved := strings.NewReplacer("\n", end, "é", "e\u0301").Replace(text)
			wantText(t, save(t, encoder, saved), text, enc)
		}
	}
	wantText(t, nil, "", Encoding{})
	wantText(t, []byte("\uFEFF\uFEFFa"), "a", Encoding{Mark: true})
}

func TestCodePages(t *testing.T) {
	for _, text := range []string{
		"Расчёт балки", "Відстань і висота", "h, мм;b, мм", "L = 6 м", "class;R\nВ25;14,5", "А500;435",
		"Rб = 14,5 МПа # по СП 63", "№ 1", "M = 200 кН·м", "Сталь S355, 5 кH и далее",
	} {
		wantText(t, save(t, charmap.Windows1251, text), text, Encoding{Charset: Windows1251})
	}
	for _, text := range []string{
		"Größe der Träger", "poutre à âme pleine, été", "A = 1140 mm²", "W [m³]", "300 × 500", "bars Ø12", "ação",
		"30° ± 2°", "1\u00A0100 kN·m", "“quoted” – text", "5 €", "£5", "x = (a + b)²", "10³",
	} {
		wantText(t, save(t, charmap.Windows1252, text), text, Encoding{Charset: Windows1252})
	}
}

func TestRefusals(t *testing.T) {
	const russian = "Расчет балки на прочность по нормальным сечениям"
	for name, c := range map[string]struct {
		data    []byte
		line    int
		message string
	}{
		"ambiguous":   {[]byte("section\r\n30\xD81"), 2, `"Ш" in Windows-1251 but "Ø" in Windows-1252`},
		"pasted byte": {[]byte("Балка\n30\xB0"), 2, "0xB0"},
		"marked":      {[]byte("\uFEFFa\n\n\xE9"), 3, "0xE9"},
		"two halves":  {append([]byte("Балка\n"), save(t, charmap.Windows1251, russian)...), 2, "another encoding"},
		"DOS":         {save(t, charmap.CodePage866, russian), 1, "not in UTF-8"},
		"cut UTF-16":  {[]byte("\xFF\xFEa\x00\n\x00b"), 2, "cut short"},
		"surrogate":   {[]byte("\xFF\xFE\x00\xD8a\x00"), 1, "not valid UTF-16LE"},
		"UTF-32":      {[]byte("\xFF\xFE\x00\x00a\x00\x00\x00"), 0, "UTF-32"},
		"zip":         {[]byte("PK\x03\x04\x14"), 0, "zip archive"},
		"PNG":         {[]byte("\x89PNG\r\n\x1A\n\x00\x00\x00\rIHDR"), 0, "binary data"},
		"late zero":   {[]byte(strings.Repeat("a\n", headSize) + "\x00"), 0, "binary data"},
	} {
		_, _, err := Decode(c.data)
		_, streamErr := stream(c.data)
		for _, err := range []error{err, streamErr} {
			var e *Error
			if !errors.As(err, &e) || e.Line != c.line || !strings.Contains(e.Message, c.message) {
				t.Errorf("%s: got %v, want %q at line %d", name, err, c.message, c.line)
			}
		}
	}
}

func TestRewriteChangesOnlyTheChangedLines(t *testing.T) {
	for _, c := range []struct {
		encoder encoding.Encoding
		word    string
	}{
		{unicode.UTF8, "e\u0301"},
		{unicode.UTF8BOM, "и\u0306"},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "балка"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "e\u0301"},
		{charmap.Windows1251, "балка"},
		{charmap.Windows1252, "Träger"},
	} {
		saved := c.word + "\r\na=1 # " + c.word + "\rb=2\n\r\nc=3"
		original := save(t, c.encoder, saved)
		text, _, err := Decode(original)
		if err != nil {
			t.Fatal(err)
		}
		got, err := Rewrite(original, strings.ReplaceAll(text, "=", " = "))
		if want := save(t, c.encoder, strings.ReplaceAll(saved, "=", " = ")); err != nil || !bytes.Equal(got, want) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
	if _, err := Rewrite([]byte("a\nb"), "a"); err == nil {
		t.Error("a lost line was accepted")
	}
	if _, err := Rewrite([]byte("Tr\xE4ger"), "γ"); err == nil {
		t.Error("γ was written in Windows-1252")
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb\r", "\xFF\xFEa\x00\r\x00\n\x00", "\xC1\xE0\xEB\xEA\xE0", "e\u0301\uFEFF", "\x00a\x00\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _, err := Decode(data)
		streamed, streamErr := stream(data)
		if (err == nil) != (streamErr == nil) {
			t.Fatalf("Decode says %v, streaming says %v", err, streamErr)
		}
		if err != nil {
			return
		}
		if streamed != text || !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Fatalf("decoded %q, streamed %q", text, streamed)
		}
		if same, err := Rewrite(data, text); err != nil || !bytes.Equal(same, data) {
			t.Fatalf("rewriting without a change gives %q, %v", same, err)
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	for name, line := range map[string]string{"ASCII": "M = q*L^2/8 -> kN*m\n", "Cyrillic": "h = 300 мм # высота\n"} {
		data := []byte(strings.Repeat(line, 2000))
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, _, err := Decode(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
