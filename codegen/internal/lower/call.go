package lower

import (
	"math"
	"slices"
	"strings"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

func paramTypes(f *core.Func) []*core.Type { return typesOf(f.Params) }

func typesOf[E core.Expr](list []E) []*core.Type {
	types := make([]*core.Type, len(list))
	for i, e := range list {
		types[i] = e.Type()
	}
	return types
}

// scalarsOf lists the values that stand for types, each as convert says.
func scalarsOf(convert func(*core.Type) ssa.Type, types ...*core.Type) (scalars []ssa.Type) {
	for _, t := range types {
		if t.Kind == core.KindAggregate {
			for _, field := range t.Fields {
				scalars = append(scalars, convert(field.Of))
			}
		} else if t.HasValue() {
			scalars = append(scalars, convert(t))
		}
	}
	return scalars
}

func ownSignature(params []*core.Type, result *core.Type) *ssa.Signature {
	return &ssa.Signature{Params: scalarsOf(valueType, params...), Results: scalarsOf(valueType, result)}
}

func closureSignature(params []*core.Type, result *core.Type) *ssa.Signature {
	return ownSignature(append([]*core.Type{core.Ptr}, params...), result)
}

func cSignature(params []*core.Type, result *core.Type) *ssa.Signature {
	sig := &ssa.Signature{C: true, Results: scalarsOf(memoryType, result)}
	for _, t := range params {
		if s := structOf(t, len(sig.Params)); s != nil {
			sig.Structs = append(sig.Structs, *s)
		}
		sig.Params = append(sig.Params, scalarsOf(memoryType, t)...)
	}
	sig.ResultStruct = structOf(result, 0)
	return sig
}

// structOf returns nil unless t is an aggregate with fields.
func structOf(t *core.Type, first int) *ssa.Struct {
	if t.Kind != core.KindAggregate || len(t.Fields) == 0 {
		return nil
	}
	s := &ssa.Struct{First: first, Size: t.Size, Align: t.Align}
	for _, field := range t.Fields {
		s.Offsets = append(s.Offsets, field.Offset)
	}
	return s
}

func foreignSignature(e *core.CallForeign) *ssa.Signature {
	sig := cSignature(typesOf(e.Args), e.Foreign.Result)
	if e.Foreign.Variadic {
		sig.Variadic, sig.Fixed = true, len(scalarsOf(memoryType, e.Foreign.Params...))
	}
	switch strings.TrimLeft(e.Foreign.Name, "_") {
	case "setjmp", "sigsetjmp", "vfork", "getcontext", "savectx":
		sig.Facts |= ssa.ReturnsTwice
	}
	return sig
}

// bypassesStdio reports whether what is buffered must be written first, to keep output in order.
func bypassesStdio(c *core.Foreign) bool {
	return c.Name == "write" || c.Name == "read" || c.Name == "system"
}

// printsByStdio reports whether a function may fail to write standard output.
func printsByStdio(c *core.Foreign) bool {
	switch c.Name {
	case "printf", "fprintf", "puts", "fputs", "putchar", "putc", "fputc", "fwrite", "fflush":
		return true
	}
	return false
}

// call lowers any call but a built-in's, and returns its results.
func (f *function) call(e core.Expr) []*ssa.Value {
	var children []core.Expr
	core.Children(e, func(child *core.Expr) { children = append(children, *child) })
	args, ok := f.operands(children...)
	if !ok {
		return nil
	}
	var sig *ssa.Signature
	var callee *ssa.Value
	var isTail bool
	switch e := e.(type) {
	case *core.Call:
		target := f.m.funcOf(e.Func)
		sig, callee, isTail = target.Sig, f.Addr(target), e.Tail
	case *core.CallValue:
		sig, callee, isTail = closureSignature(typesOf(e.Args), e.Of), f.codeOf(args[0]), e.Tail
	case *core.CallPtr:
		sig, callee, args = cSignature(pick(e.Grouped != nil, e.Grouped, typesOf(e.Args)), e.Of), args[0], args[1:]
	case *core.CallForeign:
		if bypassesStdio(e.Foreign) {
			f.callC("pg_flush", ssa.Void, writesRuntimeState)
		}
		if strings.HasSuffix(e.Foreign.Name, "printf") {
			f.unsignNaNs(args)
		}
		sig = foreignSignature(e)
		f.NoInline = f.NoInline || sig.Facts.Has(ssa.ReturnsTwice)
		callee = f.Addr(f.m.Extern(e.Foreign.Name, sig))
	}
	const mostTailResults = 2
	if isTail && len(sig.Results) <= mostTailResults && slices.Equal(sig.Results, f.Sig.Results) {
		f.TailCall(sig, callee, args...)
		return nil
	}
	results := f.Results(f.Call(sig, callee, args...))
	if foreign, ok := e.(*core.CallForeign); ok && printsByStdio(foreign.Foreign) {
		f.callC("pg_check_output", ssa.Void, writesRuntimeState)
	}
	f.passThrow(e)
	if isTail {
		f.Return(results...)
	}
	return results
}

// unsignNaNs makes a NaN print alike everywhere. Its sign depends on the processor,
// and on what the optimiser has folded.
func (f *function) unsignNaNs(args []*ssa.Value) {
	for i, x := range args {
		if x.Type == ssa.F64 {
			args[i] = f.Emit(ssa.Select, ssa.F64, f.Binary(ssa.Eq, x, x), x, f.Float(ssa.F64, math.NaN()))
		}
	}
}

func (f *function) unpack(e *core.Unpack) {
	if at := core.PlaceOf(e.Call); at.File != nil {
		f.At = at
	}
	for i, result := range f.call(e.Call) {
		f.assign(e.Targets[i], result)
	}
}
