package check

import (
	"fmt"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	grammar "pentaglot/grammars/nurl"
	"pentaglot/internal/base/diag"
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
	if b.Index != nil && !isInvalid(x) {
		b.Index.SetType(b.At(e), x.Type())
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
		return invalid, fmt.Sprintf("the call of %s has no value", b.Spelling(e.Callee))
	case *nurl.Name:
		return invalid, b.Spelling(e) + " has no value"
	case *nurl.Block:
		return invalid, "this block has no value"
	}
	return invalid, "this has no value"
}

// value checks an expression whose value is used as what.
func (b *body) value(e nurl.Expr, what string) typed.Expr {
	x, why := b.valueOrWhy(e)
	if why != "" {
		b.Errorf(e, "%s, so it cannot be %s", why, what)
	}
	return b.reachable(x, e)
}

// operand checks an operand of op, which takes so many in all and has some already.
// In prefix notation a missing operand is filled by whatever comes next, so that is the likely fault.
func (b *body) operand(e nurl.Expr, op ast.Operator, has, takes int) typed.Expr {
	x, why := b.valueOrWhy(e)
	if why != "" {
		if b.declaring != nil {
			b.declaring.overran = true
		}
		b.Errorf(e, "`%s` has %d of its %s: %s", op.Text, has, diag.Count(takes, "operand"), why).
			Notef(b.At(op), "this `%s` is still waiting", op.Text).Helpf("%s", grammar.Syntax.OperandHelp(op.Text, has))
	}
	return b.reachable(x, e)
}

// operator returns the operator that starts a node.
func operator(n ast.Node, text string) ast.Operator {
	start := n.Bounds().Start
	return ast.Operator{Span: ast.Span{Start: start, End: start + len(text)}, Text: text}
}

// reachable gives a type to an operand that never finishes. The type is that of the
// literal 0, which fits the most contexts.
func (r *resolver) reachable(x typed.Expr, at ast.Node) typed.Expr {
	if x.Type() != typed.Never {
		return x
	}
	return r.sequence(at, x, &typed.Const{Of: typed.Int, Literal: true})
}

// diverges reports whether x was made by reachable, and returns what it wraps.
func diverges(x typed.Expr) (typed.Expr, bool) {
	if block, ok := x.(*typed.Block); ok && len(block.Stmts) == 2 && block.Stmts[0].Type() == typed.Never {
		return block.Stmts[0], true
	}
	return nil, false
}

// condition makes a `b` of a condition, a guard or the operand of `!` (NU18).
func (b *body) condition(e nurl.Expr, x typed.Expr) typed.Expr {
	x = asNumber(b.asTag(x))
	switch x.Type().Kind {
	case typed.KindInvalid, typed.KindBool:
		return x
	case typed.KindInt, typed.KindPointer:
		return convert(x, typed.Bool)
	}
	return b.invalidf(e, "a condition must be a `b`, an integer or a pointer, not %s", quote(x.Type()))
}

// try follows NU25.
func (b *body) try(e *nurl.Try) typed.Expr {
	x := b.operand(e.X, operator(e, `\`), 0, 1)
	b.refuseInDefer(e, "a try")
	switch t, result := x.Type(), b.fn.Result; {
	case t == typed.Invalid:
		return invalid
	case t.Kind != typed.KindOption && t.Kind != typed.KindResult:
		return b.invalidf(e.X, "a try takes an option or a result, not %s", quote(t))
	case t.Kind == typed.KindResult && result.Kind == typed.KindResult && t.Error != result.Error:
		b.Errorf(e, "this try would pass on an error of type %s, but the errors of %s are %s",
			quote(t.Error), b.title(), quote(result.Error))
	}
	return &typed.Try{X: x, At: b.At(e)}
}

// invalid stands for an expression whose error is reported.
var invalid typed.Expr = &typed.Zero{Of: typed.Invalid}

func isInvalid(e typed.Expr) bool { return e.Type() == typed.Invalid }

// invalidf reports an error, and returns the expression that stands for one.
func (r *resolver) invalidf(n ast.Node, format string, args ...any) typed.Expr {
	r.Errorf(n, format, args...)
	return invalid
}
