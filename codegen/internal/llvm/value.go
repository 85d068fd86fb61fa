package llvm

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"pentaglot/codegen/internal/ssa"
)

var typeNames = [...]string{
	ssa.Void: "void", ssa.Bool: "i1", ssa.I32: "i32", ssa.I64: "i64", ssa.Ptr: "i8*", ssa.F32: "float", ssa.F64: "double",
	ssa.I8: "i8", ssa.U8: "i8", ssa.I16: "i16", ssa.U16: "i16", ssa.U32: "i32",
}

func typeName(t ssa.Type) string { return typeNames[t] }

// operand returns v as an argument, and typed returns it after its type.
func (w *function) operand(v *ssa.Value) string {
	switch {
	case v.Op == ssa.Addr:
		return w.address(v.Symbol)
	case v.Op != ssa.Const:
		return "%" + v.String()
	case v.Type == ssa.Ptr && v.Int == 0:
		return "null"
	case v.Type == ssa.Ptr:
		return fmt.Sprintf("inttoptr (i64 %d to i8*)", v.Int)
	case v.Type == ssa.F32 && math.IsNaN(v.Float()): // as a double it might lose its payload
		return fmt.Sprintf("bitcast (i32 %d to float)", v.Int)
	case v.Type.IsFloat():
		return fmt.Sprintf("0x%016X", math.Float64bits(v.Float()))
	}
	return v.String()
}

func (w *function) typed(v *ssa.Value) string { return typeName(v.Type) + " " + w.operand(v) }

// instructions has the operations that are one instruction: for ints, and for floats.
var instructions = [...]struct{ ints, floats string }{
	ssa.Add: {"add", "fadd"}, ssa.Sub: {"sub", "fsub"}, ssa.Mul: {"mul", "fmul"}, ssa.Div: {"sdiv", "fdiv"},
	ssa.Rem: {ints: "srem"}, ssa.UDiv: {ints: "udiv"}, ssa.URem: {ints: "urem"},
	ssa.Shl: {ints: "shl"}, ssa.Shr: {ints: "ashr"}, ssa.UShr: {ints: "lshr"},
	ssa.And: {ints: "and"}, ssa.Or: {ints: "or"}, ssa.Xor: {ints: "xor"},
	ssa.Eq: {"icmp eq", "fcmp oeq"}, ssa.Ne: {"icmp ne", "fcmp une"},
	ssa.Lt: {"icmp slt", "fcmp olt"}, ssa.Le: {"icmp sle", "fcmp ole"},
	ssa.ULt: {ints: "icmp ult"}, ssa.ULe: {ints: "icmp ule"},
}

func (w *function) value(v *ssa.Value) {
	switch {
	case v.Op == ssa.Phi:
		w.phi(v)
	case v.Op < ssa.Neg:
		w.binary(v, v.Args[0], v.Args[1])
	case v.Op < ssa.Extend:
		w.unary(v, v.Args[0])
	case v.Op <= ssa.Bitcast:
		w.convert(v, v.Args[0])
	case v.Op == ssa.Select:
		w.define(v, "select %s, %s, %s", w.typed(v.Args[0]), w.typed(v.Args[1]), w.typed(v.Args[2]))
	case v.Op == ssa.Advance:
		w.advance(v, v.Args[0], v.Args[1])
	case v.Op == ssa.Load:
		w.load(v, v.As, w.offset(w.operand(v.Args[0]), v.Int), v.Class)
	case v.Op == ssa.Store:
		w.store(v.Args[1], v.As, w.offset(w.operand(v.Args[0]), v.Int), v.Class)
	case v.Op == ssa.Call:
		w.call(v)
	case v.Op == ssa.Result:
		w.result(v, v.Args[0])
	default:
		w.end(v)
	}
}

