package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

// The states of a thunk. At the REPL, running counts up with each run, since an
// interrupted one leaves thunks in that state.
const (
	unevaluated = iota
	evaluated
	raised
	running
)

// The fields of a cell. Its value is that of its only variable, or else a tuple
// of them all, or the payload that it raised.
const stateField, valueField, codeField = 0, 1, 2

// thunk is the code of a lazy binding.
type thunk struct {
	*body
	own *binding
	// state and value read where it keeps those, and the setters write there.
	state, value       func() core.Expr
	setState, setValue func(core.Expr) core.Expr
	evaluation         *core.Block
}

// once evaluates the binding, and lets keep take the values of its variables.
func (t thunk) once(keep func(s *build.Steps, values []core.Expr)) core.Expr {
	before, s := t.steps(), t.steps()
	if t.own.Recursive {
		busy := func() core.Expr { return core.Int(running) }
		if t.REPL {
			busy = func() core.Expr { return core.Calc(core.Add, t.runCount(), core.Int(running)) }
		}
		message := diag.Quote("~"+t.own.Vars[0].Name) + " needs its own value"
		before.Add(core.When(core.Calc(core.Eq, t.state(), busy()), core.Fail(core.Fatal, message, t.At)),
			t.setState(busy()))
	}
	subject := t.subject(s, t.own.Value)
	// The pattern binds the variables whose cell may be in scope, so it gets a scope of its own.
	scope := *t.body
	scope.variables = map[*typed.Var]core.Expr{}
	scope.destructure(s, t.own.Pattern, subject)
	values := make([]core.Expr, len(t.own.Vars))
	for i, v := range t.own.Vars {
		values[i] = scope.variables[v]
	}
	keep(s, values)
	t.evaluation = &core.Block{Body: s.List(), Of: core.Void}
	t.thunks = append(t.thunks, t)
	return before.Do(t.evaluation, t.setState(core.Int(evaluated)))
}

// rememberRaise makes a thunk that has raised raise the same again.
func (t thunk) rememberRaise() {
	caught, origin := t.NewLocal("", core.Dyn), t.NewLocal("", core.Origin)
	handler := core.Do(t.setState(core.Int(raised)), t.setValue(caught), &core.Throw{Value: caught, Origin: origin})
	t.evaluation.Body = []core.Expr{
		&core.Try{Body: core.Do(t.evaluation.Body...), Caught: caught, Origin: origin, Handler: handler, Of: core.Void},
	}
	t.Body = core.Seq(core.When(core.Calc(core.Eq, t.state(), core.Int(raised)), t.raise(t.value(), t.At)), t.Body)
}

func (b *body) newCell(s *build.Steps, own *binding, code core.Expr) {
	first := own.Vars[0]
	b.variables[first] = s.Temp(first.Name, &core.New{
		Of: b.cell, Args: []core.Expr{core.Int(unevaluated), core.Nil, code},
	})
}

func (b *body) force(from *binding, v *typed.Var, at source.Loc) core.Expr {
	cell := b.variables[from.Vars[0]]
	run := &core.CallValue{
		Callee: core.Unboxed(b.thunkCode, core.FieldOf(cell, codeField)), Args: []core.Expr{cell}, Of: core.Dyn, At: at,
	}
	value := choose(core.Dyn, core.Calc(core.Eq, core.FieldOf(cell, stateField), core.Int(evaluated)),
		core.FieldOf(cell, valueField), run)
	if len(from.Vars) > 1 {
		value = core.FieldOf(core.Unboxed(b.tuple(len(from.Vars)), value), v.Position)
	}
	return b.convert(value, b.held(v.Type), at)
}

func (b *body) localThunk(own *binding) core.Expr {
	code := b.nested(own.Vars[0].Name, core.Dyn, own.Pattern.Where())
	needed := b.captures(own.Free)
	cell := code.NewParam("cell", b.cell)
	code.receive(needed, code.NewCapture)
	setter := func(field int) func(core.Expr) core.Expr {
		return func(value core.Expr) core.Expr { return &core.SetField{X: cell, Field: field, Value: value} }
	}
	t := thunk{
		body: code, own: own, setState: setter(stateField), setValue: setter(valueField),
		state: func() core.Expr { return core.FieldOf(cell, stateField) },
		value: func() core.Expr { return core.FieldOf(cell, valueField) },
	}
	b.queue = append(b.queue, func() {
		code.Body = core.Seq(t.once(func(s *build.Steps, values []core.Expr) {
			for i, value := range values {
				values[i] = core.Nil
				if value != nil {
					values[i] = core.Boxed(clone(value))
				}
			}
			if len(values) > 1 {
				values[0] = record(b.tuple(len(values)), append([]core.Expr(nil), values...)...)
			}
			s.Add(t.setValue(values[0]), setter(codeField)(core.Nil))
		}), t.value())
	})
	return core.Boxed(&core.Closure{Func: code.Func, Captures: b.passed(needed), Of: b.thunkCode})
}

func (l *lowerer) stateOf(own *binding) *core.Global { return l.global(own.name+"$state", core.I64) }

func (l *lowerer) staticThunk(own *binding) *core.Func {
	if own.force != nil {
		return own.force
	}
	code := l.newBody(own.name+"$value", core.Void, own.Pattern.Where())
	own.force, code.Title = code.Func, own.Vars[0].Name
	payload := func() core.Expr { return l.global(own.name+"$raised", core.Dyn) }
	t := thunk{
		body: code, own: own, value: payload,
		state:    func() core.Expr { return l.stateOf(own) },
		setState: func(state core.Expr) core.Expr { return core.Set(l.stateOf(own), state) },
		setValue: func(value core.Expr) core.Expr { return core.Set(payload(), value) },
	}
	l.queue = append(l.queue, func() {
		code.Body = t.once(func(s *build.Steps, values []core.Expr) {
			for i, value := range values {
				if value != nil {
					s.Add(core.Set(l.globalOf(own.Vars[i]), clone(value)))
				}
			}
		})
	})
	return own.force
}
