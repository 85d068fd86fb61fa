package lower

import (
	"math"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

func wrapping(op core.Op) lowering {
	return func(s *builtinCall) core.Expr { return core.Calc(op, s.args[0], s.args[1]) }
}

func lowerConversion(s *builtinCall) core.Expr { return core.As(s.typeOf(s.result), s.args[0]) }

func lowerIsNaN(s *builtinCall) core.Expr { return isNaN(s.held()[0]) }

func lowerIsInf(s *builtinCall) core.Expr {
	return core.Calc(core.Eq, core.Prefix(core.Abs, s.args[0]), float(math.Inf(1)))
}

func lowerAbs(s *builtinCall) core.Expr {
	if s.result == typed.Float {
		return core.Prefix(core.Abs, s.args[0])
	}
	x := s.held()[0]
	return core.Choose(isNegative(x), s.negate(x), x)
}

// lowerExtreme lowers Min or Max. The first wins a tie, and a NaN wins always (TY30).
func lowerExtreme(beats core.Op) lowering {
	replaces := func(candidate, best core.Expr) core.Expr {
		if candidate.Type() == core.F64 {
			return core.Either(core.Calc(beats, candidate, best), isNaN(candidate))
		}
		return core.Calc(beats, candidate, best)
	}
	return func(s *builtinCall) core.Expr {
		args := s.held()
		if len(args) == 2 {
			return core.Choose(replaces(args[1], args[0]), args[1], args[0])
		}
		s.failIf(build.IsEmpty(args[0]), core.ValueFault, s.name+" of empty list")
		best := s.Temp("", core.ElementOf(args[0], core.Int(0), s.at))
		s.Each(args[0], s.at, func(element core.Expr) core.Expr {
			return s.fn.Let(element, func(x core.Expr) core.Expr { return core.When(replaces(x, best), core.Set(best, x)) })
		})
		return best
	}
}

func lowerSum(s *builtinCall) core.Expr {
	list, total := s.held()[0], s.Temp("", s.zero(s.result))
	s.Each(list, s.at, func(x core.Expr) core.Expr { return core.Set(total, s.arithmetic(core.Add, total, x)) })
	return total
}

func lowerPow(s *builtinCall) core.Expr {
	if s.result == typed.Float {
		return direct(core.FloatPow)(s)
	}
	s.failIf(isNegative(s.held()[1]), core.ValueFault, "Pow(int, int) with negative exponent")
	if s.StrictMath {
		return direct(core.IntPowChecked)(s)
	}
	return direct(core.IntPow)(s)
}

func lowerDivMod(s *builtinCall) core.Expr {
	x, y := s.held()[0], s.args[1]
	return &core.New{Of: s.typeOf(s.result), Args: []core.Expr{s.arithmetic(core.Div, x, y), s.arithmetic(core.Rem, x, y)}}
}

// signsDiffer tests that a held remainder is not zero, and has not the sign of its divisor.
func signsDiffer(remainder, divisor core.Expr) core.Expr {
	nonzero := core.Calc(core.Ne, remainder, &core.Const{Of: remainder.Type()})
	return core.Both(nonzero, core.Calc(core.Ne, isNegative(remainder), isNegative(divisor)))
}

func lowerFloorDiv(s *builtinCall) core.Expr {
	if s.result == typed.Float {
		return core.FloatFloor.Call(s.at, core.Calc(core.Div, s.args[0], s.args[1]))
	}
	x, y := s.held()[0], s.args[1]
	quotient := s.Alias(s.arithmetic(core.Div, x, y))
	remainder := s.Alias(core.Calc(core.Sub, x, core.Calc(core.Mul, quotient, y)))
	return core.Choose(signsDiffer(remainder, y), core.Calc(core.Sub, quotient, core.Int(1)), quotient)
}

func lowerPythonMod(s *builtinCall) core.Expr {
	y := s.held()[1]
	remainder := s.Alias(s.arithmetic(core.Rem, s.args[0], y))
	result := core.Choose(signsDiffer(remainder, y), core.Calc(core.Add, remainder, y), remainder)
	if s.result == typed.Int {
		return result
	}
	signedZero := core.Choose(isNegative(y), float(math.Copysign(0, -1)), float(0))
	return core.Choose(core.Calc(core.Eq, remainder, float(0)), signedZero, result)
}

// lowerToInt lowers a conversion that first rounds in some way, or else truncates.
func lowerToInt(round *core.Builtin) lowering {
	return func(s *builtinCall) core.Expr {
		x := s.args[0]
		if round != nil {
			x = round.Call(s.at, x)
		}
		x = s.Alias(x)
		fits := core.Both(core.Calc(core.Ge, x, float(math.MinInt64)), core.Calc(core.Lt, x, float(-math.MinInt64)))
		isFinite := core.Calc(core.Lt, core.Prefix(core.Abs, x), float(math.Inf(1)))
		return core.Choose(fits, core.As(core.I64, x),
			core.Choose(isFinite, s.fail(core.ValueFault, s.name+" out of range"),
				s.fail(core.ValueFault, s.name+" on non-finite float")))
	}
}

func lowerRuneFromInt(s *builtinCall) core.Expr {
	n := s.held()[0]
	return core.Choose(build.IsUnicodeScalar(n), core.As(core.Rune, n), s.fail(core.ValueFault, "invalid code point"))
}
