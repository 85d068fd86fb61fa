package pentaglot_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Imports point back along the pipeline, and the engines know no language.
func TestImportsFollowThePipeline(t *testing.T) {
	base := []string{"ast", "internal/source", "internal/diag"}
	frontend := slices.Concat(base, []string{"ast/", "grammars/", "internal/frontend", "internal/ebnf", "internal/nurllib"})
	allowed := map[string][]string{
		"ast":           {"ast"},
		"internal/core": base,
		"grammars":      frontend,
		"semantics":     slices.Concat(frontend, []string{"semantics/", "internal/core", "internal/index"}),
		"interp":        slices.Concat(base, []string{"interp/", "internal/core"}),
		"codegen":       slices.Concat(base, []string{"codegen/", "internal/core", "internal/atomicfile"}),
	}
	for layer, prefixes := range allowed {
		err := filepath.WalkDir(layer, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "test.go") {
				return err
			}
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
			if err != nil {
				return err
			}
			for _, spec := range file.Imports {
				imported, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "pentaglot")
				imported = strings.TrimPrefix(imported, "/")
				if ours && !slices.ContainsFunc(prefixes, func(p string) bool {
					return imported == p || strings.HasSuffix(p, "/") && strings.HasPrefix(imported, p)
				}) {
					t.Errorf("%s imports %s", path, spec.Path.Value)
				}
			}
			return nil
		})
		if err != nil {
			t.Error(err)
		}
	}
}
