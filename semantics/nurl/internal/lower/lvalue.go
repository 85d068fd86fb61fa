package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// lvalue is a value that is not yet read, so that a field of it can be read or
// written alone. It is either an expression or an address, and is used once.
type lvalue struct {
	value  core.Expr
	addr   core.Expr
	offset int
	of     *core.Type
	at     source.Loc
}

func (p lvalue) field(i int) lvalue {
	field := p.of.Fields[i]
	p.of, p.offset = field.Of, p.offset+field.Offset
	if p.addr == nil {
		p.value = core.FieldOf(p.value, i)
	}
	return p
}

func (p lvalue) read() core.Expr {
	if p.addr == nil {
		return p.value
	}
	return &core.Load{Addr: p.addr, Offset: p.offset, Of: p.of, At: p.at}
}

func (p lvalue) write(value core.Expr, at source.Loc) core.Expr {
	if p.addr == nil {
		return &core.Assign{Target: p.value, Value: value, At: at}
	}
	return &core.Store{Addr: p.addr, Offset: p.offset, Value: value, At: p.at}
}

func (p lvalue) address() core.Expr {
	switch {
	case p.addr == nil:
		return &core.AddrOf{Target: p.value}
	case p.offset == 0:
		return p.addr
	}
	return &core.Advance{Addr: p.addr, I: core.Int(int64(p.offset)), Scale: 1}
}

func valueOf(value core.Expr) lvalue { return lvalue{value: value, of: value.Type()} }

func (b *builder) lvalueOf(binding *typed.Binding, at source.Loc) lvalue {
	switch {
	case binding.Of == typed.Void:
		return valueOf(core.Nothing)
	case isIndirect(binding):
		return lvalue{addr: b.local(binding), of: b.typeOf(binding.Of), at: at}
	}
	return valueOf(b.local(binding))
}

func (b *builder) lvalue(e typed.Expr) lvalue {
	switch e := e.(type) {
	case *typed.Var:
		return b.lvalueOf(e.Binding, e.At)
	case *typed.Global:
		return valueOf(b.global(e))
	case *typed.Field:
		field := b.lvalue(e.X).field(e.Index)
		if t := b.typeOf(e.Of); e.X.Type().Kind == typed.KindResult && t != field.of {
			return valueOf(b.fromSlot(field.read(), t, e.At))
		}
		return field
	case *typed.Deref:
		p := lvalue{addr: b.expr(e.Pointer), of: b.typeOf(e.Of), at: e.At}
		if e.Index == nil {
			return p
		}
		return p.advanced(b.expr(e.Index))
	case *typed.Element:
		return b.element(e)
	}
	return valueOf(b.expr(e))
}

// advanced returns the lvalue so many elements further on.
func (p lvalue) advanced(index core.Expr) lvalue {
	const nearby = 1 << 12
	if constant, ok := index.(*core.Const); ok && 0 <= constant.Int && constant.Int < nearby {
		p.offset += int(constant.Int) * p.of.Size
	} else {
		p.addr = &core.Advance{Addr: p.addr, I: index, Scale: p.of.Size}
	}
	return p
}

func (b *builder) element(e *typed.Element) lvalue {
	steps := b.steps()
	keep := steps.Snapshot
	if assignsNothing(e.Index) {
		keep = steps.Alias
	}
	slice := keep(b.expr(e.Slice))
	index := steps.Alias(b.expr(e.Index))
	// As unsigned, a negative index is past any length.
	outside := core.Calc(core.Ge, core.As(core.U64, index), core.As(core.U64, core.FieldOf(slice, typed.SliceLength)))
	steps.Add(core.When(outside, b.expr(&typed.Fail{Message: core.IndexOutOfBounds, At: e.At})))
	of := b.typeOf(e.Type())
	addr := &core.Advance{Addr: core.FieldOf(slice, typed.SliceData), I: index, Scale: of.Size}
	return lvalue{addr: steps.Then(addr), of: of, at: e.At}
}

// assignsNothing spots the common indexes that surely leave every variable as it is.
func assignsNothing(e typed.Expr) bool {
	switch e := e.(type) {
	case nil, *typed.Const, *typed.Var, *typed.Global:
		return true
	case *typed.Binary:
		return assignsNothing(e.X) && assignsNothing(e.Y)
	case *typed.Convert:
		return assignsNothing(e.X)
	case *typed.Field:
		return assignsNothing(e.X)
	case *typed.Deref:
		return assignsNothing(e.Pointer) && assignsNothing(e.Index)
	}
	return false
}
