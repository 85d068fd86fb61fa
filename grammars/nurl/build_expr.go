package nurl

import (
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// from returns the span from where a rule starts to the end of its last part.
func from(start lexer.Position, last ast.Node) ast.Span {
	return ast.Span{Start: start.Offset, End: last.Bounds().End}
}

// sign returns the span of the one-byte token that starts a rule.
func sign(start lexer.Position) ast.Span { return ast.Span{Start: start.Offset, End: start.Offset + 1} }

func (b builder) block(r *block) *nurl.Block {
	return &nurl.Block{Span: r.Span(), Stmts: parsing.Map(r.Stmts, func(item parsing.Recovered[stmt]) nurl.Stmt {
		rule, skipped := item.Get()
		if rule == nil {
			return &nurl.BadStmt{Skipped: skipped}
		}
		return b.stmt(rule)
	})}
}

func (b builder) stmt(r *stmt) nurl.Stmt {
	switch {
	case r.Let != nil:
		value := b.expr(r.Let.Value)
		let := &nurl.Let{Span: from(r.Let.Pos, value), Mutable: r.Let.Mutable, Name: identOf(r.Let.Name), Value: value}
		if r.Let.Type != nil {
			let.Type = b.typ(r.Let.Type)
		}
		return let
	case r.Defer != nil:
		body := b.block(r.Defer.Body.Get())
		return &nurl.Defer{Span: from(r.Defer.Pos, body), Body: body}
	}
	return b.armBody(&armBody{r.Set, r.Foreach, r.Loop, r.Expr})
}

func (b builder) armBody(r *armBody) nurl.Stmt {
	switch {
	case r.Set != nil:
		value := b.expr(r.Set.Value)
		return &nurl.Assign{Span: from(r.Set.Pos, value), Target: b.target(r.Set.Target), Value: value}
	case r.Foreach != nil:
		body := b.block(r.Foreach.Body.Get())
		return &nurl.Foreach{Span: from(r.Foreach.Pos, body), Name: identOf(r.Foreach.Name), Sequence: b.expr(r.Foreach.Sequence), Body: body}
	case r.Loop != nil:
		return b.loop(r.Loop)
	}
	return b.expr(r.Expr)
}

func (b builder) target(r *setTarget) nurl.Expr {
	if r.Member != nil {
		return b.member(r.Member)
	}
	return b.atom(r.Name)
}

func (b builder) loop(r *loopStmt) nurl.Stmt {
	x := b.expr(r.Cond)
	if r.Body == nil {
		return &nurl.Unary{Span: from(r.Pos, x), Operator: ast.Operator{Span: sign(r.Pos), Text: "~"}, X: x}
	}
	body := b.block(r.Body.Get())
	return &nurl.While{Span: from(r.Pos, body), Cond: x, Body: body}
}

// expr returns nil for an expression that is absent.
func (b builder) expr(r *expr) nurl.Expr {
	switch {
	case r == nil:
		return nil
	case r.Form == nil:
		return b.atom(r.Atom)
	}
	return b.form(r.Form.Get())
}

func (b builder) form(r *form) nurl.Expr {
	switch {
	case r.Bin != nil:
		x, y := b.expr(r.Bin.X), b.expr(r.Bin.Y)
		return &nurl.Binary{Span: from(r.Pos, y), Operator: parsing.OperatorOf(r.Bin.Operator), X: x, Y: y}
	case r.Call != nil:
		return &nurl.Call{Span: r.Call.Span(), Callee: identOf(r.Call.Callee), TypeArgs: b.typeArgs(r.Call.TypeArgs), Args: parsing.Map(r.Call.Args, b.arg)}
	case r.Block != nil:
		return b.block(r.Block)
	case r.Member != nil:
		return b.member(r.Member)
	case r.Ret != nil && r.Ret.Value == nil:
		return &nurl.Return{Span: sign(r.Pos)}
	case r.Ret != nil:
		value := b.expr(r.Ret.Value)
		return &nurl.Return{Span: from(r.Pos, value), Value: value}
	case r.Cond != nil:
		branches, otherwise := parsing.Map(r.Cond.Branches, b.branch), b.expr(r.Cond.Else)
		return &nurl.Cond{Span: from(r.Pos, otherwise), Branches: branches, Else: otherwise}
	case r.Agg != nil:
		return &nurl.Aggregate{Span: r.Agg.Span(), Type: b.typ(r.Agg.Type), Values: parsing.Map(r.Agg.Values, b.expr)}
	case r.Cast != nil:
		return b.cast(r.Pos, r.Cast)
	case r.Select != nil:
		return &nurl.Select{Span: r.Select.Span(), Arms: parsing.Map(r.Select.Arms, b.selectArm)}
	case r.Match != nil:
		return &nurl.Match{Span: r.Match.Span(), Subject: b.expr(r.Match.Subject), Arms: parsing.Map(r.Match.Arms, b.arm)}
	case r.Closure != nil:
		body := b.block(r.Closure.Body)
		return &nurl.Closure{Span: from(r.Pos, body), Params: parsing.Map(r.Closure.Params, b.param), Result: b.typ(r.Closure.Result), Body: body}
	case r.Unary != nil:
		return b.unary(r.Pos, r.Unary)
	case r.Slice != nil:
		return &nurl.Slice{Span: r.Slice.Span(), Elem: b.typ(r.Slice.Elem), Elements: parsing.Map(r.Slice.Elements, b.expr)}
	}
	return &nurl.Sizeof{Span: from(r.Pos, r.Sizeof.Span()), Type: b.typ(r.Sizeof)}
}

func (b builder) member(r *memberExpr) nurl.Expr {
	x, index := b.expr(r.X), b.expr(r.Index)
	return &nurl.Member{Span: from(r.Pos, index), X: x, Index: index}
}

func (b builder) unary(start lexer.Position, r *unaryExpr) nurl.Expr {
	x := b.expr(r.X)
	if r.Operator.Value == `\` {
		return &nurl.Try{Span: from(start, x), X: x}
	}
	return &nurl.Unary{Span: from(start, x), Operator: parsing.OperatorOf(r.Operator), X: x}
}

func (b builder) arg(r *callArg) *nurl.Arg {
	arg := &nurl.Arg{Label: optionalIdent(r.Label), Value: b.expr(r.Value)}
	if arg.Span = arg.Value.Bounds(); arg.Label != nil {
		arg.Start = arg.Label.Start
	}
	return arg
}

func (b builder) branch(r *branch) *nurl.Branch {
	cond, then := b.expr(r.Cond), b.expr(r.Then)
	return &nurl.Branch{Span: from(r.Pos, then), Cond: cond, Then: then}
}

func (b builder) cast(start lexer.Position, r *castExpr) *nurl.Cast {
	cast := &nurl.Cast{Type: b.typ(r.Type), X: b.expr(r.X)}
	if cast.Span = from(start, cast.X); r.Part != nil && r.Part.Value != "" {
		cast.Part = b.integer(*r.Part)
		cast.End = cast.Part.End
	}
	return cast
}

func (b builder) arm(r *matchArm) *nurl.Arm {
	arm := &nurl.Arm{
		Patterns: parsing.Map(r.Pattern.Variants, func(n *name) nurl.Expr { return b.atom(n.Token) }),
		Payloads: parsing.Map(r.Payloads, func(p *matchPayload) nurl.Expr { return b.atom(p.Token) }),
		Guard:    b.expr(r.Guard),
		Body:     b.armBody(r.Body),
	}
	if r.Pattern.Literal != nil {
		arm.Patterns = []nurl.Expr{b.atom(*r.Pattern.Literal)}
	}
	arm.Span = arm.Patterns[0].Bounds().To(arm.Body.Bounds())
	return arm
}

func (b builder) selectArm(r *selectArm) *nurl.SelectArm {
	arm := &nurl.SelectArm{Span: r.Span(), Channel: b.expr(r.Channel), Name: optionalIdent(r.Name), Body: b.block(r.Body)}
	if r.Elem != nil {
		arm.Elem = b.typ(r.Elem)
	}
	return arm
}

func (b builder) atom(t lexer.Token) nurl.Expr {
	switch t.Type {
	case parsing.Int:
		return b.integer(t)
	case parsing.Float:
		value, _ := strconv.ParseFloat(t.Value, 64) // too large a literal is infinite
		return &nurl.Float{Span: parsing.SpanOf(t), Value: value}
	case parsing.String:
		return stringOf(t)
	case boolean:
		return &nurl.Bool{Span: parsing.SpanOf(t), Value: t.Value == "T"}
	}
	return &nurl.Name{Ident: identOf(t)}
}

func (b builder) integer(t lexer.Token) *nurl.Int {
	digits, negative := strings.CutPrefix(t.Value, "-")
	base := 10
	if strings.ContainsAny(digits, "xb") {
		base = 0 // by its prefix
	}
	magnitude, err := strconv.ParseUint(digits, base, 64)
	if err != nil || negative && magnitude > 1<<63 {
		b.Errorf(parsing.SpanOf(t), "the integer %s is out of range", diag.Quote(t.Value)).
			Helpf("literals run from -9223372036854775808 to 18446744073709551615")
	}
	if negative {
		magnitude = -magnitude
	}
	return &nurl.Int{Span: parsing.SpanOf(t), Value: int64(magnitude)}
}
