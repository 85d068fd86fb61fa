package greyaliengen

import (
	"fmt"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

// statements writes statements whose values, if any, are Unit.
func (g *generator) statements(count, depth int) {
	for range count {
		switch choice := g.IntN(12); {
		case choice < 3:
			g.let()
		case choice < 5:
			g.line("%s", g.set(2))
		case choice < 7 || depth == 0:
			g.print()
		case choice == 7 && g.inLoop:
			g.line("if %s { %s; } else { };", g.expr(boolean, 2), g.OneOf("break", "continue"))
		case choice <= 8:
			g.ifStmt(depth - 1)
		case choice == 9:
			g.matchStmt(depth - 1)
		case choice == 10:
			g.forStmt(depth - 1)
		default:
			g.whileStmt(depth - 1)
		}
	}
}

func (g *generator) let() {
	v := gen.Var{Name: g.Fresh("v"), Type: g.anyType(), Mutable: g.OneIn(2)}
	g.line("let %s = %s;", g.annotated(v.Name, ": ", v.Type), g.expr(v.Type, 2))
	g.Vars = append(g.Vars, v)
}

func (g *generator) set(depth int) string {
	if len(g.Vars) > 0 {
		if v := gen.Pick(g.Writer, g.Vars); v.Mutable {
			return fmt.Sprintf("set %s = %s;", v.Name, g.expr(v.Type, depth))
		}
	}
	return fmt.Sprintf("print(%s);", g.expr(integer, depth))
}

func (g *generator) print() {
	args := make([]string, 1+g.IntN(3))
	for i := range args {
		args[i] = g.expr(g.anyType(), g.IntN(2))
	}
	g.line("print(%s);", strings.Join(args, ", "))
}

func (g *generator) ifStmt(depth int) {
	body := func() { g.statements(g.Between(1, 2), depth) }
	g.block("if "+g.condition(2)+" {", "", body)
	for range g.IntN(2) {
		g.block("} else if "+g.condition(2)+" {", "", body)
	}
	g.block("} else {", "};", body)
}

func (g *generator) matchStmt(depth int) {
	subject := g.subjectType()
	g.block("match "+g.expr(subject, 2)+" {", "};", func() {
		for _, p := range g.patterns(subject) {
			g.block(p.text+" => {", "}", func() {
				g.Vars = append(g.Vars, p.bound...)
				g.statements(1, depth)
			})
		}
	})
}

func (g *generator) forStmt(depth int) {
	start := g.Fresh("v")
	g.line("let %s = %s;", start, g.expr(integer, g.IntN(2)))
	stride := g.OneOf("1", "1", "3", "1099511627776", "4611686018427387904")
	length := g.OneOf("0", "2", "3", "-2", "-3", g.apply("position", g.expr(integer, 1)))
	bounds := fmt.Sprintf("%s %s %s + %s * %s", start, g.OneOf("..", "..="), start, length, stride)
	if stride != "1" || g.OneIn(3) {
		bounds += " by " + g.OneOf(stride, stride, "-"+stride, g.apply("nonzero", stride), g.apply("nonzero", "-"+stride))
	}
	counter := gen.Var{Name: g.Fresh("i"), Type: integer, Mutable: g.OneIn(4)}
	g.loop(fmt.Sprintf("for %s in %s {", counter.Name, bounds), "}", counter, depth)
}

func (g *generator) whileStmt(depth int) {
	counter := gen.Var{Name: g.Fresh("w"), Type: integer}
	g.line("let %s = %d;", counter.Name, g.IntN(4))
	// The `if` gives the body the scope that its `let`s need.
	g.loop(fmt.Sprintf("while %[1]s { set %[1]s = %[1]s - 1; if true {", counter.Name), "} else { }; }", counter, depth)
	if g.OneIn(3) {
		v := gen.Var{Name: g.Fresh("v"), Type: g.anyType(), Mutable: true}
		inLoop := g.inLoop
		g.inLoop = false // a `continue` in here would never reach the `break`
		g.line("while true { let %s = %s; break; }", v.Name, g.expr(v.Type, 2))
		g.inLoop = inLoop
		g.Vars = append(g.Vars, v)
	}
}

func (g *generator) loop(opening, closing string, counter gen.Var, depth int) {
	const mostTurns = 4
	turns, inLoop := g.turns, g.inLoop
	g.turns, g.inLoop = turns*mostTurns, true
	g.block(opening, closing, func() {
		g.Vars = append(g.Vars, counter)
		g.statements(g.Between(1, 3), depth)
	})
	g.turns, g.inLoop = turns, inLoop
}

type pattern struct {
	text  string
	bound []gen.Var
}

func (g *generator) subjectType() string {
	return g.OneOf(integer, boolean, text, color, shape, shape)
}

// patterns returns the patterns of a match, of which the last fits all.
func (g *generator) patterns(subject string) []pattern {
	var all []pattern
	for range 1 + g.IntN(3) {
		all = append(all, g.refutable(subject))
	}
	return append(all, g.irrefutable(subject))
}

func (g *generator) irrefutable(typ string) pattern {
	if g.OneIn(3) {
		return pattern{text: "_"}
	}
	name := g.Fresh("m")
	return pattern{name, []gen.Var{{Name: name, Type: typ, Mutable: true}}}
}

func (g *generator) refutable(typ string) pattern {
	if typ != shape {
		return pattern{text: g.literal(typ)}
	}
	if g.OneIn(4) {
		return pattern{text: g.qualified(g.OneOf("Dot", "Side", "Inner"))}
	}
	name, payload := g.variant()
	inner := g.irrefutable(payload)
	if g.OneIn(3) {
		inner = g.refutable(payload)
	}
	return pattern{name + "(" + inner.text + ")", inner.bound}
}
