package typed

import (
	"slices"

	"pentaglot/ast/greyalien"
)

// ValueIndex finds the statement that gives a block its value (GR17), or returns -1.
func ValueIndex(stmts []greyalien.Stmt) int {
	for i, s := range slices.Backward(stmts) {
		if _, isExpr := s.(*greyalien.ExprStmt); isExpr {
			return i
		}
	}
	return -1
}

// ShownExpr returns the expression that ends a REPL input, and so is printed, or nil.
func ShownExpr(stmts []greyalien.Stmt) greyalien.Expr {
	if i := ValueIndex(stmts); i >= 0 && i == len(stmts)-1 {
		return stmts[i].(*greyalien.ExprStmt).X
	}
	return nil
}
