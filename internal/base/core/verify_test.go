package core

import (
	"strings"
	"testing"

	"pentaglot/internal/base/source"
)

func programOf(body func(*Func) Expr) *Program {
	p := &Program{}
	p.Main = p.NewFunc("main", Void, source.Loc{File: &source.File{}})
	p.Main.Body = body(p.Main)
	return p
}

func TestVerifyFindsBreaches(t *testing.T) {
	for want, body := range map[string]func(*Func) Expr{
		"is bool, not i64":            func(*Func) Expr { return Calc(Add, Int(1), True) },
		"has no place":                func(*Func) Expr { return Calc(Div, Int(1), Int(0)) },
		"no such label":               func(*Func) Expr { return &Break{Label: &Label{}} },
		"belongs to another function": func(*Func) Expr { return &Local{Of: I64} },
		"argument 0 is string":        func(f *Func) Expr { return PrintInt.Call(f.At, Str("")) },
		"two types are named i64":     func(*Func) Expr { return Do(Int(1), &New{Of: NewList("i64", Bool)}) },
		"two parents": func(*Func) Expr {
			shared := Prefix(Neg, Int(1))
			return Calc(Add, shared, shared)
		},
	} {
		if err := Verify(programOf(body)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFlatRunsStayShallow(t *testing.T) {
	const length = MaxDepth + 1
	p := programOf(func(f *Func) Expr {
		arms := make([]Arm, length)
		for i := range arms {
			arms[i] = Arm{False, Int(1)}
		}
		return f.Fold(f.Cond(I64, arms, Int(2)), length, func(sum Expr, _ int) Expr { return Calc(Add, sum, Int(1)) })
	})
	if err := Verify(p); err != nil {
		t.Error(err)
	}
}

func TestPrint(t *testing.T) {
	got := Print(programOf(func(f *Func) Expr {
		n := f.NewLocal("n", I64)
		return Do(Set(n, Int(2)), When(Calc(Lt, n, Int(3)), PrintInt.Call(f.At, n)))
	}))
	want := "func main() void\n  (block\n    (set n%0 2)\n    (if (lt.i64 n%0 3)\n      then: (io.print_int n%0)))\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
