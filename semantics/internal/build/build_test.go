package build

import (
	"math"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/interp"
)

var nowhere = source.Loc{File: &source.File{Name: "test"}}

// run interprets the body that define makes, and returns the text of its value.
func run(t *testing.T, define func(s *Steps) core.Expr) string {
	t.Helper()
	p := &core.Program{}
	p.Main = p.NewFunc("main", core.Void, nowhere)
	s := In(p.Main)
	value := define(s)
	p.Main.Body = s.Then(PrintLine(nowhere, core.Shown(value, core.PlainStyle, nowhere)))
	if err := core.Verify(p); err != nil {
		t.Fatal(err)
	}
	core.Flatten(p)
	var out strings.Builder
	machine := interp.NewMachine(interp.Options{Host: interp.Host{Stdout: &out}})
	defer machine.Close()
	if failure := machine.Run(t.Context(), interp.Load(p)).Failure; failure != nil {
		t.Fatal(failure)
	}
	return strings.TrimSuffix(out.String(), "\n")
}

func TestOnlySnapshotOutlastsAnAssignment(t *testing.T) {
	got := run(t, func(s *Steps) core.Expr {
		v := s.Temp("v", core.Int(1))
		snapshot, alias, computed := s.Snapshot(v), s.Alias(v), s.Alias(core.Calc(core.Add, v, v))
		s.Add(core.Set(v, core.Int(7)))
		return &core.New{Of: core.NewList("ints", core.I64), Args: []core.Expr{snapshot, alias, computed}}
	})
	if got != "[1, 7, 2]" {
		t.Errorf("got %s", got)
	}
}

func TestThenLeavesTheStepsAlone(t *testing.T) {
	s := In(&core.Func{})
	if s.Snapshot(core.True) != core.True || s.Then(core.False) != core.False {
		t.Error("a constant needs no step")
	}
	for range 3 { // so that the list has room to spare
		s.Add(core.Nothing)
	}
	first, _ := s.Then(core.True), s.Then(core.False)
	if first.(*core.Block).Body[3] != core.True {
		t.Error("two results share their bodies")
	}
}

func TestEach(t *testing.T) {
	got := run(t, func(s *Steps) core.Expr {
		digits := s.Temp("", core.Int(0))
		list := &core.New{Of: core.NewList("ints", core.I64), Args: []core.Expr{core.Int(3), core.Int(1), core.Int(2)}}
		s.Each(list, nowhere, func(n core.Expr) core.Expr {
			return core.Set(digits, core.Calc(core.Add, core.Calc(core.Mul, digits, core.Int(10)), n))
		})
		return digits
	})
	if got != "312" {
		t.Errorf("got %s", got)
	}
}

// choose runs a switch whose arm i gives i, and in which an arm without keys is a default.
func choose[K int64 | *core.Type](t *testing.T, subject core.Expr, arms ...[]K) string {
	t.Helper()
	return run(t, func(s *Steps) core.Expr {
		var choice Switch[K]
		for i, keys := range arms {
			if keys == nil {
				choice.Default(core.Int(int64(i)))
			} else {
				choice.Case(core.Int(int64(i)), keys...)
			}
		}
		return choice.On(s.Temp("", subject))
	})
}

func TestTheFirstArmForAKeyWins(t *testing.T) {
	for n, want := range []string{"3", "0", "1", "3"} {
		got := choose(t, core.Int(int64(n)), []int64{1}, []int64{1, 2, 2}, []int64{2}, nil, []int64{3}, nil)
		if got != want {
			t.Errorf("%d takes arm %s", n, got)
		}
	}
	text, number := []*core.Type{core.String}, []*core.Type{core.I64}
	for i, c := range [][2]string{
		{choose[int64](t, core.Int(1), nil, []int64{1}), "0"},
		{choose(t, core.True, []int64{0}, nil), "1"},
		{choose(t, core.False, []int64{1}, []int64{1, 0}), "1"},
		{choose(t, core.False, []int64{1, 0}), "0"},
		{choose(t, core.Boxed(core.Int(5)), text, text, number), "2"},
		{choose(t, core.Boxed(core.Int(5)), text, nil, number), "1"},
		{choose(t, core.Int(5), number, nil), "0"},
		{choose(t, core.Nil, number, []*core.Type{core.Void}, nil), "1"},
	} {
		if c[0] != c[1] {
			t.Errorf("switch %d takes arm %s, want %s", i, c[0], c[1])
		}
	}
}

func TestNotKeepsToNaN(t *testing.T) {
	nan := core.FloatOf(core.F64, math.NaN())
	for op, want := range map[core.Op]string{core.Eq: "true", core.Ne: "false", core.Lt: "true", core.Ge: "true"} {
		if got := run(t, func(*Steps) core.Expr { return Not(core.Calc(op, nan, nan)) }); got != want {
			t.Errorf("not NaN %v NaN is %s", op, got)
		}
	}
}

func TestIsUnicodeScalar(t *testing.T) {
	for _, n := range []int64{math.MinInt64, -1, 0, 0xD7FF, 0xD800, 0xDFFF, 0xE000, 0x10FFFF, 0x110000, 1 << 32} {
		want := strconv.FormatBool(n == int64(rune(n)) && utf8.ValidRune(rune(n)))
		if got := run(t, func(s *Steps) core.Expr { return IsUnicodeScalar(s.Temp("", core.Int(n))) }); got != want {
			t.Errorf("%#x: got %s", n, got)
		}
	}
}

func TestConcatIsFlat(t *testing.T) {
	joined := Concat(nowhere, core.Str("a"), Concat(nowhere, core.Str("b"), core.Str("c")), Concat(nowhere))
	got := run(t, func(*Steps) core.Expr { return joined })
	if got != "abc" || len(joined.(*core.CallBuiltin).Args) != 4 {
		t.Errorf("got %s from %+v", got, joined)
	}
}
