package taytsh

import (
	"fmt"
	"slices"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
)

type kind uint8

const (
	basicKind kind = iota
	listKind
	mapKind
	setKind
	tupleKind
	fnKind
	unionKind
	structKind
	interfaceKind
	enumKind
)

// typ is a type. Each is made once, so types compare as pointers.
type typ struct {
	kind kind
	name string
	// key is the name made unique, for the prompt can declare a name again.
	key string
	// parts are a list's or set's element, a map's key and value, a tuple's parts,
	// a function's parameters and result, or a union's members in order of key.
	parts []*typ
	// core is Dyn for nil, obj, unions and interfaces.
	core *core.Type
	// lessNil is set for a union that has nil.
	lessNil *typ
	*nominal
}

// nominal is what a struct, an interface or an enum declares.
type nominal struct {
	fields  []*field // of an enum, its variants
	byName  map[string]*field
	methods map[string]*routine
	parent  *typ
	structs []*typ // of an interface
	symbols []*index.Symbol
	// damaged says that an error hides some of the fields.
	damaged bool
}

// field is a field of a struct, a variant of an enum or a parameter.
type field struct {
	sema.Definition
	typ      *typ
	position int
}

func basic(name string, representation *core.Type) *typ {
	return &typ{name: name, key: name, core: representation}
}

var (
	intType    = basic("int", core.I64)
	floatType  = basic("float", core.F64)
	boolType   = basic("bool", core.Bool)
	byteType   = basic("byte", core.U8)
	bytesType  = basic("bytes", core.Bytes)
	stringType = basic("string", core.String)
	runeType   = basic("rune", core.Rune)
	objType    = basic("obj", core.Dyn)
	nilType    = basic("nil", core.Dyn)
	voidType   = basic("void", core.Void)

	// invalid is the type of what has an error, already reported.
	invalid = basic("?", core.Dyn)
	// overloaded is the type of a built-in's name until a context picks a signature.
	overloaded = basic("fn[...]", core.Dyn)
)

// basicType returns the type that a keyword names, or nil.
func basicType(keyword string) *typ {
	for _, t := range [...]*typ{intType, stringType, voidType, boolType, floatType, byteType, bytesType, runeType, objType, nilType} {
		if t.name == keyword {
			return t
		}
	}
	return nil
}

func (t *typ) String() string { return t.name }

func (t *typ) quoted() string { return diag.Quote(t.name) }

// Members lists what may follow a dot, for editors.
func (t *typ) Members() []*index.Symbol {
	if t.nominal != nil {
		return t.symbols
	}
	var shared []*index.Symbol
	if first := t.members()[0]; first.kind == structKind {
		for _, f := range first.fields {
			if t.sharedField(f.Name) != nil {
				shared = append(shared, f.Symbol)
			}
		}
	}
	return shared
}

// members returns the members of a union, or else just t.
func (t *typ) members() []*typ {
	if t.kind == unionKind {
		return t.parts
	}
	return []*typ{t}
}

// leaves returns the types that a value of t, which is not obj, can have at run time.
func (t *typ) leaves() []*typ {
	var leaves []*typ
	for _, member := range t.members() {
		if member.kind == interfaceKind {
			leaves = append(leaves, member.structs...)
		} else {
			leaves = append(leaves, member)
		}
	}
	return leaves
}

// sharedField returns the type of a field that every member of t has alike, or nil (TY20).
func (t *typ) sharedField(name string) *typ {
	var shared *typ
	for _, member := range t.members() {
		if member.kind != structKind {
			return nil
		}
		f := member.byName[name]
		if f == nil || shared != nil && shared != f.typ {
			return nil
		}
		shared = f.typ
	}
	return shared
}

func (t *typ) params() []*typ { return t.parts[:len(t.parts)-1] }

// last returns a function's result, or what a collection holds.
func (t *typ) last() *typ { return t.parts[len(t.parts)-1] }

func (t *typ) isOneOf(types ...*typ) bool { return slices.Contains(types, t) }

func byKey(a, b *typ) int { return strings.Compare(a.key, b.key) }

// has reports whether t is member, or a union with it.
func (t *typ) has(member *typ) bool {
	if t.kind != unionKind {
		return t == member
	}
	_, found := slices.BinarySearchFunc(t.parts, member, byKey)
	return found
}

func (t *typ) admitsNil() bool { return t.lessNil != nil || t == nilType || t == objType }

func (t *typ) withoutNil() *typ {
	if t.lessNil != nil {
		return t.lessNil
	}
	return t
}

