package resolve

import (
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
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

// listStandardModules helps with a module that is missing from a folder of the standard library.
func listStandardModules(d *diag.Diagnostic, name string) {
	folder, _, _ := strings.Cut(strings.TrimPrefix(name, standardPrefix), "/")
	var siblings []string
	for _, module := range lzscrlib.ModuleNames() {
		if strings.HasPrefix(module, folder+"/") {
			siblings = append(siblings, diag.Quote(module))
		}
	}
	if siblings != nil {
		d.Notef(source.Loc{}, "under %s the standard library has %s", diag.Quote(folder), diag.Join(siblings, "and"))
	}
}
