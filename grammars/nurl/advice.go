package nurl

import (
	"fmt"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// What errors call the things that advise knows about.
const (
	anExpression = "an expression"
	aConstant    = "a literal, or arithmetic on integer literals"
	aName        = "a name"
	aDeclaration = "a declaration"
)

var words = map[string]string{
	"Decl":         aDeclaration,
	"Definition":   "a function, type, global or trait",
	"TypeParam":    "a type parameter",
	"ConstValue":   aConstant,
	"ConstIntExpr": aConstant,
	"Stmt":         "a statement",
	"Expr":         anExpression,
	"Form":         anExpression,
	"Atom":         "a literal or a name",
	"ArmBody":      anExpression,
	"TypeExpr":     "a type",
	"TypeKeyword":  aName,
	"TypeName":     aName,
}

// advise words a syntax error in NURL's terms.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	m := &mistake{e, measure(e.Scanner.File.Text, e.Before)}
	switch d.Help = m.habit(); {
	case m.back(1) == ";" && !e.Found.EOF():
		// It was meant to end the statement before, and what follows is not at fault.
		d.At, d.Message = e.Scanner.File.At(parsing.SpanOf(e.Last)), "expected `{` after this `;`"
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
	case word == "[":
		// The types are type arguments, or the one of a slice literal.
		for next = i + 1; s.word(next) != "|" && s.afterType(next) != none; {
			next = s.afterType(next)
		}
		next = max(next, s.after("|", next))
	case word == "#", word == "@", word == "Z":
		next = s.afterType(i + 1)
	case word == ":" && s.class(i-1) != label:
		_, next = s.letParts(i)
	}
	return max(next, i+1)
}
