package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (b *body) reference(ref *typed.Ref) core.Expr {
	v, from := ref.Var, b.bindings[ref.Var.Binding]
	switch {
	case from == nil:
	case from.storage == alias:
		return b.value(from.constant)
	case from.storage == known:
		return b.partial(from.function, nil, ref.At)
	case from.Static && from.storage == lazy:
		global := b.globalOf(v)
		isReady := core.Calc(core.Eq, b.stateOf(from), core.Int(evaluated))
		return choose(global.Of, isReady, global, core.Seq(call(b.staticThunk(from), ref.At), global))
	case from.Static:
		return b.globalOf(v)
	case from.storage == lazy:
		return b.force(from, v, ref.At)
	case b.firstUses[ref]:
		s := b.steps()
		b.destructure(s, from.Pattern, b.subject(s, from.Value))
		return s.Then(clone(b.variables[v]))
	}
	return clone(b.variables[v])
}

// holders returns the variables that keep the values of needed, and their types.
// All the names of a lazy binding are kept in one cell.
func (l *lowerer) holders(needed []*typed.Var) (holders []*typed.Var, types []*core.Type) {
	var cells map[*binding]bool
	for _, v := range needed {
		from := l.bindings[v.Binding]
		if from == nil || from.storage != lazy {
			holders = append(holders, v)
			types = append(types, l.held(v.Type))
		} else if !cells[from] {
			if cells == nil {
				cells = map[*binding]bool{}
			}
			cells[from] = true
			holders = append(holders, from.Vars[0])
			types = append(types, l.cell)
		}
	}
	return holders, types
}

// passed returns the values of needed, to be given to another function.
func (b *body) passed(needed []*typed.Var) (values []core.Expr) {
	holders, _ := b.holders(needed)
	for _, v := range holders {
		values = append(values, clone(b.variables[v]))
	}
	return values
}

// receive takes what passed gives, through b.NewParam or b.NewCapture.
func (b *body) receive(needed []*typed.Var, declare func(string, *core.Type) *core.Local) {
	holders, types := b.holders(needed)
	for i, v := range holders {
		b.variables[v] = declare(v.Name, types[i])
	}
}

func (l *lowerer) globalOf(v *typed.Var) *core.Global {
	name := l.bindings[v.Binding].name
	if v.Position > 0 {
		name += "$" + v.Name
	}
	return l.global(name, l.held(v.Type))
}

func (b *body) evaluateEagerStatics(s *build.Steps) {
	for _, own := range b.statics {
		if own.storage == eager && own.walked {
			global := b.globalOf(own.Vars[0])
			s.Add(core.Set(global, b.as(own.Value, global.Of)))
		}
	}
}
