package parsing

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
)

// Precedence lists a language's infix operators level by level, loosest first.
//
// A grammar has one flat rule for them all: an operand, and then any number of
// operators with their operands. That rule has the name of the loosest level.
type Precedence []Level

// Level is the operators that bind equally tightly.
type Level struct {
	// Rule is the level's name in the printed grammar.
	Rule          string
	Operators     []string
	Associativity Associativity
}

// Associativity is shown in the printed grammar. The tree keeps a level's run
// flat, so it is for the builder or the checker to apply.
type Associativity int

const (
	Left Associativity = iota
	Right
	None
)

// Operators lists the operators of all levels.
func (p Precedence) Operators() (all []string) {
	for _, level := range p {
		all = append(all, level.Operators...)
	}
	return all
}

func (p Precedence) levelOf(operator string) uint8 {
	for i := len(p) - 1; i > 0; i-- { // the tightest are the commonest
		if slices.Contains(p[i].Operators, operator) {
			return uint8(i)
		}
	}
	return 0
}

// Join makes the node for a run of operators of one level.
type Join[E ast.Node] func(span ast.Span, operands []E, operators []ast.Operator) E

// Unzip lists the operands and operators of a flat run. Split takes one of the rest apart.
func Unzip[E ast.Node, Operation any](
	first E, rest []Operation, split func(Operation) (lexer.Token, E),
) ([]E, []ast.Operator) {
	operands, operators := make([]E, len(rest)+1), make([]ast.Operator, len(rest))
	operands[0] = first
	for i, operation := range rest {
		operator, operand := split(operation)
		operators[i], operands[i+1] = OperatorOf(operator), operand
	}
	return operands, operators
}

// Fold groups a flat run by precedence. It calls join once for each longest run
// of one level, so the tree is no deeper than the table.
func Fold[E ast.Node, Operation any](
	p Precedence, first E, rest []Operation, split func(Operation) (lexer.Token, E), join Join[E],
) E {
	if len(rest) == 0 {
		return first
	}
	operands, operators := Unzip(first, rest, split)
	levels := make([]uint8, len(operators))
	if len(operators) > 1 {
		for i, operator := range operators {
			levels[i] = p.levelOf(operator.Text)
		}
	}
	return fold(operands, operators, levels, join)
}

func fold[E ast.Node](operands []E, operators []ast.Operator, levels []uint8, join Join[E]) E {
	if len(operators) == 0 {
		return operands[0]
	}
	loosest, count := slices.Min(levels), 0
	for _, level := range levels {
		if level == loosest {
			count++
		}
	}
	if count == len(operators) {
		return join(SpanOfAll(operands), operands, operators)
	}

	parts, between := make([]E, 0, count+1), make([]ast.Operator, 0, count)
	start := 0
	for i, level := range levels {
		if level == loosest {
			parts = append(parts, fold(operands[start:i+1:i+1], operators[start:i:i], levels[start:i], join))
			between = append(between, operators[i])
			start = i + 1
		}
	}
	parts = append(parts, fold(operands[start:], operators[start:], levels[start:], join))
	return join(SpanOfAll(operands), parts, between)
}
