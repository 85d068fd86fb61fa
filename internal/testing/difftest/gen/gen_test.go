package gen

import (
	"reflect"
	"slices"
	"testing"
)

const archive = `
-- variables --
T: int    text
-- list[T] values --
// A comment.
[«T»]
-- int values --
1
-- text values --
"a
  b"
-- built-ins --
Min, Max: map[T, T], (T -> T) -> T; -> void
`

func testWriter(seed uint64) (w *Writer) {
	w = NewWriter(seed, Parse(archive), func(typ string, depth int) string { return w.Form(typ, depth) })
	return w
}

func TestFill(t *testing.T) {
	w := testWriter(0)
	got := w.NewFilling(0).With("T", "text").Fill("«#x»: «type T» = «list[T]»«bind x T», «#y» «#x» «list[int]»")
	if want := `x1: text = ["a b"], y2 x1 [1]`; got != want || w.Readable("text") != "x1" {
		t.Errorf("got %q and %v, want %q", got, w.Vars, want)
	}
}

func TestSignatures(t *testing.T) {
	params := []string{"map[T, T]", "(T -> T)"}
	want := []Signature{{"Min", params, "T"}, {"Max", params, "T"}, {"Min", nil, "void"}, {"Max", nil, "void"}}
	if got := Parse(archive).Signatures("built-ins"); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSuccessiveSeedsDealTheWholeDeck(t *testing.T) {
	deck := []int{1, 2, 3, 4, 5, 6}
	dealt := slices.Concat(Deal(testWriter(3), deck, 2), Deal(testWriter(4), deck, 2), Deal(testWriter(5), deck, 2))
	if slices.Sort(dealt); !slices.Equal(dealt, deck) {
		t.Errorf("dealt %v", dealt)
	}
}