// isSubtype reports whether every value of t fits want (TY13).
func isSubtype(t, want *typ) bool {
	switch {
	case t == want || t == invalid || want == invalid:
		return true
	case want == objType:
		return t != voidType
	case t.kind == unionKind:
		return each.Is(t.parts, func(member *typ) bool { return isSubtype(member, want) })
	}
	return want.has(t) || t.kind == structKind && t.parent != nil && (t.parent == invalid || want.has(t.parent))
}

// isHashable follows TY19.
func (t *typ) isHashable() bool {
	if t.kind == tupleKind {
		return each.Is(t.parts, (*typ).isHashable)
	}
	return t.kind == enumKind || t.isSortable() || t.isOneOf(boolType, bytesType, invalid)
}

func (t *typ) isNumeric() bool { return t.isOneOf(intType, floatType, byteType) }

func (t *typ) isSortable() bool { return t.isNumeric() || t.isOneOf(runeType, stringType) }

// isOrdered reports whether `<` is defined (TY18).
func (t *typ) isOrdered() bool { return t.innermost().isSortable() || t.innermost() == bytesType }

// innermost returns what is left of t without any lists around it.
func (t *typ) innermost() *typ {
	for t.kind == listKind {
		t = t.last()
	}
	return t
}

// typeTable makes the types of one program.
type typeTable struct {
	byKey map[string]*typ
	uses  map[string]int // of each name of a nominal type
}

func newTypeTable() typeTable {
	table := typeTable{byKey: map[string]*typ{}, uses: map[string]int{}}
	for _, taken := range []*core.Type{core.Never, core.I64, core.U64, core.U8, core.F64, core.Origin, core.Dyn} {
		table.uses[taken.Name] = 1
	}
	return table
}

// declare makes a struct, an interface or an enum, as yet empty.
func (table *typeTable) declare(k kind, name string) *typ {
	t := &typ{kind: k, name: name, key: name, core: core.Dyn, nominal: &nominal{byName: map[string]*field{}}}
	if table.uses[name]++; table.uses[name] > 1 {
		t.key = fmt.Sprintf("%s#%d", name, table.uses[name])
	}
	switch k {
	case structKind:
		t.core = core.NewRecord(t.key)
	case enumKind:
		t.core = core.NewEnum(t.key)
	}
	return t
}

// compose returns the list, map, set, tuple or function type of some parts.
func (table *typeTable) compose(k kind, parts ...*typ) *typ {
	if slices.Contains(parts, invalid) {
		return invalid
	}
	key := spell(k, each.Map(parts, func(part *typ) string { return part.key }))
	if known := table.byKey[key]; known != nil {
		return known
	}
	t := &typ{kind: k, name: spell(k, each.Map(parts, (*typ).String)), key: key, parts: slices.Clone(parts)}
	t.core = represent(t)
	table.byKey[key] = t
	return t
}

// union returns the normal form of a union.
func (table *typeTable) union(types ...*typ) *typ {
	var members []*typ
	for _, t := range types {
		members = append(members, t.members()...)
	}
	slices.SortFunc(members, byKey)
	switch members = slices.Compact(members); {
	case slices.Contains(members, objType):
		return objType
	case len(members) == 1:
		return members[0]
	}
	t := table.compose(unionKind, members...)
	if t.lessNil == nil && t.has(nilType) {
		t.lessNil = table.union(slices.DeleteFunc(members, func(member *typ) bool { return member == nilType })...)
		t.name = t.lessNil.name + "?"
	}
	return t
}

func spell(k kind, parts []string) string {
	if k == unionKind {
		return strings.Join(parts, " | ")
	}
	if k == tupleKind {
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return genericKeywords[k] + "[" + strings.Join(parts, ", ") + "]"
}

var genericKeywords = []string{listKind: "list", mapKind: "map", setKind: "set", fnKind: "fn"}

// genericKind returns the kind that `list`, `map`, `set` or `fn` makes.
func genericKind(keyword string) kind { return kind(slices.Index(genericKeywords, keyword)) }

func represent(t *typ) *core.Type {
	parts := each.Map(t.parts, func(part *typ) *core.Type { return part.core })
	switch t.kind {
	case listKind:
		return core.NewList(t.key, parts[0])
	case mapKind:
		return core.NewMap(t.key, parts[0], parts[1])
	case setKind:
		return core.NewSet(t.key, parts[0])
	case fnKind:
		return core.NewFuncType(t.key, parts[:len(parts)-1], parts[len(parts)-1])
	case tupleKind:
		tuple := core.NewRecord(t.key)
		for i, part := range parts {
			tuple.Fields = append(tuple.Fields, core.Field{Name: fmt.Sprint(i), Of: part})
		}
		tuple.Immutable = true
		tuple.Format.Pieces = slices.Concat([]string{"("}, slices.Repeat([]string{", "}, len(parts)-1), []string{")"})
		return tuple
	}
	return core.Dyn
}
