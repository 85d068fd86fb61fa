package libm

import (
	"math"
	"sync"
)

const steps = 128 // table entries in a doubling

// powersOfTwo holds 2^(j/steps).
var powersOfTwo = sync.OnceValue(func() *[steps]dd {
	var table [steps]dd
	for j := range table {
		s := taylor(ln2.times(float64(j) / steps))
		table[j] = s[0].add(s[1]).add(s[2]).add(s[3])
	}
	return &table
})

// logarithms holds log(j/steps) for j/steps from 3/4 to 3/2.
var logarithms = sync.OnceValue(func() *[steps*3/2 + 1]dd {
	var table [steps*3/2 + 1]dd
	for j := steps * 3 / 4; j < len(table); j++ {
		s := dd{float64(j - steps), 0}.div(dd{float64(j + steps), 0})
		for power, n := s.times(2), 1.0; n < 48; power, n = power.mul(s).mul(s), n+2 {
			table[j] = table[j].add(power.div(dd{n, 0}))
		}
	}
	return &table
})

// exp returns e^x, rounded.
func exp(x dd) float64 {
	switch {
	case x.hi > 710:
		return math.Inf(1)
	case x.hi < -746:
		return 0
	}
	k := nearest(x.hi * (steps / math.Ln2))
	r := x.add(ln2.times(-k / steps))
	h := r.hi
	grown := fastTwoSum(h, r.lo+h*h*(1.0/2+h*(1.0/6+h*(1.0/24+h*(1.0/120+h*(1.0/720))))))
	power, scale := powersOfTwo()[int(k)&(steps-1)], int(k)>>7
	y := power.add(power.mul(grown))
	switch {
	case -1022 < scale && scale < 1024:
		return y.hi * math.Float64frombits(uint64(scale+1023)<<52)
	case scale <= -1022 && y.hi < math.Ldexp(1, -1022-scale):
		// A subnormal has fewer bits. Adding the least normal number rounds just there.
		least := math.Ldexp(1, -1022-scale)
		return math.Ldexp(y.add(dd{least, 0}).hi-least, scale)
	}
	return math.Ldexp(y.hi, scale)
}

// log returns the logarithm of a positive finite number.
func log(x float64) dd {
	m, e := math.Frexp(x)
	if m < 0.75 {
		m, e = 2*m, e-1
	}
	j := nearest(m * steps)
	s := dd{2 * (m - j/steps), 0}.div(twoSum(m, j/steps))
	square := s.hi * s.hi
	s = fastTwoSum(s.hi, s.lo+s.hi*square*(1.0/12+square*(1.0/80+square*(1.0/448))))
	return ln2.times(float64(e)).add(logarithms()[int(j)]).add(s)
}

// Exp is C's exp.
func Exp(x float64) float64 {
	if x != x {
		return x
	}
	return exp(dd{x, 0})
}

func hasLog(x float64) bool { return x > 0 && x <= math.MaxFloat64 }

// edgeLog is any logarithm of a number without hasLog.
func edgeLog(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case x < 0:
		return invalid(x)
	}
	return x
}

// Log is C's log.
func Log(x float64) float64 {
	if !hasLog(x) {
		return edgeLog(x)
	}
	return log(x).round()
}

// Log2 is C's log2.
func Log2(x float64) float64 {
	if !hasLog(x) {
		return edgeLog(x)
	}
	return log(x).div(ln2).round()
}

// Log10 is C's log10. Like glibc's, it adds the logarithms of the exponent and the
// fraction in plain floats, and so is not always correctly rounded.
func Log10(x float64) float64 {
	if x < 0 {
		return math.NaN()
	} else if !hasLog(x) {
		return edgeLog(x)
	}
	const log2High = 0x1.34413509f6p-2 // exact when multiplied by an exponent
	const log2Low = math.Ln2/math.Ln10 - log2High
	m, e := math.Frexp(x)
	if e > 0 {
		m, e = 2*m, e-1
	}
	return float64(float64(e)*log2Low) + float64(math.Log10E*Log(m)) + float64(float64(e)*log2High)
}

// Pow is C's pow.
func Pow(x, y float64) float64 {
	switch {
	case y == 2:
		return x * x
	case x == 0 || x == 1 || !isFinite(x) || !isFinite(y):
		return math.Pow(x, y)
	case x > 0:
		return exp(log(x).times(y))
	case y != math.Trunc(y):
		return invalid(x)
	case y/2 != math.Trunc(y/2):
		return -Pow(-x, y)
	}
	return Pow(-x, y)
}

// The hyperbolic functions use the customary formulas, whose small errors C libraries share.
const (
	expDominates = 22 // beyond this, e^-x is lost beside e^x
	expOverflows = 709.782712893384
)

// halfExp is e^x / 2 for a large x, even where e^x overflows.
func halfExp(x float64) float64 {
	if x < expOverflows {
		return Exp(x) / 2
	}
	root := Exp(x / 2)
	return root / 2 * root
}

// Sinh is C's sinh.
func Sinh(x float64) float64 {
	a := math.Abs(x)
	if a >= expDominates {
		return math.Copysign(halfExp(a), x)
	}
	t := math.Expm1(a)
	if a < 1 {
		return math.Copysign((2*t-t*t/(t+1))/2, x)
	}
	return math.Copysign((t+t/(t+1))/2, x)
}

// Cosh is C's cosh.
func Cosh(x float64) float64 {
	a := math.Abs(x)
	switch {
	case a >= expDominates:
		return halfExp(a)
	case a < math.Ln2/2:
		t := math.Expm1(a)
		return 1 + t*t/(2*(1+t))
	}
	t := Exp(a)
	return t/2 + 0.5/t
}

// Tanh is C's tanh.
func Tanh(x float64) float64 {
	a := math.Abs(x)
	switch {
	case a >= expDominates:
		return math.Copysign(1, x)
	case a >= 1:
		return math.Copysign(1-2/(math.Expm1(2*a)+2), x)
	}
	t := math.Expm1(-2 * a)
	return math.Copysign(t/(t+2), x)
}
