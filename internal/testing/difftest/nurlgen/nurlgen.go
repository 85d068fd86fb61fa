// Package nurlgen generates NURL programs that are valid, end soon and always
// print the same. Every expression has exactly the type asked for, no divisor is
// zero, every index is in range, and a function calls only earlier ones. Nothing
// depends on what C leaves open.
//
// This file has the program's frame; stmt.go and expr.go make its random functions.
// library.go calls the built-ins that library.txtar lists, and scenes.txtar has what
// needs steps in order or special syntax.
package nurlgen

import (
	_ "embed"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

var (
	//go:embed values.txtar
	values string
	//go:embed library.txtar
	library string
	//go:embed scenes.txtar
	scenes string

	templates = gen.Parse(values, library, scenes)
)

const builtinCalls = 16

var (
	integers = []string{"i", "i", "i", "u", "i8", "i16", "u16", "i32", "u32", "u64"}
	// types are those of random expressions.
	types = append([]string{"f", "f32", "b", "s", "Small", "Wide", "Shape", "?i", "!f Shape"}, integers...)
)

type function struct {
	name, result string
	params       []string
}

type generator struct {
	*gen.Writer
	functions []function
	// result is that of the function being written, or "" where it cannot be left.
	result string
	depth  int
	// calls counts down the calls that the function may still make, which bounds the running time.
	calls int
	// printers names the function that shows each type, and definitions has those functions.
	printers    map[string]string
	definitions []string
}

// Program returns the program for a seed.
func Program(seed uint64) gen.Program {
	g := &generator{printers: map[string]string{}}
	g.Writer = gen.NewWriter(seed, templates, g.hole)
	g.Line(templates.Text("prelude"))
	start := g.Scene()
	for range gen.Pick(g.Writer, []int{1, 1, 2}) {
		g.Scoped(g.function)
	}
	g.main(start)
	g.Line(strings.Join(g.definitions, "\n"))
	module := templates.Text("module") + "\n"
	return g.Surrounded("main.nu", withDeclarations(g.Take())).With("lib/module.nu", module)
}

func (g *generator) main(start string) {
	g.result, g.calls = "", 0
	g.Line("@ main → i {")
	g.Line(start)
	for _, s := range g.Builtins(builtinCalls) {
		g.builtin(s)
	}
	g.calls = 2
	g.statements(2)
	for _, f := range g.functions {
		g.show(g.call(f, 1), f.result)
	}
	g.Line(g.Ending())
	g.Line("& ticks 63")
	g.Line("}")
}

// function writes one that may have more parameters than there are registers.
func (g *generator) function() {
	f := function{name: g.Fresh("work"), result: g.OneOf(types...)}
	g.result, g.calls = f.result, 2
	header := "@ " + f.name
	for range g.IntN(2)*10 + g.IntN(4) {
		of := g.OneOf(types...)
		f.params, header = append(f.params, of), header+" "+of+" "+g.Declare("x", of, false)
	}
	g.Linef("%s → %s {", header, f.result)
	g.statements(g.Between(2, 5))
	g.Line(g.expr(f.result, 2))
	g.Line("}")
	g.functions = append(g.functions, f)
}
