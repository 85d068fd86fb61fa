package arm64

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pentaglot/codegen/internal/llvm"
	"pentaglot/codegen/internal/opt"
	"pentaglot/codegen/internal/ssa"
	"pentaglot/codegen/internal/target"
	"pentaglot/codegen/internal/toolchain"
	"pentaglot/internal/base/source"
)

var seeds = flag.Uint64("seeds", 2, "how many modules each random test makes")

func TestRandomFunctionsAgreeWithLLVM(t *testing.T) {
	t.Setenv("PENTAGLOT_CFLAGS", "-O0") // quicker, and a plainer witness
	for seed := range *seeds {
		r, p := rand.New(rand.NewPCG(seed, 0)), newProgram()
		g := &generator{Builder: p.main, Rand: r}
		var funcs []*ssa.Func
		for i := range 100 {
			f := generateFunc(&p.Module, r, funcs[i-i%4:])
			f.NoInline, funcs = true, append(funcs, f)
			for range 3 {
				var args []*ssa.Value
				for _, t := range f.Sig.Params {
					args = append(args, g.constant(t))
				}
				p.print(p.main.Results(p.main.Call(f.Sig, p.main.Addr(f), args...))[0])
			}
		}
		m := p.finish(t)
		assembleForDarwin(t, m)
		want := execute(t, toolchain.LLVM, target.Host(), llvm.Print(m, target.Host()))
		if seed%2 == 1 { // this holds the passes' folding against a real machine too
			for _, f := range m.Funcs {
				f.Canonicalize() // undoes Layout
			}
			must(t, opt.Module(m, opt.Options{Verify: true}))
		}
		got := execute(t, toolchain.Assembly, nativeArm64(), Print(m, nativeArm64()))
		for i := range want {
			if got[i] != want[i] {
				t.Fatalf("seed %d: %s gives %s, and with LLVM %s", seed, funcs[i/3].Name, got[i], want[i])
			}
		}
	}
}

// listing builds a function of I64s and returns its code, with "; " between instructions.
func listing(params int, body func(b *ssa.Builder, p []*ssa.Value)) string {
	var m ssa.Module
	b := ssa.NewBuilder(m.NewFunc("f", &ssa.Signature{Params: slices.Repeat([]ssa.Type{ssa.I64}, params), Results: []ssa.Type{ssa.I64}}))
	body(b, b.Params)
	b.Finish()
	_, code, _ := strings.Cut(Print(&m, target.Arm64Linux), "p.f:\n\t")
	code, _, _ = strings.Cut(code, "\n\t.size")
	return strings.NewReplacer("\n\t", "; ", "\n", "; ", "\t", " ").Replace(code)
}

