package library

import "math"

// Pow is x to the power y, correctly rounded for all practical purposes. Go's
// math.Pow can be many units off, and so would disagree with native code. This
// works in pairs of floats, which carry about 100 bits.
func Pow(x, y float64) float64 {
	size, whole := math.Abs(x), y == math.Trunc(y)
	switch {
	case y == 2:
		return x * x
	case y == 0.5 && x > 0:
		return math.Sqrt(x)
	case size == 0 || size == 1 || y == 0 || !isFinite(x) || !isFinite(y) || x < 0 && !whole:
		return math.Pow(x, y)
	}
	// A fractional power of a square can lie exactly between two floats, and only a whole one sees that.
	const leastExactSquare = 0x1p-900
	if root := math.Sqrt(size); !whole && size > leastExactSquare && math.FMA(root, root, -size) == 0 {
		return Pow(root, 2*y)
	}
	sign := 1.0
	if x < 0 && math.Mod(y, 2) != 0 {
		sign = -1
	}
	const beyondRange = 1100
	fraction, exponent := math.Frexp(size)
	if estimate := y * (math.Log2(fraction) + float64(exponent)); math.Abs(estimate) > beyondRange {
		return sign * math.Exp2(estimate)
	}
	if whole && math.Abs(y) <= 512 {
		return sign * wholePower(fraction, int(y)).scaled(exponent*int(y))
	}
	if fraction < math.Sqrt2/2 {
		fraction, exponent = 2*fraction, exponent-1
	}
	power, twos := exp(log(fraction).add(ln2.mul(wide{hi: float64(exponent)})).mul(wide{hi: y}))
	return sign * power.scaled(twos)
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// wide is the unrounded sum of two floats, of which hi is the nearest to it.
type wide struct{ hi, lo float64 }

var (
	one = wide{hi: 1}
	ln2 = wide{math.Ln2, 2.3190468138462996e-17}
)

func renormalise(hi, lo float64) wide {
	sum := hi + lo
	return wide{sum, lo - (sum - hi)}
}

func (a wide) add(b wide) wide {
	sum := a.hi + b.hi
	part := sum - a.hi
	return renormalise(sum, (a.hi-(sum-part))+(b.hi-part)+(a.lo+b.lo))
}

func (a wide) mul(b wide) wide {
	product := float64(a.hi * b.hi) // the conversion forbids fusing
	return renormalise(product, math.FMA(a.hi, b.hi, -product)+(a.hi*b.lo+a.lo*b.hi))
}

func (a wide) div(b wide) wide {
	quotient := a.hi / b.hi
	return renormalise(quotient, a.add(b.mul(wide{hi: -quotient})).hi/b.hi)
}

// scaled rounds a times 2 to the n, once even if the result is subnormal.
func (a wide) scaled(n int) float64 {
	result := math.Ldexp(a.hi, n)
	const smallestNormal = 0x1p-1022
	if result < smallestNormal && a.lo != 0 {
		if lost := a.hi - math.Ldexp(result, -n); math.Abs(lost) == math.Ldexp(1, -1075-n) && (lost > 0) == (a.lo > 0) {
			result += math.Copysign(math.SmallestNonzeroFloat64, lost)
		}
	}
	return result
}

// wholePower is exact wherever the result fits a wide, so ties round properly.
func wholePower(x float64, n int) wide {
	if n < 0 {
		return one.div(wholePower(x, -n))
	}
	power := one
	for base := (wide{hi: x}); n > 0; n >>= 1 {
		if n&1 == 1 {
			power = power.mul(base)
		}
		base = base.mul(base)
	}
	return power
}

// expMinusOne takes a small x. It sums the series for a fraction of x and doubles back.
func expMinusOne(x wide) wide {
	const halvings = 8
	r := wide{x.hi / (1 << halvings), x.lo / (1 << halvings)}
	const factorial9 = 362880
	sum, coefficient := one, 1.0
	for n := 9.0; n > 1; n-- {
		coefficient *= n
		sum = sum.mul(r).add(wide{hi: coefficient})
	}
	sum = sum.mul(r).div(wide{hi: factorial9})
	for range halvings {
		sum = sum.mul(sum.add(wide{hi: 2}))
	}
	return sum
}

// exp returns e to the x as a wide times a power of two.
func exp(x wide) (wide, int) {
	twos := math.Round(x.hi / math.Ln2)
	return one.add(expMinusOne(x.add(ln2.mul(wide{hi: -twos})))), int(twos)
}

// log takes an x near 1, and refines the float logarithm by one Newton step.
func log(x float64) wide {
	guess := math.Log(x)
	return wide{hi: guess}.add(expMinusOne(wide{hi: -guess}).mul(wide{hi: x}).add(wide{hi: x - 1}))
}
