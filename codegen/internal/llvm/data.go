package llvm

import (
	"fmt"
	"strings"

	"pentaglot/codegen/internal/ssa"
)

// piece is a part of a datum: an address, some bytes, or else so many zeros.
type piece struct {
	reloc *ssa.Reloc
	bytes []byte
	zeros int
}

func piecesOf(d *ssa.Data) (pieces []piece) {
	done := 0
	bytesUpTo := func(end int) {
		if end > done {
			pieces = append(pieces, piece{bytes: d.Bytes[done:end]})
		}
	}
	for i, r := range d.Relocs {
		bytesUpTo(r.Offset)
		pieces, done = append(pieces, piece{reloc: &d.Relocs[i]}), r.Offset+8
	}
	bytesUpTo(len(d.Bytes))
	if d.Zeros > 0 || pieces == nil { // empty data still has an address of its own
		pieces = append(pieces, piece{zeros: max(d.Zeros, 1)})
	}
	return pieces
}

func (c piece) typeName() string {
	if c.reloc != nil {
		return typeName(ssa.Ptr)
	}
	return byteArray(len(c.bytes) + c.zeros)
}

// dataType returns the type of a datum, and defines it if it has several pieces.
func (p *printer) dataType(d *ssa.Data) string {
	var types []string
	for _, c := range piecesOf(d) {
		types = append(types, c.typeName())
	}
	if len(types) == 1 {
		return types[0]
	}
	name := "%type." + d.Name
	p.printf("%s = type <{ %s }>\n", name, strings.Join(types, ", "))
	return name
}

func (p *printer) data(d *ssa.Data) {
	var fields []string
	for _, c := range piecesOf(d) {
		fields = append(fields, c.typeName()+" "+p.contents(c))
	}
	kind, contents := "constant", fields[0]
	if d.Writable {
		kind = "global"
	}
	if len(fields) > 1 {
		contents = fmt.Sprintf("%s <{ %s }>", p.types[d], strings.Join(fields, ", "))
	}
	p.printf("%s = %s %s %s, align %d\n", global(d), p.linkage(d.Linkage), kind, contents, max(d.Align, 1))
}

func (p *printer) contents(c piece) string {
	switch {
	case c.zeros > 0:
		return "zeroinitializer"
	case c.reloc == nil:
		return "c" + quoted(string(c.bytes))
	case c.reloc.Addend == 0:
		return p.address(c.reloc.Symbol)
	}
	return fmt.Sprintf("getelementptr (i8, i8* %s, i64 %d)", p.address(c.reloc.Symbol), c.reloc.Addend)
}

func byteArray(size int) string { return fmt.Sprintf("[%d x i8]", size) }

func quoted(text string) string {
	const hex = "0123456789ABCDEF"
	out := []byte{'"'}
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			out = append(out, '\\', hex[c>>4], hex[c&15])
		} else {
			out = append(out, c)
		}
	}
	return string(append(out, '"'))
}
