package format

import (
	"slices"
	"sort"

	"pentaglot/ast"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// plan is a file's tokens and what may stand before each. Tokens go by number.
type plan struct {
	style
	file   *source.File
	tokens []frontend.Token
	// gaps[t] is before the token t. One more is before the end of the file.
	gaps []gap
	// head is the `#!` line, if there is one.
	head string
	// conditions has the nodes that a block follows, whose lines must not look like its.
	conditions map[ast.Node]bool
}

type gap struct {
	tight bool // no space, when it does not end the line
	lineBreak
	trivia
}

// lineBreak says when a gap ends the line, and where the next one starts.
type lineBreak struct {
	group *group // nil if only a comment can end the line here
	// The next line is so many levels deeper than the line of the token anchor.
	// Counting from lines, not columns, lets a last argument share its call's indentation.
	anchor, levels int
	role           role
}

// role is what the token after a break is to the lines around it.
type role uint8

const (
	continuation role = iota
	firstItem
	nextItem   // keeps a blank line before it
	spacedItem // always has one
	closer     // comments before it are indented like the items
	bar        // stands one level to the left of its line, so that operands align
)

// noAnchor stands for the left margin.
const noAnchor = -1

// A group is gaps that all end their lines, or none. When the printer meets the
// first, it breaks the group unless all up to the token last fits on the line.
type group struct {
	last int
	// first, if set, is a token that must be on that line too.
	first int
	// patient is content if the first line of that fits, when it has several anyway.
	patient bool
	// kept marks a group that is broken only because it was written so. A patient group
	// overlooks that, or formatting its own output would change it.
	kept    bool
	decided bool
	broken  bool
}

func fitting(last int) *group { return &group{last: last} }

func firstLineFitting(last int) *group { return &group{last: last, patient: true} }

// whole returns a group that also breaks if a line of n has ended before it is met.
func (p *plan) whole(n ast.Node) *group { return &group{first: p.first(n), last: p.last(n)} }

// asWritten is whole, and also breaks if n was written on several lines.
func (p *plan) asWritten(n ast.Node) *group {
	if p.file.LineOf(n.Bounds().Start) == p.file.LineOf(n.Bounds().End) {
		return p.whole(n)
	}
	return &group{kept: true, decided: true, broken: true}
}

func always() *group { return &group{decided: true, broken: true} }

// fittingIf is fitting if a construct is simple enough for one line, and otherwise always.
func fittingIf(simple bool, last int) *group {
	if simple {
		return fitting(last)
	}
	return always()
}

func newPlan(s style, file *source.File, all scanned) *plan {
	p := &plan{
		style: s, file: file, tokens: all.tokens, gaps: make([]gap, len(all.tokens)+1), conditions: map[ast.Node]bool{},
	}
	for t := 1; t < len(p.tokens); t++ {
		p.gaps[t].tight = slices.Contains(s.tightAfter, p.text(t-1)) || slices.Contains(s.tightBefore, p.text(t))
	}
	p.placeTrivia(file, all.comments)
	return p
}

func (p *plan) text(t int) string { return p.tokens[t].Text }

// first returns a node's first token.
func (p *plan) first(n ast.Node) int {
	start := n.Bounds().Start
	return sort.Search(len(p.tokens), func(t int) bool { return p.tokens[t].End > start })
}

// last returns a node's last token.
func (p *plan) last(n ast.Node) int {
	end := n.Bounds().End
	return sort.Search(len(p.tokens), func(t int) bool { return p.tokens[t].Start >= end }) - 1
}

// starts returns the first token of each node.
func starts[N ast.Node](p *plan, nodes []N) []int {
	firsts := make([]int, len(nodes))
	for i, n := range nodes {
		firsts[i] = p.first(n)
	}
	return firsts
}

// tighten removes the space before the token t, and loosen puts one there.
func (p *plan) tighten(t int) { p.gaps[t].tight = true }
func (p *plan) loosen(t int)  { p.gaps[t].tight = false }

// breakBefore lets g end the line before the token t.
func (p *plan) breakBefore(t int, g *group, anchor, levels int) {
	p.gaps[t].lineBreak = lineBreak{g, anchor, levels, continuation}
}

// planned reports whether a parent has already planned a break before the token t.
func (p *plan) planned(t int) bool { return p.gaps[t].group != nil }
