package core

import "pentaglot/internal/base/source"

// Any value. These handle data of any depth, and cycles.
var (
	// Equal is deep equality, with no shortcut for identity. Values of different
	// types differ; floats compare as floats; maps and sets ignore order; closures
	// are equal only if they are one value. A pair met again counts as equal.
	Equal = builtin("value.equal dyn dyn -> bool")
	// Order compares two lists of one type, of scalars, texts or such lists. The
	// first pair that is not equal decides, else the lengths. It gives -1, 0 or 1, or
	// 2 if that pair holds a NaN.
	Order = builtin("value.order list same -> i64")
	// Show prints nil as "nil", a Bool as "true" or "false", ints and Integers in
	// decimal, a Rune or a String as itself, Bytes as lower-case hex pairs, a list as
	// "[a, b]", a set as "{a, b}", a map as "{k: v, k: v}", and enums, records and
	// closures by Variants, Format and Func.Text. A list, map or mutable record met
	// inside itself is "...". A float has the shortest digits that read back: plain
	// with at least one decimal for zero and from 1e-4 up to 1e16, else as "1e+16" or
	// "1.5e-07"; and "inf", "-inf" and "nan". A constant ShowStyle varies that. It throws
	// if a Format.Method does.
	Show = builtin("value.show dyn i64 -> string")
)

// ShowStyle is a set of departures from what Show usually prints.
type ShowStyle int64

const (
	// QuoteTexts puts a nested String or Rune, unescaped, in double or single quotes.
	QuoteTexts ShowStyle = 1 << iota
	// EscapeBytes prints Bytes as b"\x89\x50".
	EscapeBytes
	// CapitalFloats prints "Inf", "-Inf" and "NaN".
	CapitalFloats
	// SortKeys orders maps and sets by ascending key: records part by part, and NaN last.
	SortKeys

	PlainStyle ShowStyle = 0
)

// Shown calls Show on a value of any type that can be boxed.
func Shown(x Expr, style ShowStyle, at source.Loc) *CallBuiltin {
	return Show.Call(at, Boxed(x), Int(int64(style)))
}

// Numbers.
var (
	// IntPow wraps. The exponent is not negative.
	IntPow = builtin("int.pow i64 i64 -> i64")
	// IntPowChecked is IntPow with the ValueFault IntegerOverflow.
	IntPowChecked = builtin("int.pow_checked i64 i64 -> i64 !")
	// IntFormat prints in a base, in lower case. Outside 2 to 36 it is the ValueFault "invalid base".
	IntFormat = builtin("int.format i64 i64 -> string !")
	// IntParse reads text in a base from 2 to 36: white space around it, one sign,
	// the prefix 0x, 0o or 0b (of either case, and perhaps with a "_" after it) if it
	// matches the base, and ASCII digits with single "_" between them. Anything else,
	// or a value out of range, is the ValueFault "invalid integer: 'TEXT'".
	IntParse = builtin("int.parse string i64 -> i64 !")
	// FloatParse reads "5", "5.", ".5", an exponent, "inf", "infinity" and "nan" in
	// any case, with white space, a sign and "_" as IntParse does. It rounds correctly
	// and overflows to infinity. Else it is the ValueFault "invalid float: 'TEXT'".
	FloatParse = builtin("float.parse string -> f64 !")
	// FloatPlain has the shortest digits that read back, with no exponent and no
	// ".0": "3", "0.1", "-0", "inf", "-inf", "NaN".
	FloatPlain = builtin("float.plain f64 -> string")
	// FloatPow is C's pow, correctly rounded.
	FloatPow = builtin("float.pow f64 f64 -> f64")
	// FloatFloor, FloatCeil and FloatRound are C's floor, ceil and round.
	FloatFloor = builtin("float.floor f64 -> f64")
	FloatCeil  = builtin("float.ceil f64 -> f64")
	FloatRound = builtin("float.round f64 -> f64")
)

// RuneClass is a set of runes, by Go's Unicode tables.
type RuneClass int64

const (
	Digits       RuneClass = iota // Nd
	Letters                       // L
	Alphanumeric                  // Nd or L
	Spaces                        // White_Space
	Uppers                        // Lu
	Lowers                        // Ll
)

