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

func TestSoftFieldsMergeAndNeverRefuse(t *testing.T) {
	var s Solver
	a, b := s.Var(), s.Var()
	width, height := s.SoftField(a, "w"), s.SoftField(b, "h")
	mustUnify(t, &s, a, b)
	mustUnify(t, &s, a, s.Record(nowhere, Field{"h", s.Named(nowhere, "Int")}))
	if !height.Is("Int") || width.Resolve().Kind != Var {
		t.Errorf("h is %+v, w is %+v", height.Resolve(), width.Resolve())
	}
}

// tagged returns the open union of one variant.
func tagged(s *Solver, tag string, payloads ...*Type) *Type {
	variant := s.New(Type{Kind: Variant, Name: tag, Args: payloads})
	return s.New(Type{Kind: Union, Open: true, Fields: []Field{{tag, variant}}})
}

func TestRows(t *testing.T) {
	var s Solver
	all := tagged(&s, "T")
	for i := range 100_000 {
		mustUnify(t, &s, tagged(&s, "T"+strconv.Itoa(i)), all)
	}
	mustFail(t, &s, all, tagged(&s, "T7", s.Var()), Clash)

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

func TestApplyLetsATypeBecomeAFunction(t *testing.T) {
	var s Solver
	maker, result := s.Named(nowhere, "MakeList"), s.Var()
	function := s.Func(nowhere, s.Named(nowhere, "Int"), result)
	mustFail(t, &s, function, maker, Clash)

	s.Apply = func(t, param *Type) *Type {
		if t.Is("MakeList") {
			return s.Named(nowhere, "List", param)
		}
		return nil
	}
	mustFail(t, &s, function, s.Named(nowhere, "Int"), Clash)
	mustUnify(t, &s, maker, function)
	if !result.Is("List") || !result.Resolve().Args[0].Is("Int") || maker.Resolve().Kind != Func {
		t.Errorf("%+v gives %+v", maker.Resolve(), result.Resolve())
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
	guess := s.Var()
	element := s.Named(nowhere, "Int")
	other := s.Named(nowhere, "Int")
	apart := s.Named(nowhere, "Int")
	s.Taint(guess)
	mustUnify(t, s, other, element)
	mustUnify(t, s, s.Named(nowhere, "List", element), guess)
	if !other.Resolve().Tainted || apart.Resolve().Tainted {
		t.Error("only the Ints that met the guess should be tainted")
	}
}
