package lower

import (
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

const allowingEffects = "_allowing_effects"

// primitive returns the function of a library definition that is only a signature.
func primitive(b *binding) *function {
	name := b.Vars[0].Name
	f := &function{title: strings.TrimPrefix(name, "_"), primitive: name}
	for _, param := range b.Signature.Args[:len(b.Signature.Args)-1] {
		held := heldBuiltin(param.Name)
		if param.Form == typed.Variants {
			held = core.Bool
		}
		f.params = append(f.params, parameter{held: held})
	}
	return f
}

func (b *body) callPrimitive(f *function, args []core.Expr, d destination, at source.Loc) core.Expr {
	s := b.steps()
	// A wrong kind of operand fails only once all of them are evaluated.
	for i, p := range f.params {
		if !b.fits(args[i], p.held) && !each.Is(args[i+1:], isPath) {
			args = pathsFor(s, args)
		}
	}
	for i, p := range f.params {
		if p.held != core.Dyn {
			args[i] = b.convert(args[i], p.held, at)
		}
	}
	var result core.Expr
	if op, isOperator := operatorOf(f.primitive); isOperator {
		result = b.operation(s, op, args[0], args[1], at)
	} else if result = b.effect(s, f.primitive, args, at); result == nil {
		result = b.libraryCall(s, f.primitive, args, at)
	}
	return s.Then(b.deliver(result, d, at))
}

func (b *body) libraryCall(s *build.Steps, name string, args []core.Expr, at source.Loc) core.Expr {
	switch name {
	case "not":
		return build.Not(args[0])
	case "to_str":
		return b.text(args[0], textForm, at)
	case "_len":
		return core.Prefix(core.Len, args[0])
	case "_concat":
		return core.Concat.Make(core.String, at, args...)
	case "_index": // the library has tested the bounds, so no caller need be tracked
		return &core.Index{X: args[0], I: args[1], Of: core.Rune, At: b.at}
	case "_slice":
		return b.slice(s, b.storeAll(s, args, core.String, core.I64, core.I64), at)
	case "_position":
		return core.Find.Call(at, args...)
	case "starts_with":
		return core.StartsWith.Call(at, args...)
	case "ends_with":
		return core.EndsWith.Call(at, args...)
	case "_split":
		return call(b.prepender(b.texts), at, core.Split.Make(b.texts, at, args[0], args[1], core.Int(-1)), core.Nil)
	case "join":
		return b.join(s, b.storeAll(s, args, core.String, core.Dyn), at)
	case "_char_text":
		return core.RuneText.Call(at, args[0])
	case "_is_alpha":
		return core.RuneIs.Call(at, args[0], core.Int(int64(core.Letters)))
	case "_is_space":
		return core.RuneIs.Call(at, args[0], core.Int(int64(core.Spaces)))
	case "_to_int":
		return core.As(core.I64, args[0])
	case "_is_scalar":
		return build.IsUnicodeScalar(b.storeAll(s, args, core.I64)[0])
	case "_of_int":
		n := b.storeAll(s, args, core.I64)[0]
		s.Add(core.When(build.Not(build.IsUnicodeScalar(n)),
			fail(at, b.text(n, textForm, at), core.Str(" is not a Unicode scalar value"))))
		return core.As(core.Rune, n)
	}
	panic("no primitive is called " + name)
}

// storeAll evaluates values into new locals of the given types.
func (b *body) storeAll(s *build.Steps, values []core.Expr, types ...*core.Type) []*core.Local {
	locals := make([]*core.Local, len(types))
	for i, t := range types {
		locals[i] = b.NewLocal("", t)
		if t == core.Dyn {
			values[i] = core.Boxed(values[i])
		}
		s.Add(core.Set(locals[i], values[i]))
	}
	return locals
}

func within(n, least, greatest core.Expr) core.Expr {
	return core.Both(core.Calc(core.Ge, n, least), core.Calc(core.Le, n, greatest))
}

func (b *body) slice(s *build.Steps, args []*core.Local, at source.Loc) core.Expr {
	text, start, count := args[0], args[1], args[2]
	length := s.Temp("length", core.Prefix(core.Len, text))
	fits := core.Both(within(start, core.Int(0), length),
		within(count, core.Int(0), core.Calc(core.Sub, length, start)))
	s.Add(core.When(build.Not(fits), fail(at, core.Str("slice out of range: a count of "), b.text(count, textForm, at),
		core.Str(" from position "), b.text(start, textForm, at),
		core.Str(" in a string of length "), b.text(length, textForm, at))))
	return core.TextSlice.Call(at, text, start, core.Calc(core.Add, start, count))
}

func (b *body) join(s *build.Steps, args []*core.Local, at source.Loc) core.Expr {
	separator, rest := args[0], args[1]
	if !b.Sound {
		s.Add(b.checkedList(rest, at))
	}
	pieces := s.Temp("pieces", &core.New{Of: b.texts})
	s.Add(&core.Loop{Cond: is(rest, b.cons), Of: core.Void, Body: core.Do(
		core.Append.Call(at, pieces, b.convert(part(rest, b.cons, headField), core.String, at)),
		core.Set(rest, part(rest, b.cons, tailField)))})
	return core.JoinTexts.Call(at, separator, pieces)
}
