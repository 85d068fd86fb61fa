// Package core is the small typed tree that every checker ends in and every
// engine starts from. Engines never ask which language a tree came from: a
// difference between languages is a different operation, type or built-in.
//
// Everything is an expression, evaluated left to right. A statement is an
// expression of type Void, and a jump one of type Never, which fits anywhere.
// A node belongs to one parent, except for the leaves: constants, locals and
// globals. Nothing is converted implicitly.
//
// The map: type.go has the types, expr.go the nodes, operator.go the arithmetic
// and builtin*.go the library, each with the meaning that all engines must give
// it. Checkers use the constructors in build.go. Flatten and TrackCallers prepare a
// program for the engines. Verify checks one, and Print shows it.
package core

import "pentaglot/internal/base/source"

// Program is a whole program.
type Program struct {
	// Main takes nothing. It gives Void, or an I64 whose low 8 bits are the status.
	Main *Func
	// Funcs holds every function, Main included.
	Funcs   []*Func
	Globals []*Global
	Data    []*Data
	// FaultTypes makes faults catchable: a fault of a kind listed here throws a
	// record of that type, whose one field is the message. Other faults are fatal.
	FaultTypes map[FaultKind]*Type
	// Uncaught takes a thrown value that nothing caught and gives the String to
	// report, at the place of the throw. A program that can throw must have it. If
	// it throws in turn, the message is UncaughtAgain.
	Uncaught *Func

	names map[string]int
}

// Func is a function.
type Func struct {
	// Name is unique in the program, and may hold any text.
	Name string
	// Title is what a call stack calls the function.
	Title string
	// Text is what Show prints for a closure of the function.
	Text   string
	At     source.Loc
	Params []*Local
	// Grouped is set by Flatten if it takes a parameter apart: the types that C, which
	// may call the function by its address, sees in place of those of Params.
	Grouped []*Type
	// Captures hold copies of the values given to Closure, afresh at each call.
	// Self, if set, holds the closure. A function with either is never called by name.
	Captures []*Local
	Self     *Local
	// Caller is set by TrackCallers. It holds the Place where a failure at a bundled place
	// of the function is reported. Without one, such a failure is reported at Main.At.
	Caller *Local
	// Locals holds all of the above and every other variable of the body.
	Locals []*Local
	Result *Type
	// Body gives the result, unless it returns. If Result is Void its value is dropped.
	Body Expr
	// FrameBytes is the size of the raw memory that FrameAddr reaches in each call.
	FrameBytes int
	// Inline lets the interpreter put the body in place of a call, if it is small, even if it can
	// fail. The function is then missing from call stacks, so this suits a library's accessors.
	Inline bool
}

// Local is a variable of one function. It must be assigned before it is read.
type Local struct {
	Name string
	Of   *Type
	// Index is its place in Func.Locals.
	Index int
}

// Global is a variable of the program. It starts as zero bits: 0, false or nil;
// one of any other collected type must be assigned before it is read.
type Global struct {
	Name string // unique in the program
	Of   *Type
}

// Data is raw memory that lasts for the whole run, aligned for any scalar.
type Data struct {
	Name     string // unique in the program
	Bytes    string // with any final NUL
	Writable bool
	At       source.Loc
}

// Label names a Block or a Loop for the jumps inside it.
type Label struct {
	Name string
}

// Foreign is a C function, called by the platform's own convention.
type Foreign struct {
	Name     string
	Params   []*Type
	Result   *Type
	Variadic bool // further arguments are already promoted: I32, U32, 64 bits or Ptr
}

// FaultKind classifies a run-time failure.
type FaultKind int

const (
	Fatal FaultKind = iota // never catchable
	IndexFault
	KeyFault
	DivisionFault
	ValueFault
)

// Messages of the faults that nodes raise.
const (
	DivisionByZero   = "division by zero"    // DivisionFault
	IndexOutOfBounds = "index out of bounds" // IndexFault
	IntegerOverflow  = "integer overflow"    // ValueFault
	OutOfMemory      = "out of memory"       // Fatal: a text or collection longer than MaxLength
	UncaughtAgain    = "uncaught exception"  // Fatal
	StackOverflow    = "stack overflow"      // Fatal, and reported at Main.At on every engine
	InputFailed      = "cannot read input"   // Fatal
	OutputFailed     = "cannot write output" // Fatal, and reported at Main.At on every engine
)

// MaxLength is the most bytes or elements that a text or collection may hold.
const MaxLength = 1<<31 - 1

// MinCallDepth is how deeply calls can nest on every engine, given frames of
// ordinary size. Lowering may spend a few core calls on each call in the source.
const MinCallDepth = 500_000
