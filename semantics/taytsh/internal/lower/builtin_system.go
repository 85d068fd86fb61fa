package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

func lowerAssert(s *builtinCall) core.Expr {
	var message core.Expr = core.Str("assertion failed")
	if len(s.args) > 1 {
		if _, isFixed := s.args[1].(*core.Const); !isFixed {
			s.held() // the message is always evaluated (TY28)
		}
		message = s.args[1]
	}
	return core.When(build.Not(s.args[0]), s.throw("AssertError", message))
}

func lowerIsNil(s *builtinCall) core.Expr { return build.IsNil(s.args[0]) }

// lowerIsType follows LD8.
func lowerIsType(s *builtinCall) core.Expr {
	value, name := s.held()[0], s.args[1]
	fixed, isFixed := name.(*core.Const)
	var choice build.Switch[*core.Type]
	var matching []*core.Type
	for _, leaf := range s.Types.Leaves(s.heldType(0)) {
		if !isFixed {
			var isNamed core.Expr = core.False
			for _, own := range namesOf(leaf) {
				isNamed = core.Either(core.Calc(core.Eq, name, core.Str(own)), isNamed)
			}
			choice.Case(isNamed, s.tag(leaf))
		} else if slices.Contains(namesOf(leaf), fixed.Text) {
			matching = append(matching, s.tag(leaf))
		}
	}
	choice.Case(core.True, matching...)
	choice.Default(core.False)
	return choice.On(value)
}

// namesOf lists the names that IsType knows a value of some type by.
func namesOf(leaf *typed.Type) []string {
	switch leaf.Kind {
	case typed.ListKind:
		return []string{"list"}
	case typed.MapKind:
		return []string{"map", "dict"}
	case typed.SetKind:
		return []string{"set"}
	case typed.TupleKind:
		return []string{"tuple"}
	case typed.FnKind:
		return nil
	}
	return each.Map(leaf.Lineage(), (*typed.Type).String)
}

func lowerUnwrap(s *builtinCall) core.Expr {
	x := s.held()[0]
	return core.Choose(build.IsNil(x), s.throw("NilError", core.Str("Unwrap(nil)")), core.Unboxed(s.typeOf(s.result), x))
}

func lowerExit(s *builtinCall) core.Expr { return s.exits.call(core.Exit.Call(s.at, s.args[0])) }

// lowerWrite writes to a fixed stream or, if that is nil, to the first argument.
func lowerWrite(write *core.Builtin, stream core.Expr) lowering {
	return func(s *builtinCall) core.Expr {
		return s.withLast(core.Bytes, func(text core.Expr) core.Expr {
			if stream != nil {
				return write.Call(s.at, stream, text)
			}
			if variant, isConstant := intConstant(s.args[0]); isConstant {
				return write.Call(s.at, core.Int(core.Stdout+variant), text)
			}
			return write.Call(s.at, core.Calc(core.Add, core.As(core.I64, s.args[0]), core.Int(core.Stdout)), text)
		})
	}
}

func (s *operation) throwIOError(verb string, path core.Expr) core.Expr {
	return s.throw("IOError", build.Concat(s.at, core.Str("cannot "+verb+" '"), path, core.Str("': "),
		core.FileError.Call(s.at)))
}

// readFile returns the held bytes of a file, boxed.
func (s *builtinCall) readFile() core.Expr {
	path := s.held()[0]
	content := s.Alias(core.FileRead.Call(s.at, path))
	s.Add(core.When(build.IsNil(content), s.throwIOError("read", path)))
	return content
}

func lowerReadFileBytes(s *builtinCall) core.Expr { return core.Unboxed(core.Bytes, s.readFile()) }

func lowerReadFile(s *builtinCall) core.Expr {
	content := s.readFile()
	text := core.Boxed(core.Decode.Call(s.at, core.Unboxed(core.Bytes, content)))
	return core.Choose(core.IsUTF8.Call(s.at, core.Unboxed(core.Bytes, content)), text, content)
}

func lowerWriteFile(s *builtinCall) core.Expr {
	path := s.held()[0]
	written := s.withLast(core.Bytes, func(text core.Expr) core.Expr {
		return core.FileWrite.Call(s.at, path, text, core.False)
	})
	return core.When(build.Not(written), s.throwIOError("write", path))
}
