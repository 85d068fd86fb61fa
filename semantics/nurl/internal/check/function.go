package check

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
	// replaceable says that this bundled function gives way to a program's own.
	replaceable bool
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
	resolver *resolver
	decl     *nurl.Func
	defaults []typed.Expr // by parameter; nil for one without
}

// resolverOf returns the resolver for a function's text, before its own type parameters are bound.
func (c *checker) resolverOf(f *function) *resolver {
	r := c.resolverIn(f.module)
	r.order = f.order
	if f.self != nil {
		r = r.bind(f.selfNames, slices.Repeat([]*typed.Type{f.self}, len(f.selfNames)))
	}
	if f.copiedFor != nil {
		r.forInstance(f.copiedFor)
	}
	return r
}

// instantiate returns a function for type arguments. Its body is checked later, by checkPendingBodies.
func (c *checker) instantiate(f *function, args []*typed.Type, o *origin) *instance {
	key := typed.Key(args...)
	if known := f.instances[key]; known != nil {
		return known
	}
	r := c.resolverOf(f)
	if o != nil {
		r = r.bind(f.decl().TypeParams, args).forInstance(o)
	}
	in := r.signature(f.decl())
	if f.self != nil {
		in.Name += " of " + f.self.String()
	}
	if o != nil {
		in.Name = o.text()
	}
	if r.Silent {
		return in
	}
	if f.isDrop && o == nil {
		r.noteDrop(f, in.Func)
	}
	if f.instances == nil {
		f.instances = map[string]*instance{}
	}
	f.instances[key] = in
	c.pendingBodies = append(c.pendingBodies, in)
	return in
}

// checkPendingBodies takes the newest first, so that a generic that calls itself
// with ever larger types soon meets a limit.
func (c *checker) checkPendingBodies() {
	for len(c.pendingBodies) > 0 {
		last := len(c.pendingBodies) - 1
		in := c.pendingBodies[last]
		c.pendingBodies = c.pendingBodies[:last]
		in.resolver.newBody(in.Func).checkFunction(in.decl.Name, in.decl.Body)
		c.noteChecked(in.Func)
	}
}

func (c *checker) noteChecked(f *typed.Func) {
	if !f.At.File.Bundled && !c.Replaying() {
		c.funcs = append(c.funcs, f)
	}
}

func (r *resolver) signature(decl *nurl.Func) *instance {
	in := &instance{Func: &typed.Func{Name: decl.Name.Name, At: r.At(decl.Name)}, resolver: r, decl: decl}
	r.declareParams(in.Func, decl.Params, decl)
	in.Result = r.resolveType(decl.Result)
	for i, param := range decl.Params {
		if param.Default != nil && in.defaults == nil {
			in.defaults = make([]typed.Expr, len(decl.Params))
		}
		switch {
		case in.defaults != nil && len(decl.TypeParams) > 0:
			in.defaults[i] = invalid // checkTemplate reports it
		case param.Default != nil:
			in.defaults[i] = r.defaultValue(param, in.Params[i].Of)
		case in.defaults != nil:
			in.defaults[i] = r.invalidf(param.Name, "the parameter %s needs a default, because one before it has one",
				r.Spelling(param.Name))
		}
	}
	return in
}

func (r *resolver) declareParams(f *typed.Func, params []*nurl.Param, whole ast.Node) {
	seen := sema.Distinct{}
	for _, param := range params {
		name := param.Name.Name
		b := &typed.Binding{
			Name: name, Of: r.valueType(param.Type, "a parameter"), At: r.At(param.Name),
			Role: typed.Parameter, Func: f, Concrete: r.isConcrete(param.Type), Sink: param.Convention == "sink",
		}
		if param.Convention == "inout" {
			b.Role, b.Mutable = typed.InOut, true
		}
		if name == "inout" {
			r.Errorf(param.Name, "a parameter cannot be named `inout`")
		} else if name != "_" {
			r.DefineOnce(seen, "parameter", param.Name)
		}
		b.Symbol = r.Index.Define(index.Symbol{
			Name: name, Kind: index.Parameter, Type: b.Of, At: b.At, Scope: r.At(whole),
		})
		f.Params = append(f.Params, b)
	}
}

// defaultValue checks a default, which sees the globals and no parameter (NU28).
func (r *resolver) defaultValue(param *nurl.Param, t *typed.Type) typed.Expr {
	if param.Convention == "inout" || param.Convention == "sink" {
		return r.invalidf(param.Default, "a parameter marked `%s` cannot have a default", param.Convention)
	}
	value := r.newBody(nil).value(param.Default, "a default")
	return r.coerce(value, t, param.Default, "the parameter "+r.Spelling(param.Name))
}

// checkTemplate checks what can be said of a generic function without instantiating it.
func (c *checker) checkTemplate(f *function) {
	r, decl := c.resolverIn(f.module), f.decl()
	r.checkTypeParams(decl.TypeParams)
	for _, param := range decl.Params {
		if param.Default != nil {
			r.Errorf(param.Default, "a parameter of the generic function %s cannot have a default", diag.Quote(f.name))
		}
		if param.Name.Name == "inout" {
			r.Errorf(param.Name, "a parameter cannot be named `inout`")
		}
	}
}
