package greyalien

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/grammars/internal/parsing"
)

func (b builder) block(r *block) *greyalien.Block {
	node := parsing.As[*greyalien.Block](r.Body)
	node.Span = r.Span()
	return node
}

// statements leaves the span to block.
func (b builder) statements(r *statements) *greyalien.Block {
	bad := func(text ast.Skipped) greyalien.Stmt { return &greyalien.BadStmt{Skipped: text} }
	return &greyalien.Block{Stmts: parsing.Items(b.Builder, r.List, bad)}
}

func (b builder) statement(r *statement) greyalien.Stmt {
	switch {
	case r.While != nil:
		return &greyalien.While{Span: r.Span(), Cond: b.expr(&r.While.Cond), Body: b.block(&r.While.Body)}
	case r.For != nil:
		return b.forStmt(r.Span(), r.For)
	}
	return b.simpleStmt(r.Span(), &r.Simple)
}

func (b builder) simpleStmt(span ast.Span, r *simpleStmt) greyalien.Stmt {
	switch {
	case r.Let != nil:
		name := parsing.IdentOf(r.Let.Name)
		return &greyalien.Let{Span: span, Name: name, Type: b.typeRef(r.Let.Type), Value: b.expr(&r.Let.Value)}
	case r.Set != nil:
		return &greyalien.Set{Span: span, Name: parsing.IdentOf(r.Set.Name), Value: b.expr(&r.Set.Value)}
	case r.Return != nil:
		return &greyalien.Return{Span: span, Value: b.expr(&r.Return.Value)}
	case r.Break:
		return &greyalien.Break{Span: span}
	case r.Continue:
		return &greyalien.Continue{Span: span}
	}
	return &greyalien.ExprStmt{Span: span, X: b.expr(&r.Expr)}
}

func (b builder) forStmt(span ast.Span, r *forStmt) *greyalien.For {
	loop := &greyalien.For{
		Span:  span,
		Name:  parsing.IdentOf(r.Name),
		From:  b.expr(&r.From),
		Range: parsing.OperatorOf(r.Range),
		Limit: b.expr(&r.Limit),
		Body:  b.block(&r.Body),
	}
	if r.Step != nil {
		loop.Step = b.expr(r.Step)
	}
	return loop
}
