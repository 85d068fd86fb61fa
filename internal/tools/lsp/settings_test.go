package lsp_test

import (
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

const inTongues = `interface Pet {}
struct Cat : Pet {
    lives: int = 9
    fn Purr(this) -> int { return this.lives }
}
fn Main() -> void {
    let pet: Pet = Cat()
    if IsType(pet, "Cat") { Exit(pet.lives) }
    Exit(pet.Purr())
}
`

func TestTheDialectIsASetting(t *testing.T) {
	c := startWith(t, nil, `{},"initializationOptions":{"dialect":"tongues"}`)
	c.open("a.ty", inTongues)
	if found := c.diagnostics("a.ty"); len(found) > 0 {
		t.Errorf("diagnostics: %v", found)
	}
	if got := completions(c, "a.ty", "pet.|Purr"); !slices.Equal(slices.Sorted(slices.Values(got)), []string{"Purr", "lives"}) {
		t.Errorf("completions: %v", got)
	}
	var edits []protocol.TextEdit
	if c.must(c.ask("formatting", "a.ty", "|", `,"options":{"tabSize":4,"insertSpaces":true}`, &edits)); len(edits) == 0 {
		t.Error("it is not formatted")
	}
	var edit protocol.WorkspaceEdit
	c.must(c.ask("rename", "a.ty", "struct C|at", `,"newName":"Lion"`, &edit))
	if len(edit.Changes[c.uri("a.ty")]) != 3 {
		t.Errorf("the rename must reach the name given to IsType: %v", edit)
	}

	for settings, accepts := range map[string]bool{`{"dialect":""}`: false, `{"pentaglot":{"dialect":"tongues"}}`: true} {
		c.notify("workspace/didChangeConfiguration", &protocol.DidChangeConfigurationParams{Settings: []byte(settings)})
		found := c.diagnostics("a.ty")
		if accepts != (len(found) == 0) {
			t.Errorf("with %s: %v", settings, found)
		}
		for _, d := range found {
			if text, _ := protocol.Marshal(&d); !strings.Contains(string(text), "--dialect tongues") {
				t.Errorf("%s does not name the dialect", text)
			}
		}
	}
}
