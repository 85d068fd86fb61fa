// Package scope resolves names in nested scopes, in constant time at any depth.
package scope

import (
	"iter"
	"maps"
)

// Stack is the scopes that are open, each mapping names to a T. The zero Stack
// has one, the outermost.
type Stack[T any] struct {
	visible map[string]*binding[T]
	bound   []string // names in order of binding
	marks   []int    // len(bound) when each inner scope opened
}

type binding[T any] struct {
	value  T
	depth  int
	hidden *binding[T]
}

// Open starts an inner scope.
func (s *Stack[T]) Open() { s.marks = append(s.marks, len(s.bound)) }

// Close ends the innermost scope.
func (s *Stack[T]) Close() {
	mark := s.marks[len(s.marks)-1]
	for _, name := range s.bound[mark:] {
		if hidden := s.visible[name].hidden; hidden != nil {
			s.visible[name] = hidden
		} else {
			delete(s.visible, name)
		}
	}
	s.bound, s.marks = s.bound[:mark], s.marks[:len(s.marks)-1]
}

// Bind gives name a meaning in the innermost scope, hiding any other.
func (s *Stack[T]) Bind(name string, value T) {
	if s.visible == nil {
		s.visible = map[string]*binding[T]{}
	}
	s.visible[name] = &binding[T]{value, len(s.marks), s.visible[name]}
	s.bound = append(s.bound, name)
}

// Lookup returns the innermost meaning of name.
func (s *Stack[T]) Lookup(name string) (value T, found bool) {
	if b := s.visible[name]; b != nil {
		return b.value, true
	}
	return value, false
}

// LookupHere returns the meaning that the innermost scope itself gives name.
func (s *Stack[T]) LookupHere(name string) (value T, found bool) {
	if b := s.visible[name]; b != nil && b.depth == len(s.marks) {
		return b.value, true
	}
	return value, false
}

// Names yields the visible names, in no order.
func (s *Stack[T]) Names() iter.Seq[string] { return maps.Keys(s.visible) }