// Texts. Positions in a String count runes.
var (
	// Concat joins one or more texts.
	Concat = builtin("text.concat text same... -> same")
	// TextSlice copies from lo up to hi. Its IndexFaults, tested in this order, are a
	// negative bound, "slice bounds out of range"; "slice lo > hi"; and hi past the
	// end, "slice bounds out of range".
	TextSlice = builtin("text.slice text i64 i64 -> same !")
	// TextRepeat gives nothing for a count below 1.
	TextRepeat = builtin("text.repeat text i64 -> same")
	// Find and FindLast give the position of the second text in the first, or -1.
	// An empty one is at the start and at the end.
	Find     = builtin("text.find text same -> i64")
	FindLast = builtin("text.find_last text same -> i64")
	// StartsWith and EndsWith test the first text for the second.
	StartsWith = builtin("text.starts_with text same -> bool")
	EndsWith   = builtin("text.ends_with text same -> bool")
	// Occurrences counts without overlaps. An empty text occurs length + 1 times.
	Occurrences = builtin("text.count string string -> i64")
	// Replace replaces every occurrence of the second text by the third.
	Replace = builtin("text.replace string string string -> string")
	// Split cuts at a separator, which is not empty, into at most so many pieces, or
	// all for a negative count. The count is never 0.
	Split = builtin("text.split string string i64 -> list")
	// Words gives the runs between Spaces.
	Words = builtin("text.words string -> list")
	// Chars gives a String for each rune.
	Chars = builtin("text.chars string -> list")
	// JoinTexts puts a separator between the Strings of a list.
	JoinTexts = builtin("text.join string list -> string")
	// FormatText replaces each "{}" by the next String of a list, which has just so many.
	FormatText = builtin("text.format string list -> string")
	// TrimStart and TrimEnd remove any of the runes of the second text.
	TrimStart = builtin("text.trim_start string string -> string")
	TrimEnd   = builtin("text.trim_end string string -> string")
	// Upper and Lower map rune by rune, except that Upper makes "SS" of "ß".
	Upper = builtin("text.upper string -> string")
	Lower = builtin("text.lower string -> string")
	// ReverseText reverses the runes.
	ReverseText = builtin("text.reverse string -> string")
	// TextIs tests that a text is not empty and all in a RuneClass.
	TextIs = builtin("text.is string i64 -> bool")
	// RuneIs tests for a RuneClass.
	RuneIs = builtin("rune.is rune i64 -> bool")
	// RuneText is the String of one rune.
	RuneText = builtin("rune.text rune -> string")
	// Encode gives a String's UTF-8.
	Encode = builtin("bytes.encode string -> bytes")
	// IsUTF8 tests whether Decode would succeed.
	IsUTF8 = builtin("bytes.is_utf8 bytes -> bool")
	// Decode reads UTF-8, or is the ValueFault "invalid UTF-8".
	Decode = builtin("bytes.decode bytes -> string !")
	// BytesOf takes the low 8 bits of each element of a list of U8 or I64.
	BytesOf = builtin("bytes.of list -> bytes")
)

// Lists. What makes a list copies one level.
var (
	// Append adds at the end.
	Append = builtin("list.append list elem -> void")
	// Pop removes the last element of a list that has one.
	Pop = builtin("list.pop list -> elem")
	// Insert is given a position from 0 up to the length.
	Insert = builtin("list.insert list i64 elem -> void")
	// RemoveAt is given the position of an element.
	RemoveAt = builtin("list.remove_at list i64 -> void")
	// ListSlice has the faults of TextSlice.
	ListSlice = builtin("list.slice list i64 i64 -> same !")
	// Splice puts the elements of a list, perhaps the same one, in place of a slice.
	Splice = builtin("list.splice list i64 i64 same -> void !")
	// ListConcat makes a list of the elements of two.
	ListConcat = builtin("list.concat list same -> same")
	// ListRepeat gives an empty list for a count below 1.
	ListRepeat = builtin("list.repeat list i64 -> same")
	// Reversed makes a list in reverse order.
	Reversed = builtin("list.reversed list -> same")
	// Sorted makes an ascending list of scalars or texts. It is stable, and puts NaN last.
	Sorted = builtin("list.sorted list -> same")
	// IndexOf gives the position of the first element that is Equal, or -1.
	IndexOf = builtin("list.index_of list elem -> i64")
)

// Maps and sets. Keys are scalars, texts, and immutable records of keys. They
// compare by Equal, so 0.0 and -0.0 are one key and a NaN is never found.
var (
	// Has tests for a key.
	Has = builtin("table.has table key -> bool")
	// Delete removes a key if it is there.
	Delete = builtin("table.delete table key -> void")
	// Keys makes a list of the keys.
	Keys = builtin("table.keys table -> list")
	// Merge copies the first and then puts in all of the second.
	Merge = builtin("table.merge table same -> same")
	// PopKey removes the last entry of a table that has one, and gives its key.
	PopKey = builtin("table.pop_key table -> key")
	// NextEntry gives the cursor of the entry after that of a cursor, in order of insertion.
	// The cursor -1 comes before the first and after the last. A change to the table spoils any other.
	NextEntry = builtin("table.next table i64 -> i64")
	// KeyAt gives the key of a cursor's entry.
	KeyAt = builtin("table.key_at table i64 -> key")
	// ValueAt gives the value of a cursor's entry.
	ValueAt = builtin("map.value_at map i64 -> elem")
	// AddKey adds to a set. A key that is there already stays as and where it is.
	AddKey = builtin("set.add set key -> void")
	// Put adds or updates. A key that is there already stays as and where it is.
	Put = builtin("map.put map key elem -> void")
	// Get has the KeyFault "missing key".
	Get = builtin("map.get map key -> elem !")
	// GetOr gives its last argument for a missing key.
	GetOr = builtin("map.get_or map key elem -> elem")
	// Lookup gives the value boxed, or nil for a missing key.
	Lookup = builtin("map.lookup map key -> dyn")
	// LastValue gives the value of the last entry of a map that has one.
	LastValue = builtin("map.last_value map -> elem")
	// Values makes a list of the values.
	Values = builtin("map.values map -> list")
)
