package core_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	. "pentaglot/internal/base/core"
)

// Random programs whose operands assign, jump and print must do the same before
// and after Flatten, as judged by an evaluator that knows aggregates.
func TestFlattenKeepsMeaning(t *testing.T) {
	for seed := range uint64(1500) {
		p := randomProgram(seed)
		if err := Verify(p); err != nil {
			t.Fatalf("seed %d, as generated: %v", seed, err)
		}
		before, want := Print(p), evaluate(p)
		Flatten(p)
		after := Print(p)
		if err := Verify(p); err != nil {
			t.Fatalf("seed %d: %v\n%s\n%s", seed, err, before, after)
		}
		if got := evaluate(p); !slices.Equal(got, want) {
			t.Fatalf("seed %d prints %v, not %v\n%s\n%s", seed, got, want, before, after)
		}
		for _, f := range p.Funcs {
			requireFlat(t, f)
		}
		if Flatten(p); Print(p) != after {
			t.Fatalf("seed %d: a second pass changes\n%s\ninto\n%s", seed, after, Print(p))
		}
	}
}

func requireFlat(t *testing.T, f *Func) {
	for _, l := range f.Locals {
		if l.Of.Kind == KindAggregate {
			t.Fatalf("%s is an aggregate", l)
		}
	}
	if f.Result.Kind == KindAggregate && f.Body.Type() != Never {
		t.Fatalf("%s can end without a return", f.Name)
	}
	Walk(f.Body, func(parent Expr) {
		Children(parent, func(child *Expr) {
			_, isNew := (*child).(*New)
			_, isCall := (*child).(*Call)
			_, isAddress := (*child).(*AddrOf)
			_, returns := parent.(*Return)
			_, unpacks := parent.(*Unpack)
			if isAddress || (*child).Type().Kind == KindAggregate && !(isNew && returns || isCall && unpacks) {
				t.Fatalf("%s is left in %s", Head(*child), Head(parent))
			}
		})
	})
}

var valueTypes = []*Type{I64, point, box, empty}

type generator struct {
	*rand.Rand
	program   *Program
	fn        *Func
	variables []Expr
	exit      *Label
	buffer    *Data
}

func pick[T any](g *generator, items []T) T { return items[g.IntN(len(items))] }

func randomProgram(seed uint64) *Program {
	p := &Program{}
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), program: p, buffer: p.NewData("buffer", "", here)}
	globals := []Expr{p.NewGlobal("n", I64), p.NewGlobal("b", box)}
	for range 3 {
		g.function(pick(g, valueTypes), globals)
	}
	g.function(Void, globals)
	p.Main = g.fn
	return p
}

func (g *generator) function(result *Type, globals []Expr) {
	g.fn, g.variables, g.exit = g.program.NewFunc("f", result, here), slices.Clone(globals), nil
	var body []Expr
	for _, t := range append(valueTypes, point) {
		if result != Void && g.IntN(2) == 0 {
			g.variables = append(g.variables, g.fn.NewParam("p", t))
			continue
		}
		l := g.fn.NewLocal("l", t)
		g.variables, body = append(g.variables, l), append(body, Set(l, g.literal(t, 0)))
	}
	for range 3 {
		g.exit = &Label{Name: "exit"}
		body = append(body, &Block{Label: g.exit, Body: []Expr{g.statement(3)}, Of: Void})
	}
	g.exit = nil
	for _, target := range g.targets(I64) {
		body = append(body, PrintInt.Call(here, target))
	}
	if result != Void {
		body = append(body, g.value(result, 2))
	}
	g.fn.Body = Seq(body...)
}

func (g *generator) targets(t *Type) (found []Expr) {
	var search func(func() Expr)
	search = func(path func() Expr) {
		if path().Type() == t {
			found = append(found, path())
		}
		for i := range path().Type().Fields {
			search(func() Expr { return FieldOf(path(), i) })
		}
	}
	for _, variable := range g.variables {
		search(func() Expr { return variable })
	}
	return found
}

func (g *generator) address(t *Type, depth int) Expr {
	if g.IntN(6) == 0 {
		return &AddrOf{Target: pick(g, g.targets(t))}
	}
	return &Advance{Addr: &DataAddr{Data: g.buffer}, I: Calc(And, g.value(I64, depth), Int(3)), Scale: 8}
}

func (g *generator) statement(depth int) Expr {
	t := pick(g, valueTypes)
	switch g.IntN(6) {
	case 0:
		return PrintInt.Call(here, g.value(I64, depth))
	case 1:
		return &Store{Addr: g.address(t, depth-1), Value: g.value(t, depth), At: here}
	case 2:
		return g.value(t, depth)
	}
	return Set(pick(g, g.targets(t)), g.value(t, depth))
}

func (g *generator) literal(t *Type, depth int) Expr {
	if t == I64 {
		return Int(g.Int64N(1000))
	}
	made := &New{Of: t}
	for _, field := range t.Fields {
		if depth == 0 {
			made.Args = append(made.Args, g.literal(field.Of, 0))
		} else {
			made.Args = append(made.Args, g.operand(field.Of, depth-1))
		}
	}
	return made
}

// operand is a value, or now and then a jump in its place.
func (g *generator) operand(t *Type, depth int) Expr {
	switch n := g.IntN(60); {
	case n < 2 && g.exit != nil:
		return &Break{Label: g.exit}
	case n == 2 && g.fn.Result != Void:
		return &Return{Value: g.value(g.fn.Result, depth-1)}
	}
	return g.value(t, depth)
}

