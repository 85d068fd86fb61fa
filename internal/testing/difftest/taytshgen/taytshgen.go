// Package taytshgen generates Taytsh programs on which the engines must agree.
//
// A program is a fixed prelude and some random functions, which are made by
// filling the holes of the templates in templates.go. It ends because loops are
// bounded, a function calls only earlier ones, and calls are charged to a budget.
package taytshgen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

const (
	blockDepth = 3
	exprDepth  = 3
	// turns is about how often a loop runs.
	turns = 5
	// budget is about how many statements one call may run.
	budget = 3000
)

type variable struct {
	name, typ string
	fixed     bool // it must not be assigned
}

type function struct {
	name   string
	params []string
	cost   int
}

type generator struct {
	*rand.Rand
	text      strings.Builder
	indent    int
	names     int
	functions []function

	// Of the function being written.
	variables []variable
	inLoop    bool
	repeats   int // how often the current statement runs in one call
	cost      int
}

// Program returns a valid, terminating and deterministic program, one statement a line.
func Program(seed uint64) gen.Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	if g.oneIn(8) {
		g.line("-- pragma strict-math")
	}
	if g.oneIn(3) {
		g.line("-- pragma strict-tostring")
	}
	g.text.WriteString(prelude)
	for range 2 + g.IntN(2) {
		g.function()
	}
	g.main()
	return gen.OneFile("main.ty", g.text.String())
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func pick[T any](g *generator, choices []T) T { return choices[g.IntN(len(choices))] }

func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

// line writes a line, indented by the braces that are open.
func (g *generator) line(text string) {
	if strings.HasPrefix(text, "}") {
		g.indent--
	}
	g.text.WriteString(strings.Repeat("    ", g.indent) + text + "\n")
	if strings.HasSuffix(text, "{") {
		g.indent++
	}
}

func (g *generator) function() {
	f := function{name: g.fresh("F")}
	g.variables, g.repeats, g.cost = nil, 1, 0
	var params []string
	for range pick(g, []int{0, 1, 2, 2, 3, 5, 12, 22}) { // the most overflow the argument registers
		v := variable{name: g.fresh("p"), typ: g.anyType()}
		g.variables, f.params, params = append(g.variables, v), append(f.params, v.typ), append(params, v.name+": "+v.typ)
	}
	g.line(fmt.Sprintf("fn %s(%s) -> int {", f.name, strings.Join(params, ", ")))
	for range pick(g, []int{2, 3, 4, 6, 8, 30}) { // and these the rest
		g.let(1)
	}
	for range 3 + g.IntN(4) {
		g.statement(blockDepth)
	}
	for _, v := range g.variables {
		g.line("Show(" + v.name + ")")
	}
	g.line("return " + g.expr("int", exprDepth))
	g.line("}")
	f.cost = g.cost + len(g.variables)
	g.functions = append(g.functions, f)
}

func (g *generator) main() {
	g.variables, g.repeats = nil, 1
	g.line("fn Main() -> void {")
	for _, f := range slices.Concat(g.functions, g.functions) {
		g.line("try {")
		g.line("Show(" + g.callOf(f, 0) + ")")
		g.line("} catch e {")
		g.line("Show(e)")
		g.line("}")
	}
	if g.oneIn(5) {
		g.line(g.fill(pick(g, endings), 1, nil))
	}
	g.line("}")
}

func (g *generator) anyType() string {
	if g.oneIn(2) {
		return pick(g, []string{"int", "int", "float", "string"})
	}
	return pick(g, forms).typ
}

func (g *generator) let(depth int) {
	v := variable{name: g.fresh("v"), typ: g.anyType()}
	g.line(fmt.Sprintf("let %s: %s = %s", v.name, v.typ, g.expr(v.typ, depth)))
	g.variables = append(g.variables, v)
}

func (g *generator) statement(depth int) {
	g.cost += g.repeats
	switch n := g.IntN(20); {
	case n < 2:
		g.let(exprDepth)
	case n < 6:
		g.line("Show(" + g.expr(g.anyType(), exprDepth) + ")")
	case n < 9:
		t := g.anyType()
		g.simple("$" + t + "$ = #" + t + "#")
	case n < 13 || depth == 0:
		g.simple(pick(g, simpleStatements))
	case n < 14 && g.inLoop:
		g.simple(pick(g, loopJumps))
	default:
		g.compound(pick(g, compoundStatements), depth)
	}
}

// simple writes a statement, if there are variables for its targets.
func (g *generator) simple(template string) {
	parts := strings.Split(template, "$")
	for i := 1; i < len(parts); i += 2 {
		if parts[i] = g.variable(parts[i], true); parts[i] == "" {
			return
		}
	}
	g.line(g.fill(strings.Join(parts, ""), exprDepth-1, nil))
}

func (g *generator) compound(template string, depth int) {
	names, outer := map[string]string{}, len(g.variables)
	for _, text := range strings.Split(template, "\n") {
		switch text = strings.TrimSpace(text); text {
		case "...":
			g.body(depth)
			g.variables = g.variables[:outer]
		case "... repeated":
			inLoop, repeats := g.inLoop, g.repeats
			g.inLoop, g.repeats = true, repeats*turns
			g.body(depth)
			g.variables, g.inLoop, g.repeats = g.variables[:outer], inLoop, repeats
		default:
			g.line(g.fill(text, exprDepth-1, names))
		}
	}
}

func (g *generator) body(depth int) {
	for range 1 + g.IntN(2) {
		g.statement(depth - 1)
	}
}

// variable returns the name of a variable of a type, or "".
func (g *generator) variable(typ string, assignable bool) string {
	candidates := slices.DeleteFunc(slices.Clone(g.variables), func(v variable) bool { return v.typ != typ || assignable && v.fixed })
	if len(candidates) == 0 {
		return ""
	}
	return pick(g, candidates).name
}

func (g *generator) expr(typ string, depth int) string {
	f := forms[slices.IndexFunc(forms, func(f form) bool { return f.typ == typ })]
	if depth > 0 && typ == "int" && len(g.functions) > 0 && g.oneIn(12) {
		if callee := pick(g, g.functions); g.cost+g.repeats*callee.cost < budget {
			g.cost += g.repeats * callee.cost
			return g.callOf(callee, 0)
		}
	}
	if depth > 0 && !g.oneIn(4) {
		return g.fill(pick(g, f.compounds), depth-1, nil)
	}
	if name := g.variable(typ, false); name != "" && !g.oneIn(4) {
		return name
	}
	return pick(g, f.leaves)
}

func (g *generator) callOf(f function, depth int) string {
	args := make([]string, len(f.params))
	for i, typ := range f.params {
		args[i] = g.expr(typ, depth)
	}
	return f.name + "(" + strings.Join(args, ", ") + ")"
}

// fill fills the holes of a template. The names that it binds come into scope after it.
func (g *generator) fill(template string, depth int, names map[string]string) string {
	parts := strings.Split(template, "#")
	var bound []variable
	for i := 1; i < len(parts); i += 2 {
		label, typ, binds := strings.Cut(parts[i], ":")
		switch {
		case binds:
			names[label] = g.fresh(label)
			parts[i] = names[label]
			if typ != "" {
				bound = append(bound, variable{name: names[label], typ: typ, fixed: g.oneIn(2)})
			}
		case names[label] != "":
			parts[i] = names[label]
		default:
			parts[i] = g.expr(label, depth)
		}
	}
	g.variables = append(g.variables, bound...)
	return strings.Join(parts, "")
}
