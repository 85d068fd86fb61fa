package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
)

// effect lowers a primitive that has to do with effects, or returns nil for any other.
func (b *body) effect(s *build.Steps, name string, args []core.Expr, at source.Loc) core.Expr {
	var perform func(args []core.Expr) core.Expr
	done := func(succeeded core.Expr) core.Expr { return b.outcome(succeeded, b.unit(), at) }
	switch name {
	case allowingEffects:
		return call(b.effectAllower(), at, args[0])
	case "_effect_print":
		perform = func(args []core.Expr) core.Expr { return b.print(s, core.Write, args[0], at) }
	case "_effect_println":
		perform = func(args []core.Expr) core.Expr { return b.print(s, core.WriteLine, args[0], at) }
	case "_read_text":
		perform = func(args []core.Expr) core.Expr { return b.readText(s, args[0], at) }
	case "_write_text", "_append_text":
		perform = func(args []core.Expr) core.Expr {
			return done(core.FileWrite.Call(at, args[0], args[1], core.Truth(name == "_append_text")))
		}
	case "_remove_file":
		perform = func(args []core.Expr) core.Expr { return done(core.FileRemove.Call(at, args[0])) }
	case "_create_dir":
		perform = func(args []core.Expr) core.Expr { return done(core.FileMakeDir.Call(at, args[0])) }
	case "_list_dir":
		perform = func(args []core.Expr) core.Expr { return b.fileList(s, core.FileList, b.texts, args[0], at) }
	case "_stat":
		perform = func(args []core.Expr) core.Expr { return b.fileList(s, core.FileStat, b.numbers, args[0], at) }
	default:
		return nil
	}
	if b.StrictEffects {
		args = pathsFor(s, args)
		const message = "this effect is not allowed here: " +
			"with --strict-effects it must happen inside `!{ }`, `~seq`, `~chain` or `~bind`"
		s.Add(core.When(build.Not(b.effectsAllowed()), core.Fail(core.Fatal, message, at)))
	}
	return perform(args)
}

func (b *body) print(s *build.Steps, write *core.Builtin, value core.Expr, at source.Loc) core.Expr {
	s.Add(write.Call(at, core.Int(core.Stdout), b.text(value, textForm, at)))
	return b.unit()
}

// outcome is the Result of a file operation.
func (b *body) outcome(succeeded, value core.Expr, at source.Loc) core.Expr {
	return choose(core.Dyn, succeeded, b.construct("Ok", value), b.construct("Err", core.FileError.Call(at)))
}

func (b *body) readText(s *build.Steps, path core.Expr, at source.Loc) core.Expr {
	content := s.Temp("content", core.FileRead.Call(at, path))
	isGarbled := core.Both(is(content, core.Bytes), build.Not(core.IsUTF8.Call(at, knownAs(core.Bytes, content))))
	return choose(core.Dyn, isGarbled, b.construct("Err", core.Str("not UTF-8 text")),
		b.outcome(is(content, core.Bytes), core.Decode.Call(at, knownAs(core.Bytes, content)), at))
}

func (b *body) fileList(s *build.Steps, fill *core.Builtin, of *core.Type, path core.Expr, at source.Loc) core.Expr {
	found := s.Temp("found", &core.New{Of: of})
	return b.outcome(fill.Call(at, path, found), call(b.prepender(of), at, found, core.Nil), at)
}

// effectAllower returns the function that calls an action in an effect context.
// Within one it makes a tail call, so a loop through `!{ }` stays flat.
func (l *lowerer) effectAllower() *core.Func {
	return l.helper("allow effects", &l.queue, core.Dyn, dyns(1), func(b *body, args []*core.Local) core.Expr {
		act := func(d destination) core.Expr { return b.callValue(args[0], []core.Expr{b.unit()}, d, b.at) }
		s := b.steps()
		s.Add(core.Set(b.effectsAllowed(), core.True))
		result := s.Temp("result", act(destination{}))
		s.Add(core.Set(b.effectsAllowed(), core.False))
		return choose(core.Dyn, b.effectsAllowed(), act(destination{core.Dyn, true}), s.Then(result))
	})
}
