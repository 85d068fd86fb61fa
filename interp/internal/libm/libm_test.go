package libm

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func unary(f func(float64) float64) func(x, y float64) float64 {
	return func(x, _ float64) float64 { return f(x) }
}

var functions = map[string]func(x, y float64) float64{
	"exp": unary(Exp), "log": unary(Log), "log2": unary(Log2), "log10": unary(Log10),
	"sinh": unary(Sinh), "cosh": unary(Cosh), "tanh": unary(Tanh),
	"sin": unary(Sin), "cos": unary(Cos), "tan": unary(Tan), "asin": unary(Asin), "acos": unary(Acos), "atan": unary(Atan),
	"pow": Pow, "atan2": Atan2, "hypot": Hypot, "fmod": Fmod, "fmin": Fmin, "fmax": Fmax,
}

func TestKnownValues(t *testing.T) {
	for i, pair := range [][2]float64{
		{Exp(1), math.E}, {Log(math.E), 1}, {Log2(1 << 40), 40}, {Log10(1000), 3}, {Log10(1e-5), -5},
		{Pow(10, 22), 1e22}, {Pow(10, -5), 1e-5}, {Pow(-3, 33), -5559060566555523}, {Pow(2, -1074), 5e-324}, {Pow(2, 0.5), math.Sqrt2},
		{Sin(math.Pi), 1.2246467991473532e-16}, {Sin(1e22), -0.8522008497671888}, {Tan(math.Pi / 4), 0.9999999999999999},
		{4 * Atan(1), math.Pi}, {Acos(-1), math.Pi}, {Hypot(3e300, 4e300), 5e300}, {Fmod(1, 0.1), 0.09999999999999995},
		{Exp(1.5), 4.4816890703380645}, {Pow(1.1, 30), 17.449402268886448}, {Log(10), math.Ln10}, {Log2(10), 3.3219280948873622},
		{Sin(100), -0.50636564110975879}, {Cos(100), 0.86231887228768389}, {Tan(100), -0.58721391515692911},
		{Asin(0.3), 0.30469265401539752}, {Acos(0.3), 1.2661036727794992}, {Atan(0.3), 0.2914567944778671},
		{Atan2(-1, -2), -2.677945044588987},
	} {
		if pair[0] != pair[1] {
			t.Errorf("value %d is %v, not %v", i, pair[0], pair[1])
		}
	}
}

func samples() (pairs [][2]float64) {
	edges := []float64{0, math.Copysign(0, -1), 1, -1, 0.5, 2, -2, 3, -3, 710, -740, 1e-310, 1e300, -1e300, math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN()}
	for _, x := range edges {
		for _, y := range edges {
			pairs = append(pairs, [2]float64{x, y})
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 2500 {
		for _, scale := range []float64{1, 20, math.Ldexp(1, random.IntN(2000)-1000), math.Ldexp(1, random.IntN(80)-30)} {
			pairs = append(pairs, [2]float64{scale * (3*random.Float64() - 1), 20 * random.NormFloat64()})
		}
	}
	return pairs
}

// The C library is not always correctly rounded either, so a few last bits may differ.
func TestAgainstC(t *testing.T) {
	compiler, err := exec.LookPath("cc")
	if err != nil || runtime.GOOS != "linux" {
		t.Skip("needs Linux and a C compiler")
	}
	oracle := filepath.Join(t.TempDir(), "oracle")
	if output, err := exec.Command(compiler, "-o", oracle, "testdata/oracle.c", "-lm").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	pairs := samples()
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		var input strings.Builder
		for _, p := range pairs {
			fmt.Fprintf(&input, "%s %x %x\n", name, math.Float64bits(p[0]), math.Float64bits(p[1]))
		}
		command := exec.Command(oracle)
		command.Stdin = strings.NewReader(input.String())
		output, err := command.Output()
		if err != nil {
			t.Fatal(err)
		}
		differences := 0
		for i, line := range strings.Fields(string(output)) {
			bits, _ := strconv.ParseUint(line, 16, 64)
			got, want := functions[name](pairs[i][0], pairs[i][1]), math.Float64frombits(bits)
			if math.Float64bits(got) == bits || got != got && want != want || got == want && strings.HasPrefix(name, "fm") && name != "fmod" {
				continue
			}
			if differences++; math.Float64bits(got)-bits+2 > 4 {
				t.Errorf("%s%v is %v, not %v", name, pairs[i], got, want)
			}
		}
		t.Logf("%s differs in %d of %d", name, differences, len(pairs))
		if differences > len(pairs)/100 {
			t.Errorf("%s differs too often", name)
		}
	}
}

func Benchmark(b *testing.B) {
	for _, name := range []string{"exp", "log", "pow", "sin", "atan2"} {
		b.Run(name, func(b *testing.B) {
			for f := functions[name]; b.Loop(); {
				f(1.2345, 6.789)
			}
		})
	}
}
