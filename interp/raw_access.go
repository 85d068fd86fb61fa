package interp

import (
	"unsafe"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/memory"
)

// address is base + index*scale + offset, so that one node reaches a field of an
// element. A constant index is part of the offset.
type address struct {
	base, index   operand
	scale, offset uint64
	// loadedBase is the access that base makes, if that needs only locals.
	loadedBase *rawAccess
}

func (c *compiler) address(e core.Expr, offset int) address {
	a := address{index: operand{shape: constantShape}, offset: uint64(offset)}
	var index core.Expr
	for {
		e = sameBits(e)
		step, ok := e.(*core.Advance)
		if !ok {
			break
		}
		if constant, ok := step.I.(*core.Const); ok {
			a.offset += uint64(constant.Int) * uint64(step.Scale)
		} else if index == nil {
			index, a.scale = step.I, uint64(step.Scale)
		} else {
			break
		}
		e = step.Addr
	}
	if frame, ok := e.(*core.FrameAddr); ok {
		a.base, a.offset = operand{shape: localShape, n: uint64(c.memory)}, a.offset+uint64(frame.Offset)
	} else if load, ok := e.(*core.Load); ok && load.Of.Size == 8 {
		inner := &rawAccess{address: c.address(load.Addr, load.Offset), mode: loading, m: c.m, at: c.site(load.At)}
		a.base = operand{shape: otherShape, code: inner.specialise(8, false)}
		if inner.base.shape == localShape && inner.index.shape != otherShape {
			a.loadedBase = inner
		}
	} else {
		a.base = c.rawOperand(e)
	}
	if index != nil {
		a.index = c.rawOperand(a.withoutConstant(index))
		if a.index.shape == constantShape {
			a.offset, a.index.n, a.scale = a.offset+a.index.n*a.scale, 0, 0
		}
	}
	return a
}

// withoutConstant moves the constant of an index such as i+1 into the offset.
func (a *address) withoutConstant(index core.Expr) core.Expr {
	sum, ok := index.(*core.Binary)
	if !ok || sum.Op != core.Add && sum.Op != core.Sub {
		return index
	}
	constant, ok := sum.Y.(*core.Const)
	if !ok {
		return index
	}
	if sum.Op == core.Add {
		a.offset += uint64(constant.Int) * a.scale
	} else {
		a.offset -= uint64(constant.Int) * a.scale
	}
	return sum.X
}

// rawOperand compiles a scalar as a local, a constant or other code.
func (c *compiler) rawOperand(e core.Expr) operand {
	e = sameBits(e)
	if data, ok := e.(*core.DataAddr); ok {
		return operand{shape: constantShape, n: c.dataAddress(data.Data)}
	}
	x := c.operand(e)
	if x.shape == fieldShape {
		return operand{shape: otherShape, code: x.value()}
	}
	return x
}

// value returns the address as code.
func (a address) value() code {
	if a.index.shape == constantShape && a.base.shape == constantShape {
		return operand{shape: constantShape, n: a.base.n + a.offset}.value()
	}
	return byBase[uint8](&rawAccess{address: a, mode: addressing})
}

type accessMode int

const (
	addressing accessMode = iota
	loading
	storingRaw
)

// rawAccess is a use of an address, ready to be specialised. See shapes.go.
type rawAccess struct {
	address
	mode    accessMode
	m       *Machine
	at      siteID
	to      offset  // where a load stores
	written operand // what a store stores
}

// cell is what memory holds. A float travels as its bits.
type cell interface {
	int8 | uint8 | int16 | uint16 | int32 | uint32 | uint64
}

func (c *compiler) load(e *core.Load, to offset) code {
	if e.Of == core.F32 {
		bits := &core.Load{Addr: e.Addr, Offset: e.Offset, Of: core.U32, At: e.At}
		return storing(to, c.expr(&core.Bitcast{X: bits, Of: core.F32}), true)
	}
	k := &rawAccess{address: c.address(e.Addr, e.Offset), mode: loading, m: c.m, at: c.site(e.At), to: to}
	if inner := k.loadedBase; inner != nil && e.Of.Size == 8 && k.index.shape != otherShape {
		return loadThrough(inner, k)
	}
	return k.specialise(e.Of.Size, e.Of.Signed)
}

func (c *compiler) storeRaw(e *core.Store) code {
	written := e.Value
	if written.Type() == core.F32 {
		written = &core.Bitcast{X: written, Of: core.U32}
	}
	k := &rawAccess{
		address: c.address(e.Addr, e.Offset), mode: storingRaw, m: c.m, at: c.site(e.At),
		written: c.rawOperand(written),
	}
	return k.specialise(written.Type().Size, false)
}

