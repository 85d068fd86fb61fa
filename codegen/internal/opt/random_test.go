package opt

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pentaglot/codegen/internal/ssa"
)

var seeds = flag.Uint64("seeds", 300, "how many random modules to optimise")

func TestPassesKeepBehaviour(t *testing.T) {
	for seed := range *seeds {
		m := randomModule(seed)
		want := evaluate(m)
		if err := Module(m, Options{Verify: true, ForLLVM: seed%4 == 0}); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got := evaluate(m); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// An object has a field of each of these classes, and 16 bytes with none.
var fieldClasses = []*ssa.Class{{Name: "frozen", Frozen: true}, {Name: "a"}, {Name: "a2"}, nil, nil}

var (
	reportSig   = &ssa.Signature{C: true, Params: []ssa.Type{ssa.I64}}
	allocateSig = &ssa.Signature{C: true, Params: []ssa.Type{ssa.I64}, Results: []ssa.Type{ssa.Ptr}, Facts: ssa.Allocates}
)

// generator writes functions from an object and two numbers to numbers. It leans to
// what the passes look for: counters, repeated tests, flags and few distinct values.
type generator struct {
	*ssa.Builder
	*rand.Rand
	module           *ssa.Module
	callees          []*ssa.Func
	numbers, objects []ssa.Var
	counters         []ssa.Var
	exits            []*ssa.Block
}

func pick[T any](g *generator, from ...T) T { return from[g.IntN(len(from))] }

func randomModule(seed uint64) *ssa.Module {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), module: &ssa.Module{}}
	for range 5 {
		sig := &ssa.Signature{Params: []ssa.Type{ssa.Ptr, ssa.I64, ssa.I64}, Results: slices.Repeat([]ssa.Type{ssa.I64}, pick(g, 1, 1, 2))}
		g.function(g.module.NewFunc("f", sig))
	}
	g.Builder = ssa.NewBuilder(g.module.NewFunc("main", &ssa.Signature{}))
	g.Export("main")
	g.numbers, g.objects = []ssa.Var{g.NewVar(ssa.I64)}, nil
	object := g.newObject()
	for _, f := range slices.Concat(g.callees, g.callees[3:], g.callees[3:]) {
		for _, result := range g.Results(g.Call(f.Sig, g.Addr(f), object, g.constant(), g.constant())) {
			g.report(result)
		}
	}
	g.Return()
	g.Finish()
	return g.module
}

func (g *generator) function(f *ssa.Func) {
	g.Builder, f.NoInline = ssa.NewBuilder(f), g.IntN(2) == 0
	declare := func(v *ssa.Value) ssa.Var {
		x := g.NewVar(v.Type)
		g.Set(x, v)
		return x
	}
	g.numbers, g.objects = []ssa.Var{declare(f.Params[1]), declare(f.Params[2]), declare(g.constant())}, nil
	g.objects = []ssa.Var{declare(f.Params[0]), declare(g.newObject())}
	if g.IntN(3) == 0 {
		g.recurse()
	}
	g.statements(pick(g, 1, 3, 6), 0)
	g.leave()
	g.Finish()
	g.callees = append(g.callees, f)
}

// recurse calls the function itself, with a number that falls from at most 2 to 0.
func (g *generator) recurse() {
	n := g.Params[1]
	less := g.Binary(ssa.Sub, n, g.Const(ssa.I64, 1))
	g.choose(g.Binary(ssa.ULt, less, g.Const(ssa.I64, 2)), func() {
		if g.IntN(2) == 0 {
			g.TailCall(g.Sig, g.Addr(g.Func), g.Params[0], less, g.number(1))
		} else {
			g.Set(g.numbers[1], g.Results(g.Call(g.Sig, g.Addr(g.Func), g.object(), less, g.number(1)))[0])
		}
	}, func() {})
}

func (g *generator) report(v *ssa.Value) {
	g.Call(reportSig, g.Addr(g.module.Extern("report", reportSig)), v).Class = fieldClasses[2]
}

func (g *generator) newObject() *ssa.Value {
	size := g.Const(ssa.I64, int64(8*len(fieldClasses)))
	object := g.Call(allocateSig, g.Addr(g.module.Extern("allocate", allocateSig)), size)
	for i, class := range fieldClasses {
		g.Store(ssa.I64, object, 8*i, g.number(0), class)
	}
	return object
}

func (g *generator) object() *ssa.Value { return g.Get(pick(g, g.objects...)) }

