package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
)

// operation lowers one operation to a run of steps and a last expression. It is
// expanded in place, so that a fault has the position of the operation itself.
//
// No Taytsh expression can assign a variable, so within one Alias is always safe.
// Only a value that must outlast a statement needs Snapshot.
type operation struct {
	*body
	*build.Steps
	at source.Loc
}

func (b *body) operation(at source.Loc) *operation { return &operation{b, build.In(b.fn), at} }

func (s *operation) fail(kind core.FaultKind, message string) core.Expr {
	return core.Fail(kind, message, s.at)
}

// failIf raises a built-in error if cond holds.
func (s *operation) failIf(cond core.Expr, kind core.FaultKind, message string) {
	s.Add(core.When(cond, s.fail(kind, message)))
}

// throw throws one of the built-in error structs for which core has no fault.
func (s *operation) throw(errorType string, message core.Expr) core.Expr {
	return &core.Throw{Value: core.Boxed(&core.New{Of: s.errorType(errorType), Args: []core.Expr{message}}), At: s.at}
}

func float(x float64) core.Expr { return core.FloatOf(core.F64, x) }

func length(e core.Expr) core.Expr { return core.Prefix(core.Len, e) }

// least gives the lesser of two held ints.
func least(x, y core.Expr) core.Expr { return core.Choose(core.Calc(core.Lt, x, y), x, y) }

func isNaN(held core.Expr) core.Expr { return core.Calc(core.Ne, held, held) }

func isNegative(e core.Expr) core.Expr { return core.Calc(core.Lt, e, &core.Const{Of: e.Type()}) }

func intConstant(e core.Expr) (n int64, isConstant bool) {
	constant, isConstant := e.(*core.Const)
	if !isConstant {
		return 0, false
	}
	return constant.Int, true
}
