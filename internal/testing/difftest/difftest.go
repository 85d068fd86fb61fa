// Package difftest lets the engines check each other. A generator (the packages
// below this one, listed in generators.go) makes a valid program from a seed. A
// [Harness] runs it on the interpreter, builds it once with each native [Engine], and
// runs that both plainly and with the collector under stress. Each run (run.go) has a
// scratch folder, and gives a [Result]; all must be equal. shrink.go cuts a program
// on which they differ down to the lines that matter, and batch.go runs many seeds.
//
// The tests run a small fixed batch. For a long run:
//
//	go run ./internal/testing/difftest/soak --count 2000
package difftest

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/diff"

	"pentaglot/codegen"
	"pentaglot/internal/base/core"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/difftest/gen"
)

// A Harness compares engines with the interpreter.
type Harness struct {
	Engines []Engine
	// Limit bounds one build and its runs.
	Limit time.Duration
}

// A Fault is a program on which an engine went wrong.
type Fault struct {
	Program gen.Program
	// Engine is nil for a fault of the interpreter.
	Engine *Engine
	// Stressed says that it took collector stress to show the fault.
	Stressed  bool
	Got, Want Result
}

// String shows what went wrong, without the program.
func (f *Fault) String() string {
	culprit := pipeline.Interp
	if f.Engine != nil {
		culprit = f.Engine.Name
	}
	if f.Stressed {
		culprit += " with " + stress
	}
	if f.Got.Broken {
		return fmt.Sprintf("%s failed: %s", culprit, f.Got.Error)
	}
	const mostLines = 30
	changes := diff.Diff(pipeline.Interp, []byte(f.Want.String()), culprit, []byte(f.Got.String()))
	lines := strings.SplitAfter(string(changes), "\n")
	return strings.Join(lines[1:min(len(lines), mostLines)], "")
}

// Compare returns the first fault that a program shows, or nil. A program that is
// refused, or that the interpreter cannot finish, is a fault of the interpreter.
func (h *Harness) Compare(ctx context.Context, p gen.Program) *Fault {
	compiled, want := reference(ctx, p, h.Limit)
	if want.Broken {
		return &Fault{Program: p, Got: want}
	}
	for _, engine := range h.Engines {
		if f := h.check(ctx, &engine, p, compiled, want); f != nil {
			return f
		}
	}
	return nil
}

// check builds a program with one engine, and runs it without stress and then with.
func (h *Harness) check(ctx context.Context, e *Engine, p gen.Program, compiled *core.Program, want Result) *Fault {
	ctx, stop := context.WithTimeout(ctx, h.Limit)
	defer stop()
	f, options := &Fault{Program: p, Engine: e, Want: want}, e.Options
	options.Verify = pipeline.Verifying()
	err := e.Build(ctx, compiled, options, func(run codegen.Runner) {
		if f.Got = runNative(run, p, false, stop); f.Got == want {
			f.Got, f.Stressed = runNative(run, p, true, stop), true
		}
	})
	if err != nil {
		f.Got = broken(err)
	}
	if f.Got == want {
		return nil
	}
	return f
}
