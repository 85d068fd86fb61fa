package nurl

import "pentaglot/internal/base/frontend"

// Measured shows tests what shape.go makes of a file, in offsets.
type Measured struct {
	outline
	tokenAt map[int]int
}

func Measure(r *frontend.Request) *Measured {
	m := &Measured{outline{shape: measure(r.Entry.Text, scanInProgram(r, r.Entry).Lexemes)}, map[int]int{}}
	m.measureExprs()
	for i, token := range m.tokens {
		m.tokenAt[token.Bounds().Start] = i
	}
	return m
}

func (m *Measured) endBefore(i int) int {
	if i == none {
		return none
	}
	return m.tokens[i-1].Bounds().End
}

func (m *Measured) ExprEnd(start int) int { return m.endBefore(m.afterExpr(m.tokenAt[start])) }

func (m *Measured) TypeEnd(start int) (end int, startsToken bool) {
	i, startsToken := m.tokenAt[start]
	return m.endBefore(m.afterType(i)), startsToken
}

// PatternWords returns where the words after the first in each arm of a match start.
func (m *Measured) PatternWords(match int) (starts []int) {
	m.eachPatternName(m.after("{", m.afterExpr(m.tokenAt[match]+1)), func(i int) {
		if m.word(i) != "|" {
			starts = append(starts, m.tokens[i].Bounds().Start)
		}
	})
	return starts
}
