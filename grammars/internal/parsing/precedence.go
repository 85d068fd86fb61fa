package parsing

import (
	"slices"

	"pentaglot/ast"
)

// Precedence lists a language's infix operators level by level, loosest first.
type Precedence [][]string

// Operators lists the operators of all levels.
func (p Precedence) Operators() []string { return slices.Concat(p...) }

// Level returns the level of an operator, or -1.
func (p Precedence) Level(operator string) int {
	return slices.IndexFunc(p, func(level []string) bool { return slices.Contains(level, operator) })
}

// Fold groups a flat run of operands and the operators between them. It calls
// join once for each longest run of one level, so the tree is no deeper than the
// table, and which way a level associates is for the checker to apply.
func Fold[E ast.Node](p Precedence, operands []E, operators []ast.Operator, join func(ast.Span, []E, []ast.Operator) E) E {
	if len(operators) == 0 {
		return operands[0]
	}
	span := operands[0].Bounds().To(operands[len(operators)].Bounds())
	if len(operators) == 1 {
		return join(span, operands, operators)
	}
	levels := Map(operators, func(op ast.Operator) int { return p.Level(op.Text) })
	loosest := slices.Min(levels)

	var parts []E
	var between []ast.Operator
	start := 0
	for i, op := range operators {
		if levels[i] == loosest {
			parts = append(parts, Fold(p, operands[start:i+1:i+1], operators[start:i:i], join))
			between = append(between, op)
			start = i + 1
		}
	}
	return join(span, append(parts, Fold(p, operands[start:], operators[start:], join)), between)
}
