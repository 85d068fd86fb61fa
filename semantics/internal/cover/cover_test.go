package cover

import (
	"slices"
	"strconv"
	"testing"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
)

func TestRepeatedAndMissingArms(t *testing.T) {
	c := new(sema.New(&frontend.Request{Entry: &source.File{Name: "f", Text: "m 2 2 2"}, Diags: &diag.List{}}))
	var s Set[int]
	for _, start := range []int{2, 4, 6} {
		arm := ast.Span{Start: start, End: start + 1}
		if isNew := s.RequireNew(c, arm, 2, "2"); isNew != (start == 2) {
			t.Errorf("the arm at %d: new is %t", start, isNew)
		}
		s.Take(2, c.At(arm))
	}
	s.RequireAll(c, ast.Span{}, []int{2}, strconv.Itoa, "not needed")
	s.RequireAll(c, ast.Span{}, []int{3, 2, 1}, strconv.Itoa, "add arms")

	all := c.Diags.Sorted()
	want := []string{
		"f:1:1: error: this match is not exhaustive: it does not cover `3` or `1`",
		"f:1:5: error: `2` is already matched",
		"f:1:7: error: `2` is already matched",
	}
	if got := each.Map(all, (*diag.Diagnostic).Error); !slices.Equal(got, want) {
		t.Fatalf("got %q", got)
	}
	if all[0].Help != "add arms" || all[2].Notes[0].At.Start != 2 {
		t.Errorf("the help is %q, and the note %v", all[0].Help, all[2].Notes)
	}
}
