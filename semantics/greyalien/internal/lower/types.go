package lower

import (
	"fmt"
	"slices"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/unify"
)

// representations gives each type its core type:
//
//	Int                     Integer
//	Unit                    an enum whose one variant prints as None
//	a list, a record        a list, an immutable record
//	an enum                 an enum, if no variant has a payload; otherwise a Dyn,
//	                        which holds a type of its own for each variant
//	a variable left unbound Unit, since no such value exists
//
// Values meet only if their types were unified, which made them one node, so
// cyclic types need never be compared.
type representations struct {
	// boxesParts makes all elements and fields Dyn. At the REPL a later input
	// may refine the type of a value that already exists.
	boxesParts bool
	enums      map[string]*typed.Enum
	unit       *core.Type

	byNode    map[*unify.Type]*core.Type
	byName    map[string]*core.Type
	byEnum    map[*typed.Enum]*core.Type
	byVariant map[*typed.Variant]*core.Type
	positions map[*core.Type]map[string]int
	depth     int
}

// Parts of a type that lie deeper than this are Dyn, which bounds the recursion.
const deepestType = 1000

func newRepresentations(enums map[string]*typed.Enum, boxesParts bool) *representations {
	return &representations{
		boxesParts: boxesParts,
		enums:      enums,
		unit:       core.NewEnum("unit", "None"),
		byNode:     map[*unify.Type]*core.Type{},
		byName:     map[string]*core.Type{},
		byEnum:     map[*typed.Enum]*core.Type{},
		byVariant:  map[*typed.Variant]*core.Type{},
		positions:  map[*core.Type]map[string]int{},
	}
}

func (r *representations) of(t *unify.Type) *core.Type {
	t = t.Resolve()
	switch {
	case t.Kind == unify.Var || t.Name == typed.UnitType:
		return r.unit
	case t.Name == typed.IntType:
		return core.Integer
	case t.Name == typed.BoolType:
		return core.Bool
	case t.Name == typed.StringType:
		return core.String
	case t.Name == typed.ListType || t.Kind == unify.Record:
		return r.composite(t)
	}
	return r.enum(r.enums[t.Name])
}

func (r *representations) part(t *unify.Type) *core.Type {
	if r.boxesParts || r.depth >= deepestType {
		return core.Dyn
	}
	r.depth++
	defer func() { r.depth-- }()
	return r.of(t)
}

// composite makes a list or a record type. One met inside itself gets a numbered
// name; the others are named, and shared, by their structure.
func (r *representations) composite(t *unify.Type) *core.Type {
	if known := r.byNode[t]; known != nil {
		if known.Name == "" {
			r.number(known)
		}
		return known
	}
	made := &core.Type{}
	r.byNode[t] = made
	var spelling string
	if t.Kind == unify.Record {
		spelling = r.fillRecord(made, t)
	} else {
		made.Kind, made.Elem = core.KindList, r.part(t.Args[0])
		spelling = "[" + made.Elem.Name + "]"
	}
	if made.Name == "" {
		r.byNode[t] = r.share(made, spelling)
	}
	return r.byNode[t]
}

func (r *representations) share(t *core.Type, spelling string) *core.Type {
	const longestName = 60
	if twin := r.byName[spelling]; twin != nil {
		return twin
	}
	r.byName[spelling], t.Name = t, spelling
	if len(spelling) > longestName && !r.boxesParts {
		r.number(t)
	}
	return t
}

func (r *representations) number(t *core.Type) {
	t.Name = fmt.Sprintf("type#%d", len(r.byName))
	r.byName[t.Name] = t
}

func (r *representations) fillRecord(record *core.Type, t *unify.Type) (spelling string) {
	fields := t.Fields // as in one of its literals, and so most likely in all
	if r.boxesParts {
		fields = t.Sorted()
	}
	record.Kind, record.Immutable = core.KindRecord, true
	names, parts := make([]string, len(fields)), make([]string, len(fields))
	for i, field := range fields {
		part := r.part(field.Type)
		record.Fields = append(record.Fields, core.Field{Name: field.Name, Of: part})
		names[i], parts[i] = field.Name, field.Name+": "+part.Name
	}
	record.Format.Pieces = recordPieces(names)
	return "{" + strings.Join(parts, ", ") + "}"
}

func recordPieces(names []string) []string {
	if len(names) == 0 {
		return []string{"{}"}
	}
	pieces := []string{"{" + names[0] + ": "}
	for _, name := range names[1:] {
		pieces = append(pieces, ", "+name+": ")
	}
	return append(pieces, "}")
}

// position returns the number of a record's field, if it has that field.
func (r *representations) position(record *core.Type, name string) (i int, found bool) {
	if r.positions[record] == nil {
		r.positions[record] = map[string]int{}
		for i, field := range record.Fields {
			r.positions[record][field.Name] = i
		}
	}
	i, found = r.positions[record][name]
	return i, found
}

// reordered returns the form of a record type that prints its fields in an order (GR7).
func (r *representations) reordered(record *core.Type, order []int) *core.Type {
	name := fmt.Sprint(record.Name, " shown as ", order)
	if r.byName[name] == nil {
		names := make([]string, len(order))
		for i, field := range order {
			names[i] = record.Fields[field].Name
		}
		form := *record
		form.Name = name
		form.Base = record
		form.Format = core.Format{Pieces: recordPieces(names), Order: order}
		r.byName[name] = &form
	}
	return r.byName[name]
}

func (r *representations) enum(e *typed.Enum) *core.Type {
	if r.byEnum[e] == nil {
		r.byEnum[e] = core.Dyn
		if !slices.ContainsFunc(e.Variants, func(v *typed.Variant) bool { return v.Payload != nil }) {
			r.byEnum[e] = core.NewEnum(e.Key)
			for _, v := range e.Variants {
				r.byEnum[e].Variants = append(r.byEnum[e].Variants, variantText(v))
			}
		}
	}
	return r.byEnum[e]
}

// variant returns the type that a Dyn holds for v.
func (r *representations) variant(v *typed.Variant) *core.Type {
	if r.byVariant[v] == nil {
		name := v.Enum.Key + "." + v.Name
		t := core.NewEnum(name, variantText(v))
		if v.Payload != nil {
			t = core.NewRecord(name, core.Field{Name: "payload", Of: r.of(v.Payload)})
			t.Immutable, t.Format.Pieces = true, []string{variantText(v) + "(", ")"}
		}
		r.byVariant[v] = t
	}
	return r.byVariant[v]
}

// variantText is how a variant prints (GR8).
func variantText(v *typed.Variant) string {
	return v.Enum.Module.Name + "." + v.Enum.Name + "." + v.Name
}

// stored returns x as an element or a field of the type slot.
func stored(slot *core.Type, x core.Expr) core.Expr {
	if slot == core.Dyn {
		return core.Boxed(x)
	}
	return x
}
