package railroad

import (
	"fmt"
	"html"
	"strings"
	"unicode/utf8"

	"pentaglot/internal/base/ebnf"
)

// Sizes, in pixels.
const (
	characterWidth = 8 // of the page's 13px monospace, rounded up
	halfBox        = 12
	radius         = 10 // of a bend
	gap            = 10 // between pieces
	widestRow      = 820
)

// piece is part of a diagram. The track enters on the left and leaves on the right
// at one height, and the piece reaches so far above and below it.
type piece struct {
	width, above, below int
	draw                func(c *canvas, x, y int)
}

// canvas gathers the track as one path, and the boxes to draw over it.
type canvas struct{ track, boxes strings.Builder }

func (c *canvas) pathf(format string, args ...any) { fmt.Fprintf(&c.track, format, args...) }

func (c *canvas) line(from, to, y int) { c.pathf("M%d %dH%d", from, y, to) }

// bend joins two heights by a vertical at x. The track comes in from the side
// from and goes out to the side to, each -1 for left or 1 for right.
func (c *canvas) bend(x, fromY, from, toY, to int) {
	down := radius
	if toY < fromY {
		down = -radius
	}
	c.pathf("M%d %dQ%d %d %d %dV%dQ%d %d %d %d",
		x+from*radius, fromY, x, fromY, x, fromY+down, toY-down, x, toY, x+to*radius, toY)
}

// stretched draws p from x, and continues its track to end.
func (c *canvas) stretched(p piece, x, end, y int) {
	p.draw(c, x, y)
	c.line(x+p.width, end, y)
}

func textWidth(text string) int { return utf8.RuneCountInString(text) * characterWidth }

func layOut(t *ebnf.Term) piece {
	var parts []piece
	for _, part := range t.Parts {
		parts = append(parts, layOut(part))
	}
	switch t.Kind {
	case ebnf.Literal:
		return box("literal", t.Text, t.ShownClass())
	case ebnf.Token:
		return box("token", t.Text, "")
	case ebnf.Name:
		return link(t.Text)
	case ebnf.Sequence:
		return wrapped(parts)
	case ebnf.Choice:
		return choice(parts...)
	case ebnf.Optional:
		return optional(parts[0])
	case ebnf.ZeroOrMore:
		return optional(repeated(parts[0]))
	case ebnf.OneOrMore:
		return repeated(parts[0])
	case ebnf.Ahead:
		return lookahead("if next", parts[0])
	}
	return lookahead("unless next", parts[0])
}

func box(style, text, remark string) piece {
	width, label, corner := textWidth(text)+2*gap, html.EscapeString(text), halfBox
	if remark != "" {
		width, label = width+textWidth(" "+remark), label+" <tspan>"+html.EscapeString(remark)+"</tspan>"
	}
	if style == "rule" {
		corner = 2
	}
	return piece{width, halfBox, halfBox, func(c *canvas, x, y int) {
		fmt.Fprintf(&c.boxes, `<rect class="%s" x="%d" y="%d" width="%d" height="%d" rx="%d"/>`+
			`<text x="%d" y="%d">%s</text>`,
			style, x, y-halfBox, width, 2*halfBox, corner, x+width/2, y+4, label)
	}}
}

func link(rule string) piece {
	p := box("rule", rule, "")
	return piece{p.width, p.above, p.below, func(c *canvas, x, y int) {
		fmt.Fprintf(&c.boxes, `<a href="#%s">`, html.EscapeString(rule))
		p.draw(c, x, y)
		c.boxes.WriteString("</a>")
	}}
}

func row(parts []piece) piece {
	p := piece{width: -gap}
	for _, part := range parts {
		p.width, p.above, p.below = p.width+gap+part.width, max(p.above, part.above), max(p.below, part.below)
	}
	p.draw = func(c *canvas, x, y int) {
		end := x + p.width
		for _, part := range parts {
			c.stretched(part, x, min(x+part.width+gap, end), y)
			x += part.width + gap
		}
	}
	return p
}

