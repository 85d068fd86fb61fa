package taytsh

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// Declarations.

type program struct {
	Decls []parsing.Recovered[decl] `parser:"@@*"`
}

// entry is what the prompt takes: declarations and statements in any mix.
type entry struct {
	Items []*entryItem `parser:"@@*"`
}

type entryItem struct {
	Annotations []*annotation `parser:"@@*"`
	Decl        *decl         `parser:"( @@ |"`
	Stmt        *stmt         `parser:"@@ )"`
}

type decl struct {
	parsing.Rule
	Annotations []*annotation  `parser:"@@*"`
	Fn          *fnDecl        `parser:"( @@ |"`
	Struct      *structDecl    `parser:"@@ |"`
	Interface   *interfaceDecl `parser:"@@ |"`
	Enum        *enumDecl      `parser:"@@ )"`
}

type fnDecl struct {
	parsing.Rule
	Name      lexer.Token `parser:"'fn' @Ident"`
	Signature *signature  `parser:"'(' @@"`
	Body      *block      `parser:"@@"`
}

// signature starts after its parenthesis, which a literal shares with tuples.
type signature struct {
	parsing.Rule
	Self   *lexer.Token `parser:"( ( @'self' |"`
	Params []*param     `parser:"@@ ) ( ',' @@ )* )? ')'"`
	Result *typeExpr    `parser:"'->' @@"`
}

type param struct {
	Name lexer.Token `parser:"@Ident"`
	Type *typeExpr   `parser:"':' @@"`
}

type structDecl struct {
	parsing.Rule
	Name    lexer.Token                 `parser:"'struct' @Ident"`
	Parent  *lexer.Token                `parser:"( ':' @Ident )?"`
	Members []parsing.Recovered[member] `parser:"'{' @@* '}'"`
}

type member struct {
	Field  *fieldDecl `parser:"@@ |"`
	Method *fnDecl    `parser:"@@"`
}

type fieldDecl struct {
	Name lexer.Token `parser:"@Ident"`
	Type *typeExpr   `parser:"':' @@"`
}

type interfaceDecl struct {
	parsing.Rule
	Name lexer.Token `parser:"'interface' @Ident '{' '}'"`
}

type enumDecl struct {
	parsing.Rule
	Name     lexer.Token `parser:"'enum' @Ident"`
	Variants []*variant  `parser:"'{' @@ @@* '}'"`
}

type variant struct {
	Name lexer.Token `parser:"@Ident"`
}

type annotation struct {
	parsing.Rule
	Entries []*annotationEntry `parser:"AnnotationMark '[' @@ ( ',' @@ )* ']'"`
}

type annotationEntry struct {
	parsing.Rule
	Key   lexer.Token      `parser:"@String"`
	Value *annotationValue `parser:"( '=' @@ )?"`
}

type annotationValue struct {
	parsing.Rule
	Single *lexer.Token `parser:"@( String | Int | 'true' | 'false' ) |"`
	First  *lexer.Token `parser:"'(' @Int"`
	Second *lexer.Token `parser:"',' @Int ')'"`
}

// Types.

type typeExpr struct {
	parsing.Rule
	Members  []*baseType `parser:"@@ ( '|' @@ )*"`
	Optional bool        `parser:"@'?'?"`
}

type baseType struct {
	parsing.Rule
	Basic bool                       `parser:"@( 'int' | 'string' | 'void' | 'bool' | 'float' | 'byte' | 'bytes' | 'rune' | 'obj' | 'nil' ) |"`
	Named bool                       `parser:"@Ident |"`
	Args  []parsing.Nested[typeExpr] `parser:"'list' '[' @@ ']' | 'map' '[' @@ ',' @@ ']' | 'set' '[' @@ ']' | 'fn' '[' @@ ( ',' @@ )* ']' |"`
	Parts []parsing.Nested[typeExpr] `parser:"'(' @@ ',' @@ ( ',' @@ )* ')'"`
}

// Statements.

type block struct {
	parsing.Rule
	Body parsing.Nested[stmts] `parser:"'{' @@ '}'"`
}

type stmts struct {
	Stmts []parsing.Recovered[stmt] `parser:"@@*"`
}

type stmt struct {
	parsing.Rule
	Let       *letStmt       `parser:"@@ |"`
	If        *ifStmt        `parser:"@@ |"`
	Return    *returnStmt    `parser:"@@ |"`
	For       *forStmt       `parser:"@@ |"`
	While     *whileStmt     `parser:"@@ |"`
	Annotated *annotatedStmt `parser:"@@ |"`
	Expr      *exprStmt      `parser:"@@ |"`
	Match     *matchStmt     `parser:"@@ |"`
	Try       *tryStmt       `parser:"@@ |"`
	Thrown    *expr          `parser:"'throw' @@ |"`
	Break     bool           `parser:"@'break' |"`
	Continue  bool           `parser:"@'continue'"`
}

// annotatedStmt takes all the annotations there are, so it never holds another.
type annotatedStmt struct {
	Annotations []*annotation `parser:"@@ @@*"`
	Stmt        *stmt         `parser:"@@"`
}

type letStmt struct {
	Name  lexer.Token `parser:"'let' @Ident"`
	Type  *typeExpr   `parser:"':' @@"`
	Value *expr       `parser:"( '=' @@ )?"`
}

type returnStmt struct {
	Value *expr `parser:"'return' @@?"`
}

type ifStmt struct {
	Arms []*ifArm `parser:"@@ ( (?= 'else' 'if') 'else' @@ )*"`
	Else *block   `parser:"( 'else' @@ )?"`
}

