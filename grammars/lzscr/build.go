package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/grammars/internal/parsing"
)

// builder turns rules into the syntax tree.
type builder struct{ *parsing.Scanner }

// get returns the rule of an optional field, or nil.
func get[T any](n parsing.Nested[T]) *T {
	if n == nil {
		return nil
	}
	return n.Get()
}

// spanOf returns the span of a list of nodes that is not empty.
func spanOf[N ast.Node](nodes []N) ast.Span {
	return nodes[0].Bounds().To(nodes[len(nodes)-1].Bounds())
}

func (b builder) file(r *file) *lzscr.File {
	tree := &lzscr.File{Span: b.Whole(), Comments: b.Comments}
	if r == nil {
		tree.Inner = &lzscr.Bad{Skipped: ast.Skipped{Span: b.Whole()}}
	} else {
		tree.Inner = b.inner(r.Inner)
	}
	return tree
}

func (b builder) inner(r *inner) lzscr.Expr {
	switch {
	case r == nil:
		return nil
	case r.Exprs == nil:
		return &lzscr.Group{Span: r.Span(), Items: parsing.Map(r.Items, b.item)}
	case len(r.Exprs) == 1:
		return b.expr(r.Exprs[0])
	}
	return &lzscr.Tuple{Span: r.Span(), Elements: parsing.Map(r.Exprs, b.expr)}
}

func (b builder) item(recovered parsing.Recovered[item]) lzscr.Item {
	r, skipped := recovered.Get()
	switch {
	case r == nil:
		return &lzscr.Bad{Skipped: skipped}
	case r.Function != nil:
		return b.function(r.Function)
	case r.Binding != nil:
		pattern, value := b.pattern(r.Binding.Pattern), b.expr(r.Binding.Value)
		return &lzscr.Binding{Span: pattern.Bounds().To(value.Bounds()), Pattern: pattern, Value: value}
	case r.TypeDecl != nil:
		return b.typeDecl(r.TypeDecl)
	}
	x := b.expr(r.Expr)
	return &lzscr.ExprItem{Span: x.Bounds(), X: x}
}

func (b builder) function(r *function) *lzscr.Binding {
	return &lzscr.Binding{Span: r.Span(), Pattern: variable(r.Tokens), Params: parsing.Map(r.Params, b.param), Value: b.expr(r.Value)}
}

// variable returns the `~name` that tokens start with.
func variable(tokens []lexer.Token) *lzscr.Var {
	name := parsing.IdentOf(tokens[1])
	return &lzscr.Var{Span: parsing.SpanOf(tokens[0]).To(name.Span), Name: name}
}

func (b builder) expr(r *expr) lzscr.Expr {
	var operands []lzscr.Expr
	var operators []ast.Operator
	rest, first := r.Tokens, 0
	for i, atom := range r.Atoms {
		if rest = rest[len(atom.Tokens):]; len(rest) > 0 && rest[0].Type == parsing.Operator {
			operands, operators = append(operands, b.apply(r.Atoms[first:i+1])), append(operators, parsing.OperatorOf(rest[0]))
			rest, first = rest[1:], i+1
		}
	}
	if operators == nil {
		return b.apply(r.Atoms)
	}
	return parsing.Fold(precedence, append(operands, b.apply(r.Atoms[first:])), operators, func(span ast.Span, operands []lzscr.Expr, operators []ast.Operator) lzscr.Expr {
		return &lzscr.Infix{Span: span, Operands: operands, Operators: operators}
	})
}

func (b builder) apply(atoms []*atom) lzscr.Expr {
	if len(atoms) == 1 {
		return b.atom(atoms[0])
	}
	parts := parsing.Map(atoms, b.atom)
	return &lzscr.Apply{Span: spanOf(parts), Func: parts[0], Args: parts[1:]}
}

func (b builder) atom(r *atom) lzscr.Expr {
	switch first := r.Tokens[0]; {
	case r.Compound != nil:
		return b.compound(r.Compound, r.Span(), first.Value)
	case first.Value == "~":
		return variable(r.Tokens)
	case first.Value == "(":
		return &lzscr.Paren{Span: r.Span(), Inner: b.inner(get(r.Inner))}
	case first.Type == parsing.Ident:
		return &lzscr.Tag{Ident: parsing.IdentOf(first)}
	default:
		return b.literal(first)
	}
}

func (b builder) compound(r *compound, span ast.Span, opening string) lzscr.Expr {
	switch opening {
	case `\`:
		return &lzscr.Lambda{Span: span, Params: parsing.Map(r.Lambda.Get().Params, b.param), Body: b.expr((*expr)(r.Lambda.Get().Body))}
	case "[":
		list := &lzscr.List{Span: span}
		if r.Elements != nil {
			list.Elements = parsing.Map(r.Elements.Get().Exprs, b.expr)
		}
		return list
	case "{":
		return b.braces(get(r.Braces), span)
	case "!":
		if r.Effect != nil {
			return &lzscr.Effect{Span: span, Name: nameOf(*r.Effect), Dotted: r.Effect.Type == member}
		}
		return &lzscr.Do{Span: span, Stmts: b.stmts(r.Stmts.Get())}
	case "^":
		return &lzscr.Raise{Span: span, Inner: b.inner(get(r.Raised))}
	case ".{":
		return b.modeMap(get(r.Modes), span)
	}
	written := r.Annotation.Get()
	return &lzscr.Annotation{Span: span, Type: b.typeExpr(written.Type), X: b.optional(written.Expr)}
}

func (b builder) optional(r *expr) lzscr.Expr {
	if r == nil {
		return nil
	}
	return b.expr(r)
}

func (b builder) braces(r *braces, span ast.Span) lzscr.Expr {
	switch {
	case r == nil:
		return &lzscr.Record{Span: span}
	case r.Block != nil:
		return &lzscr.Block{Span: span, X: b.expr(r.Block)}
	}
	return &lzscr.Record{Span: span, Fields: parsing.Map(r.Fields, b.field)}
}

func (b builder) modeMap(r *modes, span ast.Span) lzscr.Expr {
	if r == nil {
		return &lzscr.ModeMap{Span: span}
	}
	return &lzscr.ModeMap{Span: span, Fields: parsing.Map(r.Fields, b.field), Default: b.optional(r.Default)}
}

func (b builder) field(r *field) *lzscr.Field {
	name, params, value := parsing.IdentOf(r.Name), parsing.Map(r.Params, b.fieldParam), b.expr(r.Value)
	return &lzscr.Field{Span: name.To(value.Bounds()), Name: name, Params: params, Value: value}
}

func (b builder) stmts(r *stmts) []*lzscr.Stmt {
	all := parsing.Map(r.Stmts, b.stmt)
	if last := all[len(all)-1]; last.Pattern != nil {
		b.Errorf(last, "the last statement of a `!{ }` block cannot have `<-`").Helpf("end the block with the expression that is its value")
	}
	return all
}

func (b builder) stmt(recovered parsing.Recovered[stmt]) *lzscr.Stmt {
	r, skipped := recovered.Get()
	if r == nil {
		return &lzscr.Stmt{Span: skipped.Span, Value: &lzscr.Bad{Skipped: skipped}}
	}
	node := &lzscr.Stmt{Value: b.expr(r.Value)}
	if node.Span = node.Value.Bounds(); r.Pattern != nil {
		node.Pattern = b.pattern(r.Pattern)
		node.Start = node.Pattern.Bounds().Start
	}
	return node
}
