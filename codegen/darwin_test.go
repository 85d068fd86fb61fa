package codegen_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/codegen"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/enginetest"
	"pentaglot/internal/tools/conform"
	spectests "pentaglot/spec-tests"
)

// TestEveryCaseAssemblesForDarwin is all that a machine other than a Mac can check.
// Starting clang costs more than assembling, so a language's cases go in one file.
func TestEveryCaseAssemblesForDarwin(t *testing.T) {
	enginetest.Need(t, pipeline.LLVM) // for clang
	cases, err := conform.Load(spectests.Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	for _, language := range pipeline.Languages {
		t.Run(language.Name, func(t *testing.T) {
			t.Parallel()
			var all strings.Builder
			for i, c := range cases {
				if c.Language == language && c.Runs() && c.HoldsOn(pipeline.ARM64) {
					fmt.Fprintf(&all, "// %s\n%s", c.Name, renamed(darwinAssembly(t, c), i))
				}
			}
			path := filepath.Join(t.TempDir(), "cases.s")
			if err := os.WriteFile(path, []byte(all.String()), 0o666); err != nil {
				t.Fatal(err)
			}
			if out, err := exec.Command("clang", "--target=arm64-apple-macos11", "-c", path, "-o", path+".o").CombinedOutput(); err != nil || len(out) > 0 {
				t.Errorf("%v: %.3000s", err, out)
			}
		})
	}
}

func darwinAssembly(t *testing.T, c *conform.Case) string {
	files := fstest.MapFS{}
	for name, data := range c.Files {
		files[name] = &fstest.MapFile{Data: data}
	}
	entry, err := source.Decode(c.Main, c.Files[c.Main])
	if err != nil {
		t.Fatal(err)
	}
	program := c.Language.New(entry, source.FS(files), frontend.Options{}).Compile()
	if program == nil && c.Status == 1 {
		return "" // it passes the checker but cannot start, as when it has no main function
	} else if program == nil {
		t.Fatalf("%s is refused", c.Name)
	}
	text, err := codegen.Emit(program, pipeline.ARM64, codegen.Options{Target: "aarch64-darwin"})
	if err != nil {
		t.Fatalf("%s: %v", c.Name, err)
	}
	return text
}

var symbolOrLabel = regexp.MustCompile(`[\s,-](L\d+\b|_[a-zA-Z][\w.]*)`)

// renamed makes the names in one listing differ from those in any other.
func renamed(assembly string, n int) string {
	return symbolOrLabel.ReplaceAllString(assembly, fmt.Sprintf("${0}.case%d", n))
}

func TestLLVMKeepsFrameRecordsOnDarwin(t *testing.T) {
	text, err := codegen.Emit(compile(t, "main.toy", "print 1;"), pipeline.LLVM, codegen.Options{Target: "aarch64-darwin"})
	if defined := strings.Count(text, "\ndefine "); err != nil || defined == 0 || strings.Count(text, `"frame-pointer"=`) != defined {
		t.Errorf("got %v and\n%s", err, text)
	}
}

// On Linux no underscore sets these names apart from the registers.
func TestClangAssemblesCallsOfRegisterNames(t *testing.T) {
	enginetest.Need(t, pipeline.LLVM)
	p := compile(t, "main.nu", "& `c` @ x0 → i\n& `c` @ lr → i\n& `c` @ wzr → i\n@ main → i { + + ( x0 ) ( lr ) ( wzr ) }")
	text, err := codegen.Emit(p, pipeline.ARM64, codegen.Options{Target: "aarch64-linux"})
	if err != nil {
		t.Fatal(err)
	}
	assemble := exec.Command("clang", "--target=aarch64-linux-gnu", "-x", "assembler", "-c", "-", "-o", filepath.Join(t.TempDir(), "main.o"))
	assemble.Stdin = strings.NewReader(text)
	if out, err := assemble.CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, out)
	}
}
