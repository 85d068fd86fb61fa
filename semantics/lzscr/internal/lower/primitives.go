package lower

import (
	"slices"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/term"
)

const allowingEffects = "_allowing_effects"

// primitive returns the function of a library definition that is only a signature.
func primitive(b *binding) *function {
	name := b.Vars[0].Name
	f := &function{title: strings.TrimPrefix(name, "_"), primitive: name}
	for _, param := range b.Signature.Args[:len(b.Signature.Args)-1] {
		held := heldBuiltin(param.Name)
		if param.Form == term.Variants {
			held = core.Bool
		}
		f.params = append(f.params, parameter{held: held})
	}
	return f
}

// operatorOf returns the operation of an arithmetic or comparing primitive.
func operatorOf(name string) (op core.Op, ok bool) {
	names := []string{"add", "sub", "mul", "div", "lt", "le", "gt", "ge", "eq", "ne", "and", "or"}
	ops := []core.Op{core.Add, core.Sub, core.Mul, core.Div, core.Lt, core.Le, core.Gt, core.Ge, core.Eq, core.Ne, core.And, core.Or}
	if i := slices.Index(names, strings.TrimPrefix(name, "f")); i >= 0 {
		return ops[i], true
	}
	return 0, false
}

func (b *body) callPrimitive(f *function, args []core.Expr, d destination, at source.Loc) core.Expr {
	s := b.steps()
	// A wrong kind of operand fails only once all of them are evaluated.
	for i, p := range f.params {
		if !b.fits(args[i], p.held) && !each.Is(args[i+1:], isPath) {
			args = pathsFor(s, args)
		}
	}
	for i, p := range f.params {
		if p.held != core.Dyn {
			args[i] = b.convert(args[i], p.held, at)
		}
	}
	var result core.Expr
	if op, isOperator := operatorOf(f.primitive); isOperator {
		result = b.operation(s, op, args[0], args[1], at)
	} else if result = b.effect(s, f.primitive, args, at); result == nil {
		result = b.libraryCall(s, f.primitive, args, at)
	}
	return s.Then(b.deliver(result, d, at))
}

func (b *body) operation(s *build.Steps, op core.Op, x, y core.Expr, at source.Loc) core.Expr {
	divisor, isConstant := y.(*core.Const)
	switch {
	case op == core.Eq:
		return b.equal(s, x, y, at)
	case op == core.Ne:
		return build.Not(b.equal(s, x, y, at))
	case op.IsComparison():
		return b.compare(s, op, x, y, at)
	case op == core.Div && (x.Type() == core.F64 || y.Type() == core.F64) && (!isConstant || divisor.Float == 0):
		x, y = b.convert(pathFor(s, x), core.F64, at), b.convert(pathFor(s, y), core.F64, at)
		s.Add(core.When(core.Calc(core.Eq, again(y), core.FloatOf(core.F64, 0)), core.Fail(core.DivisionFault, core.DivisionByZero, at)))
	}
	return arithmetic(op, x, y, at)
}

// arithmetic folds `0 - 5`, which is how a negative number is written.
func arithmetic(op core.Op, x, y core.Expr, at source.Loc) core.Expr {
	left, _ := x.(*core.Const)
	right, _ := y.(*core.Const)
	if op == core.Sub && left != nil && right != nil && left.Of == core.I64 {
		return core.Int(left.Int - right.Int)
	}
	if x.Type() == core.Never {
		return x
	}
	return core.Apply(op, x, y, at)
}

// unwrapped takes any box off a value.
func unwrapped(e core.Expr) core.Expr {
	if box, ok := e.(*core.Box); ok && (box.X.Type().IsScalar() || box.X.Type() == core.String) {
		return box.X
	}
	return e
}

func (b *body) equal(s *build.Steps, x, y core.Expr, at source.Loc) core.Expr {
	x, y = unwrapped(x), unwrapped(y)
	t := x.Type()
	if t == core.Dyn {
		t = y.Type()
	}
	switch _, isConstant := y.(*core.Const); {
	case y == core.Expr(core.Nil):
		return is(pathFor(s, x), core.Void)
	case isConstant && y.Type().Kind == core.KindEnum:
		return is(pathFor(s, x), y.Type())
	case t == core.Dyn || t.Kind == core.KindEnum:
		return core.Equal.Call(at, core.Boxed(x), core.Boxed(y))
	case b.fits(x, t) && b.fits(y, t):
		return core.Calc(core.Eq, b.convert(x, t, at), b.convert(y, t, at))
	}
	x, y = pathFor(s, x), pathFor(s, y)
	other := y
	if x.Type() != t {
		other = x
	}
	return core.Both(is(other, t), core.Calc(core.Eq, assume(t, x), assume(t, y)))
}

