package resolve

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/lzscr/internal/notation"
	"pentaglot/semantics/lzscr/internal/typed"
)

// typeResolver resolves one annotation, or one declaration.
type typeResolver struct {
	*resolver
	own  map[string]*typed.TypeVar
	decl *typed.TypeDecl // nil in an annotation
}

func (r *resolver) annotation(written lzscr.Type) *typed.Type {
	return typeResolver{resolver: r, own: map[string]*typed.TypeVar{}}.typ(written)
}

// typeRules is where breaches of LZ30 are reported. Without inference they are ignored.
func (r *resolver) typeRules() *sema.Context {
	context := r.Context
	context.Silent = r.Options.NoTypecheck
	return &context
}

func (r *resolver) typeErrorf(n ast.Node, format string, args ...any) *typed.Type {
	r.typeRules().Errorf(n, format, args...)
	return &typed.Type{Form: typed.Faulty}
}

func (r *resolver) newTypeVar(written *lzscr.TypeVar) *typed.TypeVar {
	name := r.At(written.Name)
	return &typed.TypeVar{
		Numeric: r.File.Bundled && written.Name.Name == "number",
		Symbol:  r.Index.Define(index.Symbol{Name: written.Name.Name, Kind: index.TypeName, At: name, Scope: name}),
	}
}

func (r typeResolver) typ(written lzscr.Type) *typed.Type {
	t := &typed.Type{Form: typed.Builtin, At: r.At(written)}
	switch written := written.(type) {
	case *lzscr.TypeVar:
		return r.typeVar(written)
	case *lzscr.NamedType:
		return r.named(written)
	case *lzscr.UnionType:
		return r.union(written, written.Variants)
	case *lzscr.ListType:
		t.Name, t.Args = typed.ListType, []*typed.Type{r.typ(written.Element)}
	case *lzscr.FuncType:
		t.Form = typed.Function
		t.Args = append(each.Map(written.Params, r.typ), r.typ(written.Result))
	case *lzscr.ParenType:
		t.Name, t.Args = typed.TupleType, each.Map(written.Elements, r.typ)
		switch len(t.Args) {
		case 0:
			t.Name = typed.UnitType
		case 1:
			return t.Args[0]
		}
	case *lzscr.RecordType:
		t.Form = typed.Fields
		seen := sema.Distinct{}
		for _, f := range written.Fields {
			r.Index.Label(r.At(f.Name))
			if field := r.typ(f.Type); r.GiveOnce(seen, "field", f.Name) {
				t.Args = append(t.Args, &typed.Type{
					Form: typed.Labelled, Name: f.Name.Name, Args: []*typed.Type{field},
				})
			}
		}
	}
	return t
}

func (r typeResolver) typeVar(written *lzscr.TypeVar) *typed.Type {
	name := written.Name.Name
	v := r.own[name]
	switch {
	case r.decl != nil && written.Hole:
		return r.typeErrorf(written, "a type declaration cannot have a hole")
	case r.decl != nil && v == nil:
		return r.typeErrorf(written, "%s is no parameter of %s", diag.Quote("%"+name), diag.Quote("%"+r.decl.Name))
	case name == "":
		return &typed.Type{Form: typed.Anything}
	case v == nil:
		v, _ = r.typeVars.Lookup(name)
	}
	if v == nil {
		v = r.newTypeVar(written)
		r.own[name] = v
	} else {
		r.Index.Use(r.At(written.Name), v.Symbol)
	}
	return &typed.Type{Form: typed.Variable, At: r.At(written), Var: v}
}

func (r typeResolver) named(written *lzscr.NamedType) *typed.Type {
	name := written.Name.Name
	t := &typed.Type{Form: typed.Builtin, At: r.At(written), Name: name}
	arity, isBuiltin := notation.BuiltinArity(name)
	decl, isDeclared := r.typeDecls.Lookup(name)
	switch {
	case written.Partial:
		each.Map(written.Args, r.typ)
		return &typed.Type{Form: typed.Anything}
	case isBuiltin:
	case isDeclared && !written.Dotted:
		r.Index.Use(r.At(written.Name), decl.Symbol)
		t.Form, t.Decl, arity = typed.Declared, decl, len(decl.Params)
	case r.Excused("%" + name):
		return &typed.Type{Form: typed.Faulty}
	default:
		return r.union(written, []lzscr.Type{written})
	}
	t.Args = each.Map(written.Args, r.typ)
	takes := sema.Arity{Counts: []int{arity}, Variadic: name == typed.TupleType, Noun: "type argument"}
	switch {
	case !takes.Allows(len(t.Args)):
		r.typeRules().WrongCount(written, diag.Quote(name), takes, len(t.Args))
		return &typed.Type{Form: typed.Faulty}
	case name == "Bool":
		t.Form = typed.Variants
		t.Args = []*typed.Type{{Form: typed.Labelled, Name: "False"}, {Form: typed.Labelled, Name: "True"}}
	}
	return t
}

func (r typeResolver) union(n ast.Node, variants []lzscr.Type) *typed.Type {
	union := &typed.Type{Form: typed.Variants, At: r.At(n)}
	r.addVariants(union, variants, sema.Distinct{})
	return union
}

func (r typeResolver) addVariants(union *typed.Type, variants []lzscr.Type, seen sema.Distinct) {
	for _, written := range variants {
		switch written := written.(type) {
		case *lzscr.NamedType:
			r.addVariant(union, written, seen)
			continue
		case *lzscr.UnionType:
			r.addVariants(union, written.Variants, seen)
			continue
		case *lzscr.ParenType:
			if len(written.Elements) == 1 {
				r.addVariants(union, written.Elements, seen)
				continue
			}
		}
		union.Form = r.typeErrorf(written, "a variant of a union must start with a tag").Form
	}
}

func (r typeResolver) addVariant(union *typed.Type, written *lzscr.NamedType, seen sema.Distinct) {
	tag, payloads := written.Name.Name, each.Map(written.Args, r.typ)
	if written.Dotted {
		tag = "." + tag
	}
	switch {
	case written.Dotted && len(payloads) > 0:
		r.Errorf(written, "the symbol %s takes no payload", diag.Quote(tag)).Helpf("a tag is written without the dot")
		union.Form = typed.Faulty
	case !r.typeRules().GiveOnce(seen, "tag", ast.Ident{Span: written.Span, Name: tag}):
	case written.Partial:
		union.Open = true
	default:
		union.Args = append(union.Args, &typed.Type{Form: typed.Labelled, At: r.At(written), Name: tag, Args: payloads})
	}
}
