package codegen_test

import (
	"fmt"
	"strings"
	"testing"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
)

func compile(t *testing.T, name, text string) *core.Program {
	t.Helper()
	unit := pipeline.ForFile(name).New(&source.File{Name: name, Text: text}, source.Loader{}, frontend.Options{})
	p := unit.Compile()
	if p == nil {
		t.Fatal(diag.Style{}.Render(unit.Diags.Sorted()...))
	}
	return p
}

// Each loop reads an array of ones that nothing else refers to, by an index that tempts
// an optimiser to keep only an address outside it, and allocates on every turn.
func TestArraysOutliveTheirLoops(t *testing.T) {
	t.Setenv("PENTAGLOT_GC_STRESS", "1")
	arrays := []struct{ of, made, read string }{
		{"list[int]", "Repeat([1], n)", "xs[INDEX]"},
		{"bytes", `Repeat(b"\x01", n)`, "ByteToInt(xs[INDEX])"},
		{"string", `Repeat("1", n)`, "RuneToInt(xs[INDEX]) - 48"},
	}
	indexes := []string{"n - 1 - i", "n - 3 - 2 * i", "Len(xs) - 1", "i + k - 20", "(i & 1) + k - 20", "n - 1 - i % 3"}
	text, names := "struct Node {\nvalue: int\nnext: Node?\n}\n", []string{}
	for _, array := range arrays {
		for _, index := range indexes {
			names = append(names, fmt.Sprint("Loop", len(names)))
			text += fmt.Sprintf(`fn %s(n: int, k: int) -> int {
				let xs: %s = %s
				let head: Node? = nil
				for i in range(90) { head = Node(%s, head) }
				let sum: int = 0
				while head != nil {
					sum += head.value
					head = head.next
				}
				return sum
			}
			`, names[len(names)-1], array.of, array.made, strings.ReplaceAll(array.read, "INDEX", index))
		}
	}
	text += fmt.Sprintf(`fn Main() -> void {
		for loop in [%s] {
			for n in [200, 20000] { Write(Stdout, Concat(ToString(loop(n, 20 + Len(Args()))), " ")) }
		}
	}`, strings.Join(names, ", "))
	onEachTarget(t, compile(t, "loops.ty", text), 0, strings.Repeat("90 ", 2*len(names)))
}
