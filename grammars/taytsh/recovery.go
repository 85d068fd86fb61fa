package taytsh

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/diag"
)

const (
	anExpression = "an expression"
	aType        = "a type"
	aDeclaration = "a declaration"
)

var words = map[string]string{
	"Decl": aDeclaration, "FnDecl": "`fn`", "StructDecl": "`struct`", "InterfaceDecl": "`interface`", "EnumDecl": "`enum`",
	"Signature": "a parameter or `)`", "Param": "a parameter", "Member": "a field or a method", "Variant": "the name of a variant",
	"AnnotationEntry": "a string", "AnnotationValue": "a string, an integer, `true`, `false` or a pair of integers",
	"TypeExpr": aType, "BaseType": aType, "Block": "`{`", "Stmt": "a statement",
	"RangeExpr": "`range`", "CaseArm": "`case`", "DefaultArm": "`default`", "CatchArm": "`catch`",
	"Pattern": "`name: Type`, `Enum.Variant` or `nil`",
	"Expr":    anExpression, "Unary": anExpression, "Primary": anExpression, "ExprList": anExpression,
	"MapOrSet": anExpression, "MapEntry": anExpression, "Arg": anExpression,
}

var (
	declKeywords = []string{"fn", "struct", "interface", "enum"}
	stmtKeywords = []string{"let", "if", "while", "for", "match", "try", "return", "break", "continue", "throw"}
)

// Recovery goes by layout, which the language ignores but programs follow.
var (
	declRecovery = parsing.Recovery{Resumes: func(previous, next lexer.Token) bool {
		return startsDecl(previous, next) || previous.Value == "}" && next.Pos.Column == 1 && next.Type == parsing.Ident
	}}

	memberRecovery = parsing.Recovery{
		Resumes: func(previous, next lexer.Token) bool {
			return startsLine(previous, next) && (next.Type == parsing.Ident || next.Value == "fn")
		},
		Open:      []string{"{"},
		Close:     []string{"}"},
		Bracketed: true,
		Ends:      func(previous, next lexer.Token) bool { return next.Value != "fn" && startsDecl(previous, next) },
	}

	stmtRecovery = parsing.Recovery{
		Resumes:   startsStmt,
		Open:      []string{"{"},
		Close:     []string{"}"},
		Bracketed: true,
		Ends:      startsDecl,
		Inside:    startsKeywordStmt,
	}
)

func startsDecl(_, next lexer.Token) bool {
	return next.Pos.Column == 1 && slices.Contains(declKeywords, next.Value)
}

func startsKeywordStmt(previous, next lexer.Token) bool {
	return (next.Pos.Line > previous.Pos.Line || previous.Value == "{") && slices.Contains(stmtKeywords, next.Value)
}

func startsStmt(previous, next lexer.Token) bool {
	return startsKeywordStmt(previous, next) || startsLine(previous, next) && (next.Type == parsing.Ident || next.Value == "self")
}

// startsLine holds at the first token of a line, unless the line before calls for more.
func startsLine(previous, next lexer.Token) bool {
	continued := previous.Type == parsing.Operator || previous.Type == assignOpClass ||
		slices.Contains([]string{",", "(", "[", ":", ".", "=>"}, previous.Value)
	return next.Pos.Line > previous.Pos.Line && !continued
}

// advise explains the mistakes that habits from other languages lead to.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	// before returns the text of the token that is n places before the one found.
	before := func(n int) string {
		if n > len(e.Before) {
			return ""
		}
		return e.Before[len(e.Before)-n].Value
	}
	found := e.Found.Value
	switch {
	case found == "range":
		d.Helpf("`range` stands only after `for ... in`; `RangeList(start, end, step)` makes a list")
	case e.Found.Type == parsing.Keyword && e.Expected == "a name" && e.Found.Pos.Line == e.Before[len(e.Before)-1].Pos.Line:
		d.Helpf("a keyword cannot be a name")
	case before(1) == "," && slices.Contains([]string{")", "]", "}"}, found):
		d.Helpf("remove the trailing comma")
	case before(1) == "{" && found == "}" && e.Expected == anExpression:
		d.Helpf("write `Map()` for an empty map, or `Set()` for an empty set")
	case before(1) == ":" && found == "]", before(1) == "[" && found == ":":
		d.Helpf("a slice needs both bounds, as in `xs[0:Len(xs)]`")
	case before(1) == "?" && found == "?":
		d.Helpf("optionals do not nest")
	case before(1) == "?" && found == "|":
		d.Helpf("`?` goes after the whole union, as in `int | string?`")
	case before(2) == "let" && e.Expected == "`:`":
		d.Helpf("a variable needs its type, as in `let %s: int`", before(1))
	case before(1) == "self" && found == ":":
		d.Helpf("`self` takes no type")
	case before(3) == "interface":
		d.Helpf("an interface has no fields or methods")
	case e.Expected == "`->`":
		d.Helpf("a function states its result type, as in `-> int` or `-> void`")
	case found == "," && len(e.Before) > 0 && e.Before[0].Value == "enum", found == "," && len(e.Before) == 0:
		d.Helpf("fields and variants are not separated by commas")
	case found == "fn" && e.Expected == "a statement":
		d.Helpf("declare functions at the top level, or write a function literal")
	case e.Expected == aDeclaration:
		d.Helpf("the top level holds only `fn`, `struct`, `interface` and `enum`; statements go in `Main`")
		e.Scanner.Diags.Suggest(d, found, slices.Values(declKeywords))
	}
}
