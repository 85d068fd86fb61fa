package libc

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/memory"
	"pentaglot/interp/internal/quota"
)

type testHost struct {
	bytes.Buffer
	dir string
}

func (h *testHost) Input() *bufio.Reader             { return bufio.NewReader(strings.NewReader("")) }
func (h *testHost) Write(_ int, text []byte)         { h.Buffer.Write(text) }
func (h *testHost) Flush()                           {}
func (h *testHost) Path(name string) (string, error) { return filepath.Join(h.dir, name), nil }
func (h *testHost) SetDir(dir string)                { h.dir = dir }
func (h *testHost) Setenv(string, *string)           {}
func (h *testHost) LookupEnv(string) (string, bool)  { return "", false }
func (h *testHost) Sleep(time.Duration)              {}
func (h *testHost) Caller() memory.Site              { return 0 }
func (h *testHost) Place(memory.Site) source.Loc     { return source.Loc{} }
func (h *testHost) Exit(int)                         {}
func (h *testHost) OpenFile(name string, flags int) (File, error) {
	return os.OpenFile(filepath.Join(h.dir, name), flags, 0o666)
}

// twin makes each call on this library, and writes C that makes the same one. The
// calls must be ones whose results C defines, so that any C library serves.
type twin struct {
	p    *Process
	host *testHost
	c    strings.Builder
}

// variable is a pointer that both sides know.
type variable struct {
	name string
	at   addr
}

func (w *twin) argument(arg any) (c string, bits uint64) {
	switch arg := arg.(type) {
	case string:
		return fmt.Sprintf("%q", arg), w.p.Intern(arg)
	case cint:
		return fmt.Sprintf("(int)%d", arg), uint64(arg)
	case variable:
		return arg.name, arg.at
	case float64:
		return fmt.Sprintf("(union {unsigned long n; double x;}){%#x}.x", math.Float64bits(arg)), math.Float64bits(arg)
	}
	return fmt.Sprintf("%#xL", uint64(arg.(int))), uint64(arg.(int))
}

func (w *twin) call(name string, args ...any) (c string, result uint64) {
	f, _ := Lookup(name)
	var texts []string
	var words [4]uint64
	w.p.Integers, w.p.Floats = nil, nil
	for i, arg := range args {
		text, bits := w.argument(arg)
		texts = append(texts, text)
		if x, isFloat := arg.(float64); isFloat {
			w.p.Floats = append(w.p.Floats, x)
		} else if i < len(f.Params) {
			words[i] = bits
		} else {
			w.p.Integers = append(w.p.Integers, bits)
		}
	}
	c = fmt.Sprintf("(%s)(%s)", name, strings.Join(texts, ", "))
	if f.Result == core.F64 {
		c = "(union {double x; long n;}){" + c + "}.n"
	} else if f.Result == core.Void {
		c = "(" + c + ", 0)"
	}
	return c, f.Call(w.p, words[0], words[1], words[2], words[3])
}

// print prints a number on both sides: n on ours, and in C an expression of the call's result, n.
func (w *twin) print(call, c string, n int64) {
	fmt.Fprintf(&w.c, "n = (long)%s; printf(\" = %%ld by %%s\\n\", (long)(%s), %q);\n", call, c, call)
	fmt.Fprintf(&w.host.Buffer, " = %d by %s\n", n, call)
}

// show prints a call's result.
func (w *twin) show(name string, args ...any) {
	call, result := w.call(name, args...)
	w.print(call, "n", int64(result))
}

// sign prints -1, 0 or 1, for a call of which C defines no more.
func (w *twin) sign(name string, args ...any) {
	call, result := w.call(name, args...)
	w.print(call, "(n > 0) - (n < 0)", int64(cmp.Compare(int64(result), 0)))
}

// truth prints whether a call's result is other than 0.
func (w *twin) truth(name string, args ...any) {
	call, result := w.call(name, args...)
	w.print(call, "n != 0", int64(min(result, 1)))
}

// failure prints whether a call's result is negative.
func (w *twin) failure(name string, args ...any) {
	call, result := w.call(name, args...)
	w.print(call, "n < 0", int64(result>>63))
}

// offset prints a call's result less an address, or -1 for null.
func (w *twin) offset(base variable, name string, args ...any) {
	call, result := w.call(name, args...)
	offset := int64(result - base.at)
	if result == 0 {
		offset = -1
	}
	w.print(call, "n ? n - (long)"+base.name+" : -1", offset)
}

func (w *twin) keep(name string, args ...any) variable {
	c, result := w.call(name, args...)
	v := variable{fmt.Sprint("v", w.c.Len()), result}
	fmt.Fprintf(&w.c, "void *%s = %s;\n", v.name, c)
	return v
}

func newTwin(t *testing.T) *twin {
	host := &testHost{dir: t.TempDir()}
	return &twin{p: NewProcess(host, new(quota.Meter)), host: host}
}

func compareWithC(t *testing.T, calls func(*twin)) {
	compiler, err := exec.LookPath(cmp.Or(os.Getenv("CC"), "cc"))
	if err != nil || runtime.GOOS != "linux" || strconv.IntSize != 64 {
		t.Skip("needs 64-bit Linux and a C compiler")
	}
	w := newTwin(t)
	calls(w)
	w.p.CloseFiles()
	const head = "#define _GNU_SOURCE\n#include <ctype.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n" +
		"#include <sys/stat.h>\n#include <unistd.h>\n"
	dir := t.TempDir()
	build := exec.Command(compiler, "-w", "-fno-builtin", "-x", "c", "-o", filepath.Join(dir, "twin"), "-")
	build.Stdin = strings.NewReader(head + "int main(void) { long n;\n" + w.c.String() + "}")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	run := exec.Command(filepath.Join(dir, "twin"))
	run.Dir = dir
	output, err := run.Output()
	got, want := strings.Split(w.host.String(), "\n"), strings.Split(string(output), "\n")
	if err != nil || len(got) != len(want) {
		t.Fatalf("%d lines, not %d: %v", len(got), len(want), err)
	}
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("got  %q\nwant %q", got[i], want[i])
		}
	}
}