func (w *function) binary(v, x, y *ssa.Value) {
	right := w.operand(y)
	switch op := v.Op; {
	case op.IsOverflowTest():
		w.withOverflow(v, testedBy(v), 1)
		return
	case w.tested[arithmetic{op, x, y}]:
		w.withOverflow(v, arithmetic{op, x, y}, 0)
		return
	case op == ssa.MulHigh || op == ssa.UMulHigh:
		w.mulHigh(v, x, y)
		return
	case op == ssa.Shl || op == ssa.Shr || op == ssa.UShr:
		mask := int64(8*x.Type.Size() - 1)
		if y.Op == ssa.Const {
			right = strconv.FormatInt(y.Int&mask, 10)
		} else {
			right = w.temp("and %s, %d", w.typed(y), mask)
		}
	}
	name := instructions[v.Op].ints
	if x.Type.IsFloat() {
		name = instructions[v.Op].floats
	}
	w.define(v, "%s %s, %s", name, w.typed(x), right)
}

// arithmetic is an Add, Sub or Mul of two values.
type arithmetic struct {
	op   ssa.Op
	x, y *ssa.Value
}

func testedBy(test *ssa.Value) arithmetic {
	return arithmetic{ssa.Add + test.Op - ssa.AddOverflows, test.Args[0], test.Args[1]}
}

func findTested(f *ssa.Func) map[arithmetic]bool {
	tested := map[arithmetic]bool{}
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			if v.Op.IsOverflowTest() {
				a := testedBy(v)
				tested[a] = true
				if a.op.IsCommutative() {
					tested[arithmetic{a.op, a.y, a.x}] = true
				}
			}
		}
	}
	return tested
}

// withOverflow takes the result (part 0) or the overflow (part 1) from one intrinsic.
// LLVM merges the two calls, though it would not merge one with plain arithmetic.
func (w *function) withOverflow(v *ssa.Value, a arithmetic, part int) {
	pair := w.temp("%s", w.intrinsic("{ i64, i1 }", "s"+a.op.String()+".with.overflow.i64", a.x, a.y))
	w.define(v, "extractvalue { i64, i1 } %s, %d", pair, part)
}

// intrinsic declares an intrinsic and returns a call of it.
func (w *function) intrinsic(result, name string, args ...*ssa.Value) string {
	var types, operands []string
	for _, arg := range args {
		types, operands = append(types, typeName(arg.Type)), append(operands, w.typed(arg))
	}
	w.intrinsics[fmt.Sprintf("%s @llvm.%s(%s)", result, name, strings.Join(types, ", "))] = true
	return fmt.Sprintf("call %s @llvm.%s(%s)", result, name, strings.Join(operands, ", "))
}

func (w *function) mulHigh(v, x, y *ssa.Value) {
	extend := "sext"
	if v.Op == ssa.UMulHigh {
		extend = "zext"
	}
	product := w.temp("mul i128 %s, %s", w.temp("%s %s to i128", extend, w.typed(x)),
		w.temp("%s %s to i128", extend, w.typed(y)))
	w.define(v, "trunc i128 %s to i64", w.temp("lshr i128 %s, 64", product))
}

func (w *function) unary(v, x *ssa.Value) {
	t := typeName(v.Type)
	switch {
	case v.Op == ssa.Abs:
		w.define(v, "%s", w.intrinsic(t, "fabs."+v.Type.String(), x))
	case v.Op == ssa.Sqrt:
		w.define(v, "%s", w.intrinsic(t, "sqrt."+v.Type.String(), x))
	case v.Op == ssa.Not:
		w.define(v, "xor %s, -1", w.typed(x))
	case v.Type.IsFloat():
		w.define(v, "fneg %s", w.typed(x))
	default:
		w.define(v, "sub %s 0, %s", t, w.operand(x))
	}
}

