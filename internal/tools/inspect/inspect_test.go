package inspect

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/conform"
	spectests "pentaglot/spec-tests"
)

func open(language *pipeline.Language, text string, stage Stage) *Dump {
	return Open(language.New(&source.File{Name: "main", Text: text}, source.Loader{}, frontend.Options{}), stage)
}

func written(t *testing.T, d *Dump, format Format) []byte {
	var out bytes.Buffer
	if err := d.Write(&out, format); err != nil || out.Len() == 0 {
		t.Fatalf("%d bytes of %s: %v", out.Len(), format, err)
	}
	return out.Bytes()
}

func cases(t *testing.T) []*conform.Case {
	all, err := conform.Load(spectests.Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestEveryStageInEveryFormat(t *testing.T) {
	const everyNth = 13
	for i, c := range cases(t) {
		text := string(c.Files[c.Main])
		if i%everyNth != 0 || len(text) > 5000 {
			continue
		}
		for _, stage := range []Stage{Tokens, Syntax, Checked, Core} {
			d := open(c.Language, text, stage)
			if d == nil {
				if stage != Core {
					t.Errorf("%s has no %s dump", c.Name, stage)
				}
				continue
			}
			for range 2 {
				written(t, d, Tree)
				written(t, d, Repr)
				written(t, d, DOT)
				if !json.Valid(written(t, d, JSON)) {
					t.Errorf("%s at stage %s is not JSON", c.Name, stage)
				}
				d.Narrow(len(text) / 2)
			}
		}
	}
}

// Tools find a position by descending, so this holds every grammar to it.
func TestChildrenLieWithinParents(t *testing.T) {
	for _, c := range cases(t) {
		var check func(*Node)
		check = func(n *Node) {
			for _, child := range n.Children {
				if child.At.Start < n.At.Start || child.At.End > n.At.End || child.At.Start > child.At.End {
					t.Fatalf("%s: %s %v is outside %s %v", c.Name, child.Kind, child.At.Span, n.Kind, n.At.Span)
				}
				check(child)
			}
		}
		if c.Reject == "" {
			check(open(c.Language, string(c.Files[c.Main]), Syntax).root)
		}
	}
}

func TestDeepTreesGiveLinearText(t *testing.T) {
	for _, format := range []Format{Tree, Repr, JSON, DOT} {
		size := func(depth int) int {
			return len(written(t, open(pipeline.Named("toy"), "print "+strings.Repeat("-", depth)+"(1"+strings.Repeat("+1", 1000)+");", Syntax), format))
		}
		if shallow, deep := size(80), size(240); deep > shallow*5/4 {
			t.Errorf("%s grows from %d to %d bytes", format, shallow, deep)
		}
	}
}

func TestGraphvizShowsTextAsWritten(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("needs Graphviz")
	}
	render := exec.Command("dot", "-Tsvg")
	render.Stdin = bytes.NewReader(written(t, open(pipeline.Named("toy"), `// "]; \N &lt;`+"\xff", Syntax), DOT))
	svg, err := render.CombinedOutput()
	if want := `// \&quot;]; \\N &amp;lt;\xff`; err != nil || !strings.Contains(string(svg), want) {
		t.Errorf("%v: no %s in\n%s", err, want, svg)
	}
}
