package check

import (
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (c *checker) reportMismatch(o operand, want *typed.Type, why sema.Role) {
	if o.typ == typed.Int && want == typed.Byte {
		if _, isLiteral := o.expr.(*typed.Const); isLiteral || isNegatedLiteral(o.expr) {
			c.Mismatch(o.node, want.Quoted(), o.typ.Quoted(), why, "this number is outside 0 to 255")
			return
		}
	}
	adviseConversion(c.Mismatch(o.node, want.Quoted(), o.typ.Quoted(), why, ""), o, want)
}

func isNegatedLiteral(e typed.Expr) bool {
	unary, isUnary := e.(*typed.Unary)
	if isUnary && unary.Op == "-" {
		_, isLiteral := unary.X.(*typed.Const)
		return isLiteral
	}
	return false
}

// adviseConversion says how to make a want of o, if there is an obvious way.
func adviseConversion(d *diag.Diagnostic, o operand, want *typed.Type) {
	conversions := map[[2]*typed.Type]string{
		{typed.Int, typed.Float}: "IntToFloat", {typed.Float, typed.Int}: "FloatToInt", {typed.Byte, typed.Int}: "ByteToInt",
		{typed.Int, typed.Byte}: "IntToByte", {typed.Rune, typed.Int}: "RuneToInt", {typed.Int, typed.Rune}: "RuneFromInt",
		{typed.String, typed.Bytes}: "Encode", {typed.Bytes, typed.String}: "Decode",
	}
	switch conversion := conversions[[2]*typed.Type{o.typ, want}]; {
	case conversion != "":
		d.Helpf("nothing converts by itself: call `%s`", conversion)
	case o.typ.LessNil != nil && typed.IsSubtype(o.typ.LessNil, want):
		adviseNarrowing(d, o)
	case o.typ.IsDynamic() && typed.IsSubtype(want, o.typ):
		d.Helpf("narrow it with `match`")
	case o.typ.Kind == want.Kind && want.Kind != typed.UnionKind && len(want.Parts) > 0 && isPartwiseSubtype(o.typ, want):
		d.Helpf("the types in the brackets must be the very same; only a literal takes them from where it stands")
	case want.Has(typed.String) && o.typ != typed.Nil:
		d.Helpf("`ToString` makes a string of any value")
	}
}

// isPartwiseSubtype reports whether t would fit want if their kind were not invariant.
func isPartwiseSubtype(t, want *typed.Type) bool {
	return slices.EqualFunc(t.Parts, want.Parts, typed.IsSubtype)
}

// adviseNarrowing says how to get at what an optional, a union, an interface or an obj holds.
func adviseNarrowing(d *diag.Diagnostic, o operand) {
	switch {
	case o.typ.LessNil != nil && o.variable != nil:
		d.Helpf("it may be nil here: test %s first, or call `Unwrap`", diag.Quote(o.variable.Name+" != nil"))
	case o.typ.LessNil != nil:
		d.Helpf("it may be nil, and only variables narrow: put it in one and test that, or call `Unwrap`")
	case o.typ.IsDynamic() && o.typ != typed.Nil:
		d.Helpf("narrow it with `match`")
	}
}
