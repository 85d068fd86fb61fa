package arm64

import (
	"math"
	"math/bits"
)

// isAddImmediate reports whether add, sub and cmp can hold n: 12 bits, perhaps shifted by 12.
func isAddImmediate(n int64) bool { return n&^0xfff == 0 || n&^0xfff000 == 0 }

// lowBits returns as much of n as a view shows.
func lowBits(n int64, v view) uint64 { return uint64(n) << (64 - v.bits()) >> (64 - v.bits()) }

// isLogicalImmediate reports whether and, orr and eor can hold n: a repeating
// pattern in which one run of ones, which may wrap around, meets one of zeros.
func isLogicalImmediate(n int64, v view) bool {
	pattern := lowBits(n, v)
	if v == 'w' {
		pattern |= pattern << 32
	}
	period := 64
	for period > 2 && bits.RotateLeft64(pattern, period/2) == pattern {
		period /= 2
	}
	changes := bits.OnesCount64(pattern ^ bits.RotateLeft64(pattern, 1))
	return changes == 2*64/period
}

// isFloatImmediate reports whether fmov can hold x: ±(16 to 31)/16 times 2 to the (-3 to 4).
func isFloatImmediate(x float64) bool {
	fraction, exponent := math.Frexp(math.Abs(x))
	return fraction != 0 && 32*fraction == math.Trunc(32*fraction) && fraction < 1 && -2 <= exponent && exponent <= 5
}

// isOffset reports whether a load or store of size bytes can hold the offset n.
func isOffset(n int64, size int) bool {
	return -256 <= n && n < 256 || n >= 0 && n%int64(size) == 0 && n/int64(size) < 4096
}

// log2 returns the exponent of n, if it is a power of two.
func log2(n uint64) (exponent int64, ok bool) {
	return int64(bits.TrailingZeros64(n)), bits.OnesCount64(n) == 1
}