// wrapped is a row that, if too wide, doubles back and goes on underneath.
func wrapped(parts []piece) piece {
	fitting := 1
	for fitting < len(parts) && row(parts[:fitting+1]).width <= widestRow {
		fitting++
	}
	first := row(parts[:fitting])
	if fitting == len(parts) {
		return first
	}
	rest := wrapped(parts[fitting:])
	back := max(first.below+gap, 2*radius)
	drop := back + max(rest.above+gap, 2*radius)
	inner := max(first.width, rest.width)
	return piece{inner + 6*radius, first.above, drop + rest.below, func(c *canvas, x, y int) {
		left, right := x+2*radius, x+2*radius+inner
		c.line(x, left, y)
		c.stretched(first, left, right, y)
		c.bend(right+radius, y, -1, y+back, -1)
		c.line(left, right, y+back)
		c.bend(left-radius, y+back, 1, y+drop, 1)
		c.stretched(rest, left, right+2*radius, y+drop)
		c.bend(right+3*radius, y+drop, -1, y, 1)
	}}
}

func choice(arms ...piece) piece {
	drops, inner := make([]int, len(arms)), arms[0].width
	for i := 1; i < len(arms); i++ {
		drops[i], inner = drops[i-1]+max(arms[i-1].below+gap/2+arms[i].above, 2*radius), max(inner, arms[i].width)
	}
	last, width := len(arms)-1, inner+4*radius
	return piece{width, arms[0].above, drops[last] + arms[last].below, func(c *canvas, x, y int) {
		c.line(x, x+2*radius, y)
		c.stretched(arms[0], x+2*radius, x+width, y)
		for i := 1; i < len(arms); i++ {
			c.bend(x+radius, y, -1, y+drops[i], 1)
			c.stretched(arms[i], x+2*radius, x+width-2*radius, y+drops[i])
			c.bend(x+width-radius, y+drops[i], -1, y, 1)
		}
	}}
}

// optional keeps p on the track, with a bypass above it.
func optional(p piece) piece {
	rise, width := max(p.above+gap, 2*radius), p.width+4*radius
	return piece{width, rise, p.below, func(c *canvas, x, y int) {
		c.line(x, x+2*radius, y)
		c.stretched(p, x+2*radius, x+width, y)
		c.bend(x+radius, y, -1, y-rise, 1)
		c.line(x+2*radius, x+width-2*radius, y-rise)
		c.bend(x+width-radius, y-rise, -1, y, 1)
	}}
}

// repeated has a way back below p.
func repeated(p piece) piece {
	const arrow = 4
	drop, width := max(p.below+gap, 2*radius), p.width+2*radius
	return piece{width, p.above, drop + arrow, func(c *canvas, x, y int) {
		c.line(x, x+radius, y)
		c.stretched(p, x+radius, x+width, y)
		c.bend(x+width, y, -1, y+drop, -1)
		c.line(x+radius, x+width-radius, y+drop)
		c.bend(x, y+drop, 1, y, 1)
		c.pathf("M%d %dl%d %dl%d %d", x+width/2+arrow/2, y+drop-arrow, -arrow, arrow, arrow, arrow)
	}}
}

// lookahead frames a test that consumes nothing.
func lookahead(caption string, p piece) piece {
	const captionHeight, margin = 18, 6
	width, above, below := max(p.width, textWidth(caption))+2*gap, p.above+captionHeight, p.below+margin
	return piece{width, above, below, func(c *canvas, x, y int) {
		fmt.Fprintf(&c.boxes, `<rect class="test" x="%d" y="%d" width="%d" height="%d" rx="4"/>`+
			`<text x="%d" y="%d"><tspan>%s</tspan></text>`,
			x, y-above, width, above+below, x+width/2, y-above+13, caption)
		start := x + (width-p.width)/2
		c.line(x, start, y)
		c.stretched(p, start, x+width, y)
	}}
}

// diagram returns a rule as an SVG element.
func diagram(rule ebnf.Rule) string {
	const margin, lead, stop = 4, 16, 8
	p, c := layOut(rule.Body), &canvas{}
	width, y := p.width+2*(margin+lead), margin+p.above
	c.pathf("M%d %dv%dM%d %dv%d", margin, y-stop, 2*stop, width-margin, y-stop, 2*stop)
	c.line(margin, margin+lead, y)
	c.stretched(p, margin+lead, width-margin, y)
	return fmt.Sprintf(`<svg width="%d" height="%d" role="img" aria-label="%s"><path d="%s"/>%s</svg>`,
		width, y+p.below+margin, html.EscapeString(rule.String()), &c.track, &c.boxes)
}
