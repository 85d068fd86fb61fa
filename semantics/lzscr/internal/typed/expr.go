package typed

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
)

// Term is an expression.
type Term interface{ Where() source.Loc }

// Node is the location of a term or a pattern.
type Node struct{ At source.Loc }

// Where returns the location.
func (n Node) Where() source.Loc { return n.At }

// Data.
type (
	// Literal is an Int, Float, Str or Char, as a term or a pattern.
	Literal struct {
		Node
		Value *core.Const
	}

	// Symbol is `.name`, as a term or a pattern.
	Symbol struct {
		Node
		Name string
		// IsMode marks the argument of `m .A` that was written `.A m`.
		IsMode bool
		// Selects is the type of the record, if this argument names a field.
		Selects *unify.Type
	}

	// Construct is a constructor with the payloads written after it.
	Construct struct {
		Node
		Tag      string
		Payloads []Term
	}

	// Tuple is a tuple, or Unit if it is empty.
	Tuple struct {
		Node
		Elements []Term
	}

	// List is Elements before Tail, or before nothing if Tail is nil.
	List struct {
		Node
		Elements []Term
		Tail     Term
	}

	// Record is a record or a ModeMap. Default may be nil.
	Record struct {
		Node
		Fields  []Field
		Default Term
	}
)

// Field is a field of a Record.
type Field struct {
	Name   string
	Value  Term
	Symbol *index.Symbol
}

// Functions.
type (
	// Ref reads a variable.
	Ref struct {
		Node
		Var *Var
	}

	// Lambda is one lambda, or a `|` chain of nothing but lambdas.
	Lambda struct {
		Node
		Clauses []Clause
		Free    []*Var // as in Binding
		// Closed says that the parameter is the closed union of the clauses' tags.
		Closed        bool
		Param, Result *unify.Type
	}

	// Alt is a `|` chain that has other branches than lambdas.
	Alt struct {
		Node
		Branches []Term
	}

	// Apply applies Func to each argument in turn.
	Apply struct {
		Node
		Func Term
		Args []Term
	}

	// Match is a lambda applied where it is written.
	Match struct {
		Node
		Lambda  *Lambda
		Subject Term
	}
)

// Clause is a branch of a Lambda.
type Clause struct {
	Pattern Pattern
	Body    Term
}

// Control.
type (
	// If is `~if` with three arguments.
	If struct {
		Node
		Cond, Then, Else Term
		Type             *unify.Type
	}

	// Let is a let group. Each component comes after those it uses.
	Let struct {
		Node
		Components []Component
		Body       Term
	}

	// Do is `!{ }`, or a full call of `~seq`, `~chain` or `~bind`.
	Do struct {
		Node
		Stmts  []Stmt
		Result Term
	}

	// Raise is `^(Payload)`.
	Raise struct {
		Node
		Payload Term
	}

	// Catch is `Body ^| Handler`.
	Catch struct {
		Node
		Body    Term
		Handler *Lambda
	}

	// OrElse is `Left || Right`.
	OrElse struct {
		Node
		Left, Right Term
		Type        *unify.Type
	}

	// Require evaluates a module.
	Require struct {
		Node
		Module *Module
	}

	// Annotated is `%{ Type } X`.
	Annotated struct {
		Node
		Type *Type
		X    Term
	}

	// Bad stands for an expression with an error.
	Bad struct{ Node }
)

// Stmt is a statement of a Do. Pattern is nil if it has no `<-`.
type Stmt struct {
	Pattern Pattern
	Value   Term
}

// Bare returns t without any annotations around it.
func Bare(t Term) Term {
	for {
		annotated, ok := t.(*Annotated)
		if !ok {
			return t
		}
		t = annotated.X
	}
}
