package greyalien_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/difftest/greyaliengen"
	"pentaglot/internal/tools/conform"
	spectests "pentaglot/spec-tests"
)

var oracleSeeds = flag.Uint64("oracle-seeds", 25, "how many programs of each generator the oracle runs")

// agree holds the interpreter to the oracle's output and status, and returns those.
func agree(t *testing.T, files map[string][]byte, main string) (output string, status int) {
	c := &conform.Case{Language: pipeline.Named("greyalien"), Main: main, Files: files}
	c.Stdout, c.Status = evaluate(files, main)
	if failure := conform.Judge(t.Context(), conform.Engine(pipeline.Interp), c, time.Minute); failure != nil {
		t.Errorf("the interpreter differs from the oracle: %s\n%.4000s", failure, files[main])
	}
	return c.Stdout, c.Status
}

func TestOracleOnCases(t *testing.T) {
	cases, err := conform.Load(spectests.Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		if c.Language.Name == "greyalien" && c.Runs() && c.HoldsOn(pipeline.Interp) {
			t.Run(c.Name, func(t *testing.T) {
				if output, status := agree(t, c.Files, c.Main); output != c.Stdout || status != c.Status {
					t.Errorf("the oracle fails the case, with the status %d and the output\n%.4000s", status, output)
				}
			})
		}
	}
}

func TestOracleOnExamples(t *testing.T) {
	paths, _ := filepath.Glob("../../examples/greyalien/*.grl")
	if len(paths) == 0 {
		t.Fatal("there are no examples")
	}
	files := map[string][]byte{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(path)] = data
	}
	for name := range files {
		t.Run(name, func(t *testing.T) { agree(t, files, name) })
	}
}

func TestOracleOnGeneratedPrograms(t *testing.T) {
	for seed := range *oracleSeeds {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			program, files := greyaliengen.Program(seed), map[string][]byte{}
			for name, text := range program.Files {
				files[name] = []byte(text)
			}
			agree(t, files, program.Main)
		})
	}
}

// TestOracleNearTheMachineWord aims at the lowering of integers to 64 bits.
func TestOracleNearTheMachineWord(t *testing.T) {
	for seed := range *oracleSeeds {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			g := edges{rand.New(rand.NewPCG(seed, 0))}
			text := "fn id(n) { return n; }\nfn main() {\n"
			for range 12 {
				text += g.loop(nil) + "\n"
			}
			if _, status := agree(t, map[string][]byte{"main.grl": []byte(text + "}")}, "main.grl"); status != 0 {
				t.Errorf("the program stops early:\n%s", text)
			}
		})
	}
}

// edges makes loops and arithmetic whose values lie about where 64 bits run out.
type edges struct{ *rand.Rand }

func (g edges) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// number is near a power of two that is, or whose square or product with a counter is, near the edge. It is never 0.
func (g edges) number() *big.Int {
	powers := []uint{2, 2, 3, 5, 6, 7, 8, 30, 31, 32, 33, 55, 56, 57, 60, 61, 62, 62, 63, 63, 64}
	n := new(big.Int).Lsh(big.NewInt(1), powers[g.IntN(len(powers))])
	if n.Add(n, big.NewInt(g.Int64N(6)-3)); g.IntN(3) == 0 {
		n.Neg(n)
	}
	return n
}

// spell sometimes hides a number's size from the lowering.
func (g edges) spell(n *big.Int) string {
	return fmt.Sprintf(g.pick("%v", "%v", "%v", "(%v + 0)", "id(%v)"), n)
}

func (g edges) atom(names []string) string {
	if len(names) > 0 && g.IntN(3) > 0 {
		return g.pick(names...)
	}
	return new(big.Int).Abs(g.number()).String()
}

func (g edges) expr(names []string, depth int) string {
	if depth == 0 {
		return g.atom(names)
	}
	x, y := g.expr(names, depth-1), g.expr(names, g.IntN(depth))
	switch g.IntN(8) {
	case 0:
		return "-" + x
	case 1:
		return fmt.Sprintf("(%s / %s)", x, g.pick("-1", g.spell(g.number())))
	case 2:
		return fmt.Sprintf("(%[1]s - %[1]s / %[2]s * %[2]s)", g.atom(names), g.atom(nil))
	case 3:
		return fmt.Sprintf("(if %s %s %s { %[1]s; } else { %[3]s; })", x, g.pick("<", "<=", "==", "!=", ">"), y)
	}
	return fmt.Sprintf("(%s %s %s)", x, g.pick("+", "-", "*", "*"), y)
}

// loop ends within a few turns, by its limit or else by a `break`.
func (g edges) loop(names []string) string {
	from, step, by := g.number(), big.NewInt(1-2*g.Int64N(2)), ""
	if g.IntN(2) == 0 {
		step = g.number()
		by = " by " + g.spell(step)
	}
	limit := g.number()
	if g.IntN(3) > 0 {
		limit.Mul(step, big.NewInt(g.Int64N(4))).Add(limit, from).Add(limit, big.NewInt(g.Int64N(3)-1))
	}
	bounds := []string{g.spell(from), g.spell(limit)}
	if len(names) > 0 && g.IntN(2) == 0 {
		bounds[g.IntN(2)] = g.expr(names, g.IntN(2))
	}
	i, v := fmt.Sprint("i", len(names)), fmt.Sprint("v", len(names))
	body := fmt.Sprintf("let %s = %s; ", v, g.expr(append(names, i), g.IntN(3)))
	names = append(names, i, v)
	if g.IntN(6) == 0 {
		body += fmt.Sprintf("set %s = %s; ", g.pick(i, v), g.expr(names[:len(names)-2], 1))
	}
	body += fmt.Sprintf(`print(%s, %s, "" + %s, %s == %s); `,
		i, g.expr(names, 2), g.expr(names, 1), g.expr(names, 1), g.expr(names, 1))
	if len(names) < 4 && g.IntN(2) == 0 {
		body += g.loop(names)
	}
	head := "for " + i + " in " + strings.Join(bounds, g.pick(" .. ", " ..= ")) + by
	const guard = "set turns = turns + 1; if turns > 5 { break; } else { }; "
	return "if true { let turns = 0; " + head + " { " + guard + body + "} } else { }; "
}
