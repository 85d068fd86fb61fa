package check

import (
	"cmp"
	"fmt"
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/nurl/internal/typed"
)

// callee is what a top-level name may call. A function comes before a C function.
type callee struct {
	function *function
	foreign  *foreign
}

func (c callee) exists() bool { return c.function != nil || c.foreign != nil }

// findCallee follows NU12 and NU13. What a program defines never changes what the bundled library calls.
func (r *resolver) findCallee(name ast.Ident) callee {
	if f := r.module.functions[name.Name]; f != nil {
		return callee{function: f}
	}
	if r.File.Bundled {
		if f := r.library[name.Name]; f != nil {
			return callee{function: f}
		}
		if found := r.module.own(name.Name); found.exists() {
			return found
		}
		if found := r.provided(name.Name); found.exists() {
			return found
		}
	}
	found := callee{r.functions[name.Name], cmp.Or(r.module.foreignAt(name.Name, name.Start), r.foreigns[name.Name])}
	if found.exists() || isInternal(name.Name) {
		return found
	}
	return cmp.Or(r.replaceable[name.Name], r.runtimeModule().own(name.Name))
}

// call tries a closure, a method and a function, in that order.
func (b *body) call(e *nurl.Call) typed.Expr {
	closure := b.closureNamed(e.Callee)
	args := each.Map(e.Args, func(arg *nurl.Arg) typed.Expr { return b.value(arg.Value, "an argument") })
	if closure != nil {
		return b.callClosure(e, closure, args)
	}
	methods := b.methods[e.Callee.Name]
	if len(args) > 0 && !b.File.Bundled {
		if f := methods[args[0].Type()]; f != nil {
			return b.callFunction(e, f, args)
		}
	}
	switch found := b.findCallee(e.Callee); {
	case methods != nil && isImplUnknown(methods, args):
		b.useMethod(e.Callee)
	case found.function != nil:
		return b.callFunction(e, found.function, args)
	case found.foreign != nil:
		return b.callForeign(e, found.foreign, args)
	case methods != nil:
		b.noMethod(e, methods, args)
	default:
		b.noCallee(e.Callee)
	}
	return invalid
}

// isImplUnknown reports whether an error or an abstract type hides which of some methods is called.
func isImplUnknown(methods map[*typed.Type]*function, args []typed.Expr) bool {
	if methods[typed.Invalid] != nil {
		return true
	}
	return len(args) > 0 && (isInvalid(args[0]) || args[0].Type().Kind == typed.KindVariable)
}

// closureNamed returns the variable that a name means, if that holds a closure.
func (b *body) closureNamed(name ast.Ident) typed.Expr {
	if binding, found := b.names.Lookup(name.Name); found {
		if binding.Of.Kind == typed.KindClosure || binding.Of == typed.Invalid {
			return b.local(binding, name)
		}
	} else if g := b.global(name.Name); g != nil && g.value.Type().Kind == typed.KindClosure {
		return b.name(name) // a variable of the REPL
	}
	return nil
}

func (b *body) callClosure(e *nurl.Call, closure typed.Expr, args []typed.Expr) typed.Expr {
	t := closure.Type()
	if t == typed.Invalid {
		return invalid
	}
	b.typeArguments(e.Callee, nil, e.TypeArgs)
	if b.positional(e, "closure") && b.countArguments(e, len(t.Params), false) {
		for i, param := range t.Params {
			args[i] = b.coerceArgument(args[i], param, e, i)
		}
	}
	return &typed.CallClosure{Callee: closure, Args: args, At: b.At(e)}
}

func (b *body) coerceArgument(x typed.Expr, t *typed.Type, e *nurl.Call, i int) typed.Expr {
	if converted := b.tryCoerce(x, t, e.Args[i]); converted != nil {
		return converted
	}
	what := fmt.Sprintf("argument %d of %s", i+1, b.Spelling(e.Callee))
	if label := e.Args[i].Label; label != nil {
		what = fmt.Sprintf("the argument %s of %s", b.Spelling(label), b.Spelling(e.Callee))
	}
	return b.coerce(x, t, e.Args[i].Value, what)
}

func (b *body) callFunction(e *nurl.Call, f *function, args []typed.Expr) typed.Expr {
	b.use(e.Callee, f.symbol)
	b.checkReach(e.Callee, f)
	in := b.instanceFor(e, f)
	if in == nil {
		return invalid
	}
	call := &typed.Call{Func: in.Func, Args: args, Concrete: in.resolver.isConcrete(in.decl.Result), At: b.At(e)}
	if !call.Concrete {
		call.Concrete = !slices.ContainsFunc(e.TypeArgs, func(arg nurl.Type) bool { return !b.isConcrete(arg) })
	}
	if f.self != nil && !b.positional(e, "method") ||
		len(e.TypeArgs) > 0 && !b.positional(e, "generic function") ||
		!b.placeArguments(e, in, call) {
		return &typed.Zero{Of: in.Result}
	}
	for i := range e.Args {
		if _, param := call.Param(i); param.Role == typed.InOut {
			b.checkInOut(args[i], param, e.Args[i].Value)
		} else {
			call.Args[i] = b.coerceArgument(args[i], param.Of, e, i)
		}
	}
	return call
}

// checkReach enforces `pub` (NU14), and that an `inout` function is defined before its calls (NU12).
func (b *body) checkReach(name ast.Ident, f *function) {
	if f.self != nil || f.module.file.Bundled {
		return
	}
	decl := f.decl()
	isPrivate := f.module.strict && !decl.Public && len(decl.TypeParams) == 0 && !b.IsInput(f.module.file)
	if isPrivate && f.module != b.module {
		b.Errorf(name, "private function '%s' is not visible across files; defined in '%s'",
			b.File.Slice(name), f.module.file.Name).
			Notef(f.at(), "its file has a `pub`, and it has none")
	}
	isInOut := func(p *nurl.Param) bool { return p.Convention == "inout" }
	if f.order > b.order && slices.ContainsFunc(decl.Params, isInOut) {
		b.Errorf(name, "%s has an `inout` parameter, so it must be defined before it is called", b.Spelling(name)).
			Notef(f.at(), "it is defined here")
	}
}

// instanceFor returns the instance that a call names, or nil after an error.
func (b *body) instanceFor(e *nurl.Call, f *function) *instance {
	params := f.decl().TypeParams
	args, ok := b.typeArguments(e.Callee, params, e.TypeArgs)
	switch {
	case len(params) == 0:
		return b.instantiate(f, nil, nil)
	case !ok || !b.Silent && !b.meetsBounds(params, args, e.Callee):
		return nil
	case f.instances[typed.Key(args...)] == nil && !b.Silent && !b.withinLimits(e.Callee, args, f.decl()):
		return nil
	}
	return b.instantiate(f, args, &origin{from: b.resolver, at: b.At(e.Callee), name: f.name, args: args})
}
