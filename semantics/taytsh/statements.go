package taytsh

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/internal/sema"
)

func (c *checker) block(b *taytsh.Block) core.Expr { return c.blockAfter(b, nil) }

// blockAfter checks a block in whose scope prologue, if any, first binds names.
func (c *checker) blockAfter(b *taytsh.Block, prologue func() []core.Expr) core.Expr {
	f := c.fn
	outerEnd := f.scopeEnd
	f.variables.Open()
	f.scopeEnd = b.End

	var body []core.Expr
	if prologue != nil {
		body = prologue()
	}
	reached := true
	for rest := b.Stmts; len(rest) > 0; rest = c.passOverRestOfLine(rest[0], rest[1:]) {
		if code := c.statement(rest[0]); reached && code != core.Nothing {
			body, reached = append(body, code), code.Type() != core.Never
		}
	}
	f.variables.Close()
	f.scopeEnd = outerEnd
	return core.Do(body...)
}

// bindTo declares a name at the head of a block, and gives it a value that has no effects.
func (c *checker) bindTo(name ast.Ident, t *typ, block *taytsh.Block, value core.Expr) []core.Expr {
	if name.Name == discard {
		return nil
	}
	return []core.Expr{&core.Assign{Target: c.declareLocal(name, t, block.Start), Value: value, At: c.At(name)}}
}

func (c *checker) statement(s taytsh.Stmt) core.Expr {
	f := c.fn
	switch s := s.(type) {
	case *taytsh.Let:
		return c.let(s, c.declareLocal)
	case *taytsh.Assign:
		return c.assign(s)
	case *taytsh.ExprStmt:
		code := c.settle(c.expr(s.X)).code
		f.flow.ended = f.flow.ended || code.Type() == core.Never // a call of Exit
		return code
	case *taytsh.If:
		return c.ifStatement(s)
	case *taytsh.While:
		return c.while(s)
	case *taytsh.For:
		return c.forStatement(s)
	case *taytsh.Match:
		return c.match(s)
	case *taytsh.Try:
		return c.try(s)
	case *taytsh.Return:
		return c.returnValue(s, s.Value)
	case *taytsh.Throw:
		thrown := core.Boxed(c.settled(s.Value).code)
		f.flow.ended = true
		return &core.Throw{Value: thrown, At: c.At(s)}
	case *taytsh.Break:
		return c.loopJump(s, breakJump)
	case *taytsh.Continue:
		return c.loopJump(s, continueJump)
	case *taytsh.AnnotatedStmt:
		return c.statement(s.Stmt)
	case *taytsh.BadStmt:
		c.assumeTheBest(s.Skipped)
	}
	return core.Nothing
}

// assumeTheBest keeps quiet about whatever skipped text may have declared, narrowed or returned.
func (c *checker) assumeTheBest(text ast.Skipped) {
	c.Excuse(text)
	c.fn.flow.ended = true
	for _, name := range text.Names {
		v, _ := c.fn.variables.Lookup(name)
		c.fn.flow.known = c.fn.flow.known.with(v, assume.Certain)
	}
}

func (c *checker) let(s *taytsh.Let, declare func(name ast.Ident, t *typ, from int) core.Expr) core.Expr {
	t := c.valueType(s.Type)
	var value core.Expr
	if s.Value != nil {
		value = c.expect(s.Value, t, sema.Role{Phrase: "for the value of", Name: s.Name.Name})
	} else if value = zero(t); value == nil {
		c.Errorf(s.Name, "%s needs an initializer, because %s has no zero value", diag.Quote(s.Name.Name), t.quoted())
	}
	return &core.Assign{Target: declare(s.Name, t, s.End), Value: value, At: c.At(s)}
}

func (c *checker) ifStatement(s *taytsh.If) core.Expr {
	f := c.fn
	var after []flow
	neverEnds := s.Else != nil
	arms := make([]core.Arm, len(s.Arms))
	for i, arm := range s.Arms {
		cond, test := c.condition(arm.Cond)
		otherwise := flow{test.whenFalse, f.flow.ended}
		f.flow.known = test.whenTrue
		arms[i] = core.Arm{Cond: cond, Then: c.block(arm.Body)}
		neverEnds = neverEnds && arms[i].Then.Type() == core.Never
		after, f.flow = append(after, f.flow), otherwise
	}
	var otherwise core.Expr
	if s.Else != nil {
		otherwise = c.block(s.Else)
	}
	f.flow = join(append(after, f.flow)...)
	if neverEnds {
		return f.code.Cond(otherwise.Type(), arms, otherwise)
	}
	return f.code.Cond(core.Void, arms, otherwise)
}

// returnValue checks `return`, or the value after `=>`. The value may be nil.
func (c *checker) returnValue(at ast.Node, value taytsh.Expr) core.Expr {
	f := c.fn
	switch {
	case value == nil && !isSubtype(f.result, voidType):
		c.Errorf(at, "%s must return %s, so `return` needs a value", f.name, f.result.quoted())
	case value == nil:
	case f.result == voidType || f.result == invalid:
		o := c.expr(value)
		if o.typ == voidType {
			return core.Seq(o.code, c.leave(at, nil))
		}
		if isSubtype(o.typ, f.result) {
			break // one of them has an error
		}
		d := c.Errorf(value, "%s returns `void`, so it cannot return %s", f.name, o.typ.quoted())
		if c.File.LineOf(value.Bounds().Start) > c.File.LineOf(at.Bounds().Start) {
			d.Helpf("`return` takes an expression even from a later line")
		}
	default:
		return c.leave(at, c.expect(value, f.result, sema.Role{Phrase: "for the result"}))
	}
	return c.leave(at, nil)
}
