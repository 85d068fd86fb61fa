package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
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

func lowerReadFile(s *builtinCall) core.Expr {
	path := s.held()[0]
	content := s.Alias(core.FileRead.Call(s.at, path))
	s.Add(core.When(build.IsNil(content), s.throwIOError("read", path)))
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
