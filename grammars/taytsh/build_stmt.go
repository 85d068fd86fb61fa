package taytsh

import (
	"cmp"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
)

// block returns nil for a block that is absent.
func (b *builder) block(r *block) *taytsh.Block {
	if r == nil {
		return nil
	}
	block, items := &taytsh.Block{Span: r.Span()}, r.Body.Get().Stmts
	block.Stmts = slices.Grow(block.Stmts, len(items))
	for i, item := range items {
		if rule, skipped := item.Get(); rule != nil {
			block.Stmts = append(block.Stmts, b.stmt(rule))
		} else {
			fragments := b.absorbFragments(&skipped, items[:i])
			block.Stmts = append(block.Stmts[:len(block.Stmts)-fragments], &taytsh.BadStmt{Skipped: skipped})
		}
	}
	return block
}

// absorbFragments widens skipped text that starts with a symbol over the statements
// before it on its line, and counts them. As nothing ends a statement, they are the
// start of the same mistake: `var x: int` reads as `var`, `x` and a stray `:`.
func (b *builder) absorbFragments(skipped *ast.Skipped, earlier []parsing.Recovered[stmt]) (count int) {
	if parsing.IsWordPart(b.File.Text[skipped.Start]) {
		return 0
	}
	line := b.File.LineOf(skipped.Start)
	for _, item := range slices.Backward(earlier) {
		rule, _ := item.Get()
		if rule == nil || !b.isFragmentOn(line, rule.Tokens) {
			break
		}
		fragment := parsing.SkippedText(rule.Tokens)
		skipped.Start, skipped.Names = fragment.Start, append(skipped.Names, fragment.Names...)
		count++
	}
	return count
}

// isFragmentOn reports whether a statement reaches a line with more than the brace that closes it.
func (b *builder) isFragmentOn(line int, tokens []lexer.Token) bool {
	last := tokens[len(tokens)-1]
	if last.Value == "}" {
		last = tokens[0]
	}
	return b.File.LineOf(last.Pos.Offset) == line
}

func (b *builder) stmt(r *stmt) taytsh.Stmt {
	switch span := r.Span(); {
	case r.Expr != nil:
		return b.exprStmt(r.Expr, span)
	case r.Let != nil:
		return &taytsh.Let{Span: span, Name: parsing.IdentOf(r.Let.Name), Type: b.typ(r.Let.Type), Value: b.expr(r.Let.Value)}
	case r.If != nil:
		return &taytsh.If{Span: span, Arms: parsing.Map(r.If.Arms, b.ifArm), Else: b.block(r.If.Else)}
	case r.Return != nil:
		return &taytsh.Return{Span: span, Value: b.expr(r.Return.Value)}
	case r.For != nil:
		return b.forStmt(r.For, span)
	case r.While != nil:
		return &taytsh.While{Span: span, Cond: b.expr(r.While.Cond), Body: b.block(r.While.Body)}
	case r.Match != nil:
		m := r.Match
		return &taytsh.Match{Span: span, Subject: b.expr(m.Subject), Cases: parsing.Map(m.Cases, b.caseArm), Default: b.defaultArm(cmp.Or(m.Last, m.Only))}
	case r.Try != nil:
		t := r.Try
		return &taytsh.Try{Span: span, Body: b.block(t.Body), Catches: parsing.Map(t.Catches, b.catchArm), Finally: b.block(cmp.Or(t.Last, t.Only))}
	case r.Thrown != nil:
		return &taytsh.Throw{Span: span, Value: b.expr(r.Thrown)}
	case r.Annotated != nil:
		return &taytsh.AnnotatedStmt{Span: span, Annotations: parsing.Map(r.Annotated.Annotations, b.annotation), Stmt: b.stmt(r.Annotated.Stmt)}
	case r.Break:
		return &taytsh.Break{Span: span}
	default:
		return &taytsh.Continue{Span: span}
	}
}

func (b *builder) exprStmt(r *exprStmt, span ast.Span) taytsh.Stmt {
	x := b.expr(r.X)
	if r.Tail == nil {
		return &taytsh.ExprStmt{Span: span, X: x}
	}
	return &taytsh.Assign{
		Span:     span,
		Targets:  append([]taytsh.Expr{x}, parsing.Map(r.Tail.Targets, b.expr)...),
		Operator: parsing.OperatorOf(*cmp.Or(r.Tail.Operator, r.Tail.Equals)),
		Value:    b.expr(r.Tail.Value),
	}
}

func (b *builder) ifArm(r *ifArm) *taytsh.IfArm {
	return &taytsh.IfArm{Span: r.Span(), Cond: b.expr(r.Cond), Body: b.block(r.Body)}
}

func (b *builder) forStmt(r *forStmt, span ast.Span) *taytsh.For {
	loop := &taytsh.For{Span: span, Names: []ast.Ident{parsing.IdentOf(r.First)}, Over: b.expr(r.Over), Body: b.block(r.Body)}
	if r.Second != nil {
		loop.Names = append(loop.Names, parsing.IdentOf(*r.Second))
	}
	if r.Range != nil {
		loop.Over = &taytsh.Range{Span: r.Range.Span(), Args: parsing.Map(r.Range.Args, b.nestedExpr)}
	}
	return loop
}

func (b *builder) caseArm(r *caseArm) *taytsh.Case {
	arm := &taytsh.Case{Span: r.Span(), Body: b.block(r.Body)}
	switch p := r.Pattern; {
	case p.Nil != nil:
		arm.Type = &taytsh.BasicType{Ident: parsing.IdentOf(*p.Nil)}
	case p.Variant != nil:
		arm.Type, arm.Variant = &taytsh.NamedType{Ident: parsing.IdentOf(*p.Name)}, optionalIdent(p.Variant)
	default:
		arm.Name, arm.Type = optionalIdent(p.Name), b.baseType(p.Type)
	}
	return arm
}

func (b *builder) defaultArm(r *defaultArm) *taytsh.Default {
	if r == nil {
		return nil
	}
	arm := &taytsh.Default{Span: r.Span(), Name: optionalIdent(r.Name), Body: b.block(r.Body)}
	if r.Obj != nil {
		arm.Type = &taytsh.BasicType{Ident: parsing.IdentOf(*r.Obj)}
	}
	return arm
}

func (b *builder) catchArm(r *catchArm) *taytsh.Catch {
	return &taytsh.Catch{Span: r.Span(), Name: parsing.IdentOf(r.Name), Type: b.union(r.Types), Body: b.block(r.Body)}
}
