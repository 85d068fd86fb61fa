package check

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/assume"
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
		block.Stmts = append(block.Stmts, c.statement(rest[0]))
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

// statement returns nil for one with a syntax error.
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
	x := c.settle(c.expr(s.X)).expr
	if call, ok := x.(*typed.CallBuiltin); ok && call.Name == "Exit" {
		c.fn.flow.ended = true
	}
	return &typed.Evaluate{X: x}
}

// suppressErrorsAfter keeps quiet about whatever skipped text may have declared, narrowed or returned.
func (c *checker) suppressErrorsAfter(text ast.Skipped) {
	c.Excuse(text)
	c.fn.flow.ended = true
	for _, name := range text.Names {
		v, _ := c.fn.variables.Lookup(name)
		c.fn.flow.known = c.fn.flow.known.with(v, assume.Certain)
	}
}

// declarer declares a variable that is in scope from an offset.
type declarer func(name ast.Ident, t *typed.Type, from int) *typed.Variable

func (c *checker) let(s *taytsh.Let, declare declarer) typed.Stmt {
	t := c.valueType(s.Type)
	var value typed.Expr = &typed.Zero{Of: t}
	if s.Value != nil {
		value = c.expect(s.Value, t, sema.Role{Phrase: "for the value of", Name: s.Name.Name})
	} else if !t.HasZero() {
		c.Errorf(s.Name, "%s needs an initializer, because %s has no zero value", diag.Quote(s.Name.Name), t.Quoted())
	}
	return &typed.Assign{Target: &typed.Read{Variable: declare(s.Name, t, s.End), Of: t}, Value: value, At: c.At(s)}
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
