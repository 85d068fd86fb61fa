package lzscr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

type pattern struct {
	First parsing.Built[patternApp] `parser:"@@"`
	Rest  []*patternOperation       `parser:"@@*"`
}

type patternOperation struct {
	Operator lexer.Token               `parser:"@( ':' | '@' )"`
	Operand  parsing.Built[patternApp] `parser:"@@"`
}

type patternApp struct {
	parsing.Rule
	Binder   *binder                  `parser:"@@?"`
	Tag      *lexer.Token             `parser:"( @Ident"`
	Payloads []parsing.Built[patAtom] `parser:"  @@*"`
	Atom     patAtom                  `parser:"| @@ )"`
}

// param is a pattern in which a constructor takes no payloads.
type param struct {
	First parsing.Built[paramAtom] `parser:"@@"`
	Rest  []*paramOperation        `parser:"@@*"`
}

type paramOperation struct {
	Operator lexer.Token              `parser:"@( ':' | '@' )"`
	Operand  parsing.Built[paramAtom] `parser:"@@"`
}

type paramAtom struct {
	parsing.Rule
	Binder *binder `parser:"@@?"`
	Atom   patAtom `parser:"@@"`
}

type patAtom struct {
	parsing.Rule
	Var      lexer.Token    `parser:"  '~' @( Ident | '_' )"`
	Wildcard bool           `parser:"| @'_'"`
	Literal  lexer.Token    `parser:"| @( Int | Float | String | Char | Member )"`
	Tag      lexer.Token    `parser:"| @Ident"`
	Paren    *parenPattern  `parser:"| @@"`
	List     *listPattern   `parser:"| @@"`
	Record   *recordPattern `parser:"| @@"`
}

type parenPattern struct {
	Elements []parsing.Nested[pattern] `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
}

type listPattern struct {
	Elements []parsing.Nested[pattern] `parser:"'[' ( @@ ( ',' @@ )* )? ']'"`
}

type recordPattern struct {
	Fields []parsing.Nested[fieldPattern] `parser:"'{' ( @@ ( ',' @@ )* )? '}'"`
}

type fieldPattern struct {
	parsing.Rule
	Name  lexer.Token `parser:"@Ident"`
	Value pattern     `parser:"':' @@"`
}

type binder struct {
	Vars []*binderVar `parser:"'%{' ( @@ ( ',' @@ )* )? '}'"`
}

type binderVar struct {
	Name lexer.Token `parser:"@( TyVar | Hole )"`
}
