package typed

import (
	"pentaglot/ast/greyalien"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
)

// Meaning is what a name stands for: one of the types below or, while checking, an import.
type Meaning interface {
	Defined() *sema.Definition
	// What completes "`name` is ...".
	What() string
}

// Variable is a parameter, or what a `let`, a `for` or a pattern binds.
type Variable struct {
	sema.Definition
	Type    *unify.Type
	IsSet   bool // some `set` names it
	InWhile bool // so its `let` may have run any number of times (GR14)
	Global  bool // defined at the top level of a REPL input
}

// IsGuarded reports whether a use of v must test that its `let` has run.
func (v *Variable) IsGuarded() bool { return v.InWhile || v.Global }

// Function is a function of some module.
type Function struct {
	sema.Definition
	Decl   *greyalien.Func
	Module *Module
	Params []*unify.Type
	Result *unify.Type
}

// Builtin is `print`.
type Builtin struct{ sema.Definition }

// Enum is an enum of some module.
type Enum struct {
	sema.Definition
	Module *Module
	// Key is the name of its type, unique in the program.
	Key      string
	Variants []*Variant
}

// Variant is an alternative of an enum.
type Variant struct {
	sema.Definition
	Enum    *Enum
	Number  int
	Payload *unify.Type // nil if it has none
}

func (*Variable) What() string { return "a variable" }
func (*Function) What() string { return "a function" }
func (*Builtin) What() string  { return "a built-in function" }
func (*Enum) What() string     { return "an enum" }
func (*Variant) What() string  { return "a variant" }

// Unparen takes away the parentheses around an expression. They change no name's meaning.
func Unparen(e greyalien.Expr) greyalien.Expr {
	if paren, isParen := e.(*greyalien.Paren); isParen {
		return Unparen(paren.X)
	}
	return e
}
