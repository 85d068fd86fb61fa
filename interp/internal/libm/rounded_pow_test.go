package libm

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// Exponents in quarters have an answer that big floats reach by roots and products.
func TestRoundedPowIsCorrectlyRounded(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		x, quarters := math.Exp(random.NormFloat64()), random.IntN(800)+1
		root := new(big.Float).SetPrec(400).SetFloat64(x)
		root.Sqrt(root).Sqrt(root)
		exact := new(big.Float).SetPrec(400).SetInt64(1)
		for range quarters {
			exact.Mul(exact, root)
		}
		y := float64(quarters) / 4
		if random.IntN(2) == 0 {
			y, exact = -y, exact.Quo(big.NewFloat(1), exact)
		}
		if want, _ := exact.Float64(); RoundedPow(x, y) != want {
			t.Fatalf("%v to the %v is %v, want %v", x, y, RoundedPow(x, y), want)
		}
	}
}
