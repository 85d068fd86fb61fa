package interp

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/host"
	"pentaglot/interp/internal/memory"
	"pentaglot/interp/internal/quota"
	"pentaglot/interp/internal/value"
)

// cancellation ends a run whose context is done.
type cancellation struct{}

// contain turns the panics by which a run can end early into an Outcome. Its cases
// are all of them, but for the one that stops a thread; any other is a bug of ours.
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
	case quota.Exhausted:
		outcome = failure(m.outOfMemory(ending))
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

// outOfMemory is at Main, as it is in native code, and its stack shows where.
func (m *Machine) outOfMemory(e quota.Exhausted) *diag.Diagnostic {
	d := m.failure(m.here, core.OutOfMemory)
	d.At = m.program.tree.Main.At
	const mebibyte = 1 << 20
	if e.Wanted < mebibyte {
		return d.Helpf("the limit is %d MiB", e.Limit/mebibyte)
	}
	return d.Helpf("the limit is %d MiB, and one operation needs %d MiB", e.Limit/mebibyte, e.Wanted/mebibyte)
}

// uncaught reports a thrown value that reached the top.
func (m *Machine) uncaught(v value.Value) Outcome {
	from := m.traceThrow(frame{})
	d := m.report(from.blamed, from.sites, core.UncaughtAgain)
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
