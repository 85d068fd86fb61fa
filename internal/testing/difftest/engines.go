package difftest

import (
	"context"
	"runtime"
	"slices"

	"pentaglot/codegen"
	"pentaglot/internal/base/core"
	"pentaglot/internal/pipeline"
)

// An Engine makes native code to compare with the interpreter.
type Engine struct {
	Name    string
	Options codegen.Options
	// Build is codegen.WithBuilt, unless a test spoils it.
	Build func(context.Context, *core.Program, codegen.Options, func(codegen.Runner)) error
}

// Engines lists the native engines. LLVM optimises differently for each processor, so
// it is there for aarch64 too, under an emulator, unless this machine is one.
func Engines() []Engine {
	engines := []Engine{
		{pipeline.LLVM, codegen.Options{Engine: pipeline.LLVM}, codegen.WithBuilt},
		{pipeline.ARM64, codegen.Options{Engine: pipeline.ARM64}, codegen.WithBuilt},
	}
	if runtime.GOARCH != "arm64" {
		cross := codegen.Options{Engine: pipeline.LLVM, Target: "aarch64-linux"}
		engines = append(engines, Engine{"llvm-aarch64", cross, codegen.WithBuilt})
	}
	return engines
}

// Named finds one of Engines.
func Named(name string) (engine Engine, found bool) {
	engines := Engines()
	if i := slices.IndexFunc(engines, func(e Engine) bool { return e.Name == name }); i >= 0 {
		return engines[i], true
	}
	return Engine{}, false
}

// Available returns nil if the engine can run programs here, or else what to install.
func (e Engine) Available() error { return codegen.Available(e.Options) }
