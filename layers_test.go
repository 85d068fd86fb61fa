package pentaglot_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pentaglot/internal/pipeline"
)

// layers says what the code under each folder may import, besides that folder.
// The longest folder that holds a file decides.
var layers = map[string][]string{
	"ast":           {},
	"internal/base": {"ast"},
	"grammars":      {"ast", "internal/base"},
	"semantics":     {"ast", "internal/base", "grammars"},
	// Of the syntax, engines know only spans.
	"interp":  {"ast", "internal/base/source", "internal/base/diag", "internal/base/core"},
	"codegen": {"ast", "internal/base/source", "internal/base/diag", "internal/base/core", "internal/base/atomicfile"},

	"internal/pipeline": stages,
	"internal/tools":    slices.Concat(stages, []string{"internal/pipeline"}),
	"internal/testing":  slices.Concat(stages, []string{"internal/pipeline", "internal/tools"}),

	// The checkers' tests drive them through the pipeline.
	"semantics/internal/checktest": slices.Concat(stages, []string{"internal/pipeline"}),
}

// In these folders, code imports no language but its own.
var stages = []string{"ast", "internal/base", "grammars", "semantics", "interp", "codegen"}

func within(path, folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") }

func withinAny(path string, folders []string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return within(path, folder) })
}

func layerOf(path string) (layer string) {
	for folder := range layers {
		if within(path, folder) && len(folder) > len(layer) {
			layer = folder
		}
	}
	return layer
}

// languageOf names the language whose own code is at path, or returns "".
func languageOf(path string) string {
	for _, name := range pipeline.Names() {
		if withinAny(path, []string{"ast/" + name, "grammars/" + name, "semantics/" + name, "internal/base/stdlib/" + name + "lib"}) {
			return name
		}
	}
	return ""
}

// mayImport reports whether the file at path may import a package of ours.
func mayImport(path, imported string) bool {
	layer := layerOf(path)
	if layer == "" {
		return !within(path, "internal") // only the floors are in there
	}
	if language := languageOf(imported); language != "" && language != languageOf(path) && withinAny(path, stages) {
		return false
	}
	return within(imported, layer) || withinAny(imported, layers[layer])
}

func TestImportsFollowTheLayers(t *testing.T) {
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "pentaglot")
			if ours && !mayImport(filepath.ToSlash(path), strings.TrimPrefix(imported, "/")) {
				t.Errorf("%s imports %s", path, spec.Path.Value)
			}
		}
		return nil
	})
	if err != nil {
		t.Error(err)
	}
}

func TestTheLayersRefuse(t *testing.T) {
	for path, imported := range map[string]string{
		"semantics/nurl/call.go":            "semantics/taytsh",
		"grammars/toy/rules.go":             "ast/lzscr",
		"semantics/internal/scope/scope.go": "ast/toy",
		"interp/call.go":                    "ast/nurl",
		"codegen/build.go":                  "interp",
		"internal/base/core/expr.go":        "internal/pipeline",
		"internal/pipeline/run.go":          "internal/tools/format",
		"internal/tools/lsp/server.go":      "internal/testing/seeded",
		"internal/stray/stray.go":           "ast",
	} {
		if mayImport(path, imported) {
			t.Errorf("%s may import %s", path, imported)
		}
	}
}
