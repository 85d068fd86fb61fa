package difftest

import (
	"pentaglot/internal/testing/difftest/gen"
	"pentaglot/internal/testing/difftest/greyaliengen"
	"pentaglot/internal/testing/difftest/lzscrgen"
	"pentaglot/internal/testing/difftest/nurlgen"
	"pentaglot/internal/testing/difftest/taytshgen"
	"pentaglot/internal/testing/difftest/toygen"
)

// A Generator makes programs that are valid, end soon and always print the same.
type Generator struct {
	Language string
	Program  func(seed uint64) gen.Program
}

// Generators has one for each language.
var Generators = []Generator{
	{"greyalien", greyaliengen.Program},
	{"lzscr", lzscrgen.Program},
	{"nurl", nurlgen.Program},
	{"taytsh", taytshgen.Program},
	{"toy", toygen.Program},
}
