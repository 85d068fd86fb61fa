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
	pieces := func(cut func(s string, separator, most Value) []string) Func {
		listType := l.Types.Of(call.Of)
		return func(s, separator, most, _ Value) Value {
			texts := cut(s.String(), separator, most)
			items := make([]Value, len(texts))
			for i, text := range texts {
				if len(text) == 1 {
					items[i] = l.runeText(rune(text[0]))
				} else {
					items[i] = value.Str(text)
				}
			}
			return value.NewList(listType, items)
		}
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
		return replace
	case core.Split:
		return pieces(func(s string, separator, most Value) []string {
			if separator.String() == "" {
				value.Fail(core.ValueFault, "Split separator must not be empty")
			}
			return strings.SplitN(s, separator.String(), int(most.Int()))
		})
	case core.Words:
		return pieces(func(s string, _, _ Value) []string { return strings.Fields(s) })
	case core.Chars:
		return pieces(func(s string, _, _ Value) []string { return strings.Split(s, "") })
	}
	return nil
}

func replace(s, old, with, _ Value) Value {
	count := strings.Count(s.String(), old.String())
	if count == 0 {
		return s
	}
	value.CheckLength(int64(count), with.Text().Size())
	return value.Str(strings.Replace(s.String(), old.String(), with.String(), count))
}
