package taytsh

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

type typeExpr struct {
	parsing.Rule
	Union    unionType `parser:"@@"`
	Optional bool      `parser:"@'?'?"`
}

type unionType struct {
	Members []parsing.Built[baseType] `parser:"@@ ( '|' @@ )*"`
}

type baseType struct {
	parsing.Rule
	Basic *basicType                 `parser:"  @@"`
	List  []parsing.Nested[typeExpr] `parser:"| 'list' '[' @@ ']'"`
	Map   []parsing.Nested[typeExpr] `parser:"| 'map' '[' @@ ',' @@ ']'"`
	Set   []parsing.Nested[typeExpr] `parser:"| 'set' '[' @@ ']'"`
	Tuple []parsing.Nested[typeExpr] `parser:"| '(' @@ ( ',' @@ )+ ')'"`
	Fn    []parsing.Nested[typeExpr] `parser:"| 'fn' '[' @@ ( ',' @@ )* ']'"`
	Name  *lexer.Token               `parser:"| @Ident"`
}

type basicType struct {
	Keyword lexer.Token `parser:"@( 'obj' | 'int' | 'float' | 'bool' | 'byte' | 'bytes' | 'string' | 'rune' | 'nil' | 'void' )"`
}
