package interp

import (
	"fmt"
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/interp/internal/libc"
	"pentaglot/interp/internal/memory"
	"pentaglot/interp/internal/value"
)

// Functions have addresses from firstFunction up, where memory has no block.
const (
	firstFunction   = 1 << 32
	functionSpacing = 16
)

// callable is a function that has an address.
type callable struct {
	fn *function
	convention
}

// convention is what a caller must have right for a call to be safe.
type convention struct{ params, resultFields int32 }

func (c *compiler) functionAddress(tree *core.Func) memory.Addr {
	p, fn := c.m.process(), c.m.function(tree)
	if p.addresses[fn] == 0 {
		p.addresses[fn] = firstFunction + functionSpacing*uint64(len(p.callable))
		p.callable = append(p.callable, callable{fn, convention{int32(len(tree.Params)), int32(len(tree.Result.Fields))}})
	}
	return p.addresses[fn]
}

// functionAt returns the function at addr, or nil unless it suits the caller.
func (p *rawState) functionAt(addr memory.Addr, wanted convention) *function {
	i := (addr - firstFunction) / functionSpacing
	if i < uint64(len(p.callable)) && addr%functionSpacing == 0 && p.callable[i].convention == wanted {
		return p.callable[i].fn
	}
	return nil
}

func notCallable(addr memory.Addr) *memory.Fault {
	if addr == 0 {
		return memory.Faultf("null pointer: call of a function that is null")
	}
	return memory.Faultf("invalid call: the address %#x is not a function of this type", addr)
}

//go:noinline
func (k *call) notCallable(f frame, addr memory.Addr) result {
	k.m.here = position{k.site, f}
	panic(notCallable(addr))
}

func (c *compiler) callPtr(e *core.CallPtr) code {
	var callee argument
	callee.code, callee.from = c.arg(e.Callee)
	k := c.newCall(e.At, e.Args)
	k.convention = convention{int32(len(e.Args)), int32(len(e.Of.Fields))}
	return callOfArity[byAddress](k, nil, callee)
}

// callForeign calls the C library, converting between the declared types and the true ones.
func (c *compiler) callForeign(e *core.CallForeign) code {
	fn, known := libc.Lookup(e.Foreign.Name)
	name, declared := diag.Quote(e.Foreign.Name), e.Foreign.Result
	isAggregate := func(arg core.Expr) bool { return arg.Type().Kind == core.KindAggregate }
	switch {
	case !known:
		return c.refuseCall(e, "the interpreter does not provide the C function "+name,
			"build the program, or run it with --engine llvm")
	case len(e.Args) < len(fn.Params):
		return c.refuseCall(e,
			fmt.Sprintf("the C function %s takes %s, not %d", name, diag.Count(len(fn.Params), "argument"), len(e.Args)), "")
	case declared.Kind == core.KindAggregate || slices.ContainsFunc(e.Args, isAggregate):
		return c.refuseCall(e, "the C function "+name+" neither takes nor gives a struct", "")
	}
	args := slices.Clone(e.Args)
	for i, param := range fn.Params {
		if param.Kind == core.KindFloat || args[i].Type().Kind == core.KindFloat {
			args[i] = core.As(param, args[i])
		}
	}
	x, actual := c.foreignCall(e, fn, args), fn.Result
	switch {
	case !declared.HasValue() || actual == core.Void:
		return x
	case declared == core.Bool && actual.Kind == core.KindFloat:
		return func(f frame) result { return truth(x(f).Float() != 0) }
	case declared == core.Bool:
		return func(f frame) result { return truth(x(f).N != 0) }
	case keepsBits(actual, declared):
		return x
	}
	return convert(x, actual, declared)
}

func (c *compiler) refuseCall(e *core.CallForeign, message, help string) code {
	m, at, args := c.m, c.site(e.At), sequence(c.all(e.Args))
	return func(f frame) result {
		args(f)
		d := m.failure(position{at, f}, message)
		d.At, d.Help = m.sites[m.inUserCode(position{at, f})].at, help
		panic(d)
	}
}

func (c *compiler) foreignCall(e *core.CallForeign, fn libc.Function, args []core.Expr) code {
	if fn.Variadic || len(args) > len(fn.Params) {
		return c.variadicCall(e, fn, args)
	}
	if e.Foreign.Name == "sqrt" {
		return c.expr(core.Prefix(core.Sqrt, args[0]))
	}
	// A missing operand reads the frame's header, which the function then ignores.
	var x [4]argument
	copy(x[:], c.arguments(args))
	m, p, at := c.m, c.m.process().Process, c.site(e.At)
	switch call, unary, binary := fn.Call, fn.Unary, fn.Binary; {
	case unary != nil:
		return func(f frame) result { return give(value.Float(unary(get(f, x[0].code, x[0].from).Float()))) }
	case binary != nil:
		return func(f frame) result {
			a, b := get(f, x[0].code, x[0].from), get(f, x[1].code, x[1].from)
			return give(value.Float(binary(a.Float(), b.Float())))
		}
	default:
		return func(f frame) result {
			a, b := get(f, x[0].code, x[0].from).N, get(f, x[1].code, x[1].from).N
			c, d := get(f, x[2].code, x[2].from).N, get(f, x[3].code, x[3].from).N
			m.here = position{at, f}
			return word(call(p, a, b, c, d))
		}
	}
}

// variadicCall passes more arguments than the function has parameters.
func (c *compiler) variadicCall(e *core.CallForeign, fn libc.Function, args []core.Expr) code {
	m, p, k := c.m, c.m.process().Process, c.newCall(e.At, args)
	isFloat := make([]bool, len(args))
	for i, arg := range args {
		isFloat[i] = arg.Type().Kind == core.KindFloat
	}
	return func(f frame) result {
		g := k.fill(f)
		var fixed [4]value.Value
		p.Integers, p.Floats = p.Integers[:0], p.Floats[:0]
		for i := range isFloat {
			switch v := get(g, nil, offset(i+1)*slotSize); {
			case i < len(fn.Params):
				fixed[i] = v
			case isFloat[i]:
				p.Floats = append(p.Floats, v.Float())
			default:
				p.Integers = append(p.Integers, v.N)
			}
		}
		m.here = position{k.site, f}
		switch {
		case fn.Unary != nil:
			return give(value.Float(fn.Unary(fixed[0].Float())))
		case fn.Binary != nil:
			return give(value.Float(fn.Binary(fixed[0].Float(), fixed[1].Float())))
		}
		return word(fn.Call(p, fixed[0].N, fixed[1].N, fixed[2].N, fixed[3].N))
	}
}
