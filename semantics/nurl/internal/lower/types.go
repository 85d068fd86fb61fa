package lower

import (
	"fmt"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// layouts gives each type its representation (NU15):
//
//	struct    its fields, as in C
//	?X        { b, X }
//	!X E      { b, slot }
//	enum      { tag, slot... }, or just the tag if no variant has a payload
//	slice     { data, length }
//	closure   { code, environment }
//
// A slot is an I64. A payload of up to 8 bytes is packed into it; a larger one is
// on the heap, and a null slot stands for its zero.
type layouts struct {
	types        map[*typed.Type]*core.Type
	environments map[*typed.Func]*core.Type
	names        map[string]int
	results      map[*core.Type]*typed.Type // what each result type was made from
}

const slotSize = 8

func newLayouts() layouts {
	return layouts{
		map[*typed.Type]*core.Type{}, map[*typed.Func]*core.Type{}, map[string]int{}, map[*core.Type]*typed.Type{},
	}
}

func (l *layouts) typeOf(t *typed.Type) *core.Type {
	switch {
	case t.Scalar != nil:
		return t.Scalar
	case t == typed.Void:
		return core.Void
	case t == typed.Never:
		return core.Never
	case t.Kind == typed.KindEnum && t.Slots == 0:
		return core.I64
	}
	if l.types[t] == nil {
		l.types[t] = l.aggregate(t.String(), l.fieldsOf(t))
		if t.Kind == typed.KindResult {
			l.results[l.types[t]] = t
		}
	}
	return l.types[t]
}

func (l *layouts) fieldsOf(t *typed.Type) (fields []core.Field) {
	add := func(name string, of *core.Type) {
		if of != core.Void {
			fields = append(fields, core.Field{Name: name, Of: of})
		}
	}
	switch t.Kind {
	case typed.KindOption:
		add("some", core.Bool)
		add("value", l.typeOf(t.Elem))
	case typed.KindResult:
		add("ok", core.Bool)
		add("slot", core.I64)
	case typed.KindSlice:
		add("ptr", core.Ptr)
		add("length", core.I64)
	case typed.KindClosure:
		add("code", core.Ptr)
		add("environment", core.Ptr)
	case typed.KindEnum:
		add("tag", core.I64)
		for i := range t.Slots {
			add(fmt.Sprint("slot", i), core.I64)
		}
	}
	for i, field := range t.Fields {
		if field.Name == "" {
			field.Name = fmt.Sprint(i)
		}
		add(field.Name, l.typeOf(field.Of))
	}
	return fields
}

// aggregate gives the type a name of its own, which a redefinition at the REPL would otherwise share.
func (l *layouts) aggregate(name string, fields []core.Field) *core.Type {
	l.names[name]++
	return core.NewAggregate(fmt.Sprintf("%s#%d", name, l.names[name]), fields...)
}

func (l *layouts) environmentOf(f *typed.Func) *core.Type {
	if l.environments[f] == nil {
		fields := make([]core.Field, len(f.Captures))
		for i, capture := range f.Captures {
			fields[i] = core.Field{Name: capture.Name, Of: l.storageOf(capture)}
		}
		l.environments[f] = l.aggregate("environment of "+f.Name, fields)
	}
	return l.environments[f]
}

func isIndirect(b *typed.Binding) bool { return b.Role == typed.InOut || b.Shared }

func (l *layouts) storageOf(b *typed.Binding) *core.Type {
	if isIndirect(b) {
		return core.Ptr
	}
	return l.typeOf(b.Of)
}

func zero(t *core.Type) core.Expr {
	switch t.Kind {
	case core.KindVoid:
		return core.Nothing
	case core.KindBool:
		return core.False
	case core.KindAggregate:
		return padded(t, nil)
	}
	return &core.Const{Of: t}
}

// padded makes an aggregate of its first fields. The others are zero.
func padded(t *core.Type, fields []core.Expr) core.Expr {
	for _, field := range t.Fields[len(fields):] {
		fields = append(fields, zero(field.Of))
	}
	return &core.New{Of: t, Args: fields}
}

// tagOf returns what a match on x goes by.
func tagOf(x core.Expr) core.Expr {
	if x.Type().Kind == core.KindAggregate {
		return core.FieldOf(x, 0)
	}
	return x
}

// bitsFor returns the unsigned type as wide as a float.
func bitsFor(t *core.Type) *core.Type {
	if t == core.F32 {
		return core.U32
	}
	return core.U64
}

// toSlot evaluates a payload and returns its slot.
func (b *builder) toSlot(payload core.Expr, at source.Loc) core.Expr {
	steps := b.steps()
	switch t := payload.Type(); {
	case t == core.Void:
		return core.Seq(payload, core.Int(0))
	case t.Size > slotSize:
		return core.As(core.I64, b.onHeap(payload, at))
	case t.Kind == core.KindFloat:
		return core.As(core.I64, &core.Bitcast{X: payload, Of: bitsFor(t)})
	case t.Kind != core.KindAggregate:
		return core.As(core.I64, payload)
	}
	held := steps.Alias(payload)
	var slot core.Expr = core.Int(0)
	for i, field := range held.Type().Fields {
		bits := b.toSlot(core.FieldOf(held, i), at)
		if field.Of.Size == slotSize {
			return steps.Then(bits)
		}
		// Mask off what sign extension put above the field, and move it to its offset.
		bits = core.Calc(core.And, bits, core.Int(1<<(8*field.Of.Size)-1))
		slot = core.Calc(core.Or, slot, core.Calc(core.Shl, bits, core.Int(int64(8*field.Offset))))
	}
	return steps.Then(slot)
}

// fromSlot undoes toSlot.
func (b *builder) fromSlot(slot core.Expr, t *core.Type, at source.Loc) core.Expr {
	switch {
	case t == core.Bool:
		return core.Calc(core.Ne, core.As(core.U8, slot), core.IntOf(core.U8, 0))
	case t.Kind == core.KindFloat:
		return &core.Bitcast{X: core.As(bitsFor(t), slot), Of: t}
	case t.Kind != core.KindAggregate:
		return core.As(t, slot)
	}
	steps := b.steps()
	held := steps.Alias(slot)
	if t.Size > slotSize {
		return steps.Then(core.Choose(core.Calc(core.Ne, held, core.Int(0)),
			&core.Load{Addr: core.As(core.Ptr, held), Of: t, At: at}, zero(t)))
	}
	fields := make([]core.Expr, len(t.Fields))
	for i, field := range t.Fields {
		bits := held
		if field.Offset > 0 {
			bits = core.Calc(core.Shr, held, core.Int(int64(8*field.Offset)))
		}
		fields[i] = b.fromSlot(bits, field.Of, at)
	}
	return steps.Then(&core.New{Of: t, Args: fields})
}

// payloadOf reads a payload of an enum, an option or a result that a local holds.
func (b *builder) payloadOf(held core.Expr, holder *typed.Type, position int, t *typed.Type, at source.Loc) core.Expr {
	switch {
	case t == typed.Void:
		return core.Nothing
	case holder.Kind == typed.KindOption:
		return core.FieldOf(held, 1)
	}
	return b.fromSlot(core.FieldOf(held, 1+position), b.typeOf(t), at)
}

// freePayload frees the block of a result's payload, if it has one.
func (b *builder) freePayload(result lvalue, t *typed.Type, at source.Loc) core.Expr {
	free := func(payload *typed.Type) core.Expr {
		if b.typeOf(payload).Size <= slotSize {
			return core.Nothing
		}
		return b.libc("free", at, core.As(core.Ptr, result.field(1).read()))
	}
	return core.Choose(result.field(0).read(), free(t.Elem), free(t.Error))
}

// freeTaken frees what is left of a fresh result, which a local holds, once its payload has been read.
func (b *builder) freeTaken(e typed.Expr, held core.Expr, at source.Loc) []core.Expr {
	if b.plan.Temporary(e) == nil {
		return nil
	}
	return []core.Expr{b.freePayload(valueOf(held), e.Type(), at)}
}

// onHeap evaluates a value, copies it to a new block, and gives the address.
func (b *builder) onHeap(value core.Expr, at source.Loc) core.Expr {
	steps := b.steps()
	value = steps.Alias(value)
	block := steps.Snapshot(b.libc("malloc", at, core.Int(int64(value.Type().Size))))
	return steps.Then(&core.Store{Addr: block, Value: value, At: at}, block)
}
