package arm64

import (
	"math"
	"math/rand/v2"

	"pentaglot/codegen/internal/ssa"
)

var valueTypes = []ssa.Type{ssa.I64, ssa.I64, ssa.I64, ssa.I32, ssa.I32, ssa.Bool, ssa.F64, ssa.F32}

// A generator writes one random function, using every operation. Its first result
// is a hash of all that it computed.
type generator struct {
	*ssa.Builder
	*rand.Rand
	callees []*ssa.Func
	vars    map[ssa.Type][]ssa.Var
	hash    ssa.Var
	memory  *ssa.Value
}

const memorySize = 64

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func randomTypes(r *rand.Rand, n int) (types []ssa.Type) {
	for range n {
		types = append(types, pick(r, valueTypes...))
	}
	return types
}

func generateFunc(m *ssa.Module, r *rand.Rand, callees []*ssa.Func) *ssa.Func {
	sig := &ssa.Signature{Params: randomTypes(r, pick(r, 1, 3, 6, 40)), Results: []ssa.Type{ssa.I64}}
	sig.Results = append(sig.Results, randomTypes(r, pick(r, 0, 0, 0, 2, 30))...)
	g := &generator{Builder: ssa.NewBuilder(m.NewFunc("f", sig)), Rand: r, callees: callees, vars: map[ssa.Type][]ssa.Var{}}
	g.hash = g.NewVar(ssa.I64)
	for _, t := range valueTypes {
		g.declare(g.constant(t))
	}
	for _, param := range g.Params {
		g.declare(param)
	}
	g.makeMemory(m)
	for range 2 + r.IntN(10) {
		g.statement(0)
	}
	for _, t := range valueTypes {
		for _, x := range g.vars[t] {
			g.record(g.Get(x))
		}
	}
	g.leave()
	g.Finish()
	return g.Func
}

func (g *generator) makeMemory(m *ssa.Module) {
	if g.IntN(3) > 0 {
		data := m.NewData("memory", nil)
		data.Zeros, data.Writable = memorySize, true
		g.memory = g.Addr(data)
		return
	}
	size := pick(g.Rand, memorySize, 5000, 70000)
	g.memory = g.Advance(g.NewSlot(size), g.Const(ssa.I64, int64(size-memorySize)), 1)
	for offset := 0; offset < memorySize; offset += 8 {
		g.Store(ssa.I64, g.memory, offset, g.constant(ssa.I64), nil)
	}
}

func (g *generator) declare(v *ssa.Value) {
	x := g.NewVar(v.Type)
	g.vars[v.Type] = append(g.vars[v.Type], x)
	g.Set(x, v)
}

func (g *generator) record(v *ssa.Value) { g.Set(g.hash, mix(g.Builder, g.Get(g.hash), v)) }

func (g *generator) values(types []ssa.Type) (values []*ssa.Value) {
	for _, t := range types {
		values = append(values, g.value(t, 1))
	}
	return values
}

func (g *generator) leave() {
	if len(g.callees) > 0 && len(g.Sig.Results) == 1 && g.IntN(2) == 0 {
		if f := pick(g.Rand, g.callees...); len(f.Sig.Results) == 1 {
			g.TailCall(f.Sig, g.address(f), g.values(f.Sig.Params)...)
			return
		}
	}
	g.Return(append([]*ssa.Value{g.Get(g.hash)}, g.values(g.Sig.Results[1:])...)...)
}

// address makes half of all calls indirect.
func (g *generator) address(f *ssa.Func) *ssa.Value {
	return pick(g.Rand, g.Addr(f), g.Advance(g.Addr(f), g.Const(ssa.I64, 0), 1))
}

func (g *generator) statement(depth int) {
	switch kind := g.IntN(14); {
	case kind == 0 && len(g.callees) > 0:
		f := pick(g.Rand, g.callees...)
		for _, result := range g.Results(g.Call(f.Sig, g.address(f), g.values(f.Sig.Params)...)) {
			g.record(result)
		}
	case kind == 1:
		t := pick(g.Rand, ssa.I64, ssa.I32, ssa.U8, ssa.I16)
		address, offset := g.place(t)
		g.Store(t, address, offset, g.value(pick(g.Rand, t.Wide(), ssa.I64), 1), nil)
	case kind == 2:
		g.checkedArithmetic()
	case kind > 6 || depth > 2:
		t := pick(g.Rand, valueTypes...)
		v := g.value(t, 3)
		g.Set(pick(g.Rand, g.vars[t]...), v)
		g.record(v)
	case kind == 3:
		g.loop(depth)
	case kind == 4:
		g.cases(depth)
	default:
		then, otherwise := g.NewBlock(), g.NewBlock()
		then.Cold = g.IntN(3) == 0
		g.Branch(g.value(ssa.Bool, 2), then, otherwise)
		g.arms(depth, then, otherwise)
	}
}

