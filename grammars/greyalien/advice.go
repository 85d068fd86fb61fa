package greyalien

import (
	"cmp"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

const definitionWords = "`fn` or `enum`"

var words = map[string]string{
	"Definition":  definitionWords,
	"EnumVariant": "a variant",
	"Param":       "a parameter",
	"TypeRef":     "a type",
	"Statement":   "a statement",
	"Expr":        "an expression",
	"Unary":       "an expression",
	"Pattern":     "a pattern",
	"Field":       "a field",
}

func isOneOf(t lexer.Token, texts ...string) bool { return slices.Contains(texts, t.Value) }

// advise explains the mistakes that habits from other languages lead to.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	var help string
	if len(e.Before) == 0 {
		help = onFirstToken(e)
	} else {
		if expected := afterOpening(e); expected != "" {
			d.Message = e.Message(expected)
		}
		help = cmp.Or(onBranches(e), onVariables(e), onStatements(e), onDefinitions(e), onExpressions(e))
	}
	if help != "" {
		d.Helpf("%s", help)
	} else if len(e.Before) == 1 && e.First.Type == parsing.Ident {
		e.Scanner.Diags.Suggest(d, e.Previous(1), slices.Values(lexicon.Keywords))
	}
}

// afterOpening names what may follow an opening bracket, of which the grammar
// reports only the closing one.
func afterOpening(e parsing.SyntaxError) string {
	switch opening := e.Previous(1); {
	case opening == "(" && e.Expected == "`)`" && e.Previous(3) == "fn":
		return "a parameter or `)`"
	case opening == "(" && e.Expected == "`)`", opening == "[" && e.Expected == "`]`":
		return "an expression or " + e.Expected
	case opening == "{" && e.Expected == "`}`" && !e.Found.EOF() &&
		!startsDeclaration(e.Gap) && !startsArm(e.Gap):
		return "the name of a field or `}`"
	}
	return ""
}

func onFirstToken(e parsing.SyntaxError) string {
	switch found := e.Found.Value; {
	case found == ";":
		return "no `;` follows a loop, a function, an enum or the `module` header"
	case found == "import", found == "export":
		return "imports and exports come before all definitions"
	case found == "module":
		return "the `module` header comes first in the file"
	case found == "fn", found == "enum":
		return "functions and enums are defined at the top level"
	case found == "}":
		return "this `}` has no `{` to close"
	case e.Expected == definitionWords:
		return "statements belong in a function, such as `fn main() { ... }`"
	}
	return ""
}

func onBranches(e parsing.SyntaxError) string {
	switch previous, found := e.Previous(1), e.Found; {
	case e.Expected == "`else`" && found.Value == "elif":
		return "write `else if`"
	case e.Expected == "`else`":
		return "every `if` needs an `else`, if only `else { }`"
	case previous == "else" && found.Value == "match":
		return "put the `match` in a block: `else { match ... ; }`"
	case isOneOf(found, "if", "match") && e.Expected == "an expression":
		return "as an operand, `" + found.Value + "` needs parentheses"
	case previous == "}" && found.Type == parsing.Operator:
		return "as an operand, an `if` or a `match` needs parentheses"
	case previous == "}" && e.Expected == "`;`" && isOneOf(e.First, "if", "match"):
		return "`" + e.First.Value + "` is an expression, so as a statement it ends with `;`"
	case found.Value == "=>" && e.Expected == "`;`", e.Expected == "`}`" && startsArm(e.Gap):
		return "if this is an arm of a `match`, the arm before it lacks its `}`"
	case found.Value == ";" && e.Expected == "`=>`":
		return "if this is a statement after the `match`, the last arm lacks its `}`"
	case previous == "=>":
		return "the body of an arm is a block, as in `1 => { \"one\"; }`"
	case previous == "}" && found.Value == "," && e.Expected == "`}`":
		return "arms are not separated by commas"
	case found.Value == "-" && (e.Expected == "a pattern" || e.Expected == "`}`"):
		return "a pattern cannot be negative: bind a name and test it with `if`"
	}
	return ""
}

func onVariables(e parsing.SyntaxError) string {
	switch first, previous, found := e.First, e.Previous(1), e.Found; {
	case found.Value == "=" && len(e.Before) == 1 && first.Type == parsing.Ident:
		return "to change a variable, write `set " + previous + " = ...`"
	case found.Value == "=" && e.Expected == "`;`" && first.Value != "let",
		e.Previous(2) == "set" && isOneOf(found, ".", "["):
		return "values cannot be changed: build a new one and `set` the variable"
	case e.Previous(2) == "set" && found.Type == parsing.Operator:
		return "write it out, as in `set " + previous + " = " + previous + " + 1;`"
	case len(e.Before) == 2 && first.Type == parsing.Ident && isOneOf(found, "=", "+") &&
		e.Last.Type == parsing.Operator:
		return "write it out, as in `set " + first.Value + " = " + first.Value + " + 1;`"
	case e.Previous(2) == "let" && previous == "mut":
		return "`set` can change any variable: remove `mut`"
	case e.Previous(2) == "let" && found.Value == ";", len(e.Before) == 1 && isOneOf(first, "var", "const"):
		return "a variable is defined with its value, as in `let x = 1;`"
	}
	return ""
}

func onStatements(e parsing.SyntaxError) string {
	switch first, previous, found := e.First.Value, e.Previous(1), e.Found.Value; {
	case previous == "return" && found == ";":
		return "`return` needs a value"
	case e.Expected == "`;`" && found == "}":
		return "the last statement of a block ends with `;` too"
	case previous == "for" && found == "(", e.Expected == "`..` or `..=`":
		return "`for` counts through a range of integers, as in `for i in 0 .. 10 { ... }`"
	case first == "{" && len(e.Before) <= 2:
		return "this `{` opens a record: there are no free-standing blocks"
	case first == "print" && len(e.Before) == 1:
		return "`print` is a function: write `print(...);`"
	}
	return ""
}

func onDefinitions(e parsing.SyntaxError) string {
	switch first, previous, found := e.First.Value, e.Previous(1), e.Found.Value; {
	case previous == "," && isOneOf(e.Found, ")", "]", "}"):
		return "remove the trailing comma"
	case first == "enum" && found == "," && e.Expected == "`)`":
		return "a variant carries at most one value"
	case first == "fn" && previous == ")" && found == ":":
		return "the type of the result follows `->`"
	case e.Expected == "a type" && isOneOf(e.Found, "[", "{"), found == "<" && e.Previous(2) == ":":
		return "the types of lists and records have no names: leave the annotation out"
	case previous == "import" && e.Found.Type == parsing.String:
		return "`import name;` reads the file `name.grl`"
	}
	return ""
}

func onExpressions(e parsing.SyntaxError) string {
	switch previous, found := e.Previous(1), e.Found; {
	case isOneOf(found, "and", "or"), previous == "not":
		return "the logical operators are `&&`, `||` and `!`"
	case found.Value == "=" && e.Expected == "`{`":
		return "compare with `==`"
	case previous == "." && found.Type == parsing.Int:
		return "all numbers are integers, and a list is indexed as in `xs[0]`"
	}
	return ""
}
