package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/args"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (c *checker) call(e *taytsh.Call) operand {
	switch callee := bare(e.Callee).(type) {
	case *taytsh.Name:
		return c.callName(e, callee)
	case *taytsh.Selector:
		if enum := c.enumNamed(callee.X); enum == nil {
			return c.callMember(e, callee)
		}
	}
	return c.callValue(e, c.settled(e.Callee), c.arguments(e))
}

func (c *checker) arguments(e *taytsh.Call) []operand {
	return each.Map(e.Args, func(arg *taytsh.Arg) operand { return c.value(arg.Value) })
}

func (c *checker) callName(e *taytsh.Call, name *taytsh.Name) operand {
	args := c.arguments(e)
	if library := c.library[name.Name]; library != nil && c.resolvesToBuiltin(library, e, args) {
		c.Index.Use(c.At(name), library.Symbol)
		return c.callBuiltin(e, library.builtin, args)
	}
	switch v, named := c.dialect.callee(name.Ident); {
	case v != nil:
		callee := c.read(v, name)
		callee.node = name
		c.Index.SetType(c.At(name), callee.typ)
		return c.callValue(e, callee, args)
	case named == nil:
	case named.function != nil:
		return c.callFunction(e, named.function, nil, args)
	case named.builtin != nil:
		return c.callBuiltin(e, named.builtin, args)
	case named.typ.Kind == typed.StructKind:
		return c.construct(e, named, args)
	default:
		c.Errorf(name, "%s is not a function or a struct, so it cannot be called", diag.Quote(name.Name))
	}
	return placeholder(typed.Invalid)
}

// resolvesToBuiltin reports whether a call means a built-in whatever else has its name (TY8, TY9).
func (c *checker) resolvesToBuiltin(library *entity, e *taytsh.Call, args []operand) bool {
	own := c.declared[library.Name]
	switch {
	case library.builtin == nil || !library.reserved:
		return false
	case own == nil || c.instance != nil:
		return true
	case library.Name != "Add" ||
		own.function != nil && len(own.function.Params) > 0 && own.function.Params[0].Type.Kind == typed.SetKind:
		return false
	}
	return len(args) == 2 && firstNamed(e) == nil && args[0].typ.Kind == typed.SetKind
}

func (c *checker) callMember(e *taytsh.Call, callee *taytsh.Selector) operand {
	x := c.settled(callee.X)
	x, holders := c.dialect.holders(x, callee.Name.Name)
	if x.typ.Kind == typed.StructKind {
		if method := x.typ.Methods[callee.Name.Name]; method != nil {
			c.Index.Use(c.At(callee.Name), method.Symbol)
			return c.callFunction(e, method, x.expr, c.arguments(e))
		}
	}
	if result, isCalled := c.dialect.dispatch(e, x, holders); isCalled {
		return result
	}
	if x.typ != typed.Invalid && typed.SharedField(holders, callee.Name.Name) == nil {
		c.reportNoMethod(x, callee.Name)
		x = placeholder(typed.Invalid)
	}
	value := c.field(x, callee).operand
	value.node = callee
	return c.callValue(e, value, c.arguments(e))
}

func (c *checker) reportNoMethod(x operand, name ast.Ident) {
	if x.typ.Kind == typed.StructKind {
		c.reportNoMember(x.typ, "method", name)
		return
	}
	d := c.Errorf(name, "%s has no method %s: only a struct has methods", x.typ.Quoted(), diag.Quote(name.Name))
	functions := c.topLevelNames(func(e *entity) bool { return e.builtin != nil })
	if e := c.library[name.Name]; e != nil && e.builtin != nil {
		d.Helpf("call the built-in as `%s(...)`", name.Name)
	} else if near := diag.Nearest(name.Name, functions); near != "" {
		d.Helpf("call the built-in as `%s(...)`", near)
	}
	adviseNarrowing(d, x)
}

// callFunction calls a function, or a method of receiver.
func (c *checker) callFunction(e *taytsh.Call, r *typed.Function, receiver typed.Expr, args []operand) operand {
	return closed(c.callWith(e, r, receiver, c.pass(e, r.Definition, "parameter", r.Params, args)))
}

