package check

import (
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (c *checker) callBuiltin(e *taytsh.Call, b *builtin, args []operand) operand {
	if !c.requirePositional(e, "the built-in "+diag.Quote(b.name)) {
		return placeholder(typed.Invalid)
	}
	switch {
	case b.name == "Set":
		return c.literal(typed.SetKind, args)
	case b.name == "Map" && len(args) == 0:
		return c.literal(typed.MapKind, nil)
	case b.name == "Sum" && len(args) == 1 && args[0].shape == literalShape &&
		args[0].kind == typed.ListKind && len(args[0].parts) == 0:
		return operand{typ: typed.Int, shape: zeroShape, open: &open{guessed: true}}
	case len(b.signatures) > 1 && slices.ContainsFunc(args, operand.isInvalid):
		return placeholder(typed.Invalid)
	}
	if result, fits := c.tryBuiltin(e, b, args); fits {
		return result
	}
	if result, fits := c.dialect.retryBuiltin(e, b, args); fits {
		return result
	}
	c.reportBadCall(e, b, args)
	if b.name == "Exit" {
		c.fn.flow.ended = true // so that no missing return follows from the error
	}
	if result := b.signatures[0].result; len(b.signatures) == 1 && !result.isGeneric() {
		return placeholder(c.instantiate(result, nil))
	}
	return placeholder(typed.Invalid)
}

// tryBuiltin makes a call by the first signature that fits, if one does.
func (c *checker) tryBuiltin(at ast.Node, b *builtin, args []operand) (result operand, fits bool) {
	if a := c.firstFitting(b, args); a != nil {
		return c.apply(at, b, args, a, c.instantiate(a.result, &a.bindings)), true
	}
	return operand{}, false
}

// apply makes a call by a signature that fits.
func (c *checker) apply(at ast.Node, b *builtin, args []operand, a *attempt, result *typed.Type) operand {
	values := make([]typed.Expr, len(args))
	for i, arg := range args {
		values[i] = c.coerce(arg, a.params[i], sema.Role{Phrase: "for this argument of", Name: b.name})
	}
	switch {
	case result == typed.Invalid || slices.Contains(a.params, typed.Invalid):
		return placeholder(result)
	case a.body != nil:
		return closed(c.callBundled(at, a.body, a.bindings, values))
	}
	o := closed(&typed.CallBuiltin{Name: b.name, Args: values, Params: a.params, Of: result, At: c.At(at)})
	switch b.name {
	case "IsNil":
		o.test = c.nilTest(args[0])
	case "Format":
		c.countPlaceholders(args[0], len(args)-1)
	}
	return c.dialect.calledBuiltin(o, b, args)
}

// countPlaceholders checks a template that is a literal (TY23).
func (c *checker) countPlaceholders(template operand, given int) {
	literal, isLiteral := template.node.(*taytsh.String)
	if !isLiteral {
		return
	}
	if count := strings.Count(literal.Value, "{}"); count != given {
		c.Errorf(literal, "this template has %s, but `Format` is given %s to fill in",
			diag.Count(count, "placeholder"), diag.Count(given, "string"))
	}
}

// reportBadCall blames an argument if the first one singles out a signature, and else the call.
func (c *checker) reportBadCall(e *taytsh.Call, b *builtin, args []operand) {
	var arity sema.Arity
	var candidates, plausible []attempt
	for i := range b.signatures {
		s := &b.signatures[i]
		count := len(s.params)
		if s.variadic {
			count, arity.Variadic = count-1, true
		}
		arity.Counts = append(arity.Counts, count)
		if s.takes(len(args)) {
			a := c.attempt(s, args)
			candidates = append(candidates, a)
			isOnlyForm := len(b.signatures) == 1 && !slices.ContainsFunc(s.params, pattern.isGeneric)
			if a.satisfied() && (a.fitting > 0 || isOnlyForm) {
				plausible = append(plausible, a)
			}
		}
	}
	switch {
	case candidates == nil:
		slices.Sort(arity.Counts)
		arity.Counts = slices.Compact(arity.Counts)
		c.WrongCount(e, diag.Quote(b.name), arity, len(args)).Helpf("%s", b.usage())
	case len(plausible) == 1:
		for i, arg := range args {
			c.coerce(arg, plausible[0].params[i], sema.Role{Phrase: "for this argument of", Name: b.name})
		}
	case !slices.ContainsFunc(args, operand.isInvalid):
		given := each.Map(args, func(arg operand) string { return arg.typ.Quoted() })
		d := c.Errorf(e, "%s cannot take %s", diag.Quote(b.name), diag.Join(given, "and")).Helpf("%s", b.usage())
		if args[0].typ.LessNil != nil {
			adviseNarrowing(d, args[0])
		}
	}
}

// usage lists the signatures, and what their variables stand for.
func (b *builtin) usage() string {
	text := "its form is " + diag.Join(each.Map(strings.Split(b.String(), "; "), diag.Quote), "or")
	words := strings.FieldsFunc(b.String(), func(r rune) bool { return strings.ContainsRune(" ,;.?[]()", r) })
	for _, v := range typeVariables {
		if v.meaning != "" && slices.Contains(words, v.name) {
			text += ", where " + v.name + " is " + v.meaning
		}
	}
	return text
}

// builtinValue checks a built-in's name that is not called (TY22).
func (c *checker) builtinValue(b *builtin) operand {
	t := typed.Overloaded
	if s := &b.signatures[0]; b.isPlain {
		t = c.instantiate(pattern{kind: typed.FnKind, parts: append(slices.Clone(s.params), s.result)}, nil)
	}
	return operand{typ: t, shape: builtinShape, open: &open{builtin: b, guessed: t == typed.Overloaded}}
}

// signatureAs returns the way in which b can serve as a function of type t, or nil.
func (c *checker) signatureAs(b *builtin, t *typed.Type) *attempt {
	if t.Kind != typed.FnKind {
		return nil
	}
	args := each.Map(t.Params(), placeholder)
	for i := range b.signatures {
		if s := &b.signatures[i]; s.takes(len(args)) {
			a := c.attempt(s, args)
			a.bind(s.result, t.Last())
			if a.succeeded() && c.instantiate(s.result, &a.bindings) == t.Last() {
				return &a
			}
		}
	}
	return nil
}

// builtinAs is a built-in as a value of one type.
type builtinAs struct {
	builtin *builtin
	typ     *typed.Type
}

// wrapBuiltin makes a function value of a built-in's name.
func (c *checker) wrapBuiltin(o operand, t *typed.Type) operand {
	b, a := o.builtin, c.signatureAs(o.builtin, t)
	if a == nil {
		c.Errorf(o.node, "the built-in %s has several forms, and no function type here picks one",
			diag.Quote(b.name)).Helpf("%s", b.usage())
		return placeholder(typed.Invalid)
	}
	wrapper := c.wrappers[builtinAs{b, t}]
	if wrapper == nil {
		wrapper = c.addFunction(&typed.Function{Title: b.name, Result: t.Last(), Type: t})
		wrapper.Name, wrapper.At = b.name, c.At(o.node)
		args := each.Map(t.Params(), func(param *typed.Type) operand {
			input := temporary(param)
			wrapper.Inputs = append(wrapper.Inputs, input)
			return closed(&typed.Read{Variable: input})
		})
		call := c.apply(o.node, b, args, a, t.Last())
		wrapper.Body = &typed.Block{Stmts: []typed.Stmt{&typed.Return{Value: call.expr, At: wrapper.At}}}
		c.wrappers[builtinAs{b, t}] = wrapper
	}
	return operand{typ: t, expr: &typed.FuncValue{Function: wrapper}, node: o.node}
}
