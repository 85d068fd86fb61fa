package check

import (
	"cmp"
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/nurl/internal/typed"
)

// typeDecl is the declaration of a struct or of an enum.
type typeDecl struct {
	module    *module
	name      ast.Ident
	structure *nurl.Struct
	enum      *nurl.Enum
	instances map[string]*typed.Type
	symbol    *index.Symbol
	members   []*index.Symbol // by position
}

func (d *typeDecl) params() []*nurl.TypeParam {
	if d.structure == nil {
		return nil
	}
	return d.structure.TypeParams
}

func (d *typeDecl) isGeneric() bool { return len(d.params()) > 0 }

func (d *typeDecl) isReplaceable() bool { return d.module.isReplaceable(d.name.Start) }

// namedType is what the checker keeps beside a struct or an enum.
type namedType struct {
	*typed.Type
	decl     *typeDecl
	resolver *resolver
	// scalars counts what a value is made of, and depth how deeply its structs nest.
	scalars, depth int
	measuring      bool
}

// resolveType returns the type that t names, with all its fields known.
func (r *resolver) resolveType(t nurl.Type) *typed.Type {
	resolved := r.typeOf(t)
	r.completeTypes()
	return resolved
}

// valueType is resolveType for something that cannot be `v`.
func (r *resolver) valueType(t nurl.Type, what string) *typed.Type {
	resolved := r.resolveType(t)
	if resolved == typed.Void {
		r.Errorf(t, "%s cannot be `v`, which has no values", what)
		return typed.Invalid
	}
	return resolved
}

func (r *resolver) typeOf(t nurl.Type) *typed.Type {
	switch t := t.(type) {
	case *nurl.NamedType:
		return r.typeNamed(t.Ident, nil)
	case *nurl.BarType:
		return r.typeNamed(t.Name, nil)
	case *nurl.InstanceType:
		return r.typeNamed(t.Name, t.Args)
	case *nurl.PointerType:
		return r.types.Pointer(r.typeOf(t.Elem))
	case *nurl.OptionType:
		return r.types.Option(r.typeOf(t.Elem))
	case *nurl.SliceType:
		return r.types.Slice(r.valueType(t.Elem, "an element"))
	case *nurl.ResultType:
		return r.types.Result(r.typeOf(t.Value), r.typeOf(t.Error))
	}
	closure := t.(*nurl.FuncType)
	params := each.Map(closure.Params, func(param nurl.Type) *typed.Type { return r.valueType(param, "a parameter") })
	return r.types.Closure(r.typeOf(closure.Result), params)
}

func (r *resolver) typeNamed(name ast.Ident, written []nurl.Type) *typed.Type {
	plain := typed.Keyword(name.Name)
	if variable := r.variables[name.Name]; variable != nil {
		plain = variable
		r.Index.Use(r.At(name), r.variableSymbols[name.Name])
	}
	if plain != nil {
		if _, ok := r.typeArguments(name, nil, written); !ok {
			return typed.Invalid
		}
		return plain
	}
	name = r.unqualified(name)
	decl := r.typeDecls[name.Name]
	if r.File.Bundled {
		decl = cmp.Or(r.libraryTypes[name.Name], decl)
	}
	if decl == nil {
		r.undefinedType(name)
		return typed.Invalid
	}
	r.Index.Use(r.At(name), decl.symbol)
	args, ok := r.typeArguments(name, decl.params(), written)
	switch {
	case !ok:
		return typed.Invalid
	case !decl.isGeneric():
		return r.typeInstance(decl, nil, nil)
	case r.boundsWait:
		r.waitingBounds = append(r.waitingBounds, func() { r.meetsBounds(decl.params(), args, name) })
	default:
		r.meetsBounds(decl.params(), args, name)
	}
	if decl.instances[typed.Key(args...)] == nil && !r.withinLimits(name, args, decl.structure) {
		return typed.Invalid
	}
	return r.typeInstance(decl, args, &origin{from: r, at: r.At(name), name: name.Name, args: args})
}

// typeInstance returns a declared type, or an instance of it, which completeTypes will fill in.
func (c *checker) typeInstance(decl *typeDecl, args []*typed.Type, o *origin) *typed.Type {
	key := typed.Key(args...)
	if known := decl.instances[key]; known != nil {
		return known
	}
	kind, r := typed.KindStruct, c.resolverIn(decl.module)
	if decl.enum != nil {
		kind = typed.KindEnum
	}
	if o != nil {
		r = r.bind(decl.params(), args).forInstance(o)
	}
	t := &namedType{Type: c.types.Named(kind, decl.name.Name, args), decl: decl, resolver: r}
	t.Library = decl.module.isLibrary()
	if decl.instances == nil {
		decl.instances = map[string]*typed.Type{}
	}
	decl.instances[key] = t.Type
	c.named[t.Type] = t
	c.pendingTypes = append(c.pendingTypes, t)
	return t.Type
}

