package nurl

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// The rules of statements and expressions. A rule that ends in an operand has
// no parsing.Rule, which costs allocations: its Pos and that operand give its span.

type block struct {
	parsing.Rule
	Stmts []parsing.Recovered[stmt] `parser:"'{' @@* '}'"`
}

type stmt struct {
	Let     *letStmt     `parser:"@@ |"`
	Set     *setStmt     `parser:"@@ |"`
	Foreach *foreachStmt `parser:"@@ |"`
	Loop    *loopStmt    `parser:"@@ |"`
	Expr    *expr        `parser:"@@ |"`
	Defer   *deferStmt   `parser:"@@"`
}

type letStmt struct {
	Pos     lexer.Position
	Mutable bool        `parser:"':':Symbol @'~'?"`
	Type    *typeExpr   `parser:"( (?! Ident) @@ )?"`
	Name    lexer.Token `parser:"@(Ident | TypeKeyword | TypeName)"`
	Value   *expr       `parser:"@@"`
}

type setStmt struct {
	Pos    lexer.Position
	Target *setTarget `parser:"'=' @@"`
	Value  *expr      `parser:"@@"`
}

type setTarget struct {
	Name   lexer.Token `parser:"@(Ident | TypeKeyword | TypeName) |"`
	Member *memberExpr `parser:"@@"`
}

type deferStmt struct {
	Pos  lexer.Position
	Body parsing.Nested[block] `parser:"';' @@"`
}

type foreachStmt struct {
	Pos      lexer.Position
	Name     lexer.Token           `parser:"'~':Foreach @(Ident | TypeKeyword | TypeName)"`
	Sequence *expr                 `parser:"@@"`
	Body     parsing.Nested[block] `parser:"@@"`
}

// loopStmt without a Body is a complement.
type loopStmt struct {
	Pos  lexer.Position
	Cond *expr                 `parser:"'~' @@"`
	Body parsing.Nested[block] `parser:"( (?= '{') @@ )?"`
}

type expr struct {
	Atom lexer.Token          `parser:"@(Ident | Int | TypeKeyword | String | Bool | Float | TypeName) |"`
	Form parsing.Nested[form] `parser:"@@"`
}

// form is an expression that has parts.
type form struct {
	Pos     lexer.Position
	Bin     *binExpr      `parser:"@@ |"`
	Call    *callExpr     `parser:"@@ |"`
	Block   *block        `parser:"@@ |"`
	Member  *memberExpr   `parser:"@@ |"`
	Ret     *retExpr      `parser:"@@ |"`
	Cond    *condExpr     `parser:"@@ |"`
	Agg     *aggExpr      `parser:"@@ |"`
	Cast    *castExpr     `parser:"@@ |"`
	Select  *selectExpr   `parser:"(?= '??' '{') @@ |"`
	Match   *matchExpr    `parser:"@@ |"`
	Closure *closureExpr  `parser:"@@ |"`
	Unary   *unaryExpr    `parser:"@@ |"`
	Slice   *sliceLiteral `parser:"@@ |"`
	Sizeof  *typeExpr     `parser:"'Z' @@"`
}

type binExpr struct {
	Operator lexer.Token `parser:"@Operator"`
	X        *expr       `parser:"@@"`
	Y        *expr       `parser:"@@"`
}

// unaryExpr is the specification's not_expr, complement_expr and try_expr.
type unaryExpr struct {
	Operator lexer.Token `parser:"@('!' | '~' | '\\\\')"`
	X        *expr       `parser:"@@"`
}

type retExpr struct {
	Value *expr `parser:"'^':BareReturn | '^' @@"`
}

type closureExpr struct {
	Params []*param  `parser:"'\\\\':Closure @@*"`
	Result *typeExpr `parser:"'→' @@"`
	Body   *block    `parser:"@@"`
}

// condExpr keeps an else-if chain flat.
type condExpr struct {
	Branches []*branch `parser:"@@+"`
	Else     *expr     `parser:"@@"`
}

type branch struct {
	Pos  lexer.Position
	Cond *expr `parser:"'?' @@"`
	Then *expr `parser:"@@"`
}

type callExpr struct {
	parsing.Rule
	Callee   lexer.Token                `parser:"'(' @(Ident | TypeKeyword | TypeName)"`
	TypeArgs []parsing.Nested[typeExpr] `parser:"( '[':TypeList @@ @@* ']' )?"`
	Args     []*callArg                 `parser:"( (?! ')') @@ )* ')'"`
}

type callArg struct {
	Label *lexer.Token `parser:"( @Label ':' )?"`
	Value *expr        `parser:"@@"`
}

type sliceLiteral struct {
	parsing.Rule
	Elem     *typeExpr `parser:"'[' @@ '|'"`
	Elements []*expr   `parser:"( (?! ']') @@ )* ']'"`
}

type aggExpr struct {
	parsing.Rule
	Type   *typeExpr `parser:"'@':Symbol @@"`
	Values []*expr   `parser:"'{' ( (?! '}') @@ )* '}'"`
}

type memberExpr struct {
	Pos   lexer.Position
	X     *expr `parser:"'.' @@"`
	Index *expr `parser:"@@"`
}

type castExpr struct {
	Type *typeExpr    `parser:"'#' @@"`
	X    *expr        `parser:"@@"`
	Part *lexer.Token `parser:"@ClosurePart?"`
}

type matchExpr struct {
	parsing.Rule
	Subject *expr       `parser:"'??' @@"`
	Arms    []*matchArm `parser:"'{' @@* '}'"`
}

type matchArm struct {
	Pattern  *pattern        `parser:"@@"`
	Payloads []*matchPayload `parser:"@@*"`
	Guard    *expr           `parser:"( '?' @@ )?"`
	Body     *armBody        `parser:"'→' @@"`
}

type pattern struct {
	Literal  *lexer.Token `parser:"@(Bool | Int) |"`
	Variants []*name      `parser:"@@ ( '|' @@ )*"`
}

type matchPayload struct {
	Token lexer.Token `parser:"@(Ident | TypeKeyword | TypeName | Int)"`
}

type armBody struct {
	Set     *setStmt     `parser:"@@ |"`
	Foreach *foreachStmt `parser:"@@ |"`
	Loop    *loopStmt    `parser:"@@ |"`
	Expr    *expr        `parser:"@@"`
}

type selectExpr struct {
	parsing.Rule
	Arms []*selectArm `parser:"'??' '{' @@* '}'"`
}

type selectArm struct {
	parsing.Rule
	Elem    *typeExpr    `parser:"( '[' @@ ']'"`
	Channel *expr        `parser:"@@ '→'"`
	Name    *lexer.Token `parser:"@(Ident | TypeKeyword | TypeName) | '_' '→' )"`
	Body    *block       `parser:"@@"`
}
