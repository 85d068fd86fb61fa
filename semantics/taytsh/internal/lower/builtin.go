package lower

import (
	"sync"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/taytsh/internal/typed"
)

// builtinCall is a call of a built-in, to be expanded in place.
type builtinCall struct {
	*operation
	name   string
	given  []typed.Expr
	args   []core.Expr
	params []*typed.Type
	result *typed.Type
}

// lowering expands a call. It evaluates the arguments once each, in order.
type lowering func(*builtinCall) core.Expr

func (b *body) callBuiltin(e *typed.CallBuiltin) core.Expr {
	s := &builtinCall{b.operation(e.At), e.Name, e.Args, b.exprs(e.Args), e.Params, e.Of}
	return s.Then(lowerings()[e.Name](s))
}

// held evaluates all the arguments, so that each may be used any number of times.
func (s *builtinCall) held() []core.Expr {
	s.args = each.Map(s.args, s.Alias)
	return s.args
}

// heldType returns the type that an argument for a union or obj is sure to have.
func (s *builtinCall) heldType(i int) *typed.Type {
	widened, ok := s.given[i].(*typed.Widen)
	if !ok {
		return s.given[i].Type()
	}
	if doubtful := asDoubtful(widened.X); doubtful != nil {
		return doubtful.X.Type()
	}
	return widened.X.Type()
}

// exact returns such an argument at that type.
func (s *builtinCall) exact(i int) core.Expr { return core.Unboxed(s.typeOf(s.heldType(i)), s.args[i]) }

// lowerings has a row for each built-in of package check that is not written in Taytsh.
var lowerings = sync.OnceValue(func() map[string]lowering {
	return map[string]lowering{
		"ToString": lowerToString,
		"Assert":   lowerAssert,
		"Unwrap":   lowerUnwrap,

		"Abs":    lowerAbs,
		"Min":    lowerExtreme(core.Lt),
		"Max":    lowerExtreme(core.Gt),
		"Sum":    lowerSum,
		"Pow":    lowerPow,
		"Round":  lowerToInt(core.FloatRound),
		"DivMod": lowerDivMod,
		"IsNaN":  lowerIsNaN,
		"IsInf":  lowerIsInf,

		"IntToFloat":  lowerConversion,
		"FloatToInt":  lowerToInt(nil),
		"ByteToInt":   lowerConversion,
		"IntToByte":   lowerConversion,
		"RuneToInt":   lowerConversion,
		"RuneFromInt": lowerRuneFromInt,
		"ParseInt":    direct(core.IntParse),
		"ParseFloat":  direct(core.FloatParse),
		"FormatInt":   direct(core.IntFormat),
		"Encode":      direct(core.Encode),
		"Decode":      direct(core.Decode),

		"Len":      unary(core.Len),
		"Concat":   lowerConcat,
		"Repeat":   lowerRepeat,
		"Contains": lowerContains,

		"Format":          lowerFormat,
		"Upper":           direct(core.Upper),
		"Lower":           direct(core.Lower),
		"Trim":            lowerTrim,
		"TrimStart":       direct(core.TrimStart),
		"TrimEnd":         direct(core.TrimEnd),
		"Split":           lowerSplit,
		"SplitN":          lowerSplitN,
		"SplitWhitespace": direct(core.Words),
		"Join":            direct(core.JoinTexts),
		"Find":            direct(core.Find),
		"RFind":           direct(core.FindLast),
		"Count":           direct(core.Occurrences),
		"Replace":         direct(core.Replace),
		"StartsWith":      direct(core.StartsWith),
		"EndsWith":        direct(core.EndsWith),
		"IsDigit":         lowerClassTest(core.Digits),
		"IsAlpha":         lowerClassTest(core.Letters),
		"IsAlnum":         lowerClassTest(core.Alphanumeric),
		"IsSpace":         lowerClassTest(core.Spaces),
		"IsUpper":         lowerClassTest(core.Uppers),
		"IsLower":         lowerClassTest(core.Lowers),

		"Append":   direct(core.Append),
		"Insert":   lowerInsert,
		"Pop":      lowerPop,
		"RemoveAt": lowerRemoveAt,
		"IndexOf":  direct(core.IndexOf),
		"Reversed": direct(core.Reversed),
		"Sorted":   lowerSorted,

		"Map":    lowerNew,
		"Get":    lowerGet,
		"Delete": direct(core.Delete),
		"Keys":   direct(core.Keys),
		"Values": direct(core.Values),
		"Items":  lowerItems,
		"Merge":  direct(core.Merge),

		"Set":    lowerNew,
		"Add":    direct(core.AddKey),
		"Remove": direct(core.Delete),

		"Write":      lowerWrite(core.Write, nil),
		"Writeln":    lowerWrite(core.WriteLine, nil),
		"ReadLine":   direct(core.ReadLine),
		"ReadAll":    direct(core.ReadText),
		"ReadBytes":  direct(core.ReadBytes, core.Int(core.MaxLength)),
		"ReadBytesN": direct(core.ReadBytes),
		"Args":       direct(core.Args),
		"GetEnv":     direct(core.Getenv),
		"Exit":       lowerExit,

		"WriteOut":   lowerWrite(core.Write, core.Int(core.Stdout)),
		"WritelnOut": lowerWrite(core.WriteLine, core.Int(core.Stdout)),
		"WriteErr":   lowerWrite(core.Write, core.Int(core.Stderr)),
		"WritelnErr": lowerWrite(core.WriteLine, core.Int(core.Stderr)),
		"ReadFile":   lowerReadFile,
		"WriteFile":  lowerWriteFile,

		"Floor":       lowerToInt(core.FloatFloor),
		"Ceil":        lowerToInt(core.FloatCeil),
		"Sqrt":        unary(core.Sqrt),
		"FloorDiv":    lowerFloorDiv,
		"PythonMod":   lowerPythonMod,
		"WrappingAdd": wrapping(core.Add),
		"WrappingSub": wrapping(core.Sub),
		"WrappingMul": wrapping(core.Mul),
		"IsNil":       lowerIsNil,

		"Reverse":   direct(core.ReverseText),
		"Chars":     direct(core.Chars),
		"Bytes":     lowerZeroBytes,
		"BytesFrom": direct(core.BytesOf),

		"RangeList":    lowerRangeList,
		"Zip":          lowerZip,
		"ListCompare":  lowerListCompare,
		"ReplaceSlice": mutating(core.Splice),
		"SetFromList":  lowerSetFromList,
		"Union":        direct(core.Merge),
		"Intersection": lowerFilterSet(true),
		"Difference":   lowerFilterSet(false),
		"MapFromPairs": lowerMapFromPairs,
		"MapFromKeys":  lowerMapFromKeys,
		"PopItem":      lowerPopItem,

		"IsType":        lowerIsType,
		"reveal_type":   func(*builtinCall) core.Expr { return core.Nothing },
		"ReadFileBytes": lowerReadFileBytes,
	}
})

// direct lowers a built-in that core has as it is, perhaps with further arguments.
func direct(b *core.Builtin, further ...core.Expr) lowering {
	return func(s *builtinCall) core.Expr { return b.Make(s.typeOf(s.result), s.at, append(s.args, further...)...) }
}

// mutating is direct for a built-in that can make a list shorter.
func mutating(b *core.Builtin) lowering {
	return func(s *builtinCall) core.Expr {
		s.mutatingCalls++
		return direct(b)(s)
	}
}

func unary(op core.Op) lowering {
	return func(s *builtinCall) core.Expr { return core.Prefix(op, s.args[0]) }
}