// field picks a place in an object, from field number first on.
func (g *generator) field(first int) (t ssa.Type, offset int, class *ssa.Class) {
	i := first + g.IntN(len(fieldClasses)-first)
	if fieldClasses[i] == nil && g.IntN(3) == 0 {
		return pick(g, ssa.I8, ssa.U16, ssa.I32, ssa.U32), 8*i + pick(g, 0, 0, 2), nil
	}
	return ssa.I64, 8 * i, fieldClasses[i]
}

func (g *generator) leave() {
	if len(g.callees) > 0 && g.IntN(4) == 0 {
		if f := pick(g, g.callees...); len(f.Sig.Results) == len(g.Sig.Results) {
			g.TailCall(f.Sig, g.Addr(f), g.object(), g.number(1), g.number(1))
			return
		}
	}
	g.Return([]*ssa.Value{g.number(2), g.number(0)}[:len(g.Sig.Results)]...)
}

func (g *generator) statements(count, depth int) {
	for range count {
		g.statement(depth)
	}
}

func (g *generator) statement(depth int) {
	arm := func() { g.statements(g.IntN(3), depth+1) }
	switch kind := g.IntN(16); {
	case kind < 3:
		g.report(g.number(2))
	case kind == 3:
		t, offset, class := g.field(1)
		g.Store(t, g.object(), offset, g.number(1), class)
	case kind == 4:
		g.Set(pick(g, g.objects...), pick(g, g.newObject, g.object)())
	case kind == 5 && len(g.callees) > 0 && depth < 2:
		f := pick(g, g.callees...)
		g.Set(pick(g, g.numbers...), pick(g, g.Results(g.Call(f.Sig, g.Addr(f), g.object(), g.number(1), g.number(1)))...))
	case kind == 6 && len(g.exits) > 0:
		g.choose(g.condition(), func() { g.Jump(pick(g, g.exits...)) }, func() {})
	case kind == 7 && depth > 0:
		g.choose(g.condition(), g.leave, func() {})
	case kind < 10 || depth > 2:
		g.Set(pick(g, g.numbers...), g.number(2))
	case kind < 12:
		g.loop(depth)
	case kind == 12:
		g.cases(arm)
	default:
		g.choose(g.condition(), arm, arm)
	}
}

func (g *generator) choose(cond *ssa.Value, arms ...func()) {
	blocks := []*ssa.Block{g.NewBlock(), g.NewBlock()}
	blocks[0].Cold = g.IntN(8) == 0
	g.Branch(cond, blocks[0], blocks[1])
	g.join(blocks, arms...)
}

func (g *generator) cases(arm func()) {
	blocks := []*ssa.Block{g.NewBlock(), g.NewBlock(), g.NewBlock()}
	g.Switch(g.number(1), []int64{0, 1, 2}, []*ssa.Block{blocks[1], pick(g, blocks...), pick(g, blocks...)}, blocks[0])
	g.join(blocks, arm, arm, arm)
}

func (g *generator) join(blocks []*ssa.Block, arms ...func()) {
	join := g.NewBlock()
	for i, arm := range arms {
		g.Start(blocks[i])
		arm()
		g.Jump(join)
	}
	g.Start(join)
}

// loop counts up or down to a limit, perhaps wrapping, and gives up after three turns.
func (g *generator) loop(depth int) {
	i, turns, limit, step := g.NewVar(ssa.I64), g.NewVar(ssa.I64), g.number(0), pick[int64](g, 1, 1, 2, -1, -3)
	header, check, body, next, exit := g.NewBlock(), g.NewBlock(), g.NewBlock(), g.NewBlock(), g.NewBlock()
	g.Set(i, g.number(1))
	g.Set(turns, g.Const(ssa.I64, 0))
	g.Jump(header)
	g.Start(header)
	sides := []*ssa.Value{g.Get(i), limit}
	if step < 0 {
		slices.Reverse(sides)
	}
	g.Branch(g.Binary(pick(g, ssa.Lt, ssa.Lt, ssa.Le, ssa.Ne, ssa.ULt), sides[0], sides[1]), check, exit)
	g.Start(check)
	g.Set(turns, g.Binary(ssa.Add, g.Get(turns), g.Const(ssa.I64, 1)))
	g.Branch(g.Binary(ssa.Le, g.Get(turns), g.Const(ssa.I64, 3)), body, exit)
	g.Start(body)
	counters, exits := g.counters, g.exits
	g.counters, g.exits = append(counters, i), append(exits, next, exit)
	g.statements(1+g.IntN(3), depth+1)
	g.counters, g.exits = counters, exits
	g.Jump(next)
	g.Start(next)
	g.Set(i, g.Binary(ssa.Add, g.Get(i), g.Const(ssa.I64, step)))
	g.Jump(header)
	g.Start(exit)
}