func (k *rawAccess) specialise(size int, signed bool) code {
	if signed {
		return [...]func(*rawAccess) code{1: byBase[int8], 2: byBase[int16], 4: byBase[int32], 8: byBase[uint64]}[size](k)
	}
	return [...]func(*rawAccess) code{1: byBase[uint8], 2: byBase[uint16], 4: byBase[uint32], 8: byBase[uint64]}[size](k)
}

func byBase[T cell](k *rawAccess) code {
	return [...]func(*rawAccess) code{
		byRawIndex[T, isLocal], byRawIndex[T, isConstant], nil, byRawIndex[T, isOther],
	}[k.base.shape](k)
}

func byRawIndex[T cell, B shape](k *rawAccess) code {
	return [...]func(*rawAccess) code{
		byMode[T, B, isLocal], byMode[T, B, isConstant], nil, byMode[T, B, isOther],
	}[k.index.shape](k)
}

func byMode[T cell, B, I shape](k *rawAccess) code {
	switch {
	case k.mode == addressing:
		return locate[B, I](k.address)
	case k.mode == loading:
		return loadCell[T, B, I](k)
	case k.written.shape == otherShape:
		return storeCell[T, B, I, isOther](k)
	case k.written.shape == localShape:
		return storeCell[T, B, I, isLocal](k)
	}
	return storeCell[T, B, I, isConstant](k)
}

//go:noinline
func locate[B, I shape](a address) code {
	base, index, scale, offset := a.base, a.index, a.scale, a.offset
	return func(f frame) result {
		addr := fetch[B](f, base.code, base.n).N + offset
		return word(addr + fetch[I](f, index.code, index.n).N*scale)
	}
}

//go:noinline
func loadCell[T cell, B, I shape](k *rawAccess) code {
	baseCode, base, indexCode, index, scale, offset := k.base.code, k.base.n, k.index.code, k.index.n, k.scale, k.offset
	space, to := &k.m.process().Memory, k.to
	return func(f frame) result {
		addr := fetch[B](f, baseCode, base).N + offset
		if i := *new(I); len(i) != constantShape {
			addr += fetch[I](f, indexCode, index).N * scale
		}
		size := uint64(unsafe.Sizeof(T(0)))
		p, ok := space.Read(addr, size)
		if !ok {
			return k.refuse(f, memory.Reading, addr, size)
		}
		n := uint64(*(*T)(p))
		if to != nowhere {
			f.slot(to).N = n
		}
		return word(n)
	}
}

// loadThrough is two loads of words in one node, as in a matrix or a vector. A
// missing index is the frame's header times 0.
//
//go:noinline
func loadThrough(inner, k *rawAccess) code {
	space := &k.m.process().Memory
	base, index1, scale1, offset1 := offset(inner.base.n), offset(inner.index.n), inner.scale, inner.offset
	index2, scale2, offset2, to := offset(k.index.n), k.scale, k.offset, k.to
	return func(f frame) result {
		addr := f.slot(base).N + f.slot(index1).N*scale1 + offset1
		p, ok := space.Read(addr, 8)
		if !ok {
			return inner.refuse(f, memory.Reading, addr, 8)
		}
		addr = *(*uint64)(p) + (f.slot(index2).N*scale2 + offset2)
		if p, ok = space.Read(addr, 8); !ok {
			return k.refuse(f, memory.Reading, addr, 8)
		}
		n := *(*uint64)(p)
		if to != nowhere {
			f.slot(to).N = n
		}
		return word(n)
	}
}

//go:noinline
func storeCell[T cell, B, I, V shape](k *rawAccess) code {
	baseCode, base, indexCode, index, scale, offset := k.base.code, k.base.n, k.index.code, k.index.n, k.scale, k.offset
	space, writtenCode, written := &k.m.process().Memory, k.written.code, k.written.n
	return func(f frame) result {
		addr := fetch[B](f, baseCode, base).N + offset
		if i := *new(I); len(i) != constantShape {
			addr += fetch[I](f, indexCode, index).N * scale
		}
		n, size := fetch[V](f, writtenCode, written).N, uint64(unsafe.Sizeof(T(0)))
		p, ok := space.Write(addr, size)
		if !ok {
			return k.refuse(f, memory.Writing, addr, size)
		}
		*(*T)(p) = T(n)
		return result{}
	}
}

//go:noinline
func (k *rawAccess) refuse(f frame, access memory.Access, addr memory.Addr, size uint64) result {
	k.m.here = position{k.at, f}
	panic(k.m.raw.Explain(access, addr, size))
}
