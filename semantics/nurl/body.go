package nurl

import (
	"maps"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/scope"
	"pentaglot/semantics/nurl/internal/typed"
)

// body checks one function or closure.
type body struct {
	*site
	fn *typed.Func
	// names is shared with the bodies around a closure, the nearest of which is outer.
	names    *scope.Stack[*typed.Binding]
	outer    *body
	captures map[*typed.Binding]*typed.Binding

	// blocks holds the blocks that are open, and deferred the innermost defer.
	blocks   []*nurl.Block
	deferred *nurl.Defer
	// givesResult says that there is a `^` or a final value.
	givesResult bool
	declaring   *declaring
}

// declaring is a `:` statement whose value is being checked. If that lacks an
// operand it runs on into the next statement, where the new name is no mistake.
type declaring struct {
	name     string
	mentions []ast.Ident
	overran  bool
}

func (s *site) newBody(f *typed.Func) *body {
	return &body{site: s, fn: f, names: &scope.Stack[*typed.Binding]{}}
}

// checkFunction follows NU22.
func (b *body) checkFunction(head ast.Node, block *nurl.Block) {
	b.names.Open()
	for _, param := range b.fn.Params {
		b.names.Bind(param.Name, param)
	}
	if b.fn.Result == typed.Void {
		b.fn.Body = b.block(block, dropped)
	} else {
		b.fn.Body = b.block(block, returned)
		if !b.givesResult && b.fn.Result != typed.Invalid {
			b.Errorf(head, "%s must give %s, but has no `^` and does not end in a value", b.title(), quote(b.fn.Result))
		}
	}
	b.names.Close()
}

func (b *body) title() string {
	if b.outer != nil {
		return "the closure"
	}
	return diag.Quote(b.fn.Name)
}

// closure follows NU29.
func (b *body) closure(e *nurl.Closure) typed.Expr {
	f := &typed.Func{Name: "a closure", At: b.At(ast.Span{Start: e.Start, End: e.Start + 1})}
	b.declareParams(f, e.Params, e)
	f.Result = b.resolveType(e.Result)
	f.Closure = b.types.Closure(f.Result, paramTypes(f))
	for _, param := range e.Params {
		if param.Default != nil {
			b.Errorf(param.Default, "a parameter of a closure cannot have a default")
		}
		if param.Convention == "inout" {
			b.Errorf(param, "a parameter of a closure cannot be `inout`").Helpf("pass a pointer instead")
		}
	}
	inner := &body{site: b.site, fn: f, names: b.names, outer: b, captures: map[*typed.Binding]*typed.Binding{}}
	inner.checkFunction(f.At, e.Body)
	return &typed.Closure{Func: f}
}

// declare gives a name a new binding, which is visible within a span.
func (b *body) declare(name ast.Ident, t *typed.Type, role typed.Role, visible ast.Span) *typed.Binding {
	binding := &typed.Binding{Name: name.Name, Of: t, At: b.At(name), Role: role, Func: b.fn, Inner: len(b.blocks) > 1 || role != typed.Declared}
	binding.Symbol = b.Index.Define(index.Symbol{Name: name.Name, Kind: index.Variable, Type: t, At: binding.At, Scope: b.At(visible)})
	b.names.Bind(name.Name, binding)
	return binding
}

// hold evaluates a value into a hidden binding, by a statement that it appends to steps.
func (b *body) hold(steps *[]typed.Expr, value typed.Expr, at ast.Node) typed.Expr {
	held := b.hidden(value.Type(), at)
	*steps = append(*steps, &typed.Let{Binding: held.Binding, Value: value})
	return held
}

func (b *body) hidden(t *typed.Type, at ast.Node) *typed.Var {
	return &typed.Var{Binding: &typed.Binding{Of: t, At: b.At(at), Role: typed.Hidden, Func: b.fn}, At: b.At(at)}
}

