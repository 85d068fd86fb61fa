package libc

import (
	"bytes"
	"math"
	"math/bits"
	"strconv"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/libm"
)

func numberFunctions() functions {
	return functions{
		"abs": takes1(abs[cint]), "labs": takes1(abs[long]), "llabs": takes1(abs[long]),
		"atoi": takes1(atoi[cint]), "atol": takes1(atoi[long]), "atoll": takes1(atoi[long]),
		"strtol": takes3(strtol), "strtoll": takes3(strtol), "strtoul": takes3(strtoul), "strtoull": takes3(strtoul),
		"atof": takes1(atof).double(), "strtod": takes2(strtod).double(),
	}
}

func mathFunctions() functions {
	unary := func(f func(float64) float64) Function {
		return Function{Params: []*core.Type{core.F64}, Result: core.F64, Unary: f}
	}
	single := func(f func(float64) float64) Function {
		return Function{
			Params: []*core.Type{core.F32}, Result: core.F32,
			Unary: func(x float64) float64 { return float64(float32(f(x))) },
		}
	}
	binary := func(f func(x, y float64) float64) Function {
		return Function{Params: []*core.Type{core.F64, core.F64}, Result: core.F64, Binary: f}
	}
	return functions{
		"sqrt": unary(math.Sqrt), "cbrt": unary(math.Cbrt), "fabs": unary(math.Abs), "sqrtf": single(math.Sqrt), "fabsf": single(math.Abs),
		"floor": unary(math.Floor), "ceil": unary(math.Ceil), "round": unary(math.Round), "trunc": unary(math.Trunc),
		"exp": unary(libm.Exp), "log": unary(libm.Log), "log2": unary(libm.Log2), "log10": unary(libm.Log10),
		"sin": unary(libm.Sin), "cos": unary(libm.Cos), "tan": unary(libm.Tan),
		"asin": unary(libm.Asin), "acos": unary(libm.Acos), "atan": unary(libm.Atan),
		"sinh": unary(libm.Sinh), "cosh": unary(libm.Cosh), "tanh": unary(libm.Tanh),
		"pow": binary(libm.Pow), "atan2": binary(libm.Atan2), "hypot": binary(libm.Hypot),
		"fmod": binary(libm.Fmod), "fmin": binary(libm.Fmin), "fmax": binary(libm.Fmax),
	}
}

func abs[T cint | long](_ *Process, n T) T { return max(n, -n) }

// cursor reads a C string no further than a number goes.
type cursor struct {
	p     *Process
	start addr
	text  []byte // to the end of the block
	at    int
}

// afterSign returns a cursor past any white space and sign.
func (p *Process) afterSign(s addr) (c cursor, negative bool) {
	c = cursor{p: p, start: s, text: p.Rest(s)}
	c.skip(isSpace)
	return c, !c.take("+") && c.take("-")
}

func (c *cursor) peek() byte {
	if c.at == len(c.text) {
		panic(c.p.Overrun(c.start))
	}
	return c.text[c.at]
}

func (c *cursor) skip(is func(byte) bool) (count int) {
	for ; is(c.peek()); c.at++ {
		count++
	}
	return count
}

// take passes over word, in any case, if it comes next.
func (c *cursor) take(word string) bool {
	rest := c.text[c.at:]
	if len(rest) < len(word) || !bytes.EqualFold(rest[:len(word)], []byte(word)) {
		return false
	}
	c.at += len(word)
	return true
}

// attempt goes back if read fails.
func (c *cursor) attempt(read func() bool) bool {
	from := c.at
	ok := read()
	if !ok {
		c.at = from
	}
	return ok
}

// finish tells the caller, if it asked, where the number ended.
func (c *cursor) finish(end addr) {
	if end != 0 {
		c.p.storeWord(end, c.start+addr(c.at))
	}
}

func digitValue(c byte) uint64 {
	switch {
	case isDigit(c):
		return uint64(c - '0')
	case isAlpha(c):
		return uint64(c|0x20-'a') + 10
	}
	return unlimited
}

// integer reads a number as a sign and a magnitude.
func (p *Process) integer(s, end addr, base uint64) (magnitude uint64, negative, overflow bool) {
	if base == 1 || base > 36 {
		return 0, false, false
	}
	c, negative := p.afterSign(s)
	switch {
	case (base == 0 || base == 16) && c.attempt(func() bool { return c.take("0x") && isHexDigit(c.peek()) }):
		base = 16
	case base == 0 && c.peek() == '0':
		base = 8
	case base == 0:
		base = 10
	}
	if digitValue(c.peek()) >= base {
		c.at = 0
	} else {
		for ; digitValue(c.peek()) < base; c.at++ {
			high, low := bits.Mul64(magnitude, base)
			magnitude = low + digitValue(c.peek())
			overflow = overflow || high != 0 || magnitude < low
		}
	}
	c.finish(end)
	return magnitude, negative, overflow
}

func strtol(p *Process, s, end addr, base cint) long {
	magnitude, negative, overflow := p.integer(s, end, uint64(base))
	overflow = overflow || magnitude > math.MaxInt64
	switch {
	case overflow && negative:
		return math.MinInt64
	case overflow:
		return math.MaxInt64
	case negative:
		return -long(magnitude)
	}
	return long(magnitude)
}

func strtoul(p *Process, s, end addr, base cint) uint64 {
	magnitude, negative, overflow := p.integer(s, end, uint64(base))
	switch {
	case overflow:
		return math.MaxUint64
	case negative:
		return -magnitude
	}
	return magnitude
}

func atoi[T cint | long](p *Process, s addr) T { return T(strtol(p, s, 0, 10)) }

func atof(p *Process, s addr) uint64 { return strtod(p, s, 0) }

func strtod(p *Process, s, end addr) uint64 {
	c, negative := p.afterSign(s)
	x, ok := c.float()
	if !ok {
		c.at = 0
	} else if negative {
		x = math.Copysign(x, -1)
	}
	c.finish(end)
	return math.Float64bits(x)
}

func (c *cursor) float() (x float64, ok bool) {
	from, suffix := c.at, ""
	switch {
	case c.take("inf"):
		c.take("inity")
		return math.Inf(1), true
	case c.take("nan"):
		isWord := func(b byte) bool { return isAlnum(b) || b == '_' }
		c.attempt(func() bool { return c.take("(") && c.skip(isWord) >= 0 && c.take(")") })
		return math.Float64frombits(0x7ff8 << 48), true
	case c.attempt(func() bool { return c.take("0x") && c.mantissa(isHexDigit) }):
		if !c.exponent("p") {
			suffix = "p0"
		}
	case c.mantissa(isDigit):
		c.exponent("e")
	default:
		return 0, false
	}
	x, _ = strconv.ParseFloat(string(c.text[from:c.at])+suffix, 64) // out of range, it gives what C does
	return x, true
}

func (c *cursor) mantissa(isDigit func(byte) bool) bool {
	digits := c.skip(isDigit)
	if c.take(".") {
		digits += c.skip(isDigit)
	}
	return digits > 0
}

func (c *cursor) exponent(letter string) bool {
	return c.attempt(func() bool {
		if !c.take(letter) {
			return false
		}
		_ = c.take("+") || c.take("-")
		return c.skip(isDigit) > 0
	})
}
