package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/nurl/internal/typed"
)

func isLiteral(x typed.Expr) bool {
	c, ok := x.(*typed.Const)
	return ok && c.Literal
}

// isNull reports whether x is the literal 0.
func isNull(x typed.Expr) bool {
	c, ok := x.(*typed.Const)
	return ok && c.Literal && c.Of == typed.Int && c.Int == 0
}

// isTruth reports whether x is `T` or `F`.
func isTruth(x typed.Expr) bool {
	c, ok := x.(*typed.Const)
	return ok && c.Of == typed.Bool
}

func isBare(x typed.Expr) bool {
	variant, ok := x.(*typed.Tagged)
	return ok && variant.Bare
}

// asNumber is for where an integer is wanted. It turns a bare variant into its tag, also
// in the branches of a choice (NU23).
func asNumber(x typed.Expr) typed.Expr {
	if isBare(x) {
		return &typed.Const{Of: typed.Int, Int: x.(*typed.Tagged).Tag.(*typed.Const).Int, Literal: true}
	}
	if x.Type().Kind == typed.KindEnum && typeRank(x) == likeVariant {
		adaptBranch(&x, neighbour{of: typed.Int})
	}
	return x
}

// neighbour is what a literal stands beside: the other operand, or the leading branch.
type neighbour struct {
	of      *typed.Type
	literal bool
}

func beside(x typed.Expr) neighbour { return neighbour{x.Type(), typeRank(x) == likeLiteral} }

// adapt gives a literal, or a choice among literals, the type of its neighbour (NU17). A float
// literal never becomes an integer, and an integer literal does not follow a float literal.
func adapt(x typed.Expr, to neighbour) typed.Expr {
	if to.of.Kind == typed.KindInt {
		x = asNumber(x)
	}
	switch from := x.Type(); {
	case from == to.of, !from.IsNumber():
	case from.Kind != to.of.Kind && (to.of.Kind != typed.KindFloat || to.literal):
	case isLiteral(x):
		return convert(x, to.of)
	case typeRank(x) == likeLiteral:
		adaptBranch(&x, to)
	}
	return x
}

// convert changes one scalar or enum into another, at once if it is a constant.
func convert(x typed.Expr, to *typed.Type) typed.Expr {
	from := x.Type()
	if from == to {
		return x
	}
	if c, ok := x.(*typed.Const); ok && to.Scalar != nil {
		switch fromFloat, toFloat := from.Kind == typed.KindFloat, to.Kind == typed.KindFloat; {
		case fromFloat && toFloat:
			return &typed.Const{Of: to, Float: core.FloatOf(to.Scalar, c.Float).Float}
		case toFloat && from == typed.Int && to.Scalar.Bits == 64:
			return &typed.Const{Of: to, Float: float64(c.Int)}
		case to == typed.Bool:
			return truth(c.Int != 0)
		case !fromFloat && !toFloat:
			return &typed.Const{Of: to, Int: to.Scalar.Wrap(c.Int)}
		}
	}
	return &typed.Convert{X: x, Of: to}
}

func isIntegral(t *typed.Type) bool { return t.Kind == typed.KindInt || t == typed.Bool }

// implicitly makes the conversions of NU16. It returns nil for any other.
func implicitly(x typed.Expr, to *typed.Type) typed.Expr {
	if to.Kind == typed.KindInt {
		x = asNumber(x)
	}
	switch from := x.Type(); {
	case from == to, from.Kind == typed.KindPointer && to.Kind == typed.KindPointer:
		return x
	case isIntegral(from) && isIntegral(to),
		from.Kind == typed.KindFloat && to.Kind == typed.KindFloat,
		isNull(x) && to.Kind == typed.KindPointer:
		return convert(x, to)
	}
	return nil
}

// coerce converts a value that meets the declared type of what.
func (r *resolver) coerce(x typed.Expr, to *typed.Type, at ast.Node, what string) typed.Expr {
	converted := r.tryCoerce(x, to, at)
	if converted == nil {
		r.mismatch(x, to, at, what)
		return invalid
	}
	return converted
}

// tryCoerce returns nil if there is an error to report.
func (r *resolver) tryCoerce(x typed.Expr, to *typed.Type, at ast.Node) typed.Expr {
	if isInvalid(x) || to == typed.Invalid {
		return invalid
	}
	if exit, ok := diverges(x); ok {
		return r.sequence(at, exit, &typed.Zero{Of: to})
	}
	if isIntegral(to) {
		x = r.asTag(x)
	}
	return implicitly(asPayload(x, to), to)
}

