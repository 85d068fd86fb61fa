// Package lzscrlib holds lzscr's built-ins and prelude, which are written in
// lzscr. It hands out one definition at a time, so a program pays only for
// those it reaches.
//
// Each definition starts a line with `~name `, and no other line starts with
// `~`. One may use itself, but no two may use each other. A name that starts
// with `_` is hidden from programs. A definition that is just a type value
// declares a primitive, which package lower implements; in its type, only Int or
// Float may fill `%number`.
package lzscrlib

import (
	_ "embed"
	"iter"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/source"
)

var (
	//go:embed builtins.lzscr
	builtins string
	//go:embed prelude.lzscr
	prelude string
)

// Part is one of the two files.
type Part struct{ name, text string }

// Parts returns the built-ins and, if asked, the prelude.
func Parts(withPrelude bool) []Part {
	parts := []Part{{"<builtins>", builtins}, {"<prelude>", prelude}}
	if !withPrelude {
		return parts[:1]
	}
	return parts
}

// Find returns a file in which scanning meets only the definition of name, or nil.
func (p Part) Find(name string) *source.File {
	start := strings.Index(p.text, "\n~"+name+" ") + 1
	if start == 0 {
		return nil
	}
	end := len(p.text)
	if length := strings.Index(p.text[start:], "\n~"); length >= 0 {
		end = start + length
	}
	return &source.File{Name: p.name, Text: p.text[:end], Start: start, Bundled: true}
}

// PlainPrimitive reads a definition like `~eq = %{ %a -> %a -> Bool };`, whose type
// has only names and variables, or returns nil. Operators then cost no parsing,
// and a program without bindings or types needs none of their grammar.
func PlainPrimitive(file *source.File) *lzscr.Binding {
	line, _, _ := strings.Cut(file.Text[file.Start:], "\n")
	_, signature, _ := strings.Cut(line, " = %{ ")
	signature, isWhole := strings.CutSuffix(signature, " };")
	if !isWhole || strings.ContainsAny(signature, "([{|") {
		return nil
	}
	span := ast.Span{Start: file.Start, End: file.Start + len(line)}
	var parts []lzscr.Type
	for word := range strings.SplitSeq(signature, " -> ") {
		if name, isVariable := strings.CutPrefix(word, "%"); isVariable {
			parts = append(parts, &lzscr.TypeVar{Span: span, Name: ast.Ident{Span: span, Name: name}})
		} else {
			parts = append(parts, &lzscr.NamedType{Span: span, Name: ast.Ident{Span: span, Name: name}})
		}
	}
	function := &lzscr.FuncType{Span: span, Params: parts[:len(parts)-1], Result: parts[len(parts)-1]}
	return &lzscr.Binding{Span: span, Pattern: &lzscr.Var{Span: span}, Value: &lzscr.Annotation{Span: span, Type: function}}
}

// Names yields the names that programs can see.
func (p Part) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.Lines(p.text) {
			head, _, _ := strings.Cut(line, " ")
			if name, defines := strings.CutPrefix(head, "~"); defines && !IsHidden(name) && !yield(name) {
				return
			}
		}
	}
}

// IsHidden reports whether only the library can see name.
func IsHidden(name string) bool { return strings.HasPrefix(name, "_") }
