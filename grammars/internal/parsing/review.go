package parsing

import (
	"fmt"
	"os"
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
)

// review is participle's look at an item that the fast path did not accept.
//
// Participle reads the item as far as the fast path did. The items inside it are
// settled already, so each run of them is abridged to its first token: a missing
// `}` costs the same however long the block is, and no token is reviewed twice.
// (A lookahead must therefore see no further into an item than its first token.)
//
// If participle fails at the same token, its error stands. If not, the fast path
// has a bug and is overruled: participle parses the whole file afresh.
type review struct {
	// settled lists the runs of items in the items that are still open.
	settled []run
	// furthest is the index of the last token that a lookahead has seen.
	furthest  int
	overruled bool

	// abridgedAt holds, during a review, participle's cursor at each abridged run.
	abridgedAt []int
}

// run is the tokens of one or more neighbouring items of a list.
type run struct {
	start, end int
	list       *Recovery
}

// settle records an item, in place of the runs inside it.
func (r *review) settle(item run) {
	r.settled = r.settled[:r.firstRunFrom(item.start)]
	if last := len(r.settled) - 1; last >= 0 && r.settled[last].end == item.start && r.settled[last].list == item.list {
		r.settled[last].end = item.end
	} else {
		r.settled = append(r.settled, item)
	}
}

func (r *review) firstRunFrom(token int) int {
	first := len(r.settled)
	for first > 0 && r.settled[first-1].start >= token {
		first--
	}
	return first
}

func (r *review) inProgress() bool { return r.abridgedAt != nil }

// passOverItems stands in for a Recovered field during a review.
func (r *review) passOverItems(tokens *lexer.PeekingLexer) (ast.Node, error) {
	if _, isRun := slices.BinarySearch(r.abridgedAt, tokens.Cursor()); !isRun {
		return nil, participle.NextMatch
	}
	tokens.Next()
	return skipped{}, nil
}

// verdict is participle's parse of a rule, less the rule. It returns nil to accept.
type verdict func(*Parser, *lexer.PeekingLexer) *failure

func failureOf[T any](parse func(*Parser, *lexer.PeekingLexer) (*T, *failure)) verdict {
	return func(p *Parser, tokens *lexer.PeekingLexer) *failure {
		_, failed := parse(p, tokens)
		return failed
	}
}

// submit has participle review what the fast path began at start, and has just failed in.
func (p *Parser) submit(start Position, decide verdict) *failure {
	r := &p.review
	failed := &failure{at: p.next, tooDeep: p.tooDeep}
	p.depth, p.tooDeep = start.depth, false

	runs := r.settled[r.firstRunFrom(start.next):]
	abridgedAt, omitted := make([]int, len(runs)), start.next
	for i, run := range runs {
		abridgedAt[i] = run.start - omitted
		omitted += run.end - run.start - 1
	}
	cursor, lastSeen := failed.at-omitted, max(failed.at, r.furthest)

	// Participle is spared an error that will not be shown, and an item so long that
	// it might refuse a list in it for its length alone. Both are reported, without
	// saying what was expected.
	if r.overruled || p.scanner.Diags.Errors() > diag.MaxShown || lastSeen-omitted >= participle.MaxIterations {
		return failed
	}

	var decided *failure
	r.abridgedAt = abridgedAt
	item := &stream{p.scanner, start.next, lastSeen + 1, runs}
	p.withParticiple(item, func(tokens *lexer.PeekingLexer) { decided = decide(p, tokens) })
	r.abridgedAt = nil

	if decided == nil || decided.at != cursor || decided.tooDeep != failed.tooDeep {
		return p.overrule(failed)
	}
	failed.cause = decided.cause
	return failed
}

// overrule makes the fast path fail silently at the end of the file.
func (p *Parser) overrule(disputed *failure) *failure {
	if os.Getenv("PENTAGLOT_VERIFY") != "" {
		at := p.scanner.File.At(SpanOf(p.scanner.token(disputed.at)))
		panic(fmt.Sprintf("the fast path fails at %s, and participle does not", at))
	}
	p.review.overruled = true
	return &failure{at: len(p.scanner.Lexemes)}
}
