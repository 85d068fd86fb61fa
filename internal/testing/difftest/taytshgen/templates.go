package taytshgen

// In a template, #T# is an expression of type T and $T$ a variable of it to assign.
// #x:T# binds a fresh name, which later statements use unless T is left out, and
// #x# repeats that name. A line of three dots is some statements.

// prelude keeps texts and lists short, and indexes mostly in range.
const prelude = `enum Color { Red Green Blue }
interface Shape {}
struct Dot : Shape { size: int }
struct Pair : Shape { left: Shape  size: int  weight: float }
struct Point {
    x: int
    y: float
    name: string
    fn Moved(self, by: int) -> Point { return Point(self.x + by, self.y, self.name) }
    fn Bump(self) -> int { self.x = WrappingAdd(self.x, 1)  return self.x }
}
fn Show(value: obj) -> void { Writeln(Stdout, ToString(value)) }
fn Traced(n: int) -> int { Show(n)  return n }
fn Small(n: int) -> int { return PythonMod(n, 5) }
fn Clip(s: string) -> string { return s[0:Min(Len(s), 24)] }
fn ClipBytes(b: bytes) -> bytes { return b[0:Min(Len(b), 12)] }
fn Few(xs: list[int]) -> list[int] { return xs[0:Min(Len(xs), 6)] }
fn At(xs: list[int], i: int) -> int { return Len(xs) == 0 ? -1 : xs[PythonMod(i, Len(xs))] }
fn RuneAt(s: string, i: int) -> rune { return s == "" ? '?' : s[PythonMod(i, Len(s))] }
fn Maybe(n: int?) -> int? { return n }
fn OrElse(n: int?, other: int) -> int { return n != nil ? n : other }
fn Either(v: int | string | Color) -> int | string | Color { return v }
fn Any(v: obj) -> obj { return v }
fn AsShape(s: Shape) -> Shape { return s }
fn Pruned(s: Shape) -> Shape { return Count(ToString(s), "Pair") > 4 ? AsShape(Dot(0)) : s }
fn Twice(n: int) -> int { return n * 2 }
fn Fib(n: int) -> int { return n < 2 ? n : Fib(n - 1) + Fib(n - 2) }
fn Weigh(s: Shape) -> int {
    match s {
        case d: Dot { return d.size }
        case p: Pair { return Weigh(p.left) ^ p.size }
    }
}
`

// form says how to write the expressions of a type.
type form struct {
	typ               string
	leaves, compounds []string
}

