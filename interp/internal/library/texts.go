package library

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// texts binds what makes and classifies texts.
func (l *Library) texts(call *core.CallBuiltin) Func {
	edit := func(f func(string) string) Func {
		return func(s, _, _, _ Value) Value {
			l.Heap.Charge(2 * s.Text().Size()) // for Go's result, which may grow
			return l.Heap.Str(f(s.String()))
		}
	}
	switch call.Builtin {
	case core.TextSlice:
		return l.sliceText
	case core.TextRepeat:
		return l.repeatText
	case core.JoinTexts:
		return l.joinTexts
	case core.FormatText:
		return l.formatText
	case core.TrimStart:
		return func(s, cutset, _, _ Value) Value {
			size := s.Text().Size()
			return l.piece(s, size-len(strings.TrimLeft(s.String(), cutset.String())), size)
		}
	case core.TrimEnd:
		return func(s, cutset, _, _ Value) Value {
			return l.piece(s, 0, len(strings.TrimRight(s.String(), cutset.String())))
		}
	case core.Upper:
		return edit(func(s string) string { return strings.ReplaceAll(strings.ToUpper(s), "ß", "SS") })
	case core.Lower:
		return edit(strings.ToLower)
	case core.ReverseText:
		return l.reverseText
	case core.TextIs:
		return func(s, class, _, _ Value) Value {
			outside := func(r rune) bool { return !runeIs(r, class) }
			return value.Bool(s.String() != "" && !strings.ContainsFunc(s.String(), outside))
		}
	case core.RuneIs:
		return func(r, class, _, _ Value) Value { return value.Bool(runeIs(rune(r.N), class)) }
	case core.RuneText:
		return func(r, _, _, _ Value) Value { return l.runeText(rune(r.N)) }
	case core.Encode:
		return func(s, _, _, _ Value) Value { return value.NewText(l.Heap, value.BytesType, s.String()) }
	case core.IsUTF8:
		return func(b, _, _, _ Value) Value { return value.Bool(utf8.ValidString(b.String())) }
	case core.Decode:
		return func(b, _, _, _ Value) Value {
			if !utf8.ValidString(b.String()) {
				value.Fail(core.ValueFault, "invalid UTF-8")
			}
			return l.Heap.Str(b.String())
		}
	case core.BytesOf:
		return func(list, _, _, _ Value) Value {
			bytes, data := l.Heap.AllocText(value.BytesType, list.ListLen(), list.ListLen())
			for i, n := range value.AsList[uint64](list).Items {
				data[i] = byte(n)
			}
			return bytes
		}
	}
	return nil
}

func runeIs(r rune, class Value) bool {
	switch core.RuneClass(class.N) {
	case core.Digits:
		return unicode.IsDigit(r)
	case core.Letters:
		return unicode.IsLetter(r)
	case core.Alphanumeric:
		return unicode.IsLetter(r) || unicode.IsDigit(r)
	case core.Spaces:
		return unicode.IsSpace(r)
	case core.Uppers:
		return unicode.IsUpper(r)
	}
	return unicode.IsLower(r)
}

func (l *Library) runeText(r rune) Value {
	if r >= utf8.RuneSelf {
		return l.Heap.Str(string(r))
	}
	if l.ascii[r].P == nil {
		l.ascii[r] = l.Heap.Str(string(r))
	}
	return l.ascii[r]
}

func (l *Library) sliceText(v, from, to, _ Value) Value {
	text := v.Text()
	lo, hi := bounds(from, to, text.Len())
	return l.part(v, text.Offset(lo), text.Offset(hi), hi-lo)
}

// piece makes a text of what lies between two byte offsets.
func (l *Library) piece(v Value, from, to int) Value {
	return l.part(v, from, to, v.Text().Count(from, to))
}

// part is piece where the count of elements is known.
func (l *Library) part(v Value, from, to, count int) Value {
	switch {
	case count == v.Text().Len():
		return v
	case to-from == 1 && v.Type() == value.StringType:
		return l.runeText(rune(v.String()[from]))
	}
	return l.Heap.Part(v.Text(), from, to, count)
}

func (l *Library) reverseText(v, _, _, _ Value) Value {
	reversed, data := l.Heap.AllocText(value.StringType, v.Text().Size(), v.Text().Len())
	for at, r := range v.String() {
		utf8.EncodeRune(data[len(data)-at-utf8.RuneLen(r):], r)
	}
	return reversed
}

func (l *Library) repeatText(v, times, _, _ Value) Value {
	n := max(times.Int(), 0)
	repeated, data := l.Heap.AllocText(v.Type(), value.CheckLength(n, v.Text().Size()), int(n)*v.Text().Len())
	for filled := copy(data, v.String()); filled < len(data); filled *= 2 {
		copy(data[filled:], data[:filled])
	}
	return repeated
}

func (l *Library) joinTexts(separator, list, _, _ Value) Value {
	parts := value.AsList[Value](list).Items
	gaps := max(len(parts)-1, 0)
	size, count := gaps*separator.Text().Size(), gaps*separator.Text().Len()
	for _, part := range parts {
		size, count = size+part.Text().Size(), count+part.Text().Len()
	}
	joined, data := l.Heap.AllocText(value.StringType, size, count)
	for i, part := range parts {
		if i > 0 {
			data = data[copy(data, separator.String()):]
		}
		data = data[copy(data, part.String()):]
	}
	return joined
}

func (l *Library) formatText(template, list, _, _ Value) Value {
	rest, args := template.String(), value.AsList[Value](list).Items
	parts := value.Make[Value](l.Heap, 2*len(args)+1)[:0]
	for _, arg := range args {
		var before string
		before, rest, _ = strings.Cut(rest, "{}")
		parts = append(parts, l.Heap.Str(before), arg)
	}
	parts = append(parts, l.Heap.Str(rest))
	return l.Heap.Concat(parts...)
}
