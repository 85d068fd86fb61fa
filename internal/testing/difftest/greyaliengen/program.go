// Package greyaliengen generates Greyalien programs for differential testing.
//
// Programs end because loops are short, functions call only earlier ones, and a
// budget of work limits the calls. Values stay small because a product of two
// unknowns is wrapped, and no expression copies a string or an enum twice.
package greyaliengen

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

const prelude = `enum Color { Red, Green, Blue }
enum Shape { Dot, Side(Int), Label(String), Painted(Color), Flag(Bool), Inner(Shape) }
fn wrap(n: Int) -> Int { return n - n / 1000000000000000000000007 * 1000000000000000000000007; }
fn nonzero(n: Int) -> Int { return if n { n; } else { 7; }; }
fn position(n: Int) -> Int { let r = n - n / 3 * 3; return if r < 0 { -r; } else { r; }; }
fn push(chain, n) { return [{head: n, tail: chain}]; }
fn sum(chain) { return if chain == [] { 0; } else { chain[0].head + sum(chain[0].tail); }; }
`

// kind is a type of the generated programs. A list has three elements.
type kind int

const (
	integer kind = iota
	boolean
	text
	color
	shape
	point // {x: Int, y: Int, name: String}
	integers
	points
	chain
	kinds
)

// annotations has those types that can be named.
var annotations = [kinds]string{integer: "Int", boolean: "Bool", text: "String", color: "Color", shape: "Shape"}

type variable struct {
	name     string
	kind     kind
	settable bool
}

type function struct {
	name   string
	params []kind
	result kind
	cost   int
}

type generator struct {
	*rand.Rand
	out       strings.Builder
	indent    int
	names     int
	variables []variable
	functions []function
	// cost estimates the work of the function so far, and turns how often the current line runs.
	cost, turns int
	inLoop      bool
}

const budget = 3000

// Program returns the program of a seed.
func Program(seed uint64) gen.Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0x67726c))}
	g.out.WriteString(prelude)
	for range 3 + g.IntN(5) {
		g.function()
	}
	g.variables, g.cost, g.turns = nil, 0, 1
	g.block("fn main() {", "}", func() {
		g.statements(12, 2+g.IntN(2))
		for _, f := range g.functions {
			g.line("print(%s);", g.call(f, 2))
		}
		if g.oneIn(10) {
			g.line("print(%s);", g.pick("1 / (2 - 2)", "[1][position(1)]", "match Red { Blue => { 1; } }", "{a: 1}.b", "nowhere"))
		}
	})
	return gen.OneFile("main.grl", g.out.String())
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) anyKind() kind {
	if g.oneIn(3) {
		return integer
	}
	return kind(g.IntN(int(kinds)))
}

func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) line(format string, args ...any) {
	g.cost += g.turns
	fmt.Fprintf(&g.out, "%s%s\n", strings.Repeat("  ", g.indent), fmt.Sprintf(format, args...))
}

// block writes the lines of body, in a scope, between two lines.
func (g *generator) block(opening, closing string, body func()) {
	g.line("%s", opening)
	outer := len(g.variables)
	g.indent++
	body()
	g.indent--
	g.variables = g.variables[:outer]
	if closing != "" {
		g.line("%s", closing)
	}
}

func (g *generator) annotated(name, separator string, k kind) string {
	if annotations[k] == "" || g.oneIn(2) {
		return name
	}
	return name + separator + annotations[k]
}

func (g *generator) function() {
	f := function{name: g.fresh("f"), result: g.anyKind()}
	g.variables, g.cost, g.turns = nil, 0, 1
	count := g.IntN(4)
	if g.oneIn(4) {
		count += 9 // more than fit in registers
	}
	var params []string
	for range count {
		v := variable{g.fresh("p"), g.anyKind(), true}
		g.variables, f.params = append(g.variables, v), append(f.params, v.kind)
		params = append(params, g.annotated(v.name, ": ", v.kind))
	}
	head := fmt.Sprintf("fn %s(%s)", f.name, strings.Join(params, ", "))
	g.block(g.annotated(head, " -> ", f.result)+" {", "}", func() {
		g.statements(2+g.IntN(6), 1+g.IntN(2))
		g.line("return %s;", g.expr(f.result, 3))
	})
	f.cost = g.cost
	g.functions = append(g.functions, f)
}
