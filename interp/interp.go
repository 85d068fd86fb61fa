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
// in small library functions; hoist.go moves jumps out of operands; compile.go
// dispatches to a file for each family of nodes; stack.go grows the stack;
// trace.go turns frames into a call stack. The data are in internal/value and the
// built-ins in internal/library. raw.go and threads.go serve programs on raw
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
	"pentaglot/interp/internal/memory"
	"pentaglot/interp/internal/value"
)

// Options says what a run may reach. The zero Options allows nothing.
type Options struct {
	Host
	// Leaks lists the raw memory that was never freed, as warnings.
	Leaks bool
}

// Host is a run's streams, arguments, files and environment.
type Host = host.Config

// Program is a flattened core tree, ready for any number of runs at once.
type Program struct {
	tree      *core.Program
	unwinding func() *core.Unwinding
}

// Load prepares a program, which must not change afterwards.
func Load(tree *core.Program) *Program {
	return &Program{tree, sync.OnceValue(func() *core.Unwinding { return core.FindUnwinding(tree, false) })}
}

// Outcome is how a run ended.
type Outcome struct {
	Status int
	// Exited says that the program ended itself before Main was done.
	Exited bool
	// Failure is the run-time failure, if any; the status is then 1.
	Failure  *diag.Diagnostic
	Warnings []*diag.Diagnostic
	// Err is why the run was stopped from outside: its context, or its output.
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
	m.host.Config = options.Host
	m.library = library.Library{Host: &m.host, Types: &m.types, Functions: callbacks{m}}
	m.sites = make([]site, firstSite)
	return m
}

// Run runs a program's Main.
func (m *Machine) Run(ctx context.Context, p *Program) Outcome {
	m.ctx = ctx
	m.link(p)
	m.cancelled.Store(ctx.Err() != nil)
	defer m.watch(ctx)()

	outcome := m.contain(m.runMain)
	m.finishRaw(&outcome)
	if flushed := m.contain(func() Outcome { m.host.Flush(); return Outcome{} }); flushed.Failure != nil && outcome.Failure == nil {
		outcome = flushed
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

// cancellation ends a run whose context is done. It is raised by a panic.
type cancellation struct{}

// contain turns the ways in which a run can end early into an Outcome.
func (m *Machine) contain(run func() Outcome) (outcome Outcome) {
	var ending any
	func() {
		defer func() { ending = recover() }()
		outcome = run()
	}()
	failure := func(d *diag.Diagnostic) Outcome { return Outcome{Status: 1, Failure: d} }
	switch ending := ending.(type) {
	case nil:
	case host.Exit:
		outcome = Outcome{Status: ending.Status, Exited: true}
	case *diag.Diagnostic:
		outcome = failure(ending)
	case *value.Fault:
		if caught, catchable := m.catchable(ending); catchable {
			return m.uncaught(caught)
		}
		outcome = failure(m.failure(m.here, ending.Message))
	case *memory.Fault:
		outcome = failure(m.misuse(ending))
	case thrown:
		return m.uncaught(ending.Value)
	case host.OutputError:
		outcome = failure(errorAt(m.program.tree.Main.At, core.OutputFailed).Helpf("%v", source.Reason(ending.Err)))
		outcome.Err = ending.Err
	case cancellation:
		outcome = failure(m.failure(m.here, "interrupted"))
		outcome.Err = m.ctx.Err()
	default:
		panic(ending)
	}
	return outcome
}

// uncaught reports a thrown value that reached the top.
func (m *Machine) uncaught(v value.Value) Outcome {
	d := m.report(m.traceThrow(frame{}).sites, core.UncaughtAgain)
	describe := m.program.tree.Uncaught
	if describe == nil || m.describing {
		return Outcome{Status: 1, Failure: d}
	}
	m.describing = true
	defer func() { m.describing = false }()
	outcome := m.contain(func() Outcome {
		if r := m.callFromGo(m.function(describe), m.stack.reset(m), outermost, v); r.signal != threw {
			d.Message = r.String()
		}
		return Outcome{Status: 1, Failure: d}
	})
	if outcome.Failure != nil && outcome.Failure.Message == core.UncaughtAgain {
		outcome.Failure = d
	}
	return outcome
}

func errorAt(at source.Loc, message string) *diag.Diagnostic {
	return &diag.Diagnostic{Severity: diag.Error, At: at, Message: message}
}
