package build

import (
	"unicode"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

// Not negates a Bool. Of the comparisons it turns only == and != around: with a
// NaN, "not less" is not "greater or equal".
func Not(cond core.Expr) core.Expr {
	switch cond := cond.(type) {
	case *core.Const:
		return core.Truth(cond.Int == 0)
	case *core.Binary:
		switch cond.Op {
		case core.Eq:
			return core.Calc(core.Ne, cond.X, cond.Y)
		case core.Ne:
			return core.Calc(core.Eq, cond.X, cond.Y)
		}
	}
	return core.Prefix(core.Not, cond)
}

// Is tests whether x holds a t, where Void stands for nil. It must have no effects,
// because it is left out if its static type decides.
func Is(x core.Expr, t *core.Type) core.Expr {
	if box, isBox := x.(*core.Box); isBox {
		x = box.X
	}
	if x.Type() != core.Dyn {
		return core.Truth(x.Type() == t)
	}
	return &core.Is{X: x, Target: t}
}

// IsNil tests whether a Dyn is nil.
func IsNil(x core.Expr) core.Expr { return &core.Is{X: x, Target: core.Void} }

// IsEmpty tests whether a text or a collection has no elements.
func IsEmpty(x core.Expr) core.Expr {
	return core.Calc(core.Eq, core.Prefix(core.Len, x), core.Int(0))
}

// Below tests 0 <= n < limit in one comparison: as unsigned, a negative n is past any limit.
func Below(n core.Expr, limit int64) core.Expr {
	return core.Calc(core.Lt, core.As(core.U64, n), core.IntOf(core.U64, limit))
}

// IsUnicodeScalar tests whether an I64, which is a constant or a variable, is a
// code point and no surrogate.
func IsUnicodeScalar(n core.Expr) core.Expr {
	const firstSurrogate, surrogates = 0xD800, 0x800
	isSurrogate := Below(core.Calc(core.Sub, n, core.Int(firstSurrogate)), surrogates)
	return core.Both(Below(n, unicode.MaxRune+1), Not(isSurrogate))
}

// Concat joins texts at once, taking in the pieces of any that are themselves joined.
// No texts make the empty String.
func Concat(at source.Loc, texts ...core.Expr) core.Expr {
	const mostPieces = 64 // copying more at each level of a nest would be quadratic
	var pieces []core.Expr
	for _, text := range texts {
		if inner, ok := text.(*core.CallBuiltin); ok && inner.Builtin == core.Concat && len(inner.Args) < mostPieces {
			pieces = append(pieces, inner.Args...)
		} else {
			pieces = append(pieces, text)
		}
	}
	switch len(pieces) {
	case 0:
		return core.Str("")
	case 1:
		return pieces[0]
	}
	return core.Concat.Call(at, pieces...)
}

// PrintLine writes a String and a newline to standard output.
func PrintLine(at source.Loc, text core.Expr) core.Expr {
	return core.WriteLine.Call(at, core.Int(core.Stdout), text)
}
