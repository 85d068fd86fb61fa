package main

import (
	"fmt"
	"io"
	"os"

	"pentaglot/internal/base/core"
)

// targetFlag is shared by the commands that make native code.
type targetFlag struct {
	Target string `enum:",x86_64-linux,aarch64-linux,aarch64-darwin" default:"" placeholder:"T" help:"The machine: x86_64-linux, aarch64-linux or aarch64-darwin. By default this one, or for arm64 on another processor, aarch64-linux."`
}

func (f targetFlag) checkTarget(backEnd string) error {
	if backEnd == "arm64" && f.Target == "x86_64-linux" {
		return usagef("the arm64 back end cannot make code for %s: use llvm", f.Target)
	}
	return nil
}

// compile checks a program and reports its diagnostics. It also lists the files that
// the program was read from, imports included.
func (f programFlags) compile(c *console) (program *core.Program, inputs []string, err error) {
	unit, err := f.open(c)
	if err != nil {
		return nil, nil, err
	}
	if f.File != "-" {
		inputs = append(inputs, f.File)
	}
	open := unit.Loader.Open
	unit.Loader.Open = func(name string) (io.ReadCloser, error) {
		inputs = append(inputs, name)
		return open(name)
	}
	program = unit.Compile()
	return program, inputs, c.report(unit.Diags.Sorted()...)
}

// refuseToOverwrite fails if output is one of the inputs, under any name.
func refuseToOverwrite(output string, inputs []string) error {
	existing, err := os.Stat(output)
	if err != nil || !existing.Mode().IsRegular() {
		return nil
	}
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(existing, info) {
			return fmt.Errorf("the output %s would overwrite the input %s", output, input)
		}
	}
	return nil
}
