package difftest

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pentaglot/codegen"
	"pentaglot/internal/base/core"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/difftest/gen"
	"pentaglot/interp"
)

// pretending returns a harness that needs no toolchain. Its one engine is the
// interpreter, in surroundings that meddle may change first.
func pretending(meddle func(*codegen.Process)) *Harness {
	build := func(ctx context.Context, p *core.Program, _ codegen.Options, use func(codegen.Runner)) error {
		use(func(proc codegen.Process) (int, error) {
			meddle(&proc)
			outcome, err := pipeline.Run(ctx, p, pipeline.Interp, interp.Options{Host: interp.Host{
				Args: proc.Args, Stdin: proc.Stdin, Stdout: proc.Stdout, Stderr: proc.Stderr, Files: true, Dir: proc.Dir,
			}})
			return outcome.Status, err
		})
		return nil
	}
	return &Harness{Engines: []Engine{{Name: "pretend", Build: build}}, Limit: time.Minute}
}

func TestAllThatAProgramDoesIsCompared(t *testing.T) {
	p := gen.OneFile("main.ty", `fn Main() -> void {
		WritelnOut(ToString((Args(), ReadAll(), ReadFile("data.txt"))))
		WriteErr("one\ntwo\n")
		WriteFile("data.txt", "each run needs a new folder")
	}`).With("data.txt", "data").With("other.txt", "")
	p.Args, p.Stdin = []string{"argument"}, "input"
	if f := pretending(func(*codegen.Process) {}).Compare(t.Context(), p); f != nil {
		t.Fatalf("with no meddling: %v", f)
	}
	for name, meddle := range map[string]func(*codegen.Process){
		"arguments":      func(proc *codegen.Process) { proc.Args = nil },
		"input":          func(proc *codegen.Process) { proc.Stdin = strings.NewReader("") },
		"standard error": func(proc *codegen.Process) { proc.Stderr = io.Discard },
		"a new file":     func(proc *codegen.Process) { os.WriteFile(filepath.Join(proc.Dir, "new"), nil, 0o666) },
		"a lost file":    func(proc *codegen.Process) { os.Remove(filepath.Join(proc.Dir, "other.txt")) },
		"stress": func(proc *codegen.Process) {
			if slices.Contains(proc.Env, stress) {
				fmt.Fprint(proc.Stdout, "wrong")
			}
		},
	} {
		if f := pretending(meddle).Compare(t.Context(), p); f == nil || f.Got.Broken || f.Stressed != (name == "stress") {
			t.Errorf("%s: got %v", name, f)
		}
	}
}

func TestARefusedProgramIsAFault(t *testing.T) {
	h := &Harness{Limit: time.Minute}
	if f := h.Compare(t.Context(), gen.OneFile("main.toy", "print missing;")); f == nil || !f.Got.Broken {
		t.Errorf("got %v", f)
	}
}

func TestEveryFileIsShrunk(t *testing.T) {
	const (
		main   = "import lib;\nfn main() {\nlet unused = 1;\nprint(lib.kept());\n}\n"
		kept   = "export { kept };\nfn kept() { return 1; }\n"
		mutual = "fn ping() { pong(); }\nfn pong() { ping(); }\n"
	)
	h := pretending(func(proc *codegen.Process) { proc.Stdout = io.Discard })
	f := h.Compare(t.Context(), gen.OneFile("main.grl", main).With("lib.grl", kept+mutual))
	if f == nil {
		t.Fatal("the lost output goes unnoticed")
	}
	small := h.Shrink(t.Context(), f).Program
	if small.Text() != strings.Replace(main, "let unused = 1;\n", "", 1) || small.Files["lib.grl"] != kept {
		t.Errorf("shrunk to %q", small.Files)
	}
}