func (w *function) convert(v, x *ssa.Value) {
	to := typeName(v.Type)
	cast := func(name string) { w.define(v, "%s %s to %s", name, w.typed(x), to) }
	switch {
	case v.Op == ssa.Extend:
		w.extend(v, v.As, w.narrowed(x, v.As))
	case v.Op == ssa.Truncate:
		cast("trunc")
	case v.Op == ssa.IntToFloat:
		cast("sitofp")
	case v.Op == ssa.UIntToFloat:
		cast("uitofp")
	case v.Op == ssa.FloatToInt:
		w.define(v, "%s", w.intrinsic(to, fmt.Sprintf("fptosi.sat.%v.%v", v.Type, x.Type), x))
	case v.Op == ssa.FloatToUInt:
		w.define(v, "%s", w.intrinsic(to, fmt.Sprintf("fptoui.sat.%v.%v", v.Type, x.Type), x))
	case v.Op == ssa.FloatToFloat && v.Type == ssa.F64:
		cast("fpext")
	case v.Op == ssa.FloatToFloat:
		cast("fptrunc")
	case x.Type == ssa.Ptr && v.Type == ssa.F64:
		w.define(v, "bitcast i64 %s to double", w.temp("ptrtoint %s to i64", w.typed(x)))
	case x.Type == ssa.F64 && v.Type == ssa.Ptr:
		w.define(v, "inttoptr i64 %s to i8*", w.temp("bitcast %s to i64", w.typed(x)))
	case x.Type == ssa.Ptr:
		cast("ptrtoint")
	case v.Type == ssa.Ptr:
		cast("inttoptr")
	default:
		cast("bitcast")
	}
}

// extend defines v from an operand of a narrower type.
func (w *function) extend(v *ssa.Value, from ssa.Type, narrow string) {
	name := "sext"
	if from.IsUnsigned() {
		name = "zext"
	}
	w.define(v, "%s %s %s to %s", name, typeName(from), narrow, typeName(v.Type))
}

// narrowed returns an operand with the bits of v that a t has.
func (w *function) narrowed(v *ssa.Value, t ssa.Type) string {
	if typeName(t) == typeName(v.Type) {
		return w.operand(v)
	}
	return w.temp("trunc %s to %s", w.typed(v), typeName(t))
}

func (w *function) advance(v, base, index *ssa.Value) {
	// A step over elements of the size that is accessed is what LLVM optimises best.
	element := map[int64]string{2: "i16", 4: "i32", 8: "i64"}[v.Int]
	if element != "" {
		step := w.temp("getelementptr %s, %s, %s", element, w.pointerTo(element, w.operand(base)), w.typed(index))
		w.define(v, "bitcast %s* %s to i8*", element, step)
		return
	}
	bytes := w.operand(index)
	if v.Int != 1 {
		bytes = w.temp("mul %s, %d", w.typed(index), v.Int)
	}
	w.define(v, "getelementptr i8, %s, i64 %s", w.typed(base), bytes)
}

func (w *function) offset(address string, bytes int64) string {
	if bytes == 0 {
		return address
	}
	return w.temp("getelementptr i8, i8* %s, i64 %d", address, bytes)
}

// access returns the end of a load or store of a t.
func (w *function) access(t ssa.Type, address string, class *ssa.Class) string {
	align := 1
	if class != nil {
		align = t.Size()
	}
	pointee := typeName(t)
	if t == ssa.Bool {
		pointee = "i8"
	}
	return fmt.Sprintf("%s, align %d%s", w.pointerTo(pointee, address), align, w.aliasTag(class))
}

func (w *function) load(v *ssa.Value, t ssa.Type, address string, class *ssa.Class) {
	place := w.access(t, address, class)
	if class != nil && class.Max > 0 {
		place += fmt.Sprintf(", !range !{%s 0, %[1]s %d}", typeName(t), t.Wrap(class.Max+1))
	}
	switch {
	case t == ssa.Bool:
		w.define(v, "icmp ne i8 %s, 0", w.temp("load i8, %s", place))
	case typeName(t) == typeName(v.Type):
		w.define(v, "load %s, %s", typeName(t), place)
	default:
		w.extend(v, t, w.temp("load %s, %s", typeName(t), place))
	}
}

func (w *function) store(v *ssa.Value, t ssa.Type, address string, class *ssa.Class) {
	place := w.access(t, address, class)
	switch {
	case t == ssa.Bool:
		w.line("store i8 %s, %s", w.temp("zext %s to i8", w.typed(v)), place)
	case class != nil && class.Volatile:
		w.line("store volatile %s %s, %s", typeName(t), w.narrowed(v, t), place)
	default:
		w.line("store %s %s, %s", typeName(t), w.narrowed(v, t), place)
	}
}
