package lower

import (
	"encoding/binary"
	"math/big"
	"slices"
	"unicode/utf8"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// statics holds the data that stands for variables and for constant objects.
type statics struct {
	globals map[*core.Global]variable
	data    map[*core.Data]*ssa.Data
	texts   map[textKey]*ssa.Data
	objects map[objectKey]*ssa.Data
	// roots are the static words that may come to point into the heap.
	roots []staticWord
}

type variable struct {
	data  *ssa.Data
	class *ssa.Class
}

type textKey struct {
	of   *core.Type
	text string
}

// objectKey identifies an object of a header and one more word.
type objectKey struct {
	header int64
	word   staticWord
}

func newStatics() statics {
	return statics{
		globals: map[*core.Global]variable{},
		data:    map[*core.Data]*ssa.Data{},
		texts:   map[textKey]*ssa.Data{},
		objects: map[objectKey]*ssa.Data{},
	}
}

// staticWord is a word that the linker can work out: bits, plus any symbol's address.
type staticWord struct {
	symbol ssa.Symbol
	bits   int64
}

// asStatic returns a value as a field holds it, if that is known ahead of time.
func asStatic(v *ssa.Value) (w staticWord, ok bool) {
	if v.Op == ssa.Bitcast {
		v = v.Args[0]
	}
	if _, isForeign := v.Symbol.(*ssa.Extern); isForeign || v.Op != ssa.Const && v.Op != ssa.Addr {
		return w, false
	}
	return staticWord{v.Symbol, pick(v.Type.Size() == 4, int64(uint32(v.Int)), v.Int)}, true
}

func allStatic(values []*ssa.Value) (words []staticWord, ok bool) {
	for _, value := range values {
		word, ok := asStatic(value)
		if !ok {
			return nil, false
		}
		words = append(words, word)
	}
	return words, true
}

func appendWords(d *ssa.Data, words ...staticWord) {
	for _, w := range words {
		if w.symbol != nil {
			d.Relocs = append(d.Relocs, ssa.Reloc{Offset: len(d.Bytes), Symbol: w.symbol, Addend: w.bits})
		}
		d.Bytes = binary.LittleEndian.AppendUint64(d.Bytes, pick(w.symbol != nil, 0, uint64(w.bits)))
	}
}

// appendHalves appends 32-bit numbers.
func appendHalves(d *ssa.Data, halves ...int) {
	for _, n := range halves {
		d.Bytes = binary.LittleEndian.AppendUint32(d.Bytes, uint32(n))
	}
}

// staticObject returns an object that never changes. The smallest are shared.
func (m *module) staticObject(name string, header int64, words ...staticWord) *ssa.Data {
	key := objectKey{header: header}
	if len(words) == 1 {
		key.word = words[0]
	}
	if len(words) <= 1 && m.objects[key] != nil {
		return m.objects[key]
	}
	d := m.NewData(name, nil)
	appendWords(d, staticWord{bits: header})
	appendWords(d, words...)
	if len(words) <= 1 {
		m.objects[key] = d
	}
	return d
}

// staticList returns a list of words that never changes.
func (m *module) staticList(t *core.Type, items []staticWord) *ssa.Data {
	d := m.NewData(t.Name, nil)
	appendHalves(d, m.typeID(t), 0, len(items), len(items))
	appendWords(d, staticWord{d, listEnd})
	appendWords(d, items...)
	return d
}

// staticText returns a String or Bytes. The runtime writes its hash, and its index of runes.
func (m *module) staticText(t *core.Type, text string) *ssa.Data {
	key := textKey{t, text}
	if m.texts[key] != nil {
		return m.texts[key]
	}
	d := m.NewData("text", nil)
	d.Writable, m.texts[key] = true, d
	length, isLong := pick(t == core.String, utf8.RuneCountInString(text), len(text)), len(text) > shortTextMax
	appendHalves(d, m.typeID(t), 0, len(text), length)
	appendWords(d, staticWord{d, pick[int64](isLong, longTextEnd, textEnd)})
	if isLong {
		appendWords(d, staticWord{}, staticWord{}, staticWord{})
		m.roots = append(m.roots, staticWord{d, textIndex})
	}
	d.Bytes = append(d.Bytes, text...)
	return d
}

func (m *module) staticBig(n *big.Int) *ssa.Data {
	bytes := n.FillBytes(make([]byte, core.AlignUp(n.BitLen(), 64)/8))
	slices.Reverse(bytes)
	d := m.NewData("integer", nil)
	appendHalves(d, m.typeID(core.Integer), pick(n.Sign() < 0, 1, 0))
	appendWords(d, staticWord{bits: int64(len(bytes) / wordSize)})
	d.Bytes = append(d.Bytes, bytes...)
	return d
}

func (m *module) globalOf(g *core.Global) variable {
	v, known := m.globals[g]
	if !known {
		v = variable{m.NewData(g.Name, nil), &ssa.Class{Name: g.Name}}
		v.data.Writable, m.globals[g] = true, v
		appendWords(v.data, staticWord{bits: pick[int64](g.Of == core.Dyn, nilWord, 0)})
		if g.Of.IsCollected() {
			m.roots = append(m.roots, staticWord{symbol: v.data})
		}
	}
	return v
}

func (m *module) dataOf(d *core.Data) *ssa.Data {
	if m.data[d] == nil {
		m.data[d] = m.NewData(d.Name, []byte(d.Bytes))
		m.data[d].Writable = d.Writable
	}
	return m.data[d]
}
