package check

import (
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

var numeric = &unify.Bound{Names: []string{typed.IntType, typed.FloatType}}

// maxUnfolding is how many declared types may be unfolding inside each other.
const maxUnfolding = 10_000

// converter turns one annotation into a type, and unfolds the declared types in
// it. A use whose arguments have been met before is the same type, which ties
// the cycles; package resolve has refused the declarations for which that never happens.
type converter struct {
	*checker
	// origin, if set, stands for every location within the annotation.
	origin    source.Loc
	variables map[*typed.TypeVar]argument
	unfolded  map[identity]*unify.Type
	names     map[naming]identity
	parts     int
	depth     int
}

// argument is what a variable stands for.
type argument struct {
	t  *unify.Type
	id identity
}

// identity is equal for two uses of written types whose variables stand for the same.
type identity int

// naming is one step in numbering an identity.
type naming struct {
	sofar, next identity
	written     *typed.Type
	decl        *typed.TypeDecl
}

func (c *checker) written(t *typed.Type, origin source.Loc) *unify.Type {
	v := converter{checker: c, origin: origin}
	converted := v.convert(t)
	if v.parts > unify.MaxSize {
		c.refuseSize(t.At)
		return c.Invalid()
	}
	return converted
}

func (v *converter) convert(t *typed.Type) *unify.Type {
	if v.depth > 0 {
		v.parts++
	}
	at := t.At
	if v.origin.File != nil {
		at = v.origin
	}
	switch t.Form {
	case typed.Anything:
		return v.Var()
	case typed.Variable:
		return v.typeVar(t.Var, at).t
	case typed.Builtin:
		return v.Named(at, t.Name, each.Map(t.Args, v.convert)...)
	case typed.Declared:
		return v.unfold(t)
	case typed.Function:
		parts := each.Map(t.Args, v.convert)
		return v.curried(at, parts[:len(parts)-1], parts[len(parts)-1])
	case typed.Fields:
		record := unify.Type{Kind: unify.Record, MayDefault: true, Origin: at}
		for _, f := range t.Args {
			record.Fields = append(record.Fields, unify.Field{Name: f.Name, Type: v.convert(f.Args[0])})
		}
		return v.New(record)
	case typed.Variants:
		union := unify.Type{Kind: unify.Union, Open: t.Open, Origin: at}
		for _, tag := range t.Args {
			union.Fields = append(union.Fields, v.variant(at, tag.Name, each.Map(tag.Args, v.convert)...))
		}
		return v.New(union)
	}
	return v.Invalid()
}

func (v *converter) typeVar(variable *typed.TypeVar, at source.Loc) argument {
	if known, ok := v.variables[variable]; ok {
		return known
	}
	fresh := argument{t: variable.Bound}
	if fresh.t == nil {
		fresh.t = v.Var()
		if variable.Numeric {
			fresh.t.Bound, fresh.t.Origin = numeric, at
		}
	}
	if v.variables == nil {
		v.variables = map[*typed.TypeVar]argument{}
	}
	fresh.id = identity(-1 - len(v.variables))
	v.variables[variable] = fresh
	return fresh
}

func (v *converter) number(n naming) identity {
	if v.names[n] == 0 {
		v.names[n] = identity(len(v.names) + 1)
	}
	return v.names[n]
}

func (v *converter) identify(t *typed.Type) (id identity) {
	if t.Form == typed.Variable {
		return v.typeVar(t.Var, t.At).id
	}
	id = v.number(naming{written: t})
	t.Walk(func(part *typed.Type) {
		if part.Form == typed.Variable {
			id = v.number(naming{sofar: id, next: v.identify(part)})
		}
	})
	return id
}

func (v *converter) unfold(use *typed.Type) *unify.Type {
	if v.unfolded == nil {
		v.unfolded, v.names = map[identity]*unify.Type{}, map[naming]identity{}
	}
	id, ids := v.number(naming{decl: use.Decl}), make([]identity, len(use.Args))
	for i, arg := range use.Args {
		ids[i] = v.identify(arg)
		id = v.number(naming{sofar: id, next: ids[i]})
	}
	if v.depth > maxUnfolding {
		v.parts += unify.MaxSize
	}
	if v.parts > unify.MaxSize {
		return v.Invalid()
	}
	if known := v.unfolded[id]; known != nil {
		return known
	}
	whole := v.Var()
	v.unfolded[id] = whole
	params := make(map[*typed.TypeVar]argument, len(use.Args))
	for i, arg := range use.Args {
		params[use.Decl.Params[i]] = argument{v.convert(arg), ids[i]}
	}
	outer := v.variables
	v.variables = params
	v.depth++
	v.Unify(whole, v.convert(use.Decl.Union))
	v.depth--
	v.variables = outer
	return whole
}
