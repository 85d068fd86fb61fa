package lsp_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"go.lsp.dev/protocol"
)

// TestRename runs testdata/rename.txtar, whose comment gives the format.
func TestRename(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/rename.txtar")
	if err != nil {
		t.Fatal(err)
	}
	workspaces := map[string]map[string]string{}
	for _, member := range archive.Files {
		name, file, _ := strings.Cut(member.Name, "/")
		if workspaces[name] == nil {
			workspaces[name] = map[string]string{}
		}
		workspaces[name][file] = string(member.Data)
	}
	for name, marked := range workspaces {
		t.Run(name, func(t *testing.T) {
			attempts := marked["renames"]
			delete(marked, "renames")
			for attempt := range strings.SplitSeq(strings.TrimSpace(attempts), "\n") {
				tryRename(t, marked, attempt)
			}
		})
	}
}

var markedName = regexp.MustCompile("«.*?»")

func tryRename(t *testing.T, marked map[string]string, attempt string) {
	request, refusal, _ := strings.Cut(attempt, " ! ")
	request, to, _ := strings.Cut(request, " => ")
	file, fragment, _ := strings.Cut(request, ": ")
	before, want := map[string]string{}, map[string]string{}
	for name, text := range marked {
		before[name] = strings.NewReplacer("«", "", "»", "").Replace(text)
		want[name] = markedName.ReplaceAllLiteralString(text, to)
	}
	c := start(t, before)
	c.open(file, before[file])
	got, err := c.rename(file, c.cursor(file, fragment), to)
	if (err != nil) != (refusal != "") || err != nil && !strings.Contains(err.Error(), refusal) {
		t.Errorf("%s: got the error %v", attempt, err)
		return
	}
	for name, text := range got {
		if text != want[name] {
			t.Errorf("%s: %s became\n%s", attempt, name, text)
		}
	}
}

const (
	library = "export { f };\nfn f() { return 1; }\n"
	user    = "import lib;\nfn main() { print(lib.f()); }\n"
)

func TestFilesThatChangeOnDiskUntold(t *testing.T) {
	c := start(t, map[string]string{"lib.grl": library})
	c.open("main.grl", user)
	c.diagnostics("main.grl")

	c.write("lib.grl", "// a new header\n"+library)
	var definition protocol.Location
	c.must(c.ask("definition", "main.grl", "lib.|f", "", &definition))
	if got := c.describe(definition); got != "lib.grl:3:f" {
		t.Errorf("definition: %s", got)
	}

	// A rename does not even trust the size and the time.
	path := filepath.Join(c.root, "lib.grl")
	info, err := os.Stat(path)
	c.must(err)
	c.write("lib.grl", library+"// a new footer\n")
	c.must(os.Chtimes(path, info.ModTime(), info.ModTime()))
	texts, err := c.rename("main.grl", c.cursor("main.grl", "lib.|f"), "g")
	if want := "export { g };\nfn g() { return 1; }\n// a new footer\n"; err != nil || texts["lib.grl"] != want {
		t.Errorf("rename: %v, %q", err, texts["lib.grl"])
	}

	c.must(os.Remove(path))
	if found := c.diagnostics("main.grl"); len(found) != 1 {
		t.Errorf("without the library: %v", found)
	}
	c.write("lib.grl", library)
	if found := c.diagnostics("main.grl"); len(found) != 0 {
		t.Errorf("with the library back: %v", found)
	}
}

func TestRenameFollowsLinks(t *testing.T) {
	c := start(t, map[string]string{"a/lib.grl": library, "a/main.grl": user, "b/main.grl": user})
	if err := os.Symlink(filepath.Join(c.root, "a/lib.grl"), filepath.Join(c.root, "b/lib.grl")); err != nil {
		t.Skip(err)
	}
	c.open("b/main.grl", user)
	texts, err := c.rename("b/main.grl", c.cursor("b/main.grl", "lib.|f"), "g")
	c.must(err)
	if len(texts) != 3 || !strings.Contains(texts["a/lib.grl"], "fn g") || !strings.Contains(texts["a/main.grl"], "lib.g") {
		t.Errorf("got %q", texts)
	}
}

func TestWatchersAreRegisteredIfAllowed(t *testing.T) {
	c := startWith(t, nil, `{"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true}}}`)
	c.diagnostics("")
	for _, want := range []string{"client/registerCapability", "workspace/didChangeWatchedFiles", `"globPattern":"**/*.grl"`} {
		if len(c.requests) != 1 || !strings.Contains(c.requests[0], want) {
			t.Errorf("the requests %q lack %s", c.requests, want)
		}
	}
	c.must(c.call("shutdown", "null", new(*int)))

	c = start(t, nil)
	if c.diagnostics(""); len(c.requests) > 0 {
		t.Errorf("an editor that cannot watch was sent %q", c.requests)
	}
}
