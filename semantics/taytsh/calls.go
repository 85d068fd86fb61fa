package taytsh

import (
	"maps"
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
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
	return mapped(e.Args, func(arg *taytsh.Arg) operand { return c.value(arg.Value) })
}

func (c *checker) callName(e *taytsh.Call, name *taytsh.Name) operand {
	args := c.arguments(e)
	if library := c.library[name.Name]; library != nil && c.prevails(library, e, args) {
		c.index.Use(c.at(name), library.symbol)
		return c.callBuiltin(e, library.builtin, args)
	}
	switch v, named := c.resolve(name.Ident, "function"); {
	case v != nil:
		callee := c.read(v)
		callee.node = name
		c.index.SetType(c.at(name), callee.typ)
		return c.callValue(e, callee, args)
	case named == nil:
	case named.routine != nil:
		return c.callRoutine(e, named.routine, nil, args)
	case named.builtin != nil:
		return c.callBuiltin(e, named.builtin, args)
	case named.typ.kind == structKind:
		return c.construct(e, named.typ, args)
	default:
		c.errorf(name, "%s is not a function or a struct, so it cannot be called", diag.Quote(name.Name))
	}
	return placeholder(invalid)
}

// prevails reports whether a call means a built-in whatever else has its name (TY8, TY9).
func (c *checker) prevails(library *entity, e *taytsh.Call, args []operand) bool {
	own := c.declared[library.name]
	switch {
	case library.builtin == nil || !library.reserved:
		return false
	case own == nil:
		return true
	case library.name != "Add" || own.routine != nil && len(own.routine.params) > 0 && own.routine.params[0].typ.kind == setKind:
		return false
	}
	return len(args) == 2 && firstNamed(e) == nil && args[0].typ.kind == setKind
}

func (c *checker) callMember(e *taytsh.Call, callee *taytsh.Selector) operand {
	x := c.settled(callee.X)
	if x.typ.kind == structKind {
		if method := x.typ.methods[callee.Name.Name]; method != nil {
			c.index.Use(c.at(callee.Name), method.symbol)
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
	d := c.errorf(name, "%s has no method %s: only a struct has methods", x.typ.quoted(), diag.Quote(name.Name))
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
			receiver = s.hold(receiver)
		}
		codes = append(codes, receiver)
	}
	codes = append(codes, s.pass(e, r.definition, "parameter", r.params, args)...)
	c.fn.shrinkers++
	return operand{typ: r.result, code: s.then(&core.Call{Func: r.code, Args: codes, At: s.at})}
}

func (c *checker) construct(e *taytsh.Call, t *typ, args []operand) operand {
	if t.damaged || len(t.fields) == 0 {
		return placeholder(t)
	}
	s := c.site(e)
	fields := s.pass(e, c.topLevel(t.name).definition, "field", t.fields, args)
	return operand{typ: t, code: s.then(&core.New{Of: t.core, Args: fields})}
}

func (c *checker) callValue(e *taytsh.Call, callee operand, args []operand) operand {
	t := callee.typ
	if t.kind != fnKind {
		if t != invalid {
			adviseNarrowing(c.errorf(callee.node, "%s is not a function, so it cannot be called", t.quoted()), callee)
		}
		return placeholder(invalid)
	}
	if !c.requirePositional(e, "a function value") {
		return placeholder(t.last())
	}
	if len(args) != len(t.params()) {
		c.reportCount(e, t.quoted(), diag.Count(len(t.params()), "argument"))
		return placeholder(t.last())
	}
	codes := make([]core.Expr, len(args))
	for i, arg := range args {
		codes[i] = c.coerce(arg, t.parts[i], purpose{"this argument of", t.name})
	}
	c.fn.shrinkers++
	return operand{typ: t.last(), code: &core.CallValue{Callee: callee.code, Args: codes, Of: t.last().core, At: c.at(e)}}
}

func firstNamed(e *taytsh.Call) *taytsh.Arg {
	for _, arg := range e.Args {
		if arg.Name != nil {
			return arg
		}
	}
	return nil
}

func (c *checker) requirePositional(e *taytsh.Call, callee string) bool {
	named := firstNamed(e)
	if named != nil {
		c.errorf(named.Name, "%s takes no named arguments", callee)
	}
	return named == nil
}

func (c *checker) reportCount(e *taytsh.Call, callee, wanted string) *diag.Diagnostic {
	return c.errorf(e, "%s takes %s, but is given %d", callee, wanted, len(e.Args))
}

// pass matches arguments with the parameters or fields of callee, and returns
// their code in the order of those. Arguments are evaluated as written (TY21, TY28).
func (s *site) pass(e *taytsh.Call, callee definition, what string, params []*field, args []operand) []core.Expr {
	targets := params
	if firstNamed(e) != nil {
		targets = s.matchNames(e, callee, what, params)
	} else if len(args) != len(params) {
		d := s.reportCount(e, diag.Quote(callee.name), diag.Count(len(params), "argument"))
		if callee.at.File != nil {
			d.Notef(callee.at, "it is declared here")
		}
		return nil
	}
	phrase, reordered := "the "+what, !slices.Equal(targets, params)
	codes := make([]core.Expr, len(params))
	for i, target := range targets {
		if target != nil {
			codes[target.position] = s.coerce(args[i], target.typ, purpose{phrase, target.name})
			if reordered {
				codes[target.position] = s.hold(codes[target.position])
			}
		}
	}
	return codes
}

// matchNames returns what each named argument is for, or nil for one with an error.
func (c *checker) matchNames(e *taytsh.Call, callee definition, what string, params []*field) []*field {
	if i := slices.IndexFunc(e.Args, func(arg *taytsh.Arg) bool { return (arg.Name == nil) != (e.Args[0].Name == nil) }); i >= 0 {
		c.errorf(e.Args[i], "named and positional arguments cannot be mixed")
		return nil
	}
	byName := map[string]*field{}
	for _, param := range params {
		byName[param.name] = param
	}
	given, sound := make([]bool, len(params)), true
	targets := mapped(e.Args, func(arg *taytsh.Arg) *field {
		switch param := byName[arg.Name.Name]; {
		case param == nil:
			d := c.errorf(arg.Name, "%s has no %s %s", diag.Quote(callee.name), what, diag.Quote(arg.Name.Name))
			c.diags.Suggest(d, arg.Name.Name, maps.Keys(byName))
		case given[param.position]:
			c.errorf(arg.Name, "the %s %s is given twice", what, diag.Quote(param.name))
		default:
			c.index.Use(c.at(arg.Name), param.symbol)
			given[param.position] = true
			return param
		}
		sound = false
		return nil
	})
	var missing []string
	for _, param := range params {
		if !given[param.position] {
			missing = append(missing, diag.Quote(param.name))
		}
	}
	if sound && missing != nil {
		c.errorf(e, "%s is given no value for %s", diag.Quote(callee.name), diag.Join(missing, "or"))
	}
	return targets
}
