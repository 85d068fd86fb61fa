package taytsh

import (
	"strings"
	"sync"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
)

// builtin is a built-in function.
type builtin struct {
	name       string
	spelling   string // of its signatures
	signatures []signature
	lower      lowering
	reserved   bool
}

// lowering expands a call. It evaluates the arguments once each, in order.
type lowering func(*callSite) core.Expr

// row is a line of the table. The capital letters in signatures are typeVariables.
type row struct {
	name, signatures string
	lower            lowering
}

// specified lists the specification's built-ins, whose names are reserved, with the further signatures of TY46.
func specified() []row {
	return []row{
		{"ToString", "obj -> string", lowerToString},
		{"Assert", "bool -> void; bool, string -> void", lowerAssert},
		{"Unwrap", "T? -> T", lowerUnwrap},

		{"Abs", "N -> N", lowerAbs},
		{"Min", "M, M -> M; list[M] -> M", lowerExtreme(core.Lt)},
		{"Max", "M, M -> M; list[M] -> M", lowerExtreme(core.Gt)},
		{"Sum", "list[N] -> N", lowerSum},
		{"Pow", "N, N -> N", lowerPow},
		{"Round", "float -> int", lowerToInt(core.FloatRound)},
		{"DivMod", "int, int -> (int, int)", lowerDivMod},
		{"IsNaN", "float -> bool", lowerIsNaN},
		{"IsInf", "float -> bool", lowerIsInf},

		{"IntToFloat", "int -> float", lowerConversion},
		{"FloatToInt", "float -> int", lowerToInt(nil)},
		{"ByteToInt", "byte -> int", lowerConversion},
		{"IntToByte", "int -> byte", lowerConversion},
		{"RuneToInt", "rune -> int", lowerConversion},
		{"RuneFromInt", "int -> rune", lowerRuneFromInt},
		{"ParseInt", "string, int -> int", direct(core.IntParse)},
		{"ParseFloat", "string -> float", direct(core.FloatParse)},
		{"FormatInt", "int, int -> string", direct(core.IntFormat)},
		{"Encode", "string -> bytes", direct(core.Encode)},
		{"Decode", "bytes -> string", direct(core.Decode)},

		{"Len", "list[T] -> int; string -> int; bytes -> int; map[K, T] -> int; set[K] -> int", unary(core.Len)},
		{"Concat", "string, string -> string; bytes, bytes -> bytes; list[T], list[T] -> list[T]", lowerConcat},
		{"Repeat", "string, int -> string; bytes, int -> bytes; list[T], int -> list[T]", lowerRepeat},
		{"Contains", "string, string -> bool; bytes, bytes -> bool; bytes, byte -> bool; " +
			"list[T], T -> bool; map[K, T], K -> bool; set[K], K -> bool", lowerContains},

		{"Format", "string, string... -> string", lowerFormat},
		{"Upper", "string -> string", direct(core.Upper)},
		{"Lower", "string -> string", direct(core.Lower)},
		{"Trim", "string, string -> string", lowerTrim},
		{"TrimStart", "string, string -> string", direct(core.TrimStart)},
		{"TrimEnd", "string, string -> string", direct(core.TrimEnd)},
		{"Split", "string, string -> list[string]", direct(core.Split, core.Int(-1))},
		{"SplitN", "string, string, int -> list[string]", lowerSplitN},
		{"SplitWhitespace", "string -> list[string]", direct(core.Words)},
		{"Join", "string, list[string] -> string", direct(core.JoinTexts)},
		{"Find", "string, string -> int", direct(core.Find)},
		{"RFind", "string, string -> int", direct(core.FindLast)},
		{"Count", "string, string -> int", direct(core.Occurrences)},
		{"Replace", "string, string, string -> string", direct(core.Replace)},
		{"StartsWith", "string, string -> bool; bytes, bytes -> bool", direct(core.StartsWith)},
		{"EndsWith", "string, string -> bool; bytes, bytes -> bool", direct(core.EndsWith)},
		{"IsDigit", "string | rune -> bool", lowerClassTest(core.Digits)},
		{"IsAlpha", "string | rune -> bool", lowerClassTest(core.Letters)},
		{"IsAlnum", "string | rune -> bool", lowerClassTest(core.Alphanumeric)},
		{"IsSpace", "string | rune -> bool", lowerClassTest(core.Spaces)},
		{"IsUpper", "string | rune -> bool", lowerClassTest(core.Uppers)},
		{"IsLower", "string | rune -> bool", lowerClassTest(core.Lowers)},

		{"Append", "list[T], T -> void", direct(core.Append)},
		{"Insert", "list[T], int, T -> void", direct(core.Insert)},
		{"Pop", "list[T] -> T; set[K] -> K", lowerPop},
		{"RemoveAt", "list[T], int -> void", shrinking(core.RemoveAt)},
		{"IndexOf", "list[T], T -> int", direct(core.IndexOf)},
		{"Reversed", "list[T] -> list[T]", direct(core.Reversed)},
		{"Sorted", "list[S] -> list[S]; set[S] -> list[S]", lowerSorted},

		{"Map", "-> map[K, T]", lowerNew},
		{"Get", "map[K, T], K -> T?; map[K, T], K, T -> T", lowerGet},
		{"Delete", "map[K, T], K -> void", direct(core.Delete)},
		{"Keys", "map[K, T] -> list[K]", direct(core.Keys)},
		{"Values", "map[K, T] -> list[T]", direct(core.Values)},
		{"Items", "map[K, T] -> list[(K, T)]", lowerItems},
		{"Merge", "map[K, T], map[K, T] -> map[K, T]", direct(core.Merge)},

		{"Set", "K... -> set[K]", lowerNew},
		{"Add", "set[K], K -> void", direct(core.AddKey)},
		{"Remove", "set[K], K -> void", direct(core.Delete)},

		{"Write", "Stream, string | bytes -> void", lowerWrite(core.Write, nil)},
		{"Writeln", "Stream, string | bytes -> void", lowerWrite(core.WriteLine, nil)},
		{"ReadLine", "-> string?", direct(core.ReadLine)},
		{"ReadAll", "-> string", direct(core.ReadText)},
		{"ReadBytes", "-> bytes", direct(core.ReadBytes, core.Int(core.MaxLength))},
		{"ReadBytesN", "int -> bytes", direct(core.ReadBytes)},
		{"Args", "-> list[string]", direct(core.Args)},
		{"GetEnv", "string -> string?", direct(core.Getenv)},
		{"Exit", "int -> void", lowerExit},
	}
}

