package lsp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

// Each program defines total on line 1 or 2, and uses it on the next after an astral character.
var programs = map[string]struct{ text, hover, references string }{
	"a.toy":   {"let total = 1; // 😀\nprint total;\n", "variable total: integer", "a.toy:1:total a.toy:2:total"},
	"a.grl":   {"fn main() {\nlet total = 1;\nprint(\"😀\", total);\n}\n", "variable total: Int", "a.grl:2:total a.grl:3:total"},
	"a.ty":    {"fn Main() -> void {\nlet total: int = 1\nToString((\"😀\", total))\n}\n", "variable total: int", "a.ty:2:total a.ty:3:total"},
	"a.lzscr": {"~total = 1;\n(\"😀\", ~total)\n", "total: .Int", "a.lzscr:1:total a.lzscr:2:total"},
	"a.nu":    {"@ main → v {\n: i total 1\n( printf `😀%ld` total )\n}\n", "total: i", "a.nu:2:total a.nu:3:total"},
}

func TestEveryFeatureInEveryLanguage(t *testing.T) {
	for name, p := range programs {
		t.Run(name, func(t *testing.T) {
			c := start(t, nil)
			c.open(name, p.text)
			use := p.text[:strings.LastIndex(p.text, "total")] + "to|tal"
			if found := c.diagnostics(name); len(found) > 0 {
				t.Errorf("diagnostics: %v", found)
			}

			var hover protocol.Hover
			c.must(c.ask("hover", name, use, "", &hover))
			if text := hover.Contents.(*protocol.MarkupContent).Value; !strings.Contains(text, p.hover) || c.textOf(name, *hover.Range) != "total" {
				t.Errorf("hover: %q on %v", text, hover.Range)
			}

			var definition protocol.Location
			var references []protocol.Location
			c.must(c.ask("definition", name, use, "", &definition))
			c.must(c.ask("references", name, use, `,"context":{"includeDeclaration":true}`, &references))
			if got := c.describe(references...); got != p.references || definition != references[0] {
				t.Errorf("references %s, definition %v", got, definition)
			}

			var edit protocol.WorkspaceEdit
			c.must(c.ask("rename", name, use, `,"newName":"sum"`, &edit))
			if edits := edit.Changes[c.uri(name)]; len(edits) != 2 || edits[1].Range != references[1].Range {
				t.Errorf("rename: %v", edit)
			}
			if c.ask("rename", name, use, `,"newName":"9 lives"`, &edit) == nil {
				t.Error("renamed to what is no name")
			}

			if got := completions(c, name, use); !slices.Contains(got, "total") {
				t.Errorf("completions: %v", got)
			}

			var symbols []protocol.DocumentSymbol
			c.must(c.ask("documentSymbol", name, "|", "", &symbols))
			if len(symbols) == 0 || c.textOf(name, symbols[0].SelectionRange) != symbols[0].Name {
				t.Errorf("symbols: %v", symbols)
			}

			if got := highlighted(c, name); strings.Count(got, "total") != 2 || !strings.Contains(got, "😀") {
				t.Errorf("semantic tokens: %s", got)
			}

			c.change(name, strings.Replace(p.text, "total", "   total", 1))
			var edits []protocol.TextEdit
			c.must(c.ask("formatting", name, "|", `,"options":{"tabSize":4,"insertSpaces":true}`, &edits))
			if len(edits) != 1 || strings.Contains(edits[0].NewText, "    total") {
				t.Errorf("formatting: %v", edits)
			}

			c.change(name, strings.Replace(use, "|", "", 1)[:len(use)-3]+"l"+p.text[len(use)-1:])
			if found := c.diagnostics(name); len(found) != 1 || !strings.HasSuffix(c.textOf(name, found[0].Range), "totl") {
				t.Errorf("diagnostics after a typo: %v", found)
			}
		})
	}
}

func completions(c *client, name, fragment string) (labels []string) {
	var list protocol.CompletionList
	c.must(c.ask("completion", name, fragment, "", &list))
	for _, item := range list.Items {
		labels = append(labels, item.Label)
	}
	return labels
}

func highlighted(c *client, name string) string {
	var tokens protocol.SemanticTokens
	c.must(c.ask("semanticTokens/full", name, "|", "", &tokens))
	var texts []string
	var at protocol.Position
	for token := range slices.Chunk(tokens.Data, 5) {
		if token[0] > 0 {
			at = protocol.Position{Line: at.Line + token[0]}
		}
		at.Character += token[1]
		texts = append(texts, c.textOf(name, protocol.Range{Start: at, End: protocol.Position{Line: at.Line, Character: at.Character + token[2]}}))
	}
	return strings.Join(texts, " ")
}

