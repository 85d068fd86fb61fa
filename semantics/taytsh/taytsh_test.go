package taytsh_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
	"pentaglot/semantics/internal/checktest"
)

var unit, compile = checktest.Units(pipeline.Named("taytsh")), checktest.Compile

func TestIndex(t *testing.T) {
	u := unit(`interface Shape {}
enum Fill { Solid }
struct Box : Shape { side: int  fn Area(self, scale: int) -> int { return self.side * scale } }
fn Main() -> void {
    let box: Box? = Box(side: 2)
    let low: byte = 7
    if box != nil { box.side = box.Area(scale: Len([Fill.Solid])) }
}`)
	u.Index = &index.Index{}
	if err := compile(t, u); err != "" {
		t.Fatal(err)
	}
	uses := map[*index.Symbol]int{}
	for _, use := range u.Index.Uses {
		if uses[use.Symbol]++; use.At.File.Slice(use.At) != use.Symbol.Name {
			t.Errorf("%s is not a use of %s", use.At, use.Symbol.Name)
		}
	}
	var got []string
	for _, s := range u.Index.Symbols {
		got = append(got, fmt.Sprintf("%s %s: %v, used %d", s.Kind, s.Name, s.Type, uses[s]))
		if s.Name == "Box" {
			for _, member := range s.Type.(index.Container).Members() {
				got = append(got, "Box has "+member.Name)
			}
		}
	}
	for _, typed := range u.Index.Types {
		got = append(got, fmt.Sprintf("%s is %s", typed.At.File.Slice(typed.At), typed.Type))
	}
	for _, want := range []string{
		"interface Shape: Shape, used 1", "struct Box: Box, used 2", "field side: int, used 3", "method Area: fn[int, int], used 1",
		"parameter self: Box, used 1", "parameter scale: int, used 2", "variant Solid: Fill, used 1", "variable box: Box?, used 3",
		"function Upper: string -> string, used 0", "constant Stdout: Stream, used 0", "Box has side", "Box has Area",
		"box is Box?", "box is Box", "7 is byte", "[Fill.Solid] is list[Fill]",
	} {
		if !slices.Contains(got, want) {
			t.Errorf("the index lacks %q", want)
		}
	}
}

func TestPrompt(t *testing.T) {
	var stdout strings.Builder
	var earlier []*source.File
	machine := interp.NewMachine(interp.Options{Host: interp.Host{Stdout: &stdout}})
	defer machine.Close()
	for _, step := range [][2]string{
		{"let xs: list[int] = [1]  Append(xs, 2)", ""},
		{"xs", "[1, 2]\n: list[int]"},
		{"fn Size() -> int { return Len(xs) }", "cannot capture `xs`: a function sees only its own variables and the top level"},
		{"struct P { n: int }  fn Get2(p: P) -> int { return p.n }  let p: P = P(1)", ""},
		{"struct P { s: string }  let xs: string = \"new\"  Len(xs) + Get2(p)", "4\n: int"},
		{"[P(xs)]", "[P(s: new)]\n: list[P]"},
		{"fn Get2() -> int { return 9 }  for i in range(2) { p.n += Get2() }  p", "P(n: 19)\n: P"},
		{"let maybe: int?  maybe = 1", ""},
		{"maybe + 1", "`+` is not defined for `int?`"},
		{"interface I {}  struct A : I { n: int }  fn F(i: I) -> int { match i { default a { return a.n } } }", ""},
		{"struct B : I { s: string }  F(B(\"\"))", "no case matches this value"},
		{"Writeln(Stdout, xs)", "new\n"},
	} {
		stdout.Reset()
		u := unit(step[0])
		u.REPL = &frontend.REPL{Earlier: earlier}
		if err := compile(t, u); err != "" {
			stdout.WriteString(err)
		} else if outcome := machine.Run(t.Context(), interp.Load(u.Compile())); outcome.Failure != nil {
			stdout.WriteString(outcome.Failure.Message)
		} else if earlier = append(earlier, u.Entry); u.Checked.ValueType != nil {
			stdout.WriteString(": " + u.Checked.ValueType.String())
		}
		if stdout.String() != step[1] {
			t.Errorf("%s\n got %q\nwant %q", step[0], stdout.String(), step[1])
		}
	}
}

// The engines are faster on a program that catches nothing.
func TestExitNeedsNoTry(t *testing.T) {
	p := unit(`fn Main() -> void { Assert(Len(Args()) > 0)  Exit(Unwrap(Get({1: 2}, 1))) }`).Lower()
	if core.FindUnwinding(p, true).Catches() {
		t.Error("the program has a Try")
	}
}
