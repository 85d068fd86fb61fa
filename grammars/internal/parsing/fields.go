package parsing

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/internal/base/each"
)

// Rule is embedded in a rule struct that needs to know its span.
type Rule struct {
	// Participle fills in Tokens, and the fast path the offsets.
	Tokens     []lexer.Token
	start, end int32
}

// Span returns the span of the tokens that the rule matched.
func (r *Rule) Span() ast.Span {
	if len(r.Tokens) > 0 {
		return SpanOf(r.Tokens[0]).To(SpanOf(r.Tokens[len(r.Tokens)-1]))
	}
	return ast.Span{Start: int(r.start), End: int(r.end)}
}

// A field of one of these types matches the rule T, but holds T's tree node. The
// builder's method with T's name makes the node as soon as T is parsed, so rule
// structs and their tokens are dropped as parsing goes on. Read such a field with
// As, AllAs or Items.
type (
	// Built does no more than that. It suits the operands of a run that may be long.
	Built[T any] interface{ ast.Node }

	// Nested also counts a level towards the nesting limit. Every cycle of rules
	// passes through one. It follows the token that opens the level, which is
	// where a program that nests too deeply is refused.
	Nested[T any] interface{ ast.Node }

	// Recovered is an item of a list of statements or declarations. After a syntax
	// error it skips to where the next item may start, and parsing goes on. For the
	// rule stmt, the variable stmtRecovery says where that is.
	Recovered[T any] interface{ ast.Node }
)

// As returns the node in a field, or nil if the field did not match.
func As[N, Field ast.Node](field Field) (node N) {
	if matched := any(field); matched != nil {
		node = matched.(N)
	}
	return node
}

// AllAs returns the nodes in a repeated field.
func AllAs[N, Field ast.Node](fields []Field) []N { return each.Map(fields, As[N, Field]) }

// Items returns the nodes of a list. It calls bad for each item with a syntax error.
func Items[N, Field ast.Node](b *Builder, items []Field, bad func(ast.Skipped) N) []N {
	return each.Map(items, func(item Field) N { return ItemAs(b, item, bad) })
}

// ItemAs is Items for one item.
func ItemAs[N ast.Node](b *Builder, item ast.Node, bad func(ast.Skipped) N) N {
	if text, isSkipped := item.(skipped); isSkipped {
		return bad(b.Skipped(text.Span))
	}
	return item.(N)
}

// skipped is the value of a Recovered field after a syntax error.
type skipped struct{ ast.Span }
