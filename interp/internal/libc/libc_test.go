package libc

import (
	"bufio"
	"bytes"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/memory"
)

type testHost struct {
	bytes.Buffer
	dir string
}

func (h *testHost) Input() *bufio.Reader                  { return bufio.NewReader(strings.NewReader("")) }
func (h *testHost) Write(_ int, text []byte)              { h.Buffer.Write(text) }
func (h *testHost) Flush()                                {}
func (h *testHost) Stat(name string) (fs.FileInfo, error) { return os.Stat(filepath.Join(h.dir, name)) }
func (h *testHost) LookupEnv(string) (string, bool)       { return "", false }
func (h *testHost) Sleep(time.Duration)                   {}
func (h *testHost) Caller() memory.Site                   { return 0 }
func (h *testHost) Place(memory.Site) source.Loc          { return source.Loc{} }
func (h *testHost) Exit(int)                              {}
func (h *testHost) OpenFile(name string, flags int) (File, error) {
	return os.OpenFile(filepath.Join(h.dir, name), flags, 0o666)
}

// twin makes each call on this library, and writes C that makes the same one.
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

// show prints a call's result.
func (w *twin) show(name string, args ...any) { w.offset(variable{name: "0"}, name, args...) }

// offset prints a call's result less an address, unless it is null.
func (w *twin) offset(base variable, name string, args ...any) {
	c, result := w.call(name, args...)
	if result != 0 {
		result -= base.at
	}
	fmt.Fprintf(&w.c, "n = (long)%s; printf(\" = %%ld by %%s\\n\", n ? n - (long)%s : 0, %q);\n", c, base.name, c)
	fmt.Fprintf(&w.host.Buffer, " = %d by %s\n", int64(result), c)
}

func (w *twin) keep(name string, args ...any) variable {
	c, result := w.call(name, args...)
	v := variable{fmt.Sprint("v", w.c.Len()), result}
	fmt.Fprintf(&w.c, "void *%s = %s;\n", v.name, c)
	return v
}

func compareWithC(t *testing.T, calls func(*twin)) {
	compiler, err := exec.LookPath("cc")
	if err != nil || runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("needs x86-64 Linux and a C compiler")
	}
	w := &twin{host: &testHost{dir: t.TempDir()}}
	w.p = NewProcess(w.host)
	calls(w)
	w.p.CloseFiles()
	const head = "#define _GNU_SOURCE\n#include <ctype.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <unistd.h>\n"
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

func TestPrintf(t *testing.T) {
	compareWithC(t, func(w *twin) {
		for _, flags := range []string{"", "-", "+", " 0", "#", "#0", "-0+"} {
			for _, extent := range []string{"", "12", ".0", "9.3", ".20"} {
				for _, verb := range strings.Fields("d i u x X o hhd hu ld llu zx") {
					w.show("printf", strings.Repeat("[%"+flags+extent+verb+"]", 5), 0, 42, -42, 1<<40+200, math.MinInt64)
				}
				for _, verb := range strings.Fields("f e g E G lf") {
					format := strings.Repeat("[%"+flags+extent+verb+"]", 7)
					w.show("printf", format, 0.0, 2.5, -1.0/3, 1e6, 100000.0, 0.0001, 0.00001234)
					w.show("printf", format, math.Inf(1), math.Inf(-1), math.NaN(), math.Copysign(0, -1), 1e100, 123456789.0, 1500.0)
				}
				w.show("printf", strings.ReplaceAll("[%_s][%_s][%_c][%_p][%_%]", "_", flags+extent), "hello", 0, 65, 0)
			}
		}
		w.show("printf", "%*d|%-*d|%*d|%.*f|%.*s|%p|%y", 5, 1, 5, 2, -5, 3, -1, 0.5, 2, "abc", 255)
		w.show("printf", "%d %f", 1.5, 7)
		w.show("printf", "100%")
		buffer := w.keep("calloc", 32, 1)
		for _, room := range []int{0, 1, 4, 32} {
			w.show("snprintf", buffer, room, "%s-%d", "abc", 12)
			w.show("puts", buffer)
		}
		w.show("sprintf", buffer, "%5.1f", 2.25)
		w.show("puts", buffer)
	})
}

func TestNumbers(t *testing.T) {
	compareWithC(t, func(w *twin) {
		end := w.keep("malloc", 8)
		rest := func() {
			w.show("puts", variable{"*(char **)" + end.name, *(*addr)(must(w.p.Read(end.at, 8)))})
		}
		for _, text := range []string{
			"", "  ", "12", " \t-12abc", "+7", "+-7", "- 1", "0x1F", "0x", "0xg", "017", "09", "zz", "4294967298", "1_000",
			"9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809", "18446744073709551616",
			"1.5", ".5", "5.", ".", "-.e1", "1e", "1e+", "1E-2x", "1e999", "-1e-999", "4.9e-324", "-0", "0x1.8p1", "0x.8", "0x1p",
			"inf", "-Infinity!", "infin", "nan", "-NaN()x", "nan(", "0.1000000000000000055511151231257827",
		} {
			for _, name := range []string{"atoi", "atol", "atoll", "atof"} {
				w.show(name, text)
			}
			for _, base := range []int{0, 2, 10, 16, 36} {
				w.show("strtoul", text, 0, base)
				w.show("strtol", text, end, base)
				rest()
			}
			w.show("strtod", text, end)
			rest()
		}
		for _, n := range []int{0, -5, 1 << 31, -1 << 40, math.MinInt64} {
			w.show("abs", n)
			w.show("labs", n)
		}
		for _, seed := range []int{0, 42, 1<<32 - 1, 1 << 31} {
			for range 40 {
				w.show("rand")
			}
			w.show("srand", seed)
		}
		w.show("rand")
	})
}

