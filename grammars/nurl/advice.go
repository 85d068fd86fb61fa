package nurl

import (
	"fmt"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// advise words a syntax error in NURL's terms.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	tokens := make([]parsing.Lexeme, len(e.Before))
	for i, t := range e.Before {
		tokens[i] = parsing.Lexeme{Span: parsing.SpanOf(t), Class: t.Type}
	}
	m := &mistake{e, measure(e.Scanner.File.Text, tokens)}
	switch d.Help = m.habit(); {
	case m.back(1) == ";" && !e.Found.EOF():
		// It was meant to end the statement before, and what follows is not at fault.
		d.At, d.Message = e.Scanner.File.At(tokens[len(tokens)-1]), "expected `{` after this `;`"
	case e.Found.Value == "$" && m.back(1) == "pub":
		d.Message = "an import cannot be `pub`"
	case d.Help == "" && (e.Expected == anExpression || e.Expected == aConstant):
		m.explainMissingOperand(d)
	}
}

func (m *mistake) explainMissingOperand(d *diag.Diagnostic) {
	m.measureExprs()
	operator, has := m.waitingOperator()
	if operator == none {
		return
	}
	takes, _ := m.operands(operator)
	word := diag.Quote(m.word(operator))
	d.Message = fmt.Sprintf("%s has %d of its %s: %s", word, has, diag.Count(takes, "operand"), d.Message)
	d.Notef(m.Scanner.File.At(m.tokens[operator]), "this %s is still waiting", word)
	d.Help = operandHelp(m.word(operator), has)
}

// operandHelp guesses why an operator has only so many operands. It may return "".
func operandHelp(operator string, has int) string {
	switch {
	case operator == "?" && has == 2:
		return "a `?` always has two branches; write `{}` for one that does nothing"
	case has != 1 || operator == "?" || operator == "=":
		return ""
	case operator == ".":
		return "`.` stands before the value, as in `. point x`"
	case operator == "-":
		return "`-` stands before both its operands, as in `- a b`; negate with `- 0 a`"
	}
	return fmt.Sprintf("`%s` stands before both its operands, as in `%[1]s a b`", operator)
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
		isGlued := previous.Pos.Offset+len(previous.Value) == next.Pos.Offset
		return previous.Type != label && !(isGlued && previous.Type == parsing.Ident)
	case "=", ";", "~", "^", "(", "?", "??":
		return next.Pos.Line > previous.Pos.Line && previous.Value != "→"
	}
	return false
}
