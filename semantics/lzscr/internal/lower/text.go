package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
)

// form is one of the two ways of printing a value (LZ19).
type form bool

const (
	textForm   form = false
	resultForm form = true
)

// text returns the String of a value.
func (b *body) text(value core.Expr, f form, at source.Loc) core.Expr {
	if box, ok := value.(*core.Box); ok {
		value = box.X
	}
	switch t := value.Type(); {
	case t == core.String:
		return value
	case t == core.F64:
		return core.FloatPlain.Call(at, value)
	case t == core.Bool:
		return choose(core.String, value, core.Str("True"), core.Str("False"))
	case t == core.Rune:
		return call(b.charPrinter(), at, value)
	case t == core.I64 || t.Kind == core.KindEnum:
		return core.Shown(value, core.PlainStyle, at)
	}
	return call(b.textMaker(), at, core.Boxed(value), core.Truth(bool(f)))
}

func (l *lowerer) textMaker() *core.Func {
	define := func(b *body, args []*core.Local) core.Expr {
		s := b.steps()
		p := printer{b, s.Temp("pieces", &core.New{Of: b.texts}), args[1]}
		s.Add(p.value(args[0]))
		return choose(core.String, is(args[0], core.String), knownAs(core.String, args[0]),
			s.Then(core.JoinTexts.Call(b.at, core.Str(""), p.pieces)))
	}
	return l.helper("text", &l.queue, core.String, []*core.Type{core.Dyn, core.Bool}, define)
}

// quoted returns the start of a value in backquotes, for a message.
func (l *lowerer) quoted(value core.Expr) core.Expr {
	const longest = 80
	quoter := l.helper("quote", &l.queue, core.String, dyns(1), func(b *body, args []*core.Local) core.Expr {
		s := b.steps()
		text := s.Temp("text", b.text(args[0], resultForm, b.at))
		s.Add(
			core.When(is(args[0], core.String),
				core.Set(text, core.Concat.Call(b.at, core.Str(`"`), text, core.Str(`"`)))),
			core.When(core.Calc(core.Gt, core.Prefix(core.Len, text), core.Int(longest)),
				core.Set(text, core.Concat.Call(b.at,
					core.TextSlice.Call(b.at, text, core.Int(0), core.Int(longest)), core.Str("…")))))
		return s.Then(core.Concat.Call(b.at, core.Str("`"), text, core.Str("`")))
	})
	return call(quoter, l.at, core.Boxed(value))
}

