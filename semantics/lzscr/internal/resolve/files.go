package resolve

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	grammar "pentaglot/grammars/lzscr"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/lzscr/internal/term"
)

// definition returns the library's variable of a name, or nil. It loads the
// definition on first use.
func (l *loader) definition(name string) *term.Var {
	v, known := l.definitions[name]
	if known {
		return v
	}
	l.definitions[name] = nil
	for _, part := range l.library {
		if file := part.Find(name); file != nil {
			return l.newResolver(file).define(name)
		}
	}
	return nil
}

func (r *resolver) define(name string) *term.Var {
	written := grammar.Syntax.File(r.Request, r.File).Inner.(*lzscr.Group).Items[0].(*lzscr.Binding)
	b := &term.Binding{Static: true}
	v := &term.Var{Name: name, At: r.At(written.Pattern), Binding: b}
	b.Pattern, b.Vars = &term.Bind{Node: r.node(written.Pattern), Var: v}, []*term.Var{v}
	r.definitions[name] = v
	if primitive, ok := written.Value.(*lzscr.Annotation); ok && primitive.X == nil {
		b.Signature = r.annotation(primitive.Type)
	} else {
		b.Value = r.function(written, written.Params, written.Value, true)
	}
	b.Recursive = v.Used
	r.program.Library = append(r.program.Library, b)
	return v
}

// builtin refers to a definition of the library, whatever its name means at n.
func (r *resolver) builtin(name string, n ast.Node) *term.Ref {
	v := r.definition(name)
	v.Used = true
	return &term.Ref{Node: r.node(n), Var: v}
}

var effects = []string{"print", "println", "fs"}

const effectPrefix = "_effect_"

func (r *resolver) effect(name ast.Ident, n ast.Node) term.Term {
	if !slices.Contains(effects, name.Name) {
		d := r.Errorf(name, "undefined effect %s", diag.Quote(name.Name)).Helpf("the effects are `!print`, `!println` and `!fs`")
		if name.Name == "True" || name.Name == "False" {
			d.Helpf("negate with `~not`")
		}
		r.Suggest(d, name.Name, slices.Values(effects))
		return &term.Bad{Node: r.node(n)}
	}
	ref := r.builtin(effectPrefix+name.Name, n)
	r.Index.Use(r.At(name), ref.Var.Symbol)
	return ref
}

func (r *resolver) require(e *lzscr.Apply) term.Term {
	var path []string
	for _, arg := range e.Args {
		segment, ok := arg.(*lzscr.Symbol)
		if !ok {
			r.Errorf(arg, "every argument of `~require` must be a literal symbol").
				Helpf("parentheses end the path: `(~require .lib .list) .map ~f`")
			return &term.Bad{Node: r.node(e)}
		}
		path = append(path, segment.Name.Name)
	}
	name := strings.Join(path, "/")
	var candidates []string
	for _, folder := range slices.Concat([]string{".", cmp.Or(r.Options.StdlibDir, "stdlib")}, r.Options.ModulePath) {
		candidates = append(candidates, filepath.Join(folder, name+".lzscr"))
	}
	module := r.modules.Import(r.At(e), name, candidates...)
	if module == nil {
		return &term.Bad{Node: r.node(e)}
	}
	r.Index.Use(r.At(e.Args[len(e.Args)-1].(*lzscr.Symbol).Name), module.Symbol)
	return &term.Require{Node: r.node(e), Module: module}
}

func (l *loader) loadModule(module *term.Module, file *source.File) {
	name := strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name))
	module.File = file
	module.Symbol = l.Index.Define(index.Symbol{Name: name, Kind: index.Module, At: source.Loc{File: file}, Scope: source.Loc{File: file}})
	module.Symbol.Fix(index.FileName)
	tree := grammar.Syntax.File(l.Request, file)
	module.Body = l.newResolver(file).inner(tree.Inner, tree)
	l.program.Modules = append(l.program.Modules, module)
}
