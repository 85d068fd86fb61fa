// Package lzscrgen makes random lzscr programs that are accepted, end soon and
// always print the same. They trace the order of evaluation, since laziness,
// currying and raises are where lowering has most to get wrong.
//
// An expression is a template of forms.txtar, whose holes are filled with more
// expressions. library.txtar has the built-ins and the rarer syntax, and ring.go
// makes wide tail calls. Each definition and statement is one line, which suits a shrinker.
package lzscrgen

import (
	_ "embed"
	"fmt"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

var (
	//go:embed forms.txtar
	forms string
	//go:embed library.txtar
	library string

	templates = gen.Parse(forms, library)
)

const builtinCalls = 8

// levels names groups of templates. A program uses the first so many, since those that
// never catch, or never use a payload, are lowered differently.
var levels = []string{"plain", "catching", "guessing", "probing"}

type function struct {
	name   string
	params []string
	result string
}

type generator struct {
	*gen.Writer
	level     int
	functions []function
	calls     int // left in this line
}

func newGenerator(seed uint64) *generator {
	g := &generator{level: int(seed % uint64(len(levels)))}
	g.Writer = gen.NewWriter(seed, templates, g.expr)
	g.Sigil = "~"
	g.Line(templates.Text("prelude"))
	return g
}

// Program returns the program of a seed.
func Program(seed uint64) gen.Program {
	g := newGenerator(seed)
	starts := []string{g.Scene()}
	if g.OneIn(2) {
		starts = append(starts, g.ring())
	}
	module := g.Fill(templates.Text("module"), 0) + "\n"
	g.definitions(2)
	g.Line("!{")
	for _, start := range starts {
		g.Linef("!println %s;", g.guarded("("+start+")"))
	}
	for _, s := range g.Builtins(builtinCalls) {
		g.builtin(s)
	}
	g.statements(3)
	if ending := g.Ending(); ending != "" {
		g.Line(ending + ";")
	}
	g.finish()
	return g.Surrounded("main.lzscr", g.Take()).With("lib/module.lzscr", module)
}

// Expressions returns the text of a larger program of forms.txtar alone. An evaluator
// needs few built-ins for it, and no files.
func Expressions(seed uint64) string {
	g := newGenerator(seed)
	g.definitions(8)
	g.Line("!{")
	g.statements(16)
	g.finish()
	return g.Take()
}

func (g *generator) finish() {
	g.calls = 0
	g.Linef("(%s, %s)", g.expr("Record", 1), g.expr("Tree", 1))
	g.Line("}")
}

func (g *generator) anyType() string { return g.Choose("types", 0) }

func (g *generator) definitions(count int) {
	for range count {
		g.calls = 1
		f := function{name: g.Fresh("f"), result: g.anyType()}
		g.Scoped(func() {
			head := f.name
			for range gen.Pick(g.Writer, []int{0, 1, 1, 2, 3, 14}) {
				typ := g.anyType()
				head, f.params = head+" "+g.Declare("p", typ, false), append(f.params, typ)
			}
			g.Linef("%s = %s;", head, g.expr(f.result, 3))
		})
		if len(f.params) == 0 {
			g.Vars = append(g.Vars, gen.Var{Name: f.name, Type: f.result})
		} else {
			g.functions = append(g.functions, f)
		}
	}
}

func (g *generator) statements(count int) {
	for range count {
		g.calls = 3
		typ := g.anyType()
		value := g.expr(typ, 3)
		if g.level > 0 {
			value = fmt.Sprintf(`(%s ^| \_ -> %s)`, value, g.value(typ))
		}
		if g.OneIn(4) {
			g.Linef("%s <- %s;", g.Declare("v", typ, false), value)
		} else {
			g.Linef("!println %s;", value)
		}
	}
}

// guarded keeps a raise from ending the program, if its level has any.
func (g *generator) guarded(value string) string {
	if g.level == 0 {
		return value
	}
	return fmt.Sprintf(`(~to_str %s ^| \_ -> "raised")`, value)
}

func (g *generator) builtin(s gen.Signature) {
	call := strings.Join(append([]string{s.Name}, g.Exprs(0, s.Params...)...), " ")
	g.Linef("!println (%s);", call)
}

func (g *generator) expr(typ string, depth int) string {
	if typ == "label" {
		return fmt.Sprint(g.IntN(100))
	}
	switch roll := g.IntN(10); {
	case depth <= 0 || roll == 0 || !templates.Has(typ):
		return g.leaf(typ)
	case roll <= 2 && g.calls > 0:
		return g.call(typ, depth)
	case roll <= 6:
		return g.fill(levels[g.IntN(g.level+1)*g.IntN(2)], typ, depth)
	}
	return g.fill(typ, typ, depth)
}

func (g *generator) leaf(typ string) string {
	if name := g.Readable(typ); name != "" && !g.OneIn(4) {
		return name
	}
	return g.value(typ)
}

func (g *generator) value(typ string) string { return "(" + g.Choose(typ+" values", 0) + ")" }

// call sometimes hides a partial application, so that the rest is an unknown call.
func (g *generator) call(typ string, depth int) string {
	for _, i := range g.Perm(len(g.functions)) {
		if f := g.functions[i]; f.result == typ {
			g.calls--
			text := f.name
			for _, param := range f.params {
				if text += " " + g.expr(param, depth-2); g.OneIn(8) {
					text = "(~id (" + text + "))"
				}
			}
			return "(" + text + ")"
		}
	}
	return g.leaf(typ)
}

// fill completes a template of a section, for an expression of a type.
func (g *generator) fill(section, typ string, depth int) string {
	f := g.NewFilling(depth-1).With("X", typ).With("Y", g.anyType())
	defer f.Unbind()
	return "(" + f.Fill(g.OneOf(templates.Choices(section)...)) + ")"
}
