package args

import (
	"slices"
	"strings"
	"testing"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
)

// match calls f(width, height, depth = ...) with arguments that are `_` or a name.
func match(written string, defaults bool) (positions []int, messages string) {
	c := sema.New(&frontend.Request{Entry: &source.File{Text: written}, Diags: &diag.List{}})
	call := Call{
		At: ast.Span{}, Callee: "`f`", Kind: "parameter",
		Params:       []Param{{Name: "width"}, {Name: "height"}, {Name: "depth", HasDefault: defaults}},
		ExplainCount: func(d *diag.Diagnostic) { d.Helpf("count again") },
	}
	for i, name := range strings.Fields(written) {
		arg := Arg{Span: ast.Span{Start: i, End: i + 1}}
		if name != "_" {
			arg.Name = &ast.Ident{Span: arg.Span, Name: name}
		}
		call.Args = append(call.Args, arg)
	}
	positions, ok := Match(&c, call)
	if ok != (c.Diags.Errors() == 0) {
		return nil, "ok disagrees with the errors"
	}
	lines := each.Map(c.Diags.Sorted(), func(d *diag.Diagnostic) string {
		return strings.TrimSpace(d.Message + " " + d.Help)
	})
	return positions, strings.Join(lines, "; ")
}

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		written   string
		defaults  bool
		positions []int
		messages  string
	}{
		{"_ _ _", false, []int{0, 1, 2}, ""},
		{"depth width height", false, []int{2, 0, 1}, ""},
		{"_ depth height", false, []int{0, 2, 1}, ""},
		{"height width", true, []int{1, 0, 2}, ""},
		{"_ _", true, []int{0, 1, 2}, ""},
		{"_ _", false, nil, "`f` takes 3 arguments, but is given 2 count again"},
		{"_ _ _ _", true, nil, "`f` takes 3 arguments, but is given 4 count again"},
		{"_ _ _ _ width", false, nil, "`f` takes 3 arguments, but is given 5 count again"},
		{"", true, []int{2}, "`f` is given no value for `width` or `height`"},
		{"_ _ _ width", false, []int{0, 1, 2, Unmatched}, "the parameter `width` is given twice"},
		{"width _", false, []int{0, Unmatched}, "a positional argument cannot follow a named one"},
		{"widht height height", false, []int{Unmatched, 1, Unmatched},
			"`f` has no parameter `widht` did you mean `width`?; the parameter `height` is given twice"},
	} {
		positions, messages := match(c.written, c.defaults)
		if !slices.Equal(positions, c.positions) || messages != c.messages {
			t.Errorf("f(%s): got %v, %q", c.written, positions, messages)
		}
	}
}

func TestRequirePositional(t *testing.T) {
	c := sema.New(&frontend.Request{Entry: &source.File{Text: "x"}, Diags: &diag.List{}})
	if !RequirePositional(&c, "`f`", []Arg{{}}) ||
		RequirePositional(&c, "`g`", []Arg{{}, {Name: &ast.Ident{Name: "x"}}}) {
		t.Error("only the named argument should be refused")
	}
	if all := c.Diags.Sorted(); len(all) != 1 || all[0].Message != "`g` takes no named arguments" {
		t.Errorf("got %v", all)
	}
}
