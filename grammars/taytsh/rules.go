package taytsh

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// These rules also take the forms of the tongues dialect, which are marked with their
// rulings. dialect.go refuses them elsewhere, and says what a SoftKeyword is.

// Declarations.

type program struct {
	Decls []parsing.Recovered[decl] `parser:"@@*"`
}

type decl struct {
	Annotations []*annotation `parser:"@@*"`
	Decl        bareDecl      `parser:"@@"`
}

type bareDecl struct {
	Fn        *fnDecl        `parser:"  @@"`
	Struct    *structDecl    `parser:"| @@"`
	Interface *interfaceDecl `parser:"| @@"`
	Enum      *enumDecl      `parser:"| @@"`
	Let       *letStmt       `parser:"| @@"` // LD2
}

type fnDecl struct {
	parsing.Rule
	Name      lexer.Token `parser:"'fn' @( Ident | SoftKeyword )"`
	Signature signature   `parser:"@@"`
	Body      block       `parser:"@@"`
}

type signature struct {
	parsing.Rule
	Params paramList `parser:"'(' @@? ')'"`
	Result typeExpr  `parser:"'->' @@"`
}

type paramList struct {
	Self   *lexer.Token `parser:"( (?! Ident ':') @( 'self' | 'this' )"` // LD1
	Params []*param     `parser:"| @@ ) ( ',' @@ )*"`
}

type param struct {
	Name    lexer.Token          `parser:"@( Ident | SoftKeyword )"`
	Type    typeExpr             `parser:"':' @@"`
	Default parsing.Nested[expr] `parser:"( '=' @@ )?"` // LD4
}

type block struct {
	parsing.Rule
	Body parsing.Nested[stmts] `parser:"'{' @@ '}'"`
}

type stmts struct {
	List []parsing.Recovered[stmt] `parser:"@@*"`
}

type structDecl struct {
	parsing.Rule
	Name    lexer.Token                 `parser:"'struct' @Ident"`
	Parent  *lexer.Token                `parser:"( ':' @Ident )?"`
	Members []parsing.Recovered[member] `parser:"'{' @@* '}'"`
}

type member struct {
	Annotations []*annotation `parser:"( @@*"` // LD7
	Method      *fnDecl       `parser:"  @@"`
	Field       *fieldDecl    `parser:"| @@ )"`
}

type fieldDecl struct {
	Name    lexer.Token `parser:"(?= Ident | SoftKeyword ':') @( Ident | SoftKeyword )"`
	Type    typeExpr    `parser:"':' @@"`
	Default *expr       `parser:"( '=' @@ )?"` // LD4
}

type interfaceDecl struct {
	parsing.Rule
	Name   lexer.Token  `parser:"'interface' @Ident"`
	Parent *lexer.Token `parser:"( ':' @Ident )?"` // LD7
	Fields []*fieldDecl `parser:"'{' @@* '}'"`     // LD5
}

type enumDecl struct {
	parsing.Rule
	Name     lexer.Token `parser:"'enum' @Ident"`
	Variants []*variant  `parser:"'{' @@+ '}'"`
}

type variant struct {
	Name lexer.Token `parser:"@( Ident | SoftKeyword )"`
}

type annotation struct {
	parsing.Rule
	Semantic bool               `parser:"( '@' | @'@@' )"`
	Entries  []*annotationEntry `parser:"'[' @@ ( ',' @@ )* ']'"`
}

type annotationEntry struct {
	parsing.Rule
	Key   lexer.Token      `parser:"@String"`
	Value *annotationValue `parser:"( '=' @@ )?"`
}

type annotationValue struct {
	Literal *lexer.Token `parser:"  @( String | Int | 'true' | 'false' )"`
	Pair    *intPair     `parser:"| @@"`
}

type intPair struct {
	parsing.Rule
	First  lexer.Token `parser:"'(' @Int"`
	Second lexer.Token `parser:"',' @Int ')'"`
}

// Statements.

type stmt struct {
	Annotations []*annotation `parser:"@@*"`
	Stmt        bareStmt      `parser:"@@"`
}

