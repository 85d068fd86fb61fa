package parsing

import (
	"errors"
	"reflect"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
)

// reference is a grammar's participle parser, built on first use. Participle
// gives its callbacks no state, so it serves one parse at a time.
type reference struct {
	mutex   sync.Mutex
	rules   *participle.Parser[allRules]
	serving *Parser
}

// allRules makes participle compile the rules that only callbacks lead to.
type allRules struct {
	Rule anyRule `parser:"@@"`
}

type anyRule interface{}

// Production is a rule that participle is asked to parse by name.
type Production struct {
	rule anyRule
	// callback, if set, teaches participle a type of field that holds the rule's node.
	callback func(*reference) participle.Option
}

// withParticiple calls parse with the grammar's participle parser at p's service.
func (p *Parser) withParticiple(from *stream, parse func(*lexer.PeekingLexer)) {
	r := &p.grammar.reference
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.rules == nil {
		r.compile(p.grammar)
	}
	r.serving = p
	defer func() { r.serving = nil }()
	tokens, _ := lexer.Upgrade(from) // a stream never fails
	parse(tokens)
}

func (r *reference) compile(g *Grammar) {
	options := []participle.Option{participle.Lexer(g.Lexicon), participle.UseLookahead(0)}
	var rules []anyRule
	for _, production := range g.Generated.Productions() {
		rules = append(rules, production.rule)
		if production.callback != nil {
			options = append(options, production.callback(r))
		}
	}
	r.rules = participle.MustBuild[allRules](append(options, participle.Union(rules...))...)
}

// StartProduction declares that T is given to Start.
func StartProduction[T any]() Production { return Production{rule: *new(T)} }

// BuiltProduction declares that fields of type Built[T] are in use.
func BuiltProduction[T any, B builderOf, N ast.Node](build func(B, *T) N) Production {
	return fieldProduction[T, Built[T]](func(p *Parser, tokens *lexer.PeekingLexer) (ast.Node, error) {
		return parseNode(p, tokens, build)
	})
}

// NestedProduction declares that fields of type Nested[T] are in use.
func NestedProduction[T any, B builderOf, N ast.Node](build func(B, *T) N) Production {
	return fieldProduction[T, Nested[T]](func(p *Parser, tokens *lexer.PeekingLexer) (ast.Node, error) {
		if p.depth >= p.grammar.nestingLimit() && !tokens.Peek().EOF() {
			err := tooDeepError(tokens.Cursor())
			tokens.Next() // or an optional field would take this for no match
			return nil, err
		}
		p.depth++
		defer p.Leave()
		return parseNode(p, tokens, build)
	})
}

// tooDeepError holds the cursor at which a level passes the nesting limit.
type tooDeepError int

func (tooDeepError) Error() string { return "nested too deeply" }

// RecoveredProduction declares that fields of type Recovered[T] are in use.
func RecoveredProduction[T any, B builderOf, N ast.Node](build func(B, *T) N, how *Recovery) Production {
	return fieldProduction[T, Recovered[T]](func(p *Parser, tokens *lexer.PeekingLexer) (ast.Node, error) {
		if p.review.inProgress() {
			return p.review.passOverItems(tokens)
		}
		// Recovery moves p and participle moves tokens, so each must catch up with the other.
		catchUp := func() { tokens.FastForward(lexer.RawCursor(p.next - 1)) }
		p.moveTo(tokens.Cursor())
		if !p.AtItem(how) {
			return nil, participle.NextMatch
		}
		defer catchUp()
		return p.item(how, func() (ast.Node, *failure) {
			catchUp()
			rule, failed := parseItem[T](p, tokens)
			if failed != nil {
				return nil, failed
			}
			p.moveTo(tokens.Cursor())
			return build(B{p.Builder}, rule), nil
		}), nil
	})
}

func fieldProduction[T any, Field ast.Node](parse func(*Parser, *lexer.PeekingLexer) (ast.Node, error)) Production {
	return Production{*new(T), func(r *reference) participle.Option {
		return participle.ParseTypeWith(func(tokens *lexer.PeekingLexer) (Field, error) {
			// After a plain conversion in generic code, Go 1.26 fails type assertions on the field.
			node, err := parse(r.serving, tokens)
			return As[Field](node), err
		})
	}}
}

func parseNode[T any, B builderOf, N ast.Node](
	p *Parser, tokens *lexer.PeekingLexer, build func(B, *T) N,
) (ast.Node, error) {
	rule, err := parseRule[T](p, tokens)
	switch {
	case err != nil:
		return nil, err
	case p.review.inProgress():
		return skipped{}, nil // a review wants only the verdict
	}
	return build(B{p.Builder}, rule), nil
}

// parseRule fails with participle.NextMatch if T does not start at the next token.
func parseRule[T any](p *Parser, tokens *lexer.PeekingLexer) (*T, error) {
	parser, err := participle.ParserForProduction[T](p.grammar.reference.rules)
	if err != nil {
		panic(err)
	}
	start := tokens.Cursor()
	rule, err := parser.ParseFromLexer(tokens, participle.AllowTrailing(true))
	if _, unexpected := err.(*participle.UnexpectedTokenError); unexpected && tokens.Cursor() == start {
		return nil, participle.NextMatch
	}
	return rule, err
}

// parseItem parses a T that must be there. A failure's position is a cursor of tokens.
func parseItem[T any](p *Parser, tokens *lexer.PeekingLexer) (*T, *failure) {
	rule, err := parseRule[T](p, tokens)
	if err == nil {
		return rule, nil
	}
	if cursor, isTooDeep := err.(tooDeepError); isTooDeep {
		return nil, &failure{at: int(cursor), tooDeep: true}
	}
	if errors.Is(err, participle.NextMatch) {
		err = &participle.UnexpectedTokenError{Expect: capitalise(reflect.TypeFor[T]().Name())}
	}
	return nil, &failure{at: tokens.Cursor(), cause: err}
}

// parseFile is parseItem for a T that nothing may follow.
func parseFile[T any](p *Parser, tokens *lexer.PeekingLexer) (*T, *failure) {
	rule, failed := parseItem[T](p, tokens)
	if failed == nil && !tokens.Peek().EOF() {
		return nil, &failure{at: tokens.Cursor()}
	}
	return rule, failed
}

func capitalise(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// stream feeds participle the tokens from next up to end.
type stream struct {
	scanner   *Scanner
	next, end int
	// abridged lists the runs of tokens, in order, of which only the first is fed.
	abridged []run
}

func (s *stream) Next() (lexer.Token, error) {
	if s.next >= s.end {
		return s.scanner.token(len(s.scanner.Lexemes)), nil
	}
	t := s.scanner.token(s.next)
	if len(s.abridged) > 0 && s.abridged[0].start == s.next {
		s.next, s.abridged = s.abridged[0].end, s.abridged[1:]
	} else {
		s.next++
	}
	return t, nil
}
