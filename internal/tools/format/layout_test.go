package format_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"

	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/format"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func inline(lang *pipeline.Language, text string) program {
	return program{lang: lang, file: &source.File{Name: "main" + lang.Extension}}.with(text)
}

func sample(t testing.TB, lang *pipeline.Language) string {
	text, err := os.ReadFile(filepath.Join("testdata", lang.Name+".input"))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestLayouts(t *testing.T) {
	for _, lang := range pipeline.Languages {
		got, golden := []byte(inline(lang, sample(t, lang)).check(t)), filepath.Join("testdata", lang.Name+".golden")
		if *update {
			if err := os.WriteFile(golden, got, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if want, _ := os.ReadFile(golden); string(got) != string(want) {
			t.Errorf("%s", diff.Diff(golden, want, "formatted", got))
		}
	}
}

func TestEdgesOfTheFile(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "",
		"\n\n":                      "",
		"\n// only  \n\n":           "// only\n",
		"#!/bin/run":                "#!/bin/run\n",
		"#!/bin/run \nfn f(){}":     "#!/bin/run\nfn f() { }\n",
		"// a\r\r// b\rfn f(){}\r":  "// a\n\n// b\nfn f() { }\n",
		"fn f(){\"a  \n\n b\";}//c": "fn f() {\n  \"a  \n\n b\";\n} //c\n",
	} {
		if got := inline(pipeline.Named("greyalien"), text).formatted(t); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestDeepNestingStaysSmall(t *testing.T) {
	const depth = 990
	p := inline(pipeline.Named("greyalien"), "fn f() {"+strings.Repeat("while 1 {", depth)+strings.Repeat("}", depth+1))
	if text := p.check(t); len(text) > 2*depth*format.Width {
		t.Errorf("the result has %d bytes", len(text))
	}
}

// BenchmarkFile shows that the time for each byte does not grow with the file.
func BenchmarkFile(b *testing.B) {
	for _, terms := range []int{2_000, 20_000} {
		for name, text := range map[string]string{
			"functions": strings.Repeat("fn f(a) { return g(a, [1, 2]) + 3; }\n", terms),
			"one line":  "fn f() { 0" + strings.Repeat(" + g(a, [1, 2], {b: 3})", terms) + "; }",
		} {
			b.Run(fmt.Sprint(name, "/", terms), func(b *testing.B) {
				p := inline(pipeline.Named("greyalien"), text)
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					format.File(p.lang, p.file, p.loader, p.dialect)
				}
			})
		}
	}
}
