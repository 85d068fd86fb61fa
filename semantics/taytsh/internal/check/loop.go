package check

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (c *checker) while(s *taytsh.While) typed.Stmt {
	while := &typed.While{}
	c.repeat(s.Span, func(l *loop) {
		cond, test := c.condition(s.Cond)
		l.exit.known, c.fn.flow.known = test.whenFalse, test.whenTrue
		while.Cond, while.Body = cond, c.block(s.Body)
		if cond == trueValue {
			while.Cond, l.exit.ended = nil, true
		}
	})
	return while
}

func (c *checker) forStatement(s *taytsh.For) typed.Stmt {
	if r, isRange := s.Over.(*taytsh.Range); isRange {
		return c.forRange(s, r)
	}
	over := c.settled(s.Over)
	loop := &typed.ForEach{Over: over.expr, At: c.At(s.Over)}
	switch t := over.typ; {
	case len(s.Names) > 1 && c.dialect.unpackingLoop(s, loop):
	case t.Element() != nil && len(s.Names) == 1:
		loop.Body = c.forBody(s, loopName{&loop.Value, t.Element()})
	case t.Element() != nil:
		loop.Body = c.forBody(s, loopName{&loop.Key, typed.Int}, loopName{&loop.Value, t.Element()})
	case t.Kind == typed.MapKind:
		loop.Body = c.forBody(s, loopName{&loop.Key, t.Parts[0]}, loopName{&loop.Value, t.Last()})
	case t.Kind == typed.SetKind:
		c.requireOneName(s, "a set")
		loop.Body = c.forBody(s, loopName{&loop.Key, t.Last()})
	default:
		if t != typed.Invalid {
			const takes = "`for` takes a list, a map, a set, a string, bytes or `range(...)`"
			adviseNarrowing(c.Errorf(s.Over, "cannot loop over %s: %s", t.Quoted(), takes), over)
		}
		loop.Body = c.forBody(s)
	}
	return loop
}

func (c *checker) forRange(s *taytsh.For, r *taytsh.Range) typed.Stmt {
	args := each.Map(r.Args, func(arg taytsh.Expr) typed.Expr {
		return c.expect(arg, typed.Int, sema.Role{Phrase: "for an argument of", Name: "range"})
	})
	if len(args) == 1 {
		args = []typed.Expr{&typed.Const{Of: typed.Int}, args[0]}
	}
	args = append(args, &typed.Const{Of: typed.Int, Int: 1})
	loop := &typed.ForRange{Start: args[0], Limit: args[1], Step: args[2], At: c.At(r)}
	c.requireOneName(s, "`range`")
	loop.Body = c.forBody(s, loopName{&loop.Variable, typed.Int})
	return loop
}

func (c *checker) requireOneName(s *taytsh.For, over string) {
	if len(s.Names) > 1 {
		c.Errorf(s.Names[1], "a loop over %s has just one variable", over)
	}
}

// loopName is where a loop keeps one of its variables, and the type of that.
type loopName struct {
	variable **typed.Variable
	typ      *typed.Type
}

// forBody checks a loop's body. Any names beyond those given have had their error.
func (c *checker) forBody(s *taytsh.For, names ...loopName) (body *typed.Block) {
	c.repeat(s.Body.Span, func(*loop) {
		body = c.blockAfter(s.Body, func() {
			c.fn.hidesBefore = c.dialect.hiddenByLoop(s)
			defer func() { c.fn.hidesBefore = 0 }()
			for i, name := range s.Names {
				if i < len(names) {
					*names[i].variable = c.bindIn(s.Body, name, names[i].typ)
				} else {
					c.bindIn(s.Body, name, typed.Invalid)
				}
			}
		})
	})
	return body
}

// loopJump follows a break or a continue, which may have to wait for a `finally`.
func (c *checker) loopJump(at ast.Node, isBreak bool) {
	f, l := c.fn, c.fn.loop
	if l == nil {
		c.Errorf(at, "`%s` must be inside a loop of the same function", c.File.Slice(at))
		return
	}
	to := &l.jumps
	if f.finally != l.finally {
		to = &f.finally.jumps
	}
	if isBreak {
		to.breaks = append(to.breaks, f.flow)
	} else {
		to.continues = append(to.continues, f.flow)
	}
	f.flow.ended = true
}
