// Package toygen makes random Toy programs for the differential tests.
//
// Toy has no input, branch or call, so an optimiser can fold any program to its output.
// These therefore try the folding as much as the code: edge values, every operator,
// deep nesting, shadowing, and now and then a division by zero halfway through.
package toygen

import (
	"fmt"
	"math"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

const mostLets = 32

type generator struct {
	*gen.Writer
	names []string
	lets  int
	risky bool // divisors may be zero
}

// Program returns the program of a seed.
func Program(seed uint64) gen.Program {
	g := &generator{Writer: gen.NewWriter(seed, nil, nil)}
	statements, mayFail := g.Between(10, 50), g.OneIn(5)
	for i := range statements {
		g.risky = mayFail && i > statements/2
		g.statement()
	}
	for _, name := range g.names {
		g.Linef("print %s;", name)
	}
	return gen.OneFile("main.toy", g.Take())
}

func (g *generator) statement() {
	value := g.expression(1 + g.IntN(4))
	switch kind := g.IntN(3); {
	case kind == 0 && g.lets < mostLets:
		name := fmt.Sprint("v", g.IntN(mostLets))
		g.Linef("let %s = %s;", name, value)
		g.names, g.lets = append(g.names, name), g.lets+1
	case kind == 1 && len(g.names) > 0:
		g.Linef("%s = %s;", g.name(), value)
	default:
		g.Linef("print %s;", value)
	}
}

func (g *generator) name() string { return g.OneOf(g.names...) }

// expression is a flat run of operators, so precedence matters.
func (g *generator) expression(depth int) string {
	text := g.operand(depth)
	for range g.IntN(4) {
		op, operand := "++--**/%"[g.IntN(8)], g.operand(depth)
		if (op == '/' || op == '%') && !g.risky {
			operand = g.divisor(operand)
		}
		text += fmt.Sprintf(" %c %s", op, operand)
	}
	return text
}

// divisor is never zero: an odd number stays odd however it wraps.
func (g *generator) divisor(from string) string {
	switch g.IntN(4) {
	case 0:
		return "-1"
	case 1:
		return fmt.Sprint(max(g.number(), 1))
	}
	return "(" + from + " * 2 + 1)"
}

func (g *generator) operand(depth int) string {
	switch kind := g.IntN(40); {
	case kind == 0:
		return "(-9223372036854775807 - 1)"
	case kind == 1 && depth > 1:
		return g.rightNested(10 + g.IntN(30))
	case kind < 6:
		return "-" + g.operand(depth-1)
	case kind < 16 && depth > 0:
		return "(" + g.expression(depth-1) + ")"
	case kind < 30 && len(g.names) > 0:
		return g.name()
	}
	return fmt.Sprint(g.number())
}

// rightNested keeps many values waiting at once.
func (g *generator) rightNested(levels int) string {
	var text strings.Builder
	for range levels {
		fmt.Fprintf(&text, "(%s * %s %c ", g.operand(0), g.operand(0), "+-*"[g.IntN(3)])
	}
	return text.String() + g.operand(0) + strings.Repeat(")", levels)
}

func (g *generator) number() int64 {
	power := int64(1) << g.IntN(63)
	edges := []int64{0, 1, 2, g.Int64N(10), g.Int64N(5000), power, power - 1, power + 1, math.MaxInt64, g.Int64()}
	return gen.Pick(g.Writer, edges)
}
