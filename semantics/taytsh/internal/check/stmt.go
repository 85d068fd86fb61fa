package check

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (c *checker) block(b *taytsh.Block) *typed.Block { return c.blockAfter(b, func() {}) }

// blockAfter checks a block in whose scope prologue first binds names.
func (c *checker) blockAfter(b *taytsh.Block, prologue func()) *typed.Block {
	f := c.fn
	outerEnd := f.scopeEnd
	f.variables.Open()
	f.scopeEnd = b.End
	prologue()

	block := &typed.Block{Span: b.Span, Stmts: make([]typed.Stmt, 0, len(b.Stmts))}
	for rest := b.Stmts; len(rest) > 0; rest = c.passOverRestOfLine(rest[0], rest[1:]) {
		if s := c.statement(rest[0]); s != nil {
			block.Stmts = append(block.Stmts, s)
		}
	}
	f.variables.Close()
	f.scopeEnd = outerEnd
	return block
}

// bareStmt strips annotations.
func bareStmt(s taytsh.Stmt) taytsh.Stmt {
	if annotated, ok := s.(*taytsh.AnnotatedStmt); ok {
		return annotated.Stmt
	}
	return s
}

// statement returns nil for one that does nothing, or has a syntax error.
func (c *checker) statement(s taytsh.Stmt) typed.Stmt {
	switch s := bareStmt(s).(type) {
	case *taytsh.Let:
		return c.let(s, c.declareLocal)
	case *taytsh.Assign:
		return c.assign(s)
	case *taytsh.ExprStmt:
		return c.exprStatement(s)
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
		throw := &typed.Throw{Value: c.settled(s.Value).expr, At: c.At(s)}
		c.fn.flow.ended = true
		return throw
	case *taytsh.Break:
		c.loopJump(s, true)
		return &typed.Break{}
	case *taytsh.Continue:
		c.loopJump(s, false)
		return &typed.Continue{}
	case *taytsh.BadStmt:
		c.suppressErrorsAfter(s.Skipped)
	}
	return nil
}

func (c *checker) exprStatement(s *taytsh.ExprStmt) typed.Stmt {
	o := c.settle(c.expr(s.X))
	if call, ok := o.expr.(*typed.CallBuiltin); ok && call.Name == "Exit" {
		c.fn.flow.ended = true
	}
	if o.typ == typed.Void && o.test != nil { // it returns only if some condition holds
		c.fn.flow.known = o.test.whenTrue
	}
	return &typed.Evaluate{X: o.expr}
}

// suppressErrorsAfter keeps quiet about whatever skipped text may have declared, narrowed or returned.
func (c *checker) suppressErrorsAfter(text ast.Skipped) {
	c.Excuse(text)
	c.fn.flow.ended = true
	for _, name := range text.Names {
		if v, found := c.fn.variables.Lookup(name); found {
			c.fn.learn(v.notNil, certain)
			c.fn.learn(v.isSet, certain)
		}
	}
}

// declarer declares a variable that is in scope from an offset.
type declarer func(name ast.Ident, t *typed.Type, from int) *variable

// let returns nil if it leaves its variable without a value.
func (c *checker) let(s *taytsh.Let, declare declarer) typed.Stmt {
	t := c.valueType(s.Type)
	if s.Value == nil && !t.HasZero() {
		c.dialect.leaveUnset(declare(s.Name, t, s.End))
		return nil
	}
	value, coerced := c.initializer(s, t)
	v := declare(s.Name, t, s.End)
	c.dialect.initialized(v, value)
	return &typed.Assign{Target: &typed.Read{Variable: v.Variable}, Value: coerced, At: c.At(s)}
}

// initializer checks the value of a `let`, and coerces it to the variable's type.
func (c *checker) initializer(s *taytsh.Let, t *typed.Type) (value operand, coerced typed.Expr) {
	if s.Value == nil {
		return operand{}, &typed.Zero{Of: t}
	}
	value = c.value(s.Value)
	return value, c.coerce(value, t, sema.Role{Phrase: "for the value of", Name: s.Name.Name})
}

func (c *checker) reportNoZero(v *typed.Variable) {
	c.Errorf(v.At, "%s needs an initializer, because %s has no zero value", diag.Quote(v.Name), v.Declared.Quoted())
}

func (c *checker) ifStatement(s *taytsh.If) typed.Stmt {
	f, choice := c.fn, &typed.If{}
	var after []flow
	for _, arm := range s.Arms {
		cond, test := c.condition(arm.Cond)
		otherwise := flow{test.whenFalse, f.flow.ended}
		f.flow.known = test.whenTrue
		choice.Conds, choice.Bodies = append(choice.Conds, cond), append(choice.Bodies, c.block(arm.Body))
		after, f.flow = append(after, f.flow), otherwise
	}
	if s.Else != nil {
		choice.Else = c.block(s.Else)
	}
	f.flow = join(append(after, f.flow)...)
	return choice
}

// returnValue checks `return`, or the value after `=>`. The value may be nil.
func (c *checker) returnValue(at ast.Node, value taytsh.Expr) typed.Stmt {
	f, leave := c.fn, &typed.Return{At: c.At(at)}
	switch givesNothing := typed.IsSubtype(f.result, typed.Void); {
	case value == nil && !givesNothing:
		c.Errorf(at, "%s must return %s, so `return` needs a value", f.name, f.result.Quoted())
	case value == nil:
	case givesNothing:
		leave.Value = c.voidResult(at, value)
	default:
		leave.Value = c.expect(value, f.result, sema.Role{Phrase: "for the result"})
	}
	f.flow.ended = true
	return leave
}

// voidResult checks what a function without a result returns, which can only be a call of another (TY12).
func (c *checker) voidResult(at ast.Node, value taytsh.Expr) typed.Expr {
	o := c.expr(value)
	if !typed.IsSubtype(o.typ, c.fn.result) {
		d := c.Errorf(value, "%s returns `void`, so it cannot return %s", c.fn.name, o.typ.Quoted())
		if c.File.LineOf(value.Bounds().Start) > c.File.LineOf(at.Bounds().Start) {
			d.Helpf("`return` takes an expression even from a later line")
		}
	}
	return o.expr
}
