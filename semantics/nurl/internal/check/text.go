package check

import (
	"pentaglot/ast"
	"pentaglot/semantics/nurl/internal/typed"
)

// valuePrinter builds the calls that show a value much as a literal would write it.
type valuePrinter struct {
	*body
	input ast.Node
}

// shownDepth is how deeply nested values are shown. An enum may hold itself.
const shownDepth = 4

func (p valuePrinter) line(x typed.Expr) typed.Expr {
	var steps []typed.Expr
	x = p.snapshot(&steps, x, p.input)
	return p.statements(append(steps, p.show(x, shownDepth), p.printf("\n"))...)
}

func (p valuePrinter) statements(steps ...typed.Expr) typed.Expr {
	return &typed.Block{Stmts: steps, Of: typed.Void, At: p.At(p.input)}
}

func (p valuePrinter) text(text string) typed.Expr {
	return &typed.Text{Value: text, At: p.At(p.input)}
}

func (p valuePrinter) printf(format string, args ...typed.Expr) typed.Expr {
	return &typed.CallForeign{
		Foreign: p.cFunction("printf"), Args: append([]typed.Expr{p.text(format)}, args...), At: p.At(p.input),
	}
}

func (p valuePrinter) choose(cond, then, otherwise typed.Expr) typed.Expr {
	return &typed.Cond{Branches: []typed.Branch{{Cond: cond, Then: then}}, Else: otherwise, Of: typed.Void}
}

// show prints x, which may be evaluated many times.
func (p valuePrinter) show(x typed.Expr, depth int) typed.Expr {
	switch t := x.Type(); {
	case t == typed.Bool:
		return p.choose(x, p.printf("T"), p.printf("F"))
	case t == typed.U64:
		return p.printf("%llu", x)
	case t.Kind == typed.KindInt:
		return p.printf("%lld", convert(x, typed.Int))
	case t.Kind == typed.KindFloat:
		return p.printf("%g", convert(x, typed.Float))
	case t == typed.Str:
		return p.choose(convert(x, typed.Bool), p.printf("`%s`", x), p.printf("# s 0"))
	case t.Kind == typed.KindPointer:
		return p.printf("# "+t.String()+" %#llx", convert(x, typed.Int))
	case t.Kind == typed.KindClosure || t == typed.Void:
		return p.printf(t.String())
	case depth == 0:
		return p.printf("…")
	case t.Kind == typed.KindSlice:
		element := p.hidden(t.Elem, p.input)
		each := &typed.Foreach{Element: element.Binding, Sequence: x, Body: p.parts(depth, element), At: element.At}
		return p.statements(p.printf("[ "+t.Elem.String()+" |"), each, p.printf(" ]"))
	case t.Kind == typed.KindStruct:
		fields := make([]typed.Expr, len(t.Fields))
		for i, field := range t.Fields {
			fields[i] = &typed.Field{X: x, Index: i, Of: field.Of}
		}
		return p.statements(p.printf("@ "+t.String()+" {"), p.parts(depth, fields...), p.printf(" }"))
	}
	return p.statements(p.printf("@ "+x.Type().String()+" { "), p.variants(x, depth), p.printf(" }"))
}

func (p valuePrinter) parts(depth int, parts ...typed.Expr) typed.Expr {
	var steps []typed.Expr
	for _, part := range parts {
		// Many parts are each shown less deeply, which keeps the code small.
		steps = append(steps, p.printf(" "), p.show(part, max(depth-1-len(parts)/8, 0)))
	}
	return p.statements(steps...)
}

func (p valuePrinter) variants(x typed.Expr, depth int) typed.Expr {
	t := x.Type()
	variants := t.Variants
	if t.Kind == typed.KindOption {
		variants = []typed.Variant{{Name: "F"}, {Name: "T", Payloads: []*typed.Type{t.Elem}}}
	} else if t.Kind == typed.KindResult {
		variants = []typed.Variant{
			{Name: "F", Payloads: []*typed.Type{t.Error}}, {Name: "T", Payloads: []*typed.Type{t.Elem}},
		}
	}
	match := &typed.Match{Subject: x, Of: typed.Void, At: p.At(p.input)}
	for tag, variant := range variants {
		arm := &typed.Arm{Tags: []int64{int64(tag)}}
		var payloads []typed.Expr
		for _, payload := range variant.Payloads {
			held := p.hidden(payload, p.input)
			arm.Payloads = append(arm.Payloads, held.Binding)
			payloads = append(payloads, held)
		}
		arm.Body = p.statements(p.printf(variant.Name), p.parts(depth-len(variants)/8, payloads...))
		match.Arms = append(match.Arms, arm)
	}
	return match
}
