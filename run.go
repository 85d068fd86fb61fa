package pentaglot

import (
	"context"
	"errors"
	"io"

	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

// RunOptions is all that a run can reach. With the zero value it has no input or
// arguments, its output is dropped, and it has no files and no environment.
type RunOptions struct {
	Args           []string
	Stdin          io.Reader
	Stdout, Stderr io.Writer

	// AllowFiles lets the program read and write whatever files the process can.
	AllowFiles bool
	// Dir is where the program's relative file names start. It confines nothing.
	Dir string
	// LookupEnv, such as os.LookupEnv, is the program's environment.
	LookupEnv func(name string) (value string, set bool)
}

var errNotLoaded = errors.New("the Program did not come from Load or LoadFS")

// Run interprets the program, and returns its exit status. Output is buffered,
// and all written by the time Run returns.
//
// A run-time failure gives the status 1 and an *Error with a call stack. So does
// the end of ctx, which stops even an endless loop, and then the error also
// matches ctx.Err(). A Read or Write that blocks is not interrupted.
func (p *Program) Run(ctx context.Context, options RunOptions) (status int, err error) {
	if p == nil || p.tree == nil {
		return 1, errNotLoaded
	}
	machine := interp.NewMachine(interp.Options{Host: interp.Host{
		Name: p.entry.Name, Args: options.Args,
		Stdin: options.Stdin, Stdout: options.Stdout, Stderr: options.Stderr,
		Files: options.AllowFiles, Dir: options.Dir, LookupEnv: options.LookupEnv,
	}})
	defer machine.Close()
	outcome := pipeline.Interpret(ctx, machine, p.loaded, p.entry)
	if outcome.Failure != nil {
		return outcome.Status, newError(outcome.Err, outcome.Failure)
	}
	return outcome.Status, nil
}
