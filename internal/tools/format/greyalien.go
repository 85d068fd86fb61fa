package format

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
)

func greyalienStyle() style {
	return likeC(2, func(p *plan, n ast.Node) {
		greyalienPlan{p}.declaration(n)
		greyalienPlan{p}.expression(n)
	})
}

type greyalienPlan struct{ *plan }

func (p greyalienPlan) declaration(n ast.Node) {
	switch n := n.(type) {
	case *greyalien.File:
		topLevel(p.plan, n.Decls)
		setApart(p.plan, n.Decls, func(d greyalien.Decl) bool {
			_, isFunc := d.(*greyalien.Func)
			return isFunc
		})
	case *greyalien.Export:
		p.elements(brackets{p.first(n) + 1, p.last(n) - 1, starts(p.plan, n.Names)})
	case *greyalien.Enum:
		p.list(ending(p.plan, n, n.Variants))
	case *greyalien.Variant:
		if n.Payload != nil {
			p.tighten(p.first(n) + 1)
		}
	case *greyalien.Func:
		params := brackets{p.first(n.Name) + 1, p.first(n.Name) + 2, starts(p.plan, n.Params)}
		if len(n.Params) > 0 {
			params.close = p.last(n.Params[len(n.Params)-1]) + 1
		}
		p.tighten(params.open)
		p.list(params)
		p.block(n.Body, always(), n)
	case *greyalien.While:
		p.conditions[n.Cond] = true
		p.block(n.Body, always(), n)
	case *greyalien.For:
		p.conditions[n.Limit] = true
		p.block(n.Body, always(), n)
	}
}

func (p greyalienPlan) expression(n ast.Node) {
	switch n := n.(type) {
	case *greyalien.If:
		blocks := []*greyalien.Block{n.Else}
		for _, branch := range n.Branches {
			p.conditions[branch.Cond] = true
			blocks = append(blocks, branch.Body)
		}
		g := always()
		if !slices.ContainsFunc(blocks, func(b *greyalien.Block) bool { return len(b.Stmts) > 1 }) {
			g = p.asWritten(n)
		}
		for _, b := range blocks {
			p.block(b, g, n)
		}
	case *greyalien.Match:
		p.conditions[n.Subject] = true
		p.stack(ending(p.plan, n, n.Arms), always(), p.first(n))
	case *greyalien.Arm:
		p.block(n.Body, fittingIf(len(n.Body.Stmts) < 2, p.last(n)), n)
	case *greyalien.NamePattern:
		if n.Payload != nil {
			p.tighten(p.first(n.Payload) - 1)
		}
	case *greyalien.Call:
		args := ending(p.plan, n, n.Args)
		p.tighten(args.open)
		p.arguments(args, lastHug(n.Args, p.hug))
	case *greyalien.Index:
		p.tighten(p.last(n.X) + 1)
	case *greyalien.List:
		p.elements(enclosing(p.plan, n, n.Elems))
	case *greyalien.Record:
		p.tightList(enclosing(p.plan, n, n.Fields))
	case *greyalien.Prefix:
		p.tighten(p.first(n.X))
	case *greyalien.Infix:
		infix(p.plan, n, n.Operands, n.Operators)
	}
}

func (p greyalienPlan) block(b *greyalien.Block, g *group, owner ast.Node) {
	p.stack(enclosing(p.plan, b, b.Stmts), g, p.first(owner))
}

func (p greyalienPlan) hug(e greyalien.Expr) int {
	switch e := e.(type) {
	case *greyalien.List, *greyalien.Record:
		return p.first(e)
	case *greyalien.Match:
		return p.last(e.Subject) + 1
	case *greyalien.If:
		return p.first(e.Branches[0].Body)
	}
	return noHug
}
