package diag

import (
	"slices"
	"strings"
	"testing"

	"pentaglot/ast"
	"pentaglot/internal/base/source"
)

func at(text, part string) source.Loc {
	start := strings.Index(text, part)
	return (&source.File{Name: "f", Text: text}).At(ast.Span{Start: start, End: start + len(part)})
}

func TestUnderlineFollowsTabsAndWideCharacters(t *testing.T) {
	var list List
	got := Style{}.Render(list.Errorf(at("one\n\t日本 \x1b bad\n", "bad"), "wrong"))
	want := "f:2:7: error: wrong\n    2 |     日本 � bad\n      |            ^^^\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestLongLinesAreCut(t *testing.T) {
	var list List
	filler := strings.Repeat("é", 1<<19)
	got := Style{}.Render(list.Errorf(at(filler+"bad"+filler, "bad"), "wrong"))
	if len(got) > 400 || strings.Count(got, "…") != 2 || !strings.Contains(got, "ébadé") || strings.Contains(got, "�") {
		t.Errorf("got %.500s", got)
	}
}

func TestManyAreCountedAndErrorsComeFirst(t *testing.T) {
	var list List
	for i := range 5000 {
		list.Warnf(at("x", "x"), "doubt %d", i)
	}
	list.Errorf(at("x", "x"), "fault")
	got := Style{}.Render(list.Sorted()...)
	if !strings.HasPrefix(got, "f:1:1: error: fault") || !strings.HasSuffix(got, "and 5000 more, not shown (5001 in all)\n") {
		t.Errorf("got %.500s", got)
	}
}

func TestAListIsBounded(t *testing.T) {
	var list List
	place := at("x", "x")
	for i := range MaxKept + 5 {
		list.Warnf(place, "warning %d", i)
	}
	for i := range MaxKept + 5 {
		list.Errorf(place, "fault %d", i)
	}
	all := list.Sorted()
	if len(all) != 2*MaxKept || list.Errors() != MaxKept+5 {
		t.Errorf("kept %d, and counted %d errors", len(all), list.Errors())
	}
	if got := (Style{}).Render(all...); !strings.HasSuffix(got, "and at least 199900 more, not shown\n") {
		t.Errorf("got …%s", got[len(got)-100:])
	}
}

func TestNearest(t *testing.T) {
	names := slices.Values([]string{"total", "Length", "x", "counter"})
	for typo, want := range map[string]string{"totl": "total", "ttoal": "total", "length": "Length", "y": "", "banana": "", "total": ""} {
		if got := Nearest(typo, names); got != want {
			t.Errorf("%s: got %q, want %q", typo, got, want)
		}
	}
}
