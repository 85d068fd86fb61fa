// Package taytshgen generates Taytsh programs on which the engines must agree.
//
// A program has a random function or two, made of the templates in forms.txtar; a
// scene and some calls of built-ins, from library.txtar; and loops that try the
// collector (walks.go). It ends because loops are bounded, a function calls only
// earlier ones, and calls are charged to a budget. Every other program is in the
// tongues dialect, and draws on tongues.txtar as well.
package taytshgen

import (
	_ "embed"
	"regexp"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

var (
	//go:embed forms.txtar
	forms string
	//go:embed library.txtar
	library string
	//go:embed tongues.txtar
	tongues string

	templates = [2]*gen.Templates{gen.Parse(forms, library), gen.Parse(forms, library, tongues)}
)

const (
	builtinCalls = 8
	blockDepth   = 2
	exprDepth    = 2
	// turns is about how often a loop runs.
	turns = 5
	// budget is about how many statements one call may run.
	budget = 300
)

type function struct {
	name   string
	params []string
	cost   int
}

type generator struct {
	*gen.Writer
	templates *gen.Templates
	functions []function

	// Of the function being written.
	inLoop  bool
	repeats int // how often the current statement runs in one call
	cost    int
}

// Program returns a valid, terminating and deterministic program, one statement a line.
func Program(seed uint64) gen.Program {
	g, inTongues := &generator{templates: templates[seed%2]}, seed%2 == 1
	g.Writer = gen.NewWriter(seed, g.templates, g.expr)
	var starts []string
	if inTongues {
		g.Line("-- pragma tongues")
	}
	if g.OneIn(8) {
		g.Line("-- pragma strict-math")
		starts = append(starts, g.Fill("Show(Pow(«int», «small»))", 0)) // a built-in of its own in this mode
	}
	if g.OneIn(3) {
		g.Line("-- pragma strict-tostring")
	}
	g.Line(g.templates.Text("prelude"))
	starts = append(starts, g.Scene(), g.walk(), g.walk())
	calls := g.Builtins(builtinCalls)
	if inTongues {
		g.WithDeck("tongues", seed/2, func() {
			starts, calls = append(starts, g.Scene()), append(calls, g.Builtins(builtinCalls/2)...)
		})
	}
	for range gen.Pick(g.Writer, []int{1, 1, 2}) {
		g.Scoped(g.function)
	}
	for _, f := range g.functions {
		starts = append(starts, "Show("+g.call(f)+")")
	}
	g.main(starts, calls)
	return g.Surrounded("main.ty", g.Take())
}

func (g *generator) main(starts []string, calls []gen.Signature) {
	g.functions = nil // each runs once, from starts
	g.Line("fn Main() -> void {")
	for _, start := range starts {
		g.attempt(func() { g.Line(start) })
	}
	for _, s := range calls {
		g.attempt(func() { g.builtin(s) })
	}
	g.Line(g.Ending())
	g.Line("}")
}

func (g *generator) attempt(body func()) {
	g.Line("try {")
	g.Scoped(body)
	g.Line("} catch e { Show(e) }")
}

var collection = regexp.MustCompile(`^(list|map|set)\[`)

// builtin shows the result of a call, and then the collection that it may have changed.
func (g *generator) builtin(s gen.Signature) {
	args := g.Exprs(1, s.Params...)
	isMethod := len(args) > 0 && collection.MatchString(s.Params[0])
	if isMethod {
		args[0] = g.let(s.Params[0], args[0])
	}
	if call := s.Name + "(" + strings.Join(args, ", ") + ")"; s.Result == "void" {
		g.Line(call)
	} else {
		g.Linef("Show(%s)", call)
	}
	if isMethod {
		g.Linef("Show(%s)", args[0])
	}
}

func (g *generator) function() {
	f := function{name: g.Fresh("F")}
	g.repeats, g.cost = 1, 0
	var params []string
	for range gen.Pick(g.Writer, []int{0, 1, 2, 2, 3, 5, 12, 22}) { // the most overflow the argument registers
		typ := g.anyType()
		f.params, params = append(f.params, typ), append(params, g.Declare("p", typ, true)+": "+typ)
	}
	g.Linef("fn %s(%s) -> int {", f.name, strings.Join(params, ", "))
	for range gen.Pick(g.Writer, []int{1, 2, 2, 3, 3, 4, 6, 24}) { // and these the rest
		typ := g.anyType()
		g.let(typ, g.expr(typ, 1))
	}
	for range g.Between(2, 4) {
		g.statement(blockDepth)
	}
	for _, v := range g.Vars {
		g.Linef("Show(%s)", v.Name)
	}
	g.Line("return " + g.expr("int", exprDepth))
	g.Line("}")
	f.cost = g.cost + len(g.Vars)
	g.functions = append(g.functions, f)
}

func (g *generator) anyType() string {
	if g.OneIn(2) {
		return g.OneOf("int", "int", "float", "string")
	}
	return g.Choose("types", 0)
}

func (g *generator) let(typ, value string) (name string) {
	name = g.Declare("v", typ, true)
	g.Linef("let %s: %s = %s", name, typ, value)
	return name
}

func (g *generator) statement(depth int) {
	g.cost += g.repeats
	switch typ, n := g.anyType(), g.IntN(20); {
	case n < 2:
		g.let(typ, g.expr(typ, exprDepth+1))
	case n < 5:
		g.Linef("Show(%s)", g.expr(typ, exprDepth+1))
	case n < 7:
		g.Linef("%s = %s", g.target(typ), g.expr(typ, exprDepth))
	case n < 10 && g.inLoop:
		g.Line(g.Choose("jumps", exprDepth))
	case n < 12 || depth == 0:
		g.Line(g.Choose("simple statements", exprDepth))
	default:
		g.compound(depth)
	}
}

// target returns a variable to assign, which it first declares if there is none.
func (g *generator) target(typ string) string {
	if name := g.Assignable(typ); name != "" {
		return name
	}
	return g.let(typ, g.expr(typ, 0))
}

func (g *generator) compound(depth int) {
	f := g.NewFilling(exprDepth)
	for line := range strings.Lines(gen.Pick(g.Writer, g.templates.Paragraphs("compound statements"))) {
		kind, isBody := strings.CutPrefix(strings.TrimSpace(line), "...")
		if !isBody {
			g.Line(f.Fill(line))
			continue
		}
		inLoop, repeats := g.inLoop, g.repeats
		if kind == " repeated" {
			g.inLoop, g.repeats = true, repeats*turns
		}
		for range g.Between(1, 2) {
			g.statement(depth - 1)
		}
		g.inLoop, g.repeats = inLoop, repeats
		f.Unbind()
	}
}

func (g *generator) expr(typ string, depth int) string {
	if typ, isTarget := strings.CutPrefix(typ, "target "); isTarget {
		return g.target(typ)
	}
	if depth > 0 && typ == "int" && len(g.functions) > 0 && g.OneIn(12) {
		if callee := gen.Pick(g.Writer, g.functions); g.cost+g.repeats*callee.cost < budget {
			g.cost += g.repeats * callee.cost
			return g.call(callee)
		}
	}
	return g.Form(typ, depth)
}

func (g *generator) call(f function) string {
	return f.name + "(" + strings.Join(g.Exprs(0, f.params...), ", ") + ")"
}
