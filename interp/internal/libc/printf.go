package libc

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/interp/internal/memory"
)

func printfFunctions() functions {
	return functions{
		"printf": takes1(printf).variadic(), "fprintf": takes2(fprintf).variadic(),
		"sprintf": takes2(sprintf).variadic(), "snprintf": takes3(snprintf).variadic(),
	}
}

func printf(p *Process, format addr) cint {
	text, count := p.format(format)
	p.host.Write(core.Stdout, text)
	return count
}

func fprintf(p *Process, file, format addr) cint {
	text, count := p.format(format)
	if !p.files.Get(file).write(text) {
		return eof
	}
	return count
}

func sprintf(p *Process, to, format addr) cint { return snprintf(p, to, unlimited, format) }

func snprintf(p *Process, to addr, room size, format addr) cint {
	text, count := p.format(format)
	if room > 0 {
		p.put(to, text[:min(size(len(text)), room-1)])
	}
	return count
}

// format returns the text, which is valid until the next call, and printf's result.
func (p *Process) format(format addr) (text []byte, count cint) {
	f := formatter{p: p, rest: p.String(format), integers: p.Integers, floats: p.Floats, out: p.scratch[:0]}
	for {
		literal, rest, more := bytes.Cut(f.rest, []byte("%"))
		f.out, f.directive, f.rest = append(f.out, literal...), f.rest[len(literal):], rest
		p.scratch = f.out
		if !more {
			return f.out, cint(len(f.out))
		}
		if !f.readDirective() {
			return f.out, -1
		}
		f.convert()
	}
}

type formatter struct {
	p         *Process
	rest, out []byte
	integers  []uint64
	floats    []float64
	directive []byte
	conversion
}

// conversion is a parsed directive.
type conversion struct {
	left, plus, space, zeros, alternate bool
	width, precision                    int // the precision is negative if absent
	bits                                int
	verb                                byte
}

func (f *formatter) take(c byte) bool {
	if len(f.rest) == 0 || f.rest[0] != c {
		return false
	}
	f.rest = f.rest[1:]
	return true
}

// readDirective fails where glibc does: at the end of the format, and on an absurd width.
func (f *formatter) readDirective() bool {
	f.conversion = conversion{precision: -1, bits: 32}
	for f.readFlag() {
	}
	f.width = f.readCount()
	if f.width < 0 {
		f.left, f.width = true, -f.width
	}
	if f.take('.') {
		f.precision = f.readCount()
	}
	for f.take('h') {
		f.bits = max(f.bits/2, 8)
	}
	for f.take('l') || f.take('z') || f.take('j') || f.take('t') {
		f.bits = 64
	}
	if len(f.rest) == 0 || max(f.width, f.precision) >= math.MaxInt32-len(f.out) {
		return false
	}
	f.verb, f.rest = f.rest[0], f.rest[1:]
	return true
}

func (f *formatter) readFlag() bool {
	switch {
	case f.take('-'):
		f.left = true
	case f.take('+'):
		f.plus = true
	case f.take(' '):
		f.space = true
	case f.take('0'):
		f.zeros = true
	case f.take('#'):
		f.alternate = true
	default:
		return f.take('\'') // the C locale groups no digits
	}
	return true
}

func (f *formatter) readCount() (n int) {
	if f.take('*') {
		return int(cint(next(f, &f.integers, "an integer")))
	}
	for ; len(f.rest) > 0 && isDigit(f.rest[0]); f.rest = f.rest[1:] {
		n = min(n*10+int(f.rest[0]-'0'), math.MaxInt32)
	}
	return n
}

func (f *formatter) spelling() []byte { return f.directive[:len(f.directive)-len(f.rest)] }

func next[T any](f *formatter, arguments *[]T, what string) (first T) {
	if len(*arguments) == 0 {
		panic(memory.Faultf("the format's %s needs %s, and no such argument is left",
			diag.Quote(string(f.spelling())), what))
	}
	first, *arguments = (*arguments)[0], (*arguments)[1:]
	return first
}

