package resolve

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"pentaglot/ast/lzscr"
	grammar "pentaglot/grammars/lzscr"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/base/stdlib/lzscrlib"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (r *resolver) require(e *lzscr.Apply) typed.Term {
	var path []string
	for _, arg := range e.Args {
		segment, ok := arg.(*lzscr.Symbol)
		if !ok {
			r.Errorf(arg, "every argument of `~require` must be a literal symbol").
				Helpf("parentheses end the path: `(~require .lib .list) .map ~f`")
			return &typed.Bad{Node: r.node(e)}
		}
		path = append(path, segment.Name.Name)
	}
	name := strings.Join(path, "/")
	if r.Options.StdlibMode == "pure" && hasEffects(name) {
		r.Errorf(e, "the module %s is not pure, so it needs --stdlib-mode=allow-effects", diag.Quote(name))
		return &typed.Bad{Node: r.node(e)}
	}
	var candidates []string
	for _, folder := range slices.Concat([]string{".", cmp.Or(r.Options.StdlibDir, "stdlib")}, r.Options.ModulePath) {
		candidates = append(candidates, filepath.Join(folder, name+".lzscr"))
	}
	module := r.modules.Import(r.At(e), name, candidates...)
	if module == nil {
		return &typed.Bad{Node: r.node(e)}
	}
	r.Index.Use(r.At(e.Args[len(e.Args)-1].(*lzscr.Symbol).Name), module.Symbol)
	return &typed.Require{Node: r.node(e), Module: module}
}

func isRequire(e lzscr.Expr) bool {
	call, isCall := withoutParens(e).(*lzscr.Apply)
	if !isCall {
		return false
	}
	head, isVar := call.Func.(*lzscr.Var)
	return isVar && head.Name.Name == "require"
}

// standardPrefix may start the name of a standard module: the original keeps them in such a folder.
const standardPrefix = "stdlib/"

func standardModule(name string) *source.File {
	return lzscrlib.Module(strings.TrimPrefix(name, standardPrefix))
}

func hasEffects(name string) bool {
	name = strings.TrimPrefix(name, standardPrefix)
	return strings.HasPrefix(name, "effect/") || strings.HasPrefix(name, "compat/")
}

func (l *loader) loadModule(module *typed.Module, file *source.File) {
	name := strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name))
	module.File = file
	module.Symbol = l.Index.Define(index.Symbol{
		Name: name, Kind: index.Module, At: source.Loc{File: file}, Scope: source.Loc{File: file},
	})
	module.Symbol.Fix(index.FileName)
	tree := grammar.Syntax.File(l.Request, file)
	module.Body = l.newResolver(file).inner(tree.Inner, tree)
	if file.Bundled && l.Index != nil {
		l.indexMembers(module.Body, module.Symbol)
	}
	l.program.Modules = append(l.program.Modules, module)
}
