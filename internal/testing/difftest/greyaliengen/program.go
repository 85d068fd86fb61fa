// Package greyaliengen generates Greyalien programs for differential testing.
//
// Programs end because loops are short, functions call only earlier ones, and a
// budget of work limits the calls. Values stay small because a product of two
// unknowns is wrapped, and no expression copies a string or an enum twice.
// modules.go spreads the definitions over files, and templates.txtar has the fixed parts.
package greyaliengen

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

//go:embed templates.txtar
var archive string

var templates = gen.Parse(archive)

// The types of the generated programs. A list has three elements.
const (
	integer  = "Int"
	boolean  = "Bool"
	text     = "String"
	color    = "Color"
	shape    = "Shape"
	point    = "point" // {x: Int, y: Int, name: String}
	integers = "integers"
	points   = "points"
	chain    = "chain"
)

var (
	// named are the types that annotations can name, and so the payloads of a Shape.
	named = []string{integer, boolean, text, color, shape}
	types = append([]string{point, integers, points, chain}, named...)
)

type function struct {
	name   string
	params []string
	result string
	cost   int
}

type generator struct {
	*gen.Writer
	modules
	functions []function
	// cost estimates the work of the function so far, and turns how often the current line runs.
	cost, turns int
	inLoop      bool
}

const budget = 300

// Program returns the program of a seed.
func Program(seed uint64) gen.Program {
	g := &generator{modules: modules{homes: map[string]string{}, files: map[string]string{}}}
	g.Writer = gen.NewWriter(seed, templates, g.hole)
	g.Line(templates.Text("prelude"))
	g.define(templates.Choices("prelude names")...)
	for _, module := range []string{"base", "middle"} {
		g.Scoped(g.function)
		if g.OneIn(2) {
			g.endModule(module)
		}
	}
	g.main(g.Scene())
	g.endFile("main")
	return gen.Program{Main: "main.grl", Files: g.files}
}

func (g *generator) main(start string) {
	g.cost, g.turns = 0, 1
	g.block("fn main() {", "}", func() {
		g.Line(start)
		g.statements(3, 2)
		for _, f := range g.functions {
			g.line("print(%s);", g.call(f, 1))
		}
		if ending := g.Ending(); ending != "" {
			g.line("print(%s);", ending)
		}
	})
}

// hole fills a template with an expression, or with a name that may be another module's.
func (g *generator) hole(word string, depth int) string {
	if name, isName := strings.CutPrefix(word, "name "); isName {
		return g.qualified(name)
	}
	return g.expr(word, depth)
}

func (g *generator) anyType() string {
	if g.OneIn(3) {
		return integer
	}
	return g.OneOf(types...)
}

// line writes a line, and counts its work.
func (g *generator) line(format string, args ...any) {
	g.cost += g.turns
	g.Linef(format, args...)
}

// block writes the lines of body, in a scope, between two lines.
func (g *generator) block(opening, closing string, body func()) {
	g.line("%s", opening)
	g.Scoped(body)
	g.Line(closing)
}

func (g *generator) annotated(name, separator, typ string) string {
	if !slices.Contains(named, typ) || g.OneIn(2) && g.qualified(typ) == typ { // another module's are rare
		return name
	}
	return name + separator + g.qualified(typ)
}

func (g *generator) function() {
	f := function{name: g.Fresh("f"), result: g.anyType()}
	g.cost, g.turns = 0, 1
	var params []string
	for range gen.Pick(g.Writer, []int{0, 1, 2, 2, 3, 11}) { // the most overflow the argument registers
		typ := g.anyType()
		f.params, params = append(f.params, typ), append(params, g.annotated(g.Declare("p", typ, true), ": ", typ))
	}
	head := fmt.Sprintf("fn %s(%s)", f.name, strings.Join(params, ", "))
	g.block(g.annotated(head, " -> ", f.result)+" {", "}", func() {
		g.statements(g.Between(1, 3), 1)
		g.line("return %s;", g.expr(f.result, 2))
	})
	f.cost = g.cost
	g.functions = append(g.functions, f)
	g.define(f.name)
}
