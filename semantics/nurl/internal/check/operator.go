package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

func (b *body) unary(e *nurl.Unary) typed.Expr {
	x := asNumber(b.asTag(b.operand(e.X, e.Operator, 0, 1)))
	switch t := x.Type(); {
	case e.Operator.Text == "!":
		return &typed.Unary{Op: core.Not, X: b.condition(e.X, x)}
	case t == typed.Invalid:
		return invalid
	case isIntegral(t):
		return &typed.Unary{Op: core.Not, X: x}
	case t.Kind == typed.KindFloat:
		return &typed.Unary{Op: core.Neg, X: x}
	}
	return b.invalidf(e, "`~` takes an integer, a float or a `b`, not %s", quote(x.Type()))
}

// binary follows NU17.
func (b *body) binary(e *nurl.Binary) typed.Expr {
	return b.apply(e.Operator, b.operand(e.X, e.Operator, 0, 2), b.operand(e.Y, e.Operator, 1, 2))
}

func (b *body) apply(operator ast.Operator, x, y typed.Expr) typed.Expr {
	op := operationOf(operator.Text)
	if isInvalid(x) || isInvalid(y) {
		return invalid
	}
	x, y = b.asTag(x), b.asTag(y)
	if x.Type() == typed.Bool {
		if _, exits := diverges(y); exits {
			y = b.tryCoerce(y, typed.Bool, operator)
		}
	}
	result := operate(op, x, y, b.At(operator))
	isLogical := operator.Text == "&&" || operator.Text == "||"
	if result == nil || isLogical && result.Type() != typed.Bool {
		b.explainOperands(operator, op, x.Type(), y.Type())
		return invalid
	}
	return result
}

func operationOf(text string) core.Op {
	switch text {
	case "&&", "||", "^^":
		text = text[:1]
	}
	op, _ := core.InfixOp(text)
	return op
}

// operate returns nil if the operands do not suit the operation.
func operate(op core.Op, x, y typed.Expr, at source.Loc) typed.Expr {
	switch {
	case op.IsComparison():
		x, y = compared(op, x, y)
		if x == nil {
			return nil
		}
		return &typed.Binary{Op: op, X: x, Y: y, Of: typed.Bool, At: at}
	case op == core.Shl || op == core.Shr:
		if x, y = asNumber(x), asNumber(y); x.Type().Kind != typed.KindInt || y.Type().Kind != typed.KindInt {
			return nil
		}
		return &typed.Binary{Op: op, X: x, Y: convert(y, x.Type()), Of: x.Type(), At: at}
	case x.Type() == typed.Bool && y.Type() == typed.Bool:
		return logic(op, x, y)
	}
	x, y = matched(x, y)
	if x == nil || op > core.Rem && x.Type().Kind == typed.KindFloat {
		return nil
	}
	return &typed.Binary{Op: op, X: x, Y: y, Of: x.Type(), At: at}
}

func logic(op core.Op, x, y typed.Expr) typed.Expr {
	switch op {
	case core.And:
		return &typed.Cond{Branches: []typed.Branch{{Cond: x, Then: y}}, Else: truth(false), Of: typed.Bool}
	case core.Or:
		return &typed.Cond{Branches: []typed.Branch{{Cond: x, Then: truth(true)}}, Else: y, Of: typed.Bool}
	case core.Xor:
		return &typed.Binary{Op: op, X: x, Y: y, Of: typed.Bool}
	}
	return nil
}

// matched brings two numbers to one type, or returns nils.
func matched(x, y typed.Expr) (typed.Expr, typed.Expr) {
	if x.Type().Kind != typed.KindFloat && y.Type().Kind != typed.KindFloat {
		x, y = asNumber(x), asNumber(y)
	}
	x = adapt(x, beside(y))
	y = adapt(y, beside(x))
	s, t := x.Type(), y.Type()
	if !s.IsNumber() || s.Kind != t.Kind || s.Scalar.Bits != t.Scalar.Bits {
		return nil, nil
	}
	if s.Scalar.Signed {
		s = t // unsigned wins
	}
	return convert(x, s), convert(y, s)
}

// compared brings the operands of a comparison to one representation, or returns nils.
func compared(op core.Op, x, y typed.Expr) (typed.Expr, typed.Expr) {
	s, t := x.Type(), y.Type()
	isAddress := func(t *typed.Type) bool { return t.Kind == typed.KindPointer || t.Kind == typed.KindInt }
	isBit := func(x typed.Expr) bool {
		c, ok := x.(*typed.Const)
		return x.Type() == typed.Bool || ok && c.Literal && c.Of == typed.Int && (c.Int == 0 || c.Int == 1)
	}
	switch {
	case s.Kind == typed.KindEnum && s == t && (op == core.Eq || op == core.Ne):
		return convert(asNumber(x), typed.Int), convert(asNumber(y), typed.Int)
	case s.Kind == typed.KindPointer && isAddress(t):
		return x, convertUnlessPointer(y, s)
	case t.Kind == typed.KindPointer && isAddress(s):
		return convertUnlessPointer(x, t), y
	case (s == typed.Bool || t == typed.Bool) && isBit(x) && isBit(y):
		return convert(x, typed.Bool), convert(y, typed.Bool)
	case isTruth(x) && t.Kind == typed.KindInt && !isLiteral(y):
		return convert(x, t), y
	case isTruth(y) && s.Kind == typed.KindInt && !isLiteral(x):
		return x, convert(y, s)
	}
	return matched(x, y)
}

func convertUnlessPointer(x typed.Expr, to *typed.Type) typed.Expr {
	if x.Type().Kind == typed.KindPointer {
		return x
	}
	return convert(x, to)
}

func (b *body) explainOperands(operator ast.Operator, op core.Op, x, y *typed.Type) {
	takes := "two integers of one width, or two floats of one width"
	switch {
	case operator.Text == "&&" || operator.Text == "||":
		takes = "two of `b`"
	case op == core.Eq || op == core.Ne:
		takes = "two numbers of one kind and width, two of `b`, two pointers or two values of one enum"
	case op.IsComparison():
		takes = "two numbers of one kind and width, or two pointers"
	case op == core.Shl || op == core.Shr:
		takes = "two integers"
	case op > core.Rem:
		takes = "two integers of one width, or two of `b`"
	}
	d := b.Errorf(operator, "`%s` cannot take %s and %s: it takes %s", operator.Text, quote(x), quote(y), takes)
	switch {
	case x == typed.Str && y == typed.Str && op == core.Add:
		d.Helpf("join strings with `nurl_str_cat`")
	case x.Kind == typed.KindPointer && op <= core.Sub:
		d.Helpf("a pointer has no arithmetic: cast it to `i` and back")
	case x != y && x.Scalar != nil && y.Scalar != nil && op <= core.Rem || x != y && x.IsNumber() && y.IsNumber():
		d.Helpf("convert one with `#`")
	}
}
