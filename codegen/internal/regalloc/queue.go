package regalloc

import "math"

// A pieceQueue gives out pieces in order of rank, and equal ones as they came.
// Ranks are rounded to a few bits, so that it is a row of buckets. Neighbours in a
// bucket are neighbours in the function, which suits both packing and the cache.
type pieceQueue struct {
	buckets [1 << rankBits][]*piece
	top     int
}

const (
	rankBits     = 8
	fractionBits = 3 // of them; the rest are the exponent
)

func (q *pieceQueue) push(p *piece, rank float64) {
	const shift = 52 - fractionBits
	belowTwo := int(math.Float64bits(2)>>shift) - int(math.Float64bits(max(rank, 0))>>shift)
	i := len(q.buckets) - 1 - min(max(belowTwo, 0), len(q.buckets)-1)
	q.buckets[i], q.top = append(q.buckets[i], p), max(q.top, i)
}

func (q *pieceQueue) pop() *piece {
	for ; len(q.buckets[q.top]) == 0; q.top-- {
		if q.top == 0 {
			return nil
		}
	}
	p := q.buckets[q.top][0]
	q.buckets[q.top] = q.buckets[q.top][1:]
	return p
}
