package resolve

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/lzscr/internal/term"
)

// declareTypes puts a group's type declarations in scope, and resolves them.
func (r *resolver) declareTypes(written []*lzscr.TypeDecl, around ast.Node) {
	if len(written) == 0 {
		return
	}
	decls, own, seen := make([]*term.TypeDecl, len(written)), make([]map[string]*term.TypeVar, len(written)), sema.Distinct{}
	for i, w := range written {
		decls[i], own[i] = r.typeHead(w, around)
		if r.DefineOnce(seen, "type", w.Name.Name) {
			r.typeDecls.Bind(decls[i].Name, decls[i])
		}
	}
	for i, w := range written {
		decls[i].Union = typeResolver{resolver: r, own: own[i], decl: decls[i]}.union(w, w.Variants)
	}
	r.refuseGrowth(decls)
}

func (r *resolver) typeHead(written *lzscr.TypeDecl, around ast.Node) (*term.TypeDecl, map[string]*term.TypeVar) {
	name := written.Name.Name
	decl := &term.TypeDecl{Name: name.Name, At: r.At(name), Symbol: r.Index.Define(index.Symbol{
		Name: name.Name, Kind: index.Enum, At: r.At(name), Extent: r.At(written), Scope: r.At(around),
	})}
	params, seen := map[string]*term.TypeVar{}, sema.Distinct{}
	for _, param := range written.Params {
		r.typeRules().DefineOnce(seen, "type parameter", param.Name)
		params[param.Name.Name] = r.newTypeVar(param)
		decl.Params = append(decl.Params, params[param.Name.Name])
	}
	return decl, params
}

// refuseGrowth finds the declarations that would unfold without end. In a graph
// with an edge from each parameter to those that it is passed for, they are the
// ones with a cycle along which an argument is more than a bare parameter.
func (r *resolver) refuseGrowth(decls []*term.TypeDecl) {
	type wrapping struct {
		from, to int
		use      *term.Type
	}
	nodes := map[*term.TypeVar]int{}
	for _, decl := range decls {
		for _, param := range decl.Params {
			nodes[param] = len(nodes)
		}
	}
	edges := make([][]int, len(nodes))
	var wrappings []wrapping
	for _, decl := range decls {
		eachArgument(decl.Union, func(use, arg *term.Type, param *term.TypeVar) {
			to, inGroup := nodes[param]
			arg.Walk(func(part *term.Type) {
				if from := nodes[part.Var]; part.Form == term.Variable && inGroup {
					if edges[from] = append(edges[from], to); part != arg {
						wrappings = append(wrappings, wrapping{from, to, use})
					}
				}
			})
		})
	}
	component := make([]int, len(nodes))
	for i, members := range stronglyConnected(edges) {
		for _, member := range members {
			component[member] = i
		}
	}
	for _, w := range wrappings {
		if component[w.from] == component[w.to] {
			w.use.Form = r.typeErrorf(w.use.At, "the arguments of %s keep growing in this recursive use", diag.Quote(w.use.Decl.Name)).Form
		}
	}
}

// eachArgument visits the arguments of every use of a declared type within t.
func eachArgument(t *term.Type, visit func(use, arg *term.Type, param *term.TypeVar)) {
	t.Walk(func(use *term.Type) {
		if use.Form == term.Declared {
			for i, arg := range use.Args {
				visit(use, arg, use.Decl.Params[i])
			}
		}
	})
}
