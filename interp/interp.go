// Package interp runs core trees. It is the pipeline's, and no part of the
// promised API; embedders use the root package.
//
// It is a tree walker that walks once: each node becomes a Go closure, chosen by
// the node's type and by the shapes of its operands, and running the program is
// calling those. Numbers are unboxed, variables are slots of a frame, and a call
// allocates nothing. Break, return and throw travel up as a signal beside each
// result. Only faults, such as a zero divisor, are Go panics.
//
// The map: code.go has the closures' common type and the frame; inline.go takes
// in small functions; hoist.go moves jumps out of operands; compile.go
// dispatches to a file for each family of nodes; stack.go grows the stack;
// trace.go turns frames into a call stack, and ending.go panics into outcomes. The
// data are in internal/value, the built-ins in internal/library, and the count of
// memory in internal/quota. raw.go and threads.go serve programs on raw
// memory, with internal/memory and internal/libc.
package interp

import (
	"context"
	"sync"
	"sync/atomic"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/host"
	"pentaglot/interp/internal/library"
	"pentaglot/interp/internal/value"
)

// Options says what a run may reach. The zero Options allows nothing.
type Options struct {
	Host
	// Leaks lists the raw memory that was never freed, as warnings.
	Leaks bool
	// MaxMemory, if positive, is the most bytes that the process may hold. By default
	// that goes by the machine.
	MaxMemory int64
	// REPL says that later programs may run on the machine. What one program never
	// changes, a function or the values of some type, the next then may.
	REPL bool
}

// Host is a run's streams, arguments, files and environment.
type Host = host.Config

// Program is a flattened core tree, ready for any number of runs at once.
type Program struct {
	tree      *core.Program
	unwinding func() *core.Unwinding
	mutation  func() core.Mutation
}

// Load prepares a program, which must not change afterwards.
func Load(tree *core.Program) *Program {
	return &Program{
		tree:      tree,
		unwinding: sync.OnceValue(func() *core.Unwinding { return core.FindUnwinding(tree, false) }),
		mutation:  sync.OnceValue(func() core.Mutation { return core.FindMutation(tree) }),
	}
}

// Outcome is how a run ended.
type Outcome struct {
	Status int
	// Exited says that the program ended itself before Main was done.
	Exited bool
	// Failure is the run-time failure, if any; the status is then 1.
	Failure  *diag.Diagnostic
	Warnings []*diag.Diagnostic
	// Err is why the run was stopped from outside: its context, its input or its output.
	Err error
}

// Machine is the state of a run. Running another program on it keeps what has
// the same name: the globals, and the functions and types that values refer to.
// It serves one goroutine at a time.
type Machine struct {
	// limit is the highest address at which a call may start a frame. It is 0 once
	// the run is cancelled, so calls and loops need only one test.
	limit     atomic.Uintptr
	cancelled atomic.Bool
	heap      value.Heap
	stack     stack
	// here is where a built-in was last called or a value last thrown.
	here     position
	rethrown *origin // how the value in flight came to here, if it was thrown before
	// describing is set while the program words an uncaught value.
	describing bool

	ctx       context.Context
	options   Options
	program   *Program
	host      host.Host
	types     value.Types
	library   library.Library
	functions []*function
	named     map[string]*function
	globals   map[string]*value.Value
	sites     []site
	templates map[*core.Func]*template
	raw       rawState
}

// NewMachine makes a machine that has run nothing.
func NewMachine(options Options) *Machine {
	m := &Machine{options: options, named: map[string]*function{}, globals: map[string]*value.Value{}}
	m.host.Config, m.heap.MaxMemory = options.Host, options.MaxMemory
	m.library = library.Library{Host: &m.host, Heap: &m.heap, Types: &m.types, Functions: callbacks{m}}
	m.sites = make([]site, firstSite)
	return m
}

// Run runs a program's Main.
func (m *Machine) Run(ctx context.Context, p *Program) Outcome {
	m.ctx, m.here, m.host.InputErr = ctx, position{}, nil
	m.link(p)
	m.cancelled.Store(ctx.Err() != nil)
	defer m.watch(ctx)()

	outcome := m.contain(m.runMain)
	m.finishRaw(&outcome)
	flushed := m.contain(func() Outcome { m.host.Flush(); return Outcome{} })
	if flushed.Failure != nil && outcome.Failure == nil {
		outcome = flushed
	}
	if outcome.Failure != nil && outcome.Failure.Message == core.InputFailed && m.host.InputErr != nil {
		outcome.Err = m.host.InputErr
		outcome.Failure.Helpf("%v", source.Reason(outcome.Err))
	}
	return outcome
}

// watch passes a context's cancellation on, until the returned function is called.
func (m *Machine) watch(ctx context.Context) (stop func()) {
	passed := make(chan struct{})
	prevent := context.AfterFunc(ctx, func() {
		m.cancelled.Store(true)
		m.limit.Store(0)
		close(passed)
	})
	return func() {
		if !prevent() {
			<-passed // or it could hit the next run
		}
	}
}

func (m *Machine) runMain() Outcome {
	main := m.program.tree.Main
	r := m.callFromGo(m.function(main), m.stack.reset(m), outermost)
	switch {
	case r.signal == threw:
		panic(thrown{r.Value})
	case main.Result == core.Void:
		return Outcome{}
	}
	return Outcome{Status: int(uint8(r.N))}
}
