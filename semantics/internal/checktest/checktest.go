// Package checktest is what the checkers' tests share. A Language drives programs
// through the pipeline, and fails the test on an internal error or on a core tree
// that does not verify.
package checktest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

// Language is a language with the options and the files that its programs get.
type Language struct {
	Name    string
	Options frontend.Options
	Files   map[string]string
}

// Unit starts on a program.
func (l Language) Unit(text string) *pipeline.Unit {
	files := fstest.MapFS{}
	for name, content := range l.Files {
		files[name] = &fstest.MapFile{Data: []byte(content)}
	}
	language := pipeline.Named(l.Name)
	return language.New(&source.File{Name: "main" + language.Extension, Text: text}, source.FS(files), l.Options)
}

// Compile returns a program as engines take it, or else the message of its first error.
func Compile(t testing.TB, u *pipeline.Unit) (p *core.Program, firstError string) {
	t.Helper()
	if p = u.Lower(); p != nil {
		if err := core.Verify(p); err != nil {
			t.Fatal(err)
		}
		p = u.Compile()
	}
	for _, d := range u.Diags.Sorted() {
		if strings.HasPrefix(d.Message, "internal error") {
			t.Fatal(d, d.Help)
		}
		if d.Severity == diag.Error && firstError == "" {
			firstError = d.Message
		}
	}
	return p, firstError
}

// FirstError returns the message of a program's first error, or "".
func (l Language) FirstError(t testing.TB, text string) string {
	t.Helper()
	_, message := Compile(t, l.Unit(text))
	return message
}

// Run interprets a program that must be accepted, and returns what it prints and any failure.
// The program may use files, in a folder of its own.
func (l Language) Run(t testing.TB, text string) (string, *diag.Diagnostic) {
	t.Helper()
	p, refusal := Compile(t, l.Unit(text))
	if p == nil {
		t.Fatalf("%.200s: refused: %.200s", text, refusal)
	}
	var out strings.Builder
	host := interp.Host{Stdout: &out, Files: true, Dir: t.TempDir()}
	for name, content := range l.Files {
		path := filepath.Join(host.Dir, name)
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644))
		if err != nil {
			t.Fatal(err)
		}
	}
	machine := interp.NewMachine(interp.Options{Host: host})
	defer machine.Close()
	failure := machine.Run(t.Context(), interp.Load(p)).Failure
	return out.String(), failure
}

// WantOutput requires a program to run to its end and print one line.
func (l Language) WantOutput(t testing.TB, text, line string) {
	t.Helper()
	if out, failure := l.Run(t, text); out != line+"\n" || failure != nil {
		t.Errorf("%.80s: printed %.100q, want %.100q; failure %.200v", text, out, line, failure)
	}
}

// WantLimit requires a program to be accepted, or else to be refused for passing a limit.
func (l Language) WantLimit(t testing.TB, text string, accepted bool, limit int) {
	t.Helper()
	err := l.FirstError(t, text)
	if accepted != (err == "") || !accepted && !strings.Contains(err, fmt.Sprint("limit of ", limit)) {
		t.Errorf("%.200s (%d bytes): accepted should be %t, got %q", text, len(text), accepted, err)
	}
}

// WantAdvice requires a program's first diagnostic to point at some text and to give
// some advice. It returns how many diagnostics there are.
func (l Language) WantAdvice(t testing.TB, text, at, advice string) int {
	t.Helper()
	u := l.Unit(text)
	u.Check()
	all := u.Diags.Sorted()
	if len(all) == 0 || all[0].At.File.Slice(all[0].At) != at ||
		!strings.Contains(diag.Style{}.Render(all[0]), advice) {
		t.Errorf("%s\nwant a message at %q with %q, got:\n%s", text, at, advice, diag.Style{}.Render(all...))
	}
	return len(all)
}

// Numbered repeats a text n times, with the count so far for `§` and the next for `¶`.
func Numbered(n int, text string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(text, "§", strconv.Itoa(i)), "¶", strconv.Itoa(i+1)))
	}
	return b.String()
}

// Nested puts inner within depth pairs of opening and closing.
func Nested(depth int, opening, inner, closing string) string {
	return strings.Repeat(opening, depth) + inner + strings.Repeat(closing, depth)
}
