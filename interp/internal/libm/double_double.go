// Package libm computes the elementary functions as a good C library does.
//
// Go's own are often wrong in the last bit, where glibc's are nearly always
// correctly rounded, and a program must print the same on every engine. So these
// work to about 70 bits, in double-double arithmetic (this file), and round once at the end.
// Each reduces its argument by a small table, which is computed on first use.
package libm

import "math"

// dd is a double-double: the unevaluated sum hi + lo, in which lo is far the smaller.
//
// Conversions to float64 around products keep the compiler from fusing them.
type dd struct{ hi, lo float64 }

var (
	one    = dd{1, 0}
	ln2    = dd{math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1}
	halfPi = dd{math.Pi / 2, math.Pi/2 - 0x1.921fb54442d18p0}
)

// twoSum is a + b, exactly.
func twoSum(a, b float64) dd {
	s := a + b
	v := s - a
	return dd{s, (a - (s - v)) + (b - v)}
}

// fastTwoSum is twoSum for an a that is at least as large as b.
func fastTwoSum(a, b float64) dd {
	s := a + b
	return dd{s, b - (s - a)}
}

// twoProduct is a * b, exactly.
func twoProduct(a, b float64) dd {
	p := float64(a * b)
	return dd{p, math.FMA(a, b, -p)}
}

func (x dd) neg() dd { return dd{-x.hi, -x.lo} }

func (x dd) add(y dd) dd {
	s := twoSum(x.hi, y.hi)
	return fastTwoSum(s.hi, s.lo+(x.lo+y.lo))
}

func (x dd) mul(y dd) dd {
	p := twoProduct(x.hi, y.hi)
	return dd{p.hi, p.lo + (x.hi*y.lo + x.lo*y.hi)}
}

func (x dd) times(y float64) dd {
	p := twoProduct(x.hi, y)
	return dd{p.hi, p.lo + x.lo*y}
}

func (x dd) div(y dd) dd {
	q := x.hi / y.hi
	return fastTwoSum(q, (math.FMA(-q, y.hi, x.hi)+x.lo-q*y.lo)/y.hi)
}

func (x dd) sqrt() dd {
	root := math.Sqrt(x.hi)
	if root == 0 {
		return dd{}
	}
	return fastTwoSum(root, (math.FMA(-root, root, x.hi)+x.lo)/(2*root))
}

func (x dd) round() float64 { return x.hi + x.lo }

// taylor returns the sums of the terms x^n/n!, by n modulo 4, for a small x.
func taylor(x dd) (sums [4]dd) {
	term := one
	for n := range 32 {
		sums[n%4] = sums[n%4].add(term)
		term = term.mul(x).div(dd{float64(n + 1), 0})
	}
	return sums
}

// nearest rounds a number below 2^51 to an integer. Floats near 1.5 * 2^52 are one
// apart, so adding that rounds the fraction away.
func nearest(x float64) float64 {
	const shift = 0x1.8p52
	return float64(x) + shift - shift
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// invalid is the NaN that the processor makes of an operation without an answer.
// Its sign, which printf shows, differs among processors.
func invalid(x float64) float64 {
	zero := x * 0
	return zero / (zero * 2)
}
