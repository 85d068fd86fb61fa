package format

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
)

func taytshStyle() style {
	return likeC(4, func(p *plan, n ast.Node) {
		taytshPlan{p}.declaration(n)
		taytshPlan{p}.statement(n)
		taytshPlan{p}.expression(n)
	})
}

type taytshPlan struct{ *plan }

func (p taytshPlan) declaration(n ast.Node) {
	switch n := n.(type) {
	case *taytsh.File:
		topLevel(p.plan, n.Decls)
		setApart(p.plan, n.Decls, func(d taytsh.Decl) bool {
			_, isLet := d.(*taytsh.Let)
			return !isLet
		})
	case *taytsh.FnDecl:
		p.tighten(p.first(n.Signature))
		p.block(n.Body, n)
	case *taytsh.Signature:
		params := brackets{p.first(n), p.first(n.Result) - 2, starts(p.plan, n.Params)}
		if n.Self != nil {
			params.items = append([]int{p.first(n.Self)}, params.items...)
		}
		p.list(params)
	case *taytsh.StructDecl:
		if n.Parent != nil {
			p.loosen(p.first(n.Parent) - 1)
		}
		p.braces(ending(p.plan, n, n.Members), n)
		setApart(p.plan, n.Members, func(m taytsh.Member) bool {
			_, isField := m.(*taytsh.Field)
			return !isField
		})
	case *taytsh.InterfaceDecl:
		if n.Parent != nil {
			p.loosen(p.first(n.Parent) - 1)
		}
		p.braces(ending(p.plan, n, n.Fields), n)
	case *taytsh.EnumDecl:
		p.braces(ending(p.plan, n, n.Variants), n)
	case *taytsh.AnnotatedDecl:
		p.annotated(n.Annotations, n.Decl)
	case *taytsh.Annotation:
		p.tighten(p.first(n) + 1)
		p.list(ending(p.plan, n, n.Entries))
	case *taytsh.GenericType:
		p.tighten(p.first(n) + 1)
	case *taytsh.OptionalType:
		p.tighten(p.last(n))
	}
}

func (p taytshPlan) statement(n ast.Node) {
	switch n := n.(type) {
	case *taytsh.If:
		for _, arm := range n.Arms {
			p.conditions[arm.Cond] = true
			p.block(arm.Body, n)
		}
		p.block(n.Else, n)
	case *taytsh.While:
		p.conditions[n.Cond] = true
		p.block(n.Body, n)
	case *taytsh.For:
		p.block(n.Body, n)
	case *taytsh.Match:
		arms := brackets{p.last(n.Subject) + 1, p.last(n), starts(p.plan, n.Cases)}
		if n.Default != nil {
			arms.items = append(arms.items, p.first(n.Default))
		}
		p.braces(arms, n)
	case *taytsh.Case:
		p.block(n.Body, n)
	case *taytsh.Default:
		p.block(n.Body, n)
	case *taytsh.Try:
		p.block(n.Body, n)
		for _, catch := range n.Catches {
			p.block(catch.Body, n)
		}
		p.block(n.Finally, n)
	case *taytsh.AnnotatedStmt:
		p.annotated(n.Annotations, n.Stmt)
	}
}

func (p taytshPlan) expression(n ast.Node) {
	switch n := n.(type) {
	case *taytsh.Call:
		args := ending(p.plan, n, n.Args)
		p.tighten(args.open)
		p.arguments(args, lastHug(n.Args, p.hug))
	case *taytsh.Range:
		p.tighten(p.first(n) + 1)
	case *taytsh.Index:
		p.tighten(p.last(n.X) + 1)
	case *taytsh.Slice:
		p.tighten(p.last(n.X) + 1)
		p.tighten(p.first(n.High))
	case *taytsh.TupleAccess:
		if _, isInt := n.X.(*taytsh.Int); isInt { // or it would be a float
			p.loosen(p.last(n.X) + 1)
		}
	case *taytsh.Tuple:
		p.list(enclosing(p.plan, n, n.Elements))
	case *taytsh.List:
		p.elements(enclosing(p.plan, n, n.Elements))
	case *taytsh.Set:
		elements := enclosing(p.plan, n, n.Elements)
		p.tightList(elements)
		p.elements(elements)
	case *taytsh.Map:
		p.tightList(enclosing(p.plan, n, n.Entries))
	case *taytsh.FnLiteral:
		if p.block(n.Body, n); n.Body == nil {
			p.hang(n.Value, noHug, p.first(n))
		}
	case *taytsh.Unary:
		if operand := p.first(n.X); n.Operator.Text+p.text(operand) != "--" { // which starts a comment
			p.tighten(operand)
		}
	case *taytsh.Infix:
		infix(p.plan, n, n.Operands, n.Operators)
	case *taytsh.Ternary:
		p.ternary(n)
	}
}

// ternary breaks before both `?` and `:`, or in a chain before each `:`.
func (p taytshPlan) ternary(n *taytsh.Ternary) {
	g := p.whole(n)
	for _, arm := range n.Arms {
		colon := p.last(arm) + 1
		p.loosen(colon)
		p.breakBefore(colon, g, p.first(n), p.continued(n))
	}
	if len(n.Arms) == 1 {
		p.breakBefore(p.last(n.Arms[0].Cond)+1, g, p.first(n), p.continued(n))
	}
}

// block lays out a block that may be absent.
func (p taytshPlan) block(b *taytsh.Block, owner ast.Node) {
	if b == nil {
		return
	}
	if p.braces(enclosing(p.plan, b, b.Stmts), owner); b.End < owner.Bounds().End {
		p.gaps[p.last(b)].group = always() // `} else {` starts a line, even after an empty block
	}
}

func (p taytshPlan) braces(b brackets, owner ast.Node) {
	p.tighten(b.close)
	p.stack(b, always(), p.first(owner))
}

func (p taytshPlan) annotated(annotations []*taytsh.Annotation, subject ast.Node) {
	for _, t := range append(starts(p.plan, annotations[1:]), p.first(subject)) {
		p.gaps[t].lineBreak = lineBreak{always(), p.first(annotations[0]), 0, nextItem}
	}
}

func (p taytshPlan) hug(arg *taytsh.Arg) int {
	switch e := arg.Value.(type) {
	case *taytsh.List, *taytsh.Set, *taytsh.Map:
		return p.first(e)
	case *taytsh.FnLiteral:
		if e.Body != nil {
			return p.first(e.Body)
		}
	}
	return noHug
}
