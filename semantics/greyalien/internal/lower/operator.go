package lower

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
)

func (l *lowerer) infix(run *greyalien.Infix) number {
	if l.typeOf(run) != core.String {
		return l.fold(run, len(run.Operands))
	}
	// Sums come first, if any; from the first String on, all is concatenated.
	firstString := 0
	for l.typeOf(run.Operands[firstString]) != core.String {
		firstString++
	}
	var texts []core.Expr
	if firstString > 0 {
		texts = append(texts, l.show(run, l.fold(run, firstString).expr))
	}
	for _, operand := range run.Operands[firstString:] {
		texts = append(texts, l.text(operand))
	}
	return number{expr: build.Concat(l.at(run), texts...)}
}

// fold applies the operators between the first so many operands of a run.
func (l *lowerer) fold(run *greyalien.Infix, operands int) number {
	left, isIdiom := l.remainder(run)
	next := 2
	if !isIdiom {
		left, next = l.number(run.Operands[0]), 1
	}
	result := l.fn.Fold(left.expr, operands-next, func(sofar core.Expr, i int) core.Expr {
		left = l.operation(number{sofar, left.bits}, run.Operators[next+i-1], l.number(run.Operands[next+i]))
		return left.expr
	})
	return number{result, left.bits}
}

func (l *lowerer) operation(x number, operator ast.Operator, y number) number {
	op, _ := core.InfixOp(operator.Text)
	switch t := x.expr.Type(); {
	case operator.Text == "&&":
		return number{expr: core.Both(x.expr, y.expr)}
	case operator.Text == "||":
		return number{expr: core.Either(x.expr, y.expr)}
	case !op.IsComparison():
		return l.arithmetic(op, x, y, operator)
	case t.IsScalar() || t == core.Integer || t == core.String:
		return number{expr: compare(op, x, y)}
	case op == core.Ne:
		return number{expr: build.Not(l.equal(x.expr, y.expr, operator))}
	}
	return number{expr: l.equal(x.expr, y.expr, operator)}
}

// equal compares lists, records or enums with payloads. Comparing with `[]` or
// with a plain variant is how programs find the end of their data, so it is direct.
func (l *lowerer) equal(x, y core.Expr, at ast.Node) core.Expr {
	switch y := y.(type) {
	case *core.New:
		if y.Of.Kind == core.KindList && len(y.Args) == 0 {
			return build.IsEmpty(x)
		}
	case *core.Box:
		if plain, isConst := y.X.(*core.Const); isConst {
			return &core.Is{X: x, Target: plain.Of}
		}
	}
	return core.Equal.Call(l.at(at), core.Boxed(x), core.Boxed(y))
}
