package check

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
		cond.Branches[i] = typed.Branch{Cond: test, Then: b.stmt(branch.Then, u)}
		written = append(written, branch.Then)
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
	leader, highest := -1, -1
	for i, branch := range branches {
		if (*branch).Type() == typed.Never {
			continue
		}
		if own := typeRank(*branch); own > highest {
			leader, highest = i, own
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
		case own != t && own != typed.Never && !adaptBranch(branch, neighbour{t, highest == likeLiteral}):
			b.Errorf(written[i], "the branches do not agree in type: this one is %s, and another is %s",
				quote(own), quote(t)).
				Notef(b.At(written[leader]), "this one is %s", quote(t))
			return typed.Invalid
		}
	}
	return t
}

// The ranks of values. Where two must agree, the lower adapts to the type of the higher.
const (
	likeVariant = iota
	likeLiteral
	likeValue
	likeError
)

func typeRank(x typed.Expr) int {
	if isInvalid(x) {
		return likeError
	}
	most := likeVariant
	if typed.Results(x, func(part *typed.Expr) { most = max(most, typeRank(*part)) }) != nil && x.Type() != typed.Void {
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
