package core

import (
	"strings"

	"pentaglot/internal/base/source"
)

// Builtin is a function of the library. The interpreter and the C runtime each
// implement every one, to the letter of its comment. What a comment says of the
// arguments the caller must ensure, so a language can word that error in its own way.
type Builtin struct {
	Name string
	// Params and Result are patterns: the name of a predeclared type; "text" for
	// String or Bytes; "list", "map" or "set"; "table" for a map or a set; "record";
	// or, going by the first argument, "same", "key" or "elem". A last parameter that
	// ends in "..." stands for any number.
	Params []string
	Result string
	// Faults says that it can raise a fault other than OutOfMemory, InputFailed and OutputFailed.
	Faults bool
}

// Builtins lists the whole library.
var Builtins []*Builtin

// builtin declares "name params -> result", with a final "!" if it faults.
func builtin(signature string) *Builtin {
	signature, faults := strings.CutSuffix(signature, " !")
	words := strings.Fields(signature)
	b := &Builtin{Name: words[0], Params: words[1 : len(words)-2], Result: words[len(words)-1], Faults: faults}
	Builtins = append(Builtins, b)
	return b
}

// Call calls a built-in whose result type follows from its signature.
func (b *Builtin) Call(at source.Loc, args ...Expr) *CallBuiltin {
	first := Never
	if len(args) > 0 {
		first = args[0].Type()
	}
	return b.Make(exactType(b.Result, first), at, args...)
}

// Make calls a built-in that makes a collection or record of the type result.
func (b *Builtin) Make(result *Type, at source.Loc, args ...Expr) *CallBuiltin {
	return &CallBuiltin{Builtin: b, Args: args, Of: result, At: at}
}

var predeclared = []*Type{Void, Never, Bool, I64, U8, F64, Rune, Ptr, Integer, String, Bytes, Dyn}

// exactType returns the one type that a pattern allows, or nil if it allows many.
func exactType(pattern string, first *Type) *Type {
	switch {
	case first == Never && (pattern == "key" || pattern == "elem"), pattern == "same":
		return first
	case pattern == "key":
		return first.Key
	case pattern == "elem":
		return first.Elem
	}
	for _, t := range predeclared {
		if t.Name == pattern {
			return t
		}
	}
	return nil
}

func fitsPattern(t *Type, pattern string, first *Type) bool {
	switch pattern {
	case "text":
		return t.IsText()
	case "list":
		return t.Kind == KindList
	case "map":
		return t.Kind == KindMap
	case "set":
		return t.Kind == KindSet
	case "table":
		return t.Kind == KindMap || t.Kind == KindSet
	case "record":
		return t.Kind == KindRecord
	}
	return t == exactType(pattern, first) || first == Never
}
