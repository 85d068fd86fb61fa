package nurl_test

import (
	"slices"
	"testing"
	"testing/fstest"

	"pentaglot/ast"
	tree "pentaglot/ast/nurl"
	"pentaglot/grammars/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/testing/difftest/nurlgen"
	"pentaglot/internal/tools/conform"
	spectests "pentaglot/spec-tests"
)

// TestShapeAgreesWithTheParser fails if a form is added to the grammar and not to shape.go.
func TestShapeAgreesWithTheParser(t *testing.T) {
	cases, err := conform.Load(spectests.Archives, "nurl")
	if err != nil {
		t.Fatal(err)
	}
	nodes := 0
	for _, c := range cases {
		nodes += compareShape(t, c.Name, c.Main, c.Files)
	}
	for seed := range uint64(10) {
		program := nurlgen.Program(seed)
		nodes += compareShape(t, "a generated program", program.Main, program.Files)
	}
	if nodes < 10_000 {
		t.Errorf("only %d nodes were compared", nodes)
	}
}

func compareShape[Text string | []byte](t *testing.T, name, main string, files map[string]Text) (nodes int) {
	folder := fstest.MapFS{}
	for path, text := range files {
		folder[path] = &fstest.MapFile{Data: []byte(text)}
	}
	file, err := source.FS(folder).Load(main)
	if err != nil {
		t.Fatal(err)
	}
	r := &frontend.Request{Entry: file, Loader: source.FS(folder), Diags: &diag.List{}}
	parsed := nurl.Syntax.File(r, file)
	if r.Diags.Errors() > 0 {
		return 0
	}
	measured := nurl.Measure(r)
	compare := func(n ast.Node, end int) {
		nodes++
		if end != n.Bounds().End {
			t.Errorf("%s: %s: `%s` is measured to end at %d, not %d", name, file.At(n), file.Slice(n), end, n.Bounds().End)
		}
	}
	ast.Walk(parsed, func(n ast.Node) bool {
		switch n := n.(type) {
		case *tree.Cast:
			if n.Part != nil {
				compare(n, measured.ExprEnd(n.Start))
				return false // the Part is no expression of its own
			}
		case *tree.Match:
			var names []int
			for _, arm := range n.Arms {
				for _, word := range slices.Concat(arm.Patterns, arm.Payloads)[1:] {
					names = append(names, word.Bounds().Start)
				}
			}
			if got := measured.PatternWords(n.Start); !slices.Equal(got, names) {
				t.Errorf("%s: %s: the patterns are found at %v, not %v", name, file.At(n), got, names)
			}
		}
		switch n.(type) {
		case tree.Expr:
			compare(n, measured.ExprEnd(n.Bounds().Start))
		case tree.Type:
			if end, startsToken := measured.TypeEnd(n.Bounds().Start); startsToken { // not so the second half of `??`
				compare(n, end)
			}
		}
		return true
	})
	return nodes
}
