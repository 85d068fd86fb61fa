package greyalien_test

import (
	"testing"

	"pentaglot/semantics/internal/checktest"
)

var language = checktest.Language{Name: "greyalien"}

func TestIndex(t *testing.T) {
	language.WantIndex(t, `export { area };
enum Shape { Dot, Box(Int) }
fn area(r) { return r.w * r.h; }
fn main() { let s: Shape = Box(area({w: 1, h: 2})); match s { Box(n) => { print(n); } }; }`,
		"function print: fn(...) -> Unit, used 1",
		"function area: fn(r: {w: Int, h: Int}) -> Int, used 2",
		"enum Shape: <nil>, used 1",
		"variant Box: fn(Int) -> Shape, used 2",
		"parameter r: {w: Int, h: Int}, used 2",
		"field w: Int, used 1",
		"variable n: Int, used 1",
	)
}
