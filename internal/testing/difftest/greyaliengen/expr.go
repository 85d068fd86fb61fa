package greyaliengen

import (
	"fmt"
	"strings"
)

// expr returns an expression that may stand as an operand.
func (g *generator) expr(typ string, depth int) string {
	if depth <= 0 {
		return g.atom(typ)
	}
	if depth--; typ == point || typ == points { // whose literals are long already
		depth = 0
	}
	switch g.IntN(10) {
	case 0:
		return g.atom(typ)
	case 1:
		return fmt.Sprintf("(if %s { %s } else { %s })", g.condition(depth), g.branch(typ, depth), g.branch(typ, depth))
	case 2:
		return g.match(typ, depth)
	case 3, 4:
		for _, i := range g.Perm(len(g.functions)) {
			if f := g.functions[i]; f.result == typ && g.cost+f.cost*g.turns < budget {
				return g.call(f, depth)
			}
		}
	}
	return g.compound(typ, depth)
}

func (g *generator) condition(depth int) string {
	if g.OneIn(3) {
		return g.expr(g.anyType(), depth)
	}
	return g.expr(boolean, depth)
}

// branch sometimes has an effect, to show the order of evaluation.
func (g *generator) branch(typ string, depth int) string {
	value := g.expr(typ, depth) + ";"
	switch choice := g.IntN(12); {
	case choice < 2:
		return g.set(0) + " " + value
	case choice == 2 && g.inLoop:
		return g.OneOf("break; ", "continue; ") + value
	}
	return value
}

func (g *generator) match(typ string, depth int) string {
	subject := g.subjectType()
	parts := []string{"(match", g.expr(subject, depth), "{"}
	for _, p := range g.patterns(subject) {
		g.Scoped(func() {
			g.Vars = append(g.Vars, p.bound...)
			parts = append(parts, p.text, "=> {", g.branch(typ, depth), "}")
		})
	}
	return strings.Join(parts, " ") + " })"
}

func (g *generator) call(f function, depth int) string {
	g.cost += f.cost * g.turns
	return g.apply(f.name, g.Exprs(min(depth, 1), f.params...)...)
}

func (g *generator) atom(typ string) string {
	if name := g.Readable(typ); name != "" && !g.OneIn(5) {
		return name
	}
	if !templates.Has(typ + " values") {
		return g.compound(typ, 0)
	}
	return g.literal(typ)
}

func (g *generator) literal(typ string) string {
	if typ == integer && g.OneIn(4) {
		typ = "large"
	}
	return g.Choose(typ+" values", 0)
}

// variants gives the variant of Shape for each type of payload.
var variants = map[string]string{integer: "Side", boolean: "Flag", text: "Label", color: "Painted", shape: "Inner"}

func (g *generator) variant() (name, payload string) {
	payload = g.OneOf(named...)
	return g.qualified(variants[payload]), payload
}

// apply calls a function that may be another module's.
func (g *generator) apply(name string, args ...string) string {
	callee := g.qualified(name)
	if g.OneIn(12) {
		callee = "(" + callee + ")"
	} else if alias, rest, isQualified := strings.Cut(callee, "."); isQualified && g.OneIn(12) {
		callee = "(" + alias + ")." + rest
	}
	return callee + "(" + strings.Join(args, ", ") + ")"
}

func (g *generator) compound(typ string, depth int) string {
	of := func(typ string) string { return g.expr(typ, depth) }
	switch typ {
	case integer:
		return g.arithmetic(depth)
	case boolean:
		return g.test(depth)
	case text:
		if g.OneIn(4) {
			return of(point) + ".name"
		}
		return fmt.Sprintf("(%s + %s + %s + %s)", of(integer), g.literal(text), of(g.subjectType()), of(boolean))
	case shape:
		name, payload := g.variant()
		return name + "(" + of(payload) + ")"
	case point:
		if g.OneIn(8) {
			return g.atom(points) + "[" + g.apply("position", of(integer)) + "]"
		}
		fields := []string{"x: " + of(integer), "y: " + of(integer), "name: " + of(text)}
		g.Shuffle(len(fields), func(i, j int) { fields[i], fields[j] = fields[j], fields[i] })
		return "{" + strings.Join(fields, ", ") + "}"
	case integers:
		return fmt.Sprintf("[%s, %s, %s]", of(integer), of(integer), of(integer))
	case points:
		return fmt.Sprintf("[%s, %s, %s]", of(point), of(point), of(point))
	case chain:
		return g.apply("push", of(chain), of(integer))
	}
	return g.literal(typ)
}

func (g *generator) arithmetic(depth int) string {
	x := func() string { return g.expr(integer, depth) }
	switch g.IntN(11) {
	case 0:
		return g.apply("wrap", x()+" * "+x())
	case 1:
		return "(" + x() + " * " + g.literal(integer) + ")"
	case 2:
		return "(" + x() + " / " + g.apply("nonzero", x()) + ")"
	case 3:
		return "(" + x() + " / " + g.OneOf("1", "-1", "2", "7", "-8", "4294967296") + ")"
	case 4:
		modulus := g.OneOf("2", "10", "1000000007", "9223372036854775808")
		return fmt.Sprintf("(%[1]s - %[1]s / %[2]s * %[2]s)", g.atom(integer), modulus)
	case 5:
		return "(-" + x() + ")"
	case 6:
		return g.expr(point, depth) + g.OneOf(".x", ".y")
	case 7:
		return g.expr(integers, depth) + g.OneOf("[0]", "[2]", "["+g.apply("position", x())+"]")
	case 8:
		return g.apply("sum", g.expr(chain, depth))
	}
	return "(" + x() + g.OneOf(" + ", " - ") + x() + g.OneOf(" + ", " - ") + x() + ")"
}

func (g *generator) test(depth int) string {
	typ, operator := integer, g.OneOf("<", "<=", ">", ">=")
	switch g.IntN(5) {
	case 0:
		return "(!" + g.expr(boolean, depth) + ")"
	case 1:
		typ, operator = boolean, g.OneOf("&&", "||")
	case 2, 3:
		typ, operator = g.anyType(), g.OneOf("==", "!=")
	}
	return fmt.Sprintf("(%s %s %s)", g.expr(typ, depth), operator, g.expr(typ, depth))
}
