package check

import (
	"maps"
	"slices"

	"pentaglot/ast/nurl"
	"pentaglot/semantics/nurl/internal/typed"
)

// member follows NU20, for reading or for the target of `=`.
func (b *body) member(e *nurl.Member, storing bool) typed.Expr {
	x := b.operand(e.X, operator(e, "."), 0, 2)
	switch t := x.Type(); t.Kind {
	case typed.KindStruct:
		if storing && !isLvalue(x) {
			b.Errorf(e.X, "this struct is not kept anywhere, so storing into its field would do nothing").
				Helpf("bind it with `:` first")
		}
		return b.field(x, e)
	case typed.KindPointer:
		return b.throughPointer(x, e)
	case typed.KindSlice:
		return b.ofSlice(x, e, storing)
	case typed.KindOption, typed.KindResult, typed.KindEnum:
		if storing {
			return b.invalidf(e, "a part of %s cannot be assigned", quote(t))
		}
		return b.ofTagged(x, e)
	case typed.KindInvalid:
	default:
		b.Errorf(e.X, "%s has no fields or elements", quote(t))
	}
	// A name here may have been meant as a field.
	if name, isName := e.Index.(*nurl.Name); !isName || b.isDefined(name.Name) {
		b.expr(e.Index)
	}
	return invalid
}

// isLvalue reports whether x is in a variable or in memory.
func isLvalue(x typed.Expr) bool {
	switch typed.Root(x).(type) {
	case *typed.Var, *typed.Global, *typed.Deref, *typed.Element:
		return true
	}
	return false
}

func (b *body) field(x typed.Expr, e *nurl.Member) typed.Expr {
	t := x.Type()
	switch index := e.Index.(type) {
	case *nurl.Name:
		if position, found := t.Positions[index.Name]; found {
			b.memberIndex().Use(b.At(index), t.Fields[position].Symbol)
			return &typed.Field{X: x, Index: position, Of: t.Fields[position].Of}
		}
		b.NoMember(index, quote(t), "field", index.Name, maps.Keys(t.Positions))
		return invalid
	case *nurl.Int:
		if index.Value < 0 || index.Value >= int64(len(t.Fields)) {
			return b.invalidf(index, "%s has no field at position %d", quote(t), index.Value)
		}
		return &typed.Field{X: x, Index: int(index.Value), Of: t.Fields[index.Value].Of}
	}
	if !isInvalid(b.operand(e.Index, operator(e, "."), 1, 2)) {
		b.Errorf(e.Index, "a field of %s is picked by its name or by a literal position", quote(t))
	}
	return invalid
}

func (b *body) throughPointer(x typed.Expr, e *nurl.Member) typed.Expr {
	elem := x.Type().Elem
	if name, ok := e.Index.(*nurl.Name); ok && elem.Kind == typed.KindStruct && !b.pointsToVariable(x) {
		if _, isField := elem.Positions[name.Name]; isField || !b.isDefined(name.Name) {
			return b.field(&typed.Deref{Pointer: x, Of: elem, At: b.At(e)}, e)
		}
	}
	if elem == typed.Void {
		elem = typed.I8
	}
	return &typed.Deref{Pointer: x, Index: b.subscript(e), Of: elem, At: b.At(e)}
}

// pointsToVariable reports whether generic code knows x only as a pointer to a
// type variable, and so must not see the fields of this instance's type.
func (b *body) pointsToVariable(x typed.Expr) bool {
	if !b.generic || isConcrete(x) {
		return false
	}
	for _, arg := range b.variables {
		if arg == x.Type().Elem {
			return true
		}
	}
	return false
}

// isConcrete reports whether the declaration behind x spells out what it points to.
func isConcrete(x typed.Expr) bool {
	switch x := x.(type) {
	case *typed.Var:
		return x.Binding.Concrete
	case *typed.Convert:
		return x.Concrete
	case *typed.Call:
		return x.Concrete
	case *typed.Field:
		fields := x.X.Type().Fields
		return len(fields) > 0 && fields[x.Index].Concrete
	case *typed.Deref:
		return isConcrete(x.Pointer)
	}
	return false
}

