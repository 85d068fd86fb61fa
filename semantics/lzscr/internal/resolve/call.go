package resolve

import (
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (r *resolver) application(e *lzscr.Apply) typed.Term {
	head, taken := r.specialForm(e)
	if head == nil {
		head = r.expr(e.Func)
	}
	return r.apply(e, head, each.Map(e.Args[taken:], r.expr))
}

// specialForm resolves the start of an application that is no ordinary call,
// and says how many arguments that takes. Otherwise it returns nil.
func (r *resolver) specialForm(e *lzscr.Apply) (form typed.Term, taken int) {
	head, ok := e.Func.(*lzscr.Var)
	if !ok {
		return nil, 0
	}
	name := head.Name.Name
	if _, shadowed := r.variables.Lookup(name); shadowed {
		return nil, 0
	}
	symbol, startsWithSymbol := e.Args[0].(*lzscr.Symbol)
	upTo := func(arg int) ast.Span { return e.To(e.Args[arg].Bounds()) }
	switch {
	case name == "if" && len(e.Args) >= 3:
		form = &typed.If{
			Node: r.node(upTo(2)), Cond: r.expr(e.Args[0]), Then: r.expr(e.Args[1]), Else: r.expr(e.Args[2]),
		}
		taken = 3
	case (name == "seq" || name == "chain") && len(e.Args) >= 2:
		form, taken = r.seq(upTo(1), e.Args[0], e.Args[1]), 2
	case name == "bind" && len(e.Args) >= 2:
		form, taken = r.bind(upTo(1), e.Args[0], e.Args[1]), 2
	case name == "effects" && startsWithSymbol:
		form, taken = r.effect(symbol.Name, upTo(0)), 1
	case name == "require" && startsWithSymbol:
		form, taken = r.require(e), len(e.Args)
	default:
		return nil, 0
	}
	if r.Index != nil && r.forms[name] != nil {
		r.Index.Use(r.At(head.Name), r.forms[name])
	} else if r.Index != nil {
		r.Index.Use(r.At(head.Name), r.definition(name).Symbol)
	}
	return form, taken
}

func (r *resolver) seq(n ast.Node, first, second lzscr.Expr) typed.Term {
	stmts := []typed.Stmt{{Value: r.expr(first)}}
	return &typed.Do{
		Node: r.node(n), Stmts: stmts, Result: r.allowingEffects(second, func() typed.Term { return r.expr(second) }),
	}
}

func (r *resolver) bind(n ast.Node, value, next lzscr.Expr) typed.Term {
	held := r.temporary(value)
	stmts := []typed.Stmt{{Pattern: &typed.Bind{Node: r.node(value), Var: held.Var}, Value: r.expr(value)}}
	return &typed.Do{Node: r.node(n), Stmts: stmts, Result: r.effectContext(next, func() typed.Term {
		return r.apply(n, r.expr(next), []typed.Term{r.use(held, value)})
	})}
}

// apply applies head to args, in the simplest form that means the same.
func (r *resolver) apply(n ast.Node, head typed.Term, args []typed.Term) typed.Term {
	if len(args) == 0 {
		return head
	}
	switch head := head.(type) {
	case *typed.Construct:
		payloads := append(slices.Clip(head.Payloads), args...)
		r.limitPayloads(n, head.Tag, len(payloads))
		return &typed.Construct{Node: r.node(n), Tag: head.Tag, Payloads: payloads}
	case *typed.Symbol:
		if mode, ok := args[0].(*typed.Symbol); ok && head.Name == "select" {
			head, args = mode, args[1:]
			if len(args) == 0 {
				return r.selector(n, head)
			}
		}
		head.IsMode = true
		return &typed.Apply{Node: r.node(n), Func: args[0], Args: append([]typed.Term{head}, args[1:]...)}
	case *typed.Lambda:
		match := &typed.Match{Node: r.node(n), Lambda: head, Subject: args[0]}
		return r.apply(n, match, args[1:])
	case *typed.Apply:
		return &typed.Apply{Node: r.node(n), Func: head.Func, Args: append(slices.Clip(head.Args), args...)}
	}
	return &typed.Apply{Node: r.node(n), Func: head, Args: args}
}

// selector is `.select .A` without its record.
func (r *resolver) selector(n ast.Node, mode *typed.Symbol) typed.Term {
	return r.lambdaOf(n, func(record typed.Term) typed.Term { return r.apply(n, mode, []typed.Term{record}) })
}

// lambdaOf returns `\~x -> body(~x)`.
func (r *resolver) lambdaOf(n ast.Node, body func(param typed.Term) typed.Term) *typed.Lambda {
	return r.lambda(n, func() []typed.Clause {
		param := r.temporary(n)
		return []typed.Clause{{Pattern: &typed.Bind{Node: r.node(n), Var: param.Var}, Body: body(r.use(param, n))}}
	})
}

func (r *resolver) limitPayloads(n ast.Node, tag string, count int) {
	if limit, limited := r.Options.CtorArity[tag]; limited && count > limit && !r.File.Bundled {
		r.Errorf(n, "the constructor %s has %s here, but its arity is %d",
			diag.Quote(tag), diag.Count(count, "payload"), limit).
			Helpf("the arity comes from --ctor-arity")
	}
}

// bareNames lets an option spell a constructor with a leading dot.
func bareNames(arities map[string]int) map[string]int {
	bare := map[string]int{}
	for name, arity := range arities {
		bare[strings.TrimPrefix(strings.TrimSpace(name), ".")] = arity
	}
	return bare
}
