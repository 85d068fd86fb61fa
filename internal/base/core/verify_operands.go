package core

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// operation checks the operands of a node that evaluates them all.
func (v *verifier) operation(e Expr) {
	unreached := false
	Children(e, func(child *Expr) { unreached = unreached || (*child).Type() == Never })
	if unreached {
		return
	}
	switch e := e.(type) {
	case *Local:
		v.local(e)
	case *Global:
		v.require(v.globals[e], "the global is not in the program")
	case *Const:
		v.require(e.Of != String || utf8.ValidString(e.Text), "a string is not UTF-8")
		v.require(!e.Of.IsScalar() || e.Of.Wrap(e.Int) == e.Int, "the constant is out of range")
		v.require(e.Of.IsScalar() || e.Of.IsText() || e.Of == Void || e.Of == Dyn || e.Of == Integer, "no such constant")
	case *Assign:
		v.target(e.Target)
		v.is(e.Value, e.Target.Type())
	case *Unary:
		v.require(unaryFits(e.Op, e.X.Type()) && e.Of == Prefix(e.Op, e.X).Of, "bad operand %s", e.X.Type())
	case *Binary:
		v.is(e.Y, e.X.Type())
		v.require(binaryFits(e.Op, e.X.Type()) && e.Of == Calc(e.Op, e.X, e.Y).Of, "bad operands")
		divisor, ok := e.Y.(*Const)
		if e.Op.IsChecked() || (e.Op == Div || e.Op == Rem) && e.Of.Kind != KindFloat && (!ok || divisor.Int == 0) {
			v.placed(e)
		}
	case *Convert:
		v.require(converts(e.X.Type(), e.Of), "cannot convert %s", e.X.Type())
	case *Bitcast:
		from := e.X.Type()
		v.require(from.Bits == e.Of.Bits && from.Kind+e.Of.Kind == KindInt+KindFloat, "cannot reinterpret %s", from)
	default:
		v.call(e)
		v.data(e)
		v.memory(e)
	}
}

func (v *verifier) target(e Expr) {
	switch e := e.(type) {
	case *Local, *Global:
		v.operation(e)
	case *GetField:
		v.require(e.X.Type().Kind == KindAggregate, "the target is in a %s", e.X.Type())
		v.target(e.X)
	default:
		v.require(false, "%s is no target", Head(e))
	}
}

func isNumber(t *Type) bool { return t.Kind == KindInt || t.Kind == KindFloat || t == Integer }

func unaryFits(op Op, t *Type) bool {
	switch op {
	case Neg:
		return isNumber(t)
	case Not:
		return t == Bool || t.Kind == KindInt
	case Abs, Sqrt:
		return t.Kind == KindFloat
	}
	return op == Len && KindString <= t.Kind && t.Kind <= KindSet
}

func binaryFits(op Op, t *Type) bool {
	switch {
	case op <= Rem:
		return isNumber(t)
	case op.IsChecked():
		return t == I64
	case op <= Xor:
		return t == Bool || t.Kind == KindInt
	case op <= Shr:
		return t.Kind == KindInt
	}
	return op.IsComparison() && (t.IsScalar() || t.IsText() || t == Integer)
}

func converts(from, to *Type) bool {
	switch {
	case from == Integer || to == Integer:
		return from == I64 || to == I64
	case from.Kind == KindFloat || to.Kind == KindFloat:
		return isNumber(from) && isNumber(to)
	}
	return from.IsScalar() && to.IsScalar() && to != Bool
}

func typesOf(locals []*Local) []*Type {
	types := make([]*Type, len(locals))
	for i, l := range locals {
		types[i] = l.Of
	}
	return types
}

func (v *verifier) call(e Expr) {
	tail := func(isTail bool, result *Type) {
		v.placed(e)
		v.require(!isTail || result == v.fn.Result && v.tries == 0, "bad tail call")
	}
	switch e := e.(type) {
	case *Call:
		v.require(v.funcs[e.Func] && len(e.Func.Captures) == 0 && e.Func.Self == nil, "cannot be called by name")
		v.args(e.Args, typesOf(e.Func.Params))
		tail(e.Tail, e.Func.Result)
	case *Closure:
		v.require(v.funcs[e.Func], "the function is not in the program")
		v.require(slices.Equal(e.Of.Params, typesOf(e.Func.Params)) && e.Of.Result == e.Func.Result,
			"the function is no %s", e.Of)
		v.args(e.Captures, typesOf(e.Func.Captures))
	case *CallValue:
		t := e.Callee.Type()
		v.require(t.Kind == KindFunc && t.Result == e.Of, "%s is no function to %s", t, e.Of)
		v.args(e.Args, t.Params)
		tail(e.Tail, e.Of)
	case *CallBuiltin:
		v.placed(e)
		v.builtin(e)
	}
}