func (g *generator) arms(depth int, blocks ...*ssa.Block) {
	join := g.NewBlock()
	for i, b := range blocks {
		g.Start(b)
		for range g.IntN(3) {
			g.statement(depth + 1)
		}
		if i > 0 && g.IntN(10) == 0 {
			g.leave()
		} else {
			g.Jump(join)
		}
	}
	g.Start(join)
}

func (g *generator) loop(depth int) {
	i, header, body, exit := g.NewVar(ssa.I64), g.NewBlock(), g.NewBlock(), g.NewBlock()
	g.Set(i, g.Const(ssa.I64, 3))
	g.Jump(header)
	g.Start(header)
	g.Branch(g.Binary(ssa.Lt, g.Const(ssa.I64, 0), g.Get(i)), body, exit)
	g.Start(body)
	for range 1 + g.IntN(4) {
		g.statement(depth + 1)
	}
	g.Set(i, g.Binary(ssa.Sub, g.Get(i), g.Const(ssa.I64, 1)))
	g.Jump(header)
	g.Start(exit)
}

func (g *generator) cases(depth int) {
	t := pick(g.Rand, ssa.I32, ssa.I64)
	base, stride := g.constant(t), pick[int64](g.Rand, 1, 1, 2, 5000)
	blocks := []*ssa.Block{g.NewBlock(), g.NewBlock(), g.NewBlock(), g.NewBlock()}
	var values []int64
	var targets []*ssa.Block
	for i := range int64(pick(g.Rand, 2, 6, 14)) {
		values, targets = append(values, base.Int+i*stride), append(targets, pick(g.Rand, blocks...))
	}
	steps := g.Binary(ssa.And, g.value(t, 1), g.Const(t, 15))
	g.Switch(g.Binary(ssa.Add, base, g.Binary(ssa.Mul, steps, g.Const(t, stride))), values, targets, blocks[0])
	g.arms(depth+1, blocks...)
}

func (g *generator) checkedArithmetic() {
	which, x, y := ssa.Op(g.IntN(3)), g.value(ssa.I64, 1), g.value(ssa.I64, 1)
	failed, fits, join := g.NewColdBlock(), g.NewBlock(), g.NewBlock()
	result := g.Binary(ssa.Add+which, x, y)
	g.Branch(g.Binary(ssa.AddOverflows+which, x, y), failed, fits)
	g.Start(failed)
	g.record(x)
	g.Jump(join)
	g.Start(fits)
	g.record(pick(g.Rand, result, g.Binary(ssa.Add+which, x, y)))
	g.Jump(join)
	g.Start(join)
}

func (g *generator) place(t ssa.Type) (address *ssa.Value, offset int) {
	if g.IntN(3) == 0 {
		return g.memory, g.IntN(memorySize - 8)
	}
	index := g.Binary(ssa.And, g.value(ssa.I64, 0), g.Const(ssa.I64, 3))
	if g.IntN(2) == 0 {
		index = g.Extend(g.Emit(ssa.Truncate, ssa.I32, index), pick(g.Rand, ssa.I32, ssa.U32), ssa.I64)
	}
	return g.Advance(g.memory, index, pick(g.Rand, t.Size(), t.Size(), 1, 12)), pick(g.Rand, 0, 0, 5, 8)
}

func (g *generator) constant(t ssa.Type) *ssa.Value {
	if t.IsFloat() {
		return g.Float(t, pick(g.Rand, 0, math.Copysign(0, -1), 1, -0.125, 31, 32, 0.1, 1e30, math.Inf(1), math.NaN(), g.NormFloat64()))
	}
	small, bit := g.Int64N(70)-5, int64(1)<<g.IntN(64)
	return g.Const(t, pick(g.Rand, 0, 0, 1, -1, small, small, bit, bit-1, bit+1, -bit, 4095, 4097, small<<12, ^(small<<32),
		0x00ff00ff00ff00ff, math.MinInt64, math.MaxInt64, int64(g.Uint64())))
}

func (g *generator) value(t ssa.Type, depth int) *ssa.Value {
	switch kind := g.IntN(10); {
	case kind < 2:
		return g.constant(t)
	case depth <= 0 || kind == 2:
		return g.Get(pick(g.Rand, g.vars[t]...))
	case kind == 3:
		return g.Select(g.value(ssa.Bool, depth-1), g.value(t, depth-1), g.value(t, depth-1))
	case t == ssa.Bool:
		return g.truth(depth - 1)
	case t.IsFloat():
		return g.float(t, depth-1)
	}
	return g.integer(t, depth-1)
}

