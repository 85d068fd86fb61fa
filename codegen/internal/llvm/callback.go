package llvm

import (
	"fmt"
	"strings"

	"pentaglot/codegen/internal/ssa"
)

// A function of ours that follows C's convention does the reverse of callC.

// givenStruct names the memory in which such a function builds a struct that it returns.
const givenStruct = "%given"

// receiveFromC declares the parameters as C passes them, and takes them apart.
func (w *function) receiveFromC() string {
	c := classify(w.f.Sig, w.target)
	var declared []string
	if c.result.pointee != "" {
		declared = append(declared, w.receivePointer(c.result, givenStruct))
	} else if s := c.sig.ResultStruct; s != nil {
		w.reserve(givenStruct, s.Size)
	}
	for _, p := range c.params {
		if p.layout == nil {
			declared = append(declared, w.receiveScalar(w.f.Params[p.first], c.sig.Params[p.first]))
		} else {
			declared = append(declared, w.receiveStruct(p)...)
		}
	}
	return strings.Join(declared, ", ")
}

func (w *function) receiveScalar(param *ssa.Value, t ssa.Type) string {
	name := w.operand(param)
	if t.IsNarrow() {
		name = w.newTemp()
		w.extend(param, t, name)
	}
	return typeName(t) + " " + name
}

func (w *function) receiveStruct(p passing) (declared []string) {
	memory := w.newTemp()
	if p.pointee != "" {
		declared = append(declared, w.receivePointer(p, memory))
	} else {
		w.reserve(memory, p.layout.Size)
	}
	for i, part := range p.parts {
		declared = append(declared, part+" "+w.newTemp())
		w.line("store %s, %s, align 8", declared[i], w.pointerTo(part, w.offset(memory, int64(8*i))))
	}
	for i, offset := range p.layout.Offsets {
		w.load(w.f.Params[p.first+i], w.f.Sig.Params[p.first+i], w.offset(memory, int64(offset)), nil)
	}
	return declared
}

// receivePointer declares a parameter that points to a struct, and names its bytes.
func (w *function) receivePointer(p passing, memory string) string {
	name := w.newTemp()
	w.line("%s = bitcast %s* %s to i8*", memory, p.pointee, name)
	switch p.attribute {
	case "byval":
		return fmt.Sprintf("%s* byval(%[1]s) align 8 %s", p.pointee, name)
	case "sret":
		return fmt.Sprintf("%s* sret(%[1]s) %s", p.pointee, name)
	}
	return p.pointee + "* " + name
}

func (w *function) giveStructToC(fields []*ssa.Value) {
	c := classify(w.f.Sig, w.target)
	for i, offset := range c.sig.ResultStruct.Offsets {
		w.store(fields[i], c.sig.Results[i], w.offset(givenStruct, int64(offset)), nil)
	}
	if t := c.resultType(); c.result.pointee == "" {
		w.line("ret %s %s", t, w.temp("load %s, %s, align 16", t, w.pointerTo(t, givenStruct)))
	} else {
		w.line("ret void")
	}
}