func (g *generator) constant() *ssa.Value {
	return g.Const(ssa.I64, pick(g, 0, 0, 1, 1, 2, 3, -1, -2, 4, 7, 255, math.MaxInt64, math.MaxInt64-1, math.MinInt64, math.MinInt64+1, g.Int64()))
}

func (g *generator) number(depth int) *ssa.Value {
	switch kind := g.IntN(14); {
	case kind < 3:
		return g.constant()
	case kind < 6 && len(g.counters) > 0:
		return g.Get(pick(g, g.counters...))
	case kind == 6 && len(g.objects) > 0:
		t, offset, class := g.field(0)
		load := g.Load(t, g.object(), offset, class)
		load.Type = ssa.I64
		return load
	case kind < 8 || depth == 0:
		return g.Get(pick(g, g.numbers...))
	case kind == 8:
		return g.Binary(pick(g, ssa.Div, ssa.Rem, ssa.UDiv, ssa.URem), g.number(depth-1), g.Const(ssa.I64, pick[int64](g, 1, 2, 3, 7, 8)))
	case kind == 9:
		return g.Extend(g.condition(), ssa.Bool, ssa.I64)
	case kind == 10:
		return g.Extend(g.Emit(ssa.Truncate, ssa.I32, g.number(depth-1)), pick(g, ssa.I8, ssa.U8, ssa.U16, ssa.I32, ssa.U32), ssa.I64)
	}
	op := pick(g, ssa.Add, ssa.Add, ssa.Add, ssa.Sub, ssa.Sub, ssa.Mul, ssa.And, ssa.Or, ssa.Xor, ssa.Shl, ssa.Shr, ssa.UShr)
	return g.Binary(op, g.number(depth-1), g.number(depth-1))
}

func (g *generator) condition() *ssa.Value {
	test := func() *ssa.Value {
		op := pick(g, ssa.Eq, ssa.Ne, ssa.Lt, ssa.Lt, ssa.Le, ssa.ULt, ssa.ULe, ssa.AddOverflows, ssa.SubOverflows, ssa.MulOverflows)
		return g.Binary(op, g.number(g.IntN(2)), g.number(0))
	}
	if g.IntN(4) > 0 {
		return test()
	}
	both := g.NewVar(ssa.Bool)
	g.choose(test(), func() { g.Set(both, g.Unary(ssa.Not, test())) }, func() { g.Set(both, g.Bool(g.IntN(2) == 0)) })
	return g.Get(both)
}

func TestDivisionByConstants(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for round := range int64(2000) {
		of, op := []ssa.Type{ssa.I32, ssa.I64}[r.IntN(2)], ssa.Div+ssa.Op(r.IntN(4))
		whole := wholeType(of)
		d := []int64{2 + round/4, max(2, whole.hi>>r.IntN(31)), max(2, r.Int64N(whole.hi)>>r.IntN(63))}[r.IntN(3)]
		f := new(ssa.Module).NewFunc("f", &ssa.Signature{Params: []ssa.Type{of}, Results: []ssa.Type{of}})
		b := ssa.NewBuilder(f)
		b.Return(b.Binary(op, f.Params[0], f.Const(of, d)))
		b.Finish()
		if !divideByConstants(nil, f) || slices.ContainsFunc(f.Entry().Values, isDivision) {
			t.Fatalf("still divides:\n%v", f)
		}
		top, unsignedTop := whole.hi/d*d, int64(unsigned(of, -1)/uint64(d)*uint64(d))
		for _, x := range []int64{0, 1, -1, d, d - 1, -d, whole.lo, whole.hi, top, top - 1, -top, 1 - top, unsignedTop, unsignedTop - 1, int64(r.Uint64())} {
			x = of.Wrap(x)
			if got, want := new(machine).call(f, []int64{x})[0], of.Wrap(foldInts(op, of, x, d)); got != want {
				t.Fatalf("%v %v of %d and %d is %d, want %d", of, op, x, d, got, want)
			}
		}
	}
}
