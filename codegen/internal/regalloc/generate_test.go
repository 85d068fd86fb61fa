package regalloc

import (
	"math/rand/v2"
	"slices"
)

// smallBanks makes two classes with the given numbers of registers each.
func smallBanks(volatile, preserved int) []Bank {
	banks := make([]Bank, 2)
	for class := range banks {
		next := Reg(32 * class)
		take := func(n int) (regs []Reg) {
			for range n {
				regs, next = append(regs, next), next+1
			}
			return regs
		}
		banks[class] = Bank{Volatile: take(volatile), Preserved: take(preserved), Scratch: take(3)}
	}
	return banks
}

// A builder writes functions for tests, a block at a time.
type builder struct {
	Func
	banks   []Bank
	current int
}

func newBuilder(banks []Bank) *builder {
	return &builder{Func: Func{Blocks: []Block{{}}}, banks: banks}
}

func (b *builder) value(info ValueInfo) Value {
	b.Values = append(b.Values, info)
	return Value(len(b.Values) - 1)
}

func (b *builder) add(in Instr) { b.Blocks[b.current].Instrs = append(b.Blocks[b.current].Instrs, in) }

func (b *builder) use(values ...Value) {
	var in Instr
	for _, v := range values {
		in.Operands = append(in.Operands, Operand{Value: v})
	}
	b.add(in)
}

func (b *builder) compute(class Class, from ...Value) Value {
	b.use(from...)
	v, instrs := b.value(ValueInfo{Class: class}), b.Blocks[b.current].Instrs
	in := &instrs[len(instrs)-1]
	in.Operands = append(in.Operands, Operand{Value: v, Def: true})
	return v
}

// call passes as many of args as fit the volatile registers.
func (b *builder) call(args []Value, results ...Value) {
	in := Instr{Call: true}
	for i, values := range [][]Value{args, results} {
		var next [2]int
		for _, v := range values {
			class := b.Values[v].Class
			if regs := b.banks[class].Volatile; next[class] < len(regs) {
				in.Operands = append(in.Operands, Operand{Value: v, Def: i == 1, Fixed: true, Reg: regs[next[class]]})
				next[class]++
			}
		}
	}
	b.add(in)
}

// begin starts a block, with a new parameter like each of the given values.
func (b *builder) begin(like ...Value) (block int, params []Value) {
	for _, v := range like {
		params = append(params, b.value(ValueInfo{Class: b.Values[v].Class}))
	}
	b.Blocks = append(b.Blocks, Block{Params: params})
	b.current = len(b.Blocks) - 1
	return b.current, slices.Clone(params)
}

func (b *builder) edge(from, to int, args ...Value) {
	b.Blocks[from].Succs = append(b.Blocks[from].Succs, Edge{To: to, Args: slices.Clone(args)})
}

// A generator writes random structured functions over a set of variables.
type generator struct {
	*builder
	*rand.Rand
	vars      []Value
	constants [2]Value
}

func generate(seed uint64, banks []Bank, vars, statements int) *Func {
	g := &generator{builder: newBuilder(banks), Rand: rand.New(rand.NewPCG(seed, 1))}
	for class := range g.constants {
		g.constants[class] = g.value(ValueInfo{Class: Class(class), Constant: true})
	}
	for range vars {
		g.vars = append(g.vars, g.compute(Class(g.IntN(3)/2)))
	}
	for range statements {
		g.statement(0)
	}
	for _, v := range g.vars[:vars/2] {
		g.use(v)
	}
	g.use()
	for i := range min(g.IntN(4), len(g.Blocks)) {
		g.Blocks[i].Frameless = true
	}
	return &g.Func
}

func (g *generator) operands(most int) (values []Value) {
	for range g.IntN(most + 1) {
		if g.IntN(6) == 0 {
			values = append(values, g.constants[g.IntN(2)])
		} else {
			values = append(values, g.vars[g.IntN(len(g.vars))])
		}
	}
	return values
}

// assign changes one of the variables that the enclosing statements let change.
func (g *generator) assign(changing []int) {
	i := changing[g.IntN(len(changing))]
	class := g.Values[g.vars[i]].Class
	switch j := g.IntN(len(g.vars)); g.IntN(8) {
	case 0, 1:
		if g.Values[g.vars[j]].Class == class {
			g.vars[i] = g.vars[j]
		}
	case 2:
		g.vars[i] = g.constants[class]
	case 3:
		result := g.value(ValueInfo{Class: class})
		g.call(g.operands(5), result)
		g.vars[i] = result
	default:
		g.vars[i] = g.compute(class, g.operands(3)...)
	}
}

func (g *generator) statement(depth int, changing ...int) {
	if changing == nil {
		for range 1 + g.IntN(6) {
			changing = append(changing, g.IntN(len(g.vars)))
		}
		slices.Sort(changing)
		changing = slices.Compact(changing)
	}
	switch kind := g.IntN(10); {
	case depth > 3 || kind < 6:
		g.assign(changing)
	case kind < 8:
		g.branch(depth, changing)
	default:
		g.loop(depth, changing)
	}
}

func (g *generator) body(depth int, changing []int) {
	for range g.IntN(5) {
		g.statement(depth+1, changing...)
	}
	g.use(g.operands(2)...)
}

func (g *generator) get(changing []int) (values []Value) {
	for _, i := range changing {
		values = append(values, g.vars[i])
	}
	return values
}

func (g *generator) set(changing []int, values []Value) {
	for n, i := range changing {
		g.vars[i] = values[n]
	}
}

// branch has arms that rejoin or leave the function, and an edge straight to the join.
func (g *generator) branch(depth int, changing []int) {
	g.use(g.operands(2)...)
	top, before := g.current, g.get(changing)
	ends, args := []int{top}, [][]Value{before}
	for range 1 + g.IntN(2) {
		arm, _ := g.begin()
		g.Blocks[arm].Cold = g.IntN(3) == 0
		g.edge(top, arm)
		g.set(changing, before)
		g.body(depth, changing)
		if g.IntN(12) > 0 {
			ends, args = append(ends, g.current), append(args, g.get(changing))
		}
	}
	join, params := g.begin(before...)
	for i, end := range ends {
		g.edge(end, join, args[i]...)
	}
	g.set(changing, params)
}

// loop is sometimes irreducible: it has a second way in, to its middle.
func (g *generator) loop(depth int, changing []int) {
	g.use()
	top, before := g.current, g.get(changing)
	header, params := g.begin(before...)
	g.edge(top, header, before...)
	g.set(changing, params)
	g.body(depth, changing)
	first, halfway := g.current, g.get(changing)
	middle, params := g.begin(before...)
	g.edge(first, middle, halfway...)
	if g.IntN(5) == 0 {
		g.edge(top, middle, before...)
	}
	g.set(changing, params)
	g.body(depth, changing)
	last := g.current
	g.edge(last, header, g.get(changing)...)
	exit, _ := g.begin()
	g.edge(last, exit)
}
