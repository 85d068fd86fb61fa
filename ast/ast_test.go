package ast_test

import (
	"fmt"
	"slices"
	"testing"

	"pentaglot/ast"
)

type leaf struct{ ast.Ident }

// branch has a field of each kind that the languages' nodes have.
type branch struct {
	ast.Span
	Name     ast.Ident
	Absent   *ast.Ident
	Missing  ast.Node
	Value    ast.Node
	Names    []ast.Ident
	Children []*branch
	Words    []string
	Flag     bool
	hidden   ast.Node
}

func span(start, end int) ast.Span { return ast.Span{Start: start, End: end} }

func name(text string, start int) ast.Ident { return ast.Ident{Span: span(start, start+1), Name: text} }

var tree = &branch{
	Span:     span(0, 20),
	Name:     name("a", 1),
	Value:    &leaf{name("b", 3)},
	Names:    []ast.Ident{name("c", 5), name("d", 7)},
	Children: []*branch{{Span: span(10, 15), Name: name("e", 12)}, nil},
	Words:    []string{"word"},
	hidden:   &leaf{name("f", 17)},
}

func describe(n ast.Node) string {
	switch n := n.(type) {
	case *ast.Ident:
		return n.Name
	case *leaf:
		return "leaf " + n.Name
	}
	return fmt.Sprint(n.Bounds())
}

func TestWalk(t *testing.T) {
	for enterInner, want := range map[bool][]string{
		true:  {"{0 20}", "a", "leaf b", "c", "d", "{10 15}", "e"},
		false: {"{0 20}", "a", "leaf b", "c", "d", "{10 15}"},
	} {
		var got []string
		ast.Walk(tree, func(n ast.Node) bool {
			got = append(got, describe(n))
			return enterInner || n == tree
		})
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPathAt(t *testing.T) {
	for offset, want := range map[int][]string{
		3:  {"{0 20}", "leaf b"},
		4:  {"{0 20}"},
		12: {"{0 20}", "{10 15}", "e"},
		13: {"{0 20}", "{10 15}"},
		17: {"{0 20}"},
		99: {"{0 20}"},
	} {
		var got []string
		for _, n := range ast.PathAt(tree, offset) {
			got = append(got, describe(n))
		}
		if !slices.Equal(got, want) {
			t.Errorf("at %d: got %q, want %q", offset, got, want)
		}
	}
}

func TestSpansAreHalfOpen(t *testing.T) {
	s := span(2, 3).To(span(4, 5))
	if s != span(2, 5) || s.Contains(1) || !s.Contains(2) || !s.Contains(4) || s.Contains(5) || span(2, 2).Contains(2) {
		t.Errorf("%v holds the wrong offsets", s)
	}
}
