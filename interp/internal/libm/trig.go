package libm

import (
	"math"
	"math/big"
	"sync"
)

// point is a sine and a cosine.
type point struct{ sin, cos dd }

// circle holds the points of the angles j/steps, up to just past π/4.
var circle = sync.OnceValue(func() *[102]point {
	var table [102]point
	for j := range table {
		s := taylor(dd{float64(j) / steps, 0})
		table[j] = point{s[1].add(s[3].neg()), s[0].add(s[2].neg())}
	}
	return &table
})

// reduce returns x less its nearest multiple of π/2, and that multiple modulo 4.
func reduce(x float64) (r dd, quadrant int) {
	if math.Abs(x) > 1<<40 {
		return reduceHuge(x)
	}
	const third = -0x1.f1976b7ed8fbcp-110 // what halfPi leaves of π/2
	k := nearest(x * (2 / math.Pi))
	r = dd{math.FMA(-k, halfPi.hi, x), 0}.add(twoProduct(-k, halfPi.lo))
	return dd{r.hi, r.lo - k*third}, int(int64(k) & 3)
}

// hugeBits covers a float's greatest exponent and a double-double's precision.
const hugeBits = 1300

// exactHalfPi is π/2 by Machin's formula: 8 atan(1/5) - 2 atan(1/239).
var exactHalfPi = sync.OnceValue(func() *big.Float {
	total := new(big.Int)
	for _, arc := range [][2]int64{{8, 5}, {-2, 239}} {
		power := new(big.Int).Lsh(big.NewInt(arc[0]), hugeBits)
		power.Quo(power, big.NewInt(arc[1]))
		for n := int64(1); power.Sign() != 0; n += 2 {
			total.Add(total, new(big.Int).Quo(power, big.NewInt(n)))
			power.Quo(power, big.NewInt(-arc[1]*arc[1]))
		}
	}
	scaled := new(big.Float).SetInt(total)
	return scaled.SetMantExp(scaled, -hugeBits)
})

func reduceHuge(x float64) (r dd, quadrant int) {
	turns := new(big.Float).SetPrec(hugeBits).Quo(big.NewFloat(x), exactHalfPi())
	k, _ := new(big.Float).Add(turns, big.NewFloat(math.Copysign(0.5, x))).Int(nil)
	rest := turns.Mul(turns.Sub(turns, new(big.Float).SetInt(k)), exactHalfPi())
	r.hi, _ = rest.Float64()
	r.lo, _ = rest.Sub(rest, big.NewFloat(r.hi)).Float64()
	return r, int(k.Bit(1)<<1 | k.Bit(0))
}

// sine returns the sine of r plus so many quadrants.
func sine(r dd, quadrant int) dd {
	j := nearest(r.hi * steps)
	near := circle()[int(math.Abs(j))]
	if j < 0 {
		near.sin = near.sin.neg()
	}
	if quadrant&1 != 0 {
		near = point{near.cos, near.sin.neg()}
	}
	h := twoSum(r.hi-j/steps, r.lo)
	square := h.hi * h.hi
	sinH := dd{h.hi, h.lo - h.hi*square*(1.0/6-square*(1.0/120-square*(1.0/5040)))}
	cosHLessOne := -square * (1.0/2 - square*(1.0/24-square*(1.0/720)))
	near.sin.lo += near.sin.hi * cosHLessOne
	y := near.sin.add(near.cos.mul(sinH))
	if quadrant&2 != 0 {
		return y.neg()
	}
	return y
}

// Sin is C's sin.
func Sin(x float64) float64 {
	if x == 0 || !isFinite(x) {
		return x * (1 + x*0) // a zero keeps its sign, and the rest give NaN
	}
	return sine(reduce(x)).round()
}

// Cos is C's cos.
func Cos(x float64) float64 {
	if !isFinite(x) {
		return x * 0
	}
	r, quadrant := reduce(x)
	return sine(r, quadrant+1).round()
}

// Tan is C's tan.
func Tan(x float64) float64 {
	if x == 0 || !isFinite(x) {
		return Sin(x)
	}
	r, quadrant := reduce(x)
	return sine(r, quadrant).div(sine(r, quadrant+1)).round()
}

// angle returns the direction of (x, y): Go's estimate, corrected by turning the point back.
func angle(y, x dd) float64 {
	estimate := math.Atan2(y.hi, x.hi)
	if y.hi == 0 || math.Abs(estimate) < 0x1p-500 {
		return estimate
	}
	estimate = math.Copysign(estimate, y.hi)
	r, quadrant := reduce(estimate)
	sin, cos := sine(r, quadrant), sine(r, quadrant+1)
	return estimate + y.mul(cos).add(x.mul(sin).neg()).hi/(x.hi*cos.hi+y.hi*sin.hi)
}

// Atan2 is C's atan2.
func Atan2(y, x float64) float64 {
	if !isFinite(x) || !isFinite(y) {
		return math.Atan2(y, x)
	}
	_, e := math.Frexp(max(math.Abs(x), math.Abs(y)))
	if math.Abs(y) < math.Abs(x)*0x1p-500 && x > 0 {
		return y / x
	}
	return angle(dd{math.Ldexp(y, -e), 0}, dd{math.Ldexp(x, -e), 0})
}

// Atan is C's atan.
func Atan(x float64) float64 { return Atan2(x, 1) }

// otherSide returns the square root of 1 - x².
func otherSide(x float64) dd { return one.add(twoProduct(-x, x)).sqrt() }

// Asin is C's asin.
func Asin(x float64) float64 {
	if !(math.Abs(x) <= 1) {
		return math.NaN()
	}
	return angle(dd{x, 0}, otherSide(x))
}

// Acos is C's acos.
func Acos(x float64) float64 {
	if !(math.Abs(x) <= 1) {
		return math.NaN()
	}
	return angle(otherSide(x), dd{x, 0})
}

// Hypot is C's hypot.
func Hypot(x, y float64) float64 {
	if !isFinite(x) || !isFinite(y) {
		return math.Hypot(x, y)
	}
	_, e := math.Frexp(max(math.Abs(x), math.Abs(y)))
	x, y = math.Ldexp(x, -e), math.Ldexp(y, -e)
	return math.Ldexp(twoProduct(x, x).add(twoProduct(y, y)).sqrt().round(), e)
}
