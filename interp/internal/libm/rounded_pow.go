package libm

import "math"

// RoundedPow is Pow, correctly rounded for all practical purposes, as the C
// runtime's is. It is several times slower, since it keeps about 100 bits.
func RoundedPow(x, y float64) float64 {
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
		return RoundedPow(root, 2*y)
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
	power, twos := fineExp(fineLog(fraction).add(ln2.mulNormalized(dd{hi: float64(exponent)})).mulNormalized(dd{hi: y}))
	return sign * power.scaled(twos)
}

// mulNormalized is mul with hi made the nearest float again, which long chains need.
func (x dd) mulNormalized(y dd) dd {
	p := x.mul(y)
	return fastTwoSum(p.hi, p.lo)
}

// scaled rounds x times 2 to the n, once even if the result is subnormal.
func (x dd) scaled(n int) float64 {
	result := math.Ldexp(x.hi, n)
	const smallestNormal = 0x1p-1022
	if result < smallestNormal && x.lo != 0 {
		if lost := x.hi - math.Ldexp(result, -n); math.Abs(lost) == math.Ldexp(1, -1075-n) && (lost > 0) == (x.lo > 0) {
			result += math.Copysign(math.SmallestNonzeroFloat64, lost)
		}
	}
	return result
}

// wholePower is exact wherever the result fits a double-double, so ties round properly.
func wholePower(x float64, n int) dd {
	if n < 0 {
		return one.div(wholePower(x, -n))
	}
	power := one
	for base := (dd{hi: x}); n > 0; n >>= 1 {
		if n&1 == 1 {
			power = power.mulNormalized(base)
		}
		base = base.mulNormalized(base)
	}
	return power
}

// expMinusOne takes a small x. It sums the series for a fraction of x and doubles back.
func expMinusOne(x dd) dd {
	const halvings = 8
	r := dd{x.hi / (1 << halvings), x.lo / (1 << halvings)}
	const factorial9 = 362880
	sum, coefficient := one, 1.0
	for n := 9.0; n > 1; n-- {
		coefficient *= n
		sum = sum.mulNormalized(r).add(dd{hi: coefficient})
	}
	sum = sum.mulNormalized(r).div(dd{hi: factorial9})
	for range halvings {
		sum = sum.mulNormalized(sum.add(dd{hi: 2}))
	}
	return sum
}

// fineExp returns e to the x as a double-double times a power of two.
func fineExp(x dd) (dd, int) {
	twos := math.Round(x.hi / math.Ln2)
	return one.add(expMinusOne(x.add(ln2.mulNormalized(dd{hi: -twos})))), int(twos)
}

// fineLog takes an x near 1, and refines the float logarithm by one Newton step.
func fineLog(x float64) dd {
	guess := math.Log(x)
	return dd{hi: guess}.add(expMinusOne(dd{hi: -guess}).mulNormalized(dd{hi: x}).add(dd{hi: x - 1}))
}
