package nurl

import "pentaglot/grammars/internal/parsing"

// shape measures a run of tokens without parsing it. Every prefix form has a
// fixed number of parts, so where the type or expression that starts at a token
// would end follows from the same fact about the tokens after it. One pass from
// right to left finds them all, and every look-around is then a lookup. This
// repeats the grammar's forms in outline, so a test holds it to the parser.
//
// Positions are indexes into the run. Whatever is not well formed ends at none.
type shape struct {
	text   string
	tokens []parsing.Lexeme
	// These give the position after the bracket, type or expression that starts at a position.
	bracketEnds, typeEnds, exprEnds []int32
}

const none = -1

func (s *shape) has(i int) bool { return 0 <= i && i < len(s.tokens) }

func (s *shape) word(i int) string {
	if !s.has(i) {
		return ""
	}
	span := s.tokens[i].Bounds()
	return s.text[span.Start:span.End]
}

func (s *shape) class(i int) parsing.Class {
	if !s.has(i) {
		return parsing.Invalid
	}
	return s.tokens[i].Class()
}

func (s *shape) isIdent(i int) bool { return s.class(i) == parsing.Ident || s.class(i) == typeName }
func (s *shape) isName(i int) bool  { return s.isIdent(i) || s.class(i) == typeKeyword }

func (s *shape) lookUp(ends []int32, i int) int {
	if !s.has(i) {
		return none
	}
	return int(ends[i])
}

func (s *shape) afterBracket(i int) int { return s.lookUp(s.bracketEnds, i) }
func (s *shape) afterType(i int) int    { return s.lookUp(s.typeEnds, i) }
func (s *shape) afterExpr(i int) int    { return s.lookUp(s.exprEnds, i) }

// after returns the position after the token at i, if that is word.
func (s *shape) after(word string, i int) int {
	if s.word(i) != word {
		return none
	}
	return i + 1
}

func (s *shape) afterBraces(i int) int {
	if s.word(i) != "{" {
		return none
	}
	return s.afterBracket(i)
}

// pairBrackets pairs parentheses and braces; a `[` may be a slice type, which
// nothing closes. It calls outermost for each token outside all brackets, and
// forgets the open ones wherever restarts holds. It reports whether all paired.
func (s *shape) pairBrackets(restarts func(int) bool, outermost func(int)) (balanced bool) {
	s.bracketEnds, balanced = make([]int32, len(s.tokens)), true
	var open []int
	for i := range s.tokens {
		s.bracketEnds[i] = none
		if restarts(i) {
			open = open[:0]
		}
		if len(open) == 0 {
			outermost(i)
		}
		switch word := s.word(i); word {
		case "(", "{":
			open = append(open, i)
		case ")", "}":
			for word == "}" && len(open) > 0 && s.word(open[len(open)-1]) == "(" {
				open, balanced = open[:len(open)-1], false
			}
			if last := len(open) - 1; last >= 0 && (word == ")") == (s.word(open[last]) == "(") {
				s.bracketEnds[open[last]], open = int32(i+1), open[:last]
			} else {
				balanced = false
			}
		}
	}
	return balanced && len(open) == 0
}

func (s *shape) measureTypes() {
	s.typeEnds = make([]int32, len(s.tokens))
	for i := len(s.tokens) - 1; i >= 0; i-- {
		s.typeEnds[i] = int32(s.measureType(i))
	}
}

func (s *shape) measureType(i int) int {
	switch word := s.word(i); {
	case s.isName(i), word == "T":
		return i + 1
	case word == "*", word == "?", word == "??", word == "[", word == "|":
		return s.afterType(i + 1)
	case word == "!":
		return s.afterType(s.afterType(i + 1))
	case word == "(":
		return s.afterBracket(i)
	}
	return none
}

func (s *shape) measureExprs() {
	s.exprEnds = make([]int32, len(s.tokens))
	for i := len(s.tokens) - 1; i >= 0; i-- {
		s.exprEnds[i] = int32(s.measureExpr(i))
	}
}

func (s *shape) isBareReturn(i int) bool {
	return s.word(i) == "^" && (s.word(i+1) == "}" || s.word(i+1) == ";")
}

// operands returns how many operands the operator at i takes, and where they start.
func (s *shape) operands(i int) (count, first int) {
	switch word := s.word(i); {
	case s.class(i) == closure, s.isBareReturn(i):
	case s.class(i) == parsing.Operator, word == ".":
		return 2, i + 1
	case word == "?":
		return 3, i + 1
	case word == "!", word == "~", word == "^", word == `\`:
		return 1, i + 1
	case word == "#":
		return 1, s.afterType(i + 1)
	}
	return 0, none
}

func (s *shape) measureExpr(i int) int {
	switch s.class(i) {
	case parsing.Ident, typeKeyword, typeName, parsing.Int, parsing.Float, parsing.String, boolean:
		return i + 1
	case closure:
		return s.afterBraces(s.afterType(s.after("→", s.eachParam(i+1, nil))))
	}
	if count, end := s.operands(i); count > 0 {
		for range count {
			end = s.afterExpr(end)
		}
		if s.class(end) == closurePart {
			end++
		}
		return end
	}
	switch s.word(i) {
	case "(", "{":
		return s.afterBracket(i)
	case "^":
		return i + 1
	case "Z":
		return s.afterType(i + 1)
	case "@":
		return s.afterBraces(s.afterType(i + 1))
	case "??":
		if s.word(i+1) == "{" {
			return s.afterBracket(i + 1)
		}
		return s.afterBraces(s.afterExpr(i + 1))
	case "[":
		end := s.after("|", s.afterType(i+1))
		for s.has(end) && s.word(end) != "]" {
			end = s.afterExpr(end)
		}
		return s.after("]", end)
	}
	return none
}

// eachParam visits the parameters that start at i, and returns the position after them.
func (s *shape) eachParam(i int, visit func(typ, name int)) int {
	for {
		typ := i
		if word := s.word(i); word == "in" || word == "inout" || word == "sink" {
			typ++
		}
		name := s.afterType(typ)
		if !s.isName(name) {
			return i
		}
		if visit != nil {
			visit(typ, name)
		}
		if i = name + 1; s.word(i) == "=" {
			i += 2
		}
	}
}

// letParts returns the positions of the type, or none, and of the name in the `:` statement at i.
func (s *shape) letParts(i int) (typ, name int) {
	if i++; s.word(i) == "~" {
		i++
	}
	if s.class(i) == parsing.Ident {
		return none, i
	}
	return i, s.afterType(i)
}

// afterTypeParams returns the position after the type parameters at i, or none if there are none.
func (s *shape) afterTypeParams(i int) int {
	if s.word(i) != "[" {
		return none
	}
	for i++; s.isName(i) || s.word(i) == "T" || s.word(i) == ":"; i++ {
	}
	return s.after("]", i)
}

// afterDeclaredName returns the position after the name at i and its type parameters, if any.
func (s *shape) afterDeclaredName(i int) int { return max(i+1, s.afterTypeParams(i+1)) }
