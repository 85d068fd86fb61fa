package resolve

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/lzscr/internal/typed"
)

// declareTypes puts a group's type declarations in scope, and resolves them.
func (r *resolver) declareTypes(written []*lzscr.TypeDecl, around ast.Node) {
	if len(written) == 0 {
		return
	}
	decls := make([]*typed.TypeDecl, len(written))
	own := make([]map[string]*typed.TypeVar, len(written))
	seen := sema.Distinct{}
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

func (r *resolver) typeHead(written *lzscr.TypeDecl, around ast.Node) (*typed.TypeDecl, map[string]*typed.TypeVar) {
	name := written.Name.Name
	decl := &typed.TypeDecl{
		Name: name.Name, At: r.At(name),
		Symbol: r.Define(name, index.Symbol{Kind: index.Enum, Extent: r.At(written), Scope: r.At(around)}).Symbol,
	}
	params, seen := map[string]*typed.TypeVar{}, sema.Distinct{}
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
func (r *resolver) refuseGrowth(decls []*typed.TypeDecl) {
	type wrapping struct {
		from, to int
		use      *typed.Type
	}
	nodes := map[*typed.TypeVar]int{}
	for _, decl := range decls {
		for _, param := range decl.Params {
			nodes[param] = len(nodes)
		}
	}
	edges := make([][]int, len(nodes))
	var wrappings []wrapping
	for _, decl := range decls {
		eachArgument(decl.Union, func(use, arg *typed.Type, param *typed.TypeVar) {
			to, inGroup := nodes[param]
			arg.Walk(func(part *typed.Type) {
				if from := nodes[part.Var]; part.Form == typed.Variable && inGroup {
					edges[from] = append(edges[from], to)
					if part != arg {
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
			w.use.Form = r.typeErrorf(w.use.At, "the arguments of %s keep growing in this recursive use",
				diag.Quote(w.use.Decl.Name)).Form
		}
	}
}

// eachArgument visits the arguments of every use of a declared type within t.
func eachArgument(t *typed.Type, visit func(use, arg *typed.Type, param *typed.TypeVar)) {
	t.Walk(func(use *typed.Type) {
		if use.Form == typed.Declared {
			for i, arg := range use.Args {
				visit(use, arg, use.Decl.Params[i])
			}
		}
	})
}
