package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/build"
)

// input returns a function that runs the last REPL input, and prints its value.
// The variables of all the inputs are globals.
func (l *lowerer) input() *core.Func {
	for _, block := range l.TopLevel {
		for _, v := range l.Guarded[block] {
			l.storage[v] = number{expr: l.program.NewGlobal(v.Name, core.Dyn)}
		}
	}
	last := l.TopLevel[len(l.TopLevel)-1]
	l.file = l.Source
	l.fn = l.program.NewFunc("entry", core.Void, l.at(last))

	if shown := typed.ShownExpr(last.Stmts); shown == nil || l.typeOf(shown) == l.reps.unit {
		l.fn.Body = l.block(last, core.Void)
	} else {
		l.fn.Body = build.PrintLine(l.at(shown), l.show(shown, l.block(last, l.typeOf(shown))))
	}
	return l.fn
}