var forms = []form{
	{"int", []string{
		"0", "1", "2", "3", "7", "10", "(-1)", "(-5)", "63", "64", "255", "4096", "65537", "2147483647", "(-2147483648)", "4294967296",
		"4611686018427387904", "9223372036854775807", "(-9223372036854775808)",
	}, []string{
		"(#int# + #int#)", "(#int# - #int#)", "(#int# * #int#)", "(#int# + #int# * #int# - #int#)", "(#int# / (#int# | 1))", "(#int# % (#int# | 1))",
		"(#int# / 7)", "(#int# % 10)", "(#int# / -8)", "(#int# % 4096)", "(#int# / #int#)", "(#int# & #int#)", "(#int# | #int#)", "(#int# ^ #int#)",
		"(#int# << 3)", "(#int# >> 63)", "(#int# >>> 1)", "(#int# << (#int# & 127))", "(#int# >> (#int# & 127))", "(#int# >>> (#int# & 63))",
		"(- #int#)", "(~#int#)", "(#bool# ? #int# : #int#)", "Abs(#int#)", "Min(#int#, #int#)", "Max(#int#, #int#)", "Pow(#int#, Small(#int#))",
		"FloorDiv(#int#, #int# | 1)", "PythonMod(#int#, #int# | 1)", "WrappingMul(#int#, #int#)", "DivMod(#int#, 3).1", "ByteToInt(#byte#)",
		"RuneToInt(#rune#)", "Round(IntToFloat(#int# % 1000) / 8.0)", "Floor(Min(1e15, IntToFloat(#int# >> 20) * 0.3))", "Len(#string#)", "Len(#bytes#)",
		"Find(#string#, #string#)", "RFind(#string#, #string#)", "Count(#string#, #string#)", "ParseInt(FormatInt(#int#, 36), 36)", "Len(#list[int]#)",
		"At(#list[int]#, #int#)", "Sum(#list[int]#)", "IndexOf(#list[int]#, #int#)", "ListCompare(#list[int]#, #list[int]#)", "Len(#set[int]#)",
		"Get(#map[string, int]#, #string#, #int#)", "OrElse(#int?#, #int#)", "#(int, string)#.0", "#Point#.x", "#Point#.Bump()", "Weigh(#Shape#)",
		"#fn[int, int]#(#int#)", "Traced(#int#)", "Fib(Small(#int#) + 3)",
	}},
	{"float", []string{"0.0", "(-0.0)", "1.0", "0.1", "(-2.5)", "1e16", "1.5e-7", "5e-324", "1.7976931348623157e308", "1e999", "123456.789"}, []string{
		"(#float# + #float#)", "(#float# - #float#)", "(#float# * #float# + #float#)", "(#float# / #float#)", "(#float# % #float#)", "(- #float#)",
		"(#bool# ? #float# : #float#)", "Abs(#float#)", "Sqrt(#float#)", "Min(#float#, #float#)", "Max(#float#, #float#)", "IntToFloat(#int#)",
		"Pow(0.5, IntToFloat(Small(#int#)))", "FloorDiv(#float#, #float#)", "PythonMod(#float#, #float#)", "ParseFloat(ToString(#float#))",
		"Sum(#list[float]#)", "#Point#.y",
	}},
	{"bool", []string{"true", "false"}, []string{
		"(#int# < #int#)", "(#int# >= #int#)", "(#int# == #int#)", "(#int# != 0)", "(#float# < #float#)", "(#float# >= #float#)", "(#float# != #float#)",
		"(#byte# > #byte#)", "(#rune# <= #rune#)", "(#string# < #string#)", "(#string# == #string#)", "(#bytes# >= #bytes#)", "(#Color# == #Color#)",
		"(#list[int]# <= #list[int]#)", "(#list[float]# > #list[float]#)", "(#set[int]# == #set[int]#)", "(#map[string, int]# != #map[string, int]#)",
		"(#Shape# == #Shape#)", "(#obj# == #obj#)", "(#int?# == nil)", "(#int | string | Color# == #int#)", "(#fn[int, int]# == Twice)",
		"(#bool# && #bool#)", "(#bool# || #bool# && #bool#)", "(!#bool#)", "(#bool# == #bool#)", "IsNaN(#float#)", "IsInf(#float#)", "IsAlpha(#rune#)",
		"IsDigit(#string#)", "IsUpper(#string#)", "StartsWith(#string#, #string#)", "EndsWith(#bytes#, #bytes#)", "Contains(#string#, #string#)",
		"Contains(#list[int]#, #int#)", "Contains(#set[int]#, #int#)", "Contains(#map[string, int]#, #string#)", "Contains(#bytes#, #byte#)",
	}},
	{"byte", []string{"0x00", "0x01", "0x7f", "0x80", "0xff"}, []string{
		"(#byte# + #byte#)", "(#byte# - #byte#)", "(#byte# * #byte#)", "(#byte# / (#byte# | 0x01))", "(#byte# % 0x07)", "(#byte# ^ #byte#)", "(~#byte#)",
		"(- #byte#)", "(#byte# << (#int# & 15))", "(#byte# >> 3)", "IntToByte(#int#)", "Max(#byte#, #byte#)",
	}},
	{"rune", []string{"'a'", "'Z'", "'7'", "' '", "'é'", "'λ'", "'😀'"}, []string{"RuneAt(#string#, #int#)", "RuneFromInt(#int# & 1023 | 64)"}},
	{"string", []string{`""`, `"a"`, `"b"`, `"a,b,,c"`, `"42"`, `" two  words "`, `"Straße"`, `"λ😀é"`}, []string{
		"Clip(Concat(#string#, #string#))", `Clip(Format("{}:{}", #string#, #string#))`, "Clip(Repeat(#string#, Small(#int#)))", "Clip(ToString(#obj#))",
		"ToString(#int#)", "ToString(#float#)", "ToString(#rune#)", "FormatInt(#int#, 2 + Small(#int#) * 8)", "Upper(#string#)", "Lower(#string#)",
		"Trim(#string#, #string#)", "Reverse(#string#)", "Clip(Replace(#string#, #string#, #string#))", "Clip(Join(#string#, #list[string]#))",
		"(#bool# ? #string# : #string#)", "#(int, string)#.1", "#Point#.name", "Decode(Encode(#string#))",
	}},
	{"bytes", []string{`b""`, `b"ab"`, `b"\x00\xff"`}, []string{"Encode(#string#)", "ClipBytes(Concat(#bytes#, #bytes#))", "BytesFrom(Few(#list[int]#))"}},
	{"list[int]", []string{"[]", "[1]", "[3, 1, 2]", "[5, 5, -5, 0]"}, []string{
		"[#int#, #int#, #int#]", "Few(Concat(#list[int]#, #list[int]#))", "Sorted(#list[int]#)", "Reversed(#list[int]#)", "Sorted(#set[int]#)",
		"Values(#map[string, int]#)", "Repeat([#int#], Small(#int#))", "RangeList(Small(#int#), -2, -2)",
	}},
	{"list[float]", []string{"[0.5]", "[2.0, -0.0, 0.0]"}, []string{"[#float#, #float#]", "Sorted(#list[float]#)", "Reversed(#list[float]#)"}},
	{"list[string]", []string{`["x"]`, `["b", "a", ""]`}, []string{
		"[#string#, #string#]", `Split(#string#, ",")`, "SplitWhitespace(#string#)", "Chars(#string#)", "Keys(#map[string, int]#)", "Sorted(#list[string]#)",
	}},
	{"map[string, int]", []string{`{"a": 1}`, `{"b": 2, "a": 0, "": 9}`}, []string{
		"{#string#: #int#, #string#: #int#}", "Merge(#map[string, int]#, #map[string, int]#)", "MapFromPairs(Zip(#list[string]#, #list[int]#))",
		"MapFromKeys(#list[string]#, #int#)",
	}},
	{"map[(int, string), float]", []string{`{(1, "a"): 0.5}`}, []string{"{#(int, string)#: #float#, #(int, string)#: #float#}"}},
	{"set[int]", []string{"Set()", "{2, 1}"}, []string{
		"{#int#, #int#, #int#}", "SetFromList(#list[int]#)", "Union(#set[int]#, #set[int]#)", "Intersection(#set[int]#, #set[int]#)",
		"Difference(#set[int]#, #set[int]#)",
	}},
	{"(int, string)", []string{`(1, "a")`, `(0, "")`}, []string{"(#int#, #string#)"}},
	{"int?", []string{"Maybe(nil)", "Maybe(4)"}, []string{"Maybe(#int#)", "Get(#map[string, int]#, #string#)", "Maybe(#bool# ? nil : #int#)"}},
	{"int | string | Color", []string{"Either(1)", `Either("1")`}, []string{"Either(#int#)", "Either(#string#)", "Either(#Color#)"}},
	{"obj", []string{"Any(nil)", "Any(1)", "Any(1.0)"}, []string{
		"Any(#int#)", "Any(#float#)", "Any(#byte#)", "Any(#bool#)", "Any(#string#)", "Any(#bytes#)", "Any(#list[int]#)", "Any(#Shape#)", "Any(#Point#)",
		"Any(#int?#)", "Any(Items(#map[string, int]#))", "Any([#list[string]#])", "Any((#rune#, #Color#))",
	}},
	{"Color", []string{"Color.Red", "Color.Green", "Color.Blue"}, []string{"(#bool# ? #Color# : #Color#)"}},
	{"Point", []string{`Point(1, 2.0, "p")`}, []string{"Point(#int#, #float#, #string#)", "Point(name: #string#, y: #float#, x: #int#)", "#Point#.Moved(#int#)"}},
	{"Shape", []string{"AsShape(Dot(1))"}, []string{"AsShape(Dot(#int#))", "Pruned(Pair(#Shape#, #int#, #float#))"}},
	{"fn[int, int]", []string{"Twice", "Small", "Traced", "((n: int) -> int => ~n)"}, []string{"(#bool# ? #fn[int, int]# : #fn[int, int]#)"}},
}

