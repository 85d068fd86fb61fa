package nurl

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/grammars/internal/parsing"
)

// shape.go must know each form of type too.
type typeExpr struct {
	parsing.Rule
	Name   *lexer.Token `parser:"  @( TypeKeyword | TypeName | Ident | 'T' )"`
	Ptr    *ptrType     `parser:"| @@"`
	Opt    *optType     `parser:"| @@"`
	Slice  *sliceType   `parser:"| @@"`
	Res    *resType     `parser:"| @@"`
	Fn     *fnType      `parser:"| (?= '(' '@') @@"`
	Inst   *genericInst `parser:"| @@"`
	Barred *name        `parser:"| '|' @@"`
}

type ptrType struct {
	Elem parsing.Nested[typeExpr] `parser:"'*' @@"`
}

type optType struct {
	Twice bool                     `parser:"( '?' | @'??' )"`
	Elem  parsing.Nested[typeExpr] `parser:"@@"`
}

type sliceType struct {
	Elem parsing.Nested[typeExpr] `parser:"'[' @@"`
}

type resType struct {
	Value parsing.Nested[typeExpr] `parser:"'!' @@"`
	Error parsing.Nested[typeExpr] `parser:"@@"`
}

type fnType struct {
	Result parsing.Nested[typeExpr]   `parser:"'(' '@' @@"`
	Params []parsing.Nested[typeExpr] `parser:"@@* ')'"`
}

type genericInst struct {
	Name lexer.Token                `parser:"'(' @( TypeName | Ident | TypeKeyword | 'T' )"`
	Args []parsing.Nested[typeExpr] `parser:"@@* ')'"`
}
