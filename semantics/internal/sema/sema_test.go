package sema

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

func start(text string) *Context {
	return new(New(&frontend.Request{
		Entry: &source.File{Name: "f", Text: text}, Diags: &diag.List{}, Index: &index.Index{},
	}))
}

func word(start int, name string) ast.Ident {
	return ast.Ident{Span: ast.Span{Start: start, End: start + len(name)}, Name: name}
}

func names(all ...string) iter.Seq[string] { return slices.Values(all) }

// want requires the diagnostics so far, each with its notes and help.
func want(t *testing.T, c *Context, lines ...string) {
	t.Helper()
	got := each.Map(c.Diags.Sorted(), func(d *diag.Diagnostic) string {
		text := d.Error()
		for _, note := range d.Notes {
			text += fmt.Sprintf(" | %s: %s", note.At, note.Message)
		}
		return strings.TrimSuffix(text+" | "+d.Help, " | ")
	})
	if !slices.Equal(got, lines) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(lines, "\n"))
	}
}

func TestUndefinedSuggestsWithTheSigil(t *testing.T) {
	c := start("totl ~cuont a::b")
	c.Undefined("name", word(0, "totl"), names("x"), names("total"))
	c.Undefined("name", ast.Ident{Span: word(5, "~cuont").Span, Name: "cuont"}, names("count"))
	c.Undefined("function", ast.Ident{Span: word(12, "a::b").Span, Name: "a__b"}, names("a__c"))
	want(t, c,
		"f:1:1: error: undefined name `totl` | did you mean `total`?",
		"f:1:6: error: undefined name `~cuont` | did you mean `~count`?",
		"f:1:13: error: undefined function `a::b` | did you mean `a__c`?")
}

func TestExcusesReachFilesThatShareNames(t *testing.T) {
	c := start("x y")
	sibling := c.In(&source.File{Name: "sibling", Text: "x"})
	module := c.InModule(&source.File{Name: "module", Text: "x"})
	c.Excuse(ast.Skipped{Names: []string{"x"}})
	for _, in := range []*Context{c, &sibling, &module} {
		in.Undefined("name", word(0, "x"))
	}
	c.ExcuseAll()
	c.Undefined("name", word(2, "y"))
	want(t, c, "module:1:1: error: undefined name `x`")
}

func TestRepeats(t *testing.T) {
	c := start("a a a b")
	seen := Distinct{}
	if !c.DefineOnce(seen, "field", word(0, "a")) || c.DefineOnce(seen, "field", word(2, "a")) ||
		c.GiveOnce(seen, "", word(4, "a")) {
		t.Error("only the first is new")
	}
	library := &source.File{Name: "library", Text: "b", Bundled: true}
	c.Redefined("", "b", library.At(word(0, "b")), c.At(word(6, "b")))
	want(t, c,
		"f:1:3: error: the field `a` is already defined | f:1:1: the first definition is here",
		"f:1:5: error: `a` is given twice | f:1:1: it is first given here",
		"f:1:7: error: `b` is already defined | library:1:1: the first definition is here")
	if c.In(library).Index != nil {
		t.Error("a bundled file is indexed")
	}
}

func TestArity(t *testing.T) {
	for _, c := range []struct {
		Arity
		text    string
		allowed []int
	}{
		{Exactly(0), "0 arguments", []int{0}},
		{Exactly(1), "1 argument", []int{1}},
		{Arity{Counts: []int{1, 3}}, "1 or 3 arguments", []int{1, 3}},
		{Arity{Counts: []int{2}, Variadic: true, Noun: "type argument"}, "at least 2 type arguments", []int{2, 3, 4}},
	} {
		allowed := slices.DeleteFunc([]int{0, 1, 2, 3, 4}, func(n int) bool { return !c.Allows(n) })
		if c.String() != c.text || !slices.Equal(allowed, c.allowed) {
			t.Errorf("%q allows %v, want %q and %v", c.Arity, allowed, c.text, c.allowed)
		}
	}
}

func TestSilentAndAmend(t *testing.T) {
	c := start("a b")
	c.Amend = func(d *diag.Diagnostic) { d.Severity = diag.Warning }
	speculative := *c
	speculative.Silent = true
	speculative.Errorf(word(0, "a"), "dropped").Helpf("harmless")
	c.Mismatch(word(2, "b"), "`int`", "`bool`", Role{Phrase: "for the field", Name: "n"}, "")
	want(t, c, "f:1:3: warning: type mismatch: expected `int` for the field `n`, found `bool`")
	if c.Diags.Errors() != 0 || speculative.WantsAdvice() {
		t.Error("an amended error counts, or advice is sought in silence")
	}
}

func TestReplay(t *testing.T) {
	c := start("x")
	earlier, module := &source.File{Name: "earlier", Text: "x"}, &source.File{Name: "module", Text: "x"}
	c.REPL = &frontend.REPL{Earlier: []*source.File{earlier}}
	x := word(0, "x")
	var order []string
	for file := range c.Inputs() {
		order = append(order, fmt.Sprint(file.Name, " ", c.Replaying()))
		c.Warnf(x, "doubtful")
	}
	if !slices.Equal(order, []string{"earlier true", "f false"}) {
		t.Errorf("the inputs are %q", order)
	}
	want(t, c, "f:1:1: warning: doubtful")
	if !c.MayRedefine(c.At(x), earlier.At(x)) || c.MayRedefine(c.At(x), c.At(x)) ||
		c.MayRedefine(c.At(x), module.At(x)) {
		t.Error("only what another input defined gives way")
	}
}

func TestAProgramIsNoInput(t *testing.T) {
	c := start("x")
	if files := slices.Collect(c.Inputs()); len(files) != 1 || files[0] != c.Entry || c.IsInput(c.Entry) {
		t.Errorf("the inputs are %v", files)
	}
}
