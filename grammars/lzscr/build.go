package lzscr

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
)

// builder turns each rule into its node, by a method of the rule's name.
type builder struct{ *parsing.Builder }

func (b builder) file(r *file) *lzscr.File {
	tree := &lzscr.File{Span: b.Whole(), Comments: b.Comments}
	if r == nil {
		tree.Inner = &lzscr.Bad{Skipped: ast.Skipped{Span: b.Whole()}}
	} else if r.Inner != nil {
		tree.Inner = b.inner(r.Inner)
	}
	return tree
}

func (b builder) inner(r *inner) lzscr.Expr {
	switch len(r.Exprs) {
	case 0:
		bad := func(text ast.Skipped) lzscr.Item { return &lzscr.Bad{Skipped: text} }
		return &lzscr.Group{Span: r.Span(), Items: parsing.Items(b.Builder, r.Group, bad)}
	case 1:
		return exprIn(r.Exprs[0])
	}
	return &lzscr.Tuple{Span: r.Span(), Elements: parsing.AllAs[lzscr.Expr](r.Exprs)}
}

func (b builder) item(r *item) lzscr.Item {
	switch {
	case r.TypeDecl != nil:
		return b.typeDecl(r.TypeDecl)
	case r.Binding != nil:
		return parsing.As[*lzscr.Binding](r.Binding)
	}
	x := b.expr(r.Expr)
	return &lzscr.ExprItem{Span: x.Bounds(), X: x}
}

func (b builder) binding(r *binding) *lzscr.Binding {
	node := &lzscr.Binding{Span: r.Span(), Value: b.expr(&r.Value)}
	if r.Function != nil {
		name := parsing.IdentOf(r.Function.Name)
		node.Pattern = &lzscr.Var{Span: r.Function.Span().To(name.Span), Name: name}
		node.Params = parsing.AllAs[lzscr.Pattern](r.Function.Params)
	} else {
		node.Pattern = b.pattern(r.Pattern)
	}
	return node
}

// stmts leaves the span to effect.
func (b builder) stmts(r *stmts) *lzscr.Do {
	all := parsing.Items(b.Builder, r.List, func(text ast.Skipped) *lzscr.Stmt {
		return &lzscr.Stmt{Span: text.Span, Value: &lzscr.Bad{Skipped: text}}
	})
	if last := all[len(all)-1]; last.Pattern != nil {
		b.Errorf(last, "the last statement of a `!{ }` block cannot have `<-`").
			Helpf("end the block with the expression that is its value")
	}
	return &lzscr.Do{Stmts: all}
}

func (b builder) stmt(r *stmt) *lzscr.Stmt {
	value := b.expr(&r.Value)
	if r.Pattern == nil {
		return &lzscr.Stmt{Span: value.Bounds(), Value: value}
	}
	pattern := b.pattern(r.Pattern)
	return &lzscr.Stmt{Span: pattern.Bounds().To(value.Bounds()), Pattern: pattern, Value: value}
}
