package nurlgen

import (
	"cmp"
	"fmt"
)

// statements leaves its variables in scope.
func (g *generator) statements(count int) {
	g.depth++
	for range count {
		if g.depth < 3 && g.OneIn(4) {
			g.compound()
		} else if g.OneIn(4) {
			g.ownership()
		} else {
			g.simple()
		}
	}
	g.depth--
}

// block writes statements in a scope, after an opening line that may declare names in it.
func (g *generator) block(opening func() string) {
	g.Scoped(func() {
		g.Line(opening() + " {")
		g.statements(g.Between(1, 2))
	})
}

func (g *generator) simple() {
	of := g.OneOf(types...)
	switch choice, target := g.IntN(8), g.Assignable(of); {
	case choice < 2:
		g.show(g.expr(of, 3), of)
	case choice < 4 && target != "":
		g.Linef("= %s %s", target, g.expr(of, 3))
	case choice == 4 && g.Readable("Wide") != "":
		g.Linef("= . . %s small c %s", g.Readable("Wide"), g.expr("i", 2))
	case choice == 5:
		elements := g.exprs(1, "i", "i", "i", "i")
		name := g.Declare("x", "[i", false)
		g.Linef(": [i %s [ i | %s ]", name, elements)
		g.Linef("= . %s & %s 3 %s", name, g.expr("i", 1), g.expr("i", 1))
	case choice == 6:
		g.closure()
	default:
		value, mutable := g.expr(of, 3), g.IntN(3) > 0
		name, sigil := g.Declare("x", of, mutable), ":"
		if mutable {
			sigil = ": ~"
		}
		g.Linef("%s %s %s %s", sigil, of, name, value)
		g.show(name, of)
	}
}

func (g *generator) closure() {
	result, calls, text := g.result, g.calls, ""
	g.result, g.calls = "", 0
	g.Scoped(func() {
		text = fmt.Sprintf(`\ i %s Small %s → i`, g.Declare("x", "i", false), g.Declare("x", "Small", false))
		text += " { " + g.expr("i", 3) + " }"
	})
	g.result, g.calls = result, calls
	g.Linef(": %s %s", g.Declare("x", "closure", false), text)
}

func (g *generator) ownership() {
	fresh := fmt.Sprintf("@ Res { & %s 255 }", g.expr("i", 1))
	source := g.OneOf(fresh, cmp.Or(g.Readable("Res"), fresh))
	switch target := g.Assignable("Res"); {
	case g.OneIn(4):
		g.Linef(": Owner %s @ Owner { %s ( nurl_str_int ticks ) }", g.Declare("x", "Owner", false), source)
	case g.OneIn(3) && target != "":
		g.Linef("= %s %s", target, source)
	case g.OneIn(3):
		g.Linef("?? ( open %s ) { T r → ( nurl_print_int . r id )  F → {} }", g.expr("u", 1))
	default:
		cond := g.expr("b", 1)
		g.Linef(": ~ Res %s ? %s %s %s", g.Declare("x", "Res", true), cond, source, fresh)
	}
}

func (g *generator) compound() {
	opening := func(text string) func() string { return func() string { return text } }
	switch g.IntN(6) {
	case 0:
		g.block(opening("? " + g.expr("b", 2)))
		if g.result != "" && g.OneIn(2) {
			g.Linef("^ %s", g.expr(g.result, 1))
		}
		g.block(opening("}"))
	case 1:
		counter := g.Fresh("turn")
		g.Linef(": ~ i %s 0", counter)
		g.block(opening(fmt.Sprintf("~ < ( bump %s 1 ) %d", counter, 2+g.IntN(3))))
	case 2:
		of := g.OneOf(types...)
		elements := g.exprs(1, of, of)
		g.block(func() string { return fmt.Sprintf("~ %s [ %s | %s ]", g.Declare("x", of, false), of, elements) })
	case 3:
		vec := g.Fresh("vec")
		g.Linef(": %s ( vec_new [Wide] )", vec)
		g.Linef("( vec_push [Wide] %s %s )", vec, g.expr("Wide", 2))
		g.block(func() string { return fmt.Sprintf("~ %s %s", g.Declare("x", "Wide", false), vec) })
	case 4:
		result := g.result
		g.result = ""
		g.block(opening(";"))
		g.result = result
	default:
		g.block(opening(""))
	}
	g.Line("}")
}
