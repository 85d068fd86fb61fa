package interp

import (
	"unsafe"

	"pentaglot/interp/internal/value"
)

func tailCallOfArity[B byName | byValue](k *call, fn *function, callee argument) code {
	arity := len(k.args)
	if arity > 2 {
		return tailCallWith[B, [manyArguments]byte](k, fn, callee)
	}
	return [...]func(*call, *function, argument) code{
		tailCallWith[B, [0]byte], tailCallWith[B, [1]byte], tailCallWith[B, [2]byte],
	}[arity](k, fn, callee)
}

// tailCallWith puts the arguments in the caller's own frame, once all are
// evaluated, and leaves the call to whoever made that frame.
//
//go:noinline
func tailCallWith[B byName | byValue, A arity](k *call, named *function, callee argument) code {
	var few [2]argument
	copy(few[:], k.args)
	x, y, m := few[0], few[1], k.m
	return func(f frame) result {
		var by B
		var arity A
		var closure value.Value
		if len(by) == len(byValue{}) {
			closure = get(f, callee.code, callee.from)
		}
		switch len(arity) {
		case 1:
			*f.slot(slotSize) = get(f, x.code, x.from)
		case 2:
			first := get(f, x.code, x.from)
			*f.slot(2 * slotSize) = get(f, y.code, y.from)
			*f.slot(slotSize) = first
		case manyArguments:
			g := k.fill(f)
			for i := range k.args {
				o := offset(i+1) * slotSize
				*f.slot(o) = get(g, nil, o)
			}
		}
		fn := named
		if len(by) == len(byValue{}) {
			f.slot(0).P, fn = closure.P, m.functions[closure.Slot(0).N]
		}
		if m.limit.Load() == 0 {
			m.cancel(k.site, f)
		}
		return result{value.Value{P: unsafe.Pointer(fn)}, tailCall}
	}
}
