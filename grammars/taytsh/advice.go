package taytsh

import (
	"cmp"
	"slices"
	"strings"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

const (
	anExpression = "an expression"
	aType        = "a type"
	aDeclaration = "a declaration"
	aMember      = "a field or a method"
	aStatement   = "a statement"
	aPattern     = "`name: Type`, `Enum.Variant` or `nil`"
)

const onlyDeclarations = "the top level holds only `fn`, `struct`, `interface` and `enum`; statements go in `Main`"

var words = map[string]string{
	"Decl":            aDeclaration,
	"Param":           "a parameter",
	"Member":          aMember,
	"Variant":         "the name of a variant",
	"AnnotationValue": "a string, an integer, `true`, `false` or a pair of integers",
	"Stmt":            aStatement,
	"BareStmt":        aStatement,
	"Pattern":         aPattern,
	"Unary":           anExpression,
	"Primary":         anExpression,
	"Arg":             anExpression,
	"BaseType":        aType,
}

// advise explains the mistakes that habits from other languages lead to.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	if expected := afterOpening(e); expected != "" {
		d.Message = e.Message(expected)
	}
	d.Help = cmp.Or(onDeclarations(e), onVariables(e), onStatements(e), onTypes(e), onOperators(e), onOperands(e))
	if e.Expected == aDeclaration {
		e.Scanner.Diags.Suggest(d, e.Found.Value, slices.Values(declKeywords))
	}
}

// afterOpening names what may follow an opening bracket, of which the grammar
// reports only the closing one.
func afterOpening(e parsing.SyntaxError) string {
	switch opening := e.Previous(1); {
	case opening == "(" && e.Expected == "`)`" && e.Previous(3) == "fn":
		return "a parameter or `)`"
	case opening == "(" && e.Expected == "`)`", opening == "[" && e.Expected == "`]`":
		return anExpression + " or " + e.Expected
	}
	return ""
}

func isOneOf(text string, texts ...string) bool { return slices.Contains(texts, text) }

// itemIs reports whether the item that failed starts with a keyword.
func itemIs(e parsing.SyntaxError, keyword string) bool { return e.First.Value == keyword }

func onDeclarations(e parsing.SyntaxError) string {
	switch found := e.Found.Value; {
	case e.Expected == aDeclaration && found == "}":
		return "this `}` has no `{` to close"
	case e.Expected == aDeclaration && e.Scanner.Dialect == tongues:
		return "statements go in `Main`"
	case e.Expected == aDeclaration:
		return onlyDeclarations
	case e.Previous(1) == "," && isOneOf(found, ")", "]", "}"):
		return "remove the trailing comma"
	case found == "," && (e.Expected == aMember || itemIs(e, "enum")):
		return "fields and variants are not separated by commas"
	case e.Previous(1) == "self" && found == ":":
		return "`self` takes no type"
	case itemIs(e, "interface") && found == "fn" && !e.Gap.AtMargin():
		return "an interface has no methods"
	case e.Expected == "`:`" && itemIs(e, "fn") && isOneOf(e.Previous(2), "(", ","):
		return "a parameter needs its type, as in `" + e.Previous(1) + ": int`"
	case e.Expected == "`->`" && e.Previous(2) != "(", e.Expected == "`->`" && isOneOf(found, "{", ":", "=>"):
		return "a function states its result type, as in `-> int` or `-> void`"
	case found == "fn" && e.Expected == aStatement:
		return "declare functions at the top level, or write a function literal"
	case found == "fn" && isOneOf(e.Previous(1), "=", "(", ","),
		found == "->" && e.Previous(1) == ")",
		found == "=>" && e.Expected == aStatement:
		return "a function literal looks like `(x: int) -> int => x + 1`"
	}
	return ""
}

