package nurlgen

import (
	"fmt"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

func (g *generator) exprs(depth int, types ...string) string {
	return strings.Join(g.Exprs(depth, types...), " ")
}

// expr never starts with `{`, which after `??` would make a select.
func (g *generator) expr(of string, depth int) string {
	if name := g.Readable(of); name != "" && (depth <= 0 || g.OneIn(4)) {
		return name
	}
	if depth <= 0 {
		return g.literal(of)
	}
	depth--
	switch g.IntN(12) {
	case 0:
		return "? " + g.exprs(depth, "b", of, of)
	case 1:
		if !strings.HasPrefix(of, "!") { // a result is no type argument
			return fmt.Sprintf("( pick [%s] %s )", of, g.exprs(depth, "b", of, of))
		}
	case 2:
		return g.match(of, depth)
	case 3, 4:
		for _, f := range g.functions {
			if f.result == of && g.calls > 0 && g.depth < 3 {
				g.calls--
				return g.call(f, depth)
			}
		}
	}
	return g.compute(of, depth)
}

func (g *generator) call(f function, depth int) string {
	return fmt.Sprintf("( %s %s )", f.name, g.exprs(min(depth, 1), f.params...))
}

func (g *generator) literal(of string) string {
	switch of {
	case "b", "s":
		return g.Choose(of+" values", 0)
	case "f", "f32":
		return "# " + of + " " + g.Choose("float values", 0)
	case "Small", "Wide", "Shape", "?i", "!f Shape":
		return g.compute(of, 0)
	}
	if g.OneIn(8) {
		return fmt.Sprint("# ", of, " ", g.Between(-2500, 2500))
	}
	return "# " + of + " " + g.Choose("integer values", 0)
}

func (g *generator) match(of string, depth int) string {
	arm := func(pattern func() string) (text string) {
		g.Scoped(func() { text = pattern() + " → " + g.expr(of, depth) + "  " })
		return text
	}
	plain := func(pattern string) string { return arm(func() string { return pattern }) }
	if g.OneIn(2) {
		return "?? & " + g.expr("i", depth) + " 3 { " + plain("0") + plain("2") + plain("_") + "}"
	}
	return "?? " + g.expr("Shape", depth) + " { " +
		arm(func() string { return "Line 1 " + g.Declare("x", "f", false) }) +
		arm(func() string { return "Line " + g.Declare("x", "i16", false) + " ? " + g.expr("b", 1) }) +
		arm(func() string { return "Boxed " + g.Declare("x", "Wide", false) }) +
		arm(func() string { return "Packed " + g.Declare("x", "Small", false) + " " + g.Declare("x", "u", false) }) +
		plain("Dot | Line") + "}"
}

// compute returns an operation or a literal of parts.
func (g *generator) compute(of string, depth int) string {
	switch of {
	case "b":
		return g.test(depth)
	case "s":
		return g.OneOf(
			"( nurl_str_int "+g.expr("i", depth)+" )",
			"( nurl_str_slice ( nurl_str_cat "+g.exprs(0, "s", "s")+" ) 0 12 )")
	case "f", "f32":
		return g.float(of, depth)
	case "Small":
		return "@ Small { " + g.exprs(depth, "i8", "b", "u16", "f32") + " }"
	case "Wide":
		return "@ Wide { " + g.exprs(depth, []string{"i", "f", "Small", "u32"}[:g.IntN(5)]...) + " }"
	case "Shape":
		variants := [][]string{{"Dot"}, {"Line", "i16", "f"}, {"Boxed", "Wide"}, {"Packed", "Small", "u"}}
		variant := gen.Pick(g.Writer, variants)
		return "@ Shape { " + variant[0] + " " + g.exprs(depth, variant[1:]...) + " }"
	case "?i":
		return "@ ?i { " + g.exprs(depth, "b", "i") + " }"
	case "!f Shape":
		if g.OneIn(3) {
			return "@ !f Shape { F " + g.expr("Shape", depth) + " }"
		}
		return "@ !f Shape { T " + g.expr("f", depth) + " }"
	}
	return g.integer(of, depth)
}

func (g *generator) test(depth int) string {
	switch g.IntN(5) {
	case 0:
		return g.OneOf("&", "|", "^^", "&&", "||", "==") + " " + g.exprs(depth, "b", "b")
	case 1:
		return "! " + g.expr(g.OneOf("b", "i", "u"), depth)
	}
	of := g.OneOf(g.OneOf(integers...), g.OneOf(integers...), g.OneOf("f", "f32"))
	return g.OneOf("<", "<=", ">", ">=", "==", "!=") + " " + g.exprs(depth, of, of)
}

func (g *generator) float(of string, depth int) string {
	switch g.IntN(6) {
	case 0:
		return "# " + of + " " + g.expr(g.OneOf(g.OneOf(integers...), "f", "f32"), depth)
	case 1:
		// In the middle of an operand, `~` cannot start a loop.
		return "# " + of + " ~ " + g.expr(of, depth)
	case 2:
		if of == "f" && strings.HasPrefix(g.result, "!") {
			return `\ ( checked ` + g.expr("!f Shape", depth) + " )"
		}
	}
	return g.OneOf("+", "-", "*", "/", "%") + " " + g.exprs(depth, of, of)
}

func (g *generator) integer(of string, depth int) string {
	switch g.IntN(9) {
	case 0:
		return "# " + of + " " + g.expr(g.OneOf(g.OneOf(integers...), "f", "f32", "b"), depth)
	case 1:
		return fmt.Sprintf("%s %s | %s 1", g.OneOf("/", "%"), g.expr(of, depth), g.expr(of, depth))
	case 2:
		return g.OneOf("<<", ">>") + " " + g.exprs(depth, of, g.OneOf(integers...))
	case 3, 4, 5:
		return "# " + of + " " + g.derived(depth)
	}
	return g.OneOf("+", "-", "*", "&", "|", "^^") + " " + g.exprs(depth, of, of)
}

// derived returns an integer that comes from data, a closure or a change of state.
func (g *generator) derived(depth int) string {
	slice, closure, counter := g.Readable("[i"), g.Readable("closure"), g.Assignable("i")
	switch choice := g.IntN(9); {
	case choice == 0 && slice != "":
		return fmt.Sprintf(". %s & %s 3", slice, g.expr("i", depth))
	case choice == 1 && slice != "":
		return fmt.Sprintf(". # *%s . %s ptr %d", g.OneOf(integers...), slice, g.IntN(4))
	case choice <= 3 && closure != "":
		return fmt.Sprintf("( %s %s )", closure, g.exprs(depth, "i", "Small"))
	case choice == 4 && counter != "":
		return fmt.Sprintf("( bump by: %s n: %s )", g.expr("i", depth), counter)
	case choice == 5 && g.result != "" && !strings.HasPrefix(g.result, "!") && g.result != "s":
		return `\ @ ?i { ` + g.exprs(depth, "b", "i") + " }"
	case choice == 6:
		return "( nurl_str_len " + g.expr("s", depth) + " )"
	case choice == 7:
		return "( bump ticks )"
	}
	return g.OneOf(". "+g.expr("Small", depth)+" a", ". . "+g.expr("Wide", 0)+" small c")
}
