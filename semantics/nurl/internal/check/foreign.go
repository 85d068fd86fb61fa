package check

import (
	"sort"

	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/nurl/internal/typed"
)

// foreign is one declaration of a C function, of which there may be many (NU35).
type foreign struct {
	module    *module
	decl      func() *nurl.Foreign
	signature *typed.Foreign
	symbol    *index.Symbol
}

func (r *resolver) declareForeign(decl *nurl.Foreign) *foreign {
	name := decl.Name.Name
	f := &foreign{module: r.module, decl: func() *nurl.Foreign { return decl }}
	r.module.foreigns[name] = append(r.module.foreigns[name], f)
	if earlier := r.foreigns[name]; earlier == nil || r.IsInput(r.File) {
		r.foreigns[name] = f
	}
	r.describeForeign(f)
	return f
}

func (c *checker) signatureOf(f *foreign) *typed.Foreign {
	if f.signature == nil {
		r, decl, known := c.resolverIn(f.module), f.decl(), f.module.file.Bundled
		f.signature = &typed.Foreign{
			Name: decl.Name.Name, Result: r.resolveType(decl.Result), Variadic: decl.Variadic,
			Known: known, Builtin: known && decl.Library.Value == "builtin",
		}
		for _, param := range decl.Params {
			f.signature.Params = append(f.signature.Params, r.valueType(param.Type, "a parameter"))
		}
	}
	return f.signature
}

// foreignAt returns a file's declaration of a name that holds at an offset: the
// last before it, or else the first.
func (m *module) foreignAt(name string, offset int) *foreign {
	all := m.foreigns[name]
	if len(all) == 0 {
		return nil
	}
	before := sort.Search(len(all), func(i int) bool { return all[i].decl().Start > offset })
	return all[max(before-1, 0)]
}

// provided returns what the runtime or libc has under a name, with its true type.
func (c *checker) provided(name string) callee {
	if found := c.runtimeModule().own(name); found.exists() {
		return found
	}
	return c.libcModule().own(name)
}

func (m *module) own(name string) callee { return callee{m.functions[name], m.foreignAt(name, 0)} }

func (c *checker) cFunction(name string) *typed.Foreign {
	return c.signatureOf(c.provided(name).foreign)
}

// callForeign checks a call against a declaration. If the function is one that
// every engine provides, the call is then converted to its true type.
func (b *body) callForeign(e *nurl.Call, f *foreign, args []typed.Expr) typed.Expr {
	declared := b.signatureOf(f)
	b.use(e.Callee, f.symbol)
	b.typeArguments(e.Callee, nil, e.TypeArgs)
	if !b.positional(e, "C function") || !b.countArguments(e, len(declared.Params), declared.Variadic) {
		return &typed.Zero{Of: declared.Result}
	}
	for i, arg := range args {
		if i < len(declared.Params) {
			args[i] = b.coerceArgument(arg, declared.Params[i], e, i)
		} else {
			args[i] = b.promote(arg, e.Args[i])
		}
	}
	if declared.Known || isInternal(declared.Name) || !b.provided(declared.Name).exists() {
		return &typed.CallForeign{Foreign: declared, Args: args, At: b.At(e)}
	}
	return b.loosely(b.callProvided(e, args), declared.Result, e)
}

// promote widens an argument past the fixed ones as C does.
func (b *body) promote(arg typed.Expr, written *nurl.Arg) typed.Expr {
	arg = asNumber(arg)
	switch t := arg.Type(); {
	case t == typed.Invalid:
	case t.Scalar == nil:
		return b.invalidf(written, "%s cannot be passed as a variadic argument: only numbers, `b` and pointers can",
			quote(t))
	case t == typed.F32:
		return convert(arg, typed.Float)
	case t.Scalar.Size < typed.I32.Scalar.Size:
		return convert(arg, typed.I32)
	}
	return arg
}

// callProvided calls the true function with the arguments of a loose declaration.
// One that is missing is zero, and one too many is evaluated and dropped.
func (b *body) callProvided(e *nurl.Call, args []typed.Expr) typed.Expr {
	var signature *typed.Foreign
	var function *typed.Func
	if target := b.provided(e.Callee.Name); target.foreign != nil {
		signature = b.signatureOf(target.foreign)
	} else {
		function = b.instantiate(target.function, nil, nil).Func
		signature = &typed.Foreign{Params: paramTypes(function)}
	}

	var steps []typed.Expr
	if len(args) > len(signature.Params) && !signature.Variadic {
		for i, arg := range args {
			args[i] = b.snapshot(&steps, arg, e)
		}
		args = args[:len(signature.Params)]
	}
	for i, param := range signature.Params {
		if i == len(args) {
			args = append(args, &typed.Zero{Of: param})
		}
		args[i] = b.loosely(args[i], param, e)
	}
	for i := len(signature.Params); i < len(args); i++ {
		args[i] = b.promote(args[i], e.Args[i])
	}
	if function != nil {
		return b.sequence(e, append(steps, &typed.Call{Func: function, Args: args, At: b.At(e)})...)
	}
	return b.sequence(e, append(steps, &typed.CallForeign{Foreign: signature, Args: args, At: b.At(e)})...)
}

// loosely converts between a declared type and the true one.
func (b *body) loosely(x typed.Expr, to *typed.Type, e *nurl.Call) typed.Expr {
	from := x.Type()
	switch {
	case from == to, from.Kind == typed.KindPointer && to.Kind == typed.KindPointer:
		return retyped(x, to)
	case from == typed.Invalid || to == typed.Invalid:
		return invalid
	case from == typed.Void || to == typed.Void:
		return b.sequence(e, x, &typed.Zero{Of: to})
	case from.Kind == typed.KindPointer && to == typed.Bool:
		return convert(x, to)
	}
	if cast := castTo(x, to); cast != nil {
		return cast
	}
	return b.invalidf(e.Callee, "the declaration of %s does not fit the C function: %s cannot stand for %s",
		diag.Quote(e.Callee.Name), quote(from), quote(to))
}

// retyped gives a pointer another pointer type.
func retyped(x typed.Expr, to *typed.Type) typed.Expr {
	if x.Type() == to || to == typed.Str {
		return x
	}
	return &typed.Convert{X: x, Of: to, Concrete: true}
}

func paramTypes(f *typed.Func) []*typed.Type {
	return each.Map(f.Params, func(param *typed.Binding) *typed.Type { return param.Of })
}
