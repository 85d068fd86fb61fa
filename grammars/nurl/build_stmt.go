package nurl

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
)

func (b builder) block(r *block) *nurl.Block {
	bad := func(text ast.Skipped) nurl.Stmt { return &nurl.BadStmt{Skipped: text} }
	return &nurl.Block{Span: r.Span(), Stmts: parsing.Items(b.Builder, r.Stmts, bad)}
}

func (b builder) stmt(r *stmt) nurl.Stmt {
	switch {
	case r.Let != nil:
		return b.letStmt(r.Let)
	case r.Set != nil:
		return b.setStmt(r.Set)
	case r.Defer != nil:
		return &nurl.Defer{Span: r.Defer.Span(), Body: parsing.As[*nurl.Block](r.Defer.Body)}
	case r.Tilde != nil:
		return b.tildeStmt(r.Tilde)
	}
	return b.expr(r.Expr)
}

func (b builder) letStmt(r *letStmt) *nurl.Let {
	let := &nurl.Let{Span: r.Span(), Mutable: r.Mutable, Name: identOf(r.Name), Value: b.expr(&r.Value)}
	if r.Type != nil {
		let.Type = b.typeExpr(r.Type)
	}
	return let
}

func (b builder) setStmt(r *setStmt) *nurl.Assign {
	assign := &nurl.Assign{Span: r.Span(), Value: b.expr(&r.Value)}
	if r.Name != nil {
		assign.Target = nameOf(*r.Name)
	} else {
		assign.Target = b.memberExpr(r.Member)
	}
	return assign
}

func (b builder) tildeStmt(r *tildeStmt) nurl.Stmt {
	if r.Foreach != nil {
		return b.foreachStmt(r.Foreach)
	}
	return b.loopStmt(r.Loop)
}

func (b builder) loopStmt(r *loopStmt) nurl.Stmt {
	if r.Body == nil {
		return &nurl.Unary{Span: r.Span(), Operator: parsing.OperatorOf(r.Tilde), X: b.expr(&r.Cond)}
	}
	return &nurl.While{Span: r.Span(), Cond: b.expr(&r.Cond), Body: parsing.As[*nurl.Block](r.Body)}
}

func (b builder) foreachStmt(r *foreachStmt) *nurl.Foreach {
	body := parsing.As[*nurl.Block](r.Body)
	return &nurl.Foreach{Span: r.Span(), Name: identOf(r.Name), Sequence: b.expr(&r.Sequence), Body: body}
}
