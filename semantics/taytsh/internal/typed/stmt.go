package typed

import (
	"pentaglot/ast"
	"pentaglot/internal/base/source"
)

// Stmt is a statement.
type Stmt interface{ stmt() }

// Block is the statements of a scope.
type Block struct {
	ast.Span
	Stmts []Stmt
}

// Assignments. A target is a *Read, a *Select or an *Index.
type (
	// Assign stores a value. A `let` is the first assignment of its variable.
	Assign struct {
		Target, Value Expr
		At            source.Loc
	}

	// Update is a compound assignment. In Value, a Held is what the target has now.
	Update struct {
		Target, Value Expr
		At            source.Loc
	}

	// Destructure stores a value in each target, or drops it if the target is nil. If
	// there is a Tuple, each Held in Values is one of its parts.
	Destructure struct {
		Targets, Values []Expr
		Tuple           Expr
		At              source.Loc
	}
)

// Control.
type (
	// Evaluate drops the value of an expression, if it has one.
	Evaluate struct{ X Expr }

	// Show prints the value of a REPL input's last expression.
	Show struct {
		X  Expr
		At source.Loc
	}

	// If runs the body of the first condition that holds. Else may be nil.
	If struct {
		Conds  []Expr
		Bodies []*Block
		Else   *Block
	}

	// While repeats a body. Cond is nil if it is the literal `true`.
	While struct {
		Cond Expr
		Body *Block
	}

	// ForRange counts. Variable is nil for `_`, as in all that binds a name.
	ForRange struct {
		Variable           *Variable
		Start, Limit, Step Expr
		Body               *Block
		At                 source.Loc
	}

	// ForEach goes over a collection or a text. A sequence's Key is the position,
	// and a set has no Value.
	ForEach struct {
		Key, Value *Variable
		Over       Expr
		Body       *Block
		At         source.Loc
	}

	// Match runs the first arm that its subject matches. If it IsPartial, there may be none.
	Match struct {
		Subject   Expr
		Arms      []Arm
		IsPartial bool
		At        source.Loc
	}

	// Try has catches or a Finally, or both.
	Try struct {
		Body    *Block
		Catches []Arm
		Finally *Block
		At      source.Loc
	}

	// Return leaves a function. Value may be nil, or a call that gives no value.
	Return struct {
		Value Expr
		At    source.Loc
	}

	// Throw throws a value.
	Throw struct {
		Value Expr
		At    source.Loc
	}

	// Break leaves the innermost loop.
	Break struct{}

	// Continue starts the next turn of the innermost loop.
	Continue struct{}
)

// Pattern is what a case or a catch matches: a type, or one variant of an enum.
// The type obj matches all.
type Pattern struct {
	Type    *Type
	Variant *Field
}

func (p Pattern) String() string {
	if p.Variant != nil {
		return p.Type.Name + "." + p.Variant.Name
	}
	return p.Type.Name
}

// Arm is a case or a catch, which may bind the value that it matches.
type Arm struct {
	Pattern
	Variable *Variable
	Body     *Block
}

func (*Assign) stmt()      {}
func (*Update) stmt()      {}
func (*Destructure) stmt() {}
func (*Evaluate) stmt()    {}
func (*Show) stmt()        {}
func (*If) stmt()          {}
func (*While) stmt()       {}
func (*ForRange) stmt()    {}
func (*ForEach) stmt()     {}
func (*Match) stmt()       {}
func (*Try) stmt()         {}
func (*Return) stmt()      {}
func (*Throw) stmt()       {}
func (*Break) stmt()       {}
func (*Continue) stmt()    {}
