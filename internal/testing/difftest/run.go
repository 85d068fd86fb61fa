package difftest

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"pentaglot/codegen"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/difftest/gen"
	"pentaglot/interp"
)

const stress = "PENTAGLOT_GC_STRESS=1"

// A Result is all that engines must agree on.
type Result struct {
	Output string
	Status int
	// Error is the first line of a failure, and Log is the standard error before it.
	Log, Error string
	// Files describes what the run changed in its folder.
	Files string
	// Broken says that the engine crashed, could not build the program or ran out of time.
	Broken bool
}

func (r Result) String() string {
	return fmt.Sprintf("%s\nstatus: %d\nlog: %s\nerror: %s\n%s", r.Output, r.Status, r.Log, r.Error, r.Files)
}

func broken(err error) Result { return Result{Broken: true, Error: err.Error()} }

func open(p gen.Program) *pipeline.Unit {
	return pipeline.ForFile(p.Main).New(p.Entry(), p.Loader(), frontend.Options{})
}

// reference compiles a program and interprets it.
func reference(ctx context.Context, p gen.Program, limit time.Duration) (*core.Program, Result) {
	unit := open(p)
	compiled := unit.Compile()
	if compiled == nil {
		return nil, Result{Broken: true, Error: diag.Style{}.Render(unit.Diags.Sorted()...)}
	}
	ctx, stop := context.WithTimeout(ctx, limit)
	defer stop()
	return compiled, observe(p, stop, func(proc codegen.Process) (int, error) {
		outcome, _ := pipeline.Run(ctx, compiled, pipeline.Interp, interp.Options{Host: interp.Host{
			Name: "main", Args: proc.Args, Stdin: proc.Stdin, Stdout: proc.Stdout, Stderr: proc.Stderr,
			Files: true, Dir: proc.Dir,
			LookupEnv: func(name string) (string, bool) {
				value, isSet := p.Env[name]
				return value, isSet
			},
		}})
		if outcome.Failure != nil {
			fmt.Fprint(proc.Stderr, diag.Style{}.Render(outcome.Failure))
		}
		return outcome.Status, ctx.Err()
	})
}

func runNative(run codegen.Runner, p gen.Program, stressed bool, stop func()) Result {
	return observe(p, stop, func(proc codegen.Process) (int, error) {
		proc.Env = []string{} // nil would be ours
		for name, value := range p.Env {
			proc.Env = append(proc.Env, name+"="+value)
		}
		if stressed {
			proc.Env = append(proc.Env, stress)
		}
		return run(proc)
	})
}

// observe runs a program in a new folder that holds its files. It calls stop if the output has no end.
func observe(p gen.Program, stop func(), run codegen.Runner) Result {
	folder, err := os.MkdirTemp("", "pentaglot-difftest-")
	if err != nil {
		return broken(err)
	}
	defer os.RemoveAll(folder)
	if err := p.Write(folder); err != nil {
		return broken(err)
	}
	stdout, stderr := &capture{stop: stop}, &capture{stop: stop}
	status, err := run(codegen.Process{
		Args: p.Args, Stdin: strings.NewReader(p.Stdin), Stdout: stdout, Stderr: stderr, Dir: folder,
	})
	if err != nil {
		return broken(err)
	}
	r := Result{Output: string(stdout.text), Status: status}
	if r.Files, err = changes(os.DirFS(folder), p.Files); err != nil {
		return broken(err)
	}
	r.Log, r.Error = cutFailure(string(stderr.text))
	r.Broken = strings.Contains(r.Error, "internal error")
	return r
}

// cutFailure drops what follows the first line of a failure: only the interpreter shows source and calls.
func cutFailure(stderr string) (log, failure string) {
	for line := range strings.Lines(stderr) {
		if strings.Contains(line, "error: ") {
			return log, strings.TrimSpace(line)
		}
		log += line
	}
	return log, ""
}

// changes describes, a line each, how a folder differs from the files that it began with.
func changes(folder fs.FS, before map[string]string) (string, error) {
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(before)) {
		if _, err := fs.Stat(folder, name); err != nil {
			lines = append(lines, fmt.Sprintf("removed %s\n", name))
		}
	}
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if entry.IsDir() {
			lines = append(lines, fmt.Sprintf("folder %s\n", name))
			return nil
		}
		data, err := fs.ReadFile(folder, name)
		if old, existed := before[name]; !existed || old != string(data) {
			lines = append(lines, fmt.Sprintf("wrote %s: %q\n", name, data))
		}
		return err
	})
	return strings.Join(lines, ""), err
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
