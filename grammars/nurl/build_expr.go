package nurl

import (
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/diag"
)

func (b builder) block(r *block) *nurl.Block {
	built := &nurl.Block{Span: r.Span()}
	if r.Body != nil {
		built.Stmts = parsing.Map(r.Body.Get().List, func(item parsing.Recovered[stmt]) nurl.Stmt {
			rule, skipped := item.Get()
			if rule == nil {
				return &nurl.BadStmt{Skipped: skipped}
			}
			return b.stmt(rule)
		})
	}
	return built
}

func (b builder) stmt(r *stmt) nurl.Stmt {
	switch {
	case r.Let != nil:
		let := &nurl.Let{Span: r.Span(), Mutable: r.Let.Mutable, Name: identOf(r.Let.Name), Value: b.expr(r.Let.Value)}
		if r.Let.Type != nil {
			let.Type = b.typ(r.Let.Type)
		}
		return let
	case r.Defer != nil:
		return &nurl.Defer{Span: r.Span(), Body: b.block(r.Defer)}
	}
	return b.armBody(&armBody{r.Rule, r.Set, r.Tilde, r.Expr})
}

func (b builder) armBody(r *armBody) nurl.Stmt {
	switch {
	case r.Set != nil:
		return &nurl.Assign{Span: r.Span(), Target: b.target(r.Set.Target), Value: b.expr(r.Set.Value)}
	case r.Tilde != nil:
		return b.tilde(r.Span(), r.Tilde)
	}
	return b.expr(r.Expr)
}

func (b builder) target(r *setTarget) nurl.Expr {
	if r.Name != nil {
		return b.atom(*r.Name)
	}
	return b.member(r.Span(), r.Member)
}

func (b builder) member(span ast.Span, r *memberExpr) nurl.Expr {
	return &nurl.Member{Span: span, X: b.operand(r.X), Index: b.operand(r.Index)}
}

func (b builder) tilde(span ast.Span, r *tildeStmt) nurl.Stmt {
	switch {
	case r.Foreach != nil:
		return &nurl.Foreach{Span: span, Name: identOf(r.Foreach.Name), Sequence: b.operand(r.Foreach.Sequence), Body: b.block(r.Foreach.Body)}
	case r.Loop.Body != nil:
		return &nurl.While{Span: span, Cond: b.operand(r.Loop.Cond), Body: b.block(r.Loop.Body)}
	}
	tilde := ast.Operator{Span: ast.Span{Start: span.Start, End: span.Start + 1}, Text: "~"}
	return &nurl.Unary{Span: span, Operator: tilde, X: b.operand(r.Loop.Cond)}
}

// operand returns nil for an operand that is absent.
func (b builder) operand(r parsing.Nested[expr]) nurl.Expr {
	if r == nil {
		return nil
	}
	return b.expr(r.Get())
}

func (b builder) expr(r *expr) nurl.Expr {
	span := r.Span()
	switch {
	case r.Atom != nil:
		return b.atom(*r.Atom)
	case r.Bin != nil:
		return &nurl.Binary{Span: span, Operator: parsing.OperatorOf(r.Bin.Operator), X: b.operand(r.Bin.X), Y: b.operand(r.Bin.Y)}
	case r.Call != nil:
		return &nurl.Call{Span: span, Callee: identOf(r.Call.Callee), TypeArgs: b.typeArgs(r.Call.TypeArgs), Args: parsing.Map(r.Call.Args, b.arg)}
	case r.Member != nil:
		return b.member(span, r.Member)
	case r.Block != nil:
		return b.block(r.Block)
	case r.Cond != nil:
		return &nurl.Cond{Span: span, Branches: parsing.Map(r.Cond.Branches, b.branch), Else: b.operand(r.Cond.Else)}
	case r.Ret != nil:
		return &nurl.Return{Span: span, Value: b.operand(r.Ret.Value)}
	case r.Agg != nil:
		return &nurl.Aggregate{Span: span, Type: b.typ(r.Agg.Type), Values: parsing.Map(r.Agg.Values, b.operand)}
	case r.Cast != nil:
		return b.cast(span, r.Cast)
	case r.Select != nil:
		return &nurl.Select{Span: span, Arms: parsing.Map(r.Select.Arms, b.selectArm)}
	case r.Match != nil:
		return &nurl.Match{Span: span, Subject: b.operand(r.Match.Subject), Arms: parsing.Map(r.Match.Arms, b.arm)}
	case r.Closure != nil:
		return &nurl.Closure{Span: span, Params: parsing.Map(r.Closure.Params, b.param), Result: b.typ(r.Closure.Result), Body: b.block(r.Closure.Body)}
	case r.Unary != nil && r.Unary.Operator.Value == `\`:
		return &nurl.Try{Span: span, X: b.operand(r.Unary.X)}
	case r.Unary != nil:
		return &nurl.Unary{Span: span, Operator: parsing.OperatorOf(r.Unary.Operator), X: b.operand(r.Unary.X)}
	case r.Slice != nil:
		return &nurl.Slice{Span: span, Elem: b.innerType(r.Slice.Elem), Elements: parsing.Map(r.Slice.Elements, b.operand)}
	}
	return &nurl.Sizeof{Span: span, Type: b.typ(r.Sizeof)}
}

func (b builder) arg(r *callArg) *nurl.Arg {
	arg := &nurl.Arg{Label: optionalIdent(r.Label), Value: b.operand(r.Value)}
	if arg.Span = arg.Value.Bounds(); arg.Label != nil {
		arg.Start = arg.Label.Start
	}
	return arg
}

func (b builder) branch(r *branch) *nurl.Branch {
	return &nurl.Branch{Span: r.Span(), Cond: b.operand(r.Cond), Then: b.operand(r.Then)}
}

func (b builder) cast(span ast.Span, r *castExpr) *nurl.Cast {
	cast := &nurl.Cast{Span: span, Type: b.typ(r.Type), X: b.operand(r.X)}
	if r.Part != nil && r.Part.Value != "" {
		cast.Part = b.integer(*r.Part)
	}
	return cast
}

func (b builder) arm(nested parsing.Nested[matchArm]) *nurl.Arm {
	r := nested.Get()
	arm := &nurl.Arm{
		Span:     r.Span(),
		Patterns: parsing.Map(r.Pattern.Variants, func(n *name) nurl.Expr { return b.atom(n.Token) }),
		Payloads: parsing.Map(r.Payloads, func(p *matchPayload) nurl.Expr { return b.atom(p.Token) }),
		Body:     b.armBody(r.Body),
	}
	if r.Pattern.Literal != nil {
		arm.Patterns = []nurl.Expr{b.atom(*r.Pattern.Literal)}
	}
	if r.Guard != nil {
		arm.Guard = b.expr(r.Guard)
	}
	return arm
}

func (b builder) selectArm(r *selectArm) *nurl.SelectArm {
	arm := &nurl.SelectArm{Span: r.Span(), Channel: b.operand(r.Channel), Name: optionalIdent(r.Name), Body: b.block(r.Body)}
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