// sequence evaluates steps in order, and gives the value of the last.
func (s *site) sequence(at ast.Node, steps ...typed.Expr) typed.Expr {
	if len(steps) == 1 {
		return steps[0]
	}
	return &typed.Block{Stmts: steps, Of: steps[len(steps)-1].Type(), At: s.At(at)}
}

// reach returns what stands in this body for a binding that may be of one around it.
func (b *body) reach(binding *typed.Binding) *typed.Binding {
	if binding.Func == b.fn {
		if b.deferred != nil && binding.Inner && binding.At.Start < b.deferred.Start {
			binding.Kept = true
		}
		return binding
	}
	if b.captures[binding] == nil {
		outer := b.outer.reach(binding)
		if outer.Role == typed.Declared && outer.Mutable && len(outer.Of.Fields) >= 2 {
			outer.Shared = true
		}
		capture := *outer
		capture.Role, capture.Func, capture.Outer, capture.Inner, capture.Kept = typed.Captured, b.fn, outer, false, false
		b.captures[binding], b.fn.Captures = &capture, append(b.fn.Captures, &capture)
	}
	return b.captures[binding]
}

func (b *body) local(binding *typed.Binding, name ast.Ident) *typed.Var {
	b.Index.Use(b.At(name), binding.Symbol)
	return &typed.Var{Binding: b.reach(binding), At: b.At(name)}
}

// global returns the global of a name, or nil.
func (s *site) global(name string) *global {
	if s.File.Bundled && isInternal(name) {
		s.runtimeModule()
	}
	return s.globals[name]
}

// name resolves a local, a global, a variant or the void value, in that order.
func (b *body) name(name ast.Ident) typed.Expr {
	if binding, found := b.names.Lookup(name.Name); found {
		return b.local(binding, name)
	}
	if g := b.global(name.Name); g != nil {
		b.Index.Use(b.At(name), g.symbol)
		return g.value
	}
	switch enums := b.variants[name.Name]; {
	case len(enums) == 1:
		return b.bareVariant(b.enumType(enums[0]), name)
	case len(enums) > 1:
		first, second := enums[0].name.Name, enums[1].name.Name
		b.Errorf(name, "%s is a variant of both %s and %s", b.Spelling(name), diag.Quote(first), diag.Quote(second)).
			Helpf("say which, as in `@ %s { %s }`", first, name.Name)
	case name.Name == "v":
		return &typed.Zero{Of: typed.Void}
	case b.findCallee(name).exists():
		b.Errorf(name, "%s is a function, and a function's name is not a value", b.Spelling(name)).
			Helpf("call it in parentheses, or wrap the call in a closure")
	case b.declaring != nil && b.declaring.name == name.Name:
		b.declaring.mentions = append(b.declaring.mentions, name)
	default:
		b.undefinedVariable(name)
	}
	return invalid
}

// isDefined reports whether a name is a variable or a variant here.
func (b *body) isDefined(name string) bool {
	_, isLocal := b.names.Lookup(name)
	return isLocal || b.globals[name] != nil || len(b.variants[name]) > 0
}

func (c *checker) enumType(decl *typeDecl) *typed.Type {
	t := c.typeInstance(decl, nil, nil)
	c.completeTypes()
	return t
}

// variant returns the tag of one of an enum's variants.
func (b *body) variant(enum *typed.Type, name ast.Ident) (tag int, found bool) {
	if tag, found = enum.Positions[name.Name]; found {
		b.Index.Use(b.At(name), enum.Variants[tag].Symbol)
	} else {
		b.NoMember(name, quote(enum), "variant", name.Name, maps.Keys(enum.Positions))
	}
	return tag, found
}

func (b *body) bareVariant(enum *typed.Type, name ast.Ident) typed.Expr {
	tag, _ := b.variant(enum, name)
	return &typed.Tagged{Of: enum, Tag: integer(int64(tag)), Bare: true, At: b.At(name)}
}