func must[T any](value T, _ bool) T { return value }

func TestStrings(t *testing.T) {
	compareWithC(t, func(w *twin) {
		for _, name := range strings.Fields("toupper tolower isalpha isdigit isspace isalnum isupper islower ispunct isxdigit") {
			for _, c := range []int{-100, -1, 0, '\t', '\r', ' ', '!', '0', '9', '@', 'A', 'Z', '_', 'a', 'g', 'z', '{', 127, 200} {
				w.show(name, c)
			}
		}
		words := []string{"", "a", "abc", "abd", "bc", "abcabc", "é", strings.Repeat("ab", 100) + "c"}
		buffer := w.keep("calloc", 500, 1)
		for _, a := range words {
			for _, b := range words {
				w.offset(buffer, "strcpy", buffer, a)
				w.show("strcmp", buffer, b)
				w.show("strncmp", buffer, b, 2)
				w.show("memcmp", buffer, b, min(len(a), len(b)))
				w.offset(buffer, "strstr", buffer, b)
				w.offset(buffer, "memmem", buffer, len(a), b, len(b))
				w.offset(buffer, "strcat", buffer, b)
				w.offset(buffer, "strncat", buffer, b, 2)
				w.offset(buffer, "strncpy", buffer, b, 3)
				w.show("puts", w.keep("strndup", buffer, 9))
			}
			for _, c := range []int{0, 'b', 'c', 'x'} {
				w.offset(buffer, "strchr", buffer, c)
				w.offset(buffer, "strrchr", buffer, c)
				w.offset(buffer, "memchr", buffer, c, 5)
			}
			w.offset(buffer, "memset", buffer, int('x'), len(a))
			w.show("puts", buffer)
		}
		w.show("malloc", -1)
		w.show("calloc", 1<<40, 1<<40)
	})
}

func TestFiles(t *testing.T) {
	compareWithC(t, func(w *twin) {
		w.show("fopen", "notes", "r")
		w.show("access", "notes", 0)
		buffer := w.keep("calloc", 100, 1)
		for _, mode := range []string{"w", "r", "a", "r+", "a+", "w+b"} {
			f := w.keep("fopen", "notes", mode)
			state := func() {
				w.show("ftell", f)
				w.show("feof", f)
				w.show("printf", "%.5s", buffer)
			}
			state()
			w.show("fseek", f, 0, 2)
			w.show("fputs", "one\n", f)
			w.show("fputc", int('x')+256, f)
			w.show("fwrite", "abcdef", 2, 3, f)
			w.show("fprintf", f, "%d\n", 7)
			state()
			w.show("fseek", f, 1, 0)
			if w.show("fgetc", f); len(mode) > 1 || mode == "r" {
				w.show("ungetc", int('!'), f)
			}
			state()
			w.offset(buffer, "fgets", buffer, 50, f)
			w.show("fseek", f, 1, 1)
			w.show("fread", buffer, 3, 30, f)
			state()
			w.show("getc", f)
			w.show("fseek", f, -1, 0)
			w.show("fclose", f)
		}
		w.show("access", "notes", 6)
		w.show("fopen", "notes", "wx")
	})
}

func TestMisuseIsAFault(t *testing.T) {
	p := NewProcess(&testHost{dir: t.TempDir()})
	unterminated := memset(p, malloc(p, 4), '1', 4)
	closed := fopen(p, p.Intern("file"), p.Intern("w"))
	fputs(p, p.Intern("too long"), closed)
	fclose(p, closed)
	defer p.CloseFiles()
	for i, test := range []struct {
		want   string
		misuse func()
	}{
		{"read past the end", func() { strlen(p, unterminated) }},
		{"read past the end", func() { strcmp(p, p.Intern("11111"), unterminated) }},
		{"read past the end", func() { atof(p, unterminated) }},
		{"write of 5 bytes", func() { strcpy(p, unterminated, p.Intern("four")) }},
		{"write of 9 bytes", func() { fread(p, unterminated, 1, 9, fopen(p, p.Intern("file"), p.Intern("r"))) }},
		{"`%5ld` needs an integer", func() { printf(p, p.Intern("%5ld")) }},
		{"use after free of a file", func() { fclose(p, closed) }},
		{"null pointer where a file is needed", func() { fgetc(p, 0) }},
	} {
		func() {
			defer func() {
				if f, _ := recover().(*memory.Fault); f == nil || !strings.Contains(f.Message, test.want) {
					t.Errorf("misuse %d gives %v, not %s", i, f, test.want)
				}
			}()
			test.misuse()
		}()
	}
}
