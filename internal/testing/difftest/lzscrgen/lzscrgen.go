// Package lzscrgen makes random lzscr programs that are accepted, end soon and
// always print the same. They trace the order of evaluation, since laziness,
// currying and raises are where lowering has most to get wrong.
//
// An expression is a template (templates.go) whose holes are filled with more
// expressions. Each definition and statement is one line, which suits a shrinker.
package lzscrgen

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

// kind is a type, by the letter that stands for it in templates.
type kind byte

const kinds = "IIIIFBSLPOTRGH"

type variable struct {
	name string
	kind kind
}

type function struct {
	name   string
	params []kind
	result kind
}

type generator struct {
	*rand.Rand
	// level is the latest group of templates in use: programs that never catch, or
	// never use a payload, are lowered differently.
	level     int
	variables []variable
	functions []function
	names     int
	calls     int // left in this line
}

const preamble = `~t ~label ~x = !{ !print ~label; !print " "; ~x };
~clip ~s = ~if (~str_len ~s > 12) (~str_slice ~s 0 12) ~s;
~weigh = \Tip -> 0 | \(Leaf ~n) -> ~n | \(Fork ~l ~n ~r) -> ~weigh ~l - ~n * 3 + ~weigh ~r;
`

// Program returns the program of a seed.
func Program(seed uint64) gen.Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0x6c7a)), level: int(seed % levels)}
	var text strings.Builder
	text.WriteString(preamble)
	for range 8 {
		g.calls = 1
		text.WriteString(g.definition() + ";\n")
	}
	text.WriteString("!{\n")
	for range 16 {
		g.calls = 3
		text.WriteString("  " + g.statement() + ";\n")
	}
	g.calls = 0
	return gen.OneFile("main.lzscr", text.String()+"  ("+g.expr('R', 2)+", "+g.expr('T', 2)+")\n}\n")
}

func (g *generator) anyKind() kind { return kind(kinds[g.IntN(len(kinds))]) }

func (g *generator) fresh() string {
	g.names++
	return "~v" + strconv.Itoa(g.names)
}

func (g *generator) definition() string {
	f, outer := function{name: g.fresh(), result: g.anyKind()}, len(g.variables)
	head := f.name
	for range []int{0, 1, 1, 2, 3, 14}[g.IntN(6)] {
		param := variable{g.fresh(), g.anyKind()}
		head, f.params, g.variables = head+" "+param.name, append(f.params, param.kind), append(g.variables, param)
	}
	body := g.expr(f.result, 3)
	if g.variables = g.variables[:outer]; len(f.params) == 0 {
		g.variables = append(g.variables, variable{f.name, f.result})
	} else {
		g.functions = append(g.functions, f)
	}
	return head + " = " + body
}

func (g *generator) statement() string {
	k := g.anyKind()
	value := g.expr(k, 3)
	if g.level >= catching {
		value = fmt.Sprintf(`(%s ^| \_ -> %s)`, value, g.literal(k))
	}
	if g.IntN(4) > 0 {
		return "!println " + value
	}
	g.variables = append(g.variables, variable{g.fresh(), k})
	return g.variables[len(g.variables)-1].name + " <- " + value
}

func (g *generator) pick(choices []string) string { return choices[g.IntN(len(choices))] }

func (g *generator) literal(k kind) string { return "(" + g.pick(literals[k]) + ")" }

// leaf favours the latest variables, so that bindings are used.
func (g *generator) leaf(k kind) string {
	for i := len(g.variables) - 1; i >= 0; i-- {
		if g.variables[i].kind == k && g.IntN(3) > 0 {
			return g.variables[i].name
		}
	}
	return g.literal(k)
}

func (g *generator) expr(k kind, depth int) string {
	switch roll := g.IntN(10); {
	case depth <= 0 || roll == 0:
		return g.leaf(k)
	case roll <= 2 && g.calls > 0:
		return g.call(k, depth)
	case roll <= 6:
		return g.fill(g.pick(anyTemplates[g.IntN(g.level+1)*g.IntN(2)]), k, depth)
	}
	return g.fill(g.pick(templates[k]), k, depth)
}

func (g *generator) call(k kind, depth int) string {
	for _, i := range g.Perm(len(g.functions)) {
		if f := g.functions[i]; f.result == k {
			g.calls--
			text := f.name
			for _, param := range f.params {
				if text += " " + g.expr(param, depth-2); g.IntN(8) == 0 {
					text = "(~id (" + text + "))"
				}
			}
			return "(" + text + ")"
		}
	}
	return g.leaf(k)
}

// fill completes a template for an expression of the kind k.
func (g *generator) fill(template string, k kind, depth int) string {
	outer, other, names := len(g.variables), g.anyKind(), map[byte]string{}
	kindAt := func(i int) kind {
		switch template[i] {
		case '_':
			return k
		case '?':
			return other
		}
		return kind(template[i])
	}
	var text strings.Builder
	for i := 0; i < len(template); i++ {
		switch c := template[i]; c {
		case '$':
			i++
			text.WriteString(g.expr(kindAt(i), depth-1))
		case '#':
			if i++; names[template[i]] == "" {
				names[template[i]] = g.fresh()
			}
			text.WriteString(names[template[i]])
		case '&':
			g.variables = append(g.variables, variable{names[template[i+1]], kindAt(i + 2)})
			i += 2
		case '`':
			g.variables = g.variables[:outer]
		case '?':
			text.WriteString(strconv.Itoa(g.IntN(100)))
		default:
			text.WriteByte(c)
		}
	}
	g.variables = g.variables[:outer]
	return "(" + text.String() + ")"
}