var simpleStatements = []string{
	"$int$ += #int#", "$int$ -= #int#", "$int$ *= #int#", "$int$ ^= #int#", "$int$ /= #int# | 1", "$int$ >>= Small(#int#)",
	"$float$ += #float#", "$float$ *= #float#", "$byte$ += #byte#", "$byte$ <<= 1",
	"$int$, $int$ = (#int#, #int#)", "$int$, $int$ = DivMod(#int#, #int# | 1)", "$Point$.x, $string$ = (#int#, #string#)",
	"$Point$.y -= #float#", "$Point$.name = #string#",
	"Append($list[int]$, #int#)", "Insert($list[int]$, 0, #int#)", "Append($list[float]$, #float#)", "Append($list[string]$, #string#)",
	"ReplaceSlice($list[int]$, 0, 0, Few(#list[int]#))",
	"$map[string, int]$[#string#] = #int#", "Delete($map[string, int]$, #string#)", "$map[(int, string), float]$[#(int, string)#] = #float#",
	"Add($set[int]$, #int#)", "Remove($set[int]$, #int#)",
	"try { $list[int]$[Small(#int#)] += #int# } catch e: IndexError { Show(e) }",
	"try { $map[string, int]$[#string#] |= #int# } catch e: KeyError { Show(e.message) }",
	"try { Show(Pop($list[int]$)) } catch e { Show(e) }",
	"try { RemoveAt($list[int]$, Small(#int#)) } catch e { Show(e) }",
	"try { Show(PopItem($map[string, int]$)) } catch e { Show(e) }",
	"try { Show(#string#[Small(#int#):Small(#int#)]) } catch e { Show(e) }",
	"try { Show(FloatToInt(#float#)) } catch e: ValueError { Show(e) }",
	"try { Show(ParseInt(#string#, 10)) } catch e: ValueError { Show(e) }",
	"try { Show(Unwrap(#int?#)) } catch e: NilError { Show(e) }",
	"try { Show(Decode(#bytes#)) } catch e { Show(e) }",
	"try { Assert(#bool#, #string#) } catch e: AssertError { Show(e) }",
	"if #bool# && #bool# && #bool# { return #int# }",
	"if #bool# && #bool# && #bool# { throw #obj# }",
}

