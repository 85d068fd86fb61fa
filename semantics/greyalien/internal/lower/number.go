package lower

import (
	"math/big"
	"math/bits"
	"strconv"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/semantics/greyalien/internal/typed"
)

// number is a lowered value. An Int is unbounded, but literals, loop counters
// and much of what is computed from them are known to be small. Such a value is
// narrow: an I64, which needs no test for overflow.
type number struct {
	expr core.Expr
	// bits is 0 unless the value is narrow, and then its magnitude is below 1<<bits.
	bits int
}

const widestNarrow = 63

func (n number) isNarrow() bool { return n.bits > 0 }

// wide returns the value in its type's usual representation.
func (n number) wide() core.Expr {
	if n.isNarrow() {
		return core.As(core.Integer, n.expr)
	}
	return n.expr
}

// saturated returns an Int as the nearest I64.
func (n number) saturated() core.Expr { return core.As(core.I64, n.expr) }

// sign returns that of a narrow constant, and otherwise 0.
func (n number) sign() int64 {
	if c, isConst := n.expr.(*core.Const); isConst && n.isNarrow() {
		return min(max(c.Int, -1), 1)
	}
	return 0
}

func narrowConst(n int64) number {
	return number{core.Int(n), max(bits.Len64(uint64(max(n, -n))), 1)}
}

func integerLiteral(e *greyalien.Int) number {
	if n, err := strconv.ParseInt(e.Digits, 10, 64); err == nil {
		return narrowConst(n)
	}
	return number{expr: core.BigInt(parseDigits(e.Digits))}
}

// parseDigits splits long literals, on which SetString takes quadratic time.
func parseDigits(digits string) *big.Int {
	const short = 2000
	if len(digits) <= short {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	high, low := parseDigits(digits[:len(digits)-half]), parseDigits(digits[len(digits)-half:])
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(half)), nil)
	return high.Add(high.Mul(high, scale), low)
}

func negate(x number) number {
	if c, isConst := x.expr.(*core.Const); isConst && x.isNarrow() {
		return narrowConst(-c.Int)
	}
	return number{core.Prefix(core.Neg, x.expr), x.bits}
}

// arithmetic applies one of Add to Rem, narrowly if the result is sure to fit.
func (l *lowerer) arithmetic(op core.Op, x, y number, at ast.Node) number {
	var width int
	switch op {
	case core.Add, core.Sub:
		width = max(x.bits, y.bits) + 1
	case core.Mul:
		width = x.bits + y.bits
	case core.Div:
		width = x.bits
	case core.Rem:
		width = min(x.bits, y.bits)
	}
	if x.isNarrow() && y.isNarrow() && width <= widestNarrow {
		return number{core.Apply(op, x.expr, y.expr, l.at(at)), width}
	}
	return number{expr: core.Apply(op, x.wide(), y.wide(), l.at(at))}
}

// compare applies a comparison to two scalars, Ints or Strings.
func compare(op core.Op, x, y number) core.Expr {
	if x.isNarrow() && y.isNarrow() {
		return core.Calc(op, x.expr, y.expr)
	}
	return core.Calc(op, x.wide(), y.wide())
}

// remainder recognises `a - a / b * b` and `a / b * b == a` at the start of a run,
// which is how programs spell the operator that the language lacks. It costs one division.
func (l *lowerer) remainder(run *greyalien.Infix) (result number, ok bool) {
	left, right := run.Operands[0], run.Operands[1]
	switch op, _ := core.InfixOp(run.Operators[0].Text); op {
	case core.Sub:
		return l.modulo(left, right)
	case core.Eq, core.Ne:
		result, ok = l.modulo(left, right)
		if !ok {
			result, ok = l.modulo(right, left)
		}
		if ok {
			return number{expr: compare(op, result, narrowConst(0))}, true
		}
	}
	return number{}, false
}

// modulo lowers `a - rounded` as the remainder of a and b, if rounded is written `a / b * b`.
func (l *lowerer) modulo(a, rounded greyalien.Expr) (result number, ok bool) {
	product, isInfix := typed.Unparen(rounded).(*greyalien.Infix)
	if !isInfix {
		return number{}, false
	}
	quotient, factor := splitProduct(product)
	if quotient == nil || !l.sameAtom(a, quotient.Operands[0]) || !l.sameAtom(factor, quotient.Operands[1]) {
		return number{}, false
	}
	return l.arithmetic(core.Rem, l.number(a), l.number(factor), quotient.Operators[0]), true
}

// splitProduct takes apart `a / b * c`, `(a / b) * c` or `c * (a / b)`. The
// quotient is the start of the run that it returns, or nil.
func splitProduct(product *greyalien.Infix) (quotient *greyalien.Infix, factor greyalien.Expr) {
	switch operators, operands := product.Operators, product.Operands; {
	case len(operators) == 2 && operators[0].Text == "/" && operators[1].Text == "*":
		return product, operands[2]
	case len(operators) == 1 && operators[0].Text == "*":
		for i, operand := range operands {
			q, isInfix := typed.Unparen(operand).(*greyalien.Infix)
			if isInfix && len(q.Operators) == 1 && q.Operators[0].Text == "/" {
				return q, operands[1-i]
			}
		}
	}
	return nil, nil
}

// sameAtom reports whether x and y are one literal, or one variable that is sure to be defined.
func (l *lowerer) sameAtom(x, y greyalien.Expr) bool {
	if a, isInt := x.(*greyalien.Int); isInt {
		b, isInt := y.(*greyalien.Int)
		return isInt && a.Digits == b.Digits
	}
	v := l.variable(x)
	return v != nil && v == l.variable(y) && !v.IsGuarded()
}
