package parsing

import (
	"fmt"
	"slices"
	"sort"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

// Builder serves the code that turns rule structs into tree nodes. A language
// embeds it in its own type builder, and gives that a method for each rule.
type Builder struct {
	File     *source.File
	Comments []ast.Comment
	Dialect  string

	scanner *Scanner
	// errors wait for the end of the parse. Those in an item that turns out to have
	// a syntax error are dropped, as they may well follow from it.
	errors []*diag.Diagnostic
	chains []chain
}

// builderOf is satisfied by each language's type builder.
type builderOf interface{ ~struct{ *Builder } }

// SpanOf returns the span of a token.
func SpanOf(t lexer.Token) ast.Span {
	return ast.Span{Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value)}
}

// Matched reports whether a field that holds a token by value has captured one.
// The commonest rules hold their tokens so, which spares an allocation for each.
func Matched(t *lexer.Token) bool { return t.Type != 0 }

// IdentOf returns the node for a name.
func IdentOf(t lexer.Token) ast.Ident { return ast.Ident{Span: SpanOf(t), Name: t.Value} }

// OptionalIdent returns the node for a name, or nil if there is none.
func OptionalIdent(t *lexer.Token) *ast.Ident {
	if t == nil {
		return nil
	}
	return new(IdentOf(*t))
}

// OperatorOf returns the node for an operator.
func OperatorOf(t lexer.Token) ast.Operator { return ast.Operator{Span: SpanOf(t), Text: t.Value} }

// SpanOfAll returns the span of a list of nodes that is not empty.
func SpanOfAll[N ast.Node](nodes []N) ast.Span {
	return nodes[0].Bounds().To(nodes[len(nodes)-1].Bounds())
}

// Whole returns the span of the file.
func (b *Builder) Whole() ast.Span { return ast.Span{End: len(b.File.Text)} }

// Errorf reports a fault in something that parsed, such as an integer out of range.
func (b *Builder) Errorf(at ast.Node, format string, args ...any) *diag.Diagnostic {
	d := &diag.Diagnostic{Severity: diag.Error, At: b.File.At(at), Message: fmt.Sprintf(format, args...)}
	if len(b.errors) < diag.MaxKept {
		b.errors = append(b.errors, d)
	}
	return d
}

// Errors counts the calls of Errorf that still stand.
func (b *Builder) Errors() int { return len(b.errors) }

// Withdraw takes back the error just reported at a node, which its parent has shown to be valid.
func (b *Builder) Withdraw(at ast.Node) {
	if last := len(b.errors) - 1; last >= 0 && b.errors[last].At.Span == at.Bounds() {
		b.errors = b.errors[:last]
	}
}

// LexemesIn returns the tokens that start within a span.
func (b *Builder) LexemesIn(span ast.Span) []Lexeme {
	all := b.scanner.Lexemes
	from := func(offset int) int {
		return sort.Search(len(all), func(i int) bool { return int(all[i].start) >= offset })
	}
	return all[from(span.Start):from(span.End)]
}

// Skipped describes text that makes no part of the tree.
func (b *Builder) Skipped(span ast.Span) ast.Skipped {
	text := ast.Skipped{Span: span}
	for _, l := range b.LexemesIn(span) {
		if l.start < l.end && (l.Class() == Ident || l.Class() >= FirstOwnClass) {
			text.Names = append(text.Names, b.scanner.Text(l))
		}
	}
	return text
}

// NoteMissingName adds the empty name to a skipped declaration that starts with one
// of some keywords, and then has a bracket or the like where its name is due.
func (b *Builder) NoteMissingName(text ast.Skipped, keywords ...string) ast.Skipped {
	tokens := b.LexemesIn(text.Span)
	if len(tokens) > 1 && slices.Contains(keywords, b.scanner.Text(tokens[0])) && tokens[1].Class() == Symbol {
		text.Names = append(text.Names, "")
	}
	return text
}

// SuffixLimit is how many calls, indexes and field accesses may enclose one
// operand. They parse as a flat run, but each is a level of the syntax tree.
const SuffixLimit = 20000

// chain says how many levels of suffixes the operand at an offset has, counting
// those of the operands inside it.
type chain struct{ start, levels int }

// AllowSuffixes enforces SuffixLimit on an operand and the suffixes that follow it.
// The operands inside them have been built already.
func (b *Builder) AllowSuffixes(operand ast.Span, suffixes int) bool {
	if suffixes == 0 {
		return true
	}
	inner := 0
	for _, c := range slices.Backward(b.chains) {
		if c.start < operand.Start {
			break
		}
		inner, b.chains = c.levels, b.chains[:len(b.chains)-1]
	}
	levels := inner + suffixes
	if levels > SuffixLimit {
		b.Errorf(operand, "this chain of calls, indexes and fields is longer than the limit of %d", SuffixLimit)
		return false
	}
	// Whatever comes to enclose an earlier chain encloses this one too, so only
	// longer ones need to be kept. The list thus runs from longest to shortest.
	for len(b.chains) > 0 && b.chains[len(b.chains)-1].levels <= levels {
		b.chains = b.chains[:len(b.chains)-1]
	}
	b.chains = append(b.chains, chain{operand.Start, levels})
	return true
}
