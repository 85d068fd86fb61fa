package codegen

import (
	"context"

	"pentaglot/codegen/internal/cruntime"
	"pentaglot/codegen/internal/toolchain"
	"pentaglot/internal/base/core"
)

// RunEdited is Run, with a change to what the back end printed.
func RunEdited(ctx context.Context, p *core.Program, engine string, edit func(string) string, proc Process) (status int, err error) {
	tools, err := findTools(Options{Engine: engine})
	if err != nil {
		return 1, err
	}
	text, err := Emit(p, engine, Options{})
	if err != nil {
		return 1, err
	}
	job, err := tools.NewJob(ctx)
	if err != nil {
		return 1, err
	}
	defer job.Close()
	path, err := job.Link(edit(text), cruntime.Sources(), nil)
	if err != nil {
		return 1, err
	}
	cmd, err := tools.Command(ctx, path, nil)
	if err != nil {
		return 1, err
	}
	cmd.Stdout, cmd.Stderr = proc.Stdout, proc.Stderr
	return toolchain.Status(ctx, cmd)
}
