package lzscr

import "pentaglot/ast"

// Pattern is a pattern: one of the nodes below, a literal, a Var or a Symbol.
type Pattern interface {
	ast.Node
	pattern()
}

type (
	// Wildcard is `_` or `~_`.
	Wildcard struct{ ast.Span }

	// TagPattern is a constructor and its payloads, if any.
	TagPattern struct {
		ast.Span
		Tag      ast.Ident
		Payloads []Pattern
	}

	// ParenPattern is the unit `()`, one pattern in parentheses, or a tuple.
	ParenPattern struct {
		ast.Span
		Elements []Pattern
	}

	// ListPattern is `[p, q]`.
	ListPattern struct {
		ast.Span
		Elements []Pattern
	}

	// RecordPattern is `{ a: p, b: q }`.
	RecordPattern struct {
		ast.Span
		Fields []*FieldPattern
	}

	// InfixPattern is a run of `:` and `@`, which group to the right.
	InfixPattern struct {
		ast.Span
		Operands  []Pattern
		Operators []ast.Operator
	}

	// BinderPattern is `%{ Vars } X`.
	BinderPattern struct {
		ast.Span
		Vars []*TypeVar
		X    Pattern
	}
)

// FieldPattern is `Name: Value` in a RecordPattern.
type FieldPattern struct {
	ast.Span
	Name  ast.Ident
	Value Pattern
}

func (*Int) pattern()           {}
func (*Float) pattern()         {}
func (*Str) pattern()           {}
func (*Char) pattern()          {}
func (*Var) pattern()           {}
func (*Symbol) pattern()        {}
func (*Wildcard) pattern()      {}
func (*TagPattern) pattern()    {}
func (*ParenPattern) pattern()  {}
func (*ListPattern) pattern()   {}
func (*RecordPattern) pattern() {}
func (*InfixPattern) pattern()  {}
func (*BinderPattern) pattern() {}
