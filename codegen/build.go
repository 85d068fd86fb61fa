package codegen

import (
	"context"
	"io"
	"os"

	"pentaglot/codegen/internal/arm64"
	"pentaglot/codegen/internal/cruntime"
	"pentaglot/codegen/internal/llvm"
	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
	"pentaglot/codegen/internal/toolchain"
	"pentaglot/internal/base/atomicfile"
	"pentaglot/internal/base/core"
)

// Process is the surroundings of a running program. As in exec.Cmd, a nil stream is
// the null device, and a nil Env and an empty Dir are those of the caller.
type Process struct {
	// Args are the arguments after the program's name.
	Args           []string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Dir            string
	Env            []string
}

// Available returns nil if this machine has the tools for Run, and otherwise an
// error that says what to install.
func Available(o Options) error {
	tools, err := findTools(o)
	if err == nil {
		_, err = tools.Emulator()
	}
	return err
}

// Build writes an executable. If it fails or ctx ends, out is as it was.
func Build(ctx context.Context, p *core.Program, o Options, out string) error {
	return withExecutable(ctx, p, o, func(_ *toolchain.Toolchain, path string) error {
		executable, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		return atomicfile.Write(out, executable, 0o777)
	})
}

// Run builds a program and runs it, under an emulator if the target is not this
// machine. It returns the program's status, or an error if it could not be built,
// died of a signal, or was stopped because ctx ended.
func Run(ctx context.Context, p *core.Program, o Options, proc Process) (status int, err error) {
	if buildErr := WithBuilt(ctx, p, o, func(run Runner) { status, err = run(proc) }); buildErr != nil {
		return 1, buildErr
	}
	return status, err
}

// A Runner runs a built program once, and returns what Run does.
type Runner func(Process) (status int, err error)

// WithBuilt builds a program, which use may then run any number of times.
func WithBuilt(ctx context.Context, p *core.Program, o Options, use func(Runner)) error {
	if err := Available(o); err != nil {
		return err
	}
	return withExecutable(ctx, p, o, func(tools *toolchain.Toolchain, path string) error {
		use(runner(ctx, tools, path))
		return nil
	})
}

func runner(ctx context.Context, tools *toolchain.Toolchain, executable string) Runner {
	return func(proc Process) (int, error) {
		cmd, err := tools.Command(ctx, executable, proc.Args)
		if err != nil {
			return 1, err
		}
		cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.Dir, cmd.Env = proc.Stdin, proc.Stdout, proc.Stderr, proc.Dir, proc.Env
		return toolchain.Status(ctx, cmd)
	}
}

func findTools(o Options) (*toolchain.Toolchain, error) {
	engine, t, err := o.resolve()
	if err != nil {
		return nil, err
	}
	if engine == engineLLVM {
		return toolchain.Find(toolchain.LLVM, t)
	}
	return toolchain.Find(toolchain.Assembly, t)
}

// withExecutable builds in a temporary folder, which lasts until use returns.
func withExecutable(ctx context.Context, p *core.Program, o Options, use func(*toolchain.Toolchain, string) error) error {
	tools, err := findTools(o)
	if err != nil {
		return err
	}
	var text, huge string
	err = compile(p, o, func(m *ssa.Module, t target.Target) {
		if o.Engine == engineArm64 {
			text = arm64.Print(m, t)
		} else {
			text, huge = llvm.Split(m, t)
		}
	})
	if err != nil {
		return err
	}
	job, err := tools.NewJob(ctx)
	if err != nil {
		return err
	}
	defer job.Close()
	if huge != "" {
		object, err := job.CompilePlainly(huge)
		if err != nil {
			return err
		}
		o.Link = append([]string{object}, o.Link...)
	}
	path, err := job.Link(text, cruntime.Sources(), o.Link)
	if err != nil {
		return err
	}
	return use(tools, path)
}
