package check

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
	"unicode"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	grammar "pentaglot/grammars/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

//go:embed tongues.ty
var bundledText string

// bundledSource is tongues.ty, which says at its top how it is to be read.
type bundledSource struct {
	file    *source.File
	forms   []bundledForm
	helpers map[string]*taytsh.FnDecl
}

type bundledForm struct {
	signature
	overrides bool
}

// bundled parses tongues.ty, on first use.
var bundled = sync.OnceValue(func() bundledSource {
	file := &source.File{Name: "tongues.ty", Text: bundledText, Bundled: true}
	all := bundledSource{file: file, helpers: map[string]*taytsh.FnDecl{}}
	for _, d := range grammar.Syntax.File(&frontend.Request{Entry: file, Diags: &diag.List{}}, file).Decls {
		annotated, overrides := d.(*taytsh.AnnotatedDecl)
		if overrides {
			d = annotated.Decl
		}
		f := d.(*taytsh.FnDecl)
		if unicode.IsLower(rune(f.Name.Name[0])) {
			all.helpers[f.Name.Name] = f
			continue
		}
		params := each.Map(f.Signature.Params, func(p *taytsh.Field) string { return file.Slice(p.Type) })
		form := parseSignature(strings.Join(params, ", ") + " -> " + file.Slice(f.Signature.Result))
		form.body = f
		all.forms = append(all.forms, bundledForm{form, overrides})
	}
	return all
})

// bundle is the checker's state for bundled functions. Each is checked when it is first
// called, once for each set of types that its type variables stand for.
type bundle struct {
	instances map[instance]*typed.Function
	// instance is set while one is being checked.
	instance *instance
}

type instance struct {
	decl *taytsh.FnDecl
	bindings
}

func (c *checker) callBundled(at ast.Node, d *taytsh.FnDecl, b bindings, values []typed.Expr) *typed.Call {
	call := &typed.Call{Function: c.instantiateBundled(instance{d, b}), At: c.At(at)}
	for i, value := range values {
		call.Args = append(call.Args, typed.Arg{Position: i, Value: value})
	}
	return call
}

func (c *checker) instantiateBundled(wanted instance) *typed.Function {
	if f := c.instances[wanted]; f != nil {
		return f
	}
	context, caller, outer := c.Context, c.fn, c.instance
	defer func() { c.Context, c.fn, c.instance = context, caller, outer }()
	c.Context, c.fn, c.instance = c.In(bundled().file), nil, &wanted

	var body unchecked
	name := wanted.decl.Name
	f := c.declareFunction(wanted.decl, sema.Definition{Name: name.Name, At: c.At(name)}, nil, &body)
	if c.instances == nil {
		c.instances = map[instance]*typed.Function{}
	}
	c.instances[wanted] = f
	body.check()
	return f
}

// bundledName is topLevel within a bundled function, which sees nothing of the program's.
func (c *checker) bundledName(name string) *entity {
	if letter := (pattern{name: name}); letter.variable() >= 0 {
		return &entity{typ: c.instantiate(letter, &c.instance.bindings)}
	}
	if helper := bundled().helpers[name]; helper != nil {
		return &entity{function: c.instantiateBundled(instance{helper, c.instance.bindings})}
	}
	if overridden, ok := strings.CutPrefix(name, "default"); ok {
		if i := slices.IndexFunc(builtins(), func(b *builtin) bool { return b.name == overridden }); i >= 0 {
			return &entity{builtin: builtins()[i]}
		}
	}
	return c.library[name]
}
