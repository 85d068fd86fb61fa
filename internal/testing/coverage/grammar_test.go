package coverage

import (
	"slices"
	"testing"

	"pentaglot/internal/base/ebnf"
	"pentaglot/internal/base/frontend"
)

func TestReplayFindsGaps(t *testing.T) {
	const rule = `A = ((?! "z") "x" | "y") <Int>* "!"? .`
	r := NewReplayer(ebnf.Parse(rule))
	if !r.Replay([]frontend.Token{{Text: "x"}, {Class: "Int"}}) || r.Replay([]frontend.Token{{Text: "y"}, {Text: "y"}}) {
		t.Error("the wrong tokens match")
	}
	if got, want := r.Gaps(), []string{`"y" in ` + rule, `"!" in ` + rule}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
