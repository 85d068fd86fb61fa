package resolve

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/lzscr/internal/typed"
)

// group notes which bindings of a let group use which.
type group struct {
	uses    [][]int
	current int // the binding being resolved, or -1
}

func (g *group) noteUse(position int) {
	if g.current >= 0 {
		g.uses[g.current] = append(g.uses[g.current], position)
	}
}

// pending is a binding whose names are in scope, and whose value is still to do.
type pending struct {
	*typed.Binding
	written  *lzscr.Binding
	typeVars []namedTypeVar
}

func (r *resolver) group(e *lzscr.Group, around ast.Node) typed.Term {
	components, body := r.openGroup(e, around, false)
	r.variables.Close()
	r.typeDecls.Close()
	if body == nil {
		body = &typed.Tuple{Node: r.node(around)}
	}
	if components == nil {
		return body
	}
	return &typed.Let{Node: r.node(around), Components: components, Body: body}
}

// openGroup resolves a group and leaves its scopes open. The body is nil if it has none.
func (r *resolver) openGroup(
	e *lzscr.Group, around ast.Node, static bool,
) (components []typed.Component, body typed.Term) {
	r.variables.Open()
	r.typeDecls.Open()
	written, decls, first := r.sortItems(e)
	r.declareTypes(decls, around)

	g := &group{uses: make([][]int, len(written))}
	bindings, seen := make([]pending, len(written)), r.noNames()
	for i, b := range written {
		bindings[i] = r.declare(b, g, i, around, seen, static)
	}
	for i, b := range bindings {
		g.current = i
		r.value(b)
	}
	g.current = -1
	if first != nil {
		body = r.expr(first)
	}
	for _, members := range stronglyConnected(g.uses) {
		component := make(typed.Component, len(members))
		for i, member := range members {
			component[i] = bindings[member].Binding
			component[i].Recursive = isCycle(g.uses, members)
		}
		components = append(components, component)
	}
	return components, body
}

// sortItems parts the items by kind. A later expression is the binding `_ = e`.
func (r *resolver) sortItems(e *lzscr.Group) (bindings []*lzscr.Binding, decls []*lzscr.TypeDecl, body lzscr.Expr) {
	excused := false
	for _, item := range e.Items {
		switch item := item.(type) {
		case *lzscr.Binding:
			bindings = append(bindings, item)
		case *lzscr.TypeDecl:
			decls = append(decls, item)
		case *lzscr.Bad:
			r.Excuse(item.Skipped)
			excused = true
		case *lzscr.ExprItem:
			if body == nil {
				body = item.X
				continue
			}
			const help = "to run expressions in turn, write `!{ first; second }`"
			if len(bindings)+len(decls) == 0 && !excused {
				r.Errorf(item, "a group without a binding can hold only one expression").Helpf(help)
			} else if !excused && startsWithEffect(item.X) {
				r.Warnf(item, "this never runs: only the first expression of a group does").
					Notef(r.At(body), "the first is here").Helpf(help)
			}
			bindings = append(bindings, &lzscr.Binding{
				Span: item.Span, Pattern: &lzscr.Wildcard{Span: item.Span}, Value: item.X,
			})
		}
	}
	return bindings, decls, body
}

func startsWithEffect(e lzscr.Expr) bool {
	switch e := withoutParens(e).(type) {
	case *lzscr.Apply:
		return startsWithEffect(e.Func)
	case *lzscr.Effect, *lzscr.Do:
		return true
	}
	return false
}

func (r *resolver) declare(
	written *lzscr.Binding, g *group, position int, around ast.Node, seen sema.Distinct, static bool,
) pending {
	p := patternResolver{resolver: r, seen: seen}
	b := &typed.Binding{Pattern: p.pattern(written.Pattern), Static: static}
	for i, v := range p.variables {
		v.Binding, v.Position, v.group, v.member = b, i, g, position
		b.Vars = append(b.Vars, v.Var)
	}
	kind := index.Variable
	if len(written.Params) > 0 || r.Index != nil && lambdasOf(branchesOf(written.Value, nil)) != nil {
		kind = index.Function
	} else if b.Simple() != nil && isRequire(written.Value) {
		kind = index.Module
	}
	p.bindVariables(kind, around)
	if v := b.Simple(); v != nil && v.Symbol != nil {
		v.Symbol.Body = r.At(written)
		if static || len(r.closures) == 0 {
			v.Symbol.Extent = r.At(written)
		}
	}
	return pending{b, written, p.typeVars}
}

func (r *resolver) value(b pending) {
	r.typeVars.Open()
	for _, v := range b.typeVars {
		r.typeVars.Bind(v.name, v.TypeVar)
	}
	r.openClosure(&b.Free)
	b.Value = r.function(b.written, b.written.Params, b.written.Value, true)
	r.closeClosure()
	r.typeVars.Close()
}