func TestChoiceOfInstructions(t *testing.T) {
	type values = []*ssa.Value
	n := func(b *ssa.Builder, n int64) *ssa.Value { return b.Const(ssa.I64, n) }
	unless := func(b *ssa.Builder, cond, early *ssa.Value) {
		leave, stay := b.NewBlock(), b.NewBlock()
		b.Branch(cond, leave, stay)
		b.Start(leave)
		b.Return(early)
		b.Start(stay)
	}
	for want, body := range map[string]func(*ssa.Builder, values){
		`^madd x0, x0, x1, x2; ret$`: func(b *ssa.Builder, p values) {
			b.Return(b.Binary(ssa.Add, b.Binary(ssa.Mul, p[0], p[1]), p[2]))
		},
		`^eor x0, x1, x0, lsr #7; ret$`: func(b *ssa.Builder, p values) {
			b.Return(b.Binary(ssa.Xor, b.Binary(ssa.UShr, p[0], n(b, 7)), p[1]))
		},
		`^ldr x0, \[x0, x1, lsl #3\]; ret$`: func(b *ssa.Builder, p values) {
			b.Return(b.Load(ssa.I64, b.Advance(b.Bitcast(p[0], ssa.Ptr), p[1], 8), 0, nil))
		},
		`^cmn x0, #5; csel x0, x1, xzr, gt; ret$`: func(b *ssa.Builder, p values) {
			b.Return(b.Select(b.Binary(ssa.Lt, n(b, -5), p[0]), p[1], n(b, 0)))
		},
		`^tbnz x0, #3, `: func(b *ssa.Builder, p values) {
			unless(b, b.Binary(ssa.Eq, b.Binary(ssa.And, p[0], n(b, 8)), n(b, 0)), p[1])
			b.Return(p[2])
		},
		`^adds x\d+, x1, x2; b.vc `: func(b *ssa.Builder, p values) {
			unless(b, b.Binary(ssa.AddOverflows, p[1], p[2]), n(b, 0))
			b.Return(b.Binary(ssa.Add, p[2], p[1]))
		},
		// The early return comes before the frame is made.
		`^cmp x0, #2; b.ge \S+; ret; \S+; stp x29, x30, `: func(b *ssa.Builder, p values) {
			unless(b, b.Binary(ssa.Lt, p[0], n(b, 2)), p[0])
			b.Return(b.Binary(ssa.Add, b.Call(b.Sig, b.Addr(b.Func), p...), p[0]))
		},
		// The loop has one branch, at its bottom, and its constant is made before it.
		`movk .*:; mul [^;]*; cmp [^;]*; b.lt \S+; \S+; ret$`: func(b *ssa.Builder, p values) {
			x, header, body, exit := b.NewVar(ssa.I64), b.NewBlock(), b.NewBlock(), b.NewBlock()
			b.Set(x, p[0])
			b.Jump(header)
			b.Start(header)
			b.Branch(b.Binary(ssa.Lt, b.Get(x), p[1]), body, exit)
			b.Start(body)
			b.Set(x, b.Binary(ssa.Mul, b.Get(x), n(b, 1000003)))
			b.Jump(header)
			b.Start(exit)
			b.Return(b.Get(x))
		},
	} {
		if got := listing(3, body); !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestFarBranches(t *testing.T) {
	t.Parallel()
	p := newProgram()
	b := ssa.NewBuilder(p.NewFunc("far", &ssa.Signature{Params: []ssa.Type{ssa.I64}, Results: []ssa.Type{ssa.I64}}))
	x := b.Params[0]
	for i, cond := range []*ssa.Value{
		b.Binary(ssa.Lt, x, b.Const(ssa.I64, 0)), b.Binary(ssa.Eq, x, b.Const(ssa.I64, 0)), b.Binary(ssa.Eq, x, b.Const(ssa.I64, 9)),
	} {
		cold, next := b.NewColdBlock(), b.NewBlock()
		b.Branch(b.Emit(cond.Op, ssa.Bool, cond.Args...), cold, next)
		b.Start(cold)
		b.Return(b.Const(ssa.I64, int64(i)))
		b.Start(next)
	}
	const steps, step = 54_000, 0x1234_5678_9abc_def1 // five instructions each: over a megabyte
	want := int64(1)
	for range steps {
		x, want = b.Binary(ssa.Add, x, b.Const(ssa.I64, step)), want+step
	}
	b.Return(x)
	b.Finish()
	for _, n := range []int64{-1, 0, 9, 1} {
		p.print(p.main.Call(b.Sig, p.main.Addr(b.Func), p.main.Const(ssa.I64, n)))
	}
	got := execute(t, toolchain.Assembly, nativeArm64(), Print(p.finish(t), nativeArm64()))
	if !slices.Equal(got, []string{"0", "1", "2", fmt.Sprint(want)}) {
		t.Errorf("got %v", got)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	p := newProgram()
	lines := []string{`x */ "; brk #0 /* \`, "y \r brk #0 ??/", "#error z"}
	file, offset := &source.File{Name: "a\n.error.toy", Text: strings.Join(lines, "\n")}, 0
	text := p.NewData("\"; .error", []byte("\"\\\n??/\xff7"))
	var want []string
	for i, c := range text.Bytes {
		if i < len(lines) {
			p.main.At = source.Loc{File: file}
			p.main.At.Start, offset = offset, offset+len(lines[i])+1
		}
		p.print(p.main.Extend(p.main.Load(ssa.U8, p.main.Addr(text), i, nil), ssa.I32, ssa.I64))
		want = append(want, fmt.Sprint(c))
	}
	m := p.finish(t)
	assembleForDarwin(t, m)
	if got := execute(t, toolchain.Assembly, nativeArm64(), Print(m, nativeArm64())); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCFunctionsNamedLikeRegisters(t *testing.T) {
	t.Parallel()
	p, c := newProgram(), ""
	sig := &ssa.Signature{C: true, Results: []ssa.Type{ssa.I64}}
	for i, name := range []string{"x0", "d1", "sp", "lsl", "eq"} {
		c += fmt.Sprintf("long %s(void) { return %d; }\n", name, i)
		address := p.main.Addr(p.Extern(name, sig))
		p.print(p.main.Call(sig, address))
		p.print(p.main.Call(sig, p.main.Advance(address, p.main.Const(ssa.I64, 0), 1)))
	}
	got := execute(t, toolchain.Assembly, nativeArm64(), Print(p.finish(t), nativeArm64()), writeFile(t, "names.c", c))
	if strings.Join(got, "") != "0011223344" {
		t.Errorf("got %v", got)
	}
}
