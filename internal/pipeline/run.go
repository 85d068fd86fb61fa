package pipeline

import (
	"context"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/interp"
)

// The engines.
const (
	Interp = "interp"
	LLVM   = "llvm"
	ARM64  = "arm64"
)

// Engines lists the engines.
var Engines = []string{Interp, LLVM, ARM64}

// Run runs a compiled program on an engine. A native one reports its own failures
// on standard error. The error is for a program that could not be started.
func Run(ctx context.Context, p *core.Program, engine string, options interp.Options) (interp.Outcome, error) {
	if engine == Interp {
		machine := interp.NewMachine(options)
		defer machine.Close()
		return Interpret(ctx, machine, interp.Load(p), p.Main.At.File), nil
	}
	return runNative(ctx, p, engine, options.Host)
}

// Interpret runs a program on a machine, and reports a panic of our own as an
// internal error of that run.
func Interpret(ctx context.Context, m *interp.Machine, p *interp.Program, entry *source.File) (outcome interp.Outcome) {
	defer func() {
		if bug := recover(); bug != nil {
			outcome = interp.Outcome{Status: 1, Failure: InternalError(entry, "running", bug)}
		}
	}()
	return m.Run(ctx, p)
}