func (b *body) compare(s *build.Steps, op core.Op, x, y core.Expr, at source.Loc) core.Expr {
	x, y = unwrapped(x), unwrapped(y)
	as := func(t *core.Type, x, y core.Expr) core.Expr {
		return core.Calc(op, b.convert(x, t, at), b.convert(y, t, at))
	}
	for _, t := range []*core.Type{core.I64, core.F64} {
		if x.Type() == t || y.Type() == t && (b.Sound || isPath(y)) {
			return as(t, x, y)
		}
	}
	x, y = pathFor(s, x), pathFor(s, y)
	floats := as(core.F64, assume(core.F64, x), again(y))
	if !b.Sound {
		floats = choose(core.Bool, is(x, core.F64), floats, b.wrongKind("an Int or a Float", x, at))
	}
	return choose(core.Bool, is(x, core.I64), as(core.I64, assume(core.I64, x), again(y)), floats)
}

func (b *body) libraryCall(s *build.Steps, name string, args []core.Expr, at source.Loc) core.Expr {
	switch name {
	case "not":
		return build.Not(args[0])
	case "to_str":
		return b.text(args[0], textForm, at)
	case "_len":
		return core.Prefix(core.Len, args[0])
	case "_concat":
		return core.Concat.Make(core.String, at, args...)
	case "_index":
		return &core.Index{X: args[0], I: args[1], Of: core.Rune, At: at}
	case "_slice":
		return b.slice(s, b.storeAll(s, args, core.String, core.I64, core.I64), at)
	case "_position":
		return core.Find.Call(at, args...)
	case "starts_with":
		return core.StartsWith.Call(at, args...)
	case "ends_with":
		return core.EndsWith.Call(at, args...)
	case "_split":
		return call(b.prepender(b.texts), at, core.Split.Make(b.texts, at, args[0], args[1], core.Int(-1)), core.Nil)
	case "join":
		return b.join(s, b.storeAll(s, args, core.String, core.Dyn), at)
	case "_char_text":
		return core.RuneText.Call(at, args[0])
	case "_is_alpha":
		return core.RuneIs.Call(at, args[0], core.Int(int64(core.Letters)))
	case "_is_space":
		return core.RuneIs.Call(at, args[0], core.Int(int64(core.Spaces)))
	case "_to_int":
		return core.As(core.I64, args[0])
	case "_is_scalar":
		return build.IsUnicodeScalar(b.storeAll(s, args, core.I64)[0])
	case "_of_int":
		n := b.storeAll(s, args, core.I64)[0]
		s.Add(core.When(build.Not(build.IsUnicodeScalar(n)), fail(at, b.text(n, textForm, at), core.Str(" is not a Unicode scalar value"))))
		return core.As(core.Rune, n)
	}
	panic("no primitive is called " + name)
}

// storeAll evaluates values into new locals of the given types.
func (b *body) storeAll(s *build.Steps, values []core.Expr, types ...*core.Type) []*core.Local {
	locals := make([]*core.Local, len(types))
	for i, t := range types {
		if locals[i] = b.NewLocal("", t); t == core.Dyn {
			values[i] = core.Boxed(values[i])
		}
		s.Add(core.Set(locals[i], values[i]))
	}
	return locals
}

func within(n, least, greatest core.Expr) core.Expr {
	return core.Both(core.Calc(core.Ge, n, least), core.Calc(core.Le, n, greatest))
}

func (b *body) slice(s *build.Steps, args []*core.Local, at source.Loc) core.Expr {
	text, start, count := args[0], args[1], args[2]
	length := s.Temp("length", core.Prefix(core.Len, text))
	fits := core.Both(within(start, core.Int(0), length), within(count, core.Int(0), core.Calc(core.Sub, length, start)))
	s.Add(core.When(build.Not(fits), fail(at, core.Str("slice out of range: a count of "), b.text(count, textForm, at),
		core.Str(" from position "), b.text(start, textForm, at), core.Str(" in a string of length "), b.text(length, textForm, at))))
	return core.TextSlice.Call(at, text, start, core.Calc(core.Add, start, count))
}

func (b *body) join(s *build.Steps, args []*core.Local, at source.Loc) core.Expr {
	separator, rest := args[0], args[1]
	if !b.Sound {
		s.Add(b.checkedList(rest, at))
	}
	pieces := s.Temp("pieces", &core.New{Of: b.texts})
	s.Add(&core.Loop{Cond: is(rest, b.cons), Of: core.Void, Body: core.Do(
		core.Append.Call(at, pieces, b.convert(part(rest, b.cons, headField), core.String, at)),
		core.Set(rest, part(rest, b.cons, tailField)))})
	return core.JoinTexts.Call(at, separator, pieces)
}
