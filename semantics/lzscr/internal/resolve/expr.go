package resolve

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/lzscr/internal/notation"
	"pentaglot/semantics/lzscr/internal/typed"
)

func (r *resolver) expr(e lzscr.Expr) typed.Term {
	switch e := e.(type) {
	case *lzscr.Var:
		return r.variable(e)
	case *lzscr.Apply:
		return r.application(e)
	case *lzscr.Infix:
		return r.infix(e)
	case *lzscr.Symbol:
		return &typed.Symbol{Node: r.node(e), Name: e.Name.Name}
	case *lzscr.Tag:
		return &typed.Construct{Node: r.node(e), Tag: e.Name}
	case *lzscr.Paren:
		return r.inner(e.Inner, e)
	case *lzscr.Block:
		return r.expr(e.X)
	case *lzscr.Tuple, *lzscr.Group:
		return r.inner(e, e)
	case *lzscr.List:
		return &typed.List{Node: r.node(e), Elements: each.Map(e.Elements, r.expr)}
	case *lzscr.Record:
		return r.record(e, e.Fields, nil)
	case *lzscr.ModeMap:
		return r.record(e, e.Fields, e.Default)
	case *lzscr.Lambda:
		return r.function(e, e.Params, e.Body, false)
	case *lzscr.Raise:
		return &typed.Raise{Node: r.node(e), Payload: r.inner(e.Inner, e)}
	case *lzscr.Effect:
		return r.effect(e.Name, e)
	case *lzscr.Do:
		return r.allowingEffects(e, func() typed.Term { return r.do(e) })
	case *lzscr.Annotation:
		if e.X == nil {
			return &typed.Literal{Node: r.node(e), Value: core.Str(notation.Written(e.Type))}
		}
		return &typed.Annotated{Node: r.node(e), Type: r.annotation(e.Type), X: r.expr(e.X)}
	case *lzscr.Bad:
		r.Excuse(e.Skipped)
		return &typed.Bad{Node: r.node(e)}
	}
	return r.literal(e)
}

func (r *resolver) literal(n ast.Node) *typed.Literal {
	literal := &typed.Literal{Node: r.node(n)}
	switch n := n.(type) {
	case *lzscr.Int:
		literal.Value = core.Int(n.Value)
	case *lzscr.Float:
		literal.Value = core.FloatOf(core.F64, n.Value)
	case *lzscr.Str:
		literal.Value = core.Str(n.Value)
	case *lzscr.Char:
		literal.Value = core.IntOf(core.Rune, int64(n.Value))
	}
	return literal
}

// inner resolves what is inside the parentheses, or the file, around.
func (r *resolver) inner(e lzscr.Expr, around ast.Node) typed.Term {
	switch e := e.(type) {
	case nil:
		return &typed.Tuple{Node: r.node(around)}
	case *lzscr.Tuple:
		return &typed.Tuple{Node: r.node(around), Elements: each.Map(e.Elements, r.expr)}
	case *lzscr.Group:
		return r.group(e, around)
	}
	return r.expr(e)
}

// withoutParens takes away any parentheses that have something inside.
func withoutParens(e lzscr.Expr) lzscr.Expr {
	for {
		paren, ok := e.(*lzscr.Paren)
		if !ok || paren.Inner == nil {
			return e
		}
		e = paren.Inner
	}
}

func (r *resolver) record(n ast.Node, fields []*lzscr.Field, fallback lzscr.Expr) typed.Term {
	record, seen := &typed.Record{Node: r.node(n)}, sema.Distinct{}
	for _, f := range fields {
		r.Index.Label(r.At(f.Name))
		value := r.function(f, f.Params, f.Value, true)
		if r.GiveOnce(seen, "field", f.Name) {
			field := r.Define(f.Name, index.Symbol{Kind: index.Field, Scope: r.At(f.Name)})
			record.Fields = append(record.Fields, typed.Field{Name: field.Name, Value: value, Symbol: field.Symbol})
		}
	}
	if fallback != nil {
		record.Default = r.expr(fallback)
	}
	return record
}

// function resolves `\params -> body`, or just the body if there are no params.
// Only an explicit lambda may bind a name in two of them.
func (r *resolver) function(n ast.Node, params []lzscr.Pattern, body lzscr.Expr, isSugar bool) typed.Term {
	if len(params) == 0 {
		return r.expr(body)
	}
	var seen sema.Distinct
	if isSugar {
		seen = r.noNames()
	}
	return r.nest(n, len(params), func() typed.Term {
		return r.lambda(n, func() []typed.Clause { return []typed.Clause{r.clause(params, body, seen)} })
	})
}

func (r *resolver) lambda(n ast.Node, clauses func() []typed.Clause) *typed.Lambda {
	lambda := &typed.Lambda{Node: r.node(n)}
	r.openClosure(&lambda.Free)
	lambda.Clauses = clauses()
	r.closeClosure()
	return lambda
}

func (r *resolver) clause(params []lzscr.Pattern, body lzscr.Expr, seen sema.Distinct) (c typed.Clause) {
	r.openScope()
	defer r.closeScope()
	c.Pattern = r.bindPattern(params[0], index.Parameter, body, seen)
	if rest := params[1:]; len(rest) == 0 {
		c.Body = r.expr(body)
	} else {
		c.Body = r.lambda(rest[0].Bounds().To(body.Bounds()), func() []typed.Clause {
			return []typed.Clause{r.clause(rest, body, seen)}
		})
	}
	return c
}

func (r *resolver) do(e *lzscr.Do) typed.Term {
	r.openScope()
	defer r.closeScope()
	do, last := &typed.Do{Node: r.node(e)}, len(e.Stmts)-1
	for _, s := range e.Stmts[:last] {
		stmt := typed.Stmt{Value: r.expr(s.Value)}
		if s.Pattern != nil {
			stmt.Pattern = r.bindPattern(s.Pattern, index.Variable, ast.Span{Start: s.End, End: e.End}, nil)
		}
		do.Stmts = append(do.Stmts, stmt)
	}
	do.Result = r.expr(e.Stmts[last].Value)
	return do
}

// allowingEffects makes a program's term an effect context under
// --strict-effects. The library's blocks are none: they call programs' functions.
func (r *resolver) allowingEffects(n ast.Node, resolve func() typed.Term) typed.Term {
	if r.File.Bundled {
		return resolve()
	}
	return r.effectContext(n, resolve)
}

func (r *resolver) effectContext(n ast.Node, resolve func() typed.Term) typed.Term {
	if !r.Options.StrictEffects {
		return resolve()
	}
	action := r.lambda(n, func() []typed.Clause {
		return []typed.Clause{{Pattern: &typed.Wildcard{Node: r.node(n)}, Body: resolve()}}
	})
	return &typed.Apply{Node: r.node(n), Func: r.builtin("_allowing_effects", n), Args: []typed.Term{action}}
}
