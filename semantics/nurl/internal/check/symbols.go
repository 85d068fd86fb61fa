package check

import (
	"maps"
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// The functions here fill the tables for editors, and do nothing if there are none.

// excerpt is a type that is shown as it is written, on one line.
type excerpt source.Loc

func (e excerpt) String() string { return strings.Join(strings.Fields(e.File.Slice(e.Span)), " ") }

// header returns what follows a function's name, up to its result.
func header(file *source.File, name ast.Ident, result nurl.Type) excerpt {
	return excerpt(file.At(ast.Span{Start: name.End, End: result.Bounds().End}))
}

// describeRuntime defines a symbol without a location for each pre-declared function.
func (c *checker) describeRuntime() {
	if c.Index == nil {
		return
	}
	runtime := c.runtimeModule()
	define := func(name ast.Ident, result nurl.Type) *index.Symbol {
		if isInternal(name.Name) {
			return nil
		}
		return c.Index.Define(index.Symbol{
			Name: name.Name, Kind: index.Function, Type: header(runtime.file, name, result),
		})
	}
	for _, f := range runtime.inOrder {
		f.symbol = define(f.decl().Name, f.decl().Result)
	}
	for _, name := range slices.Sorted(maps.Keys(runtime.foreigns)) {
		f := runtime.foreigns[name][0]
		f.symbol = define(f.decl().Name, f.decl().Result)
	}
}

func (c *checker) defineFunction(file *source.File, decl *nurl.Func, kind index.Kind) *index.Symbol {
	return c.Index.Define(index.Symbol{
		Name: decl.Name.Name, Kind: kind, Type: header(file, decl.Name, decl.Result),
		At: file.At(decl.Name), Extent: file.At(decl), OnlyCalled: true,
	})
}

func (c *checker) describe(f *function) {
	if c.Index != nil && !(f.module.file.Bundled && isInternal(f.name)) {
		f.symbol = c.defineFunction(f.module.file, f.decl(), index.Function)
	}
}

func (c *checker) describeSharedForeign(f *foreign) {
	if c.Index != nil {
		decl, file := f.decl(), f.module.file
		f.symbol = c.Index.Define(index.Symbol{
			Name: decl.Name.Name, Kind: index.Function, Type: header(file, decl.Name, decl.Result),
			At: file.At(decl.Name), Extent: file.At(decl),
		})
	}
}

func (r *resolver) describeForeign(f *foreign) {
	decl := f.decl()
	f.symbol = r.Define(decl.Name, index.Symbol{
		Kind: index.Function, Type: header(r.File, decl.Name, decl.Result),
		Extent: r.At(decl), Fixed: "it is the name of a C function", OnlyCalled: true,
	}).Symbol
}

func (r *resolver) describeAlias(decl *nurl.Import) {
	if r.Index != nil {
		r.aliases[decl.Alias.Name] = r.Define(*decl.Alias, index.Symbol{
			Kind: index.Module, Extent: r.At(decl), OnlyCalled: true,
		}).Symbol
	}
}

// use records a call. In alias::name, each half is a use of its own.
func (r *resolver) use(callee ast.Ident, symbol *index.Symbol) {
	if symbol == nil {
		return
	}
	r.memberIndex().Use(r.At(r.useAlias(callee, symbol.Name)), symbol)
}

// useAlias records the alias, if any, before a plain name, and returns the rest.
func (r *resolver) useAlias(name ast.Ident, plain string) ast.Ident {
	if alias, found := strings.CutSuffix(name.Name, "__"+plain); found {
		r.Index.Use(r.At(ast.Span{Start: name.Start, End: name.Start + len(alias)}), r.aliases[alias])
		name.Name, name.Start = plain, name.End-len(plain)
	}
	return name
}

// memberIndex also records in instances, where the types decide which field or method is meant.
func (r *resolver) memberIndex() *index.Index {
	if r.generic && !r.File.Bundled {
		return r.Request.Index
	}
	return r.Index
}

func (r *resolver) describeTrait(t *trait) {
	if r.Index == nil {
		return
	}
	t.symbol = r.Define(t.decl.Name, index.Symbol{Kind: index.Interface, Extent: r.At(t.decl)}).Symbol
	for _, method := range t.decl.Methods {
		t.methods[method.Name.Name] = r.defineFunction(r.File, method, index.Method)
		r.traitMethods[method.Name.Name] = t.methods[method.Name.Name]
	}
	if t.decl.Name.Name == "Drop" {
		t.symbol.Fix(destructor)
		t.methods["drop"].Fix(destructor)
	}
}

const destructor = "the method `drop` of the trait `Drop` is a type's destructor"

// describeMethod makes an impl's method a use of its trait's, so that renaming one renames all.
func (r *resolver) describeMethod(f *function, t *trait) {
	switch {
	case r.Index == nil:
	case t != nil && t.methods[f.name] != nil:
		f.symbol = t.methods[f.name]
		r.Index.Use(f.at(), f.symbol)
	default:
		f.symbol = r.defineFunction(f.module.file, f.decl(), index.Method)
	}
	if f.isDrop {
		f.symbol.Fix(destructor)
	}
}

// useMethod records a call whose impl is not known.
func (r *resolver) useMethod(name ast.Ident) { r.Index.Use(r.At(name), r.traitMethods[name.Name]) }

func (r *resolver) describeType(decl *typeDecl, kind index.Kind, whole ast.Node) {
	if r.Request.Index == nil || r.File.Bundled && isInternal(decl.name.Name) {
		return
	}
	decl.symbol = r.Request.Index.Define(index.Symbol{
		Name: decl.name.Name, Kind: kind, At: r.At(decl.name), Extent: r.At(whole),
	})
	if decl.enum != nil {
		for _, variant := range decl.enum.Variants {
			// A variant needs no prefix, so it has a scope as well as a parent.
			decl.members = append(decl.members, r.Request.Index.Define(index.Symbol{
				Name: variant.Name.Name, Kind: index.Variant, Type: index.Text(decl.name.Name), At: r.At(variant.Name),
				Extent: r.At(variant), Parent: decl.symbol, Scope: r.Entry.At(ast.Span{End: len(r.Entry.Text)}),
			}))
		}
		return
	}
	decl.members = make([]*index.Symbol, len(decl.structure.Fields))
	for i, field := range decl.structure.Fields {
		if field.Name != nil {
			decl.members[i] = r.Request.Index.Define(index.Symbol{
				Name: field.Name.Name, Kind: index.Field, Type: excerpt(r.At(field.Type)),
				At: r.At(field.Name), Extent: r.At(field), Parent: decl.symbol,
			})
		}
	}
}

func (d *typeDecl) member(position int) *index.Symbol {
	if d.members == nil {
		return nil
	}
	return d.members[position]
}

// indexGenerics reads each generic declaration once with its type parameters
// standing for themselves. That records its names whether it has no instance or
// many, and shows its types as they are written.
func (c *checker) indexGenerics(found *declarations) {
	if c.Index == nil {
		return
	}
	for _, decl := range found.types {
		if decl.isGeneric() {
			r := c.resolverIn(decl.module).withAbstractTypes(decl.params(), decl.structure)
			for _, field := range decl.structure.Fields {
				r.resolveType(field.Type)
			}
		}
	}
	for _, f := range found.functions {
		if len(f.decl().TypeParams) > 0 && f.copiedFor == nil {
			c.resolverOf(f).indexFunction(f.decl())
		}
	}
	for _, t := range found.traits {
		r := c.resolverIn(t.module).withAbstractTypes(t.decl.TypeParams, t.decl)
		for _, method := range t.decl.Methods {
			r.indexFunction(method)
		}
	}
	c.checkPendingBodies()
}

func (r *resolver) indexFunction(decl *nurl.Func) {
	r = r.withAbstractTypes(decl.TypeParams, decl)
	if in := r.signature(decl); decl.Body != nil {
		r.newBody(in.Func).checkFunction(decl.Name, decl.Body)
	}
}

func (r *resolver) withAbstractTypes(params []*nurl.TypeParam, whole ast.Node) *resolver {
	variables, symbols := make([]*typed.Type, len(params)), map[string]*index.Symbol{}
	maps.Copy(symbols, r.variableSymbols)
	for i, param := range params {
		variables[i] = r.types.Named(typed.KindVariable, param.Name.Name, nil)
		symbols[param.Name.Name] = r.Define(param.Name, index.Symbol{Kind: index.TypeName, Scope: r.At(whole)}).Symbol
		for _, bound := range param.Traits {
			if t := r.traits[bound.Name]; t != nil {
				r.Index.Use(r.At(bound), t.symbol)
			}
		}
	}
	inner := r.bind(params, variables)
	inner.variableSymbols, inner.generic, inner.Silent = symbols, true, true
	return inner
}
