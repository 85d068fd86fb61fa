package arm64

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pentaglot/codegen/internal/llvm"
	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
	"pentaglot/codegen/internal/toolchain"
)

// TestConventionsAgreeWithC calls C functions of random signatures, and is called
// by them. Apple's rules are tried on Linux too, with clang writing them into ELF.
func TestConventionsAgreeWithC(t *testing.T) {
	t.Parallel()
	if target.Host().IsDarwin() {
		t.Skip("this test links ELF objects")
	}
	ours := func(rules target.Target) func(*ssa.Module) string {
		return func(m *ssa.Module) string {
			w := &writer{}
			w.module(m, newConvention(m, rules))
			return string(w.text)
		}
	}
	host := target.Host()
	for name, c := range map[string]struct {
		print  func(*ssa.Module) string
		input  toolchain.Input
		on     target.Target
		triple string
	}{
		"AAPCS64":      {ours(target.Arm64Linux), toolchain.Assembly, target.Arm64Linux, "aarch64-linux-gnu"},
		"Apple":        {ours(target.Arm64Darwin), toolchain.Assembly, target.Arm64Linux, "arm64-apple-macos11-elf"},
		"LLVM":         {func(m *ssa.Module) string { return llvm.Print(m, host) }, toolchain.LLVM, host, host.Triple()},
		"LLVM for Arm": {func(m *ssa.Module) string { return llvm.Print(m, target.Arm64Linux) }, toolchain.LLVM, target.Arm64Linux, "aarch64-linux-gnu"},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range *seeds {
				x := &exchange{program: newProgram(), Rand: rand.New(rand.NewPCG(seed, 0))}
				for range 60 {
					x.callC()
					x.callBack()
				}
				const report = "#include <stdio.h>\nvoid report(long n) { printf(\"%ld\\n\", n); }\n"
				object := clang(t, c.triple, writeFile(t, "peer.c", x.c.String()), "-O1", "-w", "-fno-stack-protector")
				got := execute(t, c.input, c.on, c.print(x.finish(t)), object, writeFile(t, "report.c", report))
				for i, want := range x.want {
					if got[i] != fmt.Sprint(want.value) {
						t.Fatalf("seed %d: got %s for %d in %s", seed, got[i], want.value, want.in)
					}
				}
			}
		})
	}
}

// An exchange is a program and a C file that pass numbers to each other. Whoever
// receives one reports it.
type exchange struct {
	*program
	*rand.Rand
	c     strings.Builder
	names int
	want  []expectation
}

type expectation struct {
	value int64
	in    string
}

func cType(t ssa.Type) string {
	return [...]string{
		ssa.Bool: "_Bool", ssa.I8: "signed char", ssa.U8: "unsigned char", ssa.I16: "short", ssa.U16: "unsigned short",
		ssa.I32: "int", ssa.I64: "long", ssa.F32: "float", ssa.F64: "double",
	}[t]
}

func (x *exchange) name() string {
	if x.names++; x.names == 1 {
		x.c.WriteString("void report(long);\n")
	}
	return fmt.Sprintf("name%d", x.names)
}

func (x *exchange) scalar() ssa.Type {
	return pick(x.Rand, ssa.Bool, ssa.I8, ssa.U8, ssa.I16, ssa.U16, ssa.I32, ssa.I64, ssa.I64, ssa.F32, ssa.F32, ssa.F64, ssa.F64)
}

// number returns a value that a t holds exactly.
func (x *exchange) number(b *ssa.Builder, t ssa.Type) (int64, *ssa.Value) {
	if t.IsFloat() {
		n := x.Int64N(2000) - 1000
		return n, b.Float(t, float64(n))
	}
	n := t.Wrap(int64(x.Uint64()) >> 1)
	return n, b.Const(t.Wide(), n)
}

func (x *exchange) report(b *ssa.Builder, v *ssa.Value) {
	switch {
	case v.Type.IsFloat():
		v = b.Emit(ssa.FloatToInt, ssa.I64, v)
	case v.Type != ssa.I64:
		v = b.Extend(v, v.Type, ssa.I64)
	}
	sig := &ssa.Signature{C: true, Params: []ssa.Type{ssa.I64}}
	b.Call(sig, b.Addr(x.Extern("report", sig)), v)
}

