// Package libm computes the elementary functions as a good C library does.
//
// Go's own are often wrong in the last bit, where glibc's are nearly always
// correctly rounded, and a program must print the same on every engine. So these
// work to about 70 bits, in pairs of floats (this file), and round once at the end.
// Each reduces its argument by a small table, which is computed on first use.
package libm

import "math"

// wide is the unevaluated sum hi + lo, in which lo is far the smaller.
//
// Conversions to float64 around products keep the compiler from fusing them.
type wide struct{ hi, lo float64 }

var (
	one    = wide{1, 0}
	ln2    = wide{math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1}
	halfPi = wide{math.Pi / 2, math.Pi/2 - 0x1.921fb54442d18p0}
)

// sum is a + b, exactly.
func sum(a, b float64) wide {
	s := a + b
	v := s - a
	return wide{s, (a - (s - v)) + (b - v)}
}

// ordered is sum for an a that is at least as large as b.
func ordered(a, b float64) wide {
	s := a + b
	return wide{s, b - (s - a)}
}

// product is a * b, exactly.
func product(a, b float64) wide {
	p := float64(a * b)
	return wide{p, math.FMA(a, b, -p)}
}

func (x wide) neg() wide { return wide{-x.hi, -x.lo} }

func (x wide) add(y wide) wide {
	s := sum(x.hi, y.hi)
	return ordered(s.hi, s.lo+(x.lo+y.lo))
}

func (x wide) mul(y wide) wide {
	p := product(x.hi, y.hi)
	return wide{p.hi, p.lo + (x.hi*y.lo + x.lo*y.hi)}
}

func (x wide) times(y float64) wide {
	p := product(x.hi, y)
	return wide{p.hi, p.lo + x.lo*y}
}

func (x wide) div(y wide) wide {
	q := x.hi / y.hi
	return ordered(q, (math.FMA(-q, y.hi, x.hi)+x.lo-q*y.lo)/y.hi)
}

func (x wide) sqrt() wide {
	root := math.Sqrt(x.hi)
	if root == 0 {
		return wide{}
	}
	return ordered(root, (math.FMA(-root, root, x.hi)+x.lo)/(2*root))
}

func (x wide) round() float64 { return x.hi + x.lo }

// taylor returns the sums of the terms x^n/n!, by n modulo 4, for a small x.
func taylor(x wide) (sums [4]wide) {
	term := one
	for n := range 32 {
		sums[n%4] = sums[n%4].add(term)
		term = term.mul(x).div(wide{float64(n + 1), 0})
	}
	return sums
}

// nearest rounds a number below 2^51 to an integer.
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
