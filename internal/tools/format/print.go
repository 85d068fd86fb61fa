package format

import (
	"strings"
	"unicode/utf8"
)

// deepestIndent keeps the output in proportion to the input, however deeply it nests.
const deepestIndent = 80

type printer struct {
	*plan
	out    strings.Builder
	column int
	// lineIndent is that of the current line, and plannedIndent that of the last
	// line that the plan began. indents has it for each token printed.
	lineIndent, plannedIndent int
	indents                   []int
	lineStart                 int  // the first token of the current line
	afterOpener               bool // the last token opens a bracket
}

func (p *plan) print() string {
	w := &printer{plan: p, indents: make([]int, len(p.tokens))}
	w.write(p.head)
	margin := lineBreak{always(), noAnchor, 0, nextItem}
	p.gaps[0].lineBreak, p.gaps[len(p.tokens)].lineBreak = margin, margin
	for t, token := range p.tokens {
		w.gap(t)
		w.indents[t] = w.lineIndent
		w.write(token.Text)
		w.afterOpener = strings.ContainsAny(token.Text[len(token.Text)-1:], "([{")
	}
	w.gap(len(p.tokens))
	return w.out.String()
}

func (w *printer) gap(t int) {
	g := &w.gaps[t]
	if g.group != nil && !g.group.decided {
		g.group.decided, g.group.broken = true, !w.fits(t, g.group)
	}
	switch {
	case g.group != nil && (g.group.broken || g.forced()):
		w.lineIndent = g.levels * w.indent
		if g.anchor != noAnchor {
			w.lineIndent += w.indents[g.anchor]
		}
		w.plannedIndent = w.lineIndent
		if g.role == bar {
			w.endLine(g, w.lineIndent-w.indent)
		} else {
			w.endLine(g, w.lineIndent)
		}
	case g.forced():
		w.lineIndent = w.plannedIndent
		if w.text(t-1) != "}" && w.text(t) != "{" {
			w.lineIndent += w.indent
		}
		w.endLine(g, w.lineIndent)
	default:
		if w.inlineComments(g); g.spaced() {
			w.write(" ")
		}
		return
	}
	w.lineStart = t
}

func (g *gap) spaced() bool { return !g.tight || len(g.comments) > 0 }

// fits reports whether the line has room for the tokens from t to the last of a
// group, and for what follows until the next chance to break. It looks no
// further than one line's worth, which makes printing linear.
func (w *printer) fits(t int, of *group) bool {
	if of.first > 0 && of.first < w.lineStart {
		return false
	}
	for room := Width - w.column; room >= 0; t++ {
		g := &w.gaps[t]
		overlooked := g.group != nil && g.group.kept && of.patient && t <= of.last
		mustBreak := g.forced() || g.group != nil && g.group.broken && !overlooked
		mayBreak := g.group != nil && g.group != of && !g.group.decided
		if mustBreak || mayBreak && t > of.last {
			return (t > of.last || of.patient) && g.group != of
		}
		for _, c := range g.comments {
			room -= 1 + firstLineWidth(c.text)
		}
		if g.spaced() {
			room--
		}
		room -= firstLineWidth(w.text(t))
		if strings.Contains(w.text(t), "\n") {
			return room >= 0
		}
	}
	return false
}

// firstLineWidth counts characters, but not far past the Width.
func firstLineWidth(text string) int {
	line, _, _ := strings.Cut(text[:min(len(text), Width*utf8.UTFMax+1)], "\n")
	return utf8.RuneCountInString(line)
}

func (w *printer) write(text string) {
	w.out.WriteString(text)
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		w.column, text = 0, text[i+1:]
	}
	w.column += utf8.RuneCountInString(text)
}

func (w *printer) newLine(blank bool, indent int) {
	if w.out.Len() == 0 {
		return
	}
	if blank {
		w.write("\n")
	}
	w.write("\n")
	w.write(strings.Repeat(" ", min(indent, deepestIndent)))
}
