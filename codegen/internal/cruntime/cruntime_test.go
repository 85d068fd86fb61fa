package cruntime_test

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"pentaglot/codegen"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/enginetest"
	"pentaglot/interp"
)

func TestCompilesWithoutWarnings(t *testing.T) {
	files, _ := filepath.Glob("c/*.c")
	for _, compiler := range []string{"gcc", "clang", "clang-22", "aarch64-linux-gnu-gcc"} {
		t.Run(compiler, func(t *testing.T) {
			if _, err := exec.LookPath(compiler); err != nil {
				t.Skip(err)
			}
			flags := []string{"-std=c11", "-Wall", "-Wextra", "-Werror", "-fsyntax-only"}
			if said, err := exec.Command(compiler, append(flags, files...)...).CombinedOutput(); err != nil {
				t.Errorf("%v\n%s", err, said)
			}
		})
	}
}

func compile(t *testing.T, name, text string) *core.Program {
	t.Helper()
	unit := pipeline.ForFile(name).New(&source.File{Name: name, Text: text}, source.Loader{}, frontend.Options{})
	p := unit.Compile()
	if p == nil {
		t.Fatal(diag.Style{}.Render(unit.Diags.Sorted()...))
	}
	return p
}

// build returns an executable for this machine.
func build(t *testing.T, p *core.Program) string {
	t.Helper()
	enginetest.Need(t, pipeline.LLVM)
	path := filepath.Join(t.TempDir(), "program")
	if err := codegen.Build(t.Context(), p, codegen.Options{Engine: pipeline.LLVM, Verify: true}, path); err != nil {
		t.Fatal(err)
	}
	return path
}

// command is stopped if it runs on, as one that fails to fail would.
func command(t *testing.T, name string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	return exec.CommandContext(ctx, name, args...)
}

func taytshMain(body string) string { return "fn Main() -> void {\n" + body + "\n}\n" }

func expectFailure(t *testing.T, cmd *exec.Cmd, want string) {
	t.Helper()
	var stderr strings.Builder
	cmd.Stderr = &stderr
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != 1 || !strings.Contains(stderr.String(), want) {
		t.Errorf("got %v and %q, want status 1 and %q", err, stderr.String(), want)
	}
}

func TestFailuresLookLikeTheInterpreters(t *testing.T) {
	longLine := strings.Repeat(`WriteOut(ToString(xs[Len("世界") - 2])) `, 40)
	for name, body := range map[string]string{
		"fault":      "\tlet xs: list[int] = [1]\n\tWriteOut(\"é\t世\") WriteOut(ToString(xs[1]))   ",
		"long line":  "let xs: list[int] = [1] " + longLine + "WriteOut(ToString(xs[7])) " + longLine,
		"built-in":   `WriteOut(ToString(ParseInt("%s\0", 10)))`,
		"rethrown":   "try {\nthrow [1.5]\n} finally {\nWriteOut(\"last\")\n}",
		"too long":   `WriteOut(Repeat("ab", 1073741824))`,
		"no stack":   "Main()\nWriteOut(\"never\")",
		"not caught": "try {\nPop([1][0:0])\n} catch e: KeyError {\n}",
	} {
		t.Run(name, func(t *testing.T) {
			var printed, natively, stderr strings.Builder
			p := compile(t, "a \"b\".ty", taytshMain(body))
			outcome, err := pipeline.Run(t.Context(), p, pipeline.Interp, interp.Options{Host: interp.Host{Stdout: &printed}})
			if err != nil || outcome.Failure == nil {
				t.Fatalf("the interpreter gave %v, %v", outcome, err)
			}
			outcome.Failure.Stack = nil
			want := diag.Style{}.Render(outcome.Failure)

			cmd := command(t, build(t, p))
			cmd.Stdout, cmd.Stderr = &natively, &stderr
			if err := cmd.Run(); cmd.ProcessState.ExitCode() != 1 || stderr.String() != want || natively.String() != printed.String() {
				t.Errorf("got %v, %q and\n%s\nwant %q and\n%s", err, &natively, &stderr, &printed, want)
			}
		})
	}
}

func TestOutputThatCannotBeWritten(t *testing.T) {
	for name, text := range map[string]string{
		"once.ty":    taytshMain(`WriteOut("x")`),
		"endless.ty": taytshMain(`while true { WritelnOut("x") }`),
		"once.nu":    "& `libc` @ exit i32 → v\n@ main → v { ( puts `x` ) ( exit 0 ) }",
		"endless.nu": "@ main → v { ~ T { ( puts `x` ) } }",
	} {
		program := build(t, compile(t, name, text))
		t.Run(name+"/closed pipe", func(t *testing.T) {
			reader, writer, err := os.Pipe()
			if err != nil {
				t.Fatal(err)
			}
			reader.Close()
			defer writer.Close()
			cmd := command(t, program)
			cmd.Stdout = writer
			expectFailure(t, cmd, core.OutputFailed)
		})
		t.Run(name+"/full disk", func(t *testing.T) {
			full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
			if err != nil {
				t.Skip(err)
			}
			defer full.Close()
			cmd := command(t, program)
			cmd.Stdout = full
			expectFailure(t, cmd, core.OutputFailed)
		})
	}
}

