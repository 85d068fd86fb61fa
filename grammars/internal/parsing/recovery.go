package parsing

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
)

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
	// Unclosed, if set, holds where no item can start, but what follows the list can.
	// The list is taken to lack its closing bracket there.
	Unclosed Boundary
	// Inside, if set, holds where an item starts within skipped brackets. It is
	// parsed just for its errors.
	Inside Boundary
}

// Boundary tests a gap.
type Boundary func(Gap) bool

// Gap is the place between two tokens.
type Gap struct {
	scanner *Scanner
	next    int
}

// Previous returns the token before the gap, or the zero Token at the start of the file.
func (g Gap) Previous() lexer.Token { return g.scanner.token(g.next - 1) }

// Next returns the token after the gap.
func (g Gap) Next() lexer.Token { return g.scanner.token(g.next) }

// After reports whether the token before the gap has one of some texts.
func (g Gap) After(texts ...string) bool { return slices.Contains(texts, g.Previous().Value) }

// Before reports whether the token after the gap has one of some texts.
func (g Gap) Before(texts ...string) bool { return slices.Contains(texts, g.Next().Value) }

// Moved returns the gap that is so many tokens further on.
func (g Gap) Moved(tokens int) Gap { return Gap{g.scanner, g.next + tokens} }

// StartsLine reports whether the next token starts on a later line than the previous one.
func (g Gap) StartsLine() bool { return g.next == 0 || !g.scanner.OnOneLine(g.Previous(), g.Next()) }

// AtMargin reports whether the next token is in the first column.
func (g Gap) AtMargin() bool {
	offset := g.Next().Pos.Offset
	return offset == 0 || g.scanner.File.Text[offset-1] == '\n'
}

func (p *Parser) gap() Gap { return Gap{p.scanner, p.next} }

// attempt parses the item at the parser's position, by either parser.
type attempt func() (ast.Node, *failure)

// item parses an item, or else reports its error and skips it.
func (p *Parser) item(how *Recovery, parse attempt) ast.Node {
	start, earlierErrors := p.next, len(p.Builder.errors)
	node, failed := parse()
	if failed != nil {
		p.report(failed, start)
		p.skip(how, parse, start, failed)
		p.Builder.errors = p.Builder.errors[:earlierErrors]
		node = skipped{p.scanner.spanOfTokens(start, p.next)}
	}
	p.review.settle(run{start, p.next, how})
	return node
}

// skip moves from the start of a failed item to where its list goes on.
func (p *Parser) skip(how *Recovery, parse attempt, start int, failed *failure) {
	past := max(failed.at, start+1)
	if failed.tooDeep {
		past = failed.at + 1
	}
	if end := len(p.scanner.Lexemes); past >= end {
		p.moveTo(end) // or each of the items left open would count the brackets of the whole file
		return
	}
	p.moveTo(start)
	for open := 0; ; {
		if p.next >= past {
			if p.atEndOfList(how, open) || open == 0 && how.Resumes(p.gap()) {
				return
			}
			if open > 0 && p.closesOuterBracket(how, start) {
				return
			}
			if open > 0 && p.next == failed.at && p.atMissingBracket(how) {
				open--
			}
			if open > 0 && !failed.tooDeep && p.parseInside(how, parse) {
				continue
			}
		}
		if slices.Contains(how.Open, p.text) {
			open++
		} else if slices.Contains(how.Close, p.text) {
			open = max(open-1, 0)
		}
		p.Skip()
	}
}

// parseInside parses an item within skipped brackets, if one starts here. That counts
// as a level, or broken items within broken items would recurse without bound.
func (p *Parser) parseInside(how *Recovery, parse attempt) (consumed bool) {
	if how.Inside == nil || !how.Inside(p.gap()) || p.AtLimit() || !p.AtItem(how) {
		return false
	}
	p.depth++
	p.item(how, parse)
	p.depth--
	return true
}

// closesOuterBracket goes by layout: a closing bracket that starts a line, further left than
// the line on which an item starts, is not the item's. So the item lacks one.
func (p *Parser) closesOuterBracket(how *Recovery, itemStart int) bool {
	if !slices.Contains(how.Close, p.text) || !p.gap().StartsLine() {
		return false
	}
	const leastStep = 2 // one column is more likely a stray space
	return p.scanner.indentation(p.next)+leastStep <= p.scanner.indentation(itemStart)
}

func (p *Parser) atMissingBracket(how *Recovery) bool {
	return how.Unclosed != nil && how.Unclosed(p.gap())
}

func (p *Parser) atEndOfList(how *Recovery, openBrackets int) bool {
	return p.class == lexer.EOF ||
		how.Bracketed && openBrackets == 0 && slices.Contains(how.Close, p.text) ||
		how.Ends != nil && how.Ends(p.gap())
}
