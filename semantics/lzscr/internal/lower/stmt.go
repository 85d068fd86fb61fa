package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (b *body) let(t *typed.Let, d destination) core.Expr {
	s := b.steps()
	for _, component := range t.Components {
		var knots []*binding
		for _, written := range component {
			switch own := b.bindings[written]; {
			case own.storage == eager:
				b.destructure(s, own.Pattern, b.value(own.Value))
			case own.storage == lazy && own.Recursive:
				b.newCell(s, own, core.Nil)
				knots = append(knots, own)
			case own.storage == lazy:
				b.newCell(s, own, b.localThunk(own))
			}
		}
		for _, own := range knots {
			s.Add(&core.SetField{X: b.variables[own.Vars[0]], Field: codeField, Value: b.localThunk(own)})
		}
	}
	return s.Then(b.into(t.Body, d))
}

func (b *body) do(t *typed.Do, d destination) core.Expr {
	s := b.steps()
	for _, stmt := range t.Stmts {
		if stmt.Pattern != nil {
			b.destructure(s, stmt.Pattern, b.subject(s, stmt.Value))
		} else if value := b.value(stmt.Value); !isPath(value) {
			s.Add(value)
		}
	}
	return s.Then(b.into(t.Result, d))
}
