package library

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/libm"
	"pentaglot/interp/internal/value"
)

func (l *Library) numbers(call *core.CallBuiltin) Func {
	float := func(f func(float64) float64) Func {
		return func(x, _, _, _ Value) Value { return value.Float(f(x.Float())) }
	}
	switch call.Builtin {
	case core.IntPow, core.IntPowChecked:
		checked := call.Builtin == core.IntPowChecked
		return func(base, exponent, _, _ Value) Value { return intPow(base.N, exponent.Int(), checked) }
	case core.IntFormat:
		return func(n, base, _, _ Value) Value {
			if !isBase(base.Int()) {
				value.Fail(core.ValueFault, "invalid base")
			}
			return l.Heap.Str(strconv.FormatInt(n.Int(), int(base.N)))
		}
	case core.IntParse:
		return func(text, base, _, _ Value) Value { return value.Int(parseInt(text.String(), base.Int())) }
	case core.FloatParse:
		return func(text, _, _, _ Value) Value { return value.Float(parseFloat(text.String())) }
	case core.FloatPlain:
		return func(x, _, _, _ Value) Value {
			if math.IsInf(x.Float(), 0) {
				return l.Heap.Show(value.Box(x, l.Types.Of(core.F64)), core.PlainStyle, nil)
			}
			return l.Heap.Str(strconv.FormatFloat(x.Float(), 'f', -1, 64))
		}
	case core.FloatPow:
		return func(x, y, _, _ Value) Value { return value.Float(libm.RoundedPow(x.Float(), y.Float())) }
	case core.FloatFloor:
		return float(math.Floor)
	case core.FloatCeil:
		return float(math.Ceil)
	case core.FloatRound:
		return float(math.Round)
	}
	return nil
}

func intPow(base uint64, exponent int64, checked bool) Value {
	multiply := func(a, b uint64) uint64 {
		if checked && value.MulOverflows(a, b) {
			value.Fail(core.ValueFault, core.IntegerOverflow)
		}
		return a * b
	}
	power := uint64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			power = multiply(power, base)
		}
		if exponent > 1 {
			base = multiply(base, base)
		}
	}
	return Value{N: power}
}

func isBase(n int64) bool { return 2 <= n && n <= 36 }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func cutSign(text string) (sign, rest string) {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[:1], text[1:]
	}
	return "", text
}

// dropSeparators removes each "_" that stands between two digits. Any other is
// made a character that no number has.
func dropSeparators(text string, digit func(byte) bool) string {
	if !strings.Contains(text, "_") {
		return text
	}
	kept := make([]byte, 0, len(text))
	for i := range len(text) {
		if text[i] != '_' {
			kept = append(kept, text[i])
		} else if i == 0 || i == len(text)-1 || !digit(text[i-1]) || !digit(text[i+1]) {
			kept = append(kept, '?')
		}
	}
	return string(kept)
}

func parseInt(text string, base int64) int64 {
	sign, digits := cutSign(strings.TrimSpace(text))
	if len(digits) > 2 && digits[0] == '0' {
		if mark := digits[1] | 0x20; mark == 'x' && base == 16 || mark == 'o' && base == 8 || mark == 'b' && base == 2 {
			digits = strings.TrimPrefix(digits[2:], "_")
		}
	}
	if second, _ := cutSign(digits); second == "" && isBase(base) {
		digits = dropSeparators(digits, func(c byte) bool { return c != '_' })
		if n, err := strconv.ParseInt(sign+digits, int(base), 64); err == nil {
			return n
		}
	}
	panic(&value.Fault{Kind: core.ValueFault, Message: "invalid integer: '" + text + "'"})
}

func parseFloat(text string) float64 {
	number := dropSeparators(strings.TrimSpace(text), isDigit)
	if _, unsigned := cutSign(number); strings.EqualFold(unsigned, "nan") {
		return math.NaN()
	}
	x, err := strconv.ParseFloat(number, 64)
	if errors.Is(err, strconv.ErrSyntax) || strings.ContainsAny(number, "xX") {
		value.Fail(core.ValueFault, "invalid float: '"+text+"'")
	}
	return x
}
