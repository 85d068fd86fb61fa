package check

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

// body is the state of the check of one function's body.
type body struct {
	name       string // as messages call it
	result     *typed.Type
	outer      *body // whose variables it must not capture
	variables  scope.Stack[*variable]
	scopeEnd   int // of the innermost block
	badNameEnd int // of the last name that gave no value
	receiver   *variable
	caught     []ast.Span // the names that the catches around this point bind
	// globals has what the function knows of each global that it reads.
	globals map[*global]*variable
	// isInitializer says that this is the value of a top-level `let`.
	isInitializer bool
	// hidesBefore lets a new name hide a variable that is declared before this offset.
	hidesBefore int

	loop    *loop    // the innermost
	finally *finally // the innermost that a jump from here would run
	flowState
}

func (f *body) mayHide(v *variable) bool {
	return v.At.Start < f.hidesBefore || v.IsShared && f.hidesBefore > 0
}

// enter starts on the body of a function, and returns what leaves it.
func (c *checker) enter(f *body) (leave func()) {
	f.outer, c.fn = c.fn, f
	return func() { c.fn = f.outer }
}

// declareFunction declares a function, or a method of receiver.
func (c *checker) declareFunction(d *taytsh.FnDecl, name sema.Definition, receiver *typed.Type, bodies *unchecked) *typed.Function {
	r := c.addFunction(c.signature(d.Signature, d.Body, name))
	r.Title = name.Name
	switch self := d.Signature.Self; {
	case receiver == nil && self != nil:
		c.Errorf(self, "only a method takes %s", diag.Quote(self.Name))
		r.Self = &typed.Field{Definition: sema.Definition{Name: self.Name}, Type: typed.Invalid}
	case receiver != nil:
		r.Title = receiver.Name + "." + name.Name
		r.Self = &typed.Field{Definition: sema.Definition{Name: c.dialect.receiver()}, Type: receiver}
		if self == nil {
			c.Errorf(d.Name, "the method %s must take %s as its first parameter", diag.Quote(name.Name),
				diag.Quote(r.Self.Name))
		} else {
			r.Self.Definition = c.define(*self, index.Symbol{Kind: index.Parameter, Type: receiver, Scope: c.At(d.Body)})
		}
	}
	if r.Symbol != nil {
		r.Symbol.Type = r.Type
	}
	c.declareDefaults(r, d.Signature, bodies)
	bodies.add(func() { c.checkBody(r, d.Body, nil) })
	return r
}

func (c *checker) addFunction(f *typed.Function) *typed.Function {
	c.program.Functions = append(c.program.Functions, f)
	return f
}

func (c *checker) signature(s *taytsh.Signature, body ast.Node, name sema.Definition) *typed.Function {
	r := &typed.Function{Definition: name, Result: c.resultType(s.Result)}
	var types []*typed.Type
	for i, param := range s.Params {
		t := c.valueType(param.Type)
		d := c.define(param.Name, index.Symbol{Kind: index.Parameter, Type: t, Scope: c.At(body)})
		r.Params, types = append(r.Params, &typed.Field{Definition: d, Type: t, Position: i}), append(types, t)
	}
	r.Type = c.types.Compose(typed.FnKind, append(types, r.Result)...)
	return r
}

// checkBody checks a function whose body is a block, or else a value.
func (c *checker) checkBody(r *typed.Function, block *taytsh.Block, value taytsh.Expr) {
	f := &body{name: "the function literal", result: r.Result}
	if r.Name != "" {
		f.name = diag.Quote(r.Name)
	}
	defer c.enter(f)()

	if r.Self != nil {
		f.receiver = c.bind(r.Self.Definition, r.Self.Type)
		f.receiver.fixed = "the receiver"
		r.Inputs = append(r.Inputs, f.receiver.Variable)
	}
	for _, param := range r.Params {
		c.requireUnbound(param.Definition)
		r.Inputs = append(r.Inputs, c.bind(param.Definition, param.Type).Variable)
	}
	if block == nil {
		r.Body = &typed.Block{Stmts: []typed.Stmt{c.returnValue(value, value)}}
		return
	}
	f.assignments.within = block.Stmts
	r.Body, r.End = c.block(block), c.At(ast.Span{Start: block.End - 1, End: block.End})
	if !f.flow.ended && !typed.IsSubtype(r.Result, typed.Void) {
		c.Errorf(r.End, "missing return: %s can reach its end without returning %s", f.name, r.Result.Quoted())
	}
}

func (c *checker) fnLiteral(e *taytsh.FnLiteral) operand {
	r := c.signature(e.Signature, e, sema.Definition{At: c.At(e)})
	if c.fn.isSpeculating() {
		return placeholder(r.Type) // the body has no bearing on the flow around it
	}
	r.Title = "<fn>"
	var defaults unchecked
	c.declareDefaults(r, e.Signature, &defaults)
	defaults.check()
	c.checkBody(c.addFunction(r), e.Body, e.Value)
	return closed(&typed.FuncValue{Function: r})
}
