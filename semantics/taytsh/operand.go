package taytsh

import (
	"math"
	"slices"

	"pentaglot/ast"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/sema"
)

// operand is a checked expression.
//
// Some expressions take their type from their context (TY14 to TY17, TY22). Such an
// operand is left open: its parts are checked, but typ is only what it would be
// without a context, and its code is not made. fits asks whether it could take a
// type, and coerce or settle closes it. So nothing is checked twice, even where
// a union or an overload offers several contexts.
type operand struct {
	typ   *typ
	code  core.Expr
	node  ast.Node
	shape shape
	*open
	// variable is set if the expression just reads one.
	variable *variable
	// test is set if the expression's truth tells something about nil.
	test *test
}

type shape uint8

const (
	closed       shape = iota
	numberShape        // a bare decimal or hex literal, whose code is its constant
	literalShape       // a list, map, set or tuple
	ternaryShape
	builtinShape // a built-in's name
	zeroShape    // Sum([])
)

// open is what closing an operand needs.
type open struct {
	// parts are a literal's elements, with keys and values in turn, or a ternary's arms.
	parts   []operand
	kind    kind        // of a literal
	conds   []core.Expr // of a ternary
	builtin *builtin
	// guessed says that typ rests on the rule that an empty collection holds int.
	guessed bool
}

// placeholder stands for an expression whose code is never run.
func placeholder(t *typ) operand { return operand{typ: t, code: &core.Const{Of: t.core}} }

func (o operand) isInvalid() bool { return o.typ == invalid }

func (o operand) isGuessed() bool { return o.open != nil && o.guessed }

// asDeclared undoes any narrowing.
func (o operand) asDeclared() operand {
	if o.variable != nil {
		o.typ, o.code = o.variable.declared, o.variable.storage
	}
	return o
}

// fits reports whether o is accepted where a want is expected.
func (c *checker) fits(o operand, want *typ) bool {
	switch {
	case o.shape == closed || want == objType || want == invalid:
		return isSubtype(o.typ, want)
	case o.shape == ternaryShape:
		return each.Is(o.parts, func(arm operand) bool { return c.fits(arm, want) })
	}
	return c.pickMember(o, want) != nil
}

// pickMember returns the member of want that an open operand can become, its own type first, or nil.
func (c *checker) pickMember(o operand, want *typ) *typ {
	if want.has(o.typ) && c.canBecome(o, o.typ) {
		return o.typ
	}
	for _, member := range want.members() {
		if member != o.typ && c.canBecome(o, member) {
			return member
		}
	}
	return nil
}

func (c *checker) canBecome(o operand, t *typ) bool {
	switch o.shape {
	case numberShape:
		return t == intType || t == byteType && uint64(o.code.(*core.Const).Int) <= math.MaxUint8
	case zeroShape:
		return t == intType || t == floatType
	case builtinShape:
		return c.signatureAs(o.builtin, t) != nil
	}
	if !o.hasFormOf(t) {
		return false
	}
	for i, part := range o.parts {
		if !c.fits(part, t.parts[i%len(t.parts)]) {
			return false
		}
	}
	return true
}

func (o operand) hasFormOf(t *typ) bool {
	return o.shape == literalShape && t.kind == o.kind && (t.kind != tupleKind || len(t.parts) == len(o.parts))
}

// coerce returns the code of o as a want, or reports that it does not fit.
func (c *checker) coerce(o operand, want *typ, why sema.Role) core.Expr {
	switch {
	case want == invalid:
		return placeholder(want).code
	case o.shape == closed || want == objType:
		o = c.settle(o)
	case o.shape == ternaryShape:
		o = c.become(o, want, why)
	default:
		o = c.become(o, c.bestMember(o, want), why)
	}
	switch {
	case !isSubtype(o.typ, want):
		c.reportMismatch(o, want, why)
	case want.core == core.Dyn:
		return core.Boxed(o.code)
	case o.typ != invalid:
		return o.code
	}
	return placeholder(want).code
}

// bestMember is pickMember, or failing that the type that gives the most telling error.
func (c *checker) bestMember(o operand, want *typ) *typ {
	if o.hasFormOf(want) {
		return want
	}
	if picked := c.pickMember(o, want); picked != nil {
		return picked
	}
	if i := slices.IndexFunc(want.members(), o.hasFormOf); i >= 0 {
		return want.members()[i]
	}
	return o.typ
}

// settle closes an operand that has no context.
func (c *checker) settle(o operand) operand {
	if o.shape == closed {
		return o
	}
	return c.become(o, o.typ, sema.Role{})
}

// become closes an open operand as a t.
func (c *checker) become(o operand, t *typ, why sema.Role) operand {
	result := operand{typ: t, node: o.node}
	switch {
	case t == invalid:
		result.code = core.Nil
	case o.shape == numberShape:
		result.code = core.As(t.core, o.code)
	case o.shape == zeroShape:
		result.code = zero(t)
	case o.shape == builtinShape:
		result = c.wrapBuiltin(o, t)
	case o.shape == ternaryShape:
		result.code = c.closeTernary(o, t, why)
	default:
		result = c.closeLiteral(o, t)
	}
	c.Index.SetType(c.At(o.node), result.typ)
	return result
}

func (c *checker) closeTernary(o operand, t *typ, why sema.Role) core.Expr {
	if why.Phrase == "" {
		why.Phrase = "like the other arm of `?:`"
	}
	arms := make([]core.Arm, len(o.conds))
	for i, cond := range o.conds {
		arms[i] = core.Arm{Cond: cond, Then: c.coerce(o.parts[i], t, why)}
	}
	return c.fn.code.Cond(t.core, arms, c.coerce(o.parts[len(arms)], t, why))
}

func (c *checker) closeLiteral(o operand, t *typ) operand {
	parts := make([]core.Expr, len(o.parts))
	for i, part := range o.parts {
		why := sema.Role{Phrase: "for an element of", Name: t.name}
		if t.kind == mapKind {
			why.Phrase = [...]string{"for a key of", "for a value of"}[i%2]
		}
		parts[i] = c.coerce(part, t.parts[i%len(t.parts)], why)
	}
	if (t.kind == mapKind || t.kind == setKind) && len(parts) > 0 && !c.requireHashable(o.parts[0].node, t.parts[0]) {
		t = invalid
	}
	return operand{typ: t, code: &core.New{Of: t.core, Args: parts}, node: o.node}
}

// common returns the type that two operands have when one supplies the context
// of the other, or nil (TY15, TY16).
func (c *checker) common(x, y operand) *typ {
	if x.isGuessed() || x.shape == numberShape && y.shape == numberShape && y.typ == byteType {
		x, y = y, x
	}
	switch {
	case x.typ == invalid || y.typ == invalid:
		return invalid
	case x.typ == y.typ || c.fits(y, x.typ):
		return x.typ
	case c.fits(x, y.typ):
		return y.typ
	}
	return nil
}