func (l *lowerer) charPrinter() *core.Func {
	define := func(b *body, args []*core.Local) core.Expr {
		c := args[0]
		isPlain := core.Both(core.Calc(core.Ge, c, core.IntOf(core.Rune, ' ')),
			core.Calc(core.Le, c, core.IntOf(core.Rune, '~')))
		coded := core.Concat.Call(b.at, core.Str(`\u{`),
			core.IntFormat.Call(b.at, core.As(core.I64, c), core.Int(16)), core.Str("}"))
		var inside build.Switch[int64]
		for i, escaped := range "\n\r\t\\'\"" {
			inside.Case(core.Str(`\`+`nrt\'"`[i:i+1]), int64(escaped))
		}
		inside.Default(choose(core.String, isPlain, core.RuneText.Call(b.at, c), coded))
		return core.Concat.Call(b.at, core.Str("'"), inside.On(c), core.Str("'"))
	}
	return l.helper("show char", &l.queue, core.String, []*core.Type{core.Rune}, define)
}

// printer is the body of a function that appends to a list of Strings.
type printer struct {
	*body
	pieces, isResult core.Expr
}

// helper calls a printing function with some arguments of its own.
func (p printer) helper(
	name string, when *[]func(), args []core.Expr, define func(p printer, args []*core.Local) core.Expr,
) core.Expr {
	params := []*core.Type{p.texts, core.Bool}
	for _, arg := range args {
		params = append(params, arg.Type())
	}
	f := p.lowerer.helper(name, when, core.Void, params, func(b *body, args []*core.Local) core.Expr {
		return define(printer{b, args[0], args[1]}, args[2:])
	})
	return call(f, p.at, append([]core.Expr{p.pieces, p.isResult}, args...)...)
}

func (p printer) put(text core.Expr) core.Expr { return core.Append.Call(p.at, p.pieces, text) }

func (p printer) word(text string) core.Expr { return p.put(core.Str(text)) }

func (p printer) value(v core.Expr) core.Expr {
	return p.helper("show", &p.deferred, []core.Expr{v}, func(p printer, args []*core.Local) core.Expr {
		return typeSwitch(core.Void, args[0], p.cases(args[0]), p.put(core.Shown(args[0], core.PlainStyle, p.at)))
	})
}

func (p printer) cases(v core.Expr) (cases []core.TypeCase) {
	add := func(body core.Expr, types ...*core.Type) {
		cases = append(cases, core.TypeCase{Types: types, Body: body})
	}
	for _, t := range []*core.Type{core.Bool, core.F64, core.Rune} {
		add(p.put(p.text(knownAs(t, v), textForm, p.at)), t)
	}
	add(p.word("<fun>"), p.functionTypes()...)
	add(p.list(v), core.Void, p.cons)
	// The base has two payloads or more, so it ends in a parenthesis.
	add(core.Do(p.value(part(v, p.more, baseField)), core.Pop.Call(p.at, p.pieces),
		p.word(", "), p.value(part(v, p.more, payloadField)), p.word(")")), p.more)
	for _, t := range p.tuples {
		add(p.payloads("", v, t), t)
	}
	for _, tag := range p.tags {
		for _, t := range tag.types[1:] {
			add(p.payloads(tag.name, v, t), t)
		}
	}
	for _, s := range p.layouts {
		add(p.record(v, s), s.Type)
	}
	return cases
}

func (p printer) list(v core.Expr) core.Expr {
	rest := p.NewLocal("rest", core.Dyn)
	return core.Do(p.word("["), core.Set(rest, v), &core.Loop{Cond: is(rest, p.cons), Of: core.Void, Body: core.Do(
		p.value(part(rest, p.cons, headField)),
		core.Set(rest, part(rest, p.cons, tailField)),
		core.When(is(rest, p.cons), p.word(", ")),
	)}, p.word("]"))
}

func (p printer) partsOf(v core.Expr, t *core.Type) core.Expr {
	parts := &core.New{Of: p.values}
	for i := range t.Fields {
		parts.Args = append(parts.Args, part(v, t, i))
	}
	return parts
}

// payloads prints a constructor or, without a tag, a tuple.
func (p printer) payloads(tag string, v core.Expr, t *core.Type) core.Expr {
	define := func(p printer, args []*core.Local) core.Expr {
		tag, parts := args[0], args[1]
		isBare := core.Both(p.isResult, core.Calc(core.Eq, core.Prefix(core.Len, parts), core.Int(1)))
		return core.Do(p.put(tag), core.Choose(isBare,
			core.Do(p.word(" "), p.value(core.ElementOf(parts, core.Int(0), p.at))),
			core.Do(p.word("("), p.forEach(parts, func(i core.Expr) core.Expr {
				return core.Do(core.When(core.Calc(core.Gt, i, core.Int(0)), p.word(", ")),
					p.value(core.ElementOf(parts, i, p.at)))
			}), p.word(")"))))
	}
	return p.helper("show payloads", &p.queue, []core.Expr{core.Str(tag), p.partsOf(v, t)}, define)
}

func (p printer) record(v core.Expr, s *layout) core.Expr {
	labels := &core.New{Of: p.texts}
	for i, name := range s.names {
		if i > 0 {
			name = ", " + name
		}
		labels.Args = append(labels.Args, core.Str(name+": "))
	}
	if s.hasDefault {
		labels.Args = append(labels.Args, core.Str("; "))
	}
	define := func(p printer, args []*core.Local) core.Expr {
		labels, parts, start := args[0], args[1], p.NewLocal("start", core.I64)
		return core.Do(p.word("{"), p.forEach(parts, func(i core.Expr) core.Expr {
			return core.Do(
				p.put(core.ElementOf(labels, i, p.at)),
				core.Set(start, core.Prefix(core.Len, p.pieces)),
				p.word(""), // the place for a parenthesis
				p.value(core.ElementOf(parts, i, p.at)),
				core.When(p.isResult, p.parenthesise(start)))
		}), p.word("}"))
	}
	return p.helper("show record", &p.queue, []core.Expr{labels, p.partsOf(v, s.Type)}, define)
}

// parenthesise encloses the pieces from start on, if they hold white space, `,`, `{`
// or `[`. Any compound value has one of those early, so nesting costs nothing extra.
func (p printer) parenthesise(start core.Expr) core.Expr {
	return p.helper("parenthesise", &p.queue, []core.Expr{start}, func(p printer, args []*core.Local) core.Expr {
		i := p.NewLocal("i", core.I64)
		piece := p.NewLocal("piece", core.String)
		c := p.NewLocal("c", core.Rune)
		needed := core.Expr(core.RuneIs.Call(p.at, c, core.Int(int64(core.Spaces))))
		for _, mark := range ",{[" {
			needed = core.Either(core.Calc(core.Eq, c, core.IntOf(core.Rune, int64(mark))), needed)
		}
		opening := &core.SetIndex{X: p.pieces, I: args[0], Value: core.Str("("), At: p.at}
		enclose := core.When(needed, opening, p.word(")"), &core.Return{At: p.at})
		return core.Do(core.Set(i, args[0]),
			core.Count(nil, i, core.Lt, core.Prefix(core.Len, p.pieces), core.Int(1), core.Do(
				core.Set(piece, core.ElementOf(p.pieces, i, p.at)),
				p.forEach(piece, func(j core.Expr) core.Expr {
					return core.Do(core.Set(c, core.ElementOf(piece, j, p.at)), enclose)
				}))))
	})
}

// forEach runs turn for each index of a core list or a String.
func (p printer) forEach(list core.Expr, turn func(i core.Expr) core.Expr) core.Expr {
	s := p.steps()
	s.Times(core.Prefix(core.Len, list), turn)
	return s.Do()
}
