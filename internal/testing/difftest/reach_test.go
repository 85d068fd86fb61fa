package difftest

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/stdlib/nurllib"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/coverage"
	"pentaglot/internal/testing/difftest/gen"
)

// reachSeeds must be enough for every generator to deal all its built-ins and scenes.
const reachSeeds = 40

const (
	lastBit = "C leaves its last bit open"
	varies  = "it differs from run to run"
)

// unnamed lists the built-ins that no generated program uses, with the reason.
var unnamed = map[string]map[string]string{
	"nurl": {
		"float_log": lastBit, "float_exp": lastBit, "float_pow": lastBit, "float_atan2": lastBit,
		"float_sin": lastBit, "float_cos": lastBit, "float_tan": lastBit, "float_cbrt": lastBit,
		"float_hypot": lastBit, "float_log2": lastBit, "float_log10": lastBit,
		"log": lastBit, "exp": lastBit, "pow": lastBit, "atan2": lastBit, "sin": lastBit, "cos": lastBit,
		"tan": lastBit, "cbrt": lastBit, "hypot": lastBit, "log2": lastBit, "log10": lastBit,
		"now_ms": varies, "now_seconds": varies, "monotonic_ns": varies, "elapsed_ms_since": varies, "time_now": varies,
		"rand_u64": varies, "rand_range": varies, "rand_hex_str": varies,
	},
}

// A reach is what the programs of one generator use.
type reach struct {
	grammar  *coverage.Replayer
	builtins coverage.Builtins
	core     map[*core.Builtin]bool
}

var reaches = sync.OnceValue(func() map[string]reach {
	all := map[string]reach{}
	for _, g := range Generators {
		grammar := pipeline.Named(g.Language).Syntax.Rules()
		r := reach{coverage.NewReplayer(grammar), coverage.Builtins{}, map[*core.Builtin]bool{}}
		for seed := range uint64(reachSeeds) {
			r.add(g.Program(seed))
		}
		all[g.Language] = r
	}
	// A module that no program imports would otherwise go unseen.
	var imports string
	for _, module := range nurllib.Modules() {
		imports += "$ `" + module.Name + "`\n"
	}
	all["nurl"].builtins.Check(open(gen.OneFile("main.nu", imports)))
	return all
})

func (r reach) add(p gen.Program) {
	unit := open(p)
	r.builtins.Check(unit)
	if compiled := unit.Compile(); compiled != nil {
		for _, f := range compiled.Funcs {
			core.Walk(f.Body, func(e core.Expr) {
				if call, ok := e.(*core.CallBuiltin); ok {
					r.core[call.Builtin] = true
				}
			})
		}
	}
	for name := range p.Files {
		if pipeline.ForFile(name) != nil {
			p.Main = name
			tokens, _ := unit.Language.Syntax.ParserTokens(&open(p).Request)
			r.grammar.Replay(tokens)
		}
	}
}

func TestEveryBuiltinIsUsed(t *testing.T) {
	for language, r := range reaches() {
		t.Logf("%s has %d built-ins", language, len(r.builtins))
		if got, want := r.builtins.Unused(), slices.Sorted(maps.Keys(unnamed[language])); !slices.Equal(got, want) {
			t.Errorf("%s: no program uses %s\nbut the exceptions are %s", language, strings.Join(got, ", "), want)
		}
	}
}

func TestEveryGrammarTermIsUsed(t *testing.T) {
	for language, r := range reaches() {
		for _, gap := range r.grammar.Gaps() {
			t.Errorf("%s: no program has %s", language, gap)
		}
	}
}

func TestEveryCoreBuiltinIsReached(t *testing.T) {
	reached := map[*core.Builtin]bool{}
	for _, r := range reaches() {
		maps.Copy(reached, r.core)
	}
	for _, builtin := range core.Builtins {
		if !reached[builtin] {
			t.Errorf("no program reaches %s", builtin.Name)
		}
	}
}
