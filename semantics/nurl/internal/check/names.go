package check

import (
	"maps"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/nurl/internal/typed"
)

// declare gives a name a new binding, which is visible within a span.
func (b *body) declare(name ast.Ident, t *typed.Type, role typed.Role, visible ast.Span) *typed.Binding {
	binding := &typed.Binding{
		Name: name.Name, Of: t, At: b.At(name), Role: role, Func: b.fn,
		Inner: len(b.blocks) > 1 || role != typed.Declared,
	}
	binding.Symbol = b.Index.Define(index.Symbol{
		Name: name.Name, Kind: index.Variable, Type: t, At: binding.At, Scope: b.At(visible),
	})
	// An instance is not indexed, but only it knows its types.
	if all := b.Request.Index; all != nil && role != typed.Loop && b.mayDrop(t, map[*typed.Type]bool{}) {
		all.Require(binding.At)
	}
	b.names.Bind(name.Name, binding)
	return binding
}

// name resolves a local, a global, a variant or the void value, in that order.
func (b *body) name(name ast.Ident) typed.Expr {
	if binding, found := b.names.Lookup(name.Name); found {
		return b.local(binding, name)
	}
	name = b.unqualified(name)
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

func (b *body) local(binding *typed.Binding, name ast.Ident) *typed.Var {
	b.Index.Use(b.At(name), binding.Symbol)
	return &typed.Var{Binding: b.capture(binding), At: b.At(name)}
}

// capture returns the binding itself if it is this body's, and else the closure's capture of it.
func (b *body) capture(binding *typed.Binding) *typed.Binding {
	if binding.Func == b.fn {
		if b.deferred != nil && binding.Inner && binding.At.Start < b.deferred.Start {
			binding.Kept = true
		}
		return binding
	}
	if b.captures[binding] == nil {
		outer := b.outer.capture(binding)
		if outer.Role == typed.Declared && outer.Mutable && len(outer.Of.Fields) >= 2 {
			outer.Shared = true
		}
		inner := *outer
		inner.Role, inner.Func, inner.Outer = typed.Captured, b.fn, outer
		inner.Inner, inner.Kept = false, false
		b.captures[binding] = &inner
		b.fn.Captures = append(b.fn.Captures, &inner)
	}
	return b.captures[binding]
}

// global returns the global of a name, or nil.
func (r *resolver) global(name string) *global {
	if !r.File.Bundled {
		return r.globals[name]
	}
	if isInternal(name) {
		r.runtimeModule()
	}
	return r.libraryGlobals[name]
}

// isDefined reports whether a name is a variable or a variant here.
func (b *body) isDefined(name string) bool {
	_, isLocal := b.names.Lookup(name)
	return isLocal || b.globals[name] != nil || len(b.variants[name]) > 0 || b.qualified[name] != ""
}

func (c *checker) enumType(decl *typeDecl) *typed.Type {
	t := c.typeInstance(decl, nil, nil)
	c.completeTypes()
	return t
}

// variant returns the tag of one of an enum's variants.
func (b *body) variant(enum *typed.Type, name ast.Ident) (tag int, found bool) {
	name = b.unqualified(name)
	tag, found = enum.Positions[name.Name]
	if found {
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
