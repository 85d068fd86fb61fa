package ssa

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func newTestBuilder() *Builder {
	return NewBuilder(new(Module).NewFunc("f", &Signature{Params: []Type{I64}, Results: []Type{I64}}))
}

// sumBelow adds up the numbers below its parameter.
func sumBelow() *Func {
	b := newTestBuilder()
	i, sum, unused := b.NewVar(I64), b.NewVar(I64), b.NewVar(I64)
	header, body, exit := b.NewBlock(), b.NewBlock(), b.NewBlock()
	b.Jump(header)
	b.Start(header)
	b.Branch(b.Binary(Lt, b.Get(i), b.Params[0]), body, exit)
	b.Start(body)
	b.Set(sum, b.Binary(Add, b.Get(sum), b.Get(i)))
	b.Set(i, b.Binary(Add, b.Get(i), b.Const(I64, 1)))
	b.Set(unused, b.Get(i))
	b.Jump(header)
	b.Return(b.Get(unused)) // unreachable
	b.Start(exit)
	b.Return(b.Get(sum))
	b.Finish()
	b.Renumber()
	return b.Func
}

func TestBuilderMakesOnlyThePhisThatAreRead(t *testing.T) {
	const want = `func @p.f(v0 i64) i64 {
b0:
  jump b1
b1:
  v3 i64 = phi b0: 0, b2: v9
  v4 i64 = phi b0: 0, b2: v7
  v5 bool = lt v3, v0
  branch v5, b2, b3
b2:
  v7 i64 = add v4, v3
  v9 i64 = add v3, 1
  jump b1
b3:
  return v4
}
`
	if f := sumBelow(); f.String() != want || f.Verify() != nil {
		t.Errorf("got %v and\n%v", f.Verify(), f)
	}
}

func TestVerifyFindsEachKindOfFault(t *testing.T) {
	for want, damage := range map[string]func(f *Func, header, body, exit *Block){
		"where it is not defined": func(_ *Func, _, body, exit *Block) { exit.End.Args[0] = body.Values[0] },
		"wrong types":             func(f *Func, _, body, _ *Block) { body.Values[0].Args[1] = f.Float(F64, 1) },
		"out of place":            func(_ *Func, header, _, _ *Block) { header.Phis[0].Args = header.Phis[0].Args[:1] },
		"does not end properly":   func(_ *Func, header, _, _ *Block) { header.End.Op = Jump },
		"false predecessor":       func(_ *Func, _, body, exit *Block) { exit.Preds = append(exit.Preds, body) },
		"edge is missing":         func(_ *Func, _, _, exit *Block) { exit.Preds = nil },
	} {
		f := sumBelow()
		damage(f, f.Blocks[1], f.Blocks[2], f.Blocks[3])
		if err := f.Verify(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDominatorsMatchTheirDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		b := newTestBuilder()
		for range 2 + r.IntN(15) {
			b.NewBlock()
		}
		for _, block := range b.Blocks {
			b.Start(block)
			b.Branch(b.Bool(true), b.Blocks[1+r.IntN(len(b.Blocks)-1)], b.Blocks[1+r.IntN(len(b.Blocks)-1)])
		}
		b.Finish()
		dom := b.Dominators()
		for _, cut := range b.Blocks {
			without := b.reversePostorder(func(block *Block) []*Block {
				if block == cut {
					return nil
				}
				return block.Succs
			})
			for _, block := range b.Blocks {
				if want := block == cut || !slices.Contains(without, block); dom.Dominates(cut, block) != want {
					t.Fatalf("whether %v dominates %v should be %v in\n%v", cut, block, want, b.Func)
				}
			}
		}
	}
}

// Every arm has its own variable, which a careless builder would give a phi with an
// argument for every arm.
func TestLongChainOfArmsStaysLinear(t *testing.T) {
	const arms = 20_000
	b := newTestBuilder()
	result, join := b.NewVar(I64), b.NewBlock()
	for i := range int64(arms) {
		own, arm, next := b.NewVar(I64), b.NewBlock(), b.NewBlock()
		b.Set(own, b.Const(I64, i))
		b.Branch(b.Binary(Eq, b.Params[0], b.Get(own)), arm, next)
		b.Start(arm)
		b.Set(result, b.Get(own))
		b.Jump(join)
		b.Start(next)
	}
	b.Jump(join)
	b.Start(join)
	b.Return(b.Get(result))
	b.Finish()
	if err := b.Verify(); err != nil || len(join.Phis) != 1 {
		t.Errorf("got %v and %d phis", err, len(join.Phis))
	}
}
