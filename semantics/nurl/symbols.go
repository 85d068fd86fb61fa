package nurl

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

// describeRuntime defines a symbol without a place for each pre-declared function.
func (c *checker) describeRuntime() {
	if c.Index == nil {
		return
	}
	runtime := c.runtimeModule()
	define := func(name ast.Ident, result nurl.Type) *index.Symbol {
		if isInternal(name.Name) {
			return nil
		}
		return c.Index.Define(index.Symbol{Name: name.Name, Kind: index.Function, Type: header(runtime.file, name, result)})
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
		Name: decl.Name.Name, Kind: kind, Type: header(file, decl.Name, decl.Result), At: file.At(decl.Name), Extent: file.At(decl),
	})
}

func (c *checker) describe(f *function) {
	if c.Index != nil && !(f.module.file.Bundled && isInternal(f.name)) {
		f.symbol = c.defineFunction(f.module.file, f.decl(), index.Function)
	}
}

func (s *site) describeForeign(f *foreign) {
	decl := f.decl()
	f.symbol = s.Index.Define(index.Symbol{
		Name: decl.Name.Name, Kind: index.Function, Type: header(s.File, decl.Name, decl.Result), At: s.At(decl.Name), Extent: s.At(decl),
		Fixed: "it is the name of a C function",
	})
}

func (s *site) describeAlias(decl *nurl.Import) {
	if s.Index != nil {
		s.aliases[decl.Alias.Name] = s.Index.Define(index.Symbol{Name: decl.Alias.Name, Kind: index.Module, At: s.At(decl.Alias), Extent: s.At(decl)})
	}
}

// use records a call. In alias::name, each half is a use of its own.
func (s *site) use(callee ast.Ident, symbol *index.Symbol) {
	if symbol == nil {
		return
	}
	if alias, found := strings.CutSuffix(callee.Name, "__"+symbol.Name); found {
		s.Index.Use(s.At(ast.Span{Start: callee.Start, End: callee.Start + len(alias)}), s.aliases[alias])
		callee.Start = callee.End - len(symbol.Name)
	}
	s.memberIndex().Use(s.At(callee), symbol)
}

// memberIndex also records in instances, where the types decide which field or method is meant.
func (s *site) memberIndex() *index.Index {
	if s.generic && !s.File.Bundled {
		return s.Request.Index
	}
	return s.Index
}

func (s *site) describeTrait(t *trait) {
	if s.Index == nil {
		return
	}
	t.symbol = s.Index.Define(index.Symbol{Name: t.decl.Name.Name, Kind: index.Interface, At: s.At(t.decl.Name), Extent: s.At(t.decl)})
	for _, method := range t.decl.Methods {
		t.methods[method.Name.Name] = s.defineFunction(s.File, method, index.Method)
		s.traitMethods[method.Name.Name] = t.methods[method.Name.Name]
	}
	if t.decl.Name.Name == "Drop" {
		t.symbol.Fix(destructor)
		t.methods["drop"].Fix(destructor)
	}
}

const destructor = "the method `drop` of the trait `Drop` is a type's destructor"

// describeMethod makes an impl's method a use of its trait's, so that renaming one renames all.
func (s *site) describeMethod(f *function, t *trait) {
	switch {
	case s.Index == nil:
	case t != nil && t.methods[f.name] != nil:
		f.symbol = t.methods[f.name]
		s.Index.Use(f.at(), f.symbol)
	default:
		f.symbol = s.defineFunction(f.module.file, f.decl(), index.Method)
	}
	if f.isDrop {
		f.symbol.Fix(destructor)
	}
}

// useMethod records a call whose impl is not known.
func (s *site) useMethod(name ast.Ident) { s.Index.Use(s.At(name), s.traitMethods[name.Name]) }

func (s *site) describeType(decl *typeDecl, kind index.Kind, whole ast.Node) {
	if s.Request.Index == nil || s.File.Bundled && isInternal(decl.name.Name) {
		return
	}
	decl.symbol = s.Request.Index.Define(index.Symbol{Name: decl.name.Name, Kind: kind, At: s.At(decl.name), Extent: s.At(whole)})
	if decl.enum != nil {
		for _, variant := range decl.enum.Variants {
			// A variant needs no prefix, so it has a scope as well as a parent.
			decl.members = append(decl.members, s.Request.Index.Define(index.Symbol{
				Name: variant.Name.Name, Kind: index.Variant, Type: index.Text(decl.name.Name), At: s.At(variant.Name),
				Extent: s.At(variant), Parent: decl.symbol, Scope: s.Entry.At(ast.Span{End: len(s.Entry.Text)}),
			}))
		}
		return
	}
	decl.members = make([]*index.Symbol, len(decl.structure.Fields))
	for i, field := range decl.structure.Fields {
		if field.Name != nil {
			decl.members[i] = s.Request.Index.Define(index.Symbol{
				Name: field.Name.Name, Kind: index.Field, Type: excerpt(s.At(field.Type)), At: s.At(field.Name), Extent: s.At(field), Parent: decl.symbol,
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

// sketchGenerics reads each generic declaration once with its type parameters
// standing for themselves. That records its names whether it has no instance or
// many, and shows its types as they are written.
func (c *checker) sketchGenerics(found *declarations) {
	if c.Index == nil {
		return
	}
	for _, decl := range found.types {
		if decl.isGeneric() {
			s := c.siteIn(decl.module).sketch(decl.params(), decl.structure)
			for _, field := range decl.structure.Fields {
				s.resolveType(field.Type)
			}
		}
	}
	for _, f := range found.functions {
		if len(f.decl().TypeParams) > 0 && f.copiedFor == nil {
			c.siteOf(f).sketchFunction(f.decl())
		}
	}
	for _, t := range found.traits {
		s := c.siteIn(t.module).sketch(t.decl.TypeParams, t.decl)
		for _, method := range t.decl.Methods {
			s.sketchFunction(method)
		}
	}
	c.checkPendingBodies()
}

func (s *site) sketchFunction(decl *nurl.Func) {
	s = s.sketch(decl.TypeParams, decl)
	if in := s.signature(decl); decl.Body != nil {
		s.newBody(in.Func).checkFunction(decl.Name, decl.Body)
	}
}

func (s *site) sketch(params []*nurl.TypeParam, whole ast.Node) *site {
	variables, symbols := make([]*typed.Type, len(params)), map[string]*index.Symbol{}
	maps.Copy(symbols, s.variableSymbols)
	for i, param := range params {
		variables[i] = s.types.Named(typed.KindVariable, param.Name.Name, nil)
		symbols[param.Name.Name] = s.Index.Define(index.Symbol{Name: param.Name.Name, Kind: index.TypeName, At: s.At(param.Name), Scope: s.At(whole)})
		for _, bound := range param.Traits {
			if t := s.traits[bound.Name]; t != nil {
				s.Index.Use(s.At(bound), t.symbol)
			}
		}
	}
	inner := s.bind(params, variables)
	inner.variableSymbols, inner.generic, inner.Silent = symbols, true, true
	return inner
}