func (r *resolver) mismatch(x typed.Expr, to *typed.Type, at ast.Node, what string) *diag.Diagnostic {
	from := x.Type()
	d := r.Mismatch(at, quote(to), quote(from), sema.Role{Phrase: "for " + what}, "")
	switch {
	case from.Library && from.Name == "String" && to == typed.Str:
		d.Helpf("`string_data` gives the `s` of a `String`")
	case to.Library && to.Name == "String" && from == typed.Str:
		d.Helpf("`string_from` makes a `String` of an `s`")
	case to == typed.Str && from.Kind == typed.KindInt:
		d.Helpf("`nurl_str_int` gives the digits of an integer")
	case to == typed.Str && from.Kind == typed.KindFloat:
		d.Helpf("`nurl_str_float` gives the digits of a float")
	case from == typed.Str && to.Kind == typed.KindInt:
		d.Helpf("`nurl_str_to_int` reads the number in a string, and `nurl_str_get` a byte of it")
	case isLiteral(x) && to.Kind == typed.KindFloat:
		d.Helpf("a float literal has a point, as in `1.0`")
	case from.Kind != typed.KindStruct && to.Kind != typed.KindStruct && !isNull(x) && castTo(x, to) != nil:
		d.Helpf("convert it with `# %s`", to)
	}
	return d
}

// castTo makes the conversions of NU19. It returns nil for any other.
func castTo(x typed.Expr, to *typed.Type) typed.Expr {
	from := x.Type()
	isWord := func(t *typed.Type) bool { return t.Kind == typed.KindInt || t.Kind == typed.KindPointer }
	wrapsWord := func(t *typed.Type) bool { return len(t.Fields) > 0 && isWord(t.Fields[0].Of) }
	switch {
	case from.Kind == typed.KindPointer && to.Kind == typed.KindPointer:
		return &typed.Convert{X: x, Of: to}
	case isNull(x) && to.Scalar == nil:
		return &typed.Zero{Of: to}
	case implicitly(x, to) != nil:
		return implicitly(x, to)
	case isWord(from) && isWord(to),
		isIntegral(from) && to.Kind == typed.KindFloat,
		from.Kind == typed.KindFloat && to.Kind == typed.KindInt,
		from.Kind == typed.KindEnum && to.Kind == typed.KindInt,
		from.Kind == typed.KindInt && to.Kind == typed.KindEnum:
		return convert(x, to)
	case wrapsWord(from) && isWord(to):
		return castTo(&typed.Field{X: x, Of: from.Fields[0].Of}, to)
	case isWord(from) && wrapsWord(to):
		// This is no literal, so it must not be taken for a fresh value.
		return &typed.Convert{X: castTo(x, to.Fields[0].Of), Of: to}
	}
	return nil
}

func (b *body) cast(e *nurl.Cast) typed.Expr {
	to, x := b.resolveType(e.Type), b.operand(e.X, operator(e, "#"), 0, 1)
	if isInvalid(x) || to == typed.Invalid {
		return &typed.Zero{Of: to}
	}
	if e.Part != nil {
		if x.Type().Kind != typed.KindClosure {
			b.Errorf(e.Part, "only a closure has parts to cast, and %s is %s here", b.Spelling(e.X), quote(x.Type()))
			return &typed.Zero{Of: to}
		}
		x = &typed.Field{X: x, Index: int(e.Part.Value), Of: typed.Str}
	}
	if isIntegral(to) {
		x = b.asTag(x)
	}
	switch cast := castTo(x, to).(type) {
	case nil:
		d := b.Errorf(e, "cannot cast %s to %s", quote(x.Type()), quote(to))
		if x.Type().Kind == typed.KindClosure && to.Kind == typed.KindPointer {
			d.Helpf("bind the closure with `:`, and add `0` for its code or `1` for its environment")
		}
		return &typed.Zero{Of: to}
	case *typed.Convert:
		cast.Concrete = b.isConcrete(e.Type)
		return cast
	case *typed.Const:
		return &typed.Const{Of: to, Int: cast.Int, Float: cast.Float}
	default:
		// Even a cast that changes nothing gives a value, and no longer a variable or a literal.
		return &typed.Convert{X: cast, Of: to, Concrete: b.isConcrete(e.Type)}
	}
}
