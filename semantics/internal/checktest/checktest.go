// Package checktest is what the checkers' tests share.
package checktest

import (
	"strings"
	"testing"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
)

// Units returns a function that starts on a program of a language.
func Units(language *pipeline.Language) func(text string) *pipeline.Unit {
	return func(text string) *pipeline.Unit {
		return language.New(&source.File{Name: "main" + language.Extension, Text: text}, source.Loader{}, frontend.Options{})
	}
}

// Compile returns the message of a program's first error, or "". It fails the
// test on an internal error, and on a core tree that does not verify.
func Compile(t testing.TB, u *pipeline.Unit) (firstError string) {
	t.Helper()
	if p := u.Lower(); p != nil {
		if err := core.Verify(p); err != nil {
			t.Fatal(err)
		}
	}
	for _, d := range u.Diags.Sorted() {
		if strings.HasPrefix(d.Message, "internal error") {
			t.Fatal(d)
		}
		if d.Severity == diag.Error && firstError == "" {
			firstError = d.Message
		}
	}
	return firstError
}
