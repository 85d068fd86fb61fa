package lzscr

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
)

// builder turns rules into the syntax tree.
type builder struct{ *parsing.Scanner }

// get returns the rule of an optional field, or nil.
func get[T any](n parsing.Nested[T]) *T {
	if n == nil {
		return nil
	}
	return n.Get()
}

// spanOf returns the span of a list of nodes that is not empty.
func spanOf[N ast.Node](nodes []N) ast.Span {
	return nodes[0].Bounds().To(nodes[len(nodes)-1].Bounds())
}

func (b builder) file(r *file) *lzscr.File {
	tree := &lzscr.File{Span: b.Whole(), Comments: b.Comments}
	if r == nil {
		tree.Inner = &lzscr.Bad{Skipped: ast.Skipped{Span: b.Whole()}}
	} else {
		tree.Inner = b.inner(r.Inner)
	}
	return tree
}

func (b builder) inner(r *inner) lzscr.Expr {
	switch {
	case r == nil:
		return nil
	case r.Exprs == nil:
		return &lzscr.Group{Span: r.Span(), Items: parsing.Map(r.Items, b.item)}
	case len(r.Exprs) == 1:
		return b.expr(r.Exprs[0])
	}
	return &lzscr.Tuple{Span: r.Span(), Elements: parsing.Map(r.Exprs, b.expr)}
}

func (b builder) item(recovered parsing.Recovered[item]) lzscr.Item {
	r, skipped := recovered.Get()
	switch {
	case r == nil:
		return &lzscr.Bad{Skipped: skipped}
	case r.Binding != nil:
		return b.binding(r.Binding.Head, b.expr(r.Binding.Value))
	case r.TypeDecl != nil:
		return b.typeDecl(r.TypeDecl)
	}
	x := b.expr(r.Expr)
	return &lzscr.ExprItem{Span: x.Bounds(), X: x}
}

func (b builder) binding(head *bindHead, value lzscr.Expr) *lzscr.Binding {
	node := &lzscr.Binding{Span: head.Span().To(value.Bounds()), Params: parsing.Map(head.Params, b.param), Value: value}
	if head.Function != nil {
		name := parsing.IdentOf(*head.Function)
		node.Pattern = &lzscr.Var{Span: head.Span().To(name.Span), Name: name}
	} else {
		node.Pattern = b.pattern(head.Pattern)
	}
	return node
}

func (b builder) expr(r *expr) lzscr.Expr {
	if len(r.Branches) == 1 {
		return b.orElse(r.Branches[0])
	}
	branches := parsing.Map(r.Branches, b.orElse)
	return &lzscr.Infix{Span: spanOf(branches), Operands: branches, Operators: operatorsBetween(b, branches)}
}

func (b builder) orElse(r *orElse) lzscr.Expr {
	first := b.apply(r.First)
	if len(r.Rest) == 0 {
		return first
	}
	operands, operators := make([]lzscr.Expr, 1, len(r.Rest)+1), make([]ast.Operator, len(r.Rest))
	operands[0] = first
	for i, step := range r.Rest {
		operands, operators[i] = append(operands, b.apply(step.Apply)), parsing.OperatorOf(step.Operator)
	}
	return parsing.Fold(precedence, operands, operators, func(span ast.Span, operands []lzscr.Expr, operators []ast.Operator) lzscr.Expr {
		return &lzscr.Infix{Span: span, Operands: operands, Operators: operators}
	})
}

func (b builder) apply(atoms []*atom) lzscr.Expr {
	if len(atoms) == 1 {
		return b.atom(atoms[0])
	}
	parts := parsing.Map(atoms, b.atom)
	return &lzscr.Apply{Span: spanOf(parts), Func: parts[0], Args: parts[1:]}
}

func (b builder) atom(r *atom) lzscr.Expr {
	switch {
	case r.Var != nil:
		return &lzscr.Var{Span: r.Span(), Name: parsing.IdentOf(*r.Var)}
	case r.Compound != nil:
		return b.compound(r.Compound, r.Span(), r.Tokens[0].Value)
	case r.Simple == nil:
		return &lzscr.Paren{Span: r.Span(), Inner: b.inner(get(r.Inner))}
	case r.Simple.Type == parsing.Ident:
		return &lzscr.Tag{Ident: parsing.IdentOf(*r.Simple)}
	}
	return b.literal(*r.Simple)
}

func (b builder) compound(r *compound, span ast.Span, opening string) lzscr.Expr {
	switch opening {
	case `\`:
		return &lzscr.Lambda{Span: span, Params: parsing.Map(r.Lambda.Get().Params, b.param), Body: b.orElse(r.Lambda.Get().Body)}
	case "[":
		list := &lzscr.List{Span: span}
		if r.Elements != nil {
			list.Elements = parsing.Map(r.Elements.Get().Exprs, b.expr)
		}
		return list
	case "{":
		return b.braces(get(r.Braces), span)
	case "!":
		if r.Effect != nil {
			return &lzscr.Effect{Span: span, Name: nameOf(*r.Effect), Dotted: r.Effect.Type == member}
		}
		return &lzscr.Do{Span: span, Stmts: b.stmts(r.Stmts.Get())}
	case "^":
		return &lzscr.Raise{Span: span, Inner: b.inner(get(r.Raised))}
	case ".{":
		return b.modeMap(get(r.Modes), span)
	}
	written := r.Annotation.Get()
	return &lzscr.Annotation{Span: span, Type: b.typeExpr(written.Type), X: b.optional(written.Expr)}
}

func (b builder) optional(r *expr) lzscr.Expr {
	if r == nil {
		return nil
	}
	return b.expr(r)
}

func (b builder) braces(r *braces, span ast.Span) lzscr.Expr {
	switch {
	case r == nil:
		return &lzscr.Record{Span: span}
	case r.Block != nil:
		return &lzscr.Block{Span: span, X: b.expr(r.Block)}
	}
	return &lzscr.Record{Span: span, Fields: parsing.Map(r.Fields, b.field)}
}

func (b builder) modeMap(r *modes, span ast.Span) lzscr.Expr {
	if r == nil {
		return &lzscr.ModeMap{Span: span}
	}
	return &lzscr.ModeMap{Span: span, Fields: parsing.Map(r.Fields, b.field), Default: b.optional(r.Default)}
}

func (b builder) field(r *field) *lzscr.Field {
	name, params, value := parsing.IdentOf(r.Name), parsing.Map(r.Params, b.fieldParam), b.expr(r.Value)
	return &lzscr.Field{Span: name.To(value.Bounds()), Name: name, Params: params, Value: value}
}

func (b builder) stmts(r *stmts) []*lzscr.Stmt {
	all := parsing.Map(r.Stmts, b.stmt)
	if last := all[len(all)-1]; last.Pattern != nil {
		b.Errorf(last, "the last statement of a `!{ }` block cannot have `<-`").Helpf("end the block with the expression that is its value")
	}
	return all
}

func (b builder) stmt(recovered parsing.Recovered[stmt]) *lzscr.Stmt {
	r, skipped := recovered.Get()
	if r == nil {
		return &lzscr.Stmt{Span: skipped.Span, Value: &lzscr.Bad{Skipped: skipped}}
	}
	node := &lzscr.Stmt{Value: b.expr(r.Value)}
	if node.Span = node.Value.Bounds(); r.Pattern != nil {
		node.Pattern = b.pattern(r.Pattern)
		node.Start = node.Pattern.Bounds().Start
	}
	return node
}
