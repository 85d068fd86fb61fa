package docs

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

var (
	fence = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	link  = regexp.MustCompile(`\]\(([\w./-]+)(#[\w-]+)?\)`)
)

func pages(t *testing.T) map[string]string {
	texts := map[string]string{}
	for _, pattern := range []string{"../README.md", "../*/README.md", "*.md", "*/*.md"} {
		names, _ := filepath.Glob(pattern)
		for _, name := range names {
			data, err := os.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			texts[name] = string(data)
		}
	}
	return texts
}

// TestPrograms checks each block that is tagged with a language. A block tagged
// "output" after it is what it prints, and one tagged "error" its diagnostics.
func TestPrograms(t *testing.T) {
	for page, text := range pages(t) {
		blocks := append(fence.FindAllStringSubmatch(text, -1), []string{"", "", ""})
		for i, block := range blocks {
			if language := pipeline.Named(block[1]); language != nil {
				t.Run(page+"/"+strconv.Itoa(i), func(t *testing.T) { tryProgram(t, language, block[2], blocks[i+1][1], blocks[i+1][2]) })
			}
		}
	}
}

func tryProgram(t *testing.T, language *pipeline.Language, program, kind, want string) {
	unit := language.New(&source.File{Name: "main" + language.Extension, Text: program}, source.Loader{}, frontend.Options{})
	if kind != "output" && kind != "error" {
		if !unit.Check() {
			t.Error(diag.Style{}.Render(unit.Diags.Sorted()...))
		}
		return
	}
	var stdout strings.Builder
	tree := unit.Compile()
	found := unit.Diags.Sorted()
	if tree != nil {
		outcome, _ := pipeline.Run(t.Context(), tree, pipeline.Interp, interp.Options{Host: interp.Host{Stdout: &stdout}})
		if outcome.Failure != nil {
			found = append(found, outcome.Failure)
		}
	}
	got := diag.Style{}.Render(found...)
	if kind == "output" && !diag.Refuses(found) {
		got = stdout.String()
	}
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestLinks(t *testing.T) {
	for page, text := range pages(t) {
		for _, target := range link.FindAllStringSubmatch(fence.ReplaceAllString(text, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), target[1])); err != nil && strings.Contains(target[1], ".") {
				t.Errorf("%s links to %s, which does not exist", page, target[1])
			}
		}
	}
}
