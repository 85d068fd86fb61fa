package scope

import (
	"slices"
	"testing"
)

func TestInnerNamesHideOuterOnesUntilClosed(t *testing.T) {
	var s Stack[int]
	s.Bind("x", 1)
	s.Open()
	if _, here := s.LookupHere("x"); here {
		t.Error("the inner scope has x already")
	}
	s.Bind("x", 2)
	s.Bind("x", 3)
	s.Bind("y", 4)
	if x, _ := s.LookupHere("x"); x != 3 {
		t.Errorf("inside, x is %d", x)
	}
	s.Close()
	if x, _ := s.Lookup("x"); x != 1 || !slices.Equal(slices.Collect(s.Names()), []string{"x"}) {
		t.Errorf("outside, x is %d, and the names are %q", x, slices.Collect(s.Names()))
	}
}
