package examples

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/enginetest"
	"pentaglot/internal/tools/conform"
)

// TestExamples runs LANG/NAME.EXT on every engine, with LANG/testdata/NAME.in as
// input, and expects NAME.out. A file without a .out must be a module of another.
func TestExamples(t *testing.T) {
	var cases []*conform.Case
	for _, language := range pipeline.Languages {
		files := map[string][]byte{}
		for _, path := range filesUnder(t, language.Name) {
			data, err := os.ReadFile(filepath.Join(language.Name, path))
			if err != nil {
				t.Fatal(err)
			}
			files[path] = data
		}
		used := map[string]bool{}
		for path := range files {
			name, isProgram := strings.CutSuffix(path, language.Extension)
			if want, found := files["testdata/"+name+".out"]; isProgram && found {
				cases = append(cases, &conform.Case{
					Name: language.Name + "/" + name, Language: language, Main: path, Files: files,
					Stdin: string(files["testdata/"+name+".in"]), Stdout: string(want),
				})
				markFilesRead(t, language, path, used)
			}
		}
		for path := range files {
			if strings.HasSuffix(path, language.Extension) && !used[path] {
				t.Errorf("%s has no expected output, and nothing imports it", path)
			}
		}
	}
	enginetest.Each(t, func(t *testing.T, engine string) {
		for _, c := range cases {
			t.Run(c.Name, func(t *testing.T) {
				if failure := conform.Judge(t.Context(), conform.Engine(engine), c, 2*time.Minute); failure != nil {
					t.Error(failure)
				}
			})
		}
	})
}

// markFilesRead marks a program's file and all that it imports, which must draw no warning.
func markFilesRead(t *testing.T, language *pipeline.Language, main string, used map[string]bool) {
	folder := source.FS(os.DirFS(language.Name))
	loader := source.Loader{Open: func(name string) (io.ReadCloser, error) {
		used[folder.Key(name)] = true
		return folder.Open(name)
	}}
	entry, err := loader.Load(main)
	if err != nil {
		t.Fatal(err)
	}
	unit := language.New(entry, loader, frontend.Options{})
	if unit.Check(); len(unit.Diags.Sorted()) > 0 {
		t.Errorf("an example draws %v", unit.Diags.Sorted())
	}
}

func filesUnder(t *testing.T, folder string) (paths []string) {
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}
