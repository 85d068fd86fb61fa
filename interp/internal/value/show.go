package value

import (
	"bytes"
	"encoding/hex"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"
	"unsafe"

	"pentaglot/internal/base/core"
)

// Functions is what printing needs of the running program.
type Functions interface {
	// ClosureText returns the core.Func.Text of a closure.
	ClosureText(closure Value) string
	// CallMethod calls a record's core.Format.Method.
	CallMethod(method *core.Func, record Value) Value
}

// Show is core.Show.
func (h *Heap) Show(v Value, style core.ShowStyle, functions Functions) Value {
	if v.TypeID() == StringType.ID {
		return v
	}
	var room [64]byte
	if v.P != nil && v.Type().Scalar {
		return NewText(h, StringType, appendScalar(room[:0], v, style))
	}
	p := printer{heap: h, style: style, functions: functions}
	for p.begin(v); len(p.open) > 0; {
		p.makeRoom(0)
		p.advance()
	}
	return NewText(h, StringType, p.text)
}

type printer struct {
	heap      *Heap
	style     core.ShowStyle
	functions Functions
	text      []byte
	// open holds the containers being printed. It is not Go's stack, so data may be of any depth.
	open   []container
	inside map[unsafe.Pointer]bool
}

type container struct {
	Value
	next  int
	parts []Value // a table's keys and values as they were at the start
}

// makeRoom sees that the text can take so many bytes, and then a scalar or some punctuation.
func (p *printer) makeRoom(bytes int) {
	const short = 64
	CheckLength(int64(len(p.text))+int64(bytes), 1)
	p.text = Grow(p.heap, p.text, bytes+short)
}

func (p *printer) write(text string) {
	p.makeRoom(len(text))
	p.text = append(p.text, text...)
}

func (p *printer) push(c container) { p.open = append(Grow(p.heap, p.open, 1), c) }

// begin prints a leaf, or opens a container.
func (p *printer) begin(v Value) {
	if v.P == nil {
		p.text = append(p.text, "nil"...)
		return
	}
	t := v.Type().Core
	switch {
	case t.Format.Method != nil:
		p.write(p.functions.CallMethod(t.Format.Method, v).String())
	case isLeaf(t):
		p.leaf(v, t)
	case t.Immutable:
		p.push(container{Value: v})
	case p.inside[v.P]:
		p.text = append(p.text, "..."...)
	default:
		if p.inside == nil {
			p.inside = map[unsafe.Pointer]bool{}
		}
		p.heap.Charge(mapEntrySize)
		p.inside[v.P] = true
		p.push(container{Value: v, parts: p.tableParts(v)})
	}
}

func (p *printer) tableParts(v Value) []Value {
	t := v.Type()
	if t.Core.Key == nil {
		return nil
	}
	table := v.Table()
	entries := slices.AppendSeq(Make[int](p.heap, table.Len())[:0], table.All())
	if p.style&core.SortKeys != 0 {
		slices.SortStableFunc(entries, func(a, b int) int { return CompareKeys(table.Key(a), table.Key(b), t.Parts[0]) })
	}
	parts := Make[Value](p.heap, table.Len()*len(t.Parts))[:0]
	for _, e := range entries {
		parts = append(parts, Box(table.Key(e), t.Parts[0]))
		if t.Core.Kind == core.KindMap {
			parts = append(parts, Box(table.Value(e), t.Parts[1]))
		}
	}
	return parts
}

// advance prints the next part of the innermost container, or closes it.
func (p *printer) advance() {
	c := &p.open[len(p.open)-1]
	t, i := c.Type().Core, c.next
	c.next++

	brackets, count := "{}", len(c.parts)
	switch t.Kind {
	case core.KindRecord:
		count = len(t.Fields)
		if i < len(t.Format.Pieces) {
			p.text = append(p.text, t.Format.Pieces[i]...)
		}
	case core.KindList:
		brackets, count = "[]", c.ListLen()
		fallthrough
	default:
		p.punctuate(brackets, i, count, t.Kind == core.KindMap)
	}
	switch {
	case i >= count:
		delete(p.inside, c.P)
		p.open = p.open[:len(p.open)-1]
	case t.Kind == core.KindList:
		p.begin(c.element(i))
	case t.Kind != core.KindRecord:
		p.begin(c.parts[i])
	case t.Format.Order != nil:
		p.begin(c.field(t.Format.Order[i]))
	default:
		p.begin(c.field(i))
	}
}

func (p *printer) punctuate(brackets string, i, count int, isMap bool) {
	if i == 0 {
		p.text = append(p.text, brackets[0])
	}
	switch {
	case i >= count:
		p.text = append(p.text, brackets[1])
	case isMap && i%2 == 1:
		p.text = append(p.text, ": "...)
	case i > 0:
		p.text = append(p.text, ", "...)
	}
}

func (p *printer) leaf(v Value, t *core.Type) {
	switch {
	case t == core.String && p.style&core.QuoteTexts != 0:
		p.write(`"`)
		p.write(v.String())
		p.write(`"`)
	case t == core.String:
		p.write(v.String())
	case t == core.Rune && p.style&core.QuoteTexts != 0:
		p.text = append(appendScalar(append(p.text, '\''), v, p.style), '\'')
	case t == core.Bytes && p.style&core.EscapeBytes != 0:
		p.makeRoom(len(`\x00`) * v.Text().Size())
		p.text = append(p.text, `b"`...)
		for _, b := range []byte(v.String()) {
			p.text = hex.AppendEncode(append(p.text, `\x`...), []byte{b})
		}
		p.text = append(p.text, '"')
	case t == core.Bytes:
		p.makeRoom(hex.EncodedLen(v.Text().Size()))
		p.text = hex.AppendEncode(p.text, []byte(v.String()))
	case t == core.Integer && UnboxInteger(v).P != nil:
		digits := v.big().BitLen() / 3
		p.makeRoom(digits)
		p.heap.Charge(bigWorkingSpace * digits)
		p.text = v.big().Append(p.text, 10)
	case t.Kind == core.KindFunc:
		p.text = append(p.text, p.functions.ClosureText(v)...)
	default:
		p.text = appendScalar(p.text, v, p.style)
	}
}

func appendScalar(text []byte, v Value, style core.ShowStyle) []byte {
	switch t := v.Type().Core; t.Kind {
	case core.KindBool:
		return strconv.AppendBool(text, v.N != 0)
	case core.KindRune:
		return utf8.AppendRune(text, rune(v.N))
	case core.KindEnum:
		return append(text, t.Variants[v.N]...)
	case core.KindFloat:
		return appendFloat(text, v.Float(), style)
	}
	return strconv.AppendInt(text, v.Int(), 10)
}

func appendFloat(text []byte, x float64, style core.ShowStyle) []byte {
	size := math.Abs(x)
	switch {
	case size == 0 || 1e-4 <= size && size < 1e16:
		text = strconv.AppendFloat(text, x, 'f', -1, 64)
		if x == math.Trunc(x) {
			text = append(text, ".0"...)
		}
		return text
	case size <= math.MaxFloat64:
		return strconv.AppendFloat(text, x, 'e', -1, 64)
	}
	name := bytes.TrimPrefix(strconv.AppendFloat(nil, x, 'f', -1, 64), []byte("+"))
	if style&core.CapitalFloats == 0 {
		name = bytes.ToLower(name)
	}
	return append(text, name...)
}
