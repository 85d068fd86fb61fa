package parsing

import (
	"cmp"

	"pentaglot/internal/base/diag"
)

// NestingLimit is how deep brackets, blocks, prefix operators and types may nest.
const NestingLimit = 1000

// Grammar describes a language's rules.
type Grammar struct {
	Lexicon *Lexicon
	// Generated is the variable of that name which parsergen writes.
	Generated Generated
	// Precedence gives the shape of the language's flat rule for infix operators, if it has one.
	Precedence Precedence
	// Words says what errors call a rule or a token class: "Expr" is "an expression".
	// For any other rule they list what it starts with.
	Words map[string]string
	// NestingLimit replaces the usual limit, if set.
	NestingLimit int
	// Advise, if set, may reword a syntax error or add help to it.
	Advise func(d *diag.Diagnostic, e SyntaxError)
	// Mark, if set, tells the rules what they cannot see, by adding empty tokens or changing classes.
	Mark func(*Scanner)

	reference reference
	notation  notation
}

// Generated is what parsergen derives from the rule structs, besides the fast path.
type Generated struct {
	// EBNF holds every rule, in the order of the source.
	EBNF string
	// Productions lists the rules that participle is asked to parse by name.
	Productions func() []Production
}

func (g *Grammar) nestingLimit() int { return cmp.Or(g.NestingLimit, NestingLimit) }

// Keywords lists the reserved words.
func (g *Grammar) Keywords() []string { return g.Lexicon.Keywords }
