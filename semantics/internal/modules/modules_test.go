package modules

import (
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// load loads main, where a file is the names that it imports, and returns the files in the order of loading.
func load(files map[string]string, allowCycles bool) (loaded, problems string) {
	disk := fstest.MapFS{}
	for name, text := range files {
		disk[name] = &fstest.MapFile{Data: []byte(text)}
	}
	s := Set[source.File]{
		Request: &frontend.Request{Loader: source.FS(disk), Diags: &diag.List{}}, AllowCycles: allowCycles,
	}
	s.Load = func(_, file *source.File) {
		loaded += file.Name + " "
		for name := range strings.FieldsSeq(file.Text) {
			s.Import(source.Loc{File: file}, name, name, "lib/"+name)
		}
	}
	s.Entry(&source.File{Name: "main", Text: files["main"]})
	for _, d := range s.Request.Diags.Sorted() {
		problems += strings.TrimSpace(d.Message + " " + d.Help)
	}
	return strings.TrimSpace(loaded), problems
}

func TestImport(t *testing.T) {
	cycle := map[string]string{"main": "a", "a": "b", "b": "a"}
	for _, c := range []struct {
		files            map[string]string
		allowCycles      bool
		loaded, problems string
	}{
		{map[string]string{"main": "a b ./a", "a": "b", "lib/b": ""}, false, "main a lib/b", ""},
		{cycle, false, "main a b", "import cycle: a -> b -> a"},
		{cycle, true, "main a b", ""},
		{map[string]string{"main": "x"}, false, "main", "cannot find the module `x` looked for `x` and `lib/x`"},
	} {
		if loaded, problems := load(c.files, c.allowCycles); loaded != c.loaded || problems != c.problems {
			t.Errorf("%v: loaded %q, problems %q", c.files, loaded, problems)
		}
	}
}
