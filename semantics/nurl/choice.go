package nurl

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/semantics/nurl/internal/typed"
)

func (b *body) cond(e *nurl.Cond, u use) typed.Expr {
	cond := &typed.Cond{Branches: make([]typed.Branch, len(e.Branches))}
	written := make([]ast.Node, 0, len(e.Branches)+1)
	for i, branch := range e.Branches {
		test := b.condition(branch.Cond, b.operand(branch.Cond, operator(branch, "?"), 0, 3))
		cond.Branches[i], written = typed.Branch{Cond: test, Then: b.stmt(branch.Then, u)}, append(written, branch.Then)
	}
	cond.Else = b.stmt(e.Else, u)
	cond.Of = b.join(cond, append(written, e.Else), u)
	return cond
}

// join returns the type of a Cond or a Match, whose branches it makes agree (NU22).
func (b *body) join(choice typed.Expr, written []ast.Node, u use) *typed.Type {
	var branches []*typed.Expr
	typed.Results(choice, func(branch *typed.Expr) { branches = append(branches, branch) })

	// A literal or a bare variant leads only if all are like it.
	leader, firmest := -1, -1
	for i, branch := range branches {
		if (*branch).Type() == typed.Never {
			continue
		}
		if own := firmness(*branch); own > firmest {
			leader, firmest = i, own
		}
	}
	switch {
	case leader < 0:
		return typed.Never
	case u == dropped:
		return typed.Void
	case u == returned:
		return b.fn.Result
	}
	t := (*branches[leader]).Type()
	for i, branch := range branches {
		switch own := (*branch).Type(); {
		case own == typed.Invalid:
			return own
		case own != t && own != typed.Never && !adaptBranch(branch, neighbour{t, firmest == likeLiteral}):
			b.Errorf(written[i], "the branches do not agree in type: this one is %s, and another is %s", quote(own), quote(t)).
				Notef(b.At(written[leader]), "this one is %s", quote(t))
			return typed.Invalid
		}
	}
	return t
}

// How firmly a value holds on to its type beside another.
const (
	likeVariant = iota
	likeLiteral
	likeValue
	likeError
)

func firmness(x typed.Expr) int {
	if isInvalid(x) {
		return likeError
	}
	most := likeVariant
	if typed.Results(x, func(part *typed.Expr) { most = max(most, firmness(*part)) }) != nil && x.Type() != typed.Void {
		return most
	}
	switch {
	case x.Type() == typed.Never, isBare(x):
		return likeVariant
	case isLiteral(x):
		return likeLiteral
	}
	return likeValue
}

// adaptBranch gives the leader's type to a branch all of whose results are literals, and reports whether they take it.
func adaptBranch(branch *typed.Expr, leader neighbour) bool {
	t := leader.of
	if own := (*branch).Type(); own == t || own == typed.Never || own == typed.Void {
		return own != typed.Void || t == typed.Void
	}
	fits := true
	if of := typed.Results(*branch, func(part *typed.Expr) { fits = fits && adaptBranch(part, leader) }); of != nil {
		*of = t
		return fits
	}
	if isNull(*branch) && t.Kind == typed.KindPointer {
		*branch = &typed.Const{Of: t}
	} else {
		*branch = adapt(*branch, leader)
	}
	return (*branch).Type() == t
}

// warnOfStrayBlock spots the blocks that a condition with too few operators leaves over (NU9).
func (b *body) warnOfStrayBlock(s, next nurl.Stmt) {
	cond, isCond := s.(*nurl.Cond)
	if _, isBlock := next.(*nurl.Block); !isCond || !isBlock || b.Silent {
		return
	}
	last := cond.Branches[len(cond.Branches)-1]
	if _, isBlock := last.Then.(*nurl.Block); !isBlock {
		b.Warnf(b.At(operator(last, "?")), "this `?` already has both its branches, so the block after it always runs").
			Notef(b.At(last.Then), "this is taken as its first branch").
			Helpf("`&` and `|` take two operands each: write `& & a b c` to join three conditions")
	}
}

// warnOfSwallowedStatement spots a `?` written with one block, whose other branch is then what was meant to follow it.
func (b *body) warnOfSwallowedStatement(s nurl.Stmt) {
	cond, isCond := s.(*nurl.Cond)
	if !isCond || b.Silent {
		return
	}
	last := cond.Branches[len(cond.Branches)-1]
	_, thenIsBlock := last.Then.(*nurl.Block)
	if _, elseIsBlock := cond.Else.(*nurl.Block); !thenIsBlock || elseIsBlock {
		return
	}
	line, column := b.File.Position(cond.Start)
	if elseLine, elseColumn := b.File.Position(cond.Else.Bounds().Start); elseLine > line && elseColumn == column {
		b.Warnf(b.At(cond.Else), "this is the second branch of the `?` before it, so it runs only if the condition is false").
			Notef(b.At(operator(last, "?")), "the `?` is here").
			Helpf("write `{}` before it to make it a statement, or put it in braces if it is a branch")
	}
}
