package taytsh

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/args"
	"pentaglot/semantics/internal/sema"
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
	if library := c.library[name.Name]; library != nil && c.prevails(library, e, args) {
		c.Index.Use(c.At(name), library.Symbol)
		return c.callBuiltin(e, library.builtin, args)
	}
	switch v, named := c.resolve(name.Ident, "function"); {
	case v != nil:
		callee := c.read(v)
		callee.node = name
		c.Index.SetType(c.At(name), callee.typ)
		return c.callValue(e, callee, args)
	case named == nil:
	case named.routine != nil:
		return c.callRoutine(e, named.routine, nil, args)
	case named.builtin != nil:
		return c.callBuiltin(e, named.builtin, args)
	case named.typ.kind == structKind:
		return c.construct(e, named.typ, args)
	default:
		c.Errorf(name, "%s is not a function or a struct, so it cannot be called", diag.Quote(name.Name))
	}
	return placeholder(invalid)
}

// prevails reports whether a call means a built-in whatever else has its name (TY8, TY9).
func (c *checker) prevails(library *entity, e *taytsh.Call, args []operand) bool {
	own := c.declared[library.Name]
	switch {
	case library.builtin == nil || !library.reserved:
		return false
	case own == nil:
		return true
	case library.Name != "Add" || own.routine != nil && len(own.routine.params) > 0 && own.routine.params[0].typ.kind == setKind:
		return false
	}
	return len(args) == 2 && firstNamed(e) == nil && args[0].typ.kind == setKind
}

func (c *checker) callMember(e *taytsh.Call, callee *taytsh.Selector) operand {
	x := c.settled(callee.X)
	if x.typ.kind == structKind {
		if method := x.typ.methods[callee.Name.Name]; method != nil {
			c.Index.Use(c.At(callee.Name), method.Symbol)
			return c.callRoutine(e, method, x.code, c.arguments(e))
		}
	}
	if x.typ != invalid && x.typ.sharedField(callee.Name.Name) == nil {
		c.reportNoMethod(x, callee.Name)
		x = placeholder(invalid)
	}
	value := c.fieldPlace(x, callee.Name, nil).read()
	value.node = callee
	return c.callValue(e, value, c.arguments(e))
}

func (c *checker) reportNoMethod(x operand, name ast.Ident) {
	if x.typ.kind == structKind {
		c.reportNoMember(x.typ, "method", name)
		return
	}
	d := c.Errorf(name, "%s has no method %s: only a struct has methods", x.typ.quoted(), diag.Quote(name.Name))
	functions := c.topLevelNames(func(e *entity) bool { return e.builtin != nil })
	if e := c.library[name.Name]; e != nil && e.builtin != nil {
		d.Helpf("call the built-in as `%s(...)`", name.Name)
	} else if near := diag.Nearest(name.Name, functions); near != "" {
		d.Helpf("call the built-in as `%s(...)`", near)
	}
	adviseNarrowing(d, x)
}

// callRoutine calls a function, or a method of receiver.
func (c *checker) callRoutine(e *taytsh.Call, r *routine, receiver core.Expr, args []operand) operand {
	s := c.site(e)
	var codes []core.Expr
	if receiver != nil {
		if firstNamed(e) != nil {
			receiver = s.Alias(receiver)
		}
		codes = append(codes, receiver)
	}
	codes = append(codes, s.pass(e, r.Definition, "parameter", r.params, args)...)
	c.fn.shrinkers++
	return operand{typ: r.result, code: s.Then(&core.Call{Func: r.code, Args: codes, At: s.at})}
}

func (c *checker) construct(e *taytsh.Call, t *typ, args []operand) operand {
	if t.damaged || len(t.fields) == 0 {
		return placeholder(t)
	}
	s := c.site(e)
	fields := s.pass(e, c.topLevel(t.name).Definition, "field", t.fields, args)
	return operand{typ: t, code: s.Then(&core.New{Of: t.core, Args: fields})}
}

func (c *checker) callValue(e *taytsh.Call, callee operand, args []operand) operand {
	t := callee.typ
	if t.kind != fnKind {
		if t != invalid {
			adviseNarrowing(c.Errorf(callee.node, "%s is not a function, so it cannot be called", t.quoted()), callee)
		}
		return placeholder(invalid)
	}
	if !c.requirePositional(e, "a function value") {
		return placeholder(t.last())
	}
	if len(args) != len(t.params()) {
		c.WrongCount(e, t.quoted(), sema.Exactly(len(t.params())), len(args))
		return placeholder(t.last())
	}
	codes := make([]core.Expr, len(args))
	for i, arg := range args {
		codes[i] = c.coerce(arg, t.parts[i], sema.Role{Phrase: "for this argument of", Name: t.name})
	}
	c.fn.shrinkers++
	return operand{typ: t.last(), code: &core.CallValue{Callee: callee.code, Args: codes, Of: t.last().core, At: c.At(e)}}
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

// pass matches arguments with the parameters or fields of callee, and returns
// their code in the order of those. Arguments are evaluated as written (TY21, TY28).
func (s *site) pass(e *taytsh.Call, callee sema.Definition, kind string, params []*field, values []operand) []core.Expr {
	isUnlikeFirst := func(arg *taytsh.Arg) bool { return (arg.Name == nil) != (e.Args[0].Name == nil) }
	if i := slices.IndexFunc(e.Args, isUnlikeFirst); i >= 0 {
		s.Errorf(e.Args[i], "named and positional arguments cannot be mixed")
		return nil
	}
	positions, _ := args.Match(&s.Context, args.Call{
		At: e, Callee: diag.Quote(callee.Name), Kind: kind, Args: writtenArgs(e),
		Params: each.Map(params, func(p *field) args.Param { return args.Param{Name: p.Name, Symbol: p.Symbol} }),
		ExplainCount: func(d *diag.Diagnostic) {
			if callee.At.File != nil {
				d.Notef(callee.At, "it is defined here")
			}
		},
	})
	phrase, inOrder := "for the "+kind, slices.IsSorted(positions)
	codes := make([]core.Expr, len(params))
	for i, position := range positions {
		if position == args.Unmatched {
			continue
		}
		param := params[position]
		codes[position] = s.coerce(values[i], param.typ, sema.Role{Phrase: phrase, Name: param.Name})
		if !inOrder {
			codes[position] = s.Alias(codes[position])
		}
	}
	return codes
}
