package codegen_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pentaglot/codegen"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/internal/testing/enginetest"
)

// onEachTarget runs a program with each back end, and with LLVM for Arm too.
func onEachTarget(t *testing.T, p *core.Program, wantStatus int, want string) {
	if err := core.Verify(p); err != nil {
		t.Fatal(err)
	}
	for _, o := range []codegen.Options{{Engine: "llvm"}, {Engine: "arm64"}, {Engine: "llvm", Target: "aarch64-linux"}} {
		t.Run(o.Engine+" "+o.Target, func(t *testing.T) {
			enginetest.Need(t, o.Engine)
			if err := codegen.Available(o); err != nil {
				t.Skip(err)
			}
			var out strings.Builder
			o.Verify = true
			status, err := codegen.Run(t.Context(), p, o, codegen.Process{Stdout: &out, Stderr: &out})
			if err != nil || status != wantStatus || !strings.Contains(out.String(), want) {
				t.Errorf("got status %d, %q and %v; want %d and %q", status, out.String(), err, wantStatus, want)
			}
		})
	}
}

var somewhere = source.Loc{File: &source.File{Name: "test", Text: "test"}}

func number(n int) core.Expr { return &core.Const{Of: core.I64, Int: int64(n)} }

// addFunc adds a function from so many I64s to an I64.
func addFunc(p *core.Program, params int) *core.Func {
	f := &core.Func{Name: fmt.Sprint("f", len(p.Funcs)), Result: core.I64, At: somewhere}
	for range params {
		f.Params = append(f.Params, f.NewLocal("", core.I64))
	}
	p.Funcs = append(p.Funcs, f)
	return f
}

func TestEndlessRecursionOverflows(t *testing.T) {
	// The large frame would step over the guard below the stack, if it were not probed.
	for name, frameBytes := range map[string]int{"with no effect": 0, "with large frames": 48 << 20} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := &core.Program{}
			p.Main = addFunc(p, 0)
			f := addFunc(p, 1)
			var next core.Expr = core.Calc(core.Add, f.Params[0], number(1))
			f.Body = &core.Call{At: somewhere, Func: f, Args: []core.Expr{next}}
			if f.FrameBytes = frameBytes; frameBytes > 0 {
				puts := &core.Foreign{Name: "puts", Params: []*core.Type{core.Ptr}, Result: core.I32}
				f.Body = core.Seq(&core.Store{At: somewhere, Addr: &core.FrameAddr{}, Value: number(0)},
					&core.CallForeign{At: somewhere, Foreign: puts, Args: []core.Expr{&core.FrameAddr{}}}, f.Body)
			}
			p.Main.Body = core.Seq(&core.Call{At: somewhere, Func: f, Args: []core.Expr{number(0)}}, number(0))
			onEachTarget(t, p, 1, core.StackOverflow)
		})
	}
}

// Two closures, of 1 and of 20 parameters, tail call each other more often than the
// stack could hold the difference.
func TestTailCallsBetweenUnlikeFunctions(t *testing.T) {
	t.Parallel()
	const turns, many = 8_000_000, 20
	p := &core.Program{}
	p.Main = addFunc(p, 0)
	narrow, wide := addFunc(p, 1), addFunc(p, many)
	var setUp []core.Expr
	holders := map[*core.Func]*core.Global{}
	for _, f := range []*core.Func{narrow, wide} {
		of := core.NewFuncType(f.Name, slices.Repeat([]*core.Type{core.I64}, len(f.Params)), core.I64)
		holders[f] = &core.Global{Name: f.Name + " holder", Of: of}
		p.Globals, setUp = append(p.Globals, holders[f]), append(setUp, core.Set(holders[f], &core.Closure{Func: f, Of: of}))
	}
	call := func(f *core.Func, tail bool, args ...core.Expr) core.Expr {
		return &core.CallValue{At: somewhere, Callee: holders[f], Args: args, Of: core.I64, Tail: tail}
	}
	// narrow passes n-1, n and so on; wide passes on the first, by way of them all.
	n, args := narrow.Params[0], []core.Expr{}
	var sum core.Expr = wide.Params[0]
	for i := range many {
		args = append(args, core.Calc(core.Add, n, number(i-1)))
		sum = core.Calc(core.Add, sum, core.Calc(core.Sub, core.Calc(core.Sub, wide.Params[i], wide.Params[0]), number(i)))
	}
	narrow.Body = core.Choose(core.Calc(core.Eq, n, number(0)), number(42), call(wide, true, args...))
	wide.Body = call(narrow, true, sum)
	p.Main.Body = core.Seq(append(setUp, core.PrintInt.Call(somewhere, call(narrow, false, number(turns))), number(0))...)
	onEachTarget(t, p, 0, "42\n")
}

func TestHugeFunctionCallsAndIsCalled(t *testing.T) {
	t.Parallel()
	const steps = 8000
	p := &core.Program{}
	p.Main = addFunc(p, 0)
	huge, small := addFunc(p, 1), addFunc(p, 1)
	x, want := huge.Params[0], int64(1)
	var body []core.Expr
	for i := range steps {
		body, want = append(body, core.Set(x, core.Calc(core.Add, core.Calc(core.Mul, x, x), number(i)))), want*want+int64(i)
	}
	huge.Body = core.Seq(append(body, &core.Call{At: somewhere, Func: small, Args: []core.Expr{x}, Tail: true})...)
	var prints []core.Expr
	for range 10 { // too many to inline
		prints = append(prints, core.PrintInt.Call(somewhere, small.Params[0]))
	}
	small.Body = core.Seq(append(prints, number(3))...)
	p.Main.Body = &core.Call{At: somewhere, Func: huge, Args: []core.Expr{core.CArgCount.Call(somewhere)}}
	onEachTarget(t, p, 3, fmt.Sprintln(want))
}

// After the jump, the values from before setjmp are needed again, though the path that
// jumps has long finished with them.
func TestSetjmpReturnsTwice(t *testing.T) {
	t.Parallel()
	var before, after, sum string
	for i := range 24 {
		before += fmt.Sprintf(": early%d ( atoll `%[1]d` )\n", i)
		after += fmt.Sprintf(": late%d ( atoll `100` )\n", i)
		sum += fmt.Sprintf("+ WHEN%d ", i)
	}
	onEachTarget(t, compile(t, "main.nu", "& `c` @ _setjmp s → i32\n& `c` @ _longjmp s i32 → v\n@ main → v {\n"+
		": s place ( malloc 1024 )\n"+before+
		"? == 0 ( _setjmp place ) {\n"+after+"( nurl_print_int "+strings.ReplaceAll(sum, "WHEN", "late")+"0 ) ( _longjmp place 1 )\n}"+
		"{ ( nurl_print_int "+strings.ReplaceAll(sum, "WHEN", "early")+"0 ) }\n}"), 0, "2400\n276\n")
}
