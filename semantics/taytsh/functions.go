package taytsh

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/internal/sema"
)

// routine is a function, a method or a function literal, as its callers see it.
type routine struct {
	sema.Definition
	self   *field // of a method
	params []*field
	result *typ
	typ    *typ
	code   *core.Func
	body   *taytsh.Block
}

// function is the state of the check of one body.
type function struct {
	name       string // as messages call it
	result     *typ
	code       *core.Func
	outer      *function // whose variables it must not capture
	variables  scope.Stack[*variable]
	scopeEnd   int // of the innermost block
	badNameEnd int // of the last name that gave no value

	loop    *loop    // the innermost
	finally *finally // the innermost that a jump from here would run
	// shrinkers counts the calls so far that might make a list shorter.
	shrinkers int
	narrowing
}

// declareRoutine declares a function, or a method of receiver.
func (c *checker) declareRoutine(d *taytsh.FnDecl, name sema.Definition, receiver *typ) *routine {
	r, title := c.signature(d.Signature, d.Body, name), name.Name
	r.body = d.Body
	switch self := d.Signature.Self; {
	case receiver == nil && self != nil:
		c.Errorf(self, "only a method takes `self`")
		r.self = &field{Definition: sema.Definition{Name: "self"}, typ: invalid}
	case receiver != nil:
		title = receiver.name + "." + title
		r.self = &field{Definition: sema.Definition{Name: "self"}, typ: receiver}
		if self == nil {
			c.Errorf(d.Name, "the method %s must take `self` as its first parameter", diag.Quote(name.Name))
		} else {
			r.self.Definition = c.define(*self, index.Symbol{Kind: index.Parameter, Type: receiver, Scope: c.At(d.Body)})
		}
	}
	if r.Symbol != nil {
		r.Symbol.Type = r.typ
	}
	r.code = c.program.NewFunc(title, r.result.core, name.At)
	r.code.Text = c.functionText("<fn "+title+">", r.typ)
	return r
}

// functionText is how a function value prints (TY36).
func (c *checker) functionText(plain string, t *typ) string {
	if c.strictToString {
		return t.name
	}
	return plain
}

func (c *checker) signature(s *taytsh.Signature, body ast.Node, name sema.Definition) *routine {
	r := &routine{Definition: name, result: c.resultType(s.Result)}
	var types []*typ
	for i, param := range s.Params {
		t := c.valueType(param.Type)
		d := c.define(param.Name, index.Symbol{Kind: index.Parameter, Type: t, Scope: c.At(body)})
		r.params, types = append(r.params, &field{Definition: d, typ: t, position: i}), append(types, t)
	}
	r.typ = c.types.compose(fnKind, append(types, r.result)...)
	return r
}

// checkBody checks and lowers a routine whose body is a block, or else a value.
func (c *checker) checkBody(r *routine, block *taytsh.Block, value taytsh.Expr) {
	f := &function{name: "the function literal", result: r.result, code: r.code, outer: c.fn}
	if r.Name != "" {
		f.name = diag.Quote(r.Name)
	}
	c.fn = f
	defer func() { c.fn = f.outer }()

	if r.self != nil {
		c.bind(r.self.Definition, r.self.typ, r.code.NewParam("self", r.self.typ.core))
	}
	for _, param := range r.params {
		c.requireUnbound(param.Definition)
		c.bind(param.Definition, param.typ, r.code.NewParam(param.Name, param.typ.core))
	}
	if block == nil {
		r.code.Body = c.returnValue(value, value)
		return
	}
	f.assignments.within = block.Stmts
	r.code.Body = c.block(block)
	if r.result == voidType || r.result == invalid {
		return
	}
	closing := ast.Span{Start: block.End - 1, End: block.End}
	if !f.flow.ended {
		c.Errorf(closing, "missing return: %s can reach its end without returning %s", f.name, r.result.quoted())
	}
	if r.code.Body.Type() != core.Never {
		r.code.Body = core.Seq(r.code.Body, core.Fail(core.Fatal, "missing return", c.At(closing)))
	}
}

func (c *checker) fnLiteral(e *taytsh.FnLiteral) operand {
	r := c.signature(e.Signature, e, sema.Definition{})
	if c.fn.rehearsal != nil {
		return placeholder(r.typ) // the body has no bearing on the flow around it
	}
	r.code = c.program.NewFunc("<fn>", r.result.core, c.At(e))
	r.code.Text = c.functionText("<fn>", r.typ)
	c.checkBody(r, e.Body, e.Value)
	return r.value()
}

func (r *routine) value() operand {
	return operand{typ: r.typ, code: &core.Closure{Func: r.code, Of: r.typ.core}}
}
