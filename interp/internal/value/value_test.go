package value

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"pentaglot/internal/base/core"
	"pentaglot/internal/testing/seeded"
)

func TestTableIsAnOrderedMap(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		table := new(Heap).NewTable(new(Types).Of(core.NewMap("m", core.I64, core.I64)))
		var order []int64
		model := map[int64]int64{}
		stride := rapid.SampledFrom([]int64{1, 17, 1 << 32}).Draw(t, "stride")
		for i, n := range rapid.SliceOfN(rapid.Int64Range(-60, 60), 0, 600).Draw(t, "keys") {
			key := max(n, -n) * stride
			if _, has := model[key]; has != (table.Find(Int(key)) != Missing) {
				t.Fatalf("the table is wrong about %d", key)
			} else if n < 0 && has {
				table.Remove(table.Find(Int(key)))
				table, order = table.Clone(), slices.DeleteFunc(order, func(k int64) bool { return k == key })
				delete(model, key)
			} else {
				table.Put(Int(key), Int(int64(i)))
				if model[key] = int64(i); !has {
					order = append(order, key)
				}
			}
		}
		cursor := Missing
		for entry := range table.All() {
			if cursor = table.Next(cursor); cursor != entry {
				t.Fatalf("the cursor is at %d, want %d", cursor, entry)
			}
			if key := table.Key(entry).Int(); key != order[0] || table.Value(entry).Int() != model[key] {
				t.Fatalf("met %d, want %d", key, order[0])
			}
			order = order[1:]
		}
		if len(order) > 0 || table.Next(cursor) != Missing || table.Len() != len(model) {
			t.Fatalf("the table lacks %v", order)
		}
	})
}

func TestStringsIndexByRune(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		runes := rapid.SliceOfN(rapid.RuneFrom([]rune("aé日😀")), 0, 70).Draw(t, "runes")
		text := new(Heap).Str(string(runes)).Text()
		for i, r := range slices.Backward(runes) {
			if text.Rune(i) != r || text.Position(text.Offset(i)) != i {
				t.Fatalf("position %d is wrong", i)
			}
		}
		if text.Offset(len(runes)) != text.Size() {
			t.Fatal("the end is wrong")
		}
	})
}

func TestPartsOfParts(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		h := new(Heap)
		unit := rapid.SliceOfN(rapid.RuneFrom([]rune("aé日😀")), 1, 13).Draw(t, "unit")
		runes := slices.Repeat(unit, rapid.IntRange(0, 150).Draw(t, "times"))
		v := h.Str(string(runes))
		for range 6 {
			text := v.Text()
			lo := rapid.IntRange(0, len(runes)/2).Draw(t, "lo")
			hi := len(runes) - rapid.IntRange(0, len(runes)-lo).Draw(t, "cut")
			from, to := text.Offset(lo), text.Offset(hi)
			v, runes = h.Part(text, from, to, text.Count(from, to)), runes[lo:hi]
			if v.String() != string(runes) || v.Text().Len() != len(runes) || v.Text().hash() != h.Str(string(runes)).Text().hash() {
				t.Fatalf("the part is %q, want %q", v, string(runes))
			}
			if rapid.Bool().Draw(t, "reads") {
				for i, r := range runes {
					if v.Text().Rune(i) != r {
						t.Fatalf("rune %d is wrong", i)
					}
				}
			}
			before := strings.Clone(text.String())
			if h.Concat(v, h.Str("!")); text.String() != before {
				t.Fatal("extending a part changed its text")
			}
		}
	})
}

func TestOverflowTests(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		a, b := rapid.Int64().Draw(t, "a"), rapid.Int64().Draw(t, "b")
		x, y := big.NewInt(a), big.NewInt(b)
		if AddOverflows(uint64(a), uint64(b), uint64(a+b)) == new(big.Int).Add(x, y).IsInt64() ||
			SubOverflows(uint64(a), uint64(b), uint64(a-b)) == new(big.Int).Sub(x, y).IsInt64() ||
			MulOverflows(uint64(a), uint64(b)) == new(big.Int).Mul(x, y).IsInt64() {
			t.Fatal("wrong")
		}
	})
}

func TestConcatLeavesEarlierStringsAlone(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		h := new(Heap)
		want := []string{"", "é", strings.Repeat("aé", 100)}
		made := []Value{h.Str(want[0]), h.Str(want[1]), h.Str(want[2])}
		for range 30 {
			left, right := len(made)-1-rapid.IntRange(0, 2).Draw(t, "left"), rapid.IntRange(0, 2).Draw(t, "right")
			want, made = append(want, want[left]+want[right]), append(made, h.Concat(made[left], made[right]))
		}
		for i, v := range made {
			runes := []rune(want[i])
			if last := len(runes) - 1; v.String() != want[i] || v.Text().Len() != len(runes) || last >= 0 && v.Text().Rune(last) != runes[last] {
				t.Fatalf("string %d is %q, want %q", i, v, want[i])
			}
		}
	})
}
