package format

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
)

func lzscrStyle() style {
	return style{
		indent:       2,
		tightAfter:   []string{"(", "[", "~", "!", "\\", "^"},
		tightBefore:  []string{")", "]", ",", ";"},
		blockComment: "{-",
		layout: func(p *plan, n ast.Node) {
			lzscrPlan{p}.expression(n)
			lzscrPlan{p}.patternOrType(n)
		},
	}
}

type lzscrPlan struct{ *plan }

func (p lzscrPlan) expression(n ast.Node) {
	switch n := n.(type) {
	case *lzscr.File:
		if group, isGroup := n.Inner.(*lzscr.Group); isGroup {
			topLevel(p.plan, group.Items)
		}
	case *lzscr.Paren:
		p.parenthesised(p.first(n), p.last(n), n.Inner)
	case *lzscr.Raise:
		p.parenthesised(p.first(n)+1, p.last(n), n.Inner)
	case *lzscr.List:
		p.elements(enclosing(p.plan, n, n.Elements))
	case *lzscr.Record:
		p.braces(enclosing(p.plan, n, n.Fields))
	case *lzscr.ModeMap:
		fields := enclosing(p.plan, n, n.Fields)
		if n.Default != nil {
			fields.items = append(fields.items, p.first(n.Default))
		}
		p.braces(fields)
	case *lzscr.Block:
		p.braces(enclosing(p.plan, n, []lzscr.Expr{n.X}))
	case *lzscr.Do:
		p.stack(ending(p.plan, n, n.Stmts), fittingIf(len(n.Stmts) < 2, p.last(n)), p.first(n))
	case *lzscr.Field:
		p.tighten(p.first(n.Value) - 1)
		p.body(n.Value, n)
	case *lzscr.Binding:
		p.body(n.Value, n)
	case *lzscr.Lambda:
		p.body(n.Body, n)
	case *lzscr.Stmt:
		if n.Pattern != nil {
			p.body(n.Value, n)
		}
	case *lzscr.Annotation:
		if n.X != nil {
			p.body(n.X, n)
		}
	case *lzscr.Apply:
		p.application(n)
	case *lzscr.Infix:
		if !isAlternation(n) {
			infix(p.plan, n, n.Operands, n.Operators)
		} else if !p.planned(p.first(n.Operators[0])) {
			p.bars(n, p.branches(n), p.first(n), 1, continuation)
		}
	}
}

func (p lzscrPlan) patternOrType(n ast.Node) {
	switch n := n.(type) {
	case *lzscr.RecordPattern:
		p.braces(enclosing(p.plan, n, n.Fields))
	case *lzscr.RecordType:
		p.braces(enclosing(p.plan, n, n.Fields))
	case *lzscr.FieldPattern, *lzscr.FieldType:
		p.tighten(p.first(n) + 1)
	case *lzscr.TypeDecl:
		variants := brackets{p.first(n.Variants[0]) - 1, p.last(n), starts(p.plan, n.Variants)}
		g := fitting(variants.close)
		p.stack(brackets{variants.open, variants.close, variants.items[:1]}, g, p.first(n))
		p.gaps[variants.items[0]].levels = 2
		for _, t := range variants.items[1:] {
			p.gaps[t-1].lineBreak = lineBreak{g, p.first(n), 2, bar}
		}
	}
}

func (p lzscrPlan) braces(b brackets) {
	if p.list(b); b.close == b.open+1 {
		p.tighten(b.close)
	}
}

func (p lzscrPlan) parenthesised(open, close int, inner lzscr.Expr) {
	switch inner := inner.(type) {
	case *lzscr.Group:
		p.stack(brackets{open, close, starts(p.plan, inner.Items)}, fittingIf(len(inner.Items) < 3, close), open)
	case *lzscr.Tuple:
		p.list(brackets{open, close, starts(p.plan, inner.Elements)})
	case *lzscr.Infix:
		if isAlternation(inner) {
			g := p.branches(inner)
			p.stack(brackets{open, close, []int{open + 1}}, g, open)
			p.align(inner, g, open)
		}
	}
}

// body lays out what follows the `=`, `->` or `:` of its owner.
func (p lzscrPlan) body(e lzscr.Expr, owner ast.Node) {
	if run, isInfix := e.(*lzscr.Infix); isInfix && isAlternation(run) {
		p.align(run, p.branches(run), p.first(owner))
		return
	}
	p.hang(e, p.hug(e), p.first(owner))
}

func isAlternation(run *lzscr.Infix) bool { return run.Operators[0].Text == "|" }

// branches returns the group of an alternation. Only two branches may share a line.
func (p lzscrPlan) branches(run *lzscr.Infix) *group {
	if len(run.Operands) > 2 {
		return always()
	}
	return p.whole(run)
}

// align puts the branches of an alternation one below another, with the bars to their left.
func (p lzscrPlan) align(run *lzscr.Infix, g *group, anchor int) {
	p.breakBefore(p.first(run), g, anchor, 2)
	p.bars(run, g, anchor, 2, bar)
}

func (p lzscrPlan) bars(run *lzscr.Infix, g *group, anchor, levels int, r role) {
	for _, operator := range run.Operators {
		p.gaps[p.first(operator)].lineBreak = lineBreak{g, anchor, levels, r}
	}
}

// application keeps the first argument beside the function, like the condition of
// an `~if`, and stacks the others. A symbol selects a field, so it stays where it is.
func (p lzscrPlan) application(n *lzscr.Apply) {
	args := slices.DeleteFunc(slices.Clone(n.Args), func(arg lzscr.Expr) bool {
		_, isSymbol := arg.(*lzscr.Symbol)
		return isSymbol
	})
	g := fitting(p.last(n))
	if hug := p.hug(n); hug != noHug {
		g.last = hug
	}
	for _, arg := range args[min(1, len(args)):] {
		p.breakBefore(p.first(arg), g, p.first(n), 1)
	}
}

func (p lzscrPlan) hug(e lzscr.Expr) int {
	switch e := e.(type) {
	case *lzscr.List, *lzscr.Record, *lzscr.ModeMap, *lzscr.Block:
		return p.first(e)
	case *lzscr.Do:
		return p.first(e) + 1
	case *lzscr.Lambda:
		return p.first(e.Body) - 1
	case *lzscr.Apply:
		return lastHug(e.Args, p.hug)
	case *lzscr.Paren:
		switch inner := e.Inner.(type) {
		case *lzscr.Group:
			return p.first(e)
		case *lzscr.Lambda:
			return p.hug(inner)
		case *lzscr.Infix:
			if isAlternation(inner) {
				return p.first(e)
			}
		}
	}
	return noHug
}
