package arm64

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
	"pentaglot/codegen/internal/toolchain"
)

func skipWithout(t *testing.T, err error) {
	t.Helper()
	if err != nil && os.Getenv("PENTAGLOT_REQUIRE_ENGINES") == "" {
		t.Skip(err)
	}
	must(t, err)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// nativeArm64 is the arm64 target that this machine may be able to run.
func nativeArm64() target.Target {
	if target.Host().IsDarwin() {
		return target.Arm64Darwin
	}
	return target.Arm64Linux
}

// execute links text with other files and returns the lines that it prints.
func execute(t *testing.T, input toolchain.Input, on target.Target, text string, others ...string) []string {
	t.Helper()
	tools, err := toolchain.Find(input, on)
	skipWithout(t, err)
	_, err = tools.Emulator()
	skipWithout(t, err)
	job, err := tools.NewJob(t.Context())
	must(t, err)
	defer job.Close()
	path, err := job.Link(text, fstest.MapFS{"empty.c": {Data: []byte("int unused;\n")}}, others)
	must(t, err)
	cmd, err := tools.Command(t.Context(), path, nil)
	must(t, err)
	out, err := cmd.Output()
	must(t, err)
	return strings.Fields(string(out))
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

// clang compiles a file for a target triple, and returns the object.
func clang(t *testing.T, triple, path string, flags ...string) string {
	t.Helper()
	_, err := exec.LookPath("clang")
	skipWithout(t, err)
	out, err := exec.Command("clang", append(flags, "--target="+triple, "-c", path, "-o", path+".o")...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %.2000s", err, out)
	}
	return path + ".o"
}

// assembleForDarwin preprocesses too, as a Mac does.
func assembleForDarwin(t *testing.T, m *ssa.Module) {
	t.Helper()
	clang(t, "arm64-apple-macos11", writeFile(t, "program.S", Print(m, target.Arm64Darwin)))
}

// A program is a module whose main function prints numbers.
type program struct {
	ssa.Module
	main   *ssa.Builder
	format *ssa.Data
}

func newProgram() *program {
	p := &program{}
	main := p.NewFunc("main", &ssa.Signature{C: true, Results: []ssa.Type{ssa.I32}})
	main.Export("main")
	p.main, p.format = ssa.NewBuilder(main), p.NewData("format", []byte("%lld\n\x00"))
	return p
}

func (p *program) print(n *ssa.Value) {
	sig := &ssa.Signature{C: true, Variadic: true, Fixed: 1, Params: []ssa.Type{ssa.Ptr, ssa.I64}, Results: []ssa.Type{ssa.I32}}
	p.main.Call(sig, p.main.Addr(p.Extern("printf", sig)), p.main.Addr(p.format), n)
}

func (p *program) finish(t *testing.T) *ssa.Module {
	t.Helper()
	p.main.Return(p.main.Const(ssa.I32, 0))
	p.main.Finish()
	for _, f := range p.Funcs {
		f.Layout()
	}
	must(t, ssa.Verify(&p.Module))
	return &p.Module
}

// mix folds a value of any type into an I64 hash. All NaNs count alike.
func mix(b *ssa.Builder, hash, v *ssa.Value) *ssa.Value {
	if v.Type == ssa.F32 {
		v = b.Emit(ssa.FloatToFloat, ssa.F64, v)
	}
	switch v.Type {
	case ssa.F64:
		v = b.Select(b.Binary(ssa.Eq, v, v), b.Bitcast(v, ssa.I64), b.Const(ssa.I64, 7))
	case ssa.Bool, ssa.I32:
		v = b.Extend(v, v.Type, ssa.I64)
	}
	return b.Binary(ssa.Add, b.Binary(ssa.Mul, hash, b.Const(ssa.I64, 1000003)), b.Bitcast(v, ssa.I64))
}
