package main

import (
	"path/filepath"

	"pentaglot/codegen"
	"pentaglot/internal/base/atomicfile"
	"pentaglot/internal/pipeline"
)

type emitCommand struct {
	programFlags
	To string `required:"" enum:"llvm,arm64,ssa" placeholder:"FORM" help:"What to print: llvm, arm64 or ssa."`
	targetFlag
	Output  string `short:"o" placeholder:"OUT" help:"A file to write, in place of standard output."`
	Runtime string `placeholder:"DIR" help:"Also write the C sources that the text links with into this folder."`
}

func (*emitCommand) Help() string {
	return `Examples:

  pentaglot emit sieve.nu --to arm64 --target aarch64-darwin
  pentaglot emit greet.ty --to llvm -o greet.ll --runtime rt
  clang -O2 greet.ll rt/*.c -lm -pthread -o greet`
}

func (e *emitCommand) Run(c *console) error {
	if err := e.checkTarget(e.To); err != nil {
		return err
	}
	program, inputs, err := e.compile(c)
	if err != nil {
		return err
	}
	for _, output := range e.outputs() {
		if err := refuseToOverwrite(output, inputs); err != nil {
			return err
		}
	}
	text, err := codegen.Emit(program, e.To, codegen.Options{Target: e.Target, Verify: pipeline.Verifying()})
	if err == nil && e.Runtime != "" {
		err = codegen.WriteRuntime(e.Runtime)
	}
	switch {
	case err != nil:
		return err
	case e.Output == "" || e.Output == "-":
		return c.print(text)
	}
	return atomicfile.Write(e.Output, []byte(text), 0o666)
}

// outputs lists the files that the command may write.
func (e *emitCommand) outputs() []string {
	outputs := []string{e.Output}
	if e.Runtime != "" {
		for _, name := range codegen.RuntimeFiles() {
			outputs = append(outputs, filepath.Join(e.Runtime, name))
		}
	}
	return outputs
}
