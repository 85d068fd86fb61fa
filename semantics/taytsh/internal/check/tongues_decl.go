package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

// tongues is the dialect that the Tongues transpiler writes.
//
// Top-level variables and defaults are the checker's own methods: the grammar refuses
// them elsewhere, and they are then checked all the same, so that no errors follow.
type tongues struct{ *checker }

func (tongues) receiver() string { return "this" }

func (tongues) printers() ([]string, bool) {
	return []string{"ToString", "__repr__", "to_string"}, true
}

// global is a top-level `let` (LD2).
type global struct {
	*typed.Variable
	// isReached says that the check of the initializers has got past it.
	isReached bool
}

func (tongues) sharedLets(stmts []taytsh.Stmt) (lets []taytsh.Decl) {
	for _, s := range stmts {
		if let, isLet := bareStmt(s).(*taytsh.Let); isLet && let.Name.Name != discard {
			lets = append(lets, let)
		}
	}
	return lets
}

func (c *checker) defineGlobal(d *taytsh.Let, e *entity, bodies *unchecked) {
	t := c.valueType(d.Type)
	g := e.global
	g.Variable = &typed.Variable{Definition: e.Definition, Declared: t, IsShared: true}
	c.program.Globals = append(c.program.Globals, g.Variable)
	if e.Symbol != nil {
		e.Symbol.Type = t
	}
	if d.Value == nil && !t.HasZero() {
		c.reportNoZero(g.Variable)
	}
	if c.program.IsSession {
		return // it is initialized in its turn among the statements
	}
	bodies.add(func() {
		defer c.enter(&body{isInitializer: true})()
		_, value := c.initializer(d, t)
		assign := &typed.Assign{Target: &typed.Read{Variable: g.Variable}, Value: value, At: c.At(d)}
		c.program.Initializers, g.isReached = append(c.program.Initializers, assign), true
	})
}

// viewOf returns a global as a variable of the function being checked, where it can be narrowed.
func (c *checker) viewOf(g *global) *variable {
	f := c.fn
	if f.globals == nil {
		f.globals = map[*global]*variable{}
	}
	if f.globals[g] == nil {
		v := c.newVariable(g.Variable)
		v.fixed, v.isLater = "declared at the top level", f.isInitializer && !g.isReached
		f.globals[g] = v
	}
	return f.globals[g]
}

func (c *checker) declareDefaults(f *typed.Function, written *taytsh.Signature, bodies *unchecked) {
	for i, param := range written.Params {
		c.declareDefault(f.Params[i], param.Default, bodies)
	}
}

// declareDefault makes a function of a default, which may be nil, so that each use
// evaluates it afresh and at the top level (LD4).
func (c *checker) declareDefault(field *typed.Field, value taytsh.Expr, bodies *unchecked) {
	if value == nil {
		return
	}
	f := c.addFunction(&typed.Function{Title: "the default of " + field.Name, Result: field.Type, IsDefault: true})
	f.At, field.Default = c.At(value), f
	bodies.add(func() {
		defer c.enter(&body{})()
		result := c.expect(value, field.Type, sema.Role{Phrase: "for the default of", Name: field.Name})
		f.Body = &typed.Block{Stmts: []typed.Stmt{&typed.Return{Value: result, At: f.At}}}
	})
}

// withDefaults adds an argument for each parameter that a call leaves to its default.
func (c *checker) withDefaults(call ast.Node, params []*typed.Field, passed []typed.Arg) []typed.Arg {
	if len(passed) == len(params) {
		return passed
	}
	given := make([]bool, len(params))
	for _, arg := range passed {
		given[arg.Position] = true
	}
	for i, param := range params {
		if !given[i] && param.Default != nil {
			passed = append(passed, typed.Arg{Position: i, Value: &typed.Call{Function: param.Default, At: c.At(call)}})
		}
	}
	return passed
}

// deepestInterface bounds the walk up from a type, which every test of a subtype makes.
const deepestInterface = 1000

func (c tongues) nestInterfaces(decls []taytsh.Decl, entities []*entity) {
	for i, d := range decls {
		name := c.parentName(d)
		if name == nil {
			continue
		}
		t, parent := entities[i].typ, c.parent(*name, "another cannot be part of it")
		switch lineage := parent.Lineage(); {
		case slices.Contains(lineage, t):
			c.Errorf(name, "the interface %s cannot be part of itself", t.Quoted())
		case len(lineage) >= deepestInterface:
			c.Errorf(name, "interfaces are nested more deeply than the limit of %d levels", deepestInterface)
		default:
			t.Parent = parent
		}
	}
}

// parentName returns what a declaration of an interface says that it is part of, or nil.
func (c tongues) parentName(d taytsh.Decl) *ast.Ident {
	var annotations []*taytsh.Annotation
	if annotated, ok := d.(*taytsh.AnnotatedDecl); ok {
		annotations, d = annotated.Annotations, annotated.Decl
	}
	declared, isInterface := d.(*taytsh.InterfaceDecl)
	if !isInterface {
		return nil
	}
	name := declared.Parent
	for _, annotation := range annotations {
		for _, entry := range annotation.Entries {
			text, isString := entry.Value.(*taytsh.String)
			switch {
			case !isString || entry.Key.Value != "_parent_interface":
			case name != nil && name.Name != text.Value:
				c.GivenTwice("parent of", declared.Name.Name, c.At(text), c.At(name))
			case name != nil:
				c.namedType(nameIn(text))
			default:
				name = new(nameIn(text))
			}
		}
	}
	return name
}

// nameIn returns the name between the quotes of a string, so that editors follow it.
func nameIn(text *taytsh.String) ast.Ident {
	return ast.Ident{Span: ast.Span{Start: text.Start + 1, End: text.End - 1}, Name: text.Value}
}

// completeInterface checks the fields that an interface lists, though they change nothing,
// and tells editors the members that its structs share.
func (c tongues) completeInterface(d *taytsh.InterfaceDecl, t *typed.Type) {
	for _, listed := range d.Fields {
		c.valueType(listed.Type)
		for _, member := range t.Structs {
			if field := member.ByName[listed.Name.Name]; field != nil {
				c.Index.Use(c.At(listed.Name), field.Symbol)
			}
		}
	}
	if len(t.Structs) == 0 {
		return
	}
	for _, symbol := range t.Structs[0].Symbols {
		if typed.SharedField(t.Structs, symbol.Name) != nil || sharedMethods(t.Structs, symbol.Name) != nil {
			t.Symbols = append(t.Symbols, symbol)
		}
	}
}

func (c tongues) reportLater(v *variable, at ast.Node) {
	c.Errorf(at, "%s has no value yet: top-level variables are initialized in order", diag.Quote(v.Name)).
		Notef(v.At, "it is declared here")
}
