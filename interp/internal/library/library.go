// Package library implements the built-ins of the core tree for the interpreter.
// What each must do is written beside its declaration in package core.
package library

import (
	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/host"
	"pentaglot/interp/internal/value"
)

// Value is the interpreter's value.
type Value = value.Value

// Func is a built-in, ready to call. Taking the most arguments that any has
// costs less than a slice would, as they all travel in registers.
type Func func(a, b, c, d Value) Value

var nothing Value

// Library is the built-ins of one run.
type Library struct {
	Host      *host.Host
	Heap      *value.Heap
	Types     *value.Types
	Functions value.Functions

	fileError error
	ascii     [128]Value // the Strings of one character, made on first use
}

// Bind returns the built-in for a call, specialised to the types there, or nil
// if it is not this package's.
func (l *Library) Bind(call *core.CallBuiltin) Func {
	groups := []func(*core.CallBuiltin) Func{l.values, l.numbers, l.texts, l.search, l.lists, l.tables, l.process, l.files}
	for _, group := range groups {
		if f := group(call); f != nil {
			return f
		}
	}
	return nil
}

func (l *Library) values(call *core.CallBuiltin) Func {
	switch call.Builtin {
	case core.Equal:
		return func(a, b, _, _ Value) Value { return value.Bool(l.Heap.Equal(a, b)) }
	case core.Order:
		return func(a, b, _, _ Value) Value { return integer(value.Order(a, b)) }
	case core.Show:
		return func(v, style, _, _ Value) Value {
			if v.P != nil && v.Type().Core == core.Rune {
				return l.runeText(rune(v.N))
			}
			return l.Heap.Show(v, core.ShowStyle(style.N), l.Functions)
		}
	}
	return nil
}

func integer(n int) Value { return value.Int(int64(n)) }

// bounds checks a slice's bounds.
func bounds(lo, hi Value, length int) (int, int) {
	switch {
	case lo.Int() >= 0 && hi.Int() >= 0 && lo.Int() > hi.Int():
		value.Fail(core.IndexFault, "slice lo > hi")
	case lo.Int() < 0 || hi.N > uint64(length):
		value.Fail(core.IndexFault, "slice bounds out of range")
	}
	return int(lo.N), int(hi.N)
}
