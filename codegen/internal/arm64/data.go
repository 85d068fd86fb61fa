package arm64

import (
	"math/bits"

	"pentaglot/codegen/internal/ssa"
)

func (w *writer) data(d *ssa.Data) {
	w.text = append(w.text, '\n')
	if w.darwin && d.Writable && len(d.Bytes) == 0 {
		w.zeroFill(d)
		return
	}
	w.linef(".section\t%s", w.sectionOf(d))
	w.define(&d.Linkage, "object", d.Align)
	done := 0
	for _, r := range d.Relocs {
		w.bytes(d.Bytes[done:r.Offset])
		if name := w.symbol(r.Symbol.Link().Name); r.Addend == 0 {
			w.linef(".quad\t%s", name)
		} else {
			w.linef(".quad\t%s%+d", name, r.Addend)
		}
		done = r.Offset + 8
	}
	w.bytes(d.Bytes[done:])
	if d.Zeros > 0 || d.Size() == 0 { // even empty data has an address of its own
		w.linef(".space\t%d", max(d.Zeros, 1))
	}
}

func (w *writer) sectionOf(d *ssa.Data) string {
	elf, machO := ".rodata", "__TEXT,__const"
	switch {
	case d.Writable && len(d.Bytes) == 0:
		elf = ".bss"
	case d.Writable:
		elf, machO = ".data", "__DATA,__data"
	case len(d.Relocs) > 0: // the loader writes the addresses, and then protects them
		elf, machO = `.data.rel.ro,"aw"`, "__DATA,__const"
	}
	if w.darwin {
		return machO
	}
	return elf
}

func (w *writer) zeroFill(d *ssa.Data) {
	name := w.symbol(d.Name)
	if d.Exported {
		w.linef(".globl\t%s", name)
	}
	w.linef(".zerofill\t__DATA,__bss,%s,%d,%d", name, max(d.Zeros, 1), bits.TrailingZeros(uint(max(d.Align, 1))))
}

// bytes writes strings in which all but plain characters are octal escapes.
func (w *writer) bytes(data []byte) {
	const perLine = 64
	for len(data) > 0 {
		n := min(len(data), perLine)
		w.text = append(w.text, "\t.ascii\t\""...)
		for _, c := range data[:n] {
			if ' ' <= c && c <= '~' && c != '"' && c != '\\' && c != '?' {
				w.text = append(w.text, c)
			} else {
				w.text = append(w.text, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
			}
		}
		w.text, data = append(w.text, "\"\n"...), data[n:]
	}
}