func TestAcrossImportsAndUnsavedBuffers(t *testing.T) {
	for _, p := range []struct{ extension, library, user string }{
		{".grl", "export { area };\nfn area(n) { return n * n; }\n", "import lib;\nfn main() { print(lib.area(2)); }\n"},
		{".nu", "\n@ area i n → i { ^ * n n }\n", "$ `lib`\n@ main → i { ^ ( area 2 ) }\n"},
	} {
		library, user, other := "lib"+p.extension, "main"+p.extension, "other"+p.extension
		c := start(t, map[string]string{library: p.library, other: p.user})
		c.open(user, p.user)
		var definition protocol.Location
		c.must(c.ask("definition", user, "ar|ea", "", &definition))
		if got := c.describe(definition); got != library+":2:area" {
			t.Errorf("definition: %s", got)
		}
		var edit protocol.WorkspaceEdit
		c.must(c.ask("rename", user, "ar|ea", `,"newName":"square"`, &edit))
		if len(edit.Changes) != 3 {
			t.Errorf("rename missed a file: %v", edit)
		}
		c.open(library, strings.ReplaceAll(p.library, "area", "gone"))
		if len(c.diagnostics(user)) != 1 {
			t.Errorf("the unsaved library was not used: %v", c.diagnostics(user))
		}
		c.notify("textDocument/didClose", &protocol.DidCloseTextDocumentParams{TextDocument: protocol.TextDocumentIdentifier{URI: c.uri(library)}})
		if found := c.diagnostics(user); len(found) != 0 {
			t.Errorf("the saved library was not used: %v", found)
		}
	}
}

func TestMembersCompleteInUnfinishedCode(t *testing.T) {
	c := start(t, map[string]string{"lib.grl": "export { area };\nfn area(n) { return n; }\nfn hidden() { }"})
	for name, p := range map[string]struct{ text, want string }{
		"field.ty":   {"struct P { x: int y: int }\nfn F(p: P) -> void {\n    p.|\n}", "x y"},
		"chain.ty":   {"struct P { x: int }\nstruct Q { p: P }\nfn F(q: Q) -> void {\n    let n: int = Abs(q.p.|\n}", "x"},
		"element.ty": {"struct P { x: int }\nfn F(ps: list[P]) -> void {\n    ps[0].|\n}", "x"},
		"enum.ty":    {"enum Coin { Heads Tails }\nfn F() -> void {\n    let c: Coin = Coin.T|\n}", "Tails"},
		"module.grl": {"import lib;\nfn main() {\n    lib.|\n}", "area"},
		"record.grl": {"fn main() {\n    let r = {w: 1, h: 2};\n    r.|\n}", "h w"},
		"r.lzscr":    {"~r = {w: 1, h: 2};\n~r .|", "h w"},
		"field.nu":   {": P { i x i y }\n@ f P p → i {\n    ^ . p |\n}", "x y"},
	} {
		c.open(name, strings.Replace(p.text, "|", "", 1))
		if got := strings.Join(completions(c, name, p.text), " "); got != p.want {
			t.Errorf("%s: got %.60q, want %q", name, got, p.want)
		}
	}
}

func TestLifecycle(t *testing.T) {
	c := start(t, nil)
	if c.call("textDocument/hover", `{"position":"nowhere"}`, nil) == nil {
		t.Error("bad parameters were accepted")
	}
	c.must(c.call("shutdown", "null", new(*int)))
	c.notify("exit", nil)
	c.must(<-c.ended)
}

// BenchmarkEdit times an edit in a file of 2,000 lines, until its diagnostics arrive.
// One edit leaves the file valid, and the other leaves a syntax error.
func BenchmarkEdit(b *testing.B) {
	for name, function := range map[string]string{
		"a.toy":   "let n = 1;\n§n = (n + #) * 3 % 1000;\n",
		"a.grl":   "§fn f#(a, b) {\n    let c = a * 3 + #;\n    while c < b { set c = c + a * 2; }\n    return c - b;\n}\n",
		"a.ty":    "fn Main() -> void {}\n§fn F#(a: int, b: int) -> int {\n    let c: int = a * 3 + #\n    while c < b { c += a * 2 }\n    return c - b\n}\n",
		"a.lzscr": "§~f# ~a ~b = (\n    ~c = ~a * 3 + #;\n    ~if (~c < ~b) (~f# ~c ~b) (~c - ~b)\n);\n",
		"a.nu":    "§@ g# i x i y → i {\n    : ~ i c + * x 3 #\n    ~ < c y { = c + c * x 2 }\n    ^ - c y\n}\n",
	} {
		b.Run(name, func(b *testing.B) {
			text, repeated, _ := strings.Cut(function, "§")
			for i := range 2000 / strings.Count(repeated, "\n") {
				text += strings.ReplaceAll(repeated, "#", fmt.Sprint(i))
			}
			c := start(b, nil)
			c.open(name, text)
			if found := c.diagnostics(name); len(found) > 0 {
				b.Fatal(found[0])
			}
			// The broken text has an unclosed bracket in the middle, as while a call is being typed.
			middle := len(text)/2 + strings.Index(text[len(text)/2:], "* 3")
			for _, edit := range [][2]string{{"valid", text}, {"broken", text[:middle] + "( " + text[middle:]}} {
				b.Run(edit[0], func(b *testing.B) {
					text := edit[1]
					for b.Loop() {
						text += " "
						c.change(name, text)
						c.receive()
					}
					b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N), "ms/edit")
				})
			}
		})
	}
}
