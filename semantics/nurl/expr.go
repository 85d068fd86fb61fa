package nurl

import (
	"fmt"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/diag"
	"pentaglot/semantics/nurl/internal/typed"
)

// expr checks an expression whose value, if it has one, is wanted.
func (b *body) expr(e nurl.Expr) typed.Expr {
	var x typed.Expr
	switch e := e.(type) {
	case *nurl.Block, *nurl.Cond, *nurl.Match, *nurl.Return:
		return b.stmt(e, wanted)
	case *nurl.Name:
		x = b.name(e.Ident)
	case *nurl.Binary:
		x = b.binary(e)
	case *nurl.Unary:
		x = b.unary(e)
	case *nurl.Call:
		x = b.call(e)
	case *nurl.Member:
		x = b.member(e, false)
	case *nurl.Cast:
		x = b.cast(e)
	case *nurl.Aggregate:
		x = b.aggregate(e)
	case *nurl.Slice:
		x = b.slice(e)
	case *nurl.Closure:
		x = b.closure(e)
	case *nurl.Try:
		x = b.try(e)
	case *nurl.Select:
		x = b.selectExpr(e)
	case *nurl.Sizeof:
		x = &typed.SizeOf{Subject: b.resolveType(e.Type)}
	default:
		x = b.constant(e)
	}
	return b.noteType(e, x)
}

func (b *body) noteType(e ast.Node, x typed.Expr) typed.Expr {
	if b.index != nil && !isInvalid(x) {
		b.index.SetType(b.at(e), x.Type())
	}
	return x
}

// valueOrWhy checks an expression that must have a value, or says why it has none.
func (b *body) valueOrWhy(e nurl.Expr) (x typed.Expr, why string) {
	if _, ok := e.(*nurl.Return); ok {
		// It was meant as the next statement, so its own operand would be read in the wrong scope.
		b.givesResult = true
		return invalid, "`^` returns, and has no value"
	}
	if x = b.expr(e); x.Type() != typed.Void {
		return x, ""
	}
	switch e := e.(type) {
	case *nurl.Call:
		return invalid, fmt.Sprintf("the call of %s has no value", b.spelling(e.Callee))
	case *nurl.Name:
		return invalid, b.spelling(e) + " has no value"
	case *nurl.Block:
		return invalid, "this block has no value"
	}
	return invalid, "this has no value"
}

// value checks an expression whose value is used as what.
func (b *body) value(e nurl.Expr, what string) typed.Expr {
	x, why := b.valueOrWhy(e)
	if why != "" {
		b.errorf(e, "%s, so it cannot be %s", why, what)
	}
	return b.reachable(x, e)
}

// operand checks the next operand of an operator that has so many of those that it takes.
// In prefix notation a missing operand is filled by whatever comes next, so that is the likely fault.
func (b *body) operand(e nurl.Expr, op ast.Operator, has, takes int) typed.Expr {
	x, why := b.valueOrWhy(e)
	if why != "" {
		if b.declaring != nil {
			b.declaring.overran = true
		}
		b.errorf(e, "`%s` has %d of its %s: %s", op.Text, has, diag.Count(takes, "operand"), why).
			Notef(b.at(op), "this `%s` is still waiting", op.Text)
	}
	return b.reachable(x, e)
}

// operator returns the operator that starts a node.
func operator(n ast.Node, text string) ast.Operator {
	start := n.Bounds().Start
	return ast.Operator{Span: ast.Span{Start: start, End: start + len(text)}, Text: text}
}

// reachable gives a type to an operand that never finishes. It is 0, which fits the most places.
func (s *site) reachable(x typed.Expr, at ast.Node) typed.Expr {
	if x.Type() != typed.Never {
		return x
	}
	return s.sequence(at, x, &typed.Const{Of: typed.Int, Literal: true})
}

// neverFinishes reports whether x was made by reachable, and returns what it wraps.
func neverFinishes(x typed.Expr) (typed.Expr, bool) {
	if block, ok := x.(*typed.Block); ok && len(block.Stmts) == 2 && block.Stmts[0].Type() == typed.Never {
		return block.Stmts[0], true
	}
	return nil, false
}

