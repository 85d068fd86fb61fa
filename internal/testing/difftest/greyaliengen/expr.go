package greyaliengen

import (
	"fmt"
	"strings"
)

// expr returns an expression that may stand as an operand.
func (g *generator) expr(k kind, depth int) string {
	if depth <= 0 {
		return g.atom(k)
	}
	if depth--; k == point || k == points { // whose literals are long already
		depth = 0
	}
	switch g.IntN(10) {
	case 0:
		return g.atom(k)
	case 1:
		return fmt.Sprintf("(if %s { %s } else { %s })", g.condition(depth), g.branch(k, depth), g.branch(k, depth))
	case 2:
		return g.match(k, depth)
	case 3, 4:
		for _, i := range g.Perm(len(g.functions)) {
			if f := g.functions[i]; f.result == k && g.cost+f.cost*g.turns < budget {
				return g.call(f, depth)
			}
		}
	}
	return g.compound(k, depth)
}

func (g *generator) condition(depth int) string {
	if g.oneIn(3) {
		return g.expr(g.anyKind(), depth)
	}
	return g.expr(boolean, depth)
}

// branch sometimes has an effect, to show the order of evaluation.
func (g *generator) branch(k kind, depth int) string {
	value := g.expr(k, depth) + ";"
	switch choice := g.IntN(12); {
	case choice < 2:
		return g.set(0) + " " + value
	case choice == 2 && g.inLoop:
		return g.pick("break; ", "continue; ") + value
	}
	return value
}

func (g *generator) match(k kind, depth int) string {
	subject := g.subjectKind()
	parts := []string{"(match", g.expr(subject, depth), "{"}
	for _, p := range g.patterns(subject) {
		outer := len(g.variables)
		g.variables = append(g.variables, p.bound...)
		parts = append(parts, p.text, "=> {", g.branch(k, depth), "}")
		g.variables = g.variables[:outer]
	}
	return strings.Join(parts, " ") + " })"
}

func (g *generator) call(f function, depth int) string {
	g.cost += f.cost * g.turns
	args := make([]string, len(f.params))
	for i, k := range f.params {
		args[i] = g.expr(k, min(depth, 1))
	}
	return f.name + "(" + strings.Join(args, ", ") + ")"
}

func (g *generator) atom(k kind) string {
	for _, i := range g.Perm(len(g.variables)) {
		if g.variables[i].kind == k && !g.oneIn(4) {
			return g.variables[i].name
		}
	}
	if k >= point && k != chain {
		return g.compound(k, 0)
	}
	return g.literal(k)
}

func (g *generator) literal(k kind) string {
	switch k {
	case integer:
		if g.oneIn(4) {
			return g.pick("2147483647", "4294967296", "3037000500", "4611686018427387903", "4611686018427387904",
				"9223372036854775807", "9223372036854775808", "18446744073709551616", "123456789012345678901234567890")
		}
		return fmt.Sprint(g.IntN(10))
	case boolean:
		return g.pick("true", "false")
	case text:
		return g.pick(`""`, `"a"`, `"two words"`, `"é日\t"`, `"%s\"\\"`)
	case color:
		return g.pick("Red", "Green", "Blue")
	case shape:
		return "Dot"
	}
	return "[]"
}

func (g *generator) variant() (name string, payload kind) {
	payload = kind(g.IntN(int(shape) + 1))
	return [...]string{integer: "Side", boolean: "Flag", text: "Label", color: "Painted", shape: "Inner"}[payload], payload
}

func (g *generator) compound(k kind, depth int) string {
	of := func(k kind) string { return g.expr(k, depth) }
	switch k {
	case integer:
		return g.arithmetic(depth)
	case boolean:
		return g.test(depth)
	case text:
		if g.oneIn(4) {
			return of(point) + ".name"
		}
		return fmt.Sprintf("(%s + %s + %s + %s)", of(integer), g.literal(text), of(g.subjectKind()), of(boolean))
	case shape:
		name, payload := g.variant()
		return name + "(" + of(payload) + ")"
	case point:
		if g.oneIn(8) {
			return g.atom(points) + "[position(" + of(integer) + ")]"
		}
		fields := []string{"x: " + of(integer), "y: " + of(integer), "name: " + of(text)}
		g.Shuffle(len(fields), func(i, j int) { fields[i], fields[j] = fields[j], fields[i] })
		return "{" + strings.Join(fields, ", ") + "}"
	case integers:
		return fmt.Sprintf("[%s, %s, %s]", of(integer), of(integer), of(integer))
	case points:
		return fmt.Sprintf("[%s, %s, %s]", of(point), of(point), of(point))
	case chain:
		return fmt.Sprintf("push(%s, %s)", of(chain), of(integer))
	}
	return g.literal(k)
}

func (g *generator) arithmetic(depth int) string {
	x := func() string { return g.expr(integer, depth) }
	switch g.IntN(11) {
	case 0:
		return "wrap(" + x() + " * " + x() + ")"
	case 1:
		return "(" + x() + " * " + g.literal(integer) + ")"
	case 2:
		return "(" + x() + " / nonzero(" + x() + "))"
	case 3:
		return "(" + x() + " / " + g.pick("1", "-1", "2", "7", "-8", "4294967296") + ")"
	case 4:
		return fmt.Sprintf("(%[1]s - %[1]s / %[2]s * %[2]s)", g.atom(integer), g.pick("2", "10", "1000000007", "9223372036854775808"))
	case 5:
		return "(-" + x() + ")"
	case 6:
		return g.expr(point, depth) + g.pick(".x", ".y")
	case 7:
		return g.expr(integers, depth) + g.pick("[0]", "[2]", "[position("+x()+")]")
	case 8:
		return "sum(" + g.expr(chain, depth) + ")"
	}
	return "(" + x() + g.pick(" + ", " - ") + x() + g.pick(" + ", " - ") + x() + ")"
}

func (g *generator) test(depth int) string {
	k, operator := integer, g.pick("<", "<=", ">", ">=")
	switch g.IntN(5) {
	case 0:
		return "(!" + g.expr(boolean, depth) + ")"
	case 1:
		k, operator = boolean, g.pick("&&", "||")
	case 2, 3:
		k, operator = g.anyKind(), g.pick("==", "!=")
	}
	return fmt.Sprintf("(%s %s %s)", g.expr(k, depth), operator, g.expr(k, depth))
}
