package main

import (
	"fmt"
	"slices"
	"strings"
)

// synthetic makes programs of any length in one language. In its texts, # stands
// for a running number, and § for the one before it.
type synthetic struct {
	language, extension string
	// many is a program of small functions, and huge of a single one.
	many, huge template
	// worst are the files that were found to take the most memory for their size.
	worst []template
	// small has five lines, and a function if the language has them.
	small string
}

type template struct {
	head, repeated, tail string
}

func (t template) times(n int) string {
	var b strings.Builder
	b.WriteString(t.head)
	for i := 1; i <= n; i++ {
		b.WriteString(number(t.repeated, i))
	}
	return b.String() + number(t.tail, n)
}

// upTo returns the longest text of at most so many bytes.
func (t template) upTo(bytes int) string {
	const longestNumber = 1 << 24
	if !strings.Contains(t.repeated, "#") {
		return t.head + strings.Repeat(t.repeated, (bytes-len(t.head)-len(t.tail))/len(t.repeated)) + t.tail
	}
	n, size := 0, len(t.head)+len(number(t.tail, longestNumber))
	for size += len(number(t.repeated, 1)); size <= bytes; size += len(number(t.repeated, n+1)) {
		n++
	}
	return t.times(n)
}

func number(text string, i int) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "#", fmt.Sprint(i)), "§", fmt.Sprint(i-1))
}

// filling returns how many repetitions make about so many bytes.
func (t template) filling(bytes int) int { return bytes / len(number(t.repeated, 1000)) }

// python is the twin of the languages' many templates.
var python = template{"def step0(count, limit):\n    return count\n", `
def step#(count, limit):
    total = count * 3 + #
    while total < limit:
        total = total + count * 2 + 1
    if total > 1000:
        return total - limit
    return step§(total + 1000, limit)
`, "print(step#(1, 20))\n"}

var pythonWithoutFunctions = template{"", "total = (total + count * 2 + #) % 1000\nprint(total - count)\n", ""}

// syntheticsIn returns those of some languages, or of all if none is named.
func syntheticsIn(languages []string) []synthetic {
	return slices.DeleteFunc(slices.Clone(synthetics), func(s synthetic) bool {
		return len(languages) > 0 && !slices.Contains(languages, s.language)
	})
}

var synthetics = []synthetic{
	{
		language: "taytsh", extension: "ty",
		many: template{"fn Step0(count: int, limit: int) -> int { return count }\n", `
fn Step#(count: int, limit: int) -> int {
    let total: int = count * 3 + #
    while total < limit {
        total = total + count * 2 + 1
    }
    if total > 1000 {
        return total - limit
    }
    return Step§(total + 1000, limit)
}
`, "fn Main() -> void { Writeln(Stdout, ToString(Step#(1, 20))) }\n"},
		huge: template{"fn Main() -> void {\n    let v0: int = Len(Args())\n", `    let v#: int = v§ * 3 + #
    if v# > 1000 {
        v# = v# % 1000
    }
`, "    Writeln(Stdout, ToString(v#))\n}\n"},
		worst: []template{
			{"fn Main() -> void { let a: int = 1 a = a", "+a*a", "}"},
			{"fn Main() -> void { let a: int = 1 a = ", "a?1:", "1 }"},
			{"fn Main() -> void { let a: int = 1 a", ",a", "= 1 }"},
		},
		small: `fn Twice(n: int) -> int { return n * 2 }

fn Main() -> void {
    Writeln(Stdout, ToString(Twice(21)))
}
`,
	},
	{
		language: "greyalien", extension: "grl",
		many: template{"fn step0(count, limit) { return count; }\n", `
fn step#(count, limit) {
    let total = count * 3 + #;
    while total < limit {
        set total = total + count * 2 + 1;
    }
    return if total > 1000 { total - limit; } else { step§(total + 1000, limit); };
}
`, "fn main() { print(step#(1, 20)); }\n"},
		huge: template{"fn main() {\n    let v0 = [1][0];\n", `    let v# = v§ * 3 + #;
    if v# > 1000 { set v# = v# / 1000; } else { };
`, "    print(v#);\n}\n"},
		worst: []template{
			{"fn main() { let a = 1; print(a", "+a*a", "); }"},
			{"fn main() {", "x;", "}"},
			{"fn f(a", ",a", ") {}"},
		},
		small: `fn twice(n) { return n * 2; }

fn main() {
    print(twice(21));
}
`,
	},
	{
		language: "lzscr", extension: "lzscr",
		many: template{"~step0 ~count ~limit = ~count;\n", `
~step# ~count ~limit = (
    ~grow ~total = ~if (~total < ~limit) (~grow (~total + ~count * 2 + 1)) ~total;
    ~total = ~grow (~count * 3 + #);
    ~if (~total > 1000) (~total - ~limit) (~step§ (~total + 1000) ~limit)
);
`, "~step# 1 20\n"},
		huge: template{"!{\n    ~v0 <- ~length [1];\n",
			"    ~v# <- ~if (~v§ > 1000) (~v§ / 1000) (~v§ * 3 + #);\n", "    ~v#\n}\n"},
		worst: []template{{"1", "+1", ""}, {"~a = 1;", "1;", ""}, {"A", "[]", ""}},
		small: `~twice ~n = ~n * 2;

!{
    !println (~twice 21)
}
`,
	},
	{
		language: "nurl", extension: "nu",
		many: template{"@ step0 i count i limit → i { ^ count }\n", `
@ step# i count i limit → i {
    : ~ i total + * count 3 #
    ~ < total limit {
        = total + + total * count 2 1
    }
    ? > total 1000 { ^ - total limit } {}
    ^ ( step§ + total 1000 limit )
}
`, "@ main → v { ( nurl_print_int ( step# 1 20 ) ) }\n"},
		huge: template{"@ main → v {\n    : i v0 ( nurl_argc )\n", `    : ~ i v# + * v§ 3 #
    ? > v# 1000 { = v# % v# 1000 } {}
`, "    ( nurl_print_int v# )\n}\n"},
		worst: []template{{"@ main → v {", "?T{}", "{} }"}, {"@ main → v {", "x ", "}"}, {"", "$", ""}},
		small: `@ twice i n → i { ^ * n 2 }

@ main → v {
    ( nurl_print_int ( twice 21 ) )
}
`,
	},
	{
		// Toy has no functions, so its shapes are many statements and one long expression.
		language: "toy", extension: "toy",
		many: template{"let total = 1;\nlet count = 2;\n",
			"total = (total + count * 2 + #) % 1000;\nprint total - count;\n", ""},
		huge:  template{"let total = 1;\nprint total", "\n    + total * # - 7", ";\n"},
		worst: []template{{"print 1", "+1", ";"}, {"", ";", ""}},
		small: "let n = 21;\nlet factor = 2;\n\nn = n * factor;\nprint n;\n",
	},
}
