package libc

import (
	"io"
	"math"
	"strings"
	"testing"

	"pentaglot/interp/internal/memory"
)

func TestPrintf(t *testing.T) {
	compareWithC(t, func(w *twin) {
		for _, flags := range []string{"", "-", "+", " 0", "#", "#0", "-0+"} {
			for _, extent := range []string{"", "12", ".0", "9.3", ".20"} {
				printNumbers(w, flags, extent)
			}
		}
		w.show("printf", "[%s][%12s][%-12s][%.0s][%9.3s][%.20s]", "hello", "hello", "hello", "hello", "hello", "hello")
		w.show("printf", "[%c][%12c][%-12c][%%]", cint('A'), cint('B'), cint('C'))
		w.show("printf", "%*d|%-*d|%*d|", cint(5), cint(1), cint(5), cint(2), cint(-5), cint(3))
		w.show("printf", "%.*f|%.*s", cint(-1), 0.5, cint(2), "abc")
		buffer := w.keep("calloc", 32, 1)
		for _, room := range []int{0, 1, 4, 32} {
			w.show("snprintf", buffer, room, "%s-%d", "abc", cint(12))
			w.failure("puts", buffer)
		}
		w.show("sprintf", buffer, "%5.1f", 2.25)
		w.failure("puts", buffer)
	})
}

func printNumbers(w *twin, flags, extent string) {
	for _, verb := range strings.Fields("d i u x X o hhd hu ld llu zx") {
		format := strings.Repeat("[%"+flags+extent+verb+"]", 5)
		switch {
		case strings.Contains(flags, "#") && !strings.ContainsAny(verb, "xXo"):
		case strings.ContainsAny(verb, "lz"):
			w.show("printf", format, 0, 42, -42, 1<<40+200, math.MinInt64)
		default:
			w.show("printf", format, cint(0), cint(42), cint(-42), cint(1<<20+200), cint(math.MinInt32))
		}
	}
	for _, verb := range strings.Fields("f e g E G lf") {
		format := strings.Repeat("[%"+flags+extent+verb+"]", 7)
		w.show("printf", format, 0.0, 2.5, -1.0/3, 1e6, 100000.0, 0.0001, 0.00001234)
		w.show("printf", format, math.Inf(1), math.Inf(-1), math.NaN(), math.Copysign(0, -1), 1e100, 123456789.0, 1500.0)
	}
}

func TestNumbers(t *testing.T) {
	compareWithC(t, func(w *twin) {
		end := w.keep("malloc", 8)
		rest := func() {
			w.failure("puts", variable{"*(char **)" + end.name, *(*addr)(must(w.p.Read(end.at, 8)))})
		}
		for _, text := range []string{
			"", "  ", "12", " \t-12abc", "+7", "+-7", "- 1", "0x1F", "0x", "0xg", "017", "09", "zz", "4294967298", "1_000",
			"9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809", "18446744073709551616",
			"1.5", ".5", "5.", ".", "-.e1", "1e", "1e+", "1E-2x", "1e999", "-1e-999", "4.9e-324", "-0", "0x1.8p1", "0x.8", "0x1p",
			"inf", "-Infinity!", "infin", "nan", "NaN()x", "nan(", "0.1000000000000000055511151231257827",
		} {
			const longestThatFitsAnInt = 9 // past its range, atoi is undefined
			if len(text) <= longestThatFitsAnInt {
				w.show("atoi", text)
				w.show("atol", text)
				w.show("atoll", text)
			}
			w.show("atof", text)
			for _, base := range []int{0, 2, 10, 16, 36} {
				w.show("strtoul", text, 0, base)
				w.show("strtol", text, end, base)
				rest()
			}
			w.show("strtod", text, end)
			rest()
		}
		for _, n := range []int{0, -5, math.MaxInt32, -math.MaxInt32} {
			w.show("abs", n)
			w.show("labs", n<<20)
		}
	})
}

func must[T any](value T, _ bool) T { return value }

