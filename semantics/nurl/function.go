package nurl

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/nurl/internal/typed"
)

// function is the declaration of a function or of a method.
type function struct {
	name   string
	module *module
	decl   func() *nurl.Func
	order  int
	symbol *index.Symbol
	// instances is by the key of the type arguments, of which a plain function has none.
	instances map[string]*instance

	// self is the type of a method's impl, for which selfNames stand.
	self      *typed.Type
	selfNames []*nurl.TypeParam
	// copiedFor is the impl that takes this method as its trait's default.
	copiedFor *origin
	isDrop    bool
}

func (f *function) at() source.Loc { return f.module.file.At(f.decl().Name) }

// instance is a function whose signature is resolved.
type instance struct {
	*typed.Func
	site     *site
	decl     *nurl.Func
	defaults []typed.Expr // by parameter; nil for one without
}

// siteOf returns where a function's text is read, before its own type parameters are bound.
func (c *checker) siteOf(f *function) *site {
	s := c.siteIn(f.module)
	s.order = f.order
	if f.self != nil {
		s = s.bind(f.selfNames, slices.Repeat([]*typed.Type{f.self}, len(f.selfNames)))
	}
	if f.copiedFor != nil {
		s.askedFor(f.copiedFor)
	}
	return s
}

// instantiate returns a function for type arguments. Its body is checked later, by checkPendingBodies.
func (c *checker) instantiate(f *function, args []*typed.Type, o *origin) *instance {
	key := typed.Key(args...)
	if known := f.instances[key]; known != nil {
		return known
	}
	s := c.siteOf(f)
	if o != nil {
		s = s.bind(f.decl().TypeParams, args).askedFor(o)
	}
	in := s.signature(f.decl())
	if f.self != nil {
		in.Name += " of " + f.self.String()
	}
	if o != nil {
		in.Name = o.text()
	}
	if s.Silent {
		return in
	}
	if f.isDrop && o == nil {
		s.noteDrop(f, in.Func)
	}
	if f.instances == nil {
		f.instances = map[string]*instance{}
	}
	f.instances[key], c.pendingBodies = in, append(c.pendingBodies, in)
	return in
}

// checkPendingBodies takes the newest first, so that a generic that calls itself
// with ever larger types soon meets a limit.
func (c *checker) checkPendingBodies() {
	for len(c.pendingBodies) > 0 {
		last := len(c.pendingBodies) - 1
		in := c.pendingBodies[last]
		c.pendingBodies = c.pendingBodies[:last]
		in.site.newBody(in.Func).checkFunction(in.decl.Name, in.decl.Body)
	}
}

func (s *site) signature(decl *nurl.Func) *instance {
	in := &instance{Func: &typed.Func{Name: decl.Name.Name, At: s.At(decl.Name)}, site: s, decl: decl}
	s.declareParams(in.Func, decl.Params, decl)
	in.Result = s.resolveType(decl.Result)
	for i, param := range decl.Params {
		if param.Default != nil && in.defaults == nil {
			in.defaults = make([]typed.Expr, len(decl.Params))
		}
		switch {
		case in.defaults != nil && len(decl.TypeParams) > 0:
			in.defaults[i] = invalid // checkTemplate reports it
		case param.Default != nil:
			in.defaults[i] = s.defaultValue(param, in.Params[i].Of)
		case in.defaults != nil:
			in.defaults[i] = s.refuse(param.Name, "the parameter %s needs a default, because one before it has one", s.Spelling(param.Name))
		}
	}
	return in
}

func (s *site) declareParams(f *typed.Func, params []*nurl.Param, whole ast.Node) {
	seen := sema.Distinct{}
	for _, param := range params {
		name := param.Name.Name
		b := &typed.Binding{
			Name: name, Of: s.valueType(param.Type, "a parameter"), At: s.At(param.Name),
			Role: typed.Parameter, Func: f, Concrete: s.isConcrete(param.Type),
		}
		if param.Convention == "inout" {
			b.Role, b.Mutable = typed.InOut, true
		}
		if name == "inout" {
			s.Errorf(param.Name, "a parameter cannot be named `inout`")
		} else if name != "_" {
			s.DefineOnce(seen, "parameter", param.Name)
		}
		b.Symbol = s.Index.Define(index.Symbol{Name: name, Kind: index.Parameter, Type: b.Of, At: b.At, Scope: s.At(whole)})
		f.Params = append(f.Params, b)
	}
}

// defaultValue checks a default, which sees the globals and no parameter (NU28).
func (s *site) defaultValue(param *nurl.Param, t *typed.Type) typed.Expr {
	if param.Convention == "inout" || param.Convention == "sink" {
		return s.refuse(param.Default, "a parameter marked `%s` cannot have a default", param.Convention)
	}
	return s.coerce(s.newBody(nil).value(param.Default, "a default"), t, param.Default, "the parameter "+s.Spelling(param.Name))
}

// checkTemplate checks what can be said of a generic function without instantiating it.
func (c *checker) checkTemplate(f *function) {
	s, decl := c.siteIn(f.module), f.decl()
	s.checkTypeParams(decl.TypeParams)
	for _, param := range decl.Params {
		if param.Default != nil {
			s.Errorf(param.Default, "a parameter of the generic function %s cannot have a default", diag.Quote(f.name))
		}
		if param.Name.Name == "inout" {
			s.Errorf(param.Name, "a parameter cannot be named `inout`")
		}
	}
}
