// Package nurlgen generates NURL programs that are valid, end soon and always
// print the same. Every expression has exactly the type asked for, no divisor is
// zero, every index is in range, and a function calls only earlier ones.
//
// This file has the program's frame and its statements; expr.go has the expressions.
package nurlgen

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

// prelude declares what every program works with. Res makes drops visible.
const prelude = "$ `stdlib/core/vec.nu`\n" + `: Small { i8 a  b flag  u16 c  f32 d }
: Wide { i n  f x  Small small  u32 w }
: Res { i id }
: Owner { Res res  s label }
: | Shape { Dot  Line i16 f  Boxed Wide  Packed Small u }
: ~ i ticks 3
% Drop Res { @ drop Res r → v { ( printf ` + "`drop %ld\\n`" + ` . r id ) } }
@ pick [A] b first A x A y → A { ? first x y }
@ open i id → ?Res { ? & id 1 @ ?Res { T @ Res { id } } @ ?Res { F } }
@ checked !f Shape r → !f Shape { r }
@ bump inout i n i by = 2 → i { = n + n by  n }
`

var (
	integers = []string{"i", "i", "i", "u", "i8", "i16", "u16", "i32", "u32", "u64"}
	types    = append([]string{"f", "f32", "b", "s", "Small", "Wide", "Shape", "?i", "!f Shape"}, integers...)
)

type variable struct {
	name, of string
	mutable  bool
}

type function struct {
	name, result string
	params       []string
}

type generator struct {
	*rand.Rand
	out       strings.Builder
	names     int
	variables []variable
	functions []function
	// result is that of the function being written, or "" where it cannot be left.
	result string
	depth  int
	// calls counts down the calls that the function may still make, which bounds the running time.
	calls int
}

// Program returns the program for a seed.
func Program(seed uint64) gen.Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0x6e75726c))}
	g.out.WriteString(prelude)
	for range 2 + g.IntN(3) {
		g.function()
	}
	g.variables, g.result, g.calls = nil, "", 6
	g.line("@ main → i {")
	g.statements(8)
	for _, f := range g.functions {
		g.line("    %s", g.show(g.call(f, 2), f.result))
	}
	g.line("    & ticks 63")
	g.line("}")
	return gen.OneFile("main.nu", g.out.String())
}

func (g *generator) line(format string, args ...any) {
	g.out.WriteString(strings.Repeat("    ", g.depth))
	fmt.Fprintf(&g.out, format+"\n", args...)
}

func (g *generator) oneOf(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) declare(of string, mutable bool) string {
	g.names++
	g.variables = append(g.variables, variable{fmt.Sprint("x", g.names), of, mutable})
	return g.variables[len(g.variables)-1].name
}

// variable returns a variable of a type, or "".
func (g *generator) variable(of string, mutable bool) string {
	var fitting []string
	for _, v := range g.variables {
		if v.of == of && (v.mutable || !mutable) {
			fitting = append(fitting, v.name)
		}
	}
	if len(fitting) == 0 {
		return ""
	}
	return g.oneOf(fitting...)
}

// function writes one that may have more parameters than there are registers.
func (g *generator) function() {
	f := function{name: fmt.Sprint("work", len(g.functions)), result: g.oneOf(types...)}
	g.variables, g.result, g.calls = nil, f.result, 2
	header := "@ " + f.name
	for range g.IntN(2)*10 + g.IntN(4) {
		of := g.oneOf(types...)
		f.params, header = append(f.params, of), header+" "+of+" "+g.declare(of, false)
	}
	g.line("%s → %s {", header, f.result)
	g.statements(3 + g.IntN(4))
	g.line("    %s", g.expr(f.result, 2))
	g.line("}")
	g.functions = append(g.functions, f)
}

// statements leaves its variables in scope.
func (g *generator) statements(count int) {
	g.depth++
	for range count {
		if g.depth < 3 && g.IntN(4) == 0 {
			g.compound()
		} else if g.IntN(4) == 0 {
			g.ownership()
		} else {
			g.simple()
		}
	}
	g.depth--
}

// block writes statements in a scope, after an opening line that may declare names in it.
func (g *generator) block(opening func() string) {
	mark := len(g.variables)
	g.line("%s {", opening())
	g.statements(1 + g.IntN(3))
	g.variables = g.variables[:mark]
}

