package lzscr

import (
	"pentaglot/grammars/internal/parsing"
)

// lookahead answers in one pass what the grammar would have to look any
// distance ahead for, and puts an empty token where each answer is needed:
//
//	GroupAhead    parentheses, or the file, with a `;` or `=` of their own
//	BindingAhead  an item of a group that has a `=` of its own
//	FunctionAhead such an item, if it starts with a variable and a parameter
//	PatternAhead  a statement of `!{ }` that has a `<-` of its own
//	FieldsAhead   braces that start with a field head
//
// A field head holds patterns. Whether a pair of brackets is a pattern is
// settled as it closes, from what is directly inside, so no token is read more
// than a few times.
type lookahead struct {
	*parsing.Scanner
	notes []note // one for each token, and one for the end
}

type note struct {
	// group and mark are the empty tokens to put before the token.
	group bool
	mark  parsing.Class
	// patternEnd is the token after the bracketed pattern or binder that starts here, or 0.
	patternEnd int
}

// bracket is an open bracket, or the file.
type bracket struct {
	first     int // the first token inside
	part      int // the first token after the last `;`
	items, do bool
}

func markLookahead(s *parsing.Scanner) {
	l := lookahead{s, make([]note, len(s.Lexemes)+1)}
	open := []bracket{{items: true}}
	for i, lexeme := range s.Lexemes {
		if lexeme.Class != parsing.Symbol {
			continue
		}
		around := &open[len(open)-1]
		switch text := s.Text(lexeme); text {
		case "(", "[", "{", ".{", "%{":
			open = append(open, bracket{first: i + 1, part: i + 1, items: text == "(", do: text == "{" && l.is(i-1, "!")})
			s.Lexemes[i].Class = opener
		case "~", "!", "\\", "^", "_":
			s.Lexemes[i].Class = opener
		case ")", "]", "}":
			if len(open) == 1 {
				s.Errorf(lexeme, "this `%s` closes nothing", text)
				s.Lexemes[i] = parsing.Lexeme{Span: spanAt(lexeme.Start), Class: parsing.Invalid}
				continue
			}
			l.close(*around, i)
			open = open[:len(open)-1]
		default:
			l.separator(around, i)
		}
	}
	for _, unclosed := range open[1:] {
		l.markFields(unclosed)
	}
	l.insertMarks()
}

func (l lookahead) separator(around *bracket, i int) {
	switch l.Text(l.Lexemes[i]) {
	case ";":
		l.notes[around.first].group = around.items
		around.part = i + 1
	case "=":
		l.notes[around.first].group = around.items
		if around.items && l.mayStartBinding(around.part) {
			l.notes[around.part].mark = l.kindOfBinding(around.part)
		}
	case "<-":
		if around.do {
			l.notes[around.part].mark = patternAhead
		}
	}
}

// mayStartBinding leaves a stray `=` in a lambda, say, to be reported where it is.
func (l lookahead) mayStartBinding(i int) bool {
	return l.class(i) != tyVar && !l.is(i, `\`) && !l.is(i, "!") && !l.is(i, "^")
}

func (l lookahead) kindOfBinding(i int) parsing.Class {
	if l.is(i, "~") && l.class(i+1) == parsing.Ident && !l.is(i+2, "=") && !l.is(i+2, ":") && !l.is(i+2, "@") {
		return functionAhead
	}
	return bindingAhead
}

func (l lookahead) close(b bracket, closer int) {
	l.markFields(b)
	element := l.pattern
	switch l.Text(l.Lexemes[b.first-1]) {
	case "{":
		element = l.fieldPattern
	case "%{":
		element = l.binderVar
	case ".{":
		return
	}
	end := b.first
	if end < closer {
		for end = element(end); l.is(end, ","); {
			end = element(end + 1)
		}
	}
	if end == closer {
		l.notes[b.first-1].patternEnd = closer + 1
	}
}

func (l lookahead) markFields(b bracket) {
	if b.do || !l.is(b.first-1, "{") || l.class(b.first) != parsing.Ident {
		return
	}
	i := b.first + 1
	for i != noMatch && !l.is(i, ":") {
		i = l.patAtom(l.binder(i))
	}
	if i != noMatch {
		l.notes[b.first].mark = fieldsAhead
	}
}

func (l lookahead) insertMarks() {
	marked := make([]parsing.Lexeme, 0, len(l.Lexemes)+len(l.Lexemes)/8)
	for i, lexeme := range l.Lexemes {
		if l.notes[i].group {
			marked = append(marked, parsing.Lexeme{Span: spanAt(lexeme.Start), Class: groupAhead})
		}
		if mark := l.notes[i].mark; mark != 0 {
			marked = append(marked, parsing.Lexeme{Span: spanAt(lexeme.Start), Class: mark})
		}
		marked = append(marked, lexeme)
	}
	l.Lexemes = marked
}

// The recognisers below take the position of a token, and return that of the
// token after their match. They pass noMatch on.
const noMatch = -1

func (l lookahead) class(i int) parsing.Class {
	if i < 0 || i >= len(l.Lexemes) {
		return 0
	}
	return l.Lexemes[i].Class
}

func (l lookahead) is(i int, text string) bool {
	return l.class(i) != 0 && l.Text(l.Lexemes[i]) == text
}

func (l lookahead) pattern(i int) int {
	for {
		i = l.binder(i)
		tagged := l.class(i) == parsing.Ident
		i = l.patAtom(i)
		for tagged && l.patAtom(i) != noMatch {
			i = l.patAtom(i)
		}
		if !l.is(i, ":") && !l.is(i, "@") {
			return i
		}
		i++
	}
}

func (l lookahead) patAtom(i int) int {
	switch l.class(i) {
	case parsing.Int, parsing.Float, parsing.String, parsing.Char, parsing.Ident, member:
		return i + 1
	case opener:
		switch {
		case l.is(i, "_"):
			return i + 1
		case l.is(i, "~") && (l.class(i+1) == parsing.Ident || l.is(i+1, "_")):
			return i + 2
		case l.notes[i].patternEnd > 0 && !l.is(i, "%{"):
			return l.notes[i].patternEnd
		}
	}
	return noMatch
}

// binder matches a binder or nothing.
func (l lookahead) binder(i int) int {
	if l.is(i, "%{") && l.notes[i].patternEnd > 0 {
		return l.notes[i].patternEnd
	}
	return i
}

func (l lookahead) fieldPattern(i int) int {
	if l.class(i) == parsing.Ident && l.is(i+1, ":") {
		return l.pattern(i + 2)
	}
	return noMatch
}

func (l lookahead) binderVar(i int) int {
	if l.class(i) == tyVar || l.class(i) == hole {
		return i + 1
	}
	return noMatch
}