// completeTypes fills in the types that have been named, and those that they name
// in turn. It works from a list, because a chain of structs may be of any length.
func (c *checker) completeTypes() {
	if c.completing || len(c.pendingTypes) == 0 {
		return
	}
	c.completing = true
	for i := 0; i < len(c.pendingTypes); i++ {
		if t := c.pendingTypes[i]; t.decl.enum != nil {
			t.resolver.fillEnum(t.Type, t.decl)
		} else {
			t.resolver.fillStruct(t.Type, t.decl)
		}
	}
	for _, t := range c.pendingTypes {
		c.measure(t.Type, 0)
	}
	c.completing, c.pendingTypes = false, nil
}

func (r *resolver) fillStruct(t *typed.Type, decl *typeDecl) {
	t.Positions = map[string]int{}
	seen := sema.Distinct{}
	for i, field := range decl.structure.Fields {
		member := typed.Member{
			Of: r.valueType(field.Type, "a field"), Symbol: decl.member(i), Concrete: r.isConcrete(field.Type),
		}
		if field.Name != nil {
			member.Name = field.Name.Name
			if r.DefineOnce(seen, "field", *field.Name) {
				t.Positions[member.Name] = i
			}
		}
		t.Fields = append(t.Fields, member)
	}
	if r.File.Bundled && t.Name == "Thread" {
		t.Positions["ctl"] = t.Positions["raw"] // programs know the field by either name (NU37)
	}
}

func (r *resolver) fillEnum(t *typed.Type, decl *typeDecl) {
	t.Positions = map[string]int{}
	seen := sema.Distinct{}
	for i, written := range decl.enum.Variants {
		if r.DefineOnce(seen, "variant", written.Name) {
			t.Positions[written.Name.Name] = i
		}
		variant := typed.Variant{Name: written.Name.Name, Symbol: decl.member(i)}
		for _, payload := range written.Payloads {
			variant.Payloads = append(variant.Payloads, r.valueType(payload, "a payload"))
		}
		t.Variants = append(t.Variants, variant)
		t.Slots = max(t.Slots, len(variant.Payloads))
	}
}

// isConcrete reports whether a type is anything but a type variable or a chain of pointers to one (NU20).
func (r *resolver) isConcrete(t nurl.Type) bool {
	switch t := t.(type) {
	case *nurl.PointerType:
		return r.isConcrete(t.Elem)
	case *nurl.NamedType:
		return !r.generic || r.variables[t.Name] == nil
	}
	return true
}

// measure returns how many scalars a value of t is made of, and how deeply its
// structs nest. It refuses a struct that holds itself or is too large, and truncates
// it, so that nothing later meets one.
func (c *checker) measure(t *typed.Type, within int) (scalars, depth int) {
	switch t.Kind {
	case typed.KindOption:
		scalars, depth = c.measure(t.Elem, within+1)
		return scalars + 1, depth + 1
	case typed.KindResult, typed.KindSlice, typed.KindClosure:
		return 2, 0
	case typed.KindStruct, typed.KindEnum:
	default:
		return 1, 0
	}
	n := c.named[t]
	switch {
	case n.scalars > 0:
		return n.scalars, n.depth
	case n.measuring:
		n.resolver.Errorf(n.decl.name, "the struct %s holds itself by value, so it has no size", quote(t)).
			Helpf("hold it through a pointer")
		return n.truncate()
	case within > maxTypeDepth:
		return 1, 0 // a struct around this one is about to be refused
	}

	n.measuring, scalars = true, 1+t.Slots
	if len(t.Fields) > 0 {
		scalars = 0
	}
	for _, field := range t.Fields {
		fieldScalars, fieldDepth := c.measure(field.Of, within+1)
		scalars, depth = scalars+fieldScalars, max(depth, fieldDepth+1)
	}
	n.measuring = false
	switch {
	case n.scalars > 0:
	case scalars > maxScalars:
		n.resolver.Errorf(n.decl.name, "%s is made of more scalars than the limit of %d", quote(t), maxScalars).
			Helpf("keep large data behind a pointer")
		return n.truncate()
	case depth > maxTypeDepth:
		n.resolver.Errorf(n.decl.name, "the fields of %s are nested more deeply than the limit of %d levels",
			quote(t), maxTypeDepth)
		return n.truncate()
	default:
		n.scalars, n.depth = scalars, depth
	}
	return n.scalars, n.depth
}

// truncate cuts a refused struct off from the structs in it.
func (n *namedType) truncate() (scalars, depth int) {
	for i, field := range n.Fields {
		if slices.Contains([]typed.Kind{typed.KindStruct, typed.KindOption}, field.Of.Kind) {
			n.Fields[i].Of = typed.Invalid
		}
	}
	n.scalars = 1
	return 1, 0
}

func quote(t *typed.Type) string { return diag.Quote(t.String()) }
