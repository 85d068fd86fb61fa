package typed

import (
	"math/rand/v2"
	"testing"
)

func TestATableIsAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var table Table[int, int]
	want := map[int]int{}
	for value := range 20_000 {
		key := random.IntN(500)
		table.Set(key, value)
		want[key] = value
		if random.IntN(300) == 0 {
			key = random.IntN(600)
		}
		if got := table.Get(key); got != want[key] {
			t.Fatalf("%d has %d, not %d", key, got, want[key])
		}
	}
}
