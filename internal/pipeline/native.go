package pipeline

import (
	"context"
	"errors"

	"pentaglot/internal/core"
	"pentaglot/interp"
)

// Available returns nil if an engine can run programs here, or else what to install.
func Available(engine string) error {
	if engine == Interp {
		return nil
	}
	return errors.New("the native engines are not built in")
}

func runNative(ctx context.Context, p *core.Program, engine string, host interp.Host) (interp.Outcome, error) {
	return interp.Outcome{}, Available(engine)
}
