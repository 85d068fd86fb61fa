package parsing

import (
	"cmp"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
)

// Nested is the rule T, one level deeper. It follows the token that opens the
// level, which is where a program that nests too deeply is refused.
type Nested[T any] interface {
	Get() *T
}

type nested[T any] struct{ rule *T }

func (n nested[T]) Get() *T { return n.rule }

type tooDeep struct{ opening ast.Span }

func (*tooDeep) Error() string { return "nested too deeply" }

// Nest declares that fields of type Nested[T] are in use.
func Nest[T any]() Production {
	return Production{*new(T), func(p *parser) participle.Option {
		return participle.ParseTypeWith(func(tokens *lexer.PeekingLexer) (Nested[T], error) {
			if p.depth >= p.grammar.nestingLimit() {
				err := &tooDeep{SpanOf(previous(tokens))}
				tokens.Next() // or an optional field would take this for no match
				return nil, err
			}
			p.depth++
			rule, err := parseRule[T](p, tokens)
			p.depth--
			return nested[T]{rule}, err
		})
	}}
}

func (g *Grammar) nestingLimit() int { return cmp.Or(g.NestingLimit, NestingLimit) }

// previous returns the token last consumed, or the zero Token.
func previous(tokens *lexer.PeekingLexer) lexer.Token {
	if at := tokens.RawCursor(); at > 0 {
		return tokens.Range(at-1, at)[0]
	}
	return lexer.Token{}
}

// SuffixLimit is how many calls, indexes and field accesses may enclose one
// operand. They parse as a flat run, but each is a level of the syntax tree.
const SuffixLimit = 20000

// SuffixDepth enforces SuffixLimit while a tree is built.
type SuffixDepth struct{ depth int }

// Enter accounts for the suffixes of an operand that is about to be built. If it
// returns true, call Leave afterwards; if not, it has reported the error.
func (d *SuffixDepth) Enter(s *Scanner, operand ast.Span, suffixes int) bool {
	if d.depth+suffixes > SuffixLimit {
		s.Errorf(operand, "this chain of calls, indexes and fields is longer than the limit of %d", SuffixLimit)
		return false
	}
	d.depth += suffixes
	return true
}

// Leave undoes Enter.
func (d *SuffixDepth) Leave(suffixes int) { d.depth -= suffixes }
