// Package difftest lets the engines check each other. A generator (the packages
// below this one, listed in generators.go) makes a valid program from a seed. A
// [Harness] runs it on the interpreter and on the other engines, and compares
// output, status and the first line of the error. shrink.go cuts a program on
// which they disagree down to the lines that matter, and batch.go runs many seeds.
//
// The tests run a small fixed batch. For a long run:
//
//	go run ./internal/testing/difftest/soak --count 2000
package difftest

import (
	"context"
	"embed"
	"fmt"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/diff"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

// An Engine runs programs.
type Engine struct {
	Name string
	Run  func(context.Context, *core.Program, interp.Host) (interp.Outcome, error)
}

// Named returns one of pipeline.Engines.
func Named(name string) Engine {
	return Engine{name, func(ctx context.Context, p *core.Program, host interp.Host) (interp.Outcome, error) {
		return pipeline.Run(ctx, p, name, interp.Options{Host: host})
	}}
}

// A Result is all that engines must agree on.
type Result struct {
	Output string
	Status int
	Error  string // its first line
	Broken bool   // the engine crashed, could not build the program or ran out of time
}

func (r Result) String() string {
	return fmt.Sprintf("%s\nstatus: %d\nerror: %s\n", r.Output, r.Status, r.Error)
}

// A Harness compares engines with the interpreter.
type Harness struct {
	Engines []Engine
	// Limit bounds one build and run.
	Limit time.Duration
}

// A Fault is a program on which Engine went wrong.
type Fault struct {
	Language  *pipeline.Language
	Text      string
	Engine    Engine
	Got, Want Result
}

// String shows what went wrong, without the program.
func (f *Fault) String() string {
	if f.Got.Broken {
		return fmt.Sprintf("%s failed: %s", f.Engine.Name, f.Got.Error)
	}
	const mostLines = 30
	lines := strings.SplitAfter(string(diff.Diff(pipeline.Interp, []byte(f.Want.String()), f.Engine.Name, []byte(f.Got.String()))), "\n")
	return strings.Join(lines[1:min(len(lines), mostLines)], "")
}

// Compare returns the first fault that a program shows, or nil. A program that is
// refused, or that the interpreter cannot finish, is a fault of the interpreter.
func (h *Harness) Compare(ctx context.Context, language *pipeline.Language, text string) *Fault {
	program, want := reference(ctx, language, text, h.Limit)
	if want.Broken {
		return &Fault{Language: language, Text: text, Engine: Named(pipeline.Interp), Got: want}
	}
	for _, engine := range h.Engines {
		if got := run(ctx, engine, program, h.Limit); got != want {
			return &Fault{language, text, engine, got, want}
		}
	}
	return nil
}

// reference compiles a program and interprets it.
func reference(ctx context.Context, language *pipeline.Language, text string, limit time.Duration) (*core.Program, Result) {
	unit := language.New(&source.File{Name: "main" + language.Extension, Text: text}, source.FS(embed.FS{}), frontend.Options{})
	program := unit.Compile()
	if program == nil {
		return nil, Result{Broken: true, Error: diag.Style{}.Render(unit.Diags.Sorted()...)}
	}
	return program, run(ctx, Named(pipeline.Interp), program, limit)
}

func run(ctx context.Context, engine Engine, program *core.Program, limit time.Duration) (result Result) {
	defer func() {
		if bug := recover(); bug != nil {
			result = Result{Broken: true, Error: fmt.Sprint("panic: ", bug)}
		}
	}()
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	stdout, stderr := &capture{stop: cancel}, &capture{stop: cancel}
	outcome, err := engine.Run(ctx, program, interp.Host{Name: "main", Stdin: strings.NewReader(""), Stdout: stdout, Stderr: stderr})
	if err == nil {
		err = ctx.Err()
	}
	if err != nil {
		return Result{Broken: true, Error: err.Error()}
	}
	report := string(stderr.text)
	if outcome.Failure != nil {
		report += diag.Style{}.Render(outcome.Failure)
	}
	report, _, _ = strings.Cut(report, "\n")
	return Result{string(stdout.text), outcome.Status, report, strings.Contains(report, "internal error")}
}

// A capture keeps a stream, and stops a program that prints without end.
type capture struct {
	text []byte
	stop func()
}

func (c *capture) Write(data []byte) (int, error) {
	const most = 16 << 20
	if len(c.text) < most {
		c.text = append(c.text, data...)
	} else {
		c.stop()
	}
	return len(data), nil
}
