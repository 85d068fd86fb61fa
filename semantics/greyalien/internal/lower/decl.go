package lower

import (
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/semantics/greyalien/internal/typed"
)

func (l *lowerer) declare(f *typed.Function) {
	result := l.reps.of(f.Result)
	if result == l.reps.unit {
		result = core.Void
	}
	fn := l.program.NewFunc(f.Module.Name+"."+f.Name, result, f.At)
	if f.Module == l.Root {
		fn.Title = f.Name
	}
	for i, param := range f.Decl.Params {
		l.storage[l.variable(param)] = number{expr: fn.NewParam(param.Name.Name, l.reps.of(f.Params[i]))}
	}
	l.funcs[f] = fn
}

func (l *lowerer) function(f *typed.Function) {
	l.file, l.fn = f.At.File, l.funcs[f]
	body := l.undefine(f.Decl.Body)
	for _, s := range f.Decl.Body.Stmts {
		body = append(body, l.statement(s))
		if _, returns := s.(*greyalien.Return); returns {
			break
		}
	}
	l.fn.Body = core.Do(body...)
}
