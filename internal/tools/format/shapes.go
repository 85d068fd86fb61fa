package format

import "pentaglot/ast"

// brackets is a pair of brackets and the first token of each item between them.
// The items may start after the token open, as a NURL call's do after the callee.
type brackets struct {
	open, close int
	items       []int
}

// enclosing returns the brackets that start and end a node.
func enclosing[N ast.Node](p *plan, n ast.Node, items []N) brackets {
	return brackets{p.first(n), p.last(n), starts(p, items)}
}

// ending returns the brackets that end a node, and open just before its first item.
func ending[N ast.Node](p *plan, n ast.Node, items []N) brackets {
	b := brackets{p.last(n) - 1, p.last(n), starts(p, items)}
	if len(items) > 0 {
		b.open = b.items[0] - 1
	}
	return b
}

// stack gives each item a line of its own when g breaks, one level deeper than
// the line of the token anchor.
func (p *plan) stack(b brackets, g *group, anchor int) {
	if len(b.items) == 0 {
		g = &group{decided: true} // only a comment opens empty brackets
	}
	for i, t := range b.items {
		p.gaps[t].lineBreak = lineBreak{g, anchor, 1, nextItem}
		if i == 0 {
			p.gaps[t].role = firstItem
		}
	}
	p.gaps[b.close].lineBreak = lineBreak{g, anchor, 0, closer}
}

// list is a stack that breaks if it does not fit.
func (p *plan) list(b brackets) { p.stack(b, fitting(b.close), b.open) }

// tightList is a list with no spaces inside its brackets.
func (p *plan) tightList(b brackets) {
	p.list(b)
	p.tighten(b.open + 1)
	p.tighten(b.close)
}

// elements is a list whose items share lines if they are all short.
func (p *plan) elements(b brackets) {
	const shortItem = 16
	p.list(b)
	lasts := make([]int, len(b.items))
	for i, t := range b.items {
		lasts[i] = b.close - 1
		if i+1 < len(b.items) {
			lasts[i] = b.items[i+1] - 1
		}
		width := 0
		for ; t <= lasts[i]; t++ {
			width += firstLineWidth(p.text(t))
			if width > shortItem {
				return
			}
		}
	}
	for i := 1; i < len(b.items); i++ {
		p.gaps[b.items[i]].group = fitting(lasts[i])
	}
}

// noHug is the hug of a node that has none. A hug is the opening bracket by which
// a node can start on the line of what precedes it and go on below.
const noHug = -1

// arguments is a list whose last item may hug it, as in `f(a, {` ... `})`.
func (p *plan) arguments(b brackets, hug int) {
	if hug == noHug {
		hug = b.close
	}
	p.stack(b, fitting(hug), b.open)
}

// hang moves a value to the next line if it does not fit, or if not even its hug does.
func (p *plan) hang(value ast.Node, hug, anchor int) {
	if hug == noHug {
		hug = p.last(value)
	}
	p.breakBefore(p.first(value), fitting(hug), anchor, 1)
}

// topLevel gives each node its own line at the margin.
func topLevel[N ast.Node](p *plan, nodes []N) {
	g := always()
	for _, t := range starts(p, nodes) {
		p.gaps[t].lineBreak = lineBreak{g, noAnchor, 0, nextItem}
	}
}

// setApart puts blank lines between the large nodes of a stack and their neighbours.
func setApart[N ast.Node](p *plan, nodes []N, isLarge func(N) bool) {
	for i := 1; i < len(nodes); i++ {
		if isLarge(nodes[i-1]) || isLarge(nodes[i]) {
			p.gaps[p.first(nodes[i])].role = spacedItem
		}
	}
}

// continued returns how many levels deep the further lines of an expression are.
func (p *plan) continued(n ast.Node) int {
	if p.conditions[n] {
		return 2
	}
	return 1
}

// infix breaks a run before its operators: all of them if it is a list of tests
// or stages, and otherwise as few as will do.
func infix[N ast.Node](p *plan, run ast.Node, operands []N, operators []ast.Operator) {
	together := p.whole(run)
	if p.conditions[run] {
		for _, operand := range operands {
			p.conditions[operand] = true
		}
	}
	for i, operator := range operators {
		g := together
		if text := operator.Text; text != "&&" && text != "||" && text != "|>" {
			g = firstLineFitting(p.last(operands[i+1]))
		}
		p.breakBefore(p.first(operator), g, p.first(run), p.continued(run))
	}
}

// likeC returns the spacing that the languages with C's punctuation share.
func likeC(indent int, layout func(*plan, ast.Node)) style {
	return style{
		indent:      indent,
		tightAfter:  []string{"(", "[", "."},
		tightBefore: []string{")", "]", ",", ";", ".", ":"},
		layout:      layout,
	}
}

// lastHug returns the hug of the last of some nodes, unless an earlier one has a hug too.
func lastHug[N ast.Node](nodes []N, hug func(N) int) int {
	for i, n := range nodes {
		if h := hug(n); h != noHug {
			if i < len(nodes)-1 {
				break
			}
			return h
		}
	}
	return noHug
}
