package pipeline

import (
	"context"

	"pentaglot/codegen"
	"pentaglot/internal/base/core"
	"pentaglot/interp"
)

// Available returns nil if an engine can run programs here, or else what to install.
func Available(engine string) error {
	if engine == Interp {
		return nil
	}
	return codegen.Available(codegen.Options{Engine: engine})
}

// runNative cannot withhold files or the environment from the program.
func runNative(ctx context.Context, p *core.Program, engine string, host interp.Host) (interp.Outcome, error) {
	status, err := codegen.Run(ctx, p, codegen.Options{Engine: engine, Verify: Verifying()}, codegen.Process{
		Args: host.Args, Stdin: host.Stdin, Stdout: host.Stdout, Stderr: host.Stderr, Dir: host.Dir,
	})
	return interp.Outcome{Status: status}, err
}
