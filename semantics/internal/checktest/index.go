package checktest

import (
	"fmt"
	"maps"
	"testing"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
)

// WantIndex requires a program to be accepted, each use in its index to spell its
// symbol's name, and the index to have some facts. Those take three forms:
//
//	KIND NAME: TYPE, used COUNT
//	NAME has MEMBER
//	EXPRESSION is TYPE
func (l Language) WantIndex(t testing.TB, text string, facts ...string) *index.Index {
	t.Helper()
	u := l.Unit(text)
	u.Index = &index.Index{}
	if _, err := Compile(t, u); err != "" {
		t.Fatal(err)
	}
	uses := map[*index.Symbol]int{}
	for _, use := range u.Index.Uses {
		uses[use.Symbol]++
		if use.At.File.Slice(use.At) != use.Symbol.Name {
			t.Errorf("%s is not a use of %s", use.At, use.Symbol.Name)
		}
	}
	got := map[string]bool{}
	for _, s := range u.Index.Symbols {
		got[fmt.Sprintf("%s %s: %v, used %d", s.Kind, s.Name, s.Type, uses[s])] = true
		if container, ok := s.Type.(index.Container); ok {
			for _, member := range container.Members() {
				got[s.Name+" has "+member.Name] = true
			}
		}
	}
	for _, typed := range u.Index.Types {
		got[fmt.Sprintf("%s is %s", typed.At.File.Slice(typed.At), typed.Type)] = true
	}
	for _, fact := range facts {
		if !got[fact] {
			t.Errorf("the index lacks %q; the nearest is %q", fact, diag.Nearest(fact, maps.Keys(got)))
		}
	}
	return u.Index
}
