package arm64

import (
	"fmt"
	"strconv"
	"strings"

	"pentaglot/codegen/internal/regalloc"
	"pentaglot/codegen/internal/ssa"
)

// A writer makes assembly text, in the dialect of ELF or of Mach-O.
type writer struct {
	darwin bool
	text   []byte
	count  int // lines of code written
	labels int
}

func (w *writer) linef(format string, args ...any) {
	w.text = append(fmt.Appendf(append(w.text, '\t'), format, args...), '\n')
	w.count++
}

func (w *writer) instruction(op string, args ...arg) {
	w.text = append(append(w.text, '\t'), op...)
	if len(args) > 0 {
		w.text = w.appendArgs(append(w.text, '\t'), args)
	}
	w.text = append(w.text, '\n')
	w.count++
}

func (w *writer) appendArgs(text []byte, args []arg) []byte {
	closing := ""
	for i, a := range args {
		if i > 0 {
			text = append(text, ", "...)
		}
		if a.opens {
			text, closing = append(text, '['), "]"
		}
		switch a.kind {
		case argReg:
			text = appendRegister(text, regalloc.Reg(a.number), a.view)
		case argImm:
			text = appendNumber(text, a.number)
		case argModifier:
			text = appendNumber(append(append(text, a.text...), ' '), a.number)
		case argSymbol:
			text = appendSymbol(text, w.symbol(a.text))
		default:
			text = append(text, a.text...)
		}
	}
	return append(text, closing...)
}

// appendSymbol quotes a name that an assembler could take for a register, such as
// x0, lr or wzr. None of those has more than three letters.
func appendSymbol(text []byte, name string) []byte {
	if len(strings.TrimRight(name, "0123456789")) <= len("wzr") {
		return strconv.AppendQuote(text, name)
	}
	return append(text, name...)
}

func appendRegister(text []byte, r regalloc.Reg, v view) []byte {
	if r == zero {
		return append(text, byte(v), 'z', 'r')
	}
	return strconv.AppendInt(append(text, byte(v)), int64(r%v0), 10)
}

func appendNumber(text []byte, n int64) []byte {
	if -1<<16 < n && n < 1<<16 {
		return strconv.AppendInt(append(text, '#'), n, 10)
	}
	if n < 0 {
		return strconv.AppendUint(append(text, "#-0x"...), -uint64(n), 16)
	}
	return strconv.AppendInt(append(text, "#0x"...), n, 16)
}

// comment writes a line of text that has no control characters, if there is any.
func (w *writer) comment(text string) {
	if text == "" {
		return
	}
	// Darwin's assembler runs the C preprocessor, which would join the next line on.
	if end := strings.TrimRight(text, " "); strings.HasSuffix(end, `\`) || strings.HasSuffix(end, "??/") {
		text += " //"
	}
	w.text = append(append(append(w.text, "\t// "...), text...), '\n')
}

func (w *writer) newLabel() int {
	w.labels++
	return w.labels
}

func (w *writer) labelName(label int) string {
	if w.darwin {
		return "L" + strconv.Itoa(label)
	}
	return ".L" + strconv.Itoa(label)
}

func (w *writer) label(label int) { w.text = append(append(w.text, w.labelName(label)...), ":\n"...) }

func (w *writer) symbol(name string) string {
	if w.darwin {
		return "_" + name
	}
	return name
}

// makeAddress reaches C's functions through the global offset table, as they may be in a shared library.
func (w *writer) makeAddress(r regalloc.Reg, symbol ssa.Symbol) {
	extern, _ := symbol.(*ssa.Extern)
	var page, rest string
	switch shared := extern != nil && extern.Sig != nil; {
	case w.darwin && shared:
		page, rest = "%s@GOTPAGE", "ldr\tx%d, [x%[1]d, %s@GOTPAGEOFF]"
	case w.darwin:
		page, rest = "%s@PAGE", "add\tx%d, x%[1]d, %s@PAGEOFF"
	case shared:
		page, rest = ":got:%s", "ldr\tx%d, [x%[1]d, :got_lo12:%s]"
	default:
		page, rest = "%s", "add\tx%d, x%[1]d, :lo12:%s"
	}
	name := w.symbol(symbol.Link().Name)
	w.linef("adrp\tx%d, "+page, r, name)
	w.linef(rest, r, name)
}

// define starts a symbol, of the ELF type kind.
func (w *writer) define(l *ssa.Linkage, kind string, align int) {
	name := w.symbol(l.Name)
	if l.Exported {
		w.linef(".globl\t%s", name)
	}
	if !w.darwin {
		w.linef(".type\t%s, %%%s", name, kind)
	}
	w.linef(".balign\t%d", max(align, 1))
	w.text = append(append(w.text, name...), ":\n"...)
}

func (w *writer) beginFunction(f *ssa.Func) {
	w.text = append(w.text, '\n')
	w.comment(new(ssa.Lines).Next(f.At))
	w.define(&f.Linkage, "function", 16)
}

func (w *writer) endFunction(f *ssa.Func) {
	if !w.darwin {
		w.linef(".size\t%s, .-%[1]s", f.Name)
	}
}

func (w *writer) endFile() {
	if !w.darwin {
		w.linef(`.section	.note.GNU-stack,"",%%progbits`) // the stack holds no code
	}
}
