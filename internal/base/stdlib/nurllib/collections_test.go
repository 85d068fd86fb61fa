package nurllib_test

import (
	"cmp"
	"container/heap"
	"container/list"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"
)

func words[T any](all []T) []any {
	converted := make([]any, len(all))
	for i, x := range all {
		converted[i] = x
	}
	return converted
}

func TestSort(t *testing.T) {
	tr := newTrial()
	shapes := []func(i, n int) int{
		func(int, int) int { return tr.IntN(500) },
		func(i, _ int) int { return 10 * i },
		func(i, n int) int { return 10 * (n - i) },
		func(i, n int) int { return 10 * min(i, n-i) },
	}
	for round := range 100 {
		xs := make([]int, tr.IntN(4<<(round%9)))
		for i := range xs {
			xs[i] = shapes[round%len(shapes)](i, len(xs))
		}
		byTens, sought := func(x, y int) int { return cmp.Compare(x/10, y/10) }, tr.IntN(500)
		sorted := slices.SortedStableFunc(slices.Values(xs), byTens)
		_, found := slices.BinarySearchFunc(sorted, sought, byTens)
		mostComparisons := len(xs) * (bits.Len(uint(len(xs))) + 2)
		tr.ask(parts(append(words(sorted), found)...), append([]any{len(xs), sought, mostComparisons}, words(xs)...)...)
	}
	tr.run(t, `$ 'stdlib/std/sort.nu'
: ~ i allowed 0
@ answer → v {
    : count ( number )
    : sought ( number )
    = allowed ( number )
    : xs ( vec_new [i] )
    ~ < ( vec_len [i] xs ) count { ( vec_push [i] xs ( number ) ) }
    : by_tens \ i x i y → i { = allowed - allowed 1  - / x 10 / y 10 }
    ( sort_by [i] xs by_tens )
    ? < allowed 0 ( nurl_panic 'too many comparisons' ) {}
    ~ x xs { ( tell x ) }
    : at ( binary_search [i] xs sought by_tens )
    ( nurl_print ?? at { T k → ? ( by_tens . ( vec_data [i] xs ) k sought ) 'wrong' 'true'  F → 'false' } )
    ( vec_free [i] xs )
}`)
}

type intHeap []int

func (h intHeap) Len() int           { return len(h) }
func (h intHeap) Less(i, j int) bool { return h[i] < h[j] }
func (h intHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *intHeap) Push(x any)        { *h = append(*h, x.(int)) }
func (h *intHeap) Pop() (last any) {
	last, *h = (*h)[len(*h)-1], (*h)[:len(*h)-1]
	return last
}

// TestHeapDequeAndSet takes each through the same steps: two kinds that add, and two that take out.
func TestHeapDequeAndSet(t *testing.T) {
	tr := newTrial()
	for range 30 {
		queue, deque, set := &intHeap{}, list.New(), map[int]bool{}
		count := tr.IntN(300)
		question, answer := []any{count}, []any{}
		for range count {
			step, x := tr.IntN(7)%4, tr.IntN(40)
			question, answer = append(question, step, x), append(answer, set[x])
			if set[x] = true; step < 2 {
				heap.Push(queue, x)
				[]func(any) *list.Element{deque.PushFront, deque.PushBack}[step](x)
				continue
			}
			if delete(set, x); queue.Len() > 0 {
				answer = append(answer, heap.Pop(queue), deque.Remove([]*list.Element{deque.Front(), deque.Back()}[step-2]))
			}
		}
		tr.ask(parts(append(answer, queue.Len(), deque.Len(), len(set))...), question...)
	}
	tr.run(t, `$ 'stdlib/std/heap.nu' $ 'stdlib/std/deque.nu' $ 'stdlib/std/set.nu'
@ taken ?i x → v { ?? x { T n → ( tell n )  F → {} } }
@ answer → v {
    : order \ i x i y → i { - x y }
    : hash \ i x → i { / x 3 }
    : eq \ i x i y → b { == x y }
    : heap ( heap_new [i] )
    : deque ( deque_new [i] )
    : set ( set_new [i] )
    : ~ left ( number )
    ~ > left 0 {
        = left - left 1
        : step ( number )
        : x ( number )
        : had ? < step 2 ! ( set_add [i] set x hash eq ) ( set_remove [i] set x hash eq )
        ( nurl_print ? had 'true ' 'false ' )
        ? < step 2 ( heap_push [i] heap x order ) ( taken ( heap_pop [i] heap order ) )
        ?? step {
            0 → ( deque_push_front [i] deque x )
            1 → ( deque_push_back [i] deque x )
            2 → ( taken ( deque_pop_front [i] deque ) )
            _ → ( taken ( deque_pop_back [i] deque ) )
        }
    }
    ( printf '%ld %ld %ld' ( heap_len [i] heap ) ( deque_len [i] deque ) ( set_len [i] set ) )
    ( heap_free [i] heap ) ( deque_free [i] deque ) ( set_free [i] set )
}`)
}

func TestRootsAndDivisors(t *testing.T) {
	tr := newTrial()
	for range 500 {
		root, common := tr.Int64N(3037000499)>>tr.IntN(3), tr.Int64N(1000)
		square, x, y := root*root+tr.Int64N(3)-1, common*(tr.Int64N(1<<40)-1<<39), common*tr.Int64N(1<<20)
		want := parts(new(big.Int).Sqrt(big.NewInt(max(square, 0))), new(big.Int).GCD(nil, nil, big.NewInt(x), big.NewInt(y)))
		tr.ask(want, square, x, y)
	}
	tr.run(t, `$ 'stdlib/std/int.nu'
@ answer → v { ( tell ( int_isqrt ( number ) ) ) ( tell ( int_gcd ( number ) ( number ) ) ) }`)
}

func TestPatterns(t *testing.T) {
	tr := newTrial()
	for range 300 {
		pattern := tr.text(8, "{", "}", "{}", "é")
		verbs := strings.NewReplacer("{{", "{", "}}", "}", "{}", "%.9s").Replace(pattern)
		arguments := append([]any{"{}", "b"}, words(slices.Repeat([]string{"{}"}, 8))...)
		tr.ask(fmt.Sprintf(verbs, arguments[:strings.Count(verbs, "%")]...), pattern)
	}
	tr.run(t, `$ 'stdlib/std/fmt.nu' @ answer → v { ( say ( fmt2 ( word ) '{}' 'b' ) ) }`)
}
