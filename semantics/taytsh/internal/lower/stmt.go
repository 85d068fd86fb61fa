package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

// block lowers a block after some bindings, and drops what cannot be reached.
func (b *body) block(block *typed.Block, bindings ...core.Expr) core.Expr {
	statements := slices.DeleteFunc(bindings, func(e core.Expr) bool { return e == nil })
	for _, s := range block.Stmts {
		code := b.statement(s)
		statements = append(statements, code)
		if code.Type() == core.Never {
			break
		}
	}
	return core.Do(statements...)
}

// bind gives a variable a value that has no effects. For no variable it returns nil.
func (b *body) bind(v *typed.Variable, value core.Expr) core.Expr {
	if v == nil {
		return nil
	}
	return &core.Assign{Target: b.storage(v), Value: value, At: v.At}
}

func (b *body) statement(s typed.Stmt) core.Expr {
	switch s := s.(type) {
	case *typed.Assign:
		return b.assign(s)
	case *typed.Update:
		return b.update(s)
	case *typed.Destructure:
		return b.destructure(s)
	case *typed.Evaluate:
		return b.expr(s.X)
	case *typed.Show:
		show := b.operation(s.At)
		return show.Then(build.PrintLine(s.At, show.toString(b.expr(s.X), s.X.Type())))
	case *typed.If:
		return b.ifStatement(s)
	case *typed.While:
		return b.while(s)
	case *typed.ForRange:
		return b.forRange(s)
	case *typed.ForEach:
		return b.forEach(s)
	case *typed.Match:
		return b.match(s)
	case *typed.Try:
		return b.try(s)
	case *typed.Return:
		return b.returnStatement(s)
	case *typed.Throw:
		return &core.Throw{Value: core.Boxed(b.expr(s.Value)), At: s.At}
	case *typed.Break:
		return b.loopJump(breakJump)
	}
	return b.loopJump(continueJump)
}

func (b *body) ifStatement(s *typed.If) core.Expr {
	arms, t := make([]core.Arm, len(s.Conds)), core.Void
	for i, cond := range s.Conds {
		arms[i] = core.Arm{Cond: b.expr(cond), Then: b.block(s.Bodies[i])}
	}
	var otherwise core.Expr
	if s.Else != nil {
		otherwise = b.block(s.Else)
		if each.Is(arms, func(arm core.Arm) bool { return arm.Then.Type() == core.Never }) {
			t = otherwise.Type()
		}
	}
	return b.fn.Cond(t, arms, otherwise)
}

func (b *body) returnStatement(s *typed.Return) core.Expr {
	switch {
	case s.Value == nil:
		return b.leave(s.At, nil)
	case s.Value.Type() == typed.Void:
		return core.Seq(b.expr(s.Value), b.leave(s.At, nil))
	}
	return b.leave(s.At, b.expr(s.Value))
}
