package format

import (
	"strings"

	"pentaglot/ast"
	"pentaglot/internal/base/source"
)

// trivia is what the source had in a gap.
type trivia struct {
	comments []comment
	// lineEnds counts those directly before the token: 2 or more make a blank line.
	lineEnds int
}

type comment struct {
	text     string
	lineEnds int // directly before it
	toEOL    bool
}

func (p *plan) placeTrivia(file *source.File, comments []ast.Comment) {
	end := 0
	lineEndsUpTo := func(next ast.Span) int {
		if end == 0 { // only a `#!` line can come before
			p.head = trimLineEnd(file.Text[:min(file.Start, next.Start)])
			end = len(p.head)
		}
		between := file.Text[end:next.Start]
		end = next.End
		return max(strings.Count(between, "\n"), strings.Count(between, "\r"))
	}
	for t := range p.gaps {
		g, token := &p.gaps[t], ast.Span{Start: len(file.Text), End: len(file.Text)}
		if t < len(p.tokens) {
			token = p.tokens[t].Span
		}
		for ; len(comments) > 0 && comments[0].Start < token.Start; comments = comments[1:] {
			c := comments[0]
			isBlock := p.blockComment != "" && strings.HasPrefix(c.Text, p.blockComment)
			g.comments = append(g.comments, comment{c.Text, lineEndsUpTo(c.Span), !isBlock})
		}
		g.lineEnds = lineEndsUpTo(token)
	}
}

// forced reports whether a gap ends its line whatever the room: it has a comment
// that ends or starts a line, or a blank line to keep.
func (g *gap) forced() bool {
	for _, c := range g.comments {
		if c.toEOL || c.lineEnds > 0 {
			return true
		}
	}
	return g.role == nextItem && g.lineEnds > 1
}

// inlineComments prints the comments of a gap that does not end its line.
func (w *printer) inlineComments(g *gap) {
	for _, c := range g.comments {
		w.write(" ")
		w.write(c.text)
	}
}

// endLine prints a gap that ends its line, up to where the next token starts at
// indent. A comment that followed code still does, and the others keep their own lines.
func (w *printer) endLine(g *gap, indent int) {
	commentIndent := indent
	if g.role == closer {
		commentIndent += w.indent
	}
	isFirstLine := true
	blankLine := func(lineEnds int) bool {
		if !isFirstLine {
			return lineEnds > 1
		}
		isFirstLine = false
		return g.role == spacedItem || lineEnds > 1 && (g.role == nextItem || g.role == closer && !w.afterOpener)
	}
	for _, c := range g.comments {
		if c.lineEnds > 0 || w.out.Len() == 0 {
			w.newLine(blankLine(c.lineEnds), commentIndent)
		} else {
			w.write(" ")
		}
		w.write(c.text)
	}
	switch {
	case g == &w.gaps[len(w.tokens)]:
		w.newLine(false, 0)
	case !isFirstLine && g.lineEnds == 0 && g.role != closer: // a block comment leads the line
		w.write(" ")
	default:
		w.newLine(g.role != closer && blankLine(g.lineEnds), indent)
	}
}
