package greyaliengen

import (
	"fmt"
	"strings"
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
			g.line("if %s { %s; } else { };", g.expr(boolean, 2), g.pick("break", "continue"))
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
	v := variable{g.fresh("v"), g.anyKind(), g.oneIn(2)}
	g.line("let %s = %s;", g.annotated(v.name, ": ", v.kind), g.expr(v.kind, 2))
	g.variables = append(g.variables, v)
}

func (g *generator) set(depth int) string {
	if len(g.variables) > 0 {
		if v := g.variables[g.IntN(len(g.variables))]; v.settable {
			return fmt.Sprintf("set %s = %s;", v.name, g.expr(v.kind, depth))
		}
	}
	return fmt.Sprintf("print(%s);", g.expr(integer, depth))
}

func (g *generator) print() {
	args := make([]string, 1+g.IntN(3))
	for i := range args {
		args[i] = g.expr(g.anyKind(), g.IntN(3))
	}
	g.line("print(%s);", strings.Join(args, ", "))
}

func (g *generator) ifStmt(depth int) {
	body := func() { g.statements(1+g.IntN(3), depth) }
	g.block("if "+g.condition(2)+" {", "", body)
	for range g.IntN(3) {
		g.block("} else if "+g.condition(2)+" {", "", body)
	}
	g.block("} else {", "};", body)
}

func (g *generator) matchStmt(depth int) {
	subject := g.subjectKind()
	g.block("match "+g.expr(subject, 2)+" {", "};", func() {
		for _, p := range g.patterns(subject) {
			g.block(p.text+" => {", "}", func() {
				g.variables = append(g.variables, p.bound...)
				g.statements(1+g.IntN(2), depth)
			})
		}
	})
}

func (g *generator) forStmt(depth int) {
	start := g.fresh("v")
	g.line("let %s = %s;", start, g.expr(integer, g.IntN(2)))
	stride := g.pick("1", "1", "3", "1099511627776", "4611686018427387904")
	length := g.pick("0", "2", "3", "-2", "-3", "position("+g.expr(integer, 1)+")")
	bounds := fmt.Sprintf("%s %s %s + %s * %s", start, g.pick("..", "..="), start, length, stride)
	if stride != "1" || g.oneIn(3) {
		bounds += " by " + fmt.Sprintf(g.pick("%s", "%s", "-%s", "nonzero(%s)", "nonzero(-%s)"), stride)
	}
	counter := variable{g.fresh("i"), integer, g.oneIn(4)}
	g.loop(fmt.Sprintf("for %s in %s {", counter.name, bounds), "}", counter, depth)
}

func (g *generator) whileStmt(depth int) {
	counter := variable{name: g.fresh("w"), kind: integer}
	g.line("let %s = %d;", counter.name, g.IntN(4))
	// The `if` gives the body the scope that its `let`s need.
	g.loop(fmt.Sprintf("while %[1]s { set %[1]s = %[1]s - 1; if true {", counter.name), "} else { }; }", counter, depth)
	if g.oneIn(3) {
		v := variable{g.fresh("v"), g.anyKind(), true}
		inLoop := g.inLoop
		g.inLoop = false // a `continue` in here would never reach the `break`
		g.line("while true { let %s = %s; break; }", v.name, g.expr(v.kind, 2))
		g.inLoop = inLoop
		g.variables = append(g.variables, v)
	}
}

func (g *generator) loop(opening, closing string, counter variable, depth int) {
	const mostTurns = 4
	turns, inLoop := g.turns, g.inLoop
	g.turns, g.inLoop = turns*mostTurns, true
	g.block(opening, closing, func() {
		g.variables = append(g.variables, counter)
		g.statements(1+g.IntN(4), depth)
	})
	g.turns, g.inLoop = turns, inLoop
}

type pattern struct {
	text  string
	bound []variable
}

func (g *generator) subjectKind() kind {
	return []kind{integer, boolean, text, color, shape, shape}[g.IntN(6)]
}

// patterns returns the patterns of a match, of which the last fits all.
func (g *generator) patterns(subject kind) []pattern {
	var all []pattern
	for range 1 + g.IntN(3) {
		all = append(all, g.refutable(subject))
	}
	return append(all, g.irrefutable(subject))
}

func (g *generator) irrefutable(k kind) pattern {
	if g.oneIn(3) {
		return pattern{text: "_"}
	}
	name := g.fresh("m")
	return pattern{name, []variable{{name, k, true}}}
}

func (g *generator) refutable(k kind) pattern {
	if k != shape {
		return pattern{text: g.literal(k)}
	}
	if g.oneIn(4) {
		return pattern{text: g.pick("Dot", "Side", "Inner")}
	}
	name, payload := g.variant()
	inner := g.irrefutable(payload)
	if g.oneIn(3) {
		inner = g.refutable(payload)
	}
	return pattern{name + "(" + inner.text + ")", inner.bound}
}
