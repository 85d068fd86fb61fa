package check

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/taytsh/internal/typed"
)

// dialect is every point at which the tongues dialect departs from the specification,
// with the rulings of docs/languages/taytsh-tongues.md. The rest of the checker never
// asks which one it has. The specification's answers are below, and the dialect's are in
// the files named here.
type dialect interface {
	// Declarations: tongues_decl.go.

	// receiver is what messages call the first parameter of a method (LD1).
	receiver() string
	// sharedLets returns those statements of a REPL input that functions can see (LD2).
	sharedLets([]taytsh.Stmt) []taytsh.Decl
	// nestInterfaces gives the declared interfaces their parents (LD7).
	nestInterfaces([]taytsh.Decl, []*entity)
	// completeInterface looks at an interface once its structs are known (LD5).
	completeInterface(*taytsh.InterfaceDecl, *typed.Type)
	// printers names the methods that may print a struct, best first (LD33).
	printers() (names []string, inEveryMode bool)

	// Members: tongues_member.go.

	// holders returns the types that must each have a member for x to have it, and x
	// at the type that the access needs (LD5, LD6, LD12).
	holders(x operand, member string) (operand, []*typed.Type)
	// dispatch calls a method that the holders each have (LD6).
	dispatch(e *taytsh.Call, x operand, holders []*typed.Type) (result operand, isCalled bool)
	// callee resolves a name that is called (LD23).
	callee(ast.Ident) (*variable, *entity)

	// Flow: tongues_flow.go.

	// track gives a new variable any further slots (LD8, LD10).
	track(*variable)
	// field makes an operand of a field of x (LD9).
	field(x operand, selection *typed.Select) operand
	// initialized follows a `let`, and assigned an assignment (LD9, LD10, LD11).
	initialized(v *variable, value operand)
	assigned(v *variable, value operand, coerced typed.Expr)
	// leaveUnset follows a `let` that has neither an initializer nor a zero value (LD11).
	leaveUnset(*variable)
	// read follows the reading of a variable (LD10, LD11).
	read(o operand, at ast.Node) operand
	// afterLoop follows a loop, given the facts from before it (LD11).
	afterLoop(loop ast.Span, before *facts)

	// Looser types: tongues_types.go.

	// unpackingLoop checks the body of a loop, if its names take each element apart (LD15, LD31).
	unpackingLoop(*taytsh.For, *typed.ForEach) (isChecked bool)
	// hiddenByLoop returns the offset before which the locals that a loop may hide are declared (LD16).
	hiddenByLoop(*taytsh.For) int
	// unrelatedArms types a ternary of which neither arm fits the other (LD17).
	unrelatedArms(then, otherwise *typed.Type) *typed.Type
	// widenElements may change the types that a literal has from its first element or entry (LD17).
	widenElements(types []*typed.Type, parts []operand)
	// plainSubject returns what the cases may name in a match on a type that holds no choice (LD18).
	plainSubject(subject ast.Node, t *typed.Type) *typed.Type
	// requireSeparable reports whether an assignment can take a tuple apart (LD19).
	requireSeparable(tuple operand) bool
	// reopen may make an operand that is no want into one that could become it (LD19).
	reopen(o operand, want *typed.Type) operand
	// sliced returns what a slice of x is cut from (LD20, LD32).
	sliced(x operand) (sequence operand, clamps bool)
	// equated returns the sides of `==` and their common type, or nil; ordered coerces those of `<` (LD20, LD21).
	equated(x, y operand) (left, right operand, common *typed.Type)
	ordered(op ast.Operator, x, y operand) (left, right typed.Expr)

	// Built-ins: tongues_builtins.go, and tongues.ty.

	// builtins and furtherErrors list what the library has (LD24 to LD28, LD30, LD32, LD34, LD35).
	builtins() []*builtin
	furtherErrors() []string
	// retryBuiltin makes a call that no signature fits as it stands (LD20, LD22, LD27).
	retryBuiltin(e *taytsh.Call, b *builtin, args []operand) (result operand, fits bool)
	// calledBuiltin adds what a call tells about its arguments (LD8, LD10).
	calledBuiltin(call operand, b *builtin, args []operand) operand
}

// specification is the default dialect.
type specification struct{ *checker }

func (specification) receiver() string                                     { return "self" }
func (specification) sharedLets([]taytsh.Stmt) []taytsh.Decl               { return nil }
func (specification) nestInterfaces([]taytsh.Decl, []*entity)              {}
func (specification) completeInterface(*taytsh.InterfaceDecl, *typed.Type) {}
func (specification) printers() ([]string, bool)                           { return []string{"ToString"}, false }

func (specification) holders(x operand, _ string) (operand, []*typed.Type) {
	return x, x.typ.Alternatives()
}

func (specification) dispatch(*taytsh.Call, operand, []*typed.Type) (operand, bool) {
	return operand{}, false
}

func (c specification) callee(name ast.Ident) (*variable, *entity) {
	return c.resolve(name, "function")
}

func (specification) track(*variable)                                  {}
func (specification) field(_ operand, selection *typed.Select) operand { return closed(selection) }
func (specification) initialized(*variable, operand)                   {}
func (specification) assigned(*variable, operand, typed.Expr)          {}
func (c specification) leaveUnset(v *variable)                         { c.reportNoZero(v.Variable) }
func (specification) read(o operand, _ ast.Node) operand               { return o }
func (specification) afterLoop(ast.Span, *facts)                       {}

func (c specification) unpackingLoop(s *taytsh.For, loop *typed.ForEach) bool {
	t := loop.Over.Type()
	if c.Options.Lint && len(s.Names) == 2 && t.Kind == typed.ListKind && isTupleOf(2, t.Last()) {
		c.Warnf(s.Names[0].To(s.Names[1].Span), "%s is the index and %s the whole pair, but in the tongues dialect they are its parts",
			diag.Quote(s.Names[0].Name), diag.Quote(s.Names[1].Name)).
			Helpf("if the program comes from the Tongues transpiler, give `--dialect tongues`")
	}
	return false
}

func (specification) hiddenByLoop(*taytsh.For) int { return 0 }

// If no context reconciles the arms, closing the ternary says so.
func (specification) unrelatedArms(then, _ *typed.Type) *typed.Type { return then }

func (specification) widenElements([]*typed.Type, []operand) {}

func (c specification) plainSubject(subject ast.Node, t *typed.Type) *typed.Type {
	c.Errorf(subject, "cannot match on %s: `match` needs an interface, an enum, a union or `obj`", t.Quoted())
	return typed.Invalid
}

func (c specification) requireSeparable(tuple operand) bool {
	_, isCall := tuple.node.(*taytsh.Call)
	if !isCall {
		c.Errorf(tuple.node, "only a tuple in parentheses or a call can be taken apart").
			Helpf("write its parts out, as in `(pair.0, pair.1)`")
	}
	return isCall
}

func (specification) reopen(o operand, _ *typed.Type) operand { return o }
func (specification) sliced(x operand) (operand, bool)        { return x, false }

func (c specification) equated(x, y operand) (operand, operand, *typed.Type) {
	return x, y, c.comparable(x, y)
}

func (c specification) ordered(op ast.Operator, x, y operand) (left, right typed.Expr) {
	_, left, right = c.pair(op, x, y, (*typed.Type).IsOrdered)
	return left, right
}

func (specification) builtins() []*builtin    { return builtins() }
func (specification) furtherErrors() []string { return nil }

func (specification) retryBuiltin(*taytsh.Call, *builtin, []operand) (operand, bool) {
	return operand{}, false
}

func (specification) calledBuiltin(call operand, _ *builtin, _ []operand) operand { return call }
