package resolve

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/stdlib/lzscrlib"
)

func (r *resolver) undefined(e *lzscr.Var) {
	name := e.Name.Name
	candidates := append(each.Map(r.library, lzscrlib.Part.Names), r.variables.Names())
	d := r.Undefined("name", ast.Ident{Span: e.Span, Name: name}, candidates...)
	if slices.Contains(effects, name) {
		d.Helpf("it is an effect: write `!%s`", name)
	}
}
