package greyalien

import (
	"fmt"
	"slices"
	"strings"

	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// declare adds a function, a variant or an alias to the module (GR32, GR33).
func (c *checker) declare(m meaning) {
	name := m.defined().Name
	if name == c.print.Name {
		c.Errorf(m.defined().At, "`print` is built in, and cannot be the name of %s", m.what())
		return
	}
	if c.clashes(m, c.module.names[name]) {
		return
	}
	if _, isFunction := m.(*function); isFunction && c.module.enums[name] != nil {
		c.clashes(m, c.module.enums[name])
	}
	c.module.names[name] = m
}

// clashes reports m if other has its name already, and keeps it.
func (c *checker) clashes(m, other meaning) bool {
	this := m.defined()
	if other == nil || c.MayRedefine(this.At, other.defined().At) {
		return false
	}
	_, kind, _ := strings.Cut(other.what(), " ") // without the article
	c.Redefined(kind, this.Name, this.At, other.defined().At)
	return true
}

func (c *checker) declareEnum(decl *greyalien.Enum) {
	m := c.module
	e := &enum{module: m, key: m.name + "." + decl.Name.Name}
	if c.enums[e.key] != nil {
		e.key = fmt.Sprintf("%s#%d", e.key, len(c.enums))
	}
	e.Definition = c.defineInModule(decl.Name, decl, index.Symbol{Kind: index.Enum})
	c.enums[e.key], c.meanings[decl] = e, e

	if f, isFunction := m.names[e.Name].(*function); isFunction {
		c.clashes(e, f)
	}
	if earlier := m.enums[e.Name]; earlier == nil || !c.clashes(e, earlier) {
		m.enums[e.Name] = e
	}
	for number, node := range decl.Variants {
		v := &variant{enum: e, number: number}
		v.Definition = c.defineInModule(node.Name, node, index.Symbol{Kind: index.Variant, Type: shownVariant{c, v}, Parent: e.Symbol})
		e.variants = append(e.variants, v)
		c.declare(v)
	}
}

func (c *checker) payloads(decl *greyalien.Enum) {
	for i, v := range c.meanings[decl].(*enum).variants {
		if ref := decl.Variants[i].Payload; ref != nil {
			v.payload = c.annotation(ref)
		}
	}
}

func (c *checker) declareFunction(decl *greyalien.Func) *function {
	f := &function{decl: decl, module: c.module}
	f.Definition = c.defineInModule(decl.Name, decl, index.Symbol{Kind: index.Function, Type: shownFunction{c, f}})
	if f.Name == "main" && c.module == c.entry {
		f.Symbol.Fix(index.EntryPoint)
	}
	c.declare(f)
	return f
}

func (c *checker) signature(f *function) {
	f.params = make([]*unify.Type, len(f.decl.Params))
	for i, param := range f.decl.Params {
		f.params[i] = c.annotation(param.Type)
	}
	f.result = c.annotation(f.decl.Result)
}

func (c *checker) functionBody(f *function) {
	block := f.decl.Body
	c.body = &body{function: f, place: place{scope: block}}
	for i, param := range f.decl.Params {
		c.bind(param, param.Name, index.Parameter, f.params[i], block.Start)
	}
	c.statements(block.Stmts)
	if slices.ContainsFunc(block.Stmts, mayBeReturn) || c.body.misplacedReturn {
		return
	}
	at := c.At(f.decl.Name)
	if d := c.expect(at, f.result, c.named(f.decl.Name, unitName), sema.Role{Phrase: "as the result of", Name: f.Name}); d != nil {
		d.Helpf("a function also gives Unit unless a `return` stands directly in its body, outside all loops")
	}
}

func mayBeReturn(s greyalien.Stmt) bool {
	switch s.(type) {
	case *greyalien.Return, *greyalien.BadStmt:
		return true
	}
	return false
}