func (g *generator) simple() {
	of := g.oneOf(types...)
	switch choice, target := g.IntN(8), g.variable(of, true); {
	case choice < 2:
		g.line("%s", g.show(g.expr(of, 3), of))
	case choice < 4 && target != "":
		g.line("= %s %s", target, g.expr(of, 3))
	case choice == 4 && g.variable("Wide", false) != "":
		g.line("= . . %s small c %s", g.variable("Wide", false), g.expr("i", 2))
	case choice == 5:
		elements := g.exprs(1, "i", "i", "i", "i")
		name := g.declare("[i", false)
		g.line(": [i %s [ i | %s ]", name, elements)
		g.line("= . %s & %s 3 %s", name, g.expr("i", 1), g.expr("i", 1))
	case choice == 6:
		g.closure()
	default:
		value, mutable := g.expr(of, 3), g.IntN(3) > 0
		name, sigil := g.declare(of, mutable), ":"
		if mutable {
			sigil = ": ~"
		}
		g.line("%s %s %s %s", sigil, of, name, value)
		g.line("%s", g.show(name, of))
	}
}

func (g *generator) closure() {
	mark, result, calls := len(g.variables), g.result, g.calls
	g.result, g.calls = "", 0
	text := fmt.Sprintf(`\ i %s Small %s → i`, g.declare("i", false), g.declare("Small", false))
	text += " { " + g.expr("i", 3) + " }"
	g.variables, g.result, g.calls = g.variables[:mark], result, calls
	g.line(": %s %s", g.declare("closure", false), text)
}

func (g *generator) ownership() {
	fresh := fmt.Sprintf("@ Res { & %s 255 }", g.expr("i", 1))
	source := g.oneOf(fresh, cmp.Or(g.variable("Res", false), fresh))
	switch target := g.variable("Res", true); {
	case g.IntN(4) == 0:
		g.line(": Owner %s @ Owner { %s ( nurl_str_int ticks ) }", g.declare("Owner", false), source)
	case g.IntN(3) == 0 && target != "":
		g.line("= %s %s", target, source)
	case g.IntN(3) == 0:
		g.line("?? ( open %s ) { T r → ( nurl_print_int . r id )  F → {} }", g.expr("u", 1))
	default:
		cond := g.expr("b", 1)
		g.line(": ~ Res %s ? %s %s %s", g.declare("Res", true), cond, source, fresh)
	}
}

func (g *generator) compound() {
	opening := func(text string) func() string { return func() string { return text } }
	switch g.IntN(6) {
	case 0:
		g.block(opening("? " + g.expr("b", 2)))
		if g.result != "" && g.IntN(2) == 0 {
			g.line("    ^ %s", g.expr(g.result, 1))
		}
		g.block(opening("}"))
	case 1:
		g.names++
		counter := fmt.Sprint("turn", g.names)
		g.line(": ~ i %s 0", counter)
		g.block(opening(fmt.Sprintf("~ < ( bump %s 1 ) %d", counter, 2+g.IntN(3))))
	case 2:
		of := g.oneOf(types...)
		elements := g.exprs(1, of, of)
		g.block(func() string { return fmt.Sprintf("~ %s [ %s | %s ]", g.declare(of, false), of, elements) })
	case 3:
		g.names++
		vec := fmt.Sprint("vec", g.names)
		g.line(": %s ( vec_new [Wide] )", vec)
		g.line("( vec_push [Wide] %s %s )", vec, g.expr("Wide", 2))
		g.block(func() string { return fmt.Sprintf("~ %s %s", g.declare("Wide", false), vec) })
	case 4:
		result := g.result
		g.result = ""
		g.block(opening(";"))
		g.result = result
	default:
		g.block(opening(""))
	}
	g.line("}")
}

// show returns a statement that prints a value.
func (g *generator) show(value, of string) string {
	switch of {
	case "f", "f32":
		return "( puts ( nurl_str_float " + value + " ) )"
	case "s":
		return "( puts " + value + " )"
	case "Small":
		return "{ : p " + value + " ( printf `%d %d %d %ld\\n` . p a . p flag . p c # i * . p d 8.0 ) }"
	case "Wide":
		return "{ : q " + value + " ( printf `%ld %s %u ` . q n ( nurl_str_float . q x ) . q w ) " + g.show(". q small", "Small") + " }"
	case "Shape":
		return fmt.Sprintf("?? %s { Dot → ( puts `dot` )  Line n x → ( printf `%%d %%ld\\n` n # i x )  Boxed w → %s  Packed m → %s }",
			value, g.show("w", "Wide"), g.show("m", "Small"))
	case "?i":
		return "?? " + value + " { T n → ( nurl_print_int n )  F → ( puts `none` ) }"
	case "!f Shape":
		return "?? " + value + " { T x → " + g.show("x", "f") + "  F e → ( nurl_print_int # i e ) }"
	}
	return "( nurl_print_int " + value + " )"
}