// structure declares a struct, and adds its fields to types.
func (x *exchange) structure(types *[]ssa.Type) (name string, s ssa.Struct) {
	name, s = "struct "+x.name(), ssa.Struct{First: len(*types)}
	fmt.Fprintf(&x.c, "%s {", name)
	t, uniform := x.scalar(), x.IntN(2) == 0
	for i := range 1 + x.IntN(5) {
		if !uniform {
			t = x.scalar()
		}
		offset := roundUp(s.Size, t.Size())
		s.Offsets, s.Size, s.Align = append(s.Offsets, offset), offset+t.Size(), max(s.Align, t.Size())
		*types = append(*types, t)
		fmt.Fprintf(&x.c, " %s f%d;", cType(t), i)
	}
	x.c.WriteString(" };\n")
	s.Size = roundUp(s.Size, s.Align)
	return name, s
}

func (x *exchange) callC() {
	sig, name := &ssa.Signature{C: true}, x.name()
	declared, body := []string{"long first"}, "report(first);"
	sig.Params = []ssa.Type{ssa.I64}
	count := x.IntN(22)
	fixed := pick(x.Rand, count, count, x.IntN(count+1))
	for i := range count {
		if i == fixed {
			sig.Variadic, sig.Fixed = true, len(sig.Params)
			last := strings.Fields(declared[len(declared)-1])
			declared, body = append(declared, "..."), body+"__builtin_va_list rest; __builtin_va_start(rest, "+last[len(last)-1]+");"
		}
		typeName, reports := x.parameter(sig, fmt.Sprint("p", i))
		if sig.Variadic {
			body += fmt.Sprintf("%s p%d = __builtin_va_arg(rest, %[1]s);", typeName, i)
		} else {
			declared = append(declared, fmt.Sprintf("%s p%d", typeName, i))
		}
		body += reports
	}
	result, _ := x.result(sig)
	head := fmt.Sprintf("%s %s(%s)", result, name, strings.Join(declared, ", "))
	args, _ := x.numbers(sig.Params, head)
	_, results := x.numbers(sig.Results, head)
	fmt.Fprintf(&x.c, "%s { %s return (%s){%s}; }\n", head, body, result, results)
	for _, v := range x.main.Results(x.main.Call(sig, x.main.Addr(x.Extern(name, sig)), args...)) {
		x.report(x.main, v)
	}
}

// parameter adds one to sig, and returns its C type and the code that reports it.
func (x *exchange) parameter(sig *ssa.Signature, name string) (typeName, reports string) {
	if x.IntN(5) > 1 {
		t := x.scalar()
		if sig.Variadic {
			t = pick(x.Rand, ssa.I32, ssa.I64, ssa.F64)
		}
		sig.Params = append(sig.Params, t)
		return cType(t), "report(" + name + ");"
	}
	typeName, s := x.structure(&sig.Params)
	sig.Structs = append(sig.Structs, s)
	for i := range s.Offsets {
		reports += fmt.Sprintf("report(%s.f%d);", name, i)
	}
	return typeName, reports
}

// numbers expects a number of each type, and returns them as values of main and as C.
func (x *exchange) numbers(types []ssa.Type, in string) (values []*ssa.Value, c string) {
	var texts []string
	for _, t := range types {
		n, v := x.number(x.main, t)
		values, texts, x.want = append(values, v), append(texts, fmt.Sprint(n)), append(x.want, expectation{n, in})
	}
	return values, strings.Join(texts, ", ")
}

func (x *exchange) callBack() {
	sig, name := &ssa.Signature{C: true}, x.name()
	var declared, args []string
	for range 1 + x.IntN(22) {
		first := len(sig.Params)
		typeName, _ := x.parameter(sig, "")
		_, numbers := x.numbers(sig.Params[first:], name)
		declared, args = append(declared, typeName), append(args, fmt.Sprintf("(%s){%s}", typeName, numbers))
	}
	result, reports := x.result(sig)
	fmt.Fprintf(&x.c, "void %s(%s (*f)(%s)) { %[2]s r = f(%[4]s); %s }\n", name, result, strings.Join(declared, ", "), strings.Join(args, ", "), reports)

	b := ssa.NewBuilder(x.NewFunc("callback", sig))
	for _, param := range b.Params {
		x.report(b, param)
	}
	var results []*ssa.Value
	for _, t := range sig.Results {
		n, v := x.number(b, t)
		results, x.want = append(results, v), append(x.want, expectation{n, name})
	}
	b.Return(results...)
	b.Finish()
	caller := &ssa.Signature{C: true, Params: []ssa.Type{ssa.Ptr}}
	x.main.Call(caller, x.main.Addr(x.Extern(name, caller)), x.main.Addr(b.Func))
}

// result gives sig one, and returns its C type and the code that reports it from r.
func (x *exchange) result(sig *ssa.Signature) (typeName, reports string) {
	like := &ssa.Signature{}
	typeName, reports = x.parameter(like, "r")
	if sig.Results = like.Params; like.Structs != nil {
		sig.ResultStruct = &like.Structs[0]
	}
	return typeName, reports
}
