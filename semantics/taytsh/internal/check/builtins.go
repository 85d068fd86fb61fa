package check

import (
	"strings"
	"sync"

	"pentaglot/internal/base/each"
)

// builtin is a built-in function.
type builtin struct {
	name       string
	signatures []signature
	reserved   bool
	// isPlain says that its first signature is its type, even where no context asks for that (TY22).
	isPlain bool
}

// String lists the signatures.
func (b *builtin) String() string {
	return strings.Join(each.Map(b.signatures, func(s signature) string { return s.text }), "; ")
}

// row is a line of the table. The capital letters in signatures are typeVariables.
// What each built-in does is in package lower.
type row struct {
	name, signatures string
}

// specified lists the specification's built-ins, whose names are reserved, with the further signatures of TY46.
func specified() []row {
	return []row{
		{"ToString", "obj -> string"},
		{"Assert", "bool -> void; bool, string -> void"},
		{"Unwrap", "T? -> T"},

		{"Abs", "N -> N"},
		{"Min", "M, M -> M; list[M] -> M"},
		{"Max", "M, M -> M; list[M] -> M"},
		{"Sum", "list[N] -> N"},
		{"Pow", "N, N -> N"},
		{"Round", "float -> int"},
		{"DivMod", "int, int -> (int, int)"},
		{"IsNaN", "float -> bool"},
		{"IsInf", "float -> bool"},

		{"IntToFloat", "int -> float"},
		{"FloatToInt", "float -> int"},
		{"ByteToInt", "byte -> int"},
		{"IntToByte", "int -> byte"},
		{"RuneToInt", "rune -> int"},
		{"RuneFromInt", "int -> rune"},
		{"ParseInt", "string, int -> int"},
		{"ParseFloat", "string -> float"},
		{"FormatInt", "int, int -> string"},
		{"Encode", "string -> bytes"},
		{"Decode", "bytes -> string"},

		{"Len", "list[T] -> int; string -> int; bytes -> int; map[K, T] -> int; set[K] -> int"},
		{"Concat", "string, string -> string; bytes, bytes -> bytes; list[T], list[T] -> list[T]"},
		{"Repeat", "string, int -> string; bytes, int -> bytes; list[T], int -> list[T]"},
		{"Contains", "string, string -> bool; bytes, bytes -> bool; bytes, byte -> bool; " +
			"list[T], T -> bool; map[K, T], K -> bool; set[K], K -> bool"},

		{"Format", "string, string... -> string"},
		{"Upper", "string -> string"},
		{"Lower", "string -> string"},
		{"Trim", "string, string -> string"},
		{"TrimStart", "string, string -> string"},
		{"TrimEnd", "string, string -> string"},
		{"Split", "string, string -> list[string]"},
		{"SplitN", "string, string, int -> list[string]"},
		{"SplitWhitespace", "string -> list[string]"},
		{"Join", "string, list[string] -> string"},
		{"Find", "string, string -> int"},
		{"RFind", "string, string -> int"},
		{"Count", "string, string -> int"},
		{"Replace", "string, string, string -> string"},
		{"StartsWith", "string, string -> bool; bytes, bytes -> bool"},
		{"EndsWith", "string, string -> bool; bytes, bytes -> bool"},
		{"IsDigit", "string | rune -> bool"},
		{"IsAlpha", "string | rune -> bool"},
		{"IsAlnum", "string | rune -> bool"},
		{"IsSpace", "string | rune -> bool"},
		{"IsUpper", "string | rune -> bool"},
		{"IsLower", "string | rune -> bool"},

		{"Append", "list[T], T -> void"},
		{"Insert", "list[T], int, T -> void"},
		{"Pop", "list[T] -> T; set[K] -> K"},
		{"RemoveAt", "list[T], int -> void"},
		{"IndexOf", "list[T], T -> int"},
		{"Reversed", "list[T] -> list[T]"},
		{"Sorted", "list[S] -> list[S]; set[S] -> list[S]"},

		{"Map", "-> map[K, T]"},
		{"Get", "map[K, T], K -> T?; map[K, T], K, T -> T"},
		{"Delete", "map[K, T], K -> void"},
		{"Keys", "map[K, T] -> list[K]"},
		{"Values", "map[K, T] -> list[T]"},
		{"Items", "map[K, T] -> list[(K, T)]"},
		{"Merge", "map[K, T], map[K, T] -> map[K, T]"},

		{"Set", "K... -> set[K]"},
		{"Add", "set[K], K -> void"},
		{"Remove", "set[K], K -> void"},

		{"Write", "Stream, string | bytes -> void"},
		{"Writeln", "Stream, string | bytes -> void"},
		{"ReadLine", "-> string?"},
		{"ReadAll", "-> string"},
		{"ReadBytes", "-> bytes"},
		{"ReadBytesN", "int -> bytes"},
		{"Args", "-> list[string]"},
		{"GetEnv", "string -> string?"},
		{"Exit", "int -> void"},
	}
}

// additions lists the built-ins of later versions, which any declaration hides (TY43, TY45).
func additions() []row {
	return []row{
		{"WriteOut", "string | bytes -> void"},
		{"WritelnOut", "string | bytes -> void"},
		{"WriteErr", "string | bytes -> void"},
		{"WritelnErr", "string | bytes -> void"},
		{"ReadFile", "string -> string | bytes"},
		{"WriteFile", "string, string | bytes -> void"},

		{"Floor", "float -> int"},
		{"Ceil", "float -> int"},
		{"Sqrt", "float -> float"},
		{"FloorDiv", "N, N -> N"},
		{"PythonMod", "N, N -> N"},
		{"WrappingAdd", "int, int -> int"},
		{"WrappingSub", "int, int -> int"},
		{"WrappingMul", "int, int -> int"},
		{"IsNil", "obj -> bool"},

		{"Reverse", "string -> string"},
		{"Chars", "string -> list[string]"},
		{"Bytes", "int -> bytes"},
		{"BytesFrom", "list[byte] -> bytes; list[int] -> bytes"},

		{"RangeList", "int, int, int -> list[int]"},
		{"Zip", "list[T], list[U] -> list[(T, U)]"},
		{"ListCompare", "list[C], list[C] -> int"},
		{"ReplaceSlice", "list[T], int, int, list[T] -> void"},
		{"SetFromList", "list[K] -> set[K]"},
		{"Union", "set[K], set[K] -> set[K]"},
		{"Intersection", "set[K], set[K] -> set[K]"},
		{"Difference", "set[K], set[K] -> set[K]"},
		{"MapFromPairs", "list[(K, T)] -> map[K, T]"},
		{"MapFromKeys", "list[K], T -> map[K, T]"},
		{"PopItem", "map[K, T] -> (K, T)"},
	}
}

// builtins parses the table, on first use.
var builtins = sync.OnceValue(func() (all []*builtin) {
	add := func(rows []row, reserved bool) {
		for _, r := range rows {
			forms := each.Map(strings.Split(r.signatures, "; "), parseSignature)
			isPlain := len(forms) == 1 && !forms[0].isGeneric()
			all = append(all, &builtin{name: r.name, signatures: forms, reserved: reserved, isPlain: isPlain})
		}
	}
	add(specified(), true)
	add(additions(), false)
	return all
})