func (c *checker) callWith(e *taytsh.Call, r *typed.Function, receiver typed.Expr, passed []typed.Arg) *typed.Call {
	passed = c.withDefaults(e, r.Params, passed)
	if receiver != nil {
		for i := range passed {
			passed[i].Position++
		}
		passed = slices.Insert(passed, 0, typed.Arg{Value: receiver})
	}
	return &typed.Call{Function: r, Args: passed, At: c.At(e)}
}

func (c *checker) construct(e *taytsh.Call, named *entity, args []operand) operand {
	t := named.typ
	if t.Damaged {
		return placeholder(t)
	}
	passed := c.pass(e, named.Definition, "field", t.Fields, args)
	return closed(&typed.Construct{Of: t, Args: c.withDefaults(e, t.Fields, passed)})
}

func (c *checker) callValue(e *taytsh.Call, callee operand, args []operand) operand {
	t := callee.typ
	if t.Kind != typed.FnKind {
		if t != typed.Invalid {
			adviseNarrowing(c.Errorf(callee.node, "%s is not a function, so it cannot be called", t.Quoted()), callee)
		}
		return placeholder(typed.Invalid)
	}
	if !c.requirePositional(e, "a function value") {
		return placeholder(t.Last())
	}
	if len(args) != len(t.Params()) {
		c.WrongCount(e, t.Quoted(), sema.Exactly(len(t.Params())), len(args))
		return placeholder(t.Last())
	}
	call := &typed.CallValue{Callee: callee.expr, Args: make([]typed.Expr, len(args)), Of: t.Last(), At: c.At(e)}
	for i, arg := range args {
		call.Args[i] = c.coerce(arg, t.Parts[i], sema.Role{Phrase: "for this argument of", Name: t.Name})
	}
	return closed(call)
}

func firstNamed(e *taytsh.Call) *taytsh.Arg {
	for _, arg := range e.Args {
		if arg.Name != nil {
			return arg
		}
	}
	return nil
}

func writtenArgs(e *taytsh.Call) []args.Arg {
	return each.Map(e.Args, func(arg *taytsh.Arg) args.Arg { return args.Arg{Span: arg.Span, Name: arg.Name} })
}

func (c *checker) requirePositional(e *taytsh.Call, callee string) bool {
	return args.RequirePositional(&c.Context, callee, writtenArgs(e))
}

// pass matches arguments with the parameters or fields of callee (TY21).
func (c *checker) pass(e *taytsh.Call, callee sema.Definition, kind string, params []*typed.Field, values []operand) []typed.Arg {
	isUnlikeFirst := func(arg *taytsh.Arg) bool { return (arg.Name == nil) != (e.Args[0].Name == nil) }
	if i := slices.IndexFunc(e.Args, isUnlikeFirst); i >= 0 {
		c.Errorf(e.Args[i], "named and positional arguments cannot be mixed")
		return nil
	}
	phrase, passed := "for the "+kind, make([]typed.Arg, 0, len(params)+1)
	for i, position := range c.positions(e, callee, kind, params) {
		if position != args.Unmatched && i < len(values) {
			param := params[position]
			value := c.coerce(values[i], param.Type, sema.Role{Phrase: phrase, Name: param.Name})
			passed = append(passed, typed.Arg{Position: position, Value: value})
		}
	}
	return passed
}

// positions is args.Match.
func (c *checker) positions(e *taytsh.Call, callee sema.Definition, kind string, params []*typed.Field) []int {
	if len(e.Args) == len(params) && firstNamed(e) == nil { // most calls need no matching
		return each.Map(params, func(p *typed.Field) int { return p.Position })
	}
	positions, _ := args.Match(&c.Context, args.Call{
		At: e, Callee: diag.Quote(callee.Name), Kind: kind, Args: writtenArgs(e),
		Params: each.Map(params, func(p *typed.Field) args.Param {
			return args.Param{Name: p.Name, Symbol: p.Symbol, HasDefault: p.Default != nil}
		}),
		ExplainCount: func(d *diag.Diagnostic) {
			if callee.At.File != nil {
				d.Notef(callee.At, "it is defined here")
			}
		},
	})
	return positions
}
