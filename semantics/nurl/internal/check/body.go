package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/nurl/internal/typed"
)

// body checks one function or closure.
type body struct {
	*resolver
	fn *typed.Func
	// names is shared with the bodies around a closure, the nearest of which is outer.
	names    *scope.Stack[*typed.Binding]
	outer    *body
	captures map[*typed.Binding]*typed.Binding

	// blocks holds the blocks that are open, and deferred the innermost defer.
	blocks   []*nurl.Block
	deferred *nurl.Defer
	// givesResult says that there is a `^` or a final value.
	givesResult bool
	declaring   *declaring
}

// declaring is a `:` statement whose value is being checked. If that lacks an
// operand it runs on into the next statement, where the new name is no mistake.
type declaring struct {
	name     string
	mentions []ast.Ident
	overran  bool
}

func (r *resolver) newBody(f *typed.Func) *body {
	return &body{resolver: r, fn: f, names: &scope.Stack[*typed.Binding]{}}
}

// checkFunction follows NU22.
func (b *body) checkFunction(head ast.Node, block *nurl.Block) {
	b.names.Open()
	for _, param := range b.fn.Params {
		b.names.Bind(param.Name, param)
	}
	if b.fn.Result == typed.Void {
		b.fn.Body = b.block(block, dropped)
	} else {
		b.fn.Body = b.block(block, returned)
		if !b.givesResult && b.fn.Result != typed.Invalid {
			b.Errorf(head, "%s must give %s, but has no `^` and does not end in a value", b.title(), quote(b.fn.Result))
		}
	}
	b.names.Close()
}

func (b *body) title() string {
	if b.outer != nil {
		return "the closure"
	}
	return diag.Quote(b.fn.Name)
}

// closure follows NU29.
func (b *body) closure(e *nurl.Closure) typed.Expr {
	f := &typed.Func{Name: "a closure", At: b.At(ast.Span{Start: e.Start, End: e.Start + 1})}
	b.declareParams(f, e.Params, e)
	f.Result = b.resolveType(e.Result)
	f.Closure = b.types.Closure(f.Result, paramTypes(f))
	for _, param := range e.Params {
		if param.Default != nil {
			b.Errorf(param.Default, "a parameter of a closure cannot have a default")
		}
		if param.Convention == "inout" {
			b.Errorf(param, "a parameter of a closure cannot be `inout`").Helpf("pass a pointer instead")
		}
	}
	inner := &body{resolver: b.resolver, fn: f, names: b.names, outer: b, captures: map[*typed.Binding]*typed.Binding{}}
	inner.checkFunction(f.At, e.Body)
	return &typed.Closure{Func: f}
}

// snapshot evaluates a value into a hidden binding, by a statement that it appends to steps.
func (b *body) snapshot(steps *[]typed.Expr, value typed.Expr, at ast.Node) typed.Expr {
	held := b.hidden(value.Type(), at)
	*steps = append(*steps, &typed.Let{Binding: held.Binding, Value: value})
	return held
}

func (b *body) hidden(t *typed.Type, at ast.Node) *typed.Var {
	return &typed.Var{Binding: &typed.Binding{Of: t, At: b.At(at), Role: typed.Hidden, Func: b.fn}, At: b.At(at)}
}

// sequence evaluates steps in order, and gives the value of the last.
func (r *resolver) sequence(at ast.Node, steps ...typed.Expr) typed.Expr {
	if len(steps) == 1 {
		return steps[0]
	}
	return &typed.Block{Stmts: steps, Of: steps[len(steps)-1].Type(), At: r.At(at)}
}
