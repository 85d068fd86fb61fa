package taytsh

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/sema"
)

func (c *checker) reportMismatch(o operand, want *typ, why sema.Role) {
	if o.typ == intType && want == byteType {
		if _, isLiteral := o.code.(*core.Const); isLiteral {
			c.Mismatch(o.node, want.quoted(), o.typ.quoted(), why, "this number is outside 0 to 255")
			return
		}
	}
	adviseConversion(c.Mismatch(o.node, want.quoted(), o.typ.quoted(), why, ""), o, want)
}

// adviseConversion says how to make a want of o, if there is an obvious way.
func adviseConversion(d *diag.Diagnostic, o operand, want *typ) {
	conversions := map[[2]*typ]string{
		{intType, floatType}: "IntToFloat", {floatType, intType}: "FloatToInt", {byteType, intType}: "ByteToInt",
		{intType, byteType}: "IntToByte", {runeType, intType}: "RuneToInt", {intType, runeType}: "RuneFromInt",
		{stringType, bytesType}: "Encode", {bytesType, stringType}: "Decode",
	}
	switch conversion := conversions[[2]*typ{o.typ, want}]; {
	case conversion != "":
		d.Helpf("nothing converts by itself: call `%s`", conversion)
	case o.typ.lessNil != nil && isSubtype(o.typ.lessNil, want):
		adviseNarrowing(d, o)
	case o.typ.core == core.Dyn && isSubtype(want, o.typ):
		d.Helpf("narrow it with `match`")
	case o.typ.kind == want.kind && want.kind != unionKind && len(want.parts) > 0 && isPartwiseSubtype(o.typ, want):
		d.Helpf("the types in the brackets must be the very same; only a literal takes them from where it stands")
	case want.has(stringType) && o.typ != nilType:
		d.Helpf("`ToString` makes a string of any value")
	}
}

// isPartwiseSubtype reports whether t would fit want if their kind were not invariant.
func isPartwiseSubtype(t, want *typ) bool { return slices.EqualFunc(t.parts, want.parts, isSubtype) }

// adviseNarrowing says how to get at what an optional, a union, an interface or an obj holds.
func adviseNarrowing(d *diag.Diagnostic, o operand) {
	switch {
	case o.typ.lessNil != nil && o.variable != nil:
		d.Helpf("it may be nil here: test %s first, or call `Unwrap`", diag.Quote(o.variable.Name+" != nil"))
	case o.typ.lessNil != nil:
		d.Helpf("it may be nil, and only variables narrow: put it in one and test that, or call `Unwrap`")
	case o.typ.core == core.Dyn && o.typ != nilType:
		d.Helpf("narrow it with `match`")
	}
}
