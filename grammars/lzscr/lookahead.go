package lzscr

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/grammars/internal/parsing"
)

// lookahead answers in one pass what the grammar would have to look any distance
// ahead for at every pair of parentheses, which would take quadratic time. It goes
// by brackets and separators alone, and puts an empty token where each answer is needed:
//
//	GroupAhead    parentheses, or the file, with a `;` or `=` of their own
//	BindingAhead  an item of a group that has a `=` of its own
//	PatternAhead  a statement of `!{ }` that has a `<-` of its own
type lookahead struct {
	*parsing.Scanner
	marks []mark // one for each token, and one for the end
	count int    // of the empty tokens, at most
}

// mark is the set of empty tokens to put before a token.
type mark struct{ group, binding, pattern bool }

// bracket is an open bracket, or the file.
type bracket struct {
	first int // the first token inside
	part  int // the first token after the last `;`

	holdsItems, holdsStmts bool
}

func markLookahead(s *parsing.Scanner) {
	l := &lookahead{Scanner: s, marks: make([]mark, len(s.Lexemes)+1)}
	open := []bracket{{holdsItems: true}}
	for i, lexeme := range s.Lexemes {
		if lexeme.Class() != parsing.Symbol {
			continue
		}
		switch text := s.Text(lexeme); text {
		case "(", "[", "{", ".{", "%{":
			isBlock := text == "{" && i > 0 && s.Text(s.Lexemes[i-1]) == "!"
			open = append(open, bracket{first: i + 1, part: i + 1, holdsItems: text == "(", holdsStmts: isBlock})
		case ")", "]", "}":
			if len(open) > 1 {
				open = open[:len(open)-1]
			} else {
				s.Errorf(lexeme, "this `%s` closes nothing", text)
				s.Lexemes[i] = emptyToken(parsing.Invalid, lexeme)
			}
		case ";", "=", "<-":
			l.separator(&open[len(open)-1], i)
		}
	}
	l.insertMarks()
}

func (l *lookahead) separator(around *bracket, i int) {
	l.count += 2
	switch l.Text(l.Lexemes[i]) {
	case ";":
		l.marks[around.first].group = around.holdsItems
		around.part = i + 1
	case "=":
		l.marks[around.first].group = around.holdsItems
		l.marks[around.part].binding = around.holdsItems && l.mayStartBinding(l.Lexemes[around.part])
	case "<-":
		l.marks[around.part].pattern = around.holdsStmts
	}
}

// mayStartBinding leaves a stray `=` in a lambda, say, to be reported where it is.
func (l *lookahead) mayStartBinding(first parsing.Lexeme) bool {
	return first.Class() != tyVar && !slices.Contains([]string{`\`, "!", "^"}, l.Text(first))
}

// insertMarks works from the end, so that the tokens can be moved in place.
func (l *lookahead) insertMarks() {
	written := l.Lexemes
	marked := slices.Grow(written, l.count)[:len(written)+l.count]
	first := len(marked)
	put := func(lexeme parsing.Lexeme) {
		first--
		marked[first] = lexeme
	}
	for i, lexeme := range slices.Backward(written) {
		put(lexeme)
		if l.marks[i].pattern {
			put(emptyToken(patternAhead, lexeme))
		}
		if l.marks[i].binding {
			put(emptyToken(bindingAhead, lexeme))
		}
		if l.marks[i].group {
			put(emptyToken(groupAhead, lexeme))
		}
	}
	l.Lexemes = marked[first:]
}

func emptyToken(class parsing.Class, before parsing.Lexeme) parsing.Lexeme {
	offset := before.Bounds().Start
	return parsing.NewLexeme(class, ast.Span{Start: offset, End: offset})
}
