package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// typeExpr keeps a run of `->`, which groups to the right, flat.
type typeExpr struct {
	Parts []parsing.Built[typeUnion] `parser:"@@ ( '->' @@ )*"`
}

type typeUnion struct {
	Variants []parsing.Built[typeApp] `parser:"@@ ( '|' @@ )*"`
}

type typeApp struct {
	parsing.Rule
	Name    *lexer.Token              `parser:"  @( Ident | Member )"`
	Args    []parsing.Built[typeAtom] `parser:"  @@*"`
	Partial bool                      `parser:"  @'..'?"`
	Atom    *typeAtom                 `parser:"| @@"`
}

type typeAtom struct {
	parsing.Rule
	Name   *lexer.Token             `parser:"  @( Ident | Member )"`
	Var    *lexer.Token             `parser:"| @( TyVar | Hole )"`
	List   parsing.Nested[typeExpr] `parser:"| '[' @@ ']'"`
	Paren  *parenType               `parser:"| @@"`
	Record *recordType              `parser:"| @@"`
}

type parenType struct {
	Elements []parsing.Nested[typeExpr] `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
}

type recordType struct {
	Fields []parsing.Nested[fieldType] `parser:"'{' ( @@ ( ',' @@ )* )? '}'"`
}

type fieldType struct {
	parsing.Rule
	Name lexer.Token `parser:"@Ident"`
	Type typeExpr    `parser:"':' @@"`
}
