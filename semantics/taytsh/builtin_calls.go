package taytsh

import (
	"slices"
	"strings"

	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/sema"
)

// callSite is a call of a built-in whose arguments fit one of its signatures.
type callSite struct {
	*site
	name   string
	args   []core.Expr
	given  []operand // as written, before they were made to fit
	params []*typ
	result *typ
}

// held evaluates all the arguments, so that each may be used any number of times.
func (s *callSite) held() []core.Expr {
	s.args = each.Map(s.args, s.Alias)
	return s.args
}

// unboxed returns an argument for a union or obj at its own type, if that is more exact.
func (s *callSite) unboxed(i int) core.Expr {
	if box, isBoxed := s.args[i].(*core.Box); isBoxed {
		return box.X
	}
	if given := s.given[i]; given.shape == closed {
		return core.Unboxed(given.typ.core, s.args[i])
	}
	return s.args[i]
}

func (c *checker) callBuiltin(e *taytsh.Call, b *builtin, args []operand) operand {
	if !c.requirePositional(e, "the built-in "+diag.Quote(b.name)) {
		return placeholder(invalid)
	}
	switch {
	case b.name == "Set":
		return c.literal(setKind, args)
	case b.name == "Map" && len(args) == 0:
		return c.literal(mapKind, nil)
	case b.name == "Sum" && len(args) == 1 && args[0].shape == literalShape && args[0].kind == listKind && len(args[0].parts) == 0:
		return operand{typ: intType, shape: zeroShape, open: &open{guessed: true}}
	case len(b.signatures) > 1 && slices.ContainsFunc(args, operand.isInvalid):
		return placeholder(invalid)
	}
	for i := range b.signatures {
		if s := &b.signatures[i]; s.takes(len(args)) {
			if a := c.attempt(s, args); a.succeeded() {
				return c.expand(c.site(e), b, args, a.params, c.instantiate(s.result, &a.bindings))
			}
		}
	}
	c.reportBadCall(e, b, args)
	if b.name == "Exit" {
		c.fn.flow.ended = true // so that no missing return follows from the error
	}
	if result := b.signatures[0].result; len(b.signatures) == 1 && !result.isGeneric() {
		return placeholder(c.instantiate(result, nil))
	}
	return placeholder(invalid)
}

// expand lowers a call in place.
func (c *checker) expand(at *site, b *builtin, args []operand, params []*typ, result *typ) operand {
	s := &callSite{site: at, name: b.name, args: make([]core.Expr, len(args)), given: args, params: params, result: result}
	for i, arg := range args {
		s.args[i] = c.coerce(arg, params[i], sema.Role{Phrase: "for this argument of", Name: b.name})
	}
	if result == invalid || slices.Contains(params, invalid) {
		return placeholder(result)
	}
	o := operand{typ: result, code: s.Then(b.lower(s))}
	if b.name == "IsNil" {
		o.test = c.nilTest(args[0])
	}
	return o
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
			if candidates = append(candidates, a); a.satisfied() && (a.fitting > 0 || len(b.signatures) == 1 && !slices.ContainsFunc(s.params, pattern.isGeneric)) {
				plausible = append(plausible, a)
			}
		}
	}
	switch {
	case candidates == nil:
		arity.Counts = slices.Compact(arity.Counts)
		c.WrongCount(e, diag.Quote(b.name), arity, len(args)).Helpf("%s", b.usage())
	case len(plausible) == 1:
		for i, arg := range args {
			c.coerce(arg, plausible[0].params[i], sema.Role{Phrase: "for this argument of", Name: b.name})
		}
	case !slices.ContainsFunc(args, operand.isInvalid):
		given := each.Map(args, func(arg operand) string { return arg.typ.quoted() })
		d := c.Errorf(e, "%s cannot take %s", diag.Quote(b.name), diag.Join(given, "and")).Helpf("%s", b.usage())
		if args[0].typ.lessNil != nil {
			adviseNarrowing(d, args[0])
		}
	}
}

// usage lists the signatures, and what their variables stand for.
func (b *builtin) usage() string {
	text := "its form is " + diag.Join(each.Map(strings.Split(b.spelling, "; "), diag.Quote), "or")
	words := strings.FieldsFunc(b.spelling, func(r rune) bool { return strings.ContainsRune(" ,;.?[]()", r) })
	for _, v := range typeVariables {
		if v.meaning != "" && slices.Contains(words, v.name) {
			text += ", where " + v.name + " is " + v.meaning
		}
	}
	return text
}

// builtinValue checks a built-in's name that is not called (TY22).
func (c *checker) builtinValue(b *builtin) operand {
	t := overloaded
	if s := &b.signatures[0]; len(b.signatures) == 1 && !s.isGeneric() {
		t = c.instantiate(pattern{kind: fnKind, parts: append(slices.Clone(s.params), s.result)}, nil)
	}
	return operand{typ: t, shape: builtinShape, open: &open{builtin: b, guessed: t == overloaded}}
}

// signatureAs returns the way in which b can serve as a function of type t, or nil.
func (c *checker) signatureAs(b *builtin, t *typ) *attempt {
	if t.kind != fnKind {
		return nil
	}
	args := each.Map(t.params(), placeholder)
	for i := range b.signatures {
		if s := &b.signatures[i]; s.takes(len(args)) {
			a := c.attempt(s, args)
			if a.bind(s.result, t.last()); a.succeeded() && c.instantiate(s.result, &a.bindings) == t.last() {
				return &a
			}
		}
	}
	return nil
}

// instance is a built-in as a value of one type.
type instance struct {
	builtin *builtin
	typ     *typ
}

// wrapBuiltin makes a function value of a built-in's name.
func (c *checker) wrapBuiltin(o operand, t *typ) operand {
	b, a := o.builtin, c.signatureAs(o.builtin, t)
	if a == nil {
		c.Errorf(o.node, "the built-in %s has several forms, and no function type here picks one", diag.Quote(b.name)).Helpf("%s", b.usage())
		return placeholder(invalid)
	}
	wrapper := c.wrappers[instance{b, t}]
	if wrapper == nil {
		wrapper = c.program.NewFunc(b.name, t.last().core, c.At(o.node))
		wrapper.Text = c.functionText("<fn "+b.name+">", t)
		c.wrappers[instance{b, t}] = wrapper

		outer := c.fn
		c.fn = &function{code: wrapper}
		args := each.Map(t.params(), func(param *typ) operand { return operand{typ: param, code: wrapper.NewParam("", param.core)} })
		wrapper.Body = c.expand(c.site(o.node), b, args, a.params, t.last()).code
		c.fn = outer
	}
	return operand{typ: t, code: &core.Closure{Func: wrapper, Of: t.core}, node: o.node}
}
