package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/nurl/internal/typed"
)

// trait is a trait's declaration. An impl needs none (NU27).
type trait struct {
	module  *module
	decl    *nurl.Trait
	symbol  *index.Symbol
	methods map[string]*index.Symbol
}

type implementation struct {
	trait string
	of    *typed.Type
}

// declareTrait lets a trait be declared again, as files that each want Drop do.
func (r *resolver) declareTrait(decl *nurl.Trait) *trait {
	t := &trait{module: r.module, decl: decl, methods: map[string]*index.Symbol{}}
	r.traits[decl.Name.Name] = t
	r.describeTrait(t)
	for _, method := range decl.Methods {
		if r.methods[method.Name.Name] == nil {
			r.methods[method.Name.Name] = map[*typed.Type]*function{}
		}
	}
	return t
}

// declareImpl adds an impl's methods, and its trait's defaults for the rest, and returns them.
func (r *resolver) declareImpl(decl *nurl.Impl, order int) (methods []*function) {
	self, t := r.implType(decl), r.traits[decl.Trait.Name]
	r.impls[implementation{decl.Trait.Name, self}] = true
	add := func(m *module, method *nurl.Func, params []*nurl.TypeParam) *function {
		f := &function{
			name: method.Name.Name, module: m, decl: func() *nurl.Func { return method },
			order: order, self: self, selfNames: params,
		}
		r.addMethod(f, decl)
		methods = append(methods, f)
		return f
	}

	provided := map[string]bool{}
	for _, method := range decl.Methods {
		provided[method.Name.Name] = true
		r.describeMethod(add(r.module, method, decl.TypeParams), t)
	}
	if t == nil {
		return methods
	}
	r.Index.Use(r.At(decl.Trait), t.symbol)
	for _, method := range t.decl.Methods {
		switch {
		case provided[method.Name.Name]:
		case method.Body == nil:
			r.Errorf(decl.Trait, "the impl of %s for %s lacks the method %s",
				r.Spelling(decl.Trait), quote(self), diag.Quote(method.Name.Name)).
				Notef(t.module.file.At(method.Name), "the trait requires it here")
		default:
			f := add(t.module, method, t.decl.TypeParams)
			f.symbol = t.methods[f.name]
			f.copiedFor = &origin{from: r, at: r.At(decl.Type), name: f.name, args: []*typed.Type{self}}
		}
	}
	return methods
}

// implType resolves the type of an impl, for which the impl's own parameters stand.
func (r *resolver) implType(decl *nurl.Impl) *typed.Type {
	generic := false
	ast.Walk(decl.Type, func(n ast.Node) bool {
		for _, param := range decl.TypeParams {
			if named, ok := n.(*nurl.NamedType); ok && named.Name == param.Name.Name && !generic {
				generic = true
				r.Errorf(named, "an impl cannot be generic").Helpf("write one for each type that needs it")
			}
		}
		return true
	})
	if generic {
		return typed.Invalid
	}
	return r.valueType(decl.Type, "an impl's type")
}

func (r *resolver) addMethod(f *function, impl *nurl.Impl) {
	if r.methods[f.name] == nil {
		r.methods[f.name] = map[*typed.Type]*function{}
	}
	earlier := r.methods[f.name][f.self]
	if earlier != nil && f.self != typed.Invalid && !r.MayRedefine(r.At(impl), earlier.at()) {
		at := f.decl().Name
		if f.module != r.module || !impl.Contains(at.Start) {
			at = impl.Trait
		}
		r.Redefined("method", f.name, r.At(at), earlier.at()).Helpf("both are for %s", quote(f.self))
		return
	}
	r.methods[f.name][f.self] = f
	f.isDrop = impl.Trait.Name == "Drop" && f.name == "drop"
}

// noteDrop makes a method the one that runs when an owner of its type is dropped.
func (r *resolver) noteDrop(f *function, method *typed.Func) {
	switch {
	case f.self == typed.Invalid || len(method.Params) > 0 && method.Params[0].Of == typed.Invalid:
	case len(method.Params) != 1 || method.Params[0].Of != f.self:
		r.Warnf(f.at(), "this `drop` never runs by itself: it must take just one parameter, of the type %s",
			quote(f.self))
	default:
		r.drops[f.self] = method
	}
}

// meetsBounds checks type arguments against their parameters' traits (NU26).
func (r *resolver) meetsBounds(params []*nurl.TypeParam, args []*typed.Type, name ast.Ident) bool {
	met := true
	for i, param := range params {
		for _, bound := range param.Traits {
			if !r.impls[implementation{bound.Name, args[i]}] && !r.impls[implementation{bound.Name, typed.Invalid}] {
				met = false
				if !r.Excused(bound.Name) {
					r.Errorf(name, "%s has no impl of the trait %s, which %s requires of %s",
						quote(args[i]), diag.Quote(bound.Name), r.Spelling(name), diag.Quote(param.Name.Name))
				}
			}
		}
	}
	return met
}

func (c *checker) checkWaitingBounds() {
	c.boundsWait = false
	for _, check := range c.waitingBounds {
		check()
	}
	c.waitingBounds = nil
}
