package lower

import (
	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
)

// text lowers e to the String that `print` and `+` make of it (GR7).
func (l *lowerer) text(e greyalien.Expr) core.Expr { return l.show(e, l.number(e).expr) }

func (l *lowerer) show(at ast.Node, x core.Expr) core.Expr {
	if x.Type() == core.String {
		return x
	}
	return core.Shown(x, core.PlainStyle, l.at(at))
}

func (l *lowerer) print(e *greyalien.Call) core.Expr {
	var texts []core.Expr
	for i, arg := range e.Args {
		if i > 0 {
			texts = append(texts, core.Str(" "))
		}
		texts = append(texts, l.text(arg))
	}
	return build.PrintLine(l.at(e), build.Concat(l.at(e), texts...))
}
