package core_test

import (
	"strings"
	"testing"

	. "pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

var here = source.Loc{File: &source.File{Name: "test"}}

var (
	point = NewAggregate("point", Field{Name: "x", Of: I64}, Field{Name: "y", Of: I64})
	empty = NewAggregate("empty")
	box   = NewAggregate("box", Field{Name: "tag", Of: I64}, Field{Name: "none", Of: empty}, Field{Name: "at", Of: point})
)

func newProgram() *Program {
	p := &Program{}
	p.Main = p.NewFunc("main", Void, here)
	p.Main.Body = Nothing
	return p
}

func newPoint(x, y Expr) Expr { return &New{Of: point, Args: []Expr{x, y}} }

func TestFlattenIsTight(t *testing.T) {
	type variables struct {
		f          *Func
		p, b, addr *Local
	}
	for _, test := range []struct {
		name string
		body func(variables) Expr
		want string
	}{
		{"a field of a load loads only that field", func(v variables) Expr {
			return FieldOf(FieldOf(&Load{Addr: v.addr, Offset: 100, Of: box, At: here}, 2), 1)
		}, "(load i64 +116 addr%5)"},
		{"independent fields need no temporary", func(v variables) Expr {
			return Set(v.p, newPoint(Calc(Add, FieldOf(v.p, 0), Int(1)), FieldOf(v.p, 1)))
		}, "(set p.x%0 (add.i64 p.x%0 1))"},
		{"a swap needs one", func(v variables) Expr {
			return Set(v.p, newPoint(FieldOf(v.p, 1), FieldOf(v.p, 0)))
		}, "(block (set %6 p.y%1) (set p.y%1 p.x%0) (set p.x%0 %6))"},
		{"arms assign directly", func(v variables) Expr {
			return Set(FieldOf(v.b, 2), Choose(True, v.p, &Return{}))
		}, "(if true then: (block (set b.at.x%3 p.x%0) (set b.at.y%4 p.y%1)) else: (return))"},
		{"a store of variables is direct", func(v variables) Expr {
			return &Store{Addr: v.addr, Value: v.p, At: here}
		}, "(block (store +0 addr%5 p.x%0) (store +8 addr%5 p.y%1))"},
		{"an addressed parameter moves to the frame", func(v variables) Expr {
			return Set(v.addr, &AddrOf{Target: FieldOf(v.p, 1)})
		}, "(block (store +0 (frameaddr +0) p.x%0) (store +0 (frameaddr +8) p.y%1) (set addr%5 (frameaddr +8)))"},
	} {
		p := newProgram()
		f := p.NewFunc("f", Void, here)
		f.Body = test.body(variables{f, f.NewParam("p", point), f.NewParam("b", box), f.NewParam("addr", Ptr)})
		Flatten(p)
		_, body, _ := strings.Cut(Print(p), Signature(f))
		if got := strings.Join(strings.Fields(body), " "); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestFlattenKeepsForeignAggregatesWhole(t *testing.T) {
	p := newProgram()
	turn := &Foreign{Name: "turn", Params: []*Type{I64, box}, Result: box}
	b := p.Main.NewLocal("b", box)
	p.Main.Body = Set(b, &CallForeign{Foreign: turn, Args: []Expr{Int(1), b}, At: here})
	Flatten(p)
	const want = "(unpack [b.tag%0, b.at.x%1, b.at.y%2] (callforeign turn 1 (new box flat b.tag%0 b.at.x%1 b.at.y%2)))"
	if got := Print(p); !strings.Contains(got, want) {
		t.Errorf("got %s\nwant %s", got, want)
	}
	if flat := turn.Result; flat != turn.Params[1] || flat.Size != box.Size || flat.Fields[2].Offset != 16 {
		t.Errorf("the flat type is %+v", flat)
	}
	if err := Verify(p); err != nil {
		t.Error(err)
	}
}

func TestFlattenLeavesScalarProgramsAlone(t *testing.T) {
	allocations := func(statements int) float64 {
		p := newProgram()
		n := p.Main.NewLocal("n", I64)
		var body []Expr
		for range statements {
			body = append(body, Set(n, Calc(Add, n, Int(1))))
		}
		p.Main.Body = Do(body...)
		return testing.AllocsPerRun(3, func() { Flatten(p) })
	}
	if few, many := allocations(2), allocations(1000); many > few {
		t.Errorf("%v allocations for a long program, %v for a short one", many, few)
	}
}