func (f *formatter) convert() {
	start := len(f.out)
	switch f.verb {
	case 'd', 'i', 'u', 'o', 'x', 'X':
		f.integer(next(f, &f.integers, "an integer"))
	case 'f', 'F', 'e', 'E', 'g', 'G':
		f.float(next(f, &f.floats, "a float"))
	case 'c':
		f.out = append(f.out, byte(next(f, &f.integers, "an integer")))
	case 's':
		f.text(next(f, &f.integers, "a string"))
	case 'p':
		f.pointer(next(f, &f.integers, "a pointer"))
	case '%':
		f.out, f.width = append(f.out, '%'), 0
	case 'n', 'a', 'A', 'm', 'L', '$':
		panic(memory.Faultf("the interpreter does not provide the format %s", diag.Quote(string(f.spelling()))))
	default:
		f.out, f.width = append(f.out, f.spelling()...), 0
	}
	if strings.IndexByte("XFEG", f.verb) >= 0 {
		for i, c := range f.out[start:] {
			if isLower(c) {
				f.out[start+i] = c - 'a' + 'A'
			}
		}
	}
	if missing := f.width - len(f.out[start:]); f.left {
		f.insert(len(f.out), ' ', missing)
	} else {
		f.insert(start, ' ', missing)
	}
}

func (f *formatter) makeRoom(bytes int) {
	if bytes > cap(f.out)-len(f.out) {
		f.p.Meter.Charge(len(f.out) + max(bytes, len(f.out)))
		f.out = slices.Grow(f.out, bytes)
	}
}

func (f *formatter) insert(at int, c byte, count int) {
	if count > 0 {
		f.makeRoom(count)
		f.out = append(f.out[:at+count], f.out[at:]...)
		for i := range count {
			f.out[at+i] = c
		}
	}
}

func (f *formatter) sign(negative bool) {
	switch {
	case negative:
		f.out = append(f.out, '-')
	case f.plus:
		f.out = append(f.out, '+')
	case f.space:
		f.out = append(f.out, ' ')
	}
}

// padWithZeros fills a number's width between its prefix and its digits, if asked.
func (f *formatter) padWithZeros(start, digits int) {
	if f.zeros && !f.left {
		f.insert(digits, '0', f.width-len(f.out[start:]))
	}
}

func (f *formatter) integer(n uint64) {
	start, spare, base := len(f.out), 64-f.bits, 10
	signed := int64(n) << spare >> spare
	n = n << spare >> spare
	switch f.verb {
	case 'd', 'i':
		f.sign(signed < 0)
		n = uint64(max(signed, -signed))
	case 'o':
		base = 8
	case 'x', 'X':
		base = 16
		if f.alternate && n != 0 {
			f.out = append(f.out, "0x"...)
		}
	}
	digits := len(f.out)
	if n != 0 || f.precision != 0 {
		f.out = strconv.AppendUint(f.out, n, base)
	}
	f.insert(digits, '0', f.precision-len(f.out[digits:]))
	if base == 8 && f.alternate && !bytes.HasPrefix(f.out[digits:], []byte("0")) {
		f.insert(digits, '0', 1)
	}
	if f.precision < 0 {
		f.padWithZeros(start, digits)
	}
}

func (f *formatter) pointer(a addr) {
	if a == 0 {
		f.out = append(f.out, "(nil)"...)
		return
	}
	f.verb, f.bits, f.alternate = 'x', 64, true
	f.integer(a)
}

func (f *formatter) text(s addr) {
	const null = "(null)"
	limit := size(f.precision) // huge if absent
	if s != 0 {
		text := f.p.Until(s, 0, limit)
		f.makeRoom(len(text))
		f.out = append(f.out, text...)
	} else if limit >= size(len(null)) {
		f.out = append(f.out, null...)
	}
}

func (f *formatter) float(x float64) {
	start := len(f.out)
	f.sign(math.Signbit(x) && x == x) // a NaN's sign depends on the processor
	switch digits := len(f.out); {
	case x != x:
		f.out = append(f.out, "nan"...)
	case math.IsInf(x, 0):
		f.out = append(f.out, "inf"...)
	default:
		f.magnitude(math.Abs(x))
		f.padWithZeros(start, digits)
	}
}

func (f *formatter) magnitude(x float64) {
	start, style, precision := len(f.out), f.verb|0x20, f.precision
	if precision < 0 {
		precision = 6
	}
	const copies = 4 // strconv has the digits twice, and its result grows by appending
	f.p.Meter.Charge(copies * precision)
	if style == 'g' && f.alternate {
		// Go's own 'g' drops trailing zeros, which this flag keeps.
		style, precision = 'e', max(precision-1, 0)
		_, written, _ := strings.Cut(strconv.FormatFloat(x, 'e', precision, 64), "e")
		if exponent, _ := strconv.Atoi(written); -4 <= exponent && exponent <= precision {
			style, precision = 'f', precision-exponent
		}
	}
	f.out = strconv.AppendFloat(f.out, x, style, precision, 64)
	if f.alternate && precision == 0 {
		mantissa, _, _ := bytes.Cut(f.out[start:], []byte("e"))
		f.insert(start+len(mantissa), '.', 1)
	}
}
