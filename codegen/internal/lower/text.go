package lower

import (
	"strconv"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

func (f *function) sizeOf(text *ssa.Value) *ssa.Value { return f.loadCount(text, textSize, textSizes) }

func (f *function) bytesOf(text *ssa.Value) *ssa.Value {
	return f.load(ssa.Ptr, text, textBytes, textStart)
}

func (f *function) textElement(e *core.Index, text, i *ssa.Value) *ssa.Value {
	length, size, bytes := f.length(text, e.X.Type()), f.sizeOf(text), f.bytesOf(text)
	f.checkIndex(i, length, e.At)
	byteAt := func() *ssa.Value { return f.load(ssa.U8, f.Advance(bytes, i, 1), 0, textItems) }
	if e.X.Type() == core.Bytes {
		return byteAt()
	}
	return f.fastOrSlow(ssa.I32, func(cold *ssa.Block) *ssa.Value {
		f.proceedIf(f.Binary(ssa.Eq, size, length), cold)
		return byteAt()
	}, func() *ssa.Value {
		return f.fromWord(f.callC("pg_text_rune_at", ssa.I64, writesRuntimeState, text, i), core.Rune)
	})
}

func (f *function) compareTexts(e *core.Binary, x, y *ssa.Value) *ssa.Value {
	if e.Op != core.Eq && e.Op != core.Ne {
		return f.compare(e.Op, f.callC("pg_text_compare", ssa.I64, isPure, x, y), f.int(0), true)
	}
	known, isKnown := e.Y.(*core.Const)
	if c, isConst := e.X.(*core.Const); isConst {
		known, isKnown, x, y = c, true, y, x
	}
	const longestInline = 4
	return f.truthOf(func(yes, no *ssa.Block) {
		same, different := pick(e.Op == core.Eq, yes, no), pick(e.Op == core.Eq, no, yes)
		if !isKnown || len(known.Text) > longestInline {
			f.proceedIf(f.Binary(ssa.Eq, f.sizeOf(x), f.sizeOf(y)), different)
			f.Branch(f.with(ssa.Ne, f.callC("pg_text_equal", ssa.I64, isPure, x, y), 0), same, different)
			return
		}
		f.proceedIf(f.with(ssa.Eq, f.sizeOf(x), int64(len(known.Text))), different)
		for i, c := range []byte(known.Text) {
			f.proceedIf(f.with(ssa.Eq, f.load(ssa.U8, f.bytesOf(x), i, textItems), int64(c)), different)
		}
		f.Jump(same)
	})
}

// textParts is the type of the list in which many texts are passed.
var textParts = core.NewList("parts", core.Dyn)

func (f *function) concat(e *core.CallBuiltin) *ssa.Value {
	name, args := "pg_text_concat", e.Args
	const mostInRegisters = 6
	switch {
	case len(args) == 1:
		return f.expr(args[0])
	case len(args) <= mostInRegisters:
		name += strconv.Itoa(len(args))
	default:
		args = []core.Expr{&core.New{Of: textParts, Args: args}}
	}
	parts, ok := f.operands(args...)
	if !ok {
		return nil
	}
	f.notePlace(e.At)
	return f.callC(name, ssa.Ptr, writesRuntimeState, parts...)
}
