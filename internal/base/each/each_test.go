package each

import (
	"slices"
	"strconv"
	"testing"
)

func TestMap(t *testing.T) {
	if got := Map([]int{3, 1, 2}, strconv.Itoa); !slices.Equal(got, []string{"3", "1", "2"}) {
		t.Errorf("got %q", got)
	}
	if got := Map([]int{}, strconv.Itoa); got != nil {
		t.Errorf("no items gave %#v", got)
	}
}

func TestIsStopsAtTheFirstFailure(t *testing.T) {
	var tested []int
	positive := func(n int) bool {
		tested = append(tested, n)
		return n > 0
	}
	if !Is(nil, positive) || !Is([]int{1, 2}, positive) || Is([]int{3, 0, 4}, positive) {
		t.Error("wrong answer")
	}
	if !slices.Equal(tested, []int{1, 2, 3, 0}) {
		t.Errorf("tested %v", tested)
	}
}
