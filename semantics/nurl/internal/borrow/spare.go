package borrow

import (
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/source"
)

// checkSpareOperands reads a block as it is written. In prefix notation an operand too many
// is no syntax error: it becomes a statement of its own.
func (w *walker) checkSpareOperands(file *source.File, block *nurl.Block) {
	for i, stmt := range block.Stmts {
		var before nurl.Stmt
		if i > 0 {
			before = block.Stmts[i-1]
		}
		if ret, ok := before.(*nurl.Return); ok {
			w.checkAfterReturn(file, ret, stmt)
			return
		}
		if kind := idleKind(stmt); kind != "" && i < len(block.Stmts)-1 && idleKind(before) == "" {
			d := warning(file.At(stmt), "the value of this %s is not used", kind).
				Helpf("it may be an operand too many: each operator takes a fixed number")
			if before != nil && onOneLine(file, before, stmt) {
				d.Notef(file.At(before), "the statement before it is complete without it")
			}
			w.warn(d)
		}
	}
}

func (w *walker) checkAfterReturn(file *source.File, ret *nurl.Return, next nurl.Stmt) {
	_, isValue := next.(nurl.Expr)
	_, returns := next.(*nurl.Return)
	if ret.Value != nil && isValue && !returns && onOneLine(file, ret, next) {
		w.warn(warning(file.At(next), "this value is never reached, as `^` takes only one").
			Notef(file.At(ret), "this returns").
			Helpf("exclusive or is `^^`, so `^ ^^ a b` returns it"))
	}
}

func onOneLine(file *source.File, first, second ast.Node) bool {
	return !strings.ContainsAny(file.Text[first.Bounds().End:second.Bounds().Start], "\r\n")
}

// idleKind names a statement that only gives a value, or returns "".
func idleKind(s nurl.Stmt) string {
	switch s := s.(type) {
	case *nurl.Int, *nurl.Float, *nurl.String, *nurl.Bool, *nurl.Aggregate, *nurl.Slice:
		return "literal"
	case *nurl.Name:
		if s.Name != "v" {
			return "name"
		}
	case *nurl.Binary:
		if !isShortCircuit(s) {
			return "operation"
		}
	case *nurl.Unary, *nurl.Sizeof:
		return "operation"
	case *nurl.Cast:
		return "cast"
	case *nurl.Member:
		return "field or element"
	}
	return ""
}

// isShortCircuit spots `& ready ( act )`, which is there for its effect.
func isShortCircuit(e *nurl.Binary) bool {
	switch e.Y.(type) {
	case *nurl.Call, *nurl.Block:
		return e.Operator.Text[0] == '&' || e.Operator.Text[0] == '|'
	}
	return false
}
