package value

import (
	"hash/maphash"
	"math/bits"

	"pentaglot/internal/base/core"
)

// hashWord keeps each run of 16 keys in neighbouring slots, which the cache
// likes, and scatters the runs.
func hashWord(n uint64) uint32 {
	high, low := bits.Mul64(n>>4, 0x9e3779b97f4a7c15)
	return uint32(n) + uint32(high^low>>32)
}

var textSeed = maphash.MakeSeed()

func hashText(s string) uint32 { return uint32(maphash.String(textSeed, s)) }

// hash is worked out only once for a long text.
func (t *Text) hash() uint32 {
	long := t.long()
	if long == nil {
		return hashText(t.String())
	}
	if long.knownHash == 0 {
		long.knownHash = hashText(t.String())
	}
	return long.knownHash
}

func hashDeep(v Value, t *Type) uint32 {
	switch {
	case t.Core.Kind == core.KindFloat && v.Float() == 0:
		return 0
	case t.Scalar:
		return hashWord(v.N)
	case t.Core.IsText():
		return v.Text().hash()
	}
	var hash uint32
	for i, part := range t.Parts {
		hash = bits.RotateLeft32(hash*0x85ebca6b, 15) + hashDeep(*v.Slot(1 + i), part)
	}
	return hash
}

func sameKey(a, b Value, t *Type) bool {
	if t.Core.Kind != core.KindRecord {
		return equalLeaves(a, b, t)
	}
	for i, part := range t.Parts {
		if !sameKey(*a.Slot(1 + i), *b.Slot(1 + i), part) {
			return false
		}
	}
	return true
}