func (g *generator) value(t *Type, depth int) Expr {
	if depth <= 0 {
		return pick(g, g.targets(t))
	}
	switch g.IntN(8) {
	case 0:
		return Seq(g.statement(depth-1), g.value(t, depth-1))
	case 1:
		return &If{Cond: Calc(Lt, g.value(I64, depth-1), Int(500)), Then: g.operand(t, depth-1), Else: g.value(t, depth-1), Of: t}
	case 2:
		return &Load{Addr: g.address(t, depth-1), Of: t, At: here}
	case 3:
		if field := slices.IndexFunc(box.Fields, func(f Field) bool { return f.Of == t }); field >= 0 {
			return FieldOf(g.value(box, depth-1), field)
		}
	case 4:
		for _, f := range g.program.Funcs {
			if f != g.fn && f.Result == t {
				call := &Call{Func: f, At: here}
				for _, param := range f.Params {
					call.Args = append(call.Args, g.operand(param.Of, depth-1))
				}
				return call
			}
		}
	case 5:
		return g.value(t, 0)
	}
	return g.literal(t, depth)
}

// evaluator keeps every variable in a memory of 8-byte words, and a value as its words.
type evaluator struct {
	memory  map[int64]int64
	statics map[any]int64
	locals  map[any]int64
	top     int64
	printed []int64
}

type jump struct {
	label *Label
	value []int64
}

func evaluate(p *Program) []int64 {
	v := &evaluator{memory: map[int64]int64{}, statics: map[any]int64{}}
	v.call(p.Main, nil)
	return v.printed
}

func (v *evaluator) home(homes map[any]int64, owner any) int64 {
	if homes[owner] == 0 {
		v.top += 1024
		homes[owner] = v.top
	}
	return homes[owner]
}

func (v *evaluator) address(target Expr) int64 {
	switch e := target.(type) {
	case *GetField:
		return v.address(e.X) + int64(e.X.Type().Fields[e.Field].Offset)
	case *Global:
		return v.home(v.statics, e)
	}
	return v.home(v.locals, target)
}

func (v *evaluator) read(addr int64, t *Type) (words []int64) {
	for offset := 0; offset < t.Size; offset += 8 {
		words = append(words, v.memory[addr+int64(offset)])
	}
	return words
}

func (v *evaluator) write(addr int64, words []int64) {
	for i, word := range words {
		v.memory[addr+int64(8*i)] = word
	}
}

func (v *evaluator) spread(targets []*Local, words []int64) {
	for _, target := range targets {
		v.write(v.address(target), words[:target.Of.Size/8])
		words = words[target.Of.Size/8:]
	}
}

func (v *evaluator) until(label *Label, body ...Expr) (words []int64) {
	defer func() {
		if thrown := recover(); thrown != nil {
			j, ok := thrown.(jump)
			if !ok || j.label != label {
				panic(thrown)
			}
			words = j.value
		}
	}()
	for _, e := range body {
		words = v.eval(e)
	}
	return words
}

func (v *evaluator) call(f *Func, args []int64) []int64 {
	defer func(caller map[any]int64) { v.locals = caller }(v.locals)
	v.locals = map[any]int64{}
	v.spread(f.Params, args)
	return v.until(nil, f.Body)
}

func (v *evaluator) operands(e Expr) (words []int64) {
	Children(e, func(child *Expr) { words = append(words, v.eval(*child)...) })
	return words
}

func (v *evaluator) eval(e Expr) []int64 {
	switch e := e.(type) {
	case *Block:
		if e.Label != nil {
			return v.until(e.Label, e.Body...)
		}
		var words []int64
		for _, statement := range e.Body {
			words = v.eval(statement)
		}
		return words
	case *If:
		if v.eval(e.Cond)[0] != 0 {
			return v.eval(e.Then)
		}
		return v.eval(e.Else)
	}
	words := v.operands(e)
	switch e := e.(type) {
	case *Const:
		return []int64{e.Int}
	case *Local, *Global:
		return v.read(v.address(e), e.Type())
	case *Assign:
		v.write(v.address(e.Target), words)
	case *Unpack:
		v.spread(e.Targets, words)
	case *GetField:
		return words[e.X.Type().Fields[e.Field].Offset/8:][:e.Of.Size/8]
	case *Binary:
		if e.Op == And {
			return []int64{words[0] & words[1]}
		}
		return []int64{Truth(words[0] < words[1]).Int}
	case *Load:
		return v.read(words[0]+int64(e.Offset), e.Of)
	case *Store:
		v.write(words[0]+int64(e.Offset), words[1:])
	case *Advance:
		return []int64{words[0] + words[1]*int64(e.Scale)}
	case *AddrOf:
		return []int64{v.address(e.Target)}
	case *FrameAddr:
		return []int64{v.home(v.locals, "frame") + int64(e.Offset)}
	case *DataAddr:
		return []int64{v.home(v.statics, e.Data)}
	case *Call:
		return v.call(e.Func, words)
	case *CallBuiltin:
		v.printed = append(v.printed, words...)
	case *Break:
		panic(jump{label: e.Label})
	case *Return:
		panic(jump{value: words})
	}
	return words
}