func (v *verifier) builtin(e *CallBuiltin) {
	params, first := e.Builtin.Params, Void
	if len(e.Args) > 0 {
		first = e.Args[0].Type()
	}
	variadic := len(params) > 0 && strings.HasSuffix(params[len(params)-1], "...")
	if !v.require(len(e.Args) == len(params) || variadic && len(e.Args) >= len(params)-1, "%d arguments", len(e.Args)) {
		return
	}
	for i, arg := range e.Args {
		pattern := strings.TrimSuffix(params[min(i, len(params)-1)], "...")
		v.require(fitsPattern(arg.Type(), pattern, first), "argument %d is %s, not %s", i, arg.Type(), pattern)
	}
	v.require(fitsPattern(e.Of, e.Builtin.Result, first), "the result is %s, not %s", e.Of, e.Builtin.Result)
}

func (v *verifier) data(e Expr) {
	field := func(x Expr, i int) *Type {
		if fields := x.Type().Fields; v.require(i < len(fields), "%s has no such field", x.Type()) {
			return fields[i].Of
		}
		return Never
	}
	switch e := e.(type) {
	case *New:
		v.typ(e.Of)
		v.args(e.Args, partsOf(e.Of, len(e.Args)))
	case *GetField:
		v.is(e, field(e.X, e.Field))
	case *SetField:
		v.require(e.X.Type().Kind == KindRecord && !e.X.Type().Immutable, "%s cannot be changed", e.X.Type())
		v.is(e.Value, field(e.X, e.Field))
	case *Index:
		v.placed(e)
		v.is(e.I, I64)
		v.require((e.X.Type().IsText() || e.X.Type().Kind == KindList) && e.Of == e.X.Type().element(), "bad operand")
	case *SetIndex:
		v.placed(e)
		v.is(e.I, I64)
		v.require(e.X.Type().Kind == KindList && e.Value.Type() == e.X.Type().Elem, "bad operands")
	case *Box:
		v.require(e.X.Type().IsBoxable(), "cannot box %s", e.X.Type())
	case *Unbox:
		v.is(e.X, Dyn)
		v.require(e.Of.IsBoxable(), "no dyn holds that")
	case *Is:
		v.is(e.X, Dyn)
		v.typ(e.Target)
		v.require(e.Target == Void || e.Target.IsBoxable(), "no dyn holds that")
	}
}

// partsOf returns the operand types of a New that has so many.
func partsOf(t *Type, count int) []*Type {
	switch t.Kind {
	case KindList:
		return slices.Repeat([]*Type{t.Elem}, count)
	case KindSet:
		return slices.Repeat([]*Type{t.Key}, count)
	case KindMap:
		return slices.Repeat([]*Type{t.Key, t.Elem}, count/2)
	}
	parts := make([]*Type, len(t.Fields))
	for i, field := range t.Fields {
		parts[i] = field.Of
	}
	return parts
}

func (v *verifier) memory(e Expr) {
	access := func(addr Expr, t *Type) {
		v.placed(e)
		v.is(addr, Ptr)
		v.require(t.IsScalar() || t.Kind == KindAggregate, "raw memory cannot hold %s", t)
	}
	switch e := e.(type) {
	case *Load:
		access(e.Addr, e.Of)
	case *Store:
		access(e.Addr, e.Value.Type())
	case *Advance:
		v.args([]Expr{e.Addr, e.I}, []*Type{Ptr, I64})
	case *AddrOf:
		v.target(e.Target)
	case *FrameAddr:
		v.require(e.Offset <= v.fn.FrameBytes, "outside the frame")
	case *FuncAddr:
		v.require(v.funcs[e.Func], "the function is not in the program")
	case *CallPtr:
		v.placed(e)
		v.is(e.Callee, Ptr)
	case *CallForeign:
		v.placed(e)
		fixed := e.Args
		if e.Foreign.Variadic {
			fixed = fixed[:min(len(fixed), len(e.Foreign.Params))]
		}
		v.args(fixed, e.Foreign.Params)
	case *Unpack:
		v.require(slices.Equal(typesOf(e.Targets), partsOf(e.Call.Type(), 0)), "the targets do not match")
	}
}
