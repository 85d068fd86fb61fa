package library

import (
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

// search binds what looks for one text in another, or cuts one up.
func (l *Library) search(call *core.CallBuiltin) Func {
	find := func(index func(s, sub string) int) Func {
		return func(s, sub, _, _ Value) Value { return integer(s.Text().Position(index(s.String(), sub.String()))) }
	}
	test := func(has func(s, sub string) bool) Func {
		return func(s, sub, _, _ Value) Value { return value.Bool(has(s.String(), sub.String())) }
	}
	switch call.Builtin {
	case core.Find:
		return find(strings.Index)
	case core.FindLast:
		return find(strings.LastIndex)
	case core.StartsWith:
		return test(strings.HasPrefix)
	case core.EndsWith:
		return test(strings.HasSuffix)
	case core.Occurrences:
		return func(s, sub, _, _ Value) Value { return integer(strings.Count(s.String(), sub.String())) }
	case core.Replace:
		return l.replace
	case core.Split:
		listType := l.Types.Of(call.Of)
		return func(s, separator, most, _ Value) Value {
			return l.split(listType, s, separator.String(), most.Int())
		}
	case core.Words:
		listType := l.Types.Of(call.Of)
		return func(s, _, _, _ Value) Value {
			var words []Value
			for word := range strings.FieldsSeq(s.String()) {
				words = append(value.Grow(l.Heap, words, 1), l.word(word))
			}
			return value.NewList(l.Heap, listType, words)
		}
	case core.Chars:
		listType := l.Types.Of(call.Of)
		return func(s, _, _, _ Value) Value {
			chars := value.Make[Value](l.Heap, s.Text().Len())[:0]
			for _, r := range s.String() {
				chars = append(chars, l.runeText(r))
			}
			return value.NewList(l.Heap, listType, chars)
		}
	}
	return nil
}

func (l *Library) word(text string) Value {
	if len(text) == 1 {
		return l.runeText(rune(text[0]))
	}
	return l.Heap.Str(text)
}

func (l *Library) split(listType *value.Type, v Value, separator string, most int64) Value {
	var pieces []Value
	text, from := v.String(), 0
	if most <= 0 { // else counting might read far more than splitting does
		pieces = value.Make[Value](l.Heap, strings.Count(text, separator)+1)[:0]
	}
	for int64(len(pieces)+1) != most {
		size := strings.Index(text[from:], separator)
		if size < 0 {
			break
		}
		pieces = append(value.Grow(l.Heap, pieces, 1), l.piece(v, from, from+size))
		from += size + len(separator)
	}
	return value.NewList(l.Heap, listType, append(value.Grow(l.Heap, pieces, 1), l.piece(v, from, len(text))))
}

func (l *Library) replace(s, old, with, _ Value) Value {
	count := strings.Count(s.String(), old.String())
	if count == 0 {
		return s
	}
	l.Heap.Charge(s.Text().Size() + value.CheckLength(int64(count), with.Text().Size()))
	return l.Heap.Str(strings.Replace(s.String(), old.String(), with.String(), count))
}
