package format

import (
	"pentaglot/ast"
	"pentaglot/ast/toy"
)

func toyStyle() style { return likeC(2, layOutToy) }

func layOutToy(p *plan, n ast.Node) {
	switch n := n.(type) {
	case *toy.File:
		topLevel(p, n.Stmts)
	case *toy.Negate:
		p.tighten(p.first(n.X))
	case *toy.Infix:
		infix(p, n, n.Operands, n.Operators)
	}
}