func onVariables(e parsing.SyntaxError) string {
	isKeyword := e.Found.Type == parsing.Keyword || e.Found.Type == softKeywordClass
	switch found := e.Found.Value; {
	case found == "range":
		return "`range` stands only after `for ... in`; `RangeList(start, end, step)` makes a list"
	case isKeyword && isOneOf(e.Expected, "a name", aMember) && !e.Gap.StartsLine():
		return "a keyword cannot be a name"
	case e.Previous(2) == "let" && e.Previous(1) == "mut":
		return "every variable can be assigned: remove `mut`"
	case e.Previous(1) == "let" && found == "(", found == "," && e.LineHas("let") && !e.LineHas("="):
		return "a `let` declares one variable; declare each, then take a tuple apart with `a, b = ...`"
	case e.Previous(2) == "let" && e.Expected == "`:`":
		return "a variable needs its type, as in `let " + e.Previous(1) + ": int`"
	case e.Expected == aStatement && isOneOf(found, ":", "int", "float", "bool", "string", "list", "map"):
		return "a variable is declared as in `let x: int = 1`"
	}
	return ""
}

func onStatements(e parsing.SyntaxError) string {
	switch found := e.Found.Value; {
	case e.LineHas("elif"):
		return "write `else if`"
	case e.Previous(1) == "for" && found == "(", itemIs(e, "for") && e.Previous(1) == "." && found == ".":
		return "a counting loop looks like `for i in range(0, 10) { ... }`"
	case e.Expected == aPattern, e.Previous(2) == "case", e.Expected == "`case` or `default`", e.LineHas("switch"):
		return "a `match` holds arms such as `case n: int { ... }`, `case Color.Red { ... }` and `default { ... }`"
	case found == "case" && e.Expected == "`}`":
		return "`default` comes last"
	case e.Previous(1) == "catch":
		return "a `catch` names its value, as in `catch e: ValueError { ... }`"
	case found == "," && e.Expected == aStatement:
		return "a tuple needs parentheses, as in `(a, b)`"
	}
	return ""
}

func onTypes(e parsing.SyntaxError) string {
	switch previous, found := e.Previous(1), e.Found.Value; {
	case previous == "?" && found == "?":
		return "optionals do not nest"
	case previous == "?" && found == "|":
		return "`?` goes after the whole union, as in `int | string?`"
	case e.Expected == "`[`" && isOneOf(previous, "list", "map", "set"), e.Expected == aType && found == "[":
		return "the types of collections look like `list[int]`, `map[string, int]` and `set[int]`"
	case isOneOf(found, "int", "float", "string") && (e.Expected == anExpression || previous == "("):
		return "a type converts nothing: call a built-in such as `ParseInt`, `IntToFloat` or `ToString`"
	}
	return ""
}

func onOperators(e parsing.SyntaxError) string {
	switch previous, found := e.Previous(1), e.Found.Value; {
	case isOneOf(found, "and", "or"), previous == "not":
		return "the logical operators are `&&`, `||` and `!`"
	case previous == "+" && found == "+":
		return "there is no `++`: write `+= 1`"
	case previous == "*" && found == "*":
		return "there is no `**`: call `Pow`"
	case found == "=" && (e.Expected == "`{`" || previous == "=="):
		return "compare with `==`"
	case found == "=" && e.Expected == "`)`":
		return "compare with `==`, or name an argument as in `name: value`"
	case found == "in" && !itemIs(e, "for"):
		return "test membership with `Contains(collection, x)`"
	}
	return ""
}

func onOperands(e parsing.SyntaxError) string {
	switch previous, found := e.Previous(1), e.Found.Value; {
	case previous == "{" && found == "}" && e.Expected == anExpression:
		return "write `Map()` for an empty map, or `Set()` for an empty set"
	case previous == ":" && found == "]", previous == "[" && found == ":":
		return "a slice needs both bounds, as in `xs[0:Len(xs)]`"
	case previous == "." && startsWithDigit(e.Previous(2)),
		found == "." && startsWithDigit(e.Scanner.File.Text[e.Found.Pos.Offset+1:]):
		return "a float has digits on both sides of its point, as in `1.0` and `0.5`"
	case startsWithDigit(previous) && strings.HasPrefix(found, "_"):
		return "a number holds no `_`"
	case previous == "f" && e.Found.Type == parsing.String:
		return "fill in a string with `Format(\"{}\", ToString(x))`"
	}
	return ""
}

func startsWithDigit(text string) bool { return text != "" && parsing.IsDigit(text[0]) }
