package resolve

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/lzscr/internal/typed"
)

// longestRun is how many operators of a run nest before the run is cut.
const longestRun = 32

func (r *resolver) infix(e *lzscr.Infix) typed.Term {
	switch e.Operators[0].Text {
	case "|":
		return r.alternation(e)
	case ":":
		parts := each.Map(e.Operands, r.expr)
		last := len(parts) - 1
		return &typed.List{Node: r.node(e), Elements: parts[:last], Tail: parts[last]}
	}
	return r.nest(e, min(len(e.Operators), longestRun), func() typed.Term {
		if len(e.Operators) > longestRun {
			return r.longRun(e)
		}
		return r.operations(e, r.expr(e.Operands[0]), 0)
	})
}

// longRun cuts a run into bindings, each of which goes on from the one before.
// They are lazy and used once, so everything happens in the same order.
func (r *resolver) longRun(e *lzscr.Infix) typed.Term {
	let := &typed.Let{Node: r.node(e)}
	sofar := func() typed.Term { return r.expr(e.Operands[0]) }
	for from := 0; ; from += longestRun {
		if from+longestRun >= len(e.Operators) {
			let.Body = r.operations(e, sofar(), from)
			return let
		}
		span := e.To(e.Operands[from+longestRun].Bounds())
		piece := r.temporary(span)
		b := &typed.Binding{Pattern: &typed.Bind{Node: r.node(span), Var: piece.Var}, Vars: []*typed.Var{piece.Var}}
		piece.Binding = b
		r.openClosure(&b.Free)
		b.Value = r.operations(e, sofar(), from)
		r.closeClosure()
		let.Components = append(let.Components, typed.Component{b})
		sofar = func() typed.Term { return r.use(piece, span) }
	}
}

// operations applies up to longestRun operators, starting with the one at from.
func (r *resolver) operations(e *lzscr.Infix, left typed.Term, from int) typed.Term {
	for i := from; i < min(from+longestRun, len(e.Operators)); i++ {
		right := e.Operands[i+1]
		left = r.operation(e.To(right.Bounds()), &e.Operators[i], left, right)
	}
	return left
}

func (r *resolver) operation(n ast.Span, op *ast.Operator, left typed.Term, right lzscr.Expr) typed.Term {
	switch op.Text {
	case "||":
		return &typed.OrElse{Node: r.node(n), Left: left, Right: r.expr(right)}
	case "|>":
		return r.apply(n, r.expr(right), []typed.Term{left})
	case "^|":
		return r.catch(n, left, right)
	}
	return &typed.Apply{
		Node: r.node(n), Func: r.builtin(builtinOf(op.Text), op), Args: []typed.Term{left, r.expr(right)},
	}
}

func builtinOf(operator string) string {
	if operator[0] == '.' {
		return "f" + builtinOf(operator[1:])
	}
	names := []string{"add", "sub", "mul", "div", "lt", "le", "gt", "ge", "eq", "ne"}
	return names[slices.Index([]string{"+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!="}, operator)]
}

func (r *resolver) catch(n ast.Span, body typed.Term, handler lzscr.Expr) typed.Term {
	catch := &typed.Catch{Node: r.node(n), Body: body}
	if lambdasOf(branchesOf(handler, nil)) == nil {
		catch.Handler = r.lambdaOf(handler, func(payload typed.Term) typed.Term {
			return r.apply(handler, r.expr(handler), []typed.Term{payload})
		})
		return catch
	}
	resolved := r.expr(handler)
	catch.Handler, _ = resolved.(*typed.Lambda)
	if catch.Handler == nil {
		return resolved // it has an error
	}
	return catch
}

// branchesOf appends the branches of a `|` chain, looking through parentheses.
func branchesOf(e lzscr.Expr, branches []lzscr.Expr) []lzscr.Expr {
	chain, ok := withoutParens(e).(*lzscr.Infix)
	if !ok || chain.Operators[0].Text != "|" {
		return append(branches, e)
	}
	for _, operand := range chain.Operands {
		branches = branchesOf(operand, branches)
	}
	return branches
}

// lambdasOf returns nil unless every branch is a lambda.
func lambdasOf(branches []lzscr.Expr) (lambdas []*lzscr.Lambda) {
	for _, branch := range branches {
		lambda, ok := withoutParens(branch).(*lzscr.Lambda)
		if !ok {
			return nil
		}
		lambdas = append(lambdas, lambda)
	}
	return lambdas
}

func (r *resolver) alternation(e *lzscr.Infix) typed.Term {
	branches := branchesOf(e, nil)
	lambdas := lambdasOf(branches)
	if lambdas == nil {
		return &typed.Alt{Node: r.node(e), Branches: each.Map(branches, r.expr)}
	}
	longest := slices.MaxFunc(lambdas, func(a, b *lzscr.Lambda) int { return len(a.Params) - len(b.Params) })
	return r.nest(e, len(longest.Params), func() typed.Term {
		return r.lambda(e, func() (clauses []typed.Clause) {
			for _, lambda := range lambdas {
				clauses = append(clauses, r.clause(lambda.Params, lambda.Body, nil))
			}
			return clauses
		})
	})
}
