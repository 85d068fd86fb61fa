package taytsh_test

import (
	"testing"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/checktest"
)

var language = checktest.Language{Name: "taytsh"}

// The engines are faster on a program that catches nothing.
func TestExitNeedsNoTry(t *testing.T) {
	p := language.Unit(`fn Main() -> void { Assert(Len(Args()) > 0)  Exit(Unwrap(Get({1: 2}, 1))) }`).Lower()
	if core.FindUnwinding(p, true).Catches() {
		t.Error("the program has a Try")
	}
}

func TestIndex(t *testing.T) {
	language.WantIndex(t, `interface Shape {}
enum Fill { Solid }
struct Box : Shape { side: int  fn Area(self, scale: int) -> int { return self.side * scale } }
fn Main() -> void {
    let box: Box? = Box(side: 2)
    let low: byte = 7
    if box != nil { box.side = box.Area(scale: Len([Fill.Solid])) }
}`,
		"interface Shape: Shape, used 1", "struct Box: Box, used 2", "field side: int, used 3", "method Area: fn[int, int], used 1",
		"parameter self: Box, used 1", "parameter scale: int, used 2", "variant Solid: Fill, used 1", "variable box: Box?, used 3",
		"function Upper: string -> string, used 0", "constant Stdout: Stream, used 0", "Box has side", "Box has Area",
		"box is Box?", "box is Box", "7 is byte", "[Fill.Solid] is list[Fill]",
	)
}