// additions lists the built-ins of later versions, which any declaration hides (TY43, TY45).
func additions() []row {
	return []row{
		{"WriteOut", "string | bytes -> void", lowerWrite(core.Write, core.Int(core.Stdout))},
		{"WritelnOut", "string | bytes -> void", lowerWrite(core.WriteLine, core.Int(core.Stdout))},
		{"WriteErr", "string | bytes -> void", lowerWrite(core.Write, core.Int(core.Stderr))},
		{"WritelnErr", "string | bytes -> void", lowerWrite(core.WriteLine, core.Int(core.Stderr))},
		{"ReadFile", "string -> string | bytes", lowerReadFile},
		{"WriteFile", "string, string | bytes -> void", lowerWriteFile},

		{"Floor", "float -> int", lowerToInt(core.FloatFloor)},
		{"Ceil", "float -> int", lowerToInt(core.FloatCeil)},
		{"Sqrt", "float -> float", unary(core.Sqrt)},
		{"FloorDiv", "N, N -> N", lowerFloorDiv},
		{"PythonMod", "N, N -> N", lowerPythonMod},
		{"WrappingAdd", "int, int -> int", wrapping(core.Add)},
		{"WrappingSub", "int, int -> int", wrapping(core.Sub)},
		{"WrappingMul", "int, int -> int", wrapping(core.Mul)},
		{"IsNil", "obj -> bool", lowerIsNil},

		{"Reverse", "string -> string", direct(core.ReverseText)},
		{"Chars", "string -> list[string]", direct(core.Chars)},
		{"Bytes", "int -> bytes", lowerZeroBytes},
		{"BytesFrom", "list[byte] -> bytes; list[int] -> bytes", direct(core.BytesOf)},

		{"RangeList", "int, int, int -> list[int]", lowerRangeList},
		{"Zip", "list[T], list[U] -> list[(T, U)]", lowerZip},
		{"ListCompare", "list[C], list[C] -> int", lowerListCompare},
		{"ReplaceSlice", "list[T], int, int, list[T] -> void", shrinking(core.Splice)},
		{"SetFromList", "list[K] -> set[K]", lowerSetFromList},
		{"Union", "set[K], set[K] -> set[K]", direct(core.Merge)},
		{"Intersection", "set[K], set[K] -> set[K]", lowerFilterSet(true)},
		{"Difference", "set[K], set[K] -> set[K]", lowerFilterSet(false)},
		{"MapFromPairs", "list[(K, T)] -> map[K, T]", lowerMapFromPairs},
		{"MapFromKeys", "list[K], T -> map[K, T]", lowerMapFromKeys},
		{"PopItem", "map[K, T] -> (K, T)", lowerPopItem},
	}
}

// builtins parses the table, on first use.
var builtins = sync.OnceValue(func() (all []*builtin) {
	add := func(rows []row, reserved bool) {
		for _, r := range rows {
			signatures := each.Map(strings.Split(r.signatures, "; "), parseSignature)
			all = append(all, &builtin{name: r.name, spelling: r.signatures, signatures: signatures, lower: r.lower, reserved: reserved})
		}
	}
	add(specified(), true)
	add(additions(), false)
	return all
})

// direct lowers a built-in that core has as it is, perhaps with further arguments.
func direct(b *core.Builtin, further ...core.Expr) lowering {
	return func(s *callSite) core.Expr { return b.Make(s.result.core, s.at, append(s.args, further...)...) }
}

// shrinking is direct for a built-in that can make a list shorter.
func shrinking(b *core.Builtin) lowering {
	return func(s *callSite) core.Expr {
		s.fn.shrinkers++
		return direct(b)(s)
	}
}

func unary(op core.Op) lowering {
	return func(s *callSite) core.Expr { return core.Prefix(op, s.args[0]) }
}
