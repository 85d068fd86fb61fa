package nurl

import (
	"fmt"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/diag"
)

// advise words a syntax error in NURL's terms.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	if len(e.Before) == 0 {
		return
	}
	tokens := make([]parsing.Lexeme, len(e.Before))
	for i, t := range e.Before {
		tokens[i] = parsing.Lexeme{Span: parsing.SpanOf(t), Class: t.Type}
	}
	s := measure(e.Scanner.File.Text, tokens)
	last := len(tokens) - 1
	switch {
	case e.Expected == anExpression || e.Expected == aConstant:
		s.measureExprs()
		if operator, has := s.waitingOperator(); operator != none {
			takes, _ := s.operands(operator)
			word := diag.Quote(s.word(operator))
			d.Message = fmt.Sprintf("%s has %d of its %s: %s", word, has, diag.Count(takes, "operand"), d.Message)
			d.Notef(e.Scanner.File.At(tokens[operator]), "this %s is still waiting", word)
			if s.word(operator) == "?" && has == 2 {
				d.Helpf("a `?` always has two branches; write `{}` for one that does nothing")
			}
		} else if e.Found.Value == "%" && e.Expected == aConstant {
			d.Helpf("a constant cannot use `%%`")
		}
	case e.Expected == aName && slices.Contains([]string{"T", "F", "Z", "pub"}, e.Found.Value):
		d.Helpf("%s is reserved, and is never a name", diag.Quote(e.Found.Value))
	case e.Expected == aName && s.isName(last) && (s.word(last-1) == ":" || s.word(last-1) == "~"):
		d.Helpf("%s is read as the type; a variable of that name needs a type before it", diag.Quote(s.word(last)))
	case e.Found.Value == "$" && s.word(last) == "pub":
		d.Message = "an import cannot be `pub`"
	case e.Found.Value == ":" && s.word(0) == "%":
		d.Helpf("a trait has no supertraits; bound a type parameter by each trait instead")
	case e.Found.Value == "=" && s.word(0) == "&":
		d.Helpf("a parameter of a C function cannot have a default")
	}
}

// waitingOperator returns the innermost operator that lacks an operand where the
// tokens end, and how many it has.
func (s *shape) waitingOperator() (operator, has int) {
	operator = none
	for i := 0; s.has(i); i = s.nextOutsideTypes(i) {
		takes, next := s.operands(i)
		for count := range takes {
			if next == len(s.tokens) {
				operator, has = i, count
			}
			next = s.afterExpr(next)
		}
	}
	return operator, has
}

// nextOutsideTypes steps over a token and any type that it introduces, where `*`, `?` and `!` are no operators.
func (s *shape) nextOutsideTypes(i int) int {
	next := none
	switch word := s.word(i); {
	case s.class(i) == closure:
		next = s.afterType(s.after("→", s.eachParam(i+1, nil)))
	case s.class(i) == typeList:
		for next = i + 1; s.afterType(next) != none; {
			next = s.afterType(next)
		}
	case word == "[":
		next = s.after("|", s.afterType(i+1))
	case word == "#", word == "@", word == "Z":
		next = s.afterType(i + 1)
	case word == ":" && s.class(i-1) != label:
		_, next = s.letParts(i)
	}
	return max(next, i+1)
}

func startsDeclaration(_, next lexer.Token) bool { return next.Type == declaration }

// startsStatement guesses, after an error, where a statement starts.
func startsStatement(previous, next lexer.Token) bool {
	switch next.Value {
	case ":":
		return previous.Type != label
	case "=", ";", "~", "^", "(", "?", "??":
		return next.Pos.Line > previous.Pos.Line && previous.Value != "→"
	}
	return false
}
