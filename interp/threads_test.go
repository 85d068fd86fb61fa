package interp_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

// loadNURL loads a main function with the given body.
func loadNURL(t *testing.T, body string) *interp.Program {
	const head = "$ `stdlib/std/channel.nu`\n" +
		"& `libc` @ usleep i → i\n" +
		"@ spawn (@ v) job → Thread { ?? ( thread_spawn job ) { T t → t F _ → # Thread 0 } }\n" +
		"@ block → v { ( chan_recv [i] ( chan_new [i] ) ) }\n" +
		"@ descend i n (@ v) job → i { ? > n 0 { ^ + 1 ( descend - n 1 job ) } {} ( job ) 0 }\n"
	unit := pipeline.Named("nurl").New(&source.File{Name: "main.nu", Text: head + "@ main → v {\n" + body + "\n}"}, source.Loader{}, frontend.Options{})
	tree := unit.Compile()
	if tree == nil {
		t.Fatal(unit.Diags.Sorted()[0])
	}
	return interp.Load(tree)
}

func TestNoThreadOutlivesARun(t *testing.T) {
	const idlers = `( spawn \ → v { ( block ) } ) ( spawn \ → v { ( usleep 999000000 ) } ) ( spawn \ → v { ( descend 100000 \ → v { ( block ) } ) } ) `
	for _, test := range []struct {
		name, body, failure string
		status              int
	}{
		{"main returns", idlers + `( usleep 1 ) ( spawn \ → v { ( nurl_exit 9 ) } )`, "", 0},
		{"a thread exits", idlers + `( spawn \ → v { ( nurl_exit 9 ) } ) ( descend 100000 \ → v { ( block ) } )`, "", 9},
		{"a thread fails", idlers + `( thread_join ( spawn \ → v { ( nurl_peek 0 0 ) } ) )`, "null pointer", 1},
		{"the last thread ends", `( spawn \ → v {} ) ( block )`, "deadlock", 1},
		{"cancelled in a loop", idlers + `( thread_join ( spawn \ → v { ( nurl_eprint ` + "`stop`" + ` ) ~ T {} } ) )`, "interrupted", 1},
		{"cancelled asleep", idlers + `( usleep 1 ) ( nurl_eprint ` + "`stop`" + ` ) ( block )`, "interrupted", 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			program, before := loadNURL(t, test.body), runtime.NumGoroutine()
			var cancel context.CancelFunc
			machine := interp.NewMachine(interp.Options{Host: interp.Host{Stderr: onWrite(func() { cancel() })}})
			for range 2 { // a prompt runs on one machine again and again
				var ctx context.Context
				ctx, cancel = context.WithCancel(t.Context())
				outcome, failure := machine.Run(ctx, program), ""
				cancel()
				if outcome.Failure != nil {
					failure, _, _ = strings.Cut(outcome.Failure.Message, ":")
				}
				if failure != test.failure || outcome.Status != test.status || errors.Is(outcome.Err, context.Canceled) != (failure == "interrupted") {
					t.Errorf("the outcome is %+v", outcome)
				}
			}
			for tries := 0; runtime.NumGoroutine() > before; tries++ {
				if time.Sleep(10 * time.Millisecond); tries > 500 {
					t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-before)
				}
			}
		})
	}
}

type onWrite func()

func (act onWrite) Write(text []byte) (int, error) {
	act()
	return len(text), nil
}

func TestCReachesOnlyWhatTheHostAllows(t *testing.T) {
	t.Setenv("SECRET", "x")
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "old"), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	program := loadNURL(t, "( printf `%d %d %d` != ( getenv `SECRET` ) 0 ( access `old` 0 ) != ( fopen `new` `w` ) 0 )")
	for want, host := range map[string]interp.Host{"0 -1 0": {Dir: dir}, "1 0 1": {Dir: dir, Files: true, LookupEnv: os.LookupEnv}} {
		var out strings.Builder
		host.Stdout = &out
		machine := interp.NewMachine(interp.Options{Host: host})
		machine.Run(t.Context(), program)
		if machine.Close(); out.String() != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	}
}
