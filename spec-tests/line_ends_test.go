package spectests

import (
	"bytes"
	"maps"
	"path"
	"testing"
	"time"

	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/conform"
)

// A sample of the cases must do just the same when saved with another system's line ends.
func TestOtherLineEnds(t *testing.T) {
	cases, err := conform.Load(Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	const oneIn = 10
	for i := 0; i < len(cases); i += oneIn {
		for _, lineEnd := range []string{"\r\n", "\r"} {
			c := *cases[i]
			c.Files = maps.Clone(c.Files)
			for name, text := range c.Files {
				if path.Ext(name) == c.Language.Extension && !bytes.Contains(text, []byte("\r")) {
					c.Files[name] = bytes.ReplaceAll(text, []byte("\n"), []byte(lineEnd))
				}
			}
			if !c.HoldsOn(pipeline.Interp) {
				continue
			}
			if failure := conform.Judge(t.Context(), conform.Engine(pipeline.Interp), &c, time.Minute); failure != nil {
				t.Errorf("%s with %q: %v", c.Name, lineEnd, failure)
			}
		}
	}
}
