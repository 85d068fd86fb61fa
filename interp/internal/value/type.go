package value

import (
	"slices"

	"pentaglot/internal/base/core"
)

// Type is a core type at run time.
type Type struct {
	// self makes a Type look like an object of its own type, so that a boxed
	// scalar needs no allocation.
	self *Type
	// ID is the same for the variants of one record type.
	ID     int
	Scalar bool
	Core   *core.Type
	// Parts are the types of a record's fields, a list's element, or a table's key and value.
	Parts []*Type

	empty Value // the one instance of a record without fields
}

// NilID is the TypeID of nil.
const NilID = 0

// These types are shared by all runs. Texts point at theirs from memory that
// Go's collector does not scan, so those must never be freed.
var (
	StringType  = newType(core.String, 1)
	BytesType   = newType(core.Bytes, 2)
	IntegerType = newType(core.Integer, 3)
	nilType     = newType(core.Void, NilID)
)

const firstOwnID = 4

func newType(t *core.Type, id int) *Type {
	made := &Type{ID: id, Scalar: t.IsScalar(), Core: t}
	made.self = made
	return made
}

// Empty returns the one instance of a record type without fields.
func (t *Type) Empty() Value {
	if t.empty.P == nil {
		t.empty = NewObject(t, 0)
	}
	return t.empty
}

// Types is the types of one run. They go by name, so that values outlive the
// program that made them when the prompt runs the next. The zero Types is empty.
type Types struct {
	named map[string]*Type
	count int
}

// Of returns the Type for a core type.
func (ts *Types) Of(t *core.Type) *Type {
	switch t {
	case core.String:
		return StringType
	case core.Bytes:
		return BytesType
	case core.Integer:
		return IntegerType
	case core.Void:
		return nilType
	}
	made := ts.named[t.Name]
	if made != nil && made.Core == t {
		return made
	}
	if made == nil || !sameLayout(made.Core, t) {
		if ts.named == nil {
			ts.named = map[string]*Type{}
		}
		made = newType(t, firstOwnID+ts.count)
		ts.count++
		ts.named[t.Name] = made
	}
	made.Core, made.Parts = t, nil
	if t.Base != nil {
		made.ID = ts.Of(t.Base).ID
	}
	for _, part := range []*core.Type{t.Key, t.Elem} {
		if part != nil {
			made.Parts = append(made.Parts, ts.Of(part))
		}
	}
	for _, field := range t.Fields {
		made.Parts = append(made.Parts, ts.Of(field.Of))
	}
	return made
}

// sameLayout fails where a prompt entry that failed had used a name for another type.
func sameLayout(a, b *core.Type) bool {
	return a.Kind == b.Kind && len(a.Variants) == len(b.Variants) &&
		slices.EqualFunc(a.Fields, b.Fields, func(x, y core.Field) bool { return x.Of.Name == y.Of.Name })
}

// field returns a record's field as a Dyn.
func (v Value) field(i int) Value { return Box(*v.Slot(1 + i), v.Type().Parts[i]) }
