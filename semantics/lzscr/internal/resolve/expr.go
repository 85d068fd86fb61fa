package resolve

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/lzscr/internal/notation"
	"pentaglot/semantics/lzscr/internal/term"
)

func (r *resolver) expr(e lzscr.Expr) term.Term {
	switch e := e.(type) {
	case *lzscr.Var:
		return r.variable(e)
	case *lzscr.Apply:
		return r.application(e)
	case *lzscr.Infix:
		return r.infix(e)
	case *lzscr.Symbol:
		return &term.Symbol{Node: r.node(e), Name: e.Name.Name}
	case *lzscr.Tag:
		return &term.Construct{Node: r.node(e), Tag: e.Name}
	case *lzscr.Paren:
		return r.inner(e.Inner, e)
	case *lzscr.Block:
		return r.expr(e.X)
	case *lzscr.Tuple, *lzscr.Group:
		return r.inner(e, e)
	case *lzscr.List:
		return &term.List{Node: r.node(e), Elements: each.Map(e.Elements, r.expr)}
	case *lzscr.Record:
		return r.record(e, e.Fields, nil)
	case *lzscr.ModeMap:
		return r.record(e, e.Fields, e.Default)
	case *lzscr.Lambda:
		return r.function(e, e.Params, e.Body, false)
	case *lzscr.Raise:
		return &term.Raise{Node: r.node(e), Payload: r.inner(e.Inner, e)}
	case *lzscr.Effect:
		return r.effect(e.Name, e)
	case *lzscr.Do:
		return r.allowingEffects(e, func() term.Term { return r.do(e) })
	case *lzscr.Annotation:
		if e.X == nil {
			return &term.Literal{Node: r.node(e), Value: core.Str(notation.Written(e.Type))}
		}
		return &term.Annotated{Node: r.node(e), Type: r.annotation(e.Type), X: r.expr(e.X)}
	case *lzscr.Bad:
		r.Excuse(e.Skipped)
		return &term.Bad{Node: r.node(e)}
	}
	return r.literal(e)
}

func (r *resolver) literal(n ast.Node) *term.Literal {
	literal := &term.Literal{Node: r.node(n)}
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
func (r *resolver) inner(e lzscr.Expr, around ast.Node) term.Term {
	switch e := e.(type) {
	case nil:
		return &term.Tuple{Node: r.node(around)}
	case *lzscr.Tuple:
		return &term.Tuple{Node: r.node(around), Elements: each.Map(e.Elements, r.expr)}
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

func (r *resolver) record(n ast.Node, fields []*lzscr.Field, fallback lzscr.Expr) term.Term {
	record, seen := &term.Record{Node: r.node(n)}, sema.Distinct{}
	for _, f := range fields {
		r.Index.Label(r.At(f.Name))
		value := r.function(f, f.Params, f.Value, true)
		if r.GiveOnce(seen, "field", f.Name) {
			record.Fields = append(record.Fields, term.Field{Name: f.Name.Name, Value: value, Symbol: r.Index.Define(index.Symbol{
				Name: f.Name.Name, Kind: index.Field, At: r.At(f.Name), Scope: r.At(f.Name),
			})})
		}
	}
	if fallback != nil {
		record.Default = r.expr(fallback)
	}
	return record
}

// function resolves `\params -> body`, or just the body if there are no params.
// Only an explicit lambda may bind a name in two of them.
func (r *resolver) function(n ast.Node, params []lzscr.Pattern, body lzscr.Expr, isSugar bool) term.Term {
	if len(params) == 0 {
		return r.expr(body)
	}
	var seen sema.Distinct
	if isSugar {
		seen = sema.Distinct{}
	}
	return r.nest(n, len(params), func() term.Term {
		return r.lambda(n, func() []term.Clause { return []term.Clause{r.clause(params, body, seen)} })
	})
}

func (r *resolver) lambda(n ast.Node, clauses func() []term.Clause) *term.Lambda {
	lambda := &term.Lambda{Node: r.node(n)}
	r.enclose(&lambda.Free)
	lambda.Clauses = clauses()
	r.release()
	return lambda
}

func (r *resolver) clause(params []lzscr.Pattern, body lzscr.Expr, seen sema.Distinct) (c term.Clause) {
	r.openScope()
	defer r.closeScope()
	c.Pattern = r.bindPattern(params[0], index.Parameter, body, seen)
	if rest := params[1:]; len(rest) == 0 {
		c.Body = r.expr(body)
	} else {
		c.Body = r.lambda(rest[0].Bounds().To(body.Bounds()), func() []term.Clause { return []term.Clause{r.clause(rest, body, seen)} })
	}
	return c
}

func (r *resolver) openScope() {
	r.variables.Open()
	r.typeVars.Open()
}

func (r *resolver) closeScope() {
	r.variables.Close()
	r.typeVars.Close()
}

func (r *resolver) do(e *lzscr.Do) term.Term {
	r.openScope()
	defer r.closeScope()
	do, last := &term.Do{Node: r.node(e)}, len(e.Stmts)-1
	for _, s := range e.Stmts[:last] {
		stmt := term.Stmt{Value: r.expr(s.Value)}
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
func (r *resolver) allowingEffects(n ast.Node, resolve func() term.Term) term.Term {
	if r.File.Bundled {
		return resolve()
	}
	return r.effectContext(n, resolve)
}

func (r *resolver) effectContext(n ast.Node, resolve func() term.Term) term.Term {
	if !r.Options.StrictEffects {
		return resolve()
	}
	action := r.lambda(n, func() []term.Clause {
		return []term.Clause{{Pattern: &term.Wildcard{Node: r.node(n)}, Body: resolve()}}
	})
	return &term.Apply{Node: r.node(n), Func: r.builtin("_allowing_effects", n), Args: []term.Term{action}}
}
