package llvm

import (
	"fmt"
	"slices"
	"strings"

	"pentaglot/codegen/internal/ssa"
)

func resultType(results []ssa.Type) string {
	if len(results) == 0 {
		return "void"
	}
	names := make([]string, len(results))
	for i, t := range results {
		names[i] = typeName(t)
	}
	return tupleOf(names)
}

func tupleOf(types []string) string {
	if len(types) == 1 {
		return types[0]
	}
	return "{ " + strings.Join(types, ", ") + " }"
}

func (w *function) call(v *ssa.Value) {
	if v.Sig.C {
		w.callC(v)
		return
	}
	// With notail LLVM makes no loop of a recursion, so an endless one overflows the stack.
	call := "notail call " + w.ownCall(v) + facts(v)
	if w.size > largestInlinedInto {
		call += " noinline"
	}
	w.callWithResult(v, call)
}

func (w *function) callWithResult(v *ssa.Value, call string) {
	if len(v.Sig.Results) == 0 {
		w.line("%s", call)
	} else {
		w.define(v, "%s", call)
	}
}

// ownCall returns what follows the word "call" in our own convention.
func (w *function) ownCall(v *ssa.Value) string {
	inRegisters, inMemory := partition(v.Args[1:], w.tails.overflow(v.Sig, v.Callee()))
	for i, arg := range inMemory {
		w.line("store %s, %s", w.typed(arg), w.overflowPlace(i, arg.Type))
	}
	args := make([]string, len(inRegisters))
	for i, arg := range inRegisters {
		args[i] = w.typed(arg)
	}
	return fmt.Sprintf("%s%s %s(%s)", w.tails.convention(v.Sig, v.Callee()), resultType(v.Sig.Results),
		w.callee(v), strings.Join(args, ", "))
}

// callee returns the function that v calls, with the type that v calls it by.
func (w *function) callee(v *ssa.Value) string {
	t := w.functionType(w.tails.declared(v.Sig, v.Callee()))
	if s := v.Callee(); s != nil && w.types[s] == t {
		return global(s)
	}
	return w.temp("bitcast %s to %s*", w.typed(v.Args[0]), t)
}

func (w *function) tailCall(v *ssa.Value) {
	w.callWithResult(v, "musttail call "+w.ownCall(v))
	if len(v.Sig.Results) == 0 {
		w.line("ret void")
	} else {
		w.line("ret %s %s", resultType(v.Sig.Results), w.operand(v))
	}
}

// facts returns the attributes of a call.
func facts(v *ssa.Value) string {
	switch sig := v.Sig; {
	case sig.Facts.Has(ssa.NoReturn):
		return " cold noreturn"
	case sig.Facts.Has(ssa.ReturnsTwice):
		return " returns_twice"
	case sig.ResultStruct != nil:
	case sig.Facts.Has(ssa.Pure) && !slices.Contains(sig.Params, ssa.Ptr) && sig.Structs == nil:
		return " readnone willreturn"
	case sig.Facts.Has(ssa.Pure | ssa.ReadOnly):
		return " readonly willreturn"
	}
	if v.Block.Cold {
		return " cold"
	}
	return ""
}

func (w *function) result(v, call *ssa.Value) {
	if s := call.Sig.ResultStruct; s != nil {
		w.load(v, call.Sig.Results[v.Int], w.offset(resultMemory(call), int64(s.Offsets[v.Int])), nil)
	} else {
		w.define(v, "extractvalue %s %s, %d", resultType(call.Sig.Results), w.operand(call), v.Int)
	}
}

// Structs cross to and from C through stack memory, which LLVM then optimises away.

func resultMemory(call *ssa.Value) string { return "%" + call.String() + ".struct" }

func (w *function) callC(v *ssa.Value) {
	c := classify(v.Sig, w.target)
	var args []string
	if s := v.Sig.ResultStruct; s != nil {
		w.reserve(resultMemory(v), s.Size)
	}
	if c.result.pointee != "" {
		args = append(args, w.byPointer(c.result, resultMemory(v)))
	}
	for _, param := range c.params {
		args = append(args, w.passToC(v, param)...)
	}
	callType := c.resultType()
	if v.Sig.Variadic {
		callType = w.functionType(v.Sig)
	}
	call := fmt.Sprintf("call %s %s(%s)%s", callType, w.callee(v), strings.Join(args, ", "), facts(v))
	switch results := v.Sig.Results; {
	case c.result.pointee != "":
		w.line("%s", call)
	case v.Sig.ResultStruct != nil:
		w.line("store %s %s, %s, align 16", c.resultType(), w.temp("%s", call), w.pointerTo(c.resultType(), resultMemory(v)))
	case len(results) == 1 && results[0].IsNarrow():
		w.extend(v, results[0], w.temp("%s", call))
	default:
		w.callWithResult(v, call)
	}
	if v.Sig.ResultStruct != nil && len(v.Sig.Results) == 1 {
		w.load(v, v.Sig.Results[0], resultMemory(v), nil)
	}
}

// passToC returns the arguments that stand for one parameter of C.
func (w *function) passToC(call *ssa.Value, p passing) (args []string) {
	values, types := call.Args[1+p.first:], call.Sig.Params[p.first:]
	if p.layout == nil {
		return []string{p.parts[0] + " " + w.narrowed(values[0], types[0])}
	}
	memory := w.newTemp()
	w.reserve(memory, p.layout.Size)
	for i, offset := range p.layout.Offsets {
		w.store(values[i], types[i], w.offset(memory, int64(offset)), nil)
	}
	if p.pointee != "" {
		return []string{w.byPointer(p, memory)}
	}
	for i, part := range p.parts {
		args = append(args, part+" "+w.temp("load %s, %s, align 8", part, w.pointerTo(part, w.offset(memory, int64(8*i)))))
	}
	return args
}

func (w *function) byPointer(p passing, memory string) string {
	cast := w.temp("bitcast i8* %s to %s*", memory, p.pointee)
	if p.attribute == "" {
		return p.pointee + "* " + cast
	}
	return fmt.Sprintf("%s* %s(%[1]s) align 8 %[3]s", p.pointee, p.attribute, cast)
}
