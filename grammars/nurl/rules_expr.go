package nurl

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// The rules of statements and expressions.

type block struct {
	parsing.Rule
	Body parsing.Nested[stmts] `parser:"'{' @@? '}'"`
}

type stmts struct {
	List []parsing.Recovered[stmt] `parser:"@@+"`
}

type stmt struct {
	parsing.Rule
	Let   *letStmt   `parser:"  @@"`
	Set   *setStmt   `parser:"| @@"`
	Tilde *tildeStmt `parser:"| (?= '~') @@"`
	Expr  *expr      `parser:"| @@"`
	Defer *block     `parser:"| ';' @@"`
}

type letStmt struct {
	Mutable bool        `parser:"':':Symbol @'~'?"`
	Type    *typeExpr   `parser:"( (?! Ident) @@ )?"`
	Name    lexer.Token `parser:"@(Ident | TypeKeyword | TypeName)"`
	Value   *expr       `parser:"@@"`
}

type setStmt struct {
	Target *setTarget `parser:"'=' @@"`
	Value  *expr      `parser:"@@"`
}

type setTarget struct {
	parsing.Rule
	Name   *lexer.Token `parser:"  @(Ident | TypeKeyword | TypeName)"`
	Member *memberExpr  `parser:"| @@"`
}

type tildeStmt struct {
	Foreach *foreachStmt `parser:"  @@"`
	Loop    *loopStmt    `parser:"| @@"`
}

type foreachStmt struct {
	Name     lexer.Token          `parser:"'~':Foreach @(Ident | TypeKeyword | TypeName)"`
	Sequence parsing.Nested[expr] `parser:"@@"`
	Body     *block               `parser:"@@"`
}

// loopStmt without a Body is a complement.
type loopStmt struct {
	Cond parsing.Nested[expr] `parser:"'~' @@"`
	Body *block               `parser:"@@?"`
}

type expr struct {
	parsing.Rule
	Atom    *lexer.Token  `parser:"  @(Ident | Int | TypeKeyword | String | Bool | Float | TypeName)"`
	Bin     *binExpr      `parser:"| @@"`
	Call    *callExpr     `parser:"| @@"`
	Member  *memberExpr   `parser:"| @@"`
	Block   *block        `parser:"| @@"`
	Cond    *condExpr     `parser:"| (?= '?') @@"`
	Ret     *retExpr      `parser:"| @@"`
	Agg     *aggExpr      `parser:"| @@"`
	Cast    *castExpr     `parser:"| @@"`
	Select  *selectExpr   `parser:"| (?= '??' '{') @@"`
	Match   *matchExpr    `parser:"| @@"`
	Closure *closureExpr  `parser:"| @@"`
	Unary   *unaryExpr    `parser:"| @@"`
	Slice   *sliceLiteral `parser:"| @@"`
	Sizeof  *typeExpr     `parser:"| 'Z' @@"`
}

type binExpr struct {
	Operator lexer.Token          `parser:"@Operator"`
	X        parsing.Nested[expr] `parser:"@@"`
	Y        parsing.Nested[expr] `parser:"@@"`
}

// unaryExpr is the specification's not_expr, complement_expr and try_expr.
type unaryExpr struct {
	Operator lexer.Token          `parser:"@('!' | '~' | '\\\\')"`
	X        parsing.Nested[expr] `parser:"@@"`
}

type retExpr struct {
	Value parsing.Nested[expr] `parser:"'^':BareReturn | '^' @@"`
}

type closureExpr struct {
	Params []*param  `parser:"'\\\\':Closure @@*"`
	Result *typeExpr `parser:"'→' @@"`
	Body   *block    `parser:"@@"`
}

// condExpr keeps an else-if chain flat.
type condExpr struct {
	Branches []*branch            `parser:"@@+"`
	Else     parsing.Nested[expr] `parser:"@@"`
}

type branch struct {
	parsing.Rule
	Cond parsing.Nested[expr] `parser:"'?' @@"`
	Then parsing.Nested[expr] `parser:"@@"`
}

type callExpr struct {
	Callee   lexer.Token                `parser:"'(' @(Ident | TypeKeyword | TypeName)"`
	TypeArgs []parsing.Nested[typeExpr] `parser:"( '[':TypeList @@ @@* ']' )?"`
	Args     []*callArg                 `parser:"( (?! ')') @@ )* ')'"`
}

type callArg struct {
	Label *lexer.Token         `parser:"( @Label ':' )?"`
	Value parsing.Nested[expr] `parser:"@@"`
}

type sliceLiteral struct {
	Elem     parsing.Nested[typeExpr] `parser:"'[' @@ '|'"`
	Elements []parsing.Nested[expr]   `parser:"@@* ']'"`
}

type aggExpr struct {
	Type   *typeExpr              `parser:"'@':Symbol @@"`
	Values []parsing.Nested[expr] `parser:"'{' ( (?! '}') @@ )* '}'"`
}

type memberExpr struct {
	X     parsing.Nested[expr] `parser:"'.' @@"`
	Index parsing.Nested[expr] `parser:"@@"`
}

type castExpr struct {
	Type *typeExpr            `parser:"'#' @@"`
	X    parsing.Nested[expr] `parser:"@@"`
	Part *lexer.Token         `parser:"@ClosurePart?"`
}

type matchExpr struct {
	Subject parsing.Nested[expr]       `parser:"'??' @@"`
	Arms    []parsing.Nested[matchArm] `parser:"'{' @@* '}'"`
}

type matchArm struct {
	parsing.Rule
	Pattern  *pattern        `parser:"@@"`
	Payloads []*matchPayload `parser:"@@*"`
	Guard    *expr           `parser:"( '?' @@ )?"`
	Body     *armBody        `parser:"'→' @@"`
}

type pattern struct {
	Literal  *lexer.Token `parser:"  @(Bool | Int)"`
	Variants []*name      `parser:"| @@ ( '|' @@ )*"`
}

type matchPayload struct {
	Token lexer.Token `parser:"@(Ident | TypeKeyword | TypeName | Int)"`
}

type armBody struct {
	parsing.Rule
	Set   *setStmt   `parser:"  @@"`
	Tilde *tildeStmt `parser:"| (?= '~') @@"`
	Expr  *expr      `parser:"| @@"`
}

type selectExpr struct {
	Arms []*selectArm `parser:"'??' '{' @@* '}'"`
}

type selectArm struct {
	parsing.Rule
	Elem    *typeExpr            `parser:"( '[' @@ ']'"`
	Channel parsing.Nested[expr] `parser:"  @@ '→'"`
	Name    *lexer.Token         `parser:"  @(Ident | TypeKeyword | TypeName) | '_' '→' )"`
	Body    *block               `parser:"@@"`
}
