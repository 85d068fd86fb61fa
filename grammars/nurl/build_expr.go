package nurl

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/each"
)

// expr returns nil for an expression that is absent.
func (b builder) expr(r *expr) nurl.Expr {
	switch {
	case r == nil:
		return nil
	case r.Atom != nil:
		return b.atom(r.Atom)
	}
	return parsing.As[nurl.Expr](r.Form)
}

func (b builder) atom(r *atom) nurl.Expr {
	if r.Literal != nil {
		return b.literal(*r.Literal)
	}
	return nameOf(*r.Name)
}

func (b builder) form(r *form) nurl.Expr {
	span := r.Span()
	switch {
	case r.Bin != nil:
		x, y := b.expr(&r.Bin.X), b.expr(&r.Bin.Y)
		return &nurl.Binary{Span: span, Operator: parsing.OperatorOf(r.Bin.Operator), X: x, Y: y}
	case r.Unary != nil:
		return &nurl.Unary{Span: span, Operator: parsing.OperatorOf(r.Unary.Operator), X: b.expr(&r.Unary.X)}
	case r.Ret != nil:
		return &nurl.Return{Span: span, Value: b.expr(r.Ret.Value)}
	case r.Closure != nil:
		return b.closureExpr(span, r.Closure)
	case r.Try != nil:
		return &nurl.Try{Span: span, X: b.expr(r.Try)}
	case r.Sizeof != nil:
		return &nurl.Sizeof{Span: span, Type: b.typeExpr(r.Sizeof)}
	case r.Cond != nil:
		return &nurl.Cond{Span: span, Branches: each.Map(r.Cond.Branches, b.branch), Else: b.expr(&r.Cond.Else)}
	case r.Block != nil:
		return b.block(r.Block)
	case r.Call != nil:
		return b.callExpr(span, r.Call)
	case r.Slice != nil:
		elements := parsing.AllAs[nurl.Expr](r.Slice.Elements)
		return &nurl.Slice{Span: span, Elem: b.typeExpr(&r.Slice.Elem), Elements: elements}
	case r.Agg != nil:
		return &nurl.Aggregate{Span: span, Type: b.typeExpr(&r.Agg.Type), Values: parsing.AllAs[nurl.Expr](r.Agg.Values)}
	case r.Member != nil:
		return b.memberExpr(r.Member)
	case r.Cast != nil:
		return b.castExpr(span, r.Cast)
	case r.Select != nil:
		return &nurl.Select{Span: span, Arms: each.Map(r.Select.Arms, b.selectArm)}
	}
	return &nurl.Match{Span: span, Subject: b.expr(&r.Match.Subject), Arms: parsing.AllAs[*nurl.Arm](r.Match.Arms)}
}

func (b builder) closureExpr(span ast.Span, r *closureExpr) *nurl.Closure {
	params := parsing.AllAs[*nurl.Param](r.Params)
	return &nurl.Closure{Span: span, Params: params, Result: b.typeExpr(&r.Result), Body: b.block(&r.Body)}
}

func (b builder) branch(r *branch) *nurl.Branch {
	return &nurl.Branch{Span: r.Span(), Cond: b.expr(&r.Cond), Then: b.expr(&r.Then)}
}

func (b builder) callExpr(span ast.Span, r *callExpr) *nurl.Call {
	args := parsing.AllAs[*nurl.Arg](r.Args)
	return &nurl.Call{Span: span, Callee: identOf(r.Callee), TypeArgs: b.typeArgs(r.TypeArgs), Args: args}
}

func (b builder) callArg(r *callArg) *nurl.Arg {
	return &nurl.Arg{Span: r.Span(), Label: optionalIdent(r.Label), Value: b.expr(&r.Value)}
}

func (b builder) memberExpr(r *memberExpr) *nurl.Member {
	return &nurl.Member{Span: r.Span(), X: b.expr(&r.X), Index: b.expr(&r.Index)}
}

func (b builder) castExpr(span ast.Span, r *castExpr) *nurl.Cast {
	cast := &nurl.Cast{Span: span, Type: b.typeExpr(&r.Type), X: b.expr(&r.X)}
	if r.Part != nil {
		cast.Part = b.integer(*r.Part)
	}
	return cast
}

func (b builder) matchArm(r *matchArm) *nurl.Arm {
	return &nurl.Arm{
		Span:     r.Span(),
		Patterns: b.pattern(&r.Pattern),
		Payloads: each.Map(r.Payloads, b.matchPayload),
		Guard:    b.expr(r.Guard),
		Body:     b.stmt(&stmt{Set: r.Body.Set, Tilde: r.Body.Tilde, Expr: r.Body.Expr}),
	}
}

func (b builder) pattern(r *pattern) []nurl.Expr {
	if r.Literal != nil {
		return []nurl.Expr{b.literal(*r.Literal)}
	}
	return each.Map(r.Variants, func(variant *name) nurl.Expr { return nameOf(variant.Token) })
}

func (b builder) matchPayload(r *matchPayload) nurl.Expr {
	if r.Int != nil {
		return b.integer(*r.Int)
	}
	return nameOf(*r.Name)
}

func (b builder) selectArm(r *selectArm) *nurl.SelectArm {
	arm := &nurl.SelectArm{Span: r.Span(), Body: b.block(&r.Body)}
	if receive := r.Receive; receive != nil {
		arm.Elem, arm.Channel, arm.Name = b.typeExpr(&receive.Elem), b.expr(&receive.Channel), new(identOf(receive.Name))
	}
	return arm
}