type bareStmt struct {
	parsing.Rule
	Let      *letStmt    `parser:"  @@"`
	If       *ifStmt     `parser:"| @@"`
	While    *whileStmt  `parser:"| @@"`
	For      *forStmt    `parser:"| @@"`
	Match    *matchStmt  `parser:"| @@"`
	Try      *tryStmt    `parser:"| @@"`
	Return   *returnStmt `parser:"| @@"`
	Break    bool        `parser:"| @'break'"`
	Continue bool        `parser:"| @'continue'"`
	Throw    *expr       `parser:"| 'throw' @@"`
	Expr     exprStmt    `parser:"| @@"`
}

type letStmt struct {
	parsing.Rule
	Name  lexer.Token `parser:"'let' @Ident"`
	Type  typeExpr    `parser:"':' @@"`
	Value *expr       `parser:"( '=' @@ )?"`
}

type returnStmt struct {
	Value *expr `parser:"'return' @@?"`
}

// ifStmt keeps a chain of `else if` flat.
type ifStmt struct {
	Arms []*ifArm `parser:"@@ ( (?= 'else' 'if') 'else' @@ )*"`
	Else *block   `parser:"( 'else' @@ )?"`
}

type ifArm struct {
	parsing.Rule
	Cond expr  `parser:"'if' @@"`
	Body block `parser:"@@"`
}

type whileStmt struct {
	Cond expr  `parser:"'while' @@"`
	Body block `parser:"@@"`
}

type forStmt struct {
	Binding binding    `parser:"'for' @@ 'in'"`
	Range   *rangeExpr `parser:"( @@"`
	Over    *expr      `parser:"| @@ )"`
	Body    block      `parser:"@@"`
}

type binding struct {
	First loopName    `parser:"@@"`
	More  []*loopName `parser:"( ',' @@ )*"` // LD15, if more than one
}

type loopName struct {
	Name lexer.Token `parser:"@Ident"`
}

type rangeExpr struct {
	parsing.Rule
	Args []parsing.Nested[expr] `parser:"'range' '(' @@ ( ',' @@ ( ',' @@ )? )? ')'"`
}

type matchStmt struct {
	Subject expr        `parser:"'match' @@ '{'"`
	Cases   *cases      `parser:"( @@"`
	Default *defaultArm `parser:"| @@ ) '}'"`
}

type cases struct {
	Arms    []*caseArm  `parser:"@@+"`
	Default *defaultArm `parser:"@@?"`
}

type caseArm struct {
	parsing.Rule
	Pattern pattern `parser:"'case' @@"`
	Body    block   `parser:"@@"`
}

type pattern struct {
	Name    *lexer.Token `parser:"  @Ident"`
	Type    *baseType    `parser:"  ( ':' @@"`
	Variant *lexer.Token `parser:"  | '.' @( Ident | SoftKeyword ) )"`
	Nil     *lexer.Token `parser:"| @'nil'"`
}

type defaultArm struct {
	parsing.Rule
	Name *lexer.Token `parser:"'default' ( @Ident"`
	Obj  *lexer.Token `parser:"( ':' @'obj' )? )?"`
	Body block        `parser:"@@"`
}

type tryStmt struct {
	Body    block    `parser:"'try' @@"`
	Catches *catches `parser:"( @@"`
	Finally *block   `parser:"| 'finally' @@ )"`
}

type catches struct {
	Arms    []*catchArm `parser:"@@+"`
	Finally *block      `parser:"( 'finally' @@ )?"`
}

type catchArm struct {
	parsing.Rule
	Name lexer.Token `parser:"'catch' @Ident"`
	Type *unionType  `parser:"( ':' @@ )?"`
	Body block       `parser:"@@"`
}

type exprStmt struct {
	X    expr        `parser:"@@"`
	Tail *assignTail `parser:"@@?"`
}

type assignTail struct {
	Operator    *assignOp    `parser:"( @@"`
	MoreTargets []*expr      `parser:"| ( ',' @@ )+"`
	Equals      *lexer.Token `parser:"  @'=' )"`
	Value       expr         `parser:"@@"`
}

type assignOp struct {
	Token lexer.Token `parser:"@( '=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>=' )"`
}

// replInput is declarations and statements in any mix.
type replInput struct {
	Items []*replItem `parser:"@@*"`
}

type replItem struct {
	Annotations []*annotation `parser:"@@*"`
	Decl        *bareDecl     `parser:"( (?! 'let') @@"`
	Stmt        *bareStmt     `parser:"| @@ )"`
}
