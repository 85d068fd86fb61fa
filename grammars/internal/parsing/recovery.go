package parsing

import (
	"errors"
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
)

// Recovered is the rule T as an item of a list. After a syntax error it skips
// to where the next item may start, and parsing goes on.
type Recovered[T any] interface {
	// Get returns the rule, or nil and what was skipped.
	Get() (*T, ast.Skipped)
}

type parsed[T any] struct{ rule *T }

func (p parsed[T]) Get() (*T, ast.Skipped) { return p.rule, ast.Skipped{} }

type skipped[T any] struct{ tokens []lexer.Token }

func (s skipped[T]) Get() (*T, ast.Skipped) { return nil, SkippedText(s.tokens) }

// Boundary tests the gap between two tokens.
type Boundary func(previous, next lexer.Token) bool

// Recovery says where a list of items goes on after an error.
type Recovery struct {
	// Resumes holds where an item may start.
	Resumes Boundary
	// Open and Close are the brackets inside which the list does not resume.
	Open, Close []string
	// Bracketed says that the list ends at an unmatched closing bracket.
	Bracketed bool
	// Ends, if set, holds where the list is over even if brackets are left open.
	Ends Boundary
	// Inside, if set, holds where an item starts within skipped brackets. It is
	// parsed just for its errors.
	Inside Boundary
}

// Recover declares that fields of type Recovered[T] are in use.
func Recover[T any](how Recovery) Production {
	return Production{*new(T), func(p *parser) participle.Option {
		return participle.ParseTypeWith(func(tokens *lexer.PeekingLexer) (Recovered[T], error) {
			return parseItem[T](p, tokens, &how)
		})
	}}
}

func parseItem[T any](p *parser, tokens *lexer.PeekingLexer, how *Recovery) (Recovered[T], error) {
	if how.ended(tokens, 0) {
		return nil, participle.NextMatch
	}
	start := tokens.MakeCheckpoint()
	rule, err := parseRule[T](p, tokens)
	if err == nil {
		return parsed[T]{rule}, nil
	}
	if errors.Is(err, participle.NextMatch) {
		err = &participle.UnexpectedTokenError{Unexpected: *tokens.Peek(), Expect: ruleName[T]()}
	}
	p.report(err, tokens, start.RawCursor())

	failedAt := max(tokens.Cursor(), start.Cursor()+1)
	_, deep := err.(*tooDeep)
	if !tokens.Peek().EOF() { // or each of the items left open would count the brackets of the whole file
		tokens.LoadCheckpoint(start)
	}
	for depth := 0; ; {
		if tokens.Cursor() >= failedAt {
			if how.ended(tokens, depth) || depth == 0 && how.Resumes(previous(tokens), *tokens.Peek()) {
				break
			}
			if depth > 0 && !deep && how.Inside != nil && how.Inside(previous(tokens), *tokens.Peek()) && parseInside[T](p, tokens, how) {
				continue
			}
		}
		if text := tokens.Next().Value; slices.Contains(how.Open, text) {
			depth++
		} else if slices.Contains(how.Close, text) {
			depth = max(depth-1, 0)
		}
	}
	return skipped[T]{tokens.Range(start.RawCursor(), tokens.RawCursor())}, nil
}

// parseInside counts as a level, or broken items within broken items would recurse without bound.
func parseInside[T any](p *parser, tokens *lexer.PeekingLexer, how *Recovery) (consumed bool) {
	if p.depth >= p.grammar.nestingLimit() {
		return false
	}
	p.depth++
	_, err := parseItem[T](p, tokens, how)
	p.depth--
	return err == nil
}

func (how *Recovery) ended(tokens *lexer.PeekingLexer, depth int) bool {
	next := tokens.Peek()
	return next.EOF() ||
		how.Bracketed && depth == 0 && slices.Contains(how.Close, next.Value) ||
		how.Ends != nil && how.Ends(previous(tokens), *next)
}

// SkippedText describes tokens that make no part of the tree.
func SkippedText(tokens []lexer.Token) ast.Skipped {
	text := ast.Skipped{Span: Rule{tokens}.Span()}
	for _, t := range tokens {
		if t.Type == Ident || t.Type >= FirstOwnClass {
			text.Names = append(text.Names, t.Value)
		}
	}
	return text
}