func TestInputThatCannotBeRead(t *testing.T) {
	for name, text := range map[string]string{
		"all.ty":  taytshMain("WriteOut(ReadAll())"),
		"line.ty": taytshMain("WriteOut(ToString(ReadLine()))"),
		"line.nu": "@ main → v { ( nurl_print ( nurl_read_line ) ) }",
	} {
		t.Run(name, func(t *testing.T) {
			folder, err := os.Open(t.TempDir())
			if err != nil {
				t.Fatal(err)
			}
			defer folder.Close()
			cmd := command(t, build(t, compile(t, name, text)))
			cmd.Stdin = folder
			expectFailure(t, cmd, core.InputFailed)
		})
	}
}

// confined runs a program in 100 MB of address space.
func confined(t *testing.T, name, text string) *exec.Cmd {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux enforces a limit on address space")
	}
	return command(t, "sh", "-c", `ulimit -v 100000 && exec "$0"`, build(t, compile(t, name, text)))
}

func TestCyclicGarbageIsCollected(t *testing.T) {
	text, err := os.ReadFile("testdata/garbage.ty")
	if err != nil {
		t.Fatal(err)
	}
	if printed, err := confined(t, "main.ty", string(text)).CombinedOutput(); err != nil || string(printed) != "4000000\n" {
		t.Errorf("got %v and %q", err, printed)
	}
}

func TestRunningOut(t *testing.T) {
	expectFailure(t, confined(t, "main.ty", taytshMain("Main()\nMain()")), core.StackOverflow)
	expectFailure(t, confined(t, "main.ty", taytshMain("let x: obj = 1\nwhile Len(Args()) == 0 { x = [x] }\nWriteOut(ToString(x))")), core.OutOfMemory)
	expectFailure(t, confined(t, "main.ty", taytshMain("let xs: list[int]\nwhile true { Append(xs, 1) }")), core.OutOfMemory)
	growing := "$ `stdlib/core/vec.nu`\n@ main → v { : xs ( vec_new [i] ) ~ T { ( vec_push [i] xs 1 ) } }"
	expectFailure(t, confined(t, "main.nu", growing), core.OutOfMemory)
	unchecked := "@ main → v { ~ T { ( nurl_print ( memcpy ( malloc 100000 ) `` 1 ) ) } }"
	expectFailure(t, confined(t, "main.nu", unchecked), core.OutOfMemory)
}

func TestToyLinksNoCollector(t *testing.T) {
	executable, err := os.ReadFile(build(t, compile(t, "main.toy", "print 1 / 0;")))
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]bool{"pg_fail": true, "pg_refill": false, "libm.so": false} {
		if bytes.Contains(executable, []byte(text)) != want {
			t.Errorf("the executable mentions %s: %v", text, !want)
		}
	}
}

func TestStackOverflowInAThread(t *testing.T) {
	cmd := command(t, build(t, compile(t, "main.nu", "$ `stdlib/std/thread.nu`\n"+`
		@ down i n → i { ^ + 1 ( down + n 1 ) }
		@ main → v {
			( nurl_print_int 7 )
			?? ( thread_spawn \ → v { ( nurl_print_int ( down 0 ) ) } ) { T t → { ( thread_join t ) }  F → {} }
		}`)))
	var printed strings.Builder
	cmd.Stdout = &printed
	if expectFailure(t, cmd, core.StackOverflow); !strings.HasPrefix(printed.String(), "7") {
		t.Errorf("printed %q", &printed)
	}
}

func TestACrashKeepsWhatWasPrinted(t *testing.T) {
	program := build(t, compile(t, "main.nu", "& `libc` @ abort → v\n@ main → v { ( puts `kept` ) ( abort ) }"))
	if printed, err := command(t, program).Output(); err == nil || string(printed) != "kept\n" {
		t.Errorf("got %v and %q", err, printed)
	}
}

func TestACrashInAThreadOfCsIsNoStackOverflow(t *testing.T) {
	said, err := command(t, build(t, compile(t, "main.nu", strings.ReplaceAll(`
		& 'c' @ pthread_create s handle s attributes s code s env → i32
		& 'c' @ pthread_join i handle s result → i32
		@ main → v {
			: s handle ( malloc 8 )
			: s nothing ( getenv 'NO_SUCH_VARIABLE' )
			: body \ → i { ^ ( strlen nothing ) }
			( pthread_create handle 0 # s body 0 # s body 1 )
			( pthread_join ( nurl_peek handle 0 ) 0 )
		}`, "'", "`")))).CombinedOutput()
	if err == nil || !strings.Contains(err.Error(), "segmentation fault") || len(said) > 0 {
		t.Errorf("got %v and %q", err, said)
	}
}
