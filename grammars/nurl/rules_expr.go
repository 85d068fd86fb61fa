package nurl

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// A list of expressions looks ahead for its closing bracket, or at the nesting limit
// that would be taken for one more form.
type expr struct {
	Atom *atom                `parser:"  @@"`
	Form parsing.Nested[form] `parser:"| @@"`
}

type atom struct {
	Literal *lexer.Token `parser:"  @( Int | Float | String | Bool )"`
	Name    *lexer.Token `parser:"| @( Ident | TypeKeyword | TypeName )"`
}

// form is an expression that has parts. shape.go must know each of them too.
type form struct {
	parsing.Rule
	Bin     *binExpr      `parser:"  @@"`
	Unary   *unaryExpr    `parser:"| @@"`
	Ret     *retExpr      `parser:"| @@"`
	Closure *closureExpr  `parser:"| @@"`
	Try     *expr         `parser:"| '\\\\' @@"`
	Sizeof  *typeExpr     `parser:"| 'Z' @@"`
	Cond    *condExpr     `parser:"| @@"`
	Block   *block        `parser:"| @@"`
	Call    *callExpr     `parser:"| @@"`
	Slice   *sliceLiteral `parser:"| @@"`
	Agg     *aggExpr      `parser:"| @@"`
	Member  *memberExpr   `parser:"| @@"`
	Cast    *castExpr     `parser:"| @@"`
	Select  *selectExpr   `parser:"| (?= '??' '{') @@"`
	Match   *matchExpr    `parser:"| @@"`
}

type binExpr struct {
	Operator lexer.Token `parser:"@Operator"`
	X        expr        `parser:"@@"`
	Y        expr        `parser:"@@"`
}

// unaryExpr is the specification's not_expr and complement_expr.
type unaryExpr struct {
	Operator lexer.Token `parser:"@( '!' | '~' )"`
	X        expr        `parser:"@@"`
}

type retExpr struct {
	Bare  bool  `parser:"  (?= '^' ( '}' | ';' )) @'^'"`
	Value *expr `parser:"| '^' @@"`
}

type closureExpr struct {
	Params []parsing.Built[param] `parser:"'\\\\':Closure @@*"`
	Result typeExpr               `parser:"'→' @@"`
	Body   block                  `parser:"@@"`
}

// condExpr keeps a chain of `?` flat.
type condExpr struct {
	Branches []*branch `parser:"@@+"`
	Else     expr      `parser:"@@"`
}

type branch struct {
	parsing.Rule
	Cond expr `parser:"'?' @@"`
	Then expr `parser:"@@"`
}

// callExpr looks past one type to tell type arguments from a slice literal.
type callExpr struct {
	Callee    lexer.Token                `parser:"'(' @( Ident | TypeKeyword | TypeName )"`
	Lookahead parsing.Nested[typeExpr]   `parser:"( (?! '[' @@ '|')"`
	TypeArgs  []parsing.Nested[typeExpr] `parser:"  '[' @@+ ']' )?"`
	Args      []parsing.Built[callArg]   `parser:"( (?! ')') @@ )* ')'"`
}

type callArg struct {
	parsing.Rule
	Label *lexer.Token `parser:"( @Label ':' )?"`
	Value expr         `parser:"@@"`
}

type sliceLiteral struct {
	Elem     typeExpr              `parser:"'[' @@ '|'"`
	Elements []parsing.Built[expr] `parser:"( (?! ']') @@ )* ']'"`
}

type aggExpr struct {
	Type   typeExpr              `parser:"'@':Symbol @@"`
	Values []parsing.Built[expr] `parser:"'{' ( (?! '}') @@ )* '}'"`
}

type memberExpr struct {
	parsing.Rule
	X     expr `parser:"'.' @@"`
	Index expr `parser:"@@"`
}

type castExpr struct {
	Type typeExpr     `parser:"'#' @@"`
	X    expr         `parser:"@@"`
	Part *lexer.Token `parser:"@ClosurePart?"`
}

type matchExpr struct {
	Subject expr                      `parser:"'??' @@"`
	Arms    []parsing.Built[matchArm] `parser:"'{' @@* '}'"`
}

type matchArm struct {
	parsing.Rule
	Pattern  pattern         `parser:"@@"`
	Payloads []*matchPayload `parser:"@@*"`
	Guard    *expr           `parser:"( '?' @@ )?"`
	Body     armBody         `parser:"'→' @@"`
}

type pattern struct {
	Literal  *lexer.Token `parser:"  @( Bool | Int )"`
	Variants []*name      `parser:"| @@ ( '|' @@ )*"`
}

type matchPayload struct {
	Name *lexer.Token `parser:"  @( Ident | TypeKeyword | TypeName )"`
	Int  *lexer.Token `parser:"| @Int"`
}

type armBody struct {
	Set   *setStmt   `parser:"  @@"`
	Tilde *tildeStmt `parser:"| @@"`
	Expr  *expr      `parser:"| @@"`
}

type selectExpr struct {
	Arms []*selectArm `parser:"'??' '{' @@* '}'"`
}

type selectArm struct {
	parsing.Rule
	Receive *receive `parser:"( @@ | '_' '→' )"`
	Body    block    `parser:"@@"`
}

type receive struct {
	Elem    typeExpr    `parser:"'[' @@ ']'"`
	Channel expr        `parser:"@@"`
	Name    lexer.Token `parser:"'→' @( Ident | TypeKeyword | TypeName )"`
}
