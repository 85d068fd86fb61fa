package taytsh

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/each"
)

// block returns nil for a block that is absent.
func (b builder) block(r *block) *taytsh.Block {
	if r == nil {
		return nil
	}
	node := parsing.As[*taytsh.Block](r.Body)
	node.Span = r.Span()
	return node
}

// stmts leaves the span to block.
func (b builder) stmts(r *stmts) *taytsh.Block {
	all := parsing.Items(b.Builder, r.List, func(text ast.Skipped) taytsh.Stmt { return &taytsh.BadStmt{Skipped: text} })
	kept := all[:0]
	for _, stmt := range all {
		if bad, isBad := stmt.(*taytsh.BadStmt); isBad {
			kept = b.absorbFragments(bad, kept)
		}
		kept = append(kept, stmt)
	}
	return &taytsh.Block{Stmts: kept}
}

// absorbFragments widens skipped text that starts with a symbol over the statements
// before it on its line, and returns the others. As nothing ends a statement, they are
// the start of the same mistake: `var x: int` reads as `var`, `x` and a stray `:`.
func (b builder) absorbFragments(bad *taytsh.BadStmt, earlier []taytsh.Stmt) []taytsh.Stmt {
	if parsing.IsWordPart(b.File.Text[bad.Start]) {
		return earlier
	}
	line := b.File.LineOf(bad.Start)
	for i, stmt := range slices.Backward(earlier) {
		if !b.isFragmentOn(line, stmt) {
			break
		}
		fragment := b.Skipped(stmt.Bounds())
		bad.Start, bad.Names = fragment.Start, append(bad.Names, fragment.Names...)
		earlier = earlier[:i]
	}
	return earlier
}

// isFragmentOn reports whether a statement that parsed reaches a line with more than its closing brace.
func (b builder) isFragmentOn(line int, stmt taytsh.Stmt) bool {
	if _, isBad := stmt.(*taytsh.BadStmt); isBad {
		return false
	}
	tokens := b.LexemesIn(stmt.Bounds())
	last := tokens[len(tokens)-1]
	if b.File.Slice(last) == "}" {
		last = tokens[0]
	}
	return b.File.LineOf(last.Bounds().Start) == line
}

func (b builder) stmt(r *stmt) taytsh.Stmt {
	bare := b.bareStmt(&r.Stmt)
	if r.Annotations == nil {
		return bare
	}
	annotations := each.Map(r.Annotations, b.annotation)
	return &taytsh.AnnotatedStmt{Span: annotations[0].To(bare.Bounds()), Annotations: annotations, Stmt: bare}
}

func (b builder) bareStmt(r *bareStmt) taytsh.Stmt {
	span := r.Span()
	switch {
	case r.Let != nil:
		return b.letStmt(r.Let)
	case r.If != nil:
		return &taytsh.If{Span: span, Arms: each.Map(r.If.Arms, b.ifArm), Else: b.block(r.If.Else)}
	case r.While != nil:
		return &taytsh.While{Span: span, Cond: b.expr(&r.While.Cond), Body: b.block(&r.While.Body)}
	case r.For != nil:
		return b.forStmt(span, r.For)
	case r.Match != nil:
		return b.matchStmt(span, r.Match)
	case r.Try != nil:
		return b.tryStmt(span, r.Try)
	case r.Return != nil:
		return &taytsh.Return{Span: span, Value: b.expr(r.Return.Value)}
	case r.Break:
		return &taytsh.Break{Span: span}
	case r.Continue:
		return &taytsh.Continue{Span: span}
	case r.Throw != nil:
		return &taytsh.Throw{Span: span, Value: b.expr(r.Throw)}
	}
	return b.exprStmt(span, &r.Expr)
}

func (b builder) letStmt(r *letStmt) *taytsh.Let {
	return &taytsh.Let{Span: r.Span(), Name: parsing.IdentOf(r.Name), Type: b.typeExpr(&r.Type), Value: b.expr(r.Value)}
}

func (b builder) ifArm(r *ifArm) *taytsh.IfArm {
	return &taytsh.IfArm{Span: r.Span(), Cond: b.expr(&r.Cond), Body: b.block(&r.Body)}
}

func (b builder) forStmt(span ast.Span, r *forStmt) *taytsh.For {
	loop := &taytsh.For{Span: span, Names: b.binding(&r.Binding), Over: b.expr(r.Over), Body: b.block(&r.Body)}
	if r.Range != nil {
		loop.Over = &taytsh.Range{Span: r.Range.Span(), Args: parsing.AllAs[taytsh.Expr](r.Range.Args)}
	}
	return loop
}

func (b builder) binding(r *binding) []ast.Ident {
	names := []ast.Ident{parsing.IdentOf(r.First.Name)}
	for _, more := range r.More {
		names = append(names, parsing.IdentOf(more.Name))
	}
	b.refuseDialectLoop(names)
	return names
}

func (b builder) matchStmt(span ast.Span, r *matchStmt) *taytsh.Match {
	match := &taytsh.Match{Span: span, Subject: b.expr(&r.Subject), Default: b.defaultArm(r.Default)}
	if r.Cases != nil {
		match.Cases, match.Default = each.Map(r.Cases.Arms, b.caseArm), b.defaultArm(r.Cases.Default)
	}
	return match
}

func (b builder) caseArm(r *caseArm) *taytsh.Case {
	arm := &taytsh.Case{Span: r.Span(), Body: b.block(&r.Body)}
	switch p := r.Pattern; {
	case p.Nil != nil:
		arm.Type = &taytsh.BasicType{Ident: parsing.IdentOf(*p.Nil)}
	case p.Variant != nil:
		arm.Type, arm.Variant = &taytsh.NamedType{Ident: parsing.IdentOf(*p.Name)}, parsing.OptionalIdent(p.Variant)
	default:
		arm.Name, arm.Type = parsing.OptionalIdent(p.Name), b.baseType(p.Type)
	}
	return arm
}

// defaultArm returns nil for an arm that is absent.
func (b builder) defaultArm(r *defaultArm) *taytsh.Default {
	if r == nil {
		return nil
	}
	arm := &taytsh.Default{Span: r.Span(), Name: parsing.OptionalIdent(r.Name), Body: b.block(&r.Body)}
	if r.Obj != nil {
		arm.Type = &taytsh.BasicType{Ident: parsing.IdentOf(*r.Obj)}
	}
	return arm
}

func (b builder) tryStmt(span ast.Span, r *tryStmt) *taytsh.Try {
	try := &taytsh.Try{Span: span, Body: b.block(&r.Body), Finally: b.block(r.Finally)}
	if r.Catches != nil {
		try.Catches, try.Finally = each.Map(r.Catches.Arms, b.catchArm), b.block(r.Catches.Finally)
	}
	return try
}

func (b builder) catchArm(r *catchArm) *taytsh.Catch {
	return &taytsh.Catch{Span: r.Span(), Name: parsing.IdentOf(r.Name), Type: b.unionType(r.Type), Body: b.block(&r.Body)}
}

func (b builder) exprStmt(span ast.Span, r *exprStmt) taytsh.Stmt {
	x := b.expr(&r.X)
	if r.Tail == nil {
		return &taytsh.ExprStmt{Span: span, X: x}
	}
	operator := r.Tail.Equals
	if r.Tail.Operator != nil {
		operator = &r.Tail.Operator.Token
	}
	return &taytsh.Assign{
		Span:     span,
		Targets:  append([]taytsh.Expr{x}, each.Map(r.Tail.MoreTargets, b.expr)...),
		Operator: parsing.OperatorOf(*operator),
		Value:    b.expr(&r.Tail.Value),
	}
}
