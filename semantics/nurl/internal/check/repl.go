package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/frontend"
	"pentaglot/semantics/nurl/internal/typed"
)

// session makes a root function of each REPL input. A name means what it did when the
// input that uses it was typed, so a redefinition changes only what follows.
func (c *checker) session(program *typed.Program) (checked frontend.Checked) {
	for file := range c.Inputs() {
		input, found := c.declareProgram(file)
		root, shown := c.resolverIn(input).checkInput(found.initialisers)
		c.checkBodies(found)
		c.checkPendingBodies()
		c.noteChecked(root)
		program.Roots = append(program.Roots, root)
		checked = frontend.Checked{Tree: input.tree}
		if shown != nil {
			checked.ValueType = shown
		}
	}
	return checked
}

// checkInput returns the function that runs an input's statements, and the type of the value that it shows.
func (r *resolver) checkInput(initialisers []typed.Expr) (f *typed.Func, shown *typed.Type) {
	r.order = r.declared
	decls := r.module.tree.Decls
	f = &typed.Func{Name: "the entry", At: r.At(ast.Span{}), Result: typed.Void}
	f.Body = &typed.Block{Stmts: initialisers, Of: typed.Void, At: r.At(r.module.tree)}
	b := r.newBody(f)
	b.blocks = []*nurl.Block{{Span: r.module.tree.Span}}
	for i, decl := range decls {
		written, ok := decl.(*nurl.Prompted)
		if !ok {
			continue
		}
		var step typed.Expr
		if let, ok := written.Stmt.(*nurl.Let); ok {
			value, t := b.initialiser(let)
			delete(r.globals, let.Name.Name)
			step = &typed.Assign{
				Target: r.defineGlobal(let.Name, let, t, let.Mutable).value, Value: value, At: r.At(let),
			}
		} else if i < len(decls)-1 || !r.givesValue(written.Stmt) {
			step = b.stmt(written.Stmt, dropped)
		} else {
			step = b.stmt(written.Stmt, wanted)
			if step.Type().HasValue() && !isInvalid(step) {
				shown = step.Type()
				step = valuePrinter{b, written}.line(step)
			}
		}
		f.Body.Stmts = append(f.Body.Stmts, step)
	}
	return f, shown
}

// givesValue checks a statement speculatively as a value. One that fails may still be
// good for its effects, where its branches need not agree.
func (r *resolver) givesValue(stmt nurl.Stmt) bool {
	trial := *r
	trial.Silent, trial.Index = true, nil
	b := trial.newBody(&typed.Func{Result: typed.Void})
	b.blocks = []*nurl.Block{{}}
	return !isInvalid(b.stmt(stmt, wanted))
}
