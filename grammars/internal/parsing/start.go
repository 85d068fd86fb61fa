package parsing

import (
	"os"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
)

// StartRule parses all the scanner's tokens.
type StartRule[F ast.Node] func(*Grammar, *Scanner) F

// fastPathOf is satisfied by each language's generated type fastPath.
type fastPathOf interface{ ~struct{ *Parser } }

// Start makes a StartRule of the rule T, given T's methods of fastPath and of builder.
// After a syntax error that no Recovered field absorbs, build is given nil.
func Start[T any, P fastPathOf, B builderOf, F ast.Node](fast func(P, *T) bool, build func(B, *T) F) StartRule[F] {
	return func(g *Grammar, s *Scanner) F {
		if os.Getenv("PENTAGLOT_PARSER") != "participle" {
			p, rule := newParser(g, s), new(T)
			var failed *failure
			if !fast(P{p}, rule) || p.class != lexer.EOF {
				failed = p.submit(Position{}, failureOf(parseFile[T]))
			}
			if !p.review.overruled {
				return finish(p, rule, failed, build)
			}
		}
		p := newParser(g, s)
		var rule *T
		var failed *failure
		p.withParticiple(&stream{scanner: s, end: len(s.Lexemes)}, func(tokens *lexer.PeekingLexer) {
			rule, failed = parseFile[T](p, tokens)
		})
		return finish(p, rule, failed, build)
	}
}

// finish builds the root of the tree, and reports what is left to report.
func finish[T any, B builderOf, F ast.Node](p *Parser, rule *T, failed *failure, build func(B, *T) F) F {
	if failed != nil {
		p.report(failed, 0)
		rule, p.Builder.errors = nil, nil
	}
	tree := build(B{p.Builder}, rule)
	for _, d := range p.Builder.errors {
		p.scanner.Diags.Add(d)
	}
	return tree
}
