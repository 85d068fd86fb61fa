package gen

import "strings"

// words are hard cases for whatever reads text from outside.
var words = []string{
	"", "one", " two  words ", "42", "-17 +5", "99999999999999999999", "Straße λ😀", "lone\rreturn",
	"bad\xff\xc3", "\xed\xa0\x80", strings.Repeat("long ", 30),
}

// Surrounded returns a program with standard input, up to three arguments, the variable WORD in
// its environment, and the files data.txt, blob.bin, empty.txt and folder/inner.txt.
func (w *Writer) Surrounded(main, text string) Program {
	p := Program{Main: main, Stdin: w.someLines(), Env: map[string]string{"WORD": Pick(w, words)}}
	p.Files = map[string]string{
		main:               text,
		"data.txt":         w.someLines(),
		"blob.bin":         "\x89PNG\x00\xff",
		"empty.txt":        "",
		"folder/inner.txt": "inside é\n",
	}
	for range w.IntN(4) {
		p.Args = append(p.Args, Pick(w, words))
	}
	return p
}

func (w *Writer) someLines() string {
	var text strings.Builder
	for range w.IntN(8) {
		text.WriteString(Pick(w, words) + w.OneOf("\n", "\n", "\r\n", "\x00\n"))
	}
	return text.String() + Pick(w, words)
}
