package libm

import "math"

// Fmod is C's fmod.
func Fmod(x, y float64) float64 {
	if y == 0 && x == x || math.IsInf(x, 0) {
		return invalid(x)
	}
	// A quotient that is rounded up is wrong by one, and shows in the sign.
	if q := math.Trunc(x / y); math.Abs(q) < 1<<52 && isFinite(y) {
		if r := math.FMA(-q, y, x); r == 0 || r < 0 == (x < 0) {
			return math.Copysign(r, x)
		}
	}
	return math.Mod(x, y)
}

// Fmin is C's fmin, which passes over a NaN.
func Fmin(x, y float64) float64 {
	if x < y || y != y {
		return x
	}
	return y
}

// Fmax is C's fmax, which passes over a NaN.
func Fmax(x, y float64) float64 {
	if x > y || y != y {
		return x
	}
	return y
}
