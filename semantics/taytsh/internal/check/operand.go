package check

import (
	"math"
	"slices"

	"pentaglot/ast"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

// operand is a checked expression.
//
// Some expressions take their type from their context (TY14 to TY17, TY22). Such an
// operand is left open: its parts are checked, but typ is only what it would be
// without a context, and its expr is not made. fits asks whether it could take a
// type, and coerce or settle closes it. So nothing is checked twice, even where
// a union or an overload offers several contexts.
type operand struct {
	typ   *typed.Type
	expr  typed.Expr
	node  ast.Node
	shape shape
	*open
	// variable is set if the expression just reads one.
	variable *variable
	// test is set if the expression's truth tells something.
	test *test
}

type shape uint8

const (
	closedShape  shape = iota
	numberShape        // a bare decimal or hex literal, whose expr is its constant
	literalShape       // a list, map, set or tuple
	ternaryShape
	builtinShape // a built-in's name
	zeroShape    // Sum([])
)

// open is what closing an operand needs.
type open struct {
	// parts are a literal's elements, with keys and values in turn, or a ternary's arms.
	parts   []operand
	kind    typed.Kind   // of a literal
	conds   []typed.Expr // of a ternary
	builtin *builtin
	// guessed says that typ rests on the rule that an empty collection holds int.
	guessed bool
}

// closed makes an operand of an expression whose type is settled.
func closed(e typed.Expr) operand { return operand{typ: e.Type(), expr: e} }

// placeholder stands for an expression that is never run.
func placeholder(t *typed.Type) operand { return closed(&typed.Zero{Of: t}) }

func (o operand) isInvalid() bool { return o.typ == typed.Invalid }

func (o operand) isGuessed() bool { return o.open != nil && o.guessed }

// asDeclared undoes any narrowing.
func (o operand) asDeclared() operand {
	if narrow, isNarrowed := o.expr.(*typed.Narrow); isNarrowed && o.variable != nil {
		o.typ, o.expr = narrow.X.Type(), narrow.X
	}
	return o
}

// fits reports whether o is accepted where a want is expected.
func (c *checker) fits(o operand, want *typed.Type) bool {
	switch o = c.dialect.reopen(o, want); {
	case o.shape == closedShape || want == typed.Obj || want == typed.Invalid:
		return typed.IsSubtype(o.typ, want)
	case o.shape == ternaryShape:
		return each.Is(o.parts, func(arm operand) bool { return c.fits(arm, want) })
	}
	return c.pickMember(o, want) != nil
}

// pickMember returns the member of want that an open operand can become, its own type first, or nil.
func (c *checker) pickMember(o operand, want *typed.Type) *typed.Type {
	if want.Has(o.typ) && c.canBecome(o, o.typ) {
		return o.typ
	}
	for _, member := range want.Alternatives() {
		if member != o.typ && c.canBecome(o, member) {
			return member
		}
	}
	return nil
}

func (c *checker) canBecome(o operand, t *typed.Type) bool {
	switch o.shape {
	case numberShape:
		return t == typed.Int || t == typed.Byte && uint64(o.expr.(*typed.Const).Int) <= math.MaxUint8
	case zeroShape:
		return t == typed.Int || t == typed.Float
	case builtinShape:
		return c.signatureAs(o.builtin, t) != nil
	}
	if !o.hasFormOf(t) {
		return false
	}
	for i, part := range o.parts {
		if !c.fits(part, t.Parts[i%len(t.Parts)]) {
			return false
		}
	}
	return true
}

func (o operand) hasFormOf(t *typed.Type) bool {
	return o.shape == literalShape && t.Kind == o.kind && (t.Kind != typed.TupleKind || len(t.Parts) == len(o.parts))
}

// coerce returns o as a want, or reports that it does not fit.
func (c *checker) coerce(o operand, want *typed.Type, why sema.Role) typed.Expr {
	if reopened := c.dialect.reopen(o, want); reopened.shape != o.shape && c.fits(reopened, want) {
		o = reopened
	}
	switch {
	case want == typed.Invalid:
		return placeholder(want).expr
	case o.shape == closedShape || want == typed.Obj:
		o = c.settle(o)
	case o.shape == ternaryShape:
		o = c.become(o, want, why)
	default:
		o = c.become(o, c.bestMember(o, want), why)
	}
	switch {
	case !typed.IsSubtype(o.typ, want):
		c.reportMismatch(o, want, why)
	case want.IsDynamic() && o.typ != want && o.expr != typed.NilValue:
		return &typed.Widen{X: o.expr, Of: want}
	case o.typ != typed.Invalid:
		return o.expr
	}
	return placeholder(want).expr
}

// bestMember is pickMember, or failing that the type that gives the most telling error.
func (c *checker) bestMember(o operand, want *typed.Type) *typed.Type {
	if o.hasFormOf(want) {
		return want
	}
	if picked := c.pickMember(o, want); picked != nil {
		return picked
	}
	if i := slices.IndexFunc(want.Alternatives(), o.hasFormOf); i >= 0 {
		return want.Alternatives()[i]
	}
	return o.typ
}

// settle closes an operand that has no context.
func (c *checker) settle(o operand) operand {
	if o.shape == closedShape {
		return o
	}
	return c.become(o, o.typ, sema.Role{})
}

// become closes an open operand as a t.
func (c *checker) become(o operand, t *typed.Type, why sema.Role) operand {
	result := operand{typ: t, node: o.node}
	switch {
	case t == typed.Invalid:
		result.expr = typed.NilValue
	case o.shape == numberShape:
		result.expr = &typed.Const{Of: t, Int: o.expr.(*typed.Const).Int}
	case o.shape == zeroShape:
		result.expr = &typed.Zero{Of: t}
	case o.shape == builtinShape:
		result = c.wrapBuiltin(o, t)
	case o.shape == ternaryShape:
		result.expr = c.closeTernary(o, t, why)
	default:
		result = c.closeLiteral(o, t)
	}
	c.Index.SetType(c.At(o.node), result.typ)
	return result
}

func (c *checker) closeTernary(o operand, t *typed.Type, why sema.Role) typed.Expr {
	if why.Phrase == "" {
		why.Phrase = "like the other arm of `?:`"
	}
	arms := each.Map(o.parts, func(arm operand) typed.Expr { return c.coerce(arm, t, why) })
	return &typed.Ternary{Conds: o.conds, Arms: arms, Of: t}
}

func (c *checker) closeLiteral(o operand, t *typed.Type) operand {
	parts := make([]typed.Expr, len(o.parts))
	for i, part := range o.parts {
		why := sema.Role{Phrase: "for an element of", Name: t.Name}
		if t.Kind == typed.MapKind {
			why.Phrase = [...]string{"for a key of", "for a value of"}[i%2]
		}
		parts[i] = c.coerce(part, t.Parts[i%len(t.Parts)], why)
	}
	if (t.Kind == typed.MapKind || t.Kind == typed.SetKind) && len(parts) > 0 &&
		!c.requireHashable(o.parts[0].node, t.Parts[0]) {
		t = typed.Invalid
	}
	return operand{typ: t, expr: &typed.Literal{Of: t, Parts: parts}, node: o.node}
}

// common returns the type that two operands have when one supplies the context
// of the other, or nil (TY15, TY16).
func (c *checker) common(x, y operand) *typed.Type {
	if x.isGuessed() || x.shape == numberShape && y.shape == numberShape && y.typ == typed.Byte {
		x, y = y, x
	}
	switch {
	case x.typ == typed.Invalid || y.typ == typed.Invalid:
		return typed.Invalid
	case x.typ == y.typ || c.fits(y, x.typ):
		return x.typ
	case c.fits(x, y.typ):
		return y.typ
	}
	return nil
}