// subscript checks an index, and gives it as an `i`.
func (b *body) subscript(e *nurl.Member) typed.Expr {
	index := asNumber(b.operand(e.Index, operator(e, "."), 1, 2))
	switch index.Type().Kind {
	case typed.KindInvalid:
		return invalid
	case typed.KindInt:
		return convert(index, typed.Int)
	}
	return b.invalidf(e.Index, "an index must be an integer, not %s", quote(index.Type()))
}

func (b *body) ofSlice(x typed.Expr, e *nurl.Member, storing bool) typed.Expr {
	word := int64(-1)
	switch index := e.Index.(type) {
	case *nurl.Name:
		if index.Name == "ptr" {
			word = typed.SliceData
		} else if index.Name == "length" {
			word = typed.SliceLength
		} else if slices.Contains([]string{"len", "size", "count"}, index.Name) && !b.isDefined(index.Name) {
			b.undefined("name", index.Ident).Helpf("the number of a slice's elements is its `length`")
			return invalid
		}
		if word >= 0 && storing && !b.isDefined(index.Name) {
			return b.invalidf(index, "the %s of a slice cannot be assigned", b.Spelling(index))
		}
	case *nurl.Int:
		if word = index.Value; !storing && word != typed.SliceData && word != typed.SliceLength {
			b.Errorf(index,
				"a literal after a slice means its data pointer (0) or its length (1), so %d means nothing", word).
				Helpf("for the element, index the data pointer, as in `. . xs ptr %d`", word)
			return invalid
		}
	}
	switch {
	case storing || word < 0:
		return &typed.Element{Slice: x, Index: b.subscript(e), At: b.At(e)}
	case word == typed.SliceData:
		return &typed.Field{X: x, Index: typed.SliceData, Of: b.types.Pointer(x.Type().Elem)}
	}
	return &typed.Field{X: x, Index: typed.SliceLength, Of: typed.Int}
}

func (b *body) ofTagged(x typed.Expr, e *nurl.Member) typed.Expr {
	t := x.Type()
	index, isLiteral := e.Index.(*nurl.Int)
	switch {
	case isLiteral && index.Value == 0:
		b.tagReads[x] = t.Kind != typed.KindEnum
		return x
	case isLiteral && index.Value == 1 && t.Kind == typed.KindResult:
		return &typed.Field{X: x, Index: 1, Of: typed.Int, At: b.At(e)}
	case isLiteral && index.Value == 1 && t.Kind == typed.KindOption && t.Elem == typed.Void:
		return b.sequence(e, x, &typed.Zero{Of: typed.Void})
	case isLiteral && index.Value == 1 && t.Kind == typed.KindOption:
		return &typed.Field{X: x, Index: 1, Of: t.Elem}
	case t.Kind == typed.KindEnum:
		b.Errorf(e.Index, "%s has only the member `0`, which is the whole value", quote(t)).
			Helpf("take it apart with `??`")
	default:
		b.Errorf(e.Index, "%s has only the members `0`, which is the whole value, and `1`", quote(t)).
			Helpf("take it apart with `??`")
	}
	return invalid
}

// asTag is for where a `b` or an integer is wanted. It turns `. x 0` of an option or a result into its tag.
func (c *checker) asTag(x typed.Expr) typed.Expr {
	if c.tagReads[x] {
		return &typed.Field{X: x, Of: typed.Bool}
	}
	return x
}

// asPayload is for where a t is wanted. It reads `. x 1` of a result as the value or the error, if one is a t.
func asPayload(x typed.Expr, t *typed.Type) typed.Expr {
	slot, ok := x.(*typed.Field)
	if !ok || slot.Of != typed.Int || isIntegral(t) || t == typed.Void {
		return x
	}
	if result := slot.X.Type(); result.Kind == typed.KindResult && (t == result.Elem || t == result.Error) {
		return &typed.Field{X: slot.X, Index: slot.Index, Of: t, At: slot.At}
	}
	return x
}
