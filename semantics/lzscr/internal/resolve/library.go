package resolve

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	grammar "pentaglot/grammars/lzscr"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/stdlib/lzscrlib"
	"pentaglot/semantics/lzscr/internal/typed"
)

// definition returns the library's variable of a name, or nil. It loads the
// definition on first use.
func (l *loader) definition(name string) *typed.Var {
	v, known := l.definitions[name]
	if known {
		return v
	}
	l.definitions[name] = nil
	for _, part := range lzscrlib.Parts(true) {
		if file := part.Find(name); file != nil {
			return l.newResolver(file).define(name)
		}
	}
	return nil
}

// sees reports whether the file may use a name of the library. Bundled code may use all.
func (r *resolver) sees(name string) bool {
	defines := func(part lzscrlib.Part) bool { return part.Find(name) != nil }
	return r.File.Bundled || !lzscrlib.IsHidden(name) && (!r.Options.NoStdlib || slices.ContainsFunc(r.library, defines))
}

func (r *resolver) define(name string) *typed.Var {
	written := grammar.Syntax.File(r.Request, r.File).Inner.(*lzscr.Group).Items[0].(*lzscr.Binding)
	b := &typed.Binding{Static: true}
	v := &typed.Var{Name: name, At: r.At(written.Pattern), Binding: b}
	b.Pattern, b.Vars = &typed.Bind{Node: r.node(written.Pattern), Var: v}, []*typed.Var{v}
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
func (r *resolver) builtin(name string, n ast.Node) *typed.Ref {
	v := r.definition(name)
	v.Used = true
	return &typed.Ref{Node: r.node(n), Var: v}
}

var effects = []string{"print", "println", "fs"}

const effectPrefix = "_effect_"

func (r *resolver) effect(name ast.Ident, n ast.Node) typed.Term {
	if !slices.Contains(effects, name.Name) {
		d := r.Errorf(name, "undefined effect %s", diag.Quote(name.Name)).
			Helpf("the effects are `!print`, `!println` and `!fs`")
		if name.Name == "True" || name.Name == "False" {
			d.Helpf("negate with `~not`")
		}
		r.Suggest(d, name.Name, slices.Values(effects))
		return &typed.Bad{Node: r.node(n)}
	}
	ref := r.builtin(effectPrefix+name.Name, n)
	r.Index.Use(r.At(name), ref.Var.Symbol)
	return ref
}
