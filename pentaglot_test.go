package pentaglot_test

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"time"

	"pentaglot"
	"pentaglot/internal/testing/enginetest"
)

func mustLoad(t *testing.T, name, text string) *pentaglot.Program {
	t.Helper()
	program, err := pentaglot.Load(name, text, pentaglot.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func output(t *testing.T, program *pentaglot.Program, options pentaglot.RunOptions) string {
	t.Helper()
	var out strings.Builder
	options.Stdout = &out
	if status, err := program.Run(t.Context(), options); status != 0 || err != nil {
		t.Errorf("status %d: %v", status, err)
	}
	return out.String()
}

func TestRunsShareNothing(t *testing.T) {
	for name, text := range map[string]string{
		"a.toy":   "let n = 2; n = n + 1; print n;",
		"a.grl":   "fn main() { print(30000000000000000000000 / 10000000000000000000000); }",
		"a.ty":    `fn Main() -> void { Writeln(Stdout, ToString("éééééééééééé3"[12])) }`,
		"a.lzscr": "~xs = ~range 1 3; ~length ~xs",
		"a.nu":    ": ~ i n 2\n@ main → v { = n + n 1 ( nurl_print_int n ) }",
	} {
		program := mustLoad(t, name, text)
		var runs sync.WaitGroup
		for range 8 {
			runs.Go(func() {
				if got := output(t, program, pentaglot.RunOptions{}); got != "3\n" {
					t.Errorf("%s printed %q", name, got)
				}
				if _, err := program.Emit(pentaglot.BuildOptions{Target: "aarch64-linux"}); err != nil {
					t.Error(err)
				}
			})
		}
		runs.Wait()
	}
}

func TestCancellingStopsEveryKindOfLoop(t *testing.T) {
	before := runtime.NumGoroutine()
	for name, text := range map[string]string{
		"while.grl":    "fn main() { while true { } }",
		"range.ty":     "fn Main() -> void { for _ in range(9223372036854775807) {} }",
		"caught.ty":    "fn Main() -> void { while true { try { while true {} } catch e: obj {} } }",
		"calls.ty":     "fn F(n: int) -> int { return n < 2 ? n : F(n - 1) + F(n - 2) }\nfn Main() -> void { F(99) }",
		"mutual.lzscr": "~f ~x = ~g (~x + 1); ~g ~x = ~f (~x - 1); ~f 0",
		"while.nu":     "@ main → v { ~ T {} }",
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
		status, err := mustLoad(t, name, text).Run(ctx, pentaglot.RunOptions{})
		cancel()
		if status != 1 || !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: status %d, error %v", name, status, err)
		}
	}
	for deadline := time.Now().Add(10 * time.Second); runtime.NumGoroutine() > before; runtime.Gosched() {
		if time.Now().After(deadline) {
			t.Fatal("a goroutine outlives its run")
		}
	}
}

func TestFilesAndEnvironmentNeedLeave(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "note"), []byte("x"), 0o666); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PENTAGLOT_TEST_WORD", "set")
	for _, c := range []struct{ name, text, denied, allowed string }{
		{"file.ty", `fn Main() -> void { try { WriteOut(ReadFile("note")) } catch e: IOError { WriteOut("no") } }`, "no", "x"},
		{"env.ty", `fn Main() -> void { WriteOut(ToString(GetEnv("PENTAGLOT_TEST_WORD"))) }`, "nil", "set"},
		{"file.lzscr", `~result_is_ok (!fs .read_text "note")`, "False\n", "True\n"},
		{"file.nu", "@ main → v { ( nurl_print_bool != ( fopen `note` `r` ) 0 ) }", "false\n", "true\n"},
		{"env.nu", "@ main → v { ( nurl_print_bool != ( getenv `PENTAGLOT_TEST_WORD` ) 0 ) }", "false\n", "true\n"},
	} {
		program := mustLoad(t, c.name, c.text)
		if got := output(t, program, pentaglot.RunOptions{Dir: folder}); got != c.denied {
			t.Errorf("%s without leave printed %q", c.name, got)
		}
		if got := output(t, program, pentaglot.RunOptions{Dir: folder, AllowFiles: true, LookupEnv: os.LookupEnv}); got != c.allowed {
			t.Errorf("%s with leave printed %q", c.name, got)
		}
	}
}

func TestLoadReadsNoHostFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("near.grl", []byte("fn f() { }"), 0o666); err != nil {
		t.Fatal(err)
	}
	_, err := pentaglot.Load("main.grl", "import near;\nfn main() { }", pentaglot.LoadOptions{})
	if refusal, ok := errors.AsType[*pentaglot.Error](err); !ok || refusal.Diagnostics[0].Position.Line != 1 {
		t.Errorf("got %v", err)
	}
}

func TestExitIsAStatus(t *testing.T) {
	status, err := mustLoad(t, "a.ty", "fn Main() -> void { Exit(7) }").Run(t.Context(), pentaglot.RunOptions{})
	if status != 7 || err != nil {
		t.Errorf("status %d, error %v", status, err)
	}
}

func TestWarningsDoNotRefuse(t *testing.T) {
	warnings := mustLoad(t, "a.grl", "fn main() {\n  print(missing);\n}").Warnings()
	if len(warnings) != 1 || !warnings[0].Warning || warnings[0].Position.String() != "a.grl:2:9" {
		t.Errorf("got %v", warnings)
	}
}

func TestBuildWritesAnExecutable(t *testing.T) {
	enginetest.Need(t, "llvm")
	executable := filepath.Join(t.TempDir(), "answer")
	if err := mustLoad(t, "a.toy", "print 6 * 7;").Build(t.Context(), executable, pentaglot.BuildOptions{}); err != nil {
		t.Fatal(err)
	}
	if got, err := exec.Command(executable).Output(); string(got) != "42\n" || err != nil {
		t.Errorf("printed %q, error %v", got, err)
	}
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestFailedOutputEndsTheRun(t *testing.T) {
	program := mustLoad(t, "a.grl", "fn main() { while true { print(1); } }")
	if _, err := program.Run(t.Context(), pentaglot.RunOptions{Stdout: fullDisk{}}); !errors.Is(err, errFull) {
		t.Errorf("got %v", err)
	}
}

func TestMisuseIsAnError(t *testing.T) {
	if _, err := pentaglot.Load("a.txt", "", pentaglot.LoadOptions{}); err == nil {
		t.Error("loaded a file of no language")
	}
	if _, err := pentaglot.LoadFS(nil, "a.toy", pentaglot.LoadOptions{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
	if _, err := new(pentaglot.Program).Run(t.Context(), pentaglot.RunOptions{}); err == nil {
		t.Error("ran nothing")
	}
	if _, err := mustLoad(t, "a.toy", "").Emit(pentaglot.BuildOptions{Backend: "z80"}); err == nil {
		t.Error("emitted for no back end")
	}
}

func TestFailedInputEndsTheRun(t *testing.T) {
	for _, program := range [][2]string{
		{"all.ty", "fn Main() -> void { try { Write(Stdout, ReadAll()) } catch e: obj {} }"},
		{"line.ty", "fn Main() -> void { Write(Stdout, ToString(ReadLine())) }"},
		{"bytes.ty", "fn Main() -> void { Write(Stdout, ReadBytesN(20)) }"},
		{"line.nu", "@ main → v { ( nurl_print ( nurl_read_line ) ) }"},
		{"int.nu", "@ main → v { ( nurl_print_int ( nurl_read_int ) ) }"},
		{"all.nu", "$ `stdlib/core/io.nu`\n@ main → v { ( nurl_print ( string_data ( read_all_stdin ) ) ) }"},
	} {
		// This is how a truncated download fails, and it must not pass for the end.
		stdin := io.MultiReader(strings.NewReader("100"), iotest.ErrReader(io.ErrUnexpectedEOF))
		var stdout strings.Builder
		status, err := mustLoad(t, program[0], program[1]).Run(t.Context(), pentaglot.RunOptions{Stdin: stdin, Stdout: &stdout})
		if status != 1 || !errors.Is(err, io.ErrUnexpectedEOF) || stdout.Len() > 0 {
			t.Errorf("%s: got %d, %q and %v", program[0], status, &stdout, err)
		}
	}
}