func (g *generator) binary(t ssa.Type, depth int, ops ...ssa.Op) *ssa.Value {
	return g.Binary(pick(g.Rand, ops...), g.value(t, depth), g.value(t, depth))
}

func (g *generator) truth(depth int) *ssa.Value {
	switch t := pick(g.Rand, ssa.I32, ssa.I64); g.IntN(8) {
	case 0:
		return g.Unary(ssa.Not, g.value(ssa.Bool, depth+1))
	case 1:
		return g.binary(ssa.Bool, depth, ssa.And, ssa.Or, ssa.Xor, ssa.Eq, ssa.Ne)
	case 2:
		return g.binary(pick(g.Rand, ssa.F32, ssa.F64), depth, ssa.Eq, ssa.Ne, ssa.Lt, ssa.Le)
	case 3:
		return g.binary(ssa.I64, depth, ssa.AddOverflows, ssa.SubOverflows, ssa.MulOverflows)
	case 4:
		mask := pick(g.Rand, g.constant(t), g.Const(t, 1<<g.IntN(32)))
		return g.Binary(pick(g.Rand, ssa.Eq, ssa.Ne), g.Binary(ssa.And, g.value(t, 0), mask), pick(g.Rand, g.Const(t, 0), mask))
	default:
		return g.binary(t, depth, ssa.Eq, ssa.Ne, ssa.Lt, ssa.Le, ssa.ULt, ssa.ULe)
	}
}

func (g *generator) float(t ssa.Type, depth int) *ssa.Value {
	switch g.IntN(6) {
	case 0:
		return g.Unary(pick(g.Rand, ssa.Neg, ssa.Abs, ssa.Sqrt), g.value(t, depth))
	case 1:
		return g.Emit(pick(g.Rand, ssa.IntToFloat, ssa.UIntToFloat), t, g.value(pick(g.Rand, ssa.I32, ssa.I64), depth))
	case 2:
		return g.Emit(ssa.FloatToFloat, t, g.value(ssa.F32+ssa.F64-t, depth))
	}
	return g.binary(t, depth, ssa.Add, ssa.Sub, ssa.Mul, ssa.Div)
}

func (g *generator) integer(t ssa.Type, depth int) *ssa.Value {
	narrow := pick(g.Rand, ssa.I8, ssa.U8, ssa.I16, ssa.U16)
	switch kind := g.IntN(16); {
	case kind == 0:
		return g.Unary(pick(g.Rand, ssa.Neg, ssa.Not), g.value(t, depth))
	case kind == 1:
		divisor := g.Binary(ssa.Or, g.Binary(ssa.UShr, g.value(t, depth), g.Const(t, 1)), g.Const(t, 1))
		return g.Binary(pick(g.Rand, ssa.Div, ssa.Rem, ssa.UDiv, ssa.URem), g.value(t, depth), divisor)
	case kind == 2:
		return g.Emit(pick(g.Rand, ssa.FloatToInt, ssa.FloatToUInt), t, g.value(pick(g.Rand, ssa.F32, ssa.F64), depth))
	case kind == 3:
		return g.Extend(g.value(ssa.I32, depth), narrow, t)
	case kind == 4:
		return g.Extend(g.value(ssa.Bool, depth), ssa.Bool, t)
	case kind == 5:
		as := pick(g.Rand, narrow, ssa.I32, t)
		address, offset := g.place(as)
		load := g.Load(as, address, offset, nil)
		load.Type = t
		return load
	case kind < 8 && t == ssa.I32:
		return g.Emit(ssa.Truncate, t, g.value(ssa.I64, depth))
	case kind == 6:
		return g.Extend(g.value(ssa.I32, depth), pick(g.Rand, ssa.I32, ssa.U32), t)
	case kind == 7:
		return g.binary(t, depth, ssa.MulHigh, ssa.UMulHigh)
	case kind < 10:
		shifted := g.Binary(pick(g.Rand, ssa.Shl, ssa.Shr, ssa.UShr), g.value(t, depth), g.constant(t))
		if g.IntN(3) == 0 {
			return g.Binary(ssa.And, shifted, g.Const(t, 1<<g.IntN(40)-1))
		}
		return shifted
	}
	return g.binary(t, depth, ssa.Add, ssa.Add, ssa.Sub, ssa.Sub, ssa.Mul, ssa.And, ssa.And, ssa.Or, ssa.Xor, ssa.Shl, ssa.Shr, ssa.UShr)
}
