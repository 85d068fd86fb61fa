//go:build unix

package toolchain

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"testing/fstest"
	"time"

	"pentaglot/codegen/internal/target"
)

// The runtime of these tests has main, which ends with the status that the program gives.
const program = "define i32 @status() {\n  ret i32 7\n}\n"

var smallRuntime = fstest.MapFS{"main.c": {Data: []byte("int status(void);\nint main(void) { return status(); }\n")}}

// sandbox is a cache, a temporary folder and a compiler that logs its runs.
type sandbox struct {
	*testing.T
	tools            *Toolchain
	cache, temp, log string
}

// newSandbox makes the compiler a script that runs some commands, and then clang.
func newSandbox(t *testing.T, commands string) *sandbox {
	real, err := Find(LLVM, target.Host())
	if err != nil && os.Getenv("PENTAGLOT_REQUIRE_ENGINES") == "" {
		t.Skip(err)
	}
	home := t.TempDir()
	s := &sandbox{T: t, cache: filepath.Join(home, "cache"), temp: t.TempDir(), log: filepath.Join(home, "log")}
	s.must(err)
	script := fmt.Sprintf("#!/bin/sh\necho \"$@\" >> '%s'\n%s\nexec '%s' \"$@\"\n", s.log, commands, real.compiler)
	s.must(os.WriteFile(filepath.Join(home, "clang"), []byte(script), 0o777))
	t.Setenv("PENTAGLOT_CLANG", filepath.Join(home, "clang"))
	t.Setenv("PENTAGLOT_CACHE", s.cache)
	t.Setenv("TMPDIR", s.temp)
	s.tools, err = Find(LLVM, target.Host())
	s.must(err)
	t.Cleanup(func() {
		if left, _ := os.ReadDir(s.temp); len(left) > 0 {
			t.Errorf("%s was left behind", left[0].Name())
		}
	})
	return s
}

func (s *sandbox) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *sandbox) buildAndRun(ctx context.Context) error {
	job, err := s.tools.NewJob(ctx)
	if err != nil {
		return err
	}
	defer job.Close()
	path, err := job.Link(program, smallRuntime, nil)
	if err != nil {
		return err
	}
	cmd, err := s.tools.Command(ctx, path, nil)
	if err != nil {
		return err
	}
	if status, err := Status(ctx, cmd); status != 7 {
		return fmt.Errorf("status %d: %w", status, err)
	}
	return nil
}

// buildAfresh builds as a new process would, and checks how often the runtime has been compiled.
func (s *sandbox) buildAfresh(compilations int) {
	s.Helper()
	entries.Clear()
	s.must(s.buildAndRun(s.Context()))
	log, err := os.ReadFile(s.log)
	s.must(err)
	if got := strings.Count(string(log), "main.c"); got != compilations {
		s.Fatalf("the runtime was compiled %d times, want %d", got, compilations)
	}
}

func TestRuntimeIsCompiledOnceUnlessDamaged(t *testing.T) {
	s := newSandbox(t, "")
	s.buildAfresh(1)
	s.buildAfresh(1)
	files, _ := filepath.Glob(filepath.Join(s.cache, "*"))
	data, err := os.ReadFile(files[0])
	s.must(err)
	data[len(data)/2]++
	s.must(os.WriteFile(files[0], data, 0o666))
	s.buildAfresh(2)
	s.must(os.Truncate(files[0], 3))
	s.buildAfresh(3)
	s.buildAfresh(3)
	s.tools.flags = append(s.tools.flags, "-DOTHER")
	s.buildAfresh(4)
}

func TestCacheThatCannotBeWritten(t *testing.T) {
	s := newSandbox(t, "")
	s.must(os.WriteFile(s.cache, nil, 0o444)) // a file in the folder's place stops even root
	s.buildAfresh(1)
	s.buildAfresh(2)
}

func TestOldEntriesGoAndOtherFilesStay(t *testing.T) {
	dir := t.TempDir()
	ours, theirs, longAgo := filepath.Join(dir, "old"), filepath.Join(dir, "notes"), time.Now().Add(-2*longestKept)
	writeEntry(ours, []byte("old"))
	if err := errors.Join(os.WriteFile(theirs, make([]byte, 99), 0o666), os.Chtimes(ours, longAgo, longAgo), os.Chtimes(theirs, longAgo, longAgo)); err != nil {
		t.Fatal(err)
	}
	writeEntry(filepath.Join(dir, "new"), []byte("new"))
	if left, _ := os.ReadDir(dir); len(left) != 2 || left[0].Name() != "new" || left[1].Name() != "notes" {
		t.Errorf("left %v", left)
	}
}

func TestBuildsAtOnce(t *testing.T) {
	s := newSandbox(t, "")
	var group sync.WaitGroup
	for range 3 {
		group.Go(func() {
			if err := s.buildAndRun(t.Context()); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	s.buildAfresh(1)
}

func TestFailingCompiler(t *testing.T) {
	s := newSandbox(t, `touch "$TMPDIR/litter"; echo "stdio.h: No such file or directory"; exit 3`)
	err := s.buildAndRun(t.Context())
	for _, want := range []string{"clang failed to compile the runtime (exit status 3)", "stdio.h", "the C library is missing"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
	if _, err := os.Stat(s.cache); err == nil {
		t.Error("a failure was cached")
	}
}

func TestInterruptionEndsTheCompilersChildren(t *testing.T) {
	// The compiler's child holds a pipe open for as long as it lives.
	pipe := filepath.Join(t.TempDir(), "pipe")
	s := newSandbox(t, fmt.Sprintf("sleep 600 > '%s' &\nwait", pipe))
	s.must(syscall.Mkfifo(pipe, 0o600))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	result := make(chan error)
	go func() { result <- s.buildAndRun(ctx) }()
	child, err := os.Open(pipe)
	s.must(err)
	defer child.Close()
	interrupt()
	if err := <-result; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if _, err := child.Read(make([]byte, 1)); err != io.EOF {
		t.Errorf("the child's pipe gave %v", err)
	}
}

func TestStatusDoesNotWaitForUnreadInput(t *testing.T) {
	endless, feed := io.Pipe()
	defer feed.Close()
	cmd := exec.Command("/bin/sh", "-c", `read status; exit "$status"`)
	cmd.Stdin = io.MultiReader(strings.NewReader("5\n"), endless)
	if status, err := Status(t.Context(), cmd); status != 5 || err != nil {
		t.Errorf("got %d and %v", status, err)
	}
}

func TestStatusReportsASignal(t *testing.T) {
	status, err := Status(t.Context(), exec.Command("/bin/sh", "-c", "kill -TERM $$"))
	if status != 128+int(syscall.SIGTERM) || err == nil {
		t.Errorf("got %d and %v", status, err)
	}
}
