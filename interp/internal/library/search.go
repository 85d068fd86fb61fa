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
			return l.split(listType, s.String(), separator.String(), most.Int())
		}
	case core.Words:
		listType := l.Types.Of(call.Of)
		return func(s, _, _, _ Value) Value {
			var words []Value
			for word := range strings.FieldsSeq(s.String()) {
				words = append(value.Grow(l.Heap, words, 1), l.piece(word))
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

// piece makes a String of a part of one.
func (l *Library) piece(text string) Value {
	if len(text) == 1 {
		return l.runeText(rune(text[0]))
	}
	return l.Heap.Str(text)
}

func (l *Library) split(listType *value.Type, text, separator string, most int64) Value {
	count := strings.Count(text, separator) + 1
	if most > 0 {
		count = int(min(int64(count), most))
	}
	pieces := value.Make[Value](l.Heap, count)
	for i := range count - 1 {
		var first string
		first, text, _ = strings.Cut(text, separator)
		pieces[i] = l.piece(first)
	}
	pieces[count-1] = l.piece(text)
	return value.NewList(l.Heap, listType, pieces)
}

func (l *Library) replace(s, old, with, _ Value) Value {
	count := strings.Count(s.String(), old.String())
	if count == 0 {
		return s
	}
	l.Heap.Charge(s.Text().Size() + value.CheckLength(int64(count), with.Text().Size()))
	return l.Heap.Str(strings.Replace(s.String(), old.String(), with.String(), count))
}
