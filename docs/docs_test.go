package docs

import (
	"errors"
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
	// A link is not sought in code, which starts with a backquote.
	codeOrLink  = regexp.MustCompile("`[^`\n]*`" + `|\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ +(.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN_ -]`)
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
		for _, match := range codeOrLink.FindAllStringSubmatch(fence.ReplaceAllString(text, ""), -1) {
			if target := match[1]; target != "" && !strings.Contains(target, "://") {
				if err := follow(page, target); err != nil {
					t.Errorf("%s links to %s: %v", page, target, err)
				}
			}
		}
	}
}

func TestBrokenLinksAreFound(t *testing.T) {
	for _, target := range []string{"nowhere", "nowhere.md", "#nowhere", "editors.md#nowhere", "languages#rulings"} {
		if follow("architecture.md", target) == nil {
			t.Errorf("%s was followed", target)
		}
	}
}

func follow(page, target string) error {
	path, anchor, hasAnchor := strings.Cut(target, "#")
	if path != "" {
		page = filepath.Join(filepath.Dir(page), path)
	}
	if !hasAnchor {
		_, err := os.Stat(page)
		return err
	}
	text, err := os.ReadFile(page)
	if err == nil && !anchors(string(text))[anchor] {
		err = errors.New("there is no such heading")
	}
	return err
}

// anchors names a page's headings as GitHub does.
func anchors(text string) map[string]bool {
	names := map[string]bool{}
	for _, match := range heading.FindAllStringSubmatch(fence.ReplaceAllString(text, ""), -1) {
		plain := strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")
		name := plain
		for repeat := 1; names[name]; repeat++ {
			name = plain + "-" + strconv.Itoa(repeat)
		}
		names[name] = true
	}
	return names
}
