// Package parsing is the plumbing that the five participle grammars share:
// scanning, the nesting limit, error recovery and the wording of syntax errors.
//
// A language declares a Lexicon and a Grammar, calls Lexicon.Scan and then Parse,
// and turns the rule structs into its AST.
//
// Grammars never backtrack: an alternative that has consumed a token is the one
// chosen. Parsing is therefore linear, and an error is found where it is. Rules
// that start alike are left-factored, or told apart by a short `(?= ...)`, or by
// a class that the scanner gave. Each alternative tried costs an allocation, so
// the common ones come first. A `|` ends its tag rather than starting the next,
// because participle scans the next tag again at each look ahead, and building
// the parser is most of a small program's start-up.
//
// Every cycle of rules must pass through a Nested field, which counts depth.
// Items of a list of statements or declarations are Recovered fields.
package parsing

import (
	"cmp"
	"errors"
	"math"
	"reflect"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

// NestingLimit is how deep brackets, blocks, prefix operators and types may nest.
const NestingLimit = 1000

func init() {
	// The file size limit bounds repetitions; participle's own bound is too low.
	participle.MaxIterations = math.MaxInt
}

// Grammar describes a language's rules.
type Grammar struct {
	Lexicon *Lexicon
	// Productions lists Start for each rule that is given to Parse, the file's
	// first, and Nest and Recover for each rule that fields wrap so.
	Productions []Production
	// Early, if set, is how many of the Productions are compiled at once. The rest
	// wait until one is needed, which spares a one-line program most of a large grammar.
	Early int
	// Words says what errors call a rule or a token class: "Expr" is "an expression".
	Words map[string]string
	// NestingLimit replaces the usual limit, if set.
	NestingLimit int
	// Advise, if set, may reword a syntax error or add help to it.
	Advise func(d *diag.Diagnostic, e SyntaxError)

	// A parser holds the state of one parse, so each serves one caller at a time.
	mutex sync.Mutex
	idle  []*parser
}

// Production is a rule that the plumbing starts itself.
type Production struct {
	rule   anyRule
	option func(*parser) participle.Option
}

// Start declares that T is given to Parse.
func Start[T any]() Production { return Production{rule: *new(T)} }

type anyRule interface{}

// allRules makes participle compile the rules that only productions lead to.
type allRules struct {
	Rule anyRule `parser:"@@"`
}

type parser struct {
	grammar *Grammar
	rules   *participle.Parser[allRules]
	waiting []Production // not yet among the rules

	scanner    *Scanner
	depth      int
	lastReport int // the offset of the token last complained of
}

func (g *Grammar) acquire() *parser {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.keepOneIdle()
	p := g.idle[len(g.idle)-1]
	g.idle = g.idle[:len(g.idle)-1]
	return p
}

func (g *Grammar) keepOneIdle() {
	if len(g.idle) > 0 {
		return
	}
	p := &parser{grammar: g}
	p.compile(cmp.Or(g.Early, len(g.Productions)))
	g.idle = append(g.idle, p)
}

// compile builds the rules of so many productions.
func (p *parser) compile(count int) {
	options := []participle.Option{participle.Lexer(p.grammar.Lexicon), participle.UseLookahead(0)}
	var rules []anyRule
	for i, production := range p.grammar.Productions {
		if i < count {
			rules = append(rules, production.rule)
		}
		if production.option != nil {
			options = append(options, production.option(p))
		}
	}
	p.rules = participle.MustBuild[allRules](append(options, participle.Union(rules...))...)
	p.waiting = p.grammar.Productions[count:]
}

func (p *parser) compileRest() {
	if len(p.waiting) > 0 {
		p.compile(len(p.grammar.Productions))
	}
}

func isRule[T any](production Production) bool {
	_, is := production.rule.(T)
	return is
}

// Prepare builds the parser ahead of its first use.
func (g *Grammar) Prepare() {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.keepOneIdle()
}

func (g *Grammar) release(p *parser) {
	p.scanner = nil
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.idle = append(g.idle, p)
}

// Parse parses all the scanner's tokens as the rule T. It returns nil after a
// syntax error that no Recovered field absorbed.
func Parse[T any](g *Grammar, s *Scanner) *T {
	p := g.acquire()
	p.scanner, p.depth, p.lastReport = s, 0, -1
	tokens := s.peekingLexer()
	first := tokens.RawCursor()
	rule, err := parseRule[T](p, tokens)
	switch {
	case errors.Is(err, participle.NextMatch):
		err = &participle.UnexpectedTokenError{Unexpected: *tokens.Peek(), Expect: ruleName[T]()}
	case err == nil && !tokens.Peek().EOF():
		err = &participle.UnexpectedTokenError{Unexpected: *tokens.Peek()}
	}
	if err != nil {
		p.report(err, tokens, first)
		rule = nil
	}
	g.release(p)
	return rule
}

var allowTrailing = []participle.ParseOption{participle.AllowTrailing(true)}

// parseRule fails with participle.NextMatch if T does not start at the next token.
func parseRule[T any](p *parser, tokens *lexer.PeekingLexer) (*T, error) {
	if slices.ContainsFunc(p.waiting, isRule[T]) {
		p.compileRest()
	}
	start := tokens.Cursor()
	// This conversion is all that participle.ParserForProduction does, less a lookup.
	rule, err := (*participle.Parser[T])(p.rules).ParseFromLexer(tokens, allowTrailing...)
	if _, unexpected := err.(*participle.UnexpectedTokenError); unexpected && tokens.Cursor() == start {
		return nil, participle.NextMatch
	}
	return rule, err
}

func ruleName[T any]() string { return capitalise(reflect.TypeFor[T]().Name()) }

// ParseText is the body of a grammar's exported Parse function. It returns
// whatever parsed, and an error that joins all the syntax errors.
func ParseText[T any](name string, text []byte, parse func(*source.File, *diag.List) *T) (*T, error) {
	file, err := source.Decode(name, text)
	if err != nil {
		return nil, err
	}
	var diags diag.List
	tree := parse(file, &diags)
	var all []error
	for _, d := range diags.Sorted() {
		if d.Severity == diag.Error && len(all) < diag.MaxShown {
			all = append(all, d)
		}
	}
	return tree, errors.Join(all...)
}

// Rule is embedded in a rule struct that needs to know its span.
type Rule struct {
	Tokens []lexer.Token
}

// Span returns the span of the tokens that the rule matched.
func (r Rule) Span() ast.Span {
	if len(r.Tokens) == 0 {
		return ast.Span{}
	}
	return SpanOf(r.Tokens[0]).To(SpanOf(r.Tokens[len(r.Tokens)-1]))
}

// SpanOf returns the span of a token.
func SpanOf(t lexer.Token) ast.Span {
	return ast.Span{Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value)}
}

// IdentOf returns the node for a name.
func IdentOf(t lexer.Token) ast.Ident { return ast.Ident{Span: SpanOf(t), Name: t.Value} }

// OperatorOf returns the node for an operator.
func OperatorOf(t lexer.Token) ast.Operator { return ast.Operator{Span: SpanOf(t), Text: t.Value} }

// Map converts each of a list of rules.
func Map[From, To any](rules []From, convert func(From) To) []To {
	if len(rules) == 0 {
		return nil
	}
	nodes := make([]To, len(rules))
	for i, rule := range rules {
		nodes[i] = convert(rule)
	}
	return nodes
}
