package codegen

import (
	"context"

	"pentaglot/codegen/internal/cruntime"
	"pentaglot/internal/base/core"
)

// WithEdited is WithBuilt, with a change to what the back end printed.
func WithEdited(ctx context.Context, p *core.Program, o Options, edit func(string) string, use func(Runner)) error {
	tools, err := findTools(o)
	if err != nil {
		return err
	}
	text, err := Emit(p, o.Engine, o)
	if err != nil {
		return err
	}
	job, err := tools.NewJob(ctx)
	if err != nil {
		return err
	}
	defer job.Close()
	path, err := job.Link(edit(text), cruntime.Sources(), nil)
	if err == nil {
		use(runner(ctx, tools, path))
	}
	return err
}
