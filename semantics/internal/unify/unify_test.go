package unify

import (
	"strconv"
	"testing"

	"pentaglot/internal/base/source"
)

var nowhere source.Loc

func mustUnify(t *testing.T, s *Solver, want, got *Type) {
	t.Helper()
	if m := s.Unify(want, got); m != nil {
		t.Fatalf("unexpected mismatch %+v", m)
	}
}

func mustFail(t *testing.T, s *Solver, want, got *Type, reason Reason) *Mismatch {
	t.Helper()
	m := s.Unify(want, got)
	if m == nil || m.Reason != reason {
		t.Fatalf("got %+v, want reason %d", m, reason)
	}
	return m
}

func TestFailureChangesNothing(t *testing.T) {
	var s Solver
	v, integer, text := s.Var(), s.Named(nowhere, "Int"), s.Named(nowhere, "Str")
	m := mustFail(t, &s, s.Named(nowhere, "Pair", v, v), s.Named(nowhere, "Pair", integer, text), Clash)
	if m.Want != integer || m.Got != text || v.Resolve().Kind != Var {
		t.Errorf("mismatch %+v, variable %+v", m, v.Resolve())
	}
}

func TestCycles(t *testing.T) {
	var free Solver
	a, b := free.Var(), free.Var()
	mustUnify(t, &free, a, free.Named(nowhere, "List", a))
	mustUnify(t, &free, b, free.Named(nowhere, "List", free.Named(nowhere, "List", b)))
	mustUnify(t, &free, a, b)

	s := &Solver{GuardCycles: true}
	a, b = s.Var(), s.Var()
	mustFail(t, s, a, s.Named(nowhere, "List", a), Cycle)
	f := s.Func(nowhere, a, s.Var())
	mustFail(t, s, s.Func(nowhere, f, s.Var()), f, Cycle)
	mustUnify(t, s, a, s.Record(nowhere, Field{"next", a}))
	mustUnify(t, s, b, s.Record(nowhere, Field{"next", b}))
	mustUnify(t, s, a, b)
}

func TestWantsMergeAndNeverRefuse(t *testing.T) {
	var s Solver
	a, b := s.Var(), s.Var()
	width, height := s.Want(a, "w"), s.Want(b, "h")
	mustUnify(t, &s, a, b)
	mustUnify(t, &s, a, s.Record(nowhere, Field{"h", s.Named(nowhere, "Int")}))
	if !height.Is("Int") || width.Resolve().Kind != Var {
		t.Errorf("h is %+v, w is %+v", height.Resolve(), width.Resolve())
	}
}

func TestRows(t *testing.T) {
	var s Solver
	all := s.Constructor(nowhere, "T")
	for i := range 100_000 {
		mustUnify(t, &s, s.Constructor(nowhere, "T"+strconv.Itoa(i)), all)
	}
	mustFail(t, &s, all, s.Constructor(nowhere, "T7", s.Var()), Clash)

	x := s.Var()
	asks := s.New(Type{Kind: Record, Open: true, Fields: []Field{{"x", x}}})
	if m := mustFail(t, &s, asks, s.Record(nowhere), Missing); m.Field != "x" {
		t.Errorf("missing field is %q", m.Field)
	}
	mustUnify(t, &s, asks, s.New(Type{Kind: Record, Default: s.Named(nowhere, "Int")}))
	if !x.Is("Int") {
		t.Error("the default did not supply the field")
	}
	mustFail(t, &s, asks, s.Record(nowhere), Defaults)
}

func TestConstructorBecomesFunction(t *testing.T) {
	var s Solver
	result := s.Var()
	mustUnify(t, &s, s.Func(nowhere, s.Named(nowhere, "Int"), result), s.Constructor(nowhere, "Some"))
	if v := result.Constructor(); v == nil || len(v.Args) != 1 || !v.Args[0].Is("Int") {
		t.Errorf("result is %+v", result.Resolve())
	}
}

func TestOnlyInnerUnknownsGeneralize(t *testing.T) {
	var s Solver
	outer := s.Var()
	s.Enter()
	f := s.Func(nowhere, s.Var(), s.Named(nowhere, "List", outer))
	s.Leave()
	s.Generalize(f)
	first, _ := s.Instantiate(f)
	second, _ := s.Instantiate(f)
	if first.Args[0] == second.Args[0] || first.Args[1] != second.Args[1] {
		t.Error("the parameter should be fresh and the result shared")
	}
}

func TestSizeLimit(t *testing.T) {
	var s Solver
	s.Enter()
	big := s.Var()
	for range MaxSize {
		big = s.Named(nowhere, "List", big)
	}
	s.Leave()
	s.Generalize(big)
	if _, ok := s.Instantiate(big.Args[0]); !ok {
		t.Error("a type at the limit was refused")
	}
	if _, ok := s.Instantiate(big); ok {
		t.Error("a type past the limit was copied")
	}
}

func TestTaintFollowsUnification(t *testing.T) {
	s := &Solver{GuardCycles: true, TrackTaint: true}
	guess, element, other, apart := s.Var(), s.Named(nowhere, "Int"), s.Named(nowhere, "Int"), s.Named(nowhere, "Int")
	s.Taint(guess)
	mustUnify(t, s, other, element)
	mustUnify(t, s, s.Named(nowhere, "List", element), guess)
	if !other.Resolve().Tainted || apart.Resolve().Tainted {
		t.Error("only the Ints that met the guess should be tainted")
	}
}
