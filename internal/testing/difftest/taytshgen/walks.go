package taytshgen

import (
	"fmt"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

// A walk is a loop that allocates while it reads a text or list that nothing uses
// afterwards. An optimiser may then keep only an address outside the object, and the
// collector must keep the object all the same.

// A sequence has a type, n elements, and a way to make an int of the element at an index.
type sequence struct{ typ, value, read string }

var sequences = []sequence{
	{"bytes", `Repeat(b"\x03", n)`, "ByteToInt(data[%s])"},
	{"bytes", "BytesFrom(RangeList(0, n, 1))", "ByteToInt(data[%s])"},
	{"string", `Repeat("a", n)`, "RuneToInt(data[%s])"},
	{"list[int]", "RangeList(0, n, 1)", "data[%s]"},
	{"list[int]", "Repeat([n], n)", "data[%s]"},
	{"list[byte]", "Repeat([0x05], n)", "ByteToInt(data[%s])"},
	{"list[float]", "Repeat([2.5], n)", "Floor(data[%s])"},
	{"list[string]", `Chars(Repeat("é", n))`, "Len(data[%s])"},
}

// A course is the range of i, and the index that follows from it.
type course struct{ turns, index string }

var courses = []course{
	{"n", "n - 1 - i"},
	{"Len(data)", "Len(data) - 1 - i"},
	{"n, 0, -1", "i - 1"},
	{"Len(data), 0, -1", "i - 1"},
	{"n - 1, -1, -1", "i"},
	{"n - 1, -1, -STRIDE", "i"},
	{"0, n, STRIDE", "i"},
	{"0, n, STRIDE", "n - 1 - i"},
	{"n / STRIDE", "i * STRIDE"},
	{"n / STRIDE", "n - 1 - i * STRIDE"},
	{"100, n + 100", "i - 100"},
}

// allocations use that int.
var allocations = []string{
	"chain = Link(%s, i, chain)",
	"chain = Link(%s, i, chain)",
	`total += Len(Repeat("x", 20 + %s))`,
	"total += Len(Repeat(ToString(%s), 30))",
	"total = total * 3 / 2 + Sum(Repeat([%s], n))",
}

// walk writes a walk, and returns a statement that runs it.
func (g *generator) walk() string {
	name, s, c := g.Fresh("Walk"), gen.Pick(g.Writer, sequences), gen.Pick(g.Writer, courses)
	stride := strings.NewReplacer("STRIDE", g.OneOf("2", "3", "7"))
	g.Linef("fn %s(n: int) -> int {", name)
	g.Linef("let data: %s = %s", s.typ, s.value)
	g.Line("let chain: Link? = nil")
	g.Line("let total: int = 0")
	g.Linef("for i in range(%s) {", stride.Replace(c.turns))
	g.Linef(g.OneOf(allocations...), fmt.Sprintf(s.read, stride.Replace(c.index)))
	g.Line("}")
	g.Line("return total + Total(chain)")
	g.Line("}")
	return fmt.Sprintf("Show(%s(Hidden(%d)))", name, g.Between(9, 40))
}