type ifArm struct {
	parsing.Rule
	Cond *expr  `parser:"'if' @@"`
	Body *block `parser:"@@"`
}

type whileStmt struct {
	Cond *expr  `parser:"'while' @@"`
	Body *block `parser:"@@"`
}

type forStmt struct {
	First  lexer.Token  `parser:"'for' @Ident"`
	Second *lexer.Token `parser:"( ',' @Ident )?"`
	Range  *rangeExpr   `parser:"'in' ( @@ |"`
	Over   *expr        `parser:"@@ )"`
	Body   *block       `parser:"@@"`
}

type rangeExpr struct {
	parsing.Rule
	Args []parsing.Nested[expr] `parser:"'range' '(' @@ ( ',' @@ ( ',' @@ )? )? ')'"`
}

type matchStmt struct {
	Subject *expr       `parser:"'match' @@ '{'"`
	Cases   []*caseArm  `parser:"( @@ @@*"`
	Last    *defaultArm `parser:"@@? |"`
	Only    *defaultArm `parser:"@@ ) '}'"`
}

type caseArm struct {
	parsing.Rule
	Pattern *pattern `parser:"'case' @@"`
	Body    *block   `parser:"@@"`
}

type pattern struct {
	Name    *lexer.Token `parser:"@Ident"`
	Type    *baseType    `parser:"( ':' @@ |"`
	Variant *lexer.Token `parser:"'.' @Ident ) |"`
	Nil     *lexer.Token `parser:"@'nil'"`
}

type defaultArm struct {
	parsing.Rule
	Name *lexer.Token `parser:"'default' ( @Ident"`
	Obj  *lexer.Token `parser:"( ':' @'obj' )? )?"`
	Body *block       `parser:"@@"`
}

type tryStmt struct {
	Body    *block      `parser:"'try' @@"`
	Catches []*catchArm `parser:"( @@ @@*"`
	Last    *block      `parser:"( 'finally' @@ )? |"`
	Only    *block      `parser:"'finally' @@ )"`
}

type catchArm struct {
	parsing.Rule
	Name  lexer.Token `parser:"'catch' @Ident"`
	Types []*baseType `parser:"( ':' @@ ( '|' @@ )* )?"`
	Body  *block      `parser:"@@"`
}

type exprStmt struct {
	X    *expr       `parser:"@@"`
	Tail *assignTail `parser:"@@?"`
}

type assignTail struct {
	Operator *lexer.Token `parser:"( @AssignOp |"`
	Targets  []*expr      `parser:"',' @@ ( ',' @@ )*"`
	Equals   *lexer.Token `parser:"@'=' )"`
	Value    *expr        `parser:"@@"`
}

// Expressions.

// expr is flat; the precedence table gives it its shape.
type expr struct {
	First *unary       `parser:"@@"`
	Rest  []*operation `parser:"@@*"`
}

// operation reads `? x :` as one more infix operator, which keeps a chain of ternaries flat.
type operation struct {
	Operator *lexer.Token         `parser:"( @Operator |"`
	Then     parsing.Nested[expr] `parser:"'?' @@ ':' )"`
	Operand  *unary               `parser:"@@"`
}

type unary struct {
	Primary  *primary              `parser:"@@"`
	Suffixes []*suffix             `parser:"@@* |"`
	Operator *lexer.Token          `parser:"@( '-' | '!' | '~' )"`
	Operand  parsing.Nested[unary] `parser:"@@"`
}

// primary captures nothing of a single token, which is cheaper to read from Tokens.
type primary struct {
	parsing.Rule
	Fn          *fnLiteral               `parser:"Ident | Int | String | 'self' | Float | 'true' | 'false' | 'nil' | Char | Byte | Bytes | '(' ( (?= ')' | Ident ':') @@ |"`
	Paren       parsing.Nested[exprList] `parser:"@@ ')' ) |"`
	List        parsing.Nested[exprList] `parser:"'[' @@? ']' |"`
	Braced      parsing.Nested[mapOrSet] `parser:"'{' @@ '}' |"`
	Annotations []*annotation            `parser:"@@ @@*"`
	Annotated   parsing.Nested[primary]  `parser:"@@"`
}

type exprList struct {
	Exprs []*expr `parser:"@@ ( ',' @@ )*"`
}

type mapOrSet struct {
	First    *expr       `parser:"@@"`
	Value    *expr       `parser:"( ':' @@"`
	Entries  []*mapEntry `parser:"( ',' @@ )* |"`
	Elements []*expr     `parser:"',' @@ ( ',' @@ )* )?"`
}

type mapEntry struct {
	Key   *expr `parser:"@@"`
	Value *expr `parser:"':' @@"`
}

type fnLiteral struct {
	Signature *signature           `parser:"@@"`
	Body      *block               `parser:"( @@ |"`
	Value     parsing.Nested[expr] `parser:"'=>' @@ )"`
}

type suffix struct {
	parsing.Rule
	Args   parsing.Nested[argList] `parser:"'(' @@? ')' |"`
	Member *lexer.Token            `parser:"'.' @( Ident | Int ) |"`
	Index  parsing.Nested[expr]    `parser:"'[' @@"`
	High   parsing.Nested[expr]    `parser:"( ':' @@ )? ']'"`
}

type argList struct {
	Args []*arg `parser:"@@ ( ',' @@ )*"`
}

type arg struct {
	Name  *lexer.Token `parser:"( (?= Ident ':') @Ident ':' )?"`
	Value *expr        `parser:"@@"`
}
