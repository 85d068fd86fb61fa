package check

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/greyalien/internal/typed"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// declarations checks those of the current module. They may refer to each
// other in any order, so names come first, then signatures, then bodies.
func (c *checker) declarations() {
	m := c.module
	var functions []*typed.Function
	for _, decl := range m.tree.Decls {
		switch decl := decl.(type) {
		case *greyalien.Enum:
			c.declareEnum(decl)
		case *greyalien.Func:
			functions = append(functions, c.declareFunction(decl))
		case *greyalien.BadDecl:
			m.Excuse(decl.Skipped)
		}
	}
	for decl := range declsOf[*greyalien.Import](m.tree) {
		c.importModule(decl)
	}
	c.exports()
	for decl := range declsOf[*greyalien.Enum](m.tree) {
		c.payloads(decl)
	}
	for _, f := range functions {
		c.signature(f)
	}
	for _, f := range functions {
		c.functionBody(f)
	}
	c.Functions = append(c.Functions, functions...)
}

// declare adds a function, a variant or an alias to the module (GR32, GR33).
func (c *checker) declare(m typed.Meaning) {
	name := m.Defined().Name
	if name == c.print.Name {
		c.Errorf(m.Defined().At, "`print` is built in, and cannot be the name of %s", m.What())
		return
	}
	if c.clashes(m, c.module.names[name]) {
		return
	}
	if _, isFunction := m.(*typed.Function); isFunction && c.module.enums[name] != nil {
		c.clashes(m, c.module.enums[name])
	}
	c.module.names[name] = m
}

// clashes reports m if other, which may be nil, has its name and does not give way.
func (c *checker) clashes(m, other typed.Meaning) bool {
	this := m.Defined()
	if other == nil || c.MayRedefine(this.At, other.Defined().At) {
		return false
	}
	_, kind, _ := strings.Cut(other.What(), " ") // without the article
	c.Redefined(kind, this.Name, this.At, other.Defined().At)
	return true
}

func (c *checker) declareEnum(decl *greyalien.Enum) {
	m := c.module
	e := &typed.Enum{Module: &m.Module, Key: m.Name + "." + decl.Name.Name}
	if c.Enums[e.Key] != nil {
		e.Key = fmt.Sprintf("%s#%d", e.Key, len(c.Enums))
	}
	e.Definition = c.defineInModule(decl.Name, decl, index.Symbol{Kind: index.Enum})
	c.Enums[e.Key] = e
	c.Meanings.Set(decl, e)

	if f, isFunction := m.names[e.Name].(*typed.Function); isFunction {
		c.clashes(e, f)
	}
	if earlier := m.enums[e.Name]; earlier == nil || !c.clashes(e, earlier) {
		m.enums[e.Name] = e
	}
	for number, node := range decl.Variants {
		v := &typed.Variant{Enum: e, Number: number}
		v.Definition = c.defineInModule(node.Name, node, index.Symbol{
			Kind: index.Variant, Type: variantType{c, v}, Parent: e.Symbol,
		})
		e.Variants = append(e.Variants, v)
		c.declare(v)
	}
}

func (c *checker) payloads(decl *greyalien.Enum) {
	for i, v := range c.Meanings.Get(decl).(*typed.Enum).Variants {
		if ref := decl.Variants[i].Payload; ref != nil {
			v.Payload = c.annotation(ref)
		}
	}
}

func (c *checker) declareFunction(decl *greyalien.Func) *typed.Function {
	f := &typed.Function{Decl: decl, Module: &c.module.Module}
	f.Definition = c.defineInModule(decl.Name, decl, index.Symbol{Kind: index.Function, Type: functionType{c, f}})
	if f.Name == typed.EntryPoint.Name {
		c.Index.Require(f.At) // a module may also be run by itself
		if c.module == c.entry {
			f.Symbol.Fix(index.EntryPoint)
		}
	}
	c.declare(f)
	return f
}

func (c *checker) signature(f *typed.Function) {
	f.Params = make([]*unify.Type, len(f.Decl.Params))
	for i, param := range f.Decl.Params {
		f.Params[i] = c.annotation(param.Type)
	}
	f.Result = c.annotation(f.Decl.Result)
}

func (c *checker) functionBody(f *typed.Function) {
	block := f.Decl.Body
	c.body = &body{function: f, enclosing: enclosing{scope: block}}
	for i, param := range f.Decl.Params {
		c.bind(param, param.Name, index.Parameter, f.Params[i], block.Start)
	}
	c.statements(block.Stmts)
	if slices.ContainsFunc(block.Stmts, mayBeReturn) || c.body.misplacedReturn {
		return
	}
	if d := c.expect(f.Decl.Name, f.Result, c.named(f.Decl.Name, typed.UnitType), resultOf(f)); d != nil {
		d.Helpf("a function also gives Unit unless a `return` stands directly in its body, outside all loops")
	}
}

func resultOf(f *typed.Function) sema.Role {
	return sema.Role{Phrase: "as the result of", Name: f.Name}
}

func mayBeReturn(s greyalien.Stmt) bool {
	switch s.(type) {
	case *greyalien.Return, *greyalien.BadStmt:
		return true
	}
	return false
}

func declsOf[D greyalien.Decl](tree *greyalien.File) iter.Seq[D] {
	return func(yield func(D) bool) {
		for _, decl := range tree.Decls {
			if wanted, ok := decl.(D); ok && !yield(wanted) {
				return
			}
		}
	}
}

// defineInModule is Define for a name that the whole module sees.
func (c *checker) defineInModule(name ast.Ident, decl ast.Node, symbol index.Symbol) sema.Definition {
	symbol.Extent = c.At(decl)
	if c.module != c.entry || c.REPL == nil {
		symbol.Scope = c.At(c.module.tree)
	}
	return c.Define(name, symbol)
}
