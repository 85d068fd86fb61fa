package parsing

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
)

// Parser is the state of one parse. Its exported methods are the steps of the
// fast path, which embeds it in a type fastPath.
type Parser struct {
	Builder *Builder

	grammar *Grammar
	scanner *Scanner

	// next is the index of the next token, whose text and class are kept at hand.
	next  int
	text  string
	class Class

	depth int
	// tooDeep says that the fast path has just failed at the nesting limit.
	tooDeep bool
	// lastReport is the index of the token last complained of.
	lastReport int

	review review
}

// failure is a syntax error before it is worded.
type failure struct {
	// at is the index of the token that does not fit, or that is nested too deeply.
	at      int
	tooDeep bool
	// cause is participle's error, if participle was asked.
	cause error
}

func newParser(g *Grammar, s *Scanner) *Parser {
	b := &Builder{File: s.File, Comments: s.Comments, Dialect: s.Dialect, scanner: s}
	p := &Parser{Builder: b, grammar: g, scanner: s, lastReport: -1}
	p.moveTo(0)
	return p
}

func (p *Parser) moveTo(index int) {
	p.next = index
	if s := p.scanner; index < len(s.Lexemes) {
		p.text, p.class = s.Text(s.Lexemes[index]), s.Lexemes[index].Class()
	} else {
		p.text, p.class = "", lexer.EOF
	}
}

// At reports whether the next token has a text.
func (p *Parser) At(text string) bool { return p.text == text }

// AtClass reports whether the next token has a class.
func (p *Parser) AtClass(class Class) bool { return p.class == class }

// Skip consumes the next token.
func (p *Parser) Skip() { p.moveTo(p.next + 1) }

// Accept consumes the next token if it has a text.
func (p *Parser) Accept(text string) bool {
	if p.text != text {
		return false
	}
	p.Skip()
	return true
}

// Take consumes the next token and returns it.
func (p *Parser) Take() lexer.Token {
	t := lexer.Token{Type: p.class, Value: p.text, Pos: lexer.Position{Offset: int(p.scanner.Lexemes[p.next].start)}}
	p.Skip()
	return t
}

// Position is a point in a parse.
type Position struct{ next, depth int }

// Position returns the current point.
func (p *Parser) Position() Position { return Position{p.next, p.depth} }

// Since returns the Rule of the tokens consumed since a point.
func (p *Parser) Since(start Position) Rule {
	span := p.scanner.spanOfTokens(start.next, p.next)
	return Rule{start: int32(span.Start), end: int32(span.End)}
}

// Rewind ends a lookahead.
func (p *Parser) Rewind(start Position) {
	p.review.furthest = max(p.review.furthest, p.next)
	p.depth, p.tooDeep = start.depth, false
	p.moveTo(start.next)
}

// AtLimit reports whether a Nested field would pass the nesting limit. It then
// takes the next token, whatever that is, and fails.
func (p *Parser) AtLimit() bool { return p.depth >= p.grammar.nestingLimit() && p.class != lexer.EOF }

// Enter starts a Nested field, unless that would pass the limit.
func (p *Parser) Enter() bool {
	if p.AtLimit() {
		p.tooDeep = true
		return false
	}
	p.depth++
	return true
}

// Leave ends a Nested field.
func (p *Parser) Leave() { p.depth-- }

// AtItem reports whether a list of Recovered fields goes on.
func (p *Parser) AtItem(how *Recovery) bool {
	return !p.atEndOfList(how, 0) && !p.atMissingBracket(how)
}

// Item parses a Recovered field. The fast path's parse returns nil if it does not accept the item.
func Item[T any](p *Parser, how *Recovery, parse func() ast.Node) Recovered[T] {
	return As[Recovered[T]](p.item(how, func() (ast.Node, *failure) {
		start := p.Position()
		if node := parse(); node != nil {
			return node, nil
		}
		return nil, p.submit(start, failureOf(parseItem[T]))
	}))
}

// New points a field at a new rule struct, and returns that.
func New[T any](field **T) *T {
	*field = new(T)
	return *field
}

// Append adds an element to a repeated field, and returns its address.
func Append[T any](field *[]T) *T {
	var element T
	*field = append(*field, element)
	return &(*field)[len(*field)-1]
}
