package format

import (
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
)

// NURL has a space between nearly all tokens, the brackets of calls included.
func nurlStyle() style {
	return style{indent: 4, layout: func(p *plan, n ast.Node) {
		nurlPlan{p}.declaration(n)
		nurlPlan{p}.control(n)
		nurlPlan{p}.expression(n)
	}}
}

type nurlPlan struct{ *plan }

func (p nurlPlan) declaration(n ast.Node) {
	switch n := n.(type) {
	case *nurl.File:
		topLevel(p.plan, n.Decls)
		setApart(p.plan, n.Decls, isLargeNURL)
	case *nurl.Func:
		typeList(p, n.TypeParams)
		p.parameters(n.Params, n.Result, n)
		if n.Body != nil {
			p.block(n.Body, n)
		}
	case *nurl.Struct:
		typeList(p, n.TypeParams)
		p.braces(ending(p.plan, n, n.Fields), fittingIf(!isLargeNURL(n), p.last(n)), n)
	case *nurl.Enum:
		p.braces(ending(p.plan, n, n.Variants), fittingIf(!isLargeNURL(n), p.last(n)), n)
	case *nurl.Trait:
		typeList(p, n.TypeParams)
		p.methods(n.Methods, n)
	case *nurl.Impl:
		typeList(p, n.TypeParams)
		p.methods(n.Methods, n)
	case *nurl.TypeParam:
		for _, trait := range n.Traits {
			if colon := p.first(trait) - 1; p.text(colon) == ":" {
				p.tighten(colon)
			}
		}
	case *nurl.PointerType, *nurl.OptionType, *nurl.SliceType, *nurl.ResultType:
		if sigil := p.first(n); !strings.HasSuffix(p.text(sigil), "?") || !strings.HasPrefix(p.text(sigil+1), "?") {
			p.tighten(sigil + 1)
		}
	}
}

// isLargeNURL reports whether a declaration takes several lines, however short it is.
func isLargeNURL[D nurl.Decl](d D) bool {
	switch d := nurl.Decl(d).(type) {
	case *nurl.Func:
		return d.Body != nil && len(d.Body.Stmts) > 1
	case *nurl.Struct:
		return len(d.Fields) > 1
	case *nurl.Enum:
		return slices.ContainsFunc(d.Variants, func(v *nurl.Variant) bool { return len(v.Payloads) > 0 })
	case *nurl.Trait, *nurl.Impl:
		return true
	}
	return false
}

func (p nurlPlan) methods(methods []*nurl.Func, owner ast.Node) {
	p.braces(ending(p.plan, owner, methods), always(), owner)
	setApart(p.plan, methods, isLargeNURL)
}

func (p nurlPlan) parameters(params []*nurl.Param, result nurl.Type, owner ast.Node) {
	if len(params) > 0 {
		p.stack(brackets{close: p.first(result) - 1, items: starts(p.plan, params)}, fitting(p.last(result)), p.first(owner))
	}
}

func (p nurlPlan) control(n ast.Node) {
	switch n := n.(type) {
	case *nurl.Block:
		if !p.planned(p.last(n)) {
			p.block(n, n)
		}
	case *nurl.While:
		p.conditions[n.Cond] = true
		p.block(n.Body, n)
	case *nurl.Foreach:
		p.block(n.Body, n)
	case *nurl.Cond:
		p.cond(n)
	case *nurl.Match:
		p.braces(ending(p.plan, n, n.Arms), always(), n)
	case *nurl.Arm:
		p.hang(n.Body, p.hug(n.Body), p.first(n))
	case *nurl.Select:
		p.braces(ending(p.plan, n, n.Arms), always(), n)
	case *nurl.SelectArm:
		if n.Elem != nil {
			p.tighten(p.first(n.Elem))
			p.tighten(p.last(n.Elem) + 1)
		}
	}
}

func (p nurlPlan) expression(n ast.Node) {
	switch n := n.(type) {
	case *nurl.Call:
		typeList(p, n.TypeArgs)
		hug := lastHug(n.Args, func(arg *nurl.Arg) int { return p.hug(arg.Value) })
		p.arguments(enclosing(p.plan, n, n.Args), hug)
	case *nurl.Arg:
		if n.Label != nil {
			p.tighten(p.first(n) + 1)
		}
	case *nurl.Aggregate:
		p.braces(ending(p.plan, n, n.Values), fitting(p.last(n)), n)
	case *nurl.Slice:
		p.elements(enclosing(p.plan, n, n.Elements))
	case *nurl.Closure:
		p.block(n.Body, n)
	case *nurl.Binary:
		if p.conditions[n] {
			p.conditions[n.X] = true
		}
		p.breakBefore(p.first(n.Y), firstLineFitting(p.last(n)), p.first(n), p.continued(n))
	}
}

// cond opens all the blocks of a chain together. Without blocks, it stacks the values.
func (p nurlPlan) cond(n *nurl.Cond) {
	values := []nurl.Expr{n.Else}
	for _, branch := range n.Branches {
		values = append(values, branch.Then)
	}
	g := fittingIf(!slices.ContainsFunc(values, isLongBlock), p.last(n))
	if slices.ContainsFunc(values, isBlock) {
		for _, branch := range n.Branches {
			p.conditions[branch.Cond] = true
		}
		for _, value := range values {
			if b, ok := value.(*nurl.Block); ok {
				p.braces(enclosing(p.plan, b, b.Stmts), g, n)
			}
		}
		return
	}
	stacked := []int{p.first(n.Branches[0].Then)}
	if len(n.Branches) > 1 {
		stacked = starts(p.plan, n.Branches[1:])
	}
	for _, t := range append(stacked, p.first(n.Else)) {
		p.breakBefore(t, g, p.first(n), p.continued(n))
	}
}

func isBlock(e nurl.Expr) bool {
	_, ok := e.(*nurl.Block)
	return ok
}

func isLongBlock(e nurl.Expr) bool { return isBlock(e) && len(e.(*nurl.Block).Stmts) > 1 }

func (p nurlPlan) block(b *nurl.Block, owner ast.Node) {
	p.braces(enclosing(p.plan, b, b.Stmts), fittingIf(!isLongBlock(b), p.last(b)), owner)
}

func (p nurlPlan) braces(b brackets, g *group, owner ast.Node) {
	if p.stack(b, g, p.first(owner)); len(b.items) == 0 {
		p.tighten(b.close)
	}
}

func (p nurlPlan) hug(s nurl.Stmt) int {
	switch s := s.(type) {
	case *nurl.Block:
		return p.first(s)
	case *nurl.Closure:
		return p.first(s.Body)
	case *nurl.Match:
		return p.last(s.Subject) + 1
	case *nurl.Aggregate:
		return p.last(s.Type) + 1
	}
	return noHug
}

// typeList closes up the `[` and `]` around type parameters or type arguments.
func typeList[N ast.Node](p nurlPlan, types []N) {
	if len(types) > 0 {
		p.tighten(p.first(types[0]))
		p.tighten(p.last(types[len(types)-1]) + 1)
	}
}
