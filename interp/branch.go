package interp

import (
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// arm compiles an arm of a branch. One that does nothing is nil.
func (c *compiler) arm(e core.Expr) code {
	if e == nil || e == core.Expr(core.Nothing) {
		return nil
	}
	return c.expr(e)
}

// branch compiles a choice between two arms, either of which may be nil. A
// condition becomes control flow, and no Bool is made.
func (c *compiler) branch(cond core.Expr, then, otherwise code) code {
	c.depth++
	defer func() { c.depth-- }()
	switch e := cond.(type) {
	case *core.Const:
		if e.Int == 0 {
			then = otherwise
		}
		if then == nil {
			return nop
		}
		return then
	case *core.Unary:
		return c.branch(e.X, otherwise, then)
	case *core.If:
		// Long chains are left to the general case, as each link here deepens the arms' Go stack.
		const longestChain = 32
		if c.depth < longestChain {
			return c.branch(e.Cond, c.link(e.Then, then, otherwise), c.link(e.Else, then, otherwise))
		}
	case *core.Is:
		x, o := c.arg(e.X)
		id := c.m.types.Of(e.Target).ID
		if id == value.NilID {
			return func(f frame) result { return take(f, get(f, x, o).P == nil, then, otherwise) }
		}
		return func(f frame) result { return take(f, get(f, x, o).TypeID() == id, then, otherwise) }
	case *core.Binary:
		if e.Op.IsComparison() {
			return c.compare(e, then, otherwise)
		}
	}
	return comparison{c.operand(cond), operand{shape: constantShape}, otherwise, then}.specialise(equal)
}

// link compiles an arm of a condition that is itself a choice, as && and || are.
func (c *compiler) link(cond core.Expr, then, otherwise code) code {
	if constant, ok := cond.(*core.Const); !ok {
		return c.branch(cond, then, otherwise)
	} else if constant.Int == 0 {
		return otherwise
	}
	return then
}

func take(f frame, holds bool, then, otherwise code) result {
	// Two call sites, so that each has its own prediction.
	if holds && then != nil {
		return then(f)
	}
	if !holds && otherwise != nil {
		return otherwise(f)
	}
	return result{}
}

// The specialised comparisons. The rest come from swapping the arms. See shapes.go.
const (
	equal = iota
	less
	greater
	below // unsigned
	above
	integerEqual
	integerLess
	integerGreater
	floatEqual
	floatLess
	floatGreater
	floatLessOrEqual
	floatGreaterOrEqual
)

type relation interface {
	[equal]byte | [less]byte | [greater]byte | [below]byte | [above]byte |
		[integerEqual]byte | [integerLess]byte | [integerGreater]byte |
		[floatEqual]byte | [floatLess]byte | [floatGreater]byte | [floatLessOrEqual]byte | [floatGreaterOrEqual]byte
}

// comparison is a branch on two operands, ready to be specialised.
type comparison struct {
	x, y            operand
	then, otherwise code
}

func (c *compiler) compare(e *core.Binary, then, otherwise code) code {
	t, op := e.X.Type(), e.Op
	isFloat := t.Kind == core.KindFloat
	relation := equal
	switch {
	case isFloat && op == core.Le:
		return comparison{c.operand(e.X), c.operand(e.Y), then, otherwise}.specialise(floatLessOrEqual)
	case isFloat && op == core.Ge:
		return comparison{c.operand(e.X), c.operand(e.Y), then, otherwise}.specialise(floatGreaterOrEqual)
	case op == core.Lt || op == core.Ge:
		relation = less
	case op == core.Gt || op == core.Le:
		relation = greater
	}
	if op == core.Ne || op == core.Ge || op == core.Le {
		then, otherwise = otherwise, then
	}
	switch {
	case t.IsText():
		return c.compareTexts(e, relation, then, otherwise)
	case isFloat:
		relation += floatEqual
	case t == core.Integer:
		relation += integerEqual
	case relation != equal && !t.Signed:
		relation += below - less
	}
	return comparison{c.operand(e.X), c.operand(e.Y), then, otherwise}.specialise(relation)
}

func (c *compiler) compareTexts(e *core.Binary, relation int, then, otherwise code) code {
	x, xo := c.arg(e.X)
	if constant, ok := e.Y.(*core.Const); ok && relation == equal {
		text := constant.Text
		return func(f frame) result { return take(f, get(f, x, xo).String() == text, then, otherwise) }
	}
	y, yo := c.arg(e.Y)
	if relation == equal {
		return func(f frame) result {
			a := get(f, x, xo)
			return take(f, a.String() == get(f, y, yo).String(), then, otherwise)
		}
	}
	order := 1
	if relation == less {
		order = -1
	}
	return func(f frame) result {
		a := get(f, x, xo)
		return take(f, strings.Compare(a.String(), get(f, y, yo).String()) == order, then, otherwise)
	}
}

func (k comparison) specialise(relation int) code {
	return [...]func(comparison) code{
		testLeft[[equal]byte], testLeft[[less]byte], testLeft[[greater]byte], testLeft[[below]byte], testLeft[[above]byte],
		testLeft[[integerEqual]byte], testLeft[[integerLess]byte], testLeft[[integerGreater]byte],
		testLeft[[floatEqual]byte], testLeft[[floatLess]byte], testLeft[[floatGreater]byte],
		testLeft[[floatLessOrEqual]byte], testLeft[[floatGreaterOrEqual]byte],
	}[relation](k)
}

func testLeft[R relation](k comparison) code {
	return [...]func(comparison) code{
		testRight[R, isLocal], testRight[R, isConstant], testRight[R, isField], testRight[R, isOther],
	}[k.x.shape](k)
}

func testRight[R relation, X shape](k comparison) code {
	return [...]func(comparison) code{
		test[R, X, isLocal], test[R, X, isConstant], test[R, X, isField], test[R, X, isOther],
	}[k.y.shape](k)
}

//go:noinline
func test[R relation, X, Y shape](k comparison) code {
	xCode, xn, yCode, yn, then, otherwise := k.x.code, k.x.n, k.y.code, k.y.n, k.then, k.otherwise
	return func(f frame) result {
		a := fetch[X](f, xCode, xn)
		b := fetch[Y](f, yCode, yn)
		var r R
		if integerEqual <= len(r) && len(r) <= integerGreater && (a.P != nil || b.P != nil) {
			a, b = value.Int(int64(value.CompareIntegers(a, b))), value.Value{}
		}
		var holds bool
		switch len(r) {
		case equal, integerEqual:
			holds = a.N == b.N
		case less, integerLess:
			holds = a.Int() < b.Int()
		case greater, integerGreater:
			holds = a.Int() > b.Int()
		case below:
			holds = a.N < b.N
		case above:
			holds = a.N > b.N
		case floatEqual:
			holds = a.Float() == b.Float()
		case floatLess:
			holds = a.Float() < b.Float()
		case floatGreater:
			holds = a.Float() > b.Float()
		case floatLessOrEqual:
			holds = a.Float() <= b.Float()
		case floatGreaterOrEqual:
			holds = a.Float() >= b.Float()
		}
		if holds {
			if then != nil {
				return then(f)
			}
		} else if otherwise != nil {
			return otherwise(f)
		}
		return result{}
	}
}
