package ssa

import (
	"fmt"
	"strconv"
	"strings"
)

// Print shows a module.
func Print(m *Module) string {
	var out strings.Builder
	for _, d := range m.Data {
		fmt.Fprintln(&out, d)
	}
	for _, f := range m.Funcs {
		if out.Len() > 0 {
			out.WriteByte('\n')
		}
		out.WriteString(f.String())
	}
	return out.String()
}

func (l *Linkage) heading(kind string) string {
	if l.Exported {
		kind = "export " + kind
	}
	return kind + " @" + l.Name
}

func (d *Data) String() string {
	var parts []string
	done := 0
	textUpTo := func(end int) {
		if end > done {
			parts = append(parts, strconv.QuoteToASCII(string(d.Bytes[done:end])))
		}
	}
	for _, r := range d.Relocs {
		textUpTo(r.Offset)
		parts, done = append(parts, "@"+r.Symbol.Link().Name+offsetText(r.Addend)), r.Offset+8
	}
	textUpTo(len(d.Bytes))
	if d.Zeros > 0 {
		parts = append(parts, fmt.Sprintf("zeros %d", d.Zeros))
	}
	kind := "const"
	if d.Writable {
		kind = "var"
	}
	return d.heading(kind) + " = " + strings.Join(parts, ", ")
}

func (f *Func) String() string {
	var out strings.Builder
	params := make([]string, len(f.Params))
	for i, param := range f.Params {
		params[i] = fmt.Sprintf("%v %v", param, f.Sig.Params[i])
	}
	fmt.Fprintf(&out, "%s(%s)", f.heading("func"), strings.Join(params, ", "))
	if len(f.Sig.Results) > 0 {
		out.WriteString(" " + joined(f.Sig.Results))
	}
	out.WriteString(" {\n")
	for i, size := range f.Slots {
		fmt.Fprintf(&out, "  slot%d: %d bytes\n", i, size)
	}
	var lines Lines
	for _, b := range f.Blocks {
		out.WriteString(b.String() + ":")
		if b.Cold {
			out.WriteString(" cold")
		}
		out.WriteByte('\n')
		for v := range b.All {
			if line := lines.Next(v.At); line != "" {
				out.WriteString("  ; " + line + "\n")
			}
			out.WriteString("  " + v.Definition() + "\n")
		}
	}
	return out.String() + "}\n"
}

func (b *Block) String() string { return "b" + strconv.Itoa(b.ID) }

// String shows v as an argument.
func (v *Value) String() string {
	switch {
	case v.Op == Addr:
		return "@" + v.Symbol.Link().Name
	case v.Op == SlotAddr:
		return fmt.Sprintf("slot%d", v.Int)
	case v.Op != Const:
		return "v" + strconv.Itoa(v.ID)
	case v.Type == Bool:
		return strconv.FormatBool(v.Int != 0)
	case v.Type.IsFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, 8*v.Type.Size())
	}
	return strconv.FormatInt(v.Int, 10)
}

// Definition shows v as a line of a listing.
func (v *Value) Definition() string {
	text := strings.TrimSpace(v.Op.String() + " " + v.operands())
	if v.Class != nil {
		text += " in " + strconv.Quote(v.Class.Name)
	}
	if v.Type != Void {
		return fmt.Sprintf("%v %v = %s", v, v.Type, text)
	}
	if v.Op == Call && len(v.Sig.Results) > 1 {
		return fmt.Sprintf("%v = %s", v, text)
	}
	return text
}

func (v *Value) operands() string {
	switch v.Op {
	case Phi:
		pairs := make([]string, min(len(v.Args), len(v.Block.Preds)))
		for i := range pairs {
			pairs[i] = fmt.Sprintf("%v: %v", v.Block.Preds[i], v.Args[i])
		}
		return strings.Join(pairs, ", ")
	case Extend:
		return fmt.Sprintf("%v %v", v.As, v.Args[0])
	case Advance:
		return fmt.Sprintf("%v, %v * %d", v.Args[0], v.Args[1], v.Int)
	case Load:
		return fmt.Sprintf("%v [%v%s]", v.As, v.Args[0], offsetText(v.Int))
	case Store:
		return fmt.Sprintf("%v [%v%s], %v", v.As, v.Args[0], offsetText(v.Int), v.Args[1])
	case Call, TailCall:
		return fmt.Sprintf("%v(%s)", v.Args[0], joined(v.Args[1:]))
	case Result:
		return fmt.Sprintf("%v, %d", v.Args[0], v.Int)
	case Jump:
		return joined(v.Block.Succs)
	case Branch:
		return fmt.Sprintf("%v, %s", v.Args[0], joined(v.Block.Succs))
	case Switch:
		arms := []string{v.Args[0].String()}
		for _, c := range v.Cases {
			arms = append(arms, fmt.Sprintf("%d: %v", c.Value, v.Block.Succs[c.Succ]))
		}
		return fmt.Sprintf("%s, else: %v", strings.Join(arms, ", "), v.Block.Succs[0])
	}
	return joined(v.Args)
}

func offsetText(offset int64) string {
	if offset == 0 {
		return ""
	}
	return fmt.Sprintf("%+d", offset)
}

func joined[T fmt.Stringer](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return strings.Join(texts, ", ")
}
