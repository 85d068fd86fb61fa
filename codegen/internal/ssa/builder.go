package ssa

import "pentaglot/internal/base/source"

// Builder fills in a function. Its user assigns variables freely and never makes
// a Phi: Finish does. Blocks may be filled in any order.
//
// After a block is ended, and until the next Start, code goes to a block that
// nothing reaches, so the user need not care whether an operand has jumped away.
// Finish drops such code unchecked.
type Builder struct {
	*Func
	// At is given to each new value.
	At source.Loc

	block *Block // nil after an end
	vars  []Type
}

// Var is a variable. Where nothing has been assigned to it, it is zero.
type Var int

// NewBuilder starts at the entry of a new function.
func NewBuilder(f *Func) *Builder { return &Builder{Func: f, At: f.At, block: f.Entry()} }

// Finish drops what is unreachable, turns variables into values and orders the
// blocks. A block that was not ended is taken to end in Unreachable.
func (b *Builder) Finish() {
	for _, block := range b.Blocks {
		if block.End == nil {
			b.block = block
			b.Unreachable()
		}
	}
	b.Canonicalize()
	resolveVariables(b.Func, b.vars)
}

// NewColdBlock adds a block that seldom runs.
func (b *Builder) NewColdBlock() *Block {
	block := b.NewBlock()
	block.Cold = true
	return block
}

// Start sends further code to the end of a block that has not been ended.
func (b *Builder) Start(block *Block) { b.block = block }

// Current returns the block being filled, or nil if it has been ended.
func (b *Builder) Current() *Block { return b.block }

// NewVar makes a variable.
func (b *Builder) NewVar(t Type) Var {
	b.vars = append(b.vars, t)
	return Var(len(b.vars) - 1)
}

// Get reads a variable.
func (b *Builder) Get(x Var) *Value {
	v := b.Emit(getVar, b.vars[x])
	v.Int = int64(x)
	return v
}

// Set assigns a variable.
func (b *Builder) Set(x Var, value *Value) { b.Emit(setVar, Void, value).Int = int64(x) }

// Emit adds any operation. The conversions need no more than this.
func (b *Builder) Emit(op Op, t Type, args ...*Value) *Value {
	if b.block == nil {
		b.block = b.NewBlock()
	}
	v := b.NewValue(op, t, args...)
	v.At, v.Block = b.At, b.block
	if op.IsEnd() {
		b.block.End, b.block = v, nil
	} else {
		b.block.Values = append(b.block.Values, v)
	}
	return v
}

// Unary adds one of Neg to Sqrt.
func (b *Builder) Unary(op Op, x *Value) *Value { return b.Emit(op, x.Type, x) }

// Binary adds one of Add to MulOverflows.
func (b *Builder) Binary(op Op, x, y *Value) *Value {
	if op.IsComparison() || op.IsOverflowTest() {
		return b.Emit(op, Bool, x, y)
	}
	return b.Emit(op, x.Type, x, y)
}

// Extend reads the low bits of x as the type from, and extends them to an int.
func (b *Builder) Extend(x *Value, from, to Type) *Value {
	v := b.Emit(Extend, to, x)
	v.As = from
	return v
}

// Bitcast reads the bits of x as a t, which may be the type it has.
func (b *Builder) Bitcast(x *Value, t Type) *Value {
	if x.Type == t {
		return x
	}
	return b.Emit(Bitcast, t, x)
}

// Select chooses between two values.
func (b *Builder) Select(cond, then, otherwise *Value) *Value {
	return b.Emit(Select, then.Type, cond, then, otherwise)
}

// Advance adds index times scale bytes to an address.
func (b *Builder) Advance(addr, index *Value, scale int) *Value {
	v := b.Emit(Advance, Ptr, addr, index)
	v.Int = int64(scale)
	return v
}

// Load reads a t. A narrow one gives an I32.
func (b *Builder) Load(t Type, addr *Value, offset int, class *Class) *Value {
	v := b.Emit(Load, t.Wide(), addr)
	v.As, v.Int, v.Class = t, int64(offset), class
	return v
}

// Store writes a value as a t.
func (b *Builder) Store(t Type, addr *Value, offset int, value *Value, class *Class) {
	v := b.Emit(Store, Void, addr, value)
	v.As, v.Int, v.Class = t, int64(offset), class
}

// Call calls an address, which is an Addr for a direct call. If the callee never
// returns, that ends the block. See Results.
func (b *Builder) Call(sig *Signature, callee *Value, args ...*Value) *Value {
	call := b.Emit(Call, Void, append([]*Value{callee}, args...)...)
	call.Sig = sig
	if len(sig.Results) == 1 {
		call.Type = sig.Results[0].Wide()
	}
	if sig.Facts.Has(NoReturn) {
		b.block.Cold = true
		b.Unreachable()
	}
	return call
}

// Results returns the results, however many, of the call that was just added.
func (b *Builder) Results(call *Value) []*Value {
	if len(call.Sig.Results) == 1 {
		return []*Value{call}
	}
	results := make([]*Value, len(call.Sig.Results))
	for i, t := range call.Sig.Results {
		results[i] = b.Emit(Result, t.Wide(), call)
		results[i].Int = int64(i)
	}
	return results
}

// TailCall ends the block with a call in place of the current one.
func (b *Builder) TailCall(sig *Signature, callee *Value, args ...*Value) {
	b.Emit(TailCall, Void, append([]*Value{callee}, args...)...).Sig = sig
}

// Return ends the block by giving the function's results.
func (b *Builder) Return(results ...*Value) { b.Emit(Return, Void, results...) }

// Unreachable ends a block whose end is never reached.
func (b *Builder) Unreachable() { b.Emit(Unreachable, Void) }

// Jump ends the block by going to another.
func (b *Builder) Jump(to *Block) { b.Emit(Jump, Void).Block.AddSucc(to) }

// Branch ends the block by choosing between two.
func (b *Builder) Branch(cond *Value, then, otherwise *Block) {
	if then == otherwise {
		b.Jump(then)
		return
	}
	from := b.Emit(Branch, Void, cond).Block
	from.AddSucc(then)
	from.AddSucc(otherwise)
}

// Switch ends the block by going to targets[i] if x is values[i], and otherwise to
// fallback. The values differ; the blocks need not.
func (b *Builder) Switch(x *Value, values []int64, targets []*Block, fallback *Block) {
	end := b.Emit(Switch, Void, x)
	end.Block.AddSucc(fallback)
	succs := map[*Block]int{fallback: 0}
	for i, to := range targets {
		if _, known := succs[to]; !known {
			succs[to] = len(succs)
			end.Block.AddSucc(to)
		}
		if to != fallback {
			end.Cases = append(end.Cases, Case{Value: x.Type.Wrap(values[i]), Succ: succs[to]})
		}
	}
	if len(end.Cases) == 0 {
		end.Op, end.Args = Jump, nil
	}
}
