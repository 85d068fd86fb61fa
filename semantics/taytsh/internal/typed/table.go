package typed

import (
	"fmt"
	"slices"
	"strings"

	"pentaglot/internal/base/each"
)

// Types makes the types of one program.
type Types struct {
	byKey map[string]*Type
	uses  map[string]int // of each name of a nominal type
	made  []*Type
}

// NewTypes returns an empty table.
func NewTypes() Types {
	table := Types{byKey: map[string]*Type{}, uses: map[string]int{}}
	// A key also names the type in core, which has these already.
	for _, taken := range []string{"never", "i64", "u64", "u8", "f64", "origin", "dyn"} {
		table.uses[taken] = 1
	}
	return table
}

// Declare makes a struct, an interface or an enum, as yet empty.
func (table *Types) Declare(k Kind, name string) *Type {
	t := &Type{Kind: k, Name: name, Key: name, Nominal: &Nominal{ByName: map[string]*Field{}}}
	if table.uses[name]++; table.uses[name] > 1 {
		t.Key = fmt.Sprintf("%s#%d", name, table.uses[name])
	}
	table.made = append(table.made, t)
	return t
}

// Leaves is t.Leaves, except that for obj it lists every type so far that a value can have.
func (table *Types) Leaves(t *Type) []*Type {
	if t != Obj {
		return t.Leaves()
	}
	leaves := []*Type{Nil, Int, Float, Bool, Byte, Bytes, String, Rune}
	for _, made := range table.made {
		if !made.IsDynamic() && made.isWellFormed() {
			leaves = append(leaves, made)
		}
	}
	return leaves
}

// isWellFormed is false of a type that was made only to try a signature that did not fit.
func (t *Type) isWellFormed() bool {
	hasKeys := t.Kind == MapKind || t.Kind == SetKind
	return (!hasKeys || t.Parts[0].IsHashable()) && each.Is(t.Parts, (*Type).isWellFormed)
}

// Compose returns the list, map, set, tuple or function type of some parts.
func (table *Types) Compose(k Kind, parts ...*Type) *Type {
	if slices.Contains(parts, Invalid) {
		return Invalid
	}
	key := spell(k, each.Map(parts, func(part *Type) string { return part.Key }))
	if known := table.byKey[key]; known != nil {
		return known
	}
	t := &Type{Kind: k, Name: spell(k, each.Map(parts, (*Type).String)), Key: key, Parts: slices.Clone(parts)}
	table.byKey[key], table.made = t, append(table.made, t)
	return t
}

// Union returns the normal form of a union.
func (table *Types) Union(types ...*Type) *Type {
	var members []*Type
	for _, t := range types {
		members = append(members, t.Alternatives()...)
	}
	slices.SortFunc(members, byKey)
	switch members = slices.Compact(members); {
	case slices.Contains(members, Obj):
		return Obj
	case len(members) == 1:
		return members[0]
	}
	t := table.Compose(UnionKind, members...)
	if t.LessNil == nil && t.Has(Nil) {
		t.LessNil = table.Union(slices.DeleteFunc(members, func(member *Type) bool { return member == Nil })...)
		t.Name = t.LessNil.Name + "?"
	}
	return t
}

func spell(k Kind, parts []string) string {
	if k == UnionKind {
		return strings.Join(parts, " | ")
	}
	if k == TupleKind {
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return genericKeywords[k] + "[" + strings.Join(parts, ", ") + "]"
}

var genericKeywords = []string{ListKind: "list", MapKind: "map", SetKind: "set", FnKind: "fn"}

// GenericKind returns the kind that `list`, `map`, `set` or `fn` makes.
func GenericKind(keyword string) Kind { return Kind(slices.Index(genericKeywords, keyword)) }
