// Package codegen compiles a flattened core program to native code:
//
//	core → lower → SSA → opt ─┬→ llvm  ─┬→ toolchain, with cruntime → executable
//	                          └→ arm64 ─┘
//
// Each name is a package under internal. Emit stops at the text and needs no
// tools. Build and Run call the system's C toolchain, and Available says whether
// they can. Embedders reach all this through the root package.
package codegen

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"

	"pentaglot/codegen/internal/arm64"
	"pentaglot/codegen/internal/cruntime"
	"pentaglot/codegen/internal/llvm"
	"pentaglot/codegen/internal/lower"
	"pentaglot/codegen/internal/opt"
	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
	"pentaglot/internal/base/atomicfile"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

// Options choose how a program is compiled. The zero value means LLVM, for this machine.
type Options struct {
	// Engine is "llvm" or "arm64".
	Engine string
	// Target is "x86_64-linux", "aarch64-linux" or "aarch64-darwin". The default is this
	// machine if the engine has it, and otherwise Linux.
	Target string
	// Link lists C files, objects, archives, "-lLIBRARY" and "-LFOLDER".
	Link []string
	// Verify checks the SSA after lowering and after each pass.
	Verify bool
}

const (
	engineLLVM  = "llvm"
	engineArm64 = "arm64"
)

// resolve fills in the defaults, and checks that the engine has the target.
func (o Options) resolve() (engine string, t target.Target, err error) {
	engine, t = cmp.Or(o.Engine, engineLLVM), cmp.Or(target.Host(), target.X86Linux)
	switch {
	case engine != engineLLVM && engine != engineArm64:
		return "", "", fmt.Errorf("unknown native engine %q: choose llvm or arm64", engine)
	case o.Target != "":
		t, err = target.Parse(o.Target)
	case engine == engineArm64 && !t.IsArm64():
		t = target.Arm64Linux
	}
	if err == nil && engine == engineArm64 && !t.IsArm64() {
		err = fmt.Errorf("the arm64 engine cannot make code for %s: use the llvm engine", t)
	}
	return engine, t, err
}

// Emit returns a program as "llvm" IR or "arm64" assembly, whatever o.Engine is, or
// as the "ssa" that o.Engine starts from: by default that of arm64, which has had
// every pass.
func Emit(p *core.Program, to string, o Options) (text string, err error) {
	if to != "ssa" {
		o.Engine = to
	} else if o.Engine == "" && o.Target != string(target.X86Linux) {
		o.Engine = engineArm64
	}
	err = compile(p, o, func(m *ssa.Module, t target.Target) {
		switch to {
		case engineLLVM:
			text = llvm.Print(m, t)
		case engineArm64:
			text = arm64.Print(m, t)
		default:
			text = ssa.Print(m)
		}
	})
	return text, err
}

// compile lowers and improves a program, and hands it to a printer. A panic in any
// of these is a bug of ours, and becomes an error.
func compile(p *core.Program, o Options, print func(*ssa.Module, target.Target)) (err error) {
	engine, t, err := o.resolve()
	if err != nil {
		return err
	}
	defer func() {
		if bug := recover(); bug != nil {
			err = fmt.Errorf("internal error while making native code: %v", bug)
			if o.Verify {
				err = fmt.Errorf("%w\n%s", err, debug.Stack())
			}
		}
	}()
	m := lower.Program(p)
	if err := opt.Module(m, opt.Options{ForLLVM: engine == engineLLVM, Verify: o.Verify}); err != nil {
		return fmt.Errorf("internal error in the SSA %w", err)
	}
	print(m, t)
	return nil
}

// RuntimeFiles names the files that WriteRuntime writes.
func RuntimeFiles() []string {
	names, _ := fs.Glob(cruntime.Sources(), "*") // the pattern is valid
	return names
}

// WriteRuntime writes the C sources that emitted code links with into a folder,
// which it makes if need be.
func WriteRuntime(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w", dir, source.Reason(err))
	}
	for _, name := range RuntimeFiles() {
		text, err := fs.ReadFile(cruntime.Sources(), name)
		if err == nil {
			err = atomicfile.Write(filepath.Join(dir, name), text, 0o666)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