func TestStrings(t *testing.T) {
	compareWithC(t, func(w *twin) {
		for _, c := range []int{eof, 0, '\t', '\r', ' ', '!', '0', '9', '@', 'A', 'Z', '_', 'a', 'g', 'z', '{', 127, 200} {
			w.show("toupper", c)
			w.show("tolower", c)
			for _, name := range strings.Fields("isalpha isdigit isspace isalnum isupper islower ispunct isxdigit") {
				w.truth(name, c)
			}
		}
		words := []string{"", "a", "abc", "abd", "bc", "abcabc", "é", strings.Repeat("ab", 100) + "c"}
		buffer := w.keep("calloc", 500, 1)
		for _, a := range words {
			for _, b := range words {
				w.offset(buffer, "strcpy", buffer, a)
				w.sign("strcmp", buffer, b)
				w.sign("strncmp", buffer, b, 2)
				w.sign("memcmp", buffer, b, min(len(a), len(b)))
				w.offset(buffer, "strstr", buffer, b)
				w.offset(buffer, "memmem", buffer, len(a), b, len(b))
				w.offset(buffer, "strcat", buffer, b)
				w.offset(buffer, "strncat", buffer, b, 2)
				w.offset(buffer, "strncpy", buffer, b, 3)
				w.failure("puts", w.keep("strndup", buffer, 9))
			}
			for _, c := range []int{0, 'b', 'c', 'x'} {
				w.offset(buffer, "strchr", buffer, c)
				w.offset(buffer, "strrchr", buffer, c)
				w.offset(buffer, "memchr", buffer, c, 5)
			}
			w.offset(buffer, "memset", buffer, int('x'), len(a))
			w.failure("puts", buffer)
		}
		w.show("malloc", -1)
		w.show("calloc", 1<<40, 1<<40)
	})
}

func TestPaths(t *testing.T) {
	compareWithC(t, func(w *twin) {
		buffer := w.keep("calloc", 4096, 1)
		for _, name := range []string{"a", "a", "a/b", "c", "no/d"} {
			w.show("mkdir", name, 0o755)
		}
		w.show("fclose", w.keep("fopen", "a/file", "w"))
		w.show("symlink", "a", "link")
		for _, names := range [][2]string{{"a/b", "c"}, {"c", "a"}, {"a/file", "c"}, {"link/file", "file"}, {"no", "x"}} {
			w.show("rename", names[0], names[1])
		}
		for _, name := range []string{"file", "no", "link/"} {
			w.truth("realpath", name, buffer)
			w.show("chdir", name)
		}
		w.truth("getcwd", buffer, 1)
		w.truth("getcwd", buffer, 4096)
		w.show("printf", "%s", w.keep("strrchr", buffer, int('/')))
		w.show("chdir", "..")
		for _, function := range []string{"unlink", "rmdir", "remove"} {
			w.show(function, "c")
			w.show(function, "link")
		}
		w.show("remove", "a")
		w.show("remove", "file")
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
				w.truth("feof", f)
				w.truth("ferror", f)
				w.show("printf", "%.5s", buffer)
			}
			w.show("fseek", f, 0, io.SeekEnd)
			state()
			if mode != "r" {
				w.failure("fputs", "one\n", f)
				w.show("fputc", int('x')+256, f)
				w.show("fwrite", "abcdef", 2, 3, f)
				state()
				w.show("fseek", f, 2, io.SeekStart)
				w.show("fprintf", f, "%d\n", cint(7))
				state()
			}
			if mode != "w" && mode != "a" {
				w.show("fseek", f, 1, io.SeekStart)
				w.show("fgetc", f)
				w.show("ungetc", int('!'), f)
				state()
				w.offset(buffer, "fgets", buffer, 50, f)
				w.show("fseek", f, 1, io.SeekCurrent)
				w.show("fread", buffer, 1, 90, f)
				state()
				w.show("getc", f)
			}
			w.truth("fseek", f, -1, io.SeekStart)
			w.show("fclose", f)
		}
		w.show("access", "notes", 6)
		w.show("fopen", "notes", "wx")
	})
}

// Where C leaves a result open, the interpreter's is the same on every host.
func TestOurChoices(t *testing.T) {
	w := newTwin(t)
	for _, c := range []struct {
		name string
		args []any
		want int64
	}{
		{"rand", nil, 1804289383}, {"srand", []any{42}, 0}, {"rand", nil, 71876166},
		{"strcmp", []any{"a", "z"}, -25}, {"isdigit", []any{int('7')}, 2048}, {"toupper", []any{-100}, 156},
		{"atoi", []any{"4294967298"}, 2}, {"abs", []any{math.MinInt32}, math.MinInt32},
	} {
		if call, got := w.call(c.name, c.args...); int64(got) != c.want {
			t.Errorf("%s gives %d, not %d", call, int64(got), c.want)
		}
	}
	w.call("printf", "%s|%p|%p|%y|%d %f", 0, 0, 255, 1.5, 7)
	if got, want := w.host.String(), "(null)|(nil)|0xff|%y|7 1.500000"; got != want {
		t.Errorf("printf gives %q, not %q", got, want)
	}
}

func TestMisuseIsAFault(t *testing.T) {
	p := newTwin(t).p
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