// condition makes a `b` of a condition, a guard or the operand of `!` (NU18).
func (b *body) condition(e nurl.Expr, x typed.Expr) typed.Expr {
	x = asNumber(x)
	switch x.Type().Kind {
	case typed.KindInvalid, typed.KindBool:
		return x
	case typed.KindInt, typed.KindPointer:
		return convert(x, typed.Bool)
	}
	return b.refuse(e, "a condition must be a `b`, an integer or a pointer, not %s", quote(x.Type()))
}

func (b *body) cond(e *nurl.Cond, u use) typed.Expr {
	cond := &typed.Cond{Branches: make([]typed.Branch, len(e.Branches))}
	written := make([]ast.Node, 0, len(e.Branches)+1)
	for i, branch := range e.Branches {
		test := b.condition(branch.Cond, b.operand(branch.Cond, operator(branch, "?"), 0, 3))
		cond.Branches[i], written = typed.Branch{Cond: test, Then: b.stmt(branch.Then, u)}, append(written, branch.Then)
	}
	cond.Else = b.stmt(e.Else, u)
	cond.Of = b.join(cond, append(written, e.Else), u)
	return cond
}

// join returns the type of a Cond or a Match, whose branches it makes agree (NU22).
func (b *body) join(choice typed.Expr, written []ast.Node, u use) *typed.Type {
	var branches []*typed.Expr
	typed.Results(choice, func(branch *typed.Expr) { branches = append(branches, branch) })

	// A literal or a bare variant leads only if all are like it.
	leader := -1
	for i, branch := range branches {
		if (*branch).Type() != typed.Never && (leader < 0 || firmness(*branch) > firmness(*branches[leader])) {
			leader = i
		}
	}
	switch {
	case leader < 0:
		return typed.Never
	case u == dropped:
		return typed.Void
	case u == returned:
		return b.fn.Result
	}
	t := (*branches[leader]).Type()
	for i, branch := range branches {
		switch own := (*branch).Type(); {
		case own == typed.Invalid:
			return own
		case own != t && own != typed.Never && !adaptBranch(branch, t):
			b.errorf(written[i], "the branches do not agree in type: this one is %s, and another is %s", quote(own), quote(t)).
				Notef(b.at(written[leader]), "this one is %s", quote(t))
			return typed.Invalid
		}
	}
	return t
}

// firmness is 0 for a bare variant, 1 for a literal, 2 for any other value and 3 for an error.
func firmness(x typed.Expr) int {
	if isInvalid(x) {
		return 3
	}
	most := 0
	if typed.Results(x, func(part *typed.Expr) { most = max(most, firmness(*part)) }) != nil && x.Type() != typed.Void {
		return most
	}
	switch {
	case x.Type() == typed.Never, isBare(x):
		return 0
	case isLiteral(x):
		return 1
	}
	return 2
}

// adaptBranch gives type t to a branch all of whose results are literals, and reports whether they take it.
func adaptBranch(branch *typed.Expr, t *typed.Type) bool {
	if own := (*branch).Type(); own == t || own == typed.Never || own == typed.Void {
		return own != typed.Void || t == typed.Void
	}
	fits := true
	if of := typed.Results(*branch, func(part *typed.Expr) { fits = fits && adaptBranch(part, t) }); of != nil {
		*of = t
		return fits
	}
	if isNull(*branch) && t.Kind == typed.KindPointer {
		*branch = &typed.Const{Of: t}
	} else {
		*branch = adapt(*branch, t)
	}
	return (*branch).Type() == t
}

// try follows NU25.
func (b *body) try(e *nurl.Try) typed.Expr {
	x := b.operand(e.X, operator(e, `\`), 0, 1)
	b.refuseInDefer(e, "a try")
	switch t, result := x.Type(), b.fn.Result; {
	case t == typed.Invalid:
		return invalid
	case t.Kind != typed.KindOption && t.Kind != typed.KindResult:
		return b.refuse(e.X, "a try takes an option or a result, not %s", quote(t))
	case t.Kind == typed.KindResult && result.Kind == typed.KindResult && t.Error != result.Error:
		b.errorf(e, "this try would pass on an error of type %s, but the errors of %s are %s", quote(t.Error), b.title(), quote(result.Error))
	}
	return &typed.Try{X: x, At: b.at(e)}
}
