package nurl

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/semantics/nurl/internal/typed"
)

// checkPrompt makes a function of each entry. A name means what it did when the
// entry that uses it was typed, so a redefinition changes only what follows.
func (c *checker) checkPrompt() (checked frontend.Checked) {
	var roots []*typed.Func
	for file := range c.Inputs() {
		entry, found := c.declareProgram(file)
		root, shown := c.siteIn(entry).checkEntry(found.initialisers)
		c.checkBodies(found)
		c.checkPendingBodies()
		roots, checked = append(roots, root), frontend.Checked{Tree: entry.tree}
		if shown != nil {
			checked.ValueType = shown
		}
	}
	checked.Lower = func() *core.Program { return c.lower(roots...) }
	return checked
}

// checkEntry returns the function that runs an entry's statements, and the type of the value that it shows.
func (s *site) checkEntry(initialisers []typed.Expr) (f *typed.Func, shown *typed.Type) {
	s.order = s.declared
	decls := s.module.tree.Decls
	f = &typed.Func{Name: "the entry", At: s.At(ast.Span{}), Result: typed.Void}
	f.Body = &typed.Block{Stmts: initialisers, Of: typed.Void, At: s.At(s.module.tree)}
	b := s.newBody(f)
	b.blocks = []*nurl.Block{{Span: s.module.tree.Span}}
	for i, decl := range decls {
		prompted, ok := decl.(*nurl.Prompted)
		if !ok {
			continue
		}
		var step typed.Expr
		if let, ok := prompted.Stmt.(*nurl.Let); ok {
			value, t := b.initialiser(let)
			delete(s.globals, let.Name.Name)
			step = &typed.Assign{Target: s.defineGlobal(let.Name, let, t, let.Mutable).value, Value: value, At: s.At(let)}
		} else if i < len(decls)-1 || !s.givesValue(prompted.Stmt) {
			step = b.stmt(prompted.Stmt, dropped)
		} else if step = b.stmt(prompted.Stmt, wanted); step.Type().HasValue() && !isInvalid(step) {
			shown = step.Type()
			step = printer{b, prompted}.line(step)
		}
		f.Body.Stmts = append(f.Body.Stmts, step)
	}
	return f, shown
}

// givesValue tries a statement quietly, because the branches of one that is meant for its effects need not agree.
func (s *site) givesValue(stmt nurl.Stmt) bool {
	trial := *s
	trial.Silent, trial.Index = true, nil
	b := trial.newBody(&typed.Func{Result: typed.Void})
	b.blocks = []*nurl.Block{{}}
	return !isInvalid(b.stmt(stmt, wanted))
}

// printer builds the calls that show a value much as a literal would write it.
type printer struct {
	*body
	entry ast.Node
}

// shownDepth is how deeply nested values are shown. An enum may hold itself.
const shownDepth = 4

func (p printer) line(x typed.Expr) typed.Expr {
	var steps []typed.Expr
	x = p.hold(&steps, x, p.entry)
	return p.statements(append(steps, p.show(x, shownDepth), p.printf("\n"))...)
}

func (p printer) statements(steps ...typed.Expr) typed.Expr {
	return &typed.Block{Stmts: steps, Of: typed.Void, At: p.At(p.entry)}
}

func (p printer) text(text string) typed.Expr { return &typed.Text{Value: text, At: p.At(p.entry)} }

func (p printer) printf(format string, args ...typed.Expr) typed.Expr {
	return &typed.CallForeign{Foreign: p.cFunction("printf"), Args: append([]typed.Expr{p.text(format)}, args...), At: p.At(p.entry)}
}

func (p printer) choose(cond, then, otherwise typed.Expr) typed.Expr {
	return &typed.Cond{Branches: []typed.Branch{{Cond: cond, Then: then}}, Else: otherwise, Of: typed.Void}
}

// show prints x, which may be evaluated many times.
func (p printer) show(x typed.Expr, depth int) typed.Expr {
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
		element := p.hidden(t.Elem, p.entry)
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

func (p printer) parts(depth int, parts ...typed.Expr) typed.Expr {
	var steps []typed.Expr
	for _, part := range parts {
		// Many parts are each shown less deeply, which keeps the code small.
		steps = append(steps, p.printf(" "), p.show(part, max(depth-1-len(parts)/8, 0)))
	}
	return p.statements(steps...)
}

func (p printer) variants(x typed.Expr, depth int) typed.Expr {
	t := x.Type()
	variants := t.Variants
	if t.Kind == typed.KindOption {
		variants = []typed.Variant{{Name: "F"}, {Name: "T", Payloads: []*typed.Type{t.Elem}}}
	} else if t.Kind == typed.KindResult {
		variants = []typed.Variant{{Name: "F", Payloads: []*typed.Type{t.Error}}, {Name: "T", Payloads: []*typed.Type{t.Elem}}}
	}
	match := &typed.Match{Subject: x, Of: typed.Void, At: p.At(p.entry)}
	for tag, variant := range variants {
		arm := &typed.Arm{Tags: []int64{int64(tag)}}
		var payloads []typed.Expr
		for _, payload := range variant.Payloads {
			held := p.hidden(payload, p.entry)
			arm.Payloads, payloads = append(arm.Payloads, held.Binding), append(payloads, held)
		}
		arm.Body = p.statements(p.printf(variant.Name), p.parts(depth-len(variants)/8, payloads...))
		match.Arms = append(match.Arms, arm)
	}
	return match
}
