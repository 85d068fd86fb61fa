package lint_test

import (
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
)

// warnings lints a file, and returns the FILE:LINE: MESSAGE of each diagnostic.
func warnings(t *testing.T, folder fs.FS, name string) (lines []string) {
	loader := source.FS(folder)
	file, err := loader.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	unit := pipeline.ForFile(name).New(file, loader, frontend.Options{Lint: true})
	unit.Check()
	for _, d := range unit.Diags.Sorted() {
		lines = append(lines, fmt.Sprintf("%s:%d: %s\n", d.At.File.Name, d.At.File.LineOf(d.At.Start), d.Message))
	}
	return lines
}

var expectation = regexp.MustCompile(`(?://|#|--) want: (.*)`)

// Each archive is a program, whose comments give the warnings of their lines, parted by `;`.
func TestWarnings(t *testing.T) {
	for _, language := range pipeline.Languages {
		archive, err := txtar.ParseFile("testdata/" + language.Name + ".txtar")
		if err != nil {
			t.Fatal(err)
		}
		var want []string
		folder := fstest.MapFS{}
		for _, file := range archive.Files {
			folder[file.Name] = &fstest.MapFile{Data: file.Data}
			for i, line := range strings.Split(string(file.Data), "\n") {
				if match := expectation.FindStringSubmatch(line); match != nil {
					for message := range strings.SplitSeq(match[1], "; ") {
						want = append(want, fmt.Sprintf("%s:%d: %s\n", file.Name, i+1, message))
					}
				}
			}
		}
		text := func(lines []string) []byte { return []byte(strings.Join(slices.Sorted(slices.Values(lines)), "")) }
		if d := diff.Diff("want", text(want), "got", text(warnings(t, folder, "main"+language.Extension))); d != nil {
			t.Errorf("%s", d)
		}
	}
}

func TestExamplesAreClean(t *testing.T) {
	for _, language := range pipeline.Languages {
		folder := os.DirFS("../../../examples/" + language.Name)
		programs, _ := fs.Glob(folder, "*"+language.Extension) // the pattern is well formed
		if len(programs) == 0 {
			t.Errorf("%s has no examples", language.Name)
		}
		for _, name := range programs {
			if found := warnings(t, folder, name); found != nil {
				t.Error(strings.Join(found, ""))
			}
		}
	}
}
