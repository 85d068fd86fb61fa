package lower

import (
	"slices"
	"strconv"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/taytsh/internal/typed"
)

func basicTypes() map[*typed.Type]*core.Type {
	return map[*typed.Type]*core.Type{
		typed.Int: core.I64, typed.Float: core.F64, typed.Bool: core.Bool, typed.Byte: core.U8, typed.Rune: core.Rune,
		typed.String: core.String, typed.Bytes: core.Bytes, typed.Void: core.Void,
	}
}

// typeOf returns how a type is represented.
func (l *lowerer) typeOf(t *typed.Type) *core.Type {
	if t.IsDynamic() {
		return core.Dyn
	}
	made := l.types[t]
	if made == nil {
		made = new(core.Type)
		l.types[t] = made // first, as a struct may hold itself
		*made = *l.represent(t)
	}
	return made
}

func (l *lowerer) represent(t *typed.Type) *core.Type {
	parts := each.Map(t.Parts, l.typeOf)
	switch t.Kind {
	case typed.ListKind:
		return core.NewList(t.Key, parts[0])
	case typed.MapKind:
		return core.NewMap(t.Key, parts[0], parts[1])
	case typed.SetKind:
		return core.NewSet(t.Key, parts[0])
	case typed.FnKind:
		return core.NewFuncType(t.Key, parts[:len(parts)-1], parts[len(parts)-1])
	case typed.TupleKind:
		return tupleType(t.Key, parts)
	case typed.EnumKind:
		return core.NewEnum(t.Key, each.Map(t.Fields, func(v *typed.Field) string { return t.Name + "." + v.Name })...)
	}
	return l.structType(t)
}

func tupleType(name string, parts []*core.Type) *core.Type {
	tuple := core.NewRecord(name)
	for i, part := range parts {
		tuple.Fields = append(tuple.Fields, core.Field{Name: strconv.Itoa(i), Of: part})
	}
	tuple.Immutable = true
	tuple.Format.Pieces = slices.Concat([]string{"("}, slices.Repeat([]string{", "}, len(parts)-1), []string{")"})
	return tuple
}

// structType makes a struct's record, and says how it prints (TY36).
func (l *lowerer) structType(t *typed.Type) *core.Type {
	record, before, closing := core.NewRecord(t.Key), t.Name+"(", ")"
	if l.StrictToString {
		before, closing = t.Name+"{", "}"
		record.Format.Method = l.functions[t.Printer]
	}
	for _, f := range t.Fields {
		record.Fields = append(record.Fields, core.Field{Name: f.Name, Of: l.typeOf(f.Type)})
		record.Format.Pieces = append(record.Format.Pieces, before+f.Name+": ")
		before = ", "
	}
	if len(t.Fields) == 0 {
		closing = before + closing
	}
	record.Format.Pieces = append(record.Format.Pieces, closing)
	return record
}

func (l *lowerer) listOf(element *typed.Type) *core.Type {
	return l.typeOf(l.Types.Compose(typed.ListKind, element))
}

// tag is how core's tests name a run-time type.
func (l *lowerer) tag(t *typed.Type) *core.Type {
	if t == typed.Nil {
		return core.Void
	}
	return l.typeOf(t)
}

// zero makes a fresh zero value (TY19).
func (l *lowerer) zero(t *typed.Type) core.Expr {
	switch {
	case t.IsDynamic():
		return core.Nil
	case t.Kind == typed.BasicKind:
		return &core.Const{Of: l.typeOf(t)}
	case t.Kind == typed.TupleKind:
		return &core.New{Of: l.typeOf(t), Args: each.Map(t.Parts, l.zero)}
	}
	return &core.New{Of: l.typeOf(t)}
}
