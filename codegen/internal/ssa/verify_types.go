package ssa

import "slices"

func typesOf(values []*Value) []Type {
	types := make([]Type, len(values))
	for i, v := range values {
		types[i] = v.Type
	}
	return types
}

// takes reports whether values stand for exactly these types.
func takes(values []*Value, types ...Type) bool {
	return slices.EqualFunc(values, types, func(v *Value, t Type) bool { return v.Type == t.Wide() && t != Void })
}

func (f *Func) isWellTyped(v *Value) bool {
	if v.Type.IsNarrow() {
		return false
	}
	t, x := v.Type, Void
	if len(v.Args) > 0 {
		x = v.Args[0].Type
	}
	switch v.Op {
	case Phi:
		return t != Void && !slices.ContainsFunc(v.Args, func(arg *Value) bool { return arg.Type != t })
	case Select:
		return takes(v.Args, Bool, t, t)
	case Advance:
		return t == Ptr && takes(v.Args, Ptr, I64)
	case Load:
		return takes(v.Args, Ptr) && (t == v.As && t != Void || narrows(t, v.As))
	case Store:
		return len(v.Args) == 2 && x == Ptr && (v.Args[1].Type == v.As || narrows(v.Args[1].Type, v.As))
	case Call:
		return fitsCall(v) &&
			(len(v.Sig.Results) == 1 && t == v.Sig.Results[0].Wide() || len(v.Sig.Results) != 1 && t == Void)
	case Result:
		call := v.Args[0]
		return call.Op == Call && len(call.Sig.Results) > max(1, int(v.Int)) && t == call.Sig.Results[v.Int].Wide()
	case TailCall:
		return fitsCall(v) && !v.Sig.C && !f.Sig.C && slices.Equal(v.Sig.Results, f.Sig.Results)
	case Return:
		return takes(v.Args, f.Sig.Results...)
	case Branch:
		return takes(v.Args, Bool)
	case Switch:
		return takes(v.Args, x) && x.IsInt()
	case Jump, Unreachable:
		return len(v.Args) == 0
	}
	if v.Op >= Neg {
		return takes(v.Args, x) && fitsUnary(v, x, t)
	}
	return takes(v.Args, x, x) && fitsBinary(v.Op, x, t)
}

// narrows reports whether as is an int type with fewer bits than the int type t.
func narrows(t, as Type) bool { return t.IsInt() && (as.IsNarrow() || as == I32) }

func fitsCall(v *Value) bool {
	if f, direct := v.Callee().(*Func); direct && !v.Sig.Matches(f.Sig) {
		return false
	}
	return v.Args[0].Type == Ptr && takes(v.Args[1:], v.Sig.Params...)
}

func fitsBinary(op Op, x, t Type) bool {
	want := x
	if op.IsComparison() || op.IsOverflowTest() {
		want = Bool
	}
	if t != want {
		return false
	}
	switch op {
	case Eq, Ne:
		return true
	case Add, Sub, Mul, Div, Lt, Le:
		return x.IsInt() || x.IsFloat()
	case And, Or, Xor:
		return x.IsInt() || x == Bool
	case ULt, ULe:
		return x.IsInt() || x == Ptr
	case MulHigh, UMulHigh, AddOverflows, SubOverflows, MulOverflows:
		return x == I64
	}
	return x.IsInt()
}

func fitsUnary(v *Value, x, t Type) bool {
	switch v.Op {
	case Neg:
		return x == t && (t.IsInt() || t.IsFloat())
	case Not:
		return x == t && (t.IsInt() || t == Bool)
	case Abs, Sqrt:
		return x == t && t.IsFloat()
	case Extend:
		return t.IsInt() && (x == Bool && v.As == Bool || narrows(x, v.As) && v.As.Size() < t.Size())
	case Truncate:
		return x == I64 && t == I32
	case IntToFloat, UIntToFloat:
		return x.IsInt() && t.IsFloat()
	case FloatToInt, FloatToUInt:
		return x.IsFloat() && t.IsInt()
	case FloatToFloat:
		return x.IsFloat() && t.IsFloat() && x != t
	}
	return x != t && x.Size() == t.Size()
}