var loopJumps = []string{"if #bool# { break }", "if #bool# { continue }"}

var endings = []string{"throw #obj#", "Exit(#int#)", "try { Exit(3) } catch e { Show(e) } finally { Show(#int#) }", "Show(#list[int]#[100])"}

var compoundStatements = []string{
	"if #bool# { \n ... \n }",
	"if #bool# { \n ... \n } else if #bool# { \n ... \n } else { \n ... \n }",
	"let #o:#: int? = #int?# \n if #o# != nil { \n Show(#o# ^ 1) \n ... \n }",

	"for #i:int# in range(Small(#int#)) { \n ... repeated \n }",
	"for #i:int# in range(Small(#int#), -3, -1 - Small(#int#)) { \n ... repeated \n }",
	"for #i:int# in range(9223372036854775800, 9223372036854775807, 3) { \n ... repeated \n }",
	"for #i:int#, #x:int# in Few(#list[int]#) { \n ... repeated \n }",
	"for #c:rune# in \"aé😀\" { \n ... repeated \n }",
	"for #k:string#, #n:int# in {#string#: #int#, #string#: #int#} { \n ... repeated \n }",
	"let #n:#: int = 0 \n while #n# < 4 && (#n# < 2 || #bool#) { \n #n# += 1 \n ... repeated \n }",
	"for #x:# in #list[int]# { \n Show(#x#) \n }",
	"for #i:#, #c:# in #string# { \n Show((#i#, #c#)) \n }",

	"match #Color# { \n case Color.Red { \n ... \n } \n default { \n ... \n } \n }",
	"match #Shape# { \n case #d:#: Dot { \n Show(#d#.size) \n } \n case #p:#: Pair { \n #p#.size ^= 1 \n ... \n } \n }",
	"match #int?# { \n case #n:int#: int { \n ... \n } \n case nil { \n ... \n } \n }",
	"match Either(#int | string | Color#) { \n case Color.Green { \n ... \n } \n case #s:string#: string { \n ... \n } \n default #r:# { \n Show(#r#) \n } \n }",
	"match Any(#obj#) { \n case #x:float#: float { \n ... \n } \n case #xs:list[int]#: list[int] { \n ... \n } \n default { \n ... \n } \n }",

	"try { \n ... \n } catch #e:obj# { \n ... \n }",
	"try { \n ... \n throw #int | string | Color# \n } catch #n:int#: int { \n ... \n } catch #e:#: string | Color { \n Show(#e#) \n }",
	"try { \n ... \n } finally { \n ... \n }",
	"try { \n ... \n Show(#int# / Small(#int#)) \n } catch #e:#: ZeroDivisionError { \n ... \n } finally { \n ... \n }",
}
