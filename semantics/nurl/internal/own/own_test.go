package own_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"pentaglot/semantics/internal/checktest"
	"pentaglot/semantics/nurl/internal/check"
	"pentaglot/semantics/nurl/internal/own"
	"pentaglot/semantics/nurl/internal/typed"
)

const prelude = `
: Tag { i id }
% Drop Tag { @ drop Tag t → v {} }
: Pair { s first  i n  s second }
: Nest { Tag tag }
: ~ s kept ` + "`-`" + `
@ fresh → s { ( nurl_str_int 1 ) }
@ stale → s { kept }
@ either b c → s { ? c ( fresh ) ( stale ) }
@ ping i n → s { ? > n 0 ( pong - n 1 ) ( fresh ) }
@ pong i n → s { ( ping n ) }
@ tick i n → s { ? > n 0 ( tock - n 1 ) ( fresh ) }
@ tock i n → s { ? > n 9 kept ( tick n ) }
@ look s text → i { ( nurl_str_len text ) }
@ keep s text → v { = kept text }
@ relay s text → v { ( keep text ) }
@ tag → Tag { @ Tag { 1 } }
@ maybe → ?Tag { @ ?Tag { T ( tag ) } }
`

// analyse plans a program that runs some statements, and returns them as checked.
func analyse(t *testing.T, statements string) (*own.Plan, []typed.Expr) {
	t.Helper()
	u := checktest.Language{Name: "nurl"}.Unit(prelude + "@ run → v { " + statements + " } @ main → v { ( run ) }")
	program, _ := check.Program(&u.Request)
	if all := u.Diags.Sorted(); len(all) > 0 {
		t.Fatalf("%s: %v", statements, all[0])
	}
	// The root sets the global and calls main, which calls run.
	f := program.Roots[0]
	for f.Name != "run" {
		f = f.Body.Stmts[len(f.Body.Stmts)-1].(*typed.Call).Func
	}
	return own.Analyse(program), f.Body.Stmts
}

func describe(r own.Release) string {
	var words []string
	if r.Drop {
		words = append(words, "drop")
	}
	for _, path := range r.Free {
		words = append(words, fmt.Sprint("free", path))
	}
	if r.Needed() && r.Flagged {
		words = append(words, "if owned")
	}
	return cmp.Or(strings.Join(words, " "), "nothing")
}

func TestWhatEachBindingReleases(t *testing.T) {
	for statements, want := range map[string]string{
		// A string is freed only if every value of its binding is fresh, and no copy outlives it.
		": x ( fresh )":                        "free[]",
		": x `literal`":                        "nothing",
		": x ( stale )":                        "nothing",
		": x ( either T )":                     "nothing",
		": x [ i | 1 2 ]":                      "free[]",
		": ~ x ( fresh ) = x ( fresh )":        "free[]",
		": ~ x ( fresh ) = x `literal`":        "nothing",
		": x ( fresh ) ( look x )":             "free[]",
		": x ( fresh ) ( keep x )":             "nothing",
		": x ( fresh ) ( relay x )":            "nothing",
		": x ( fresh ) ( nurl_free x )":        "nothing",
		": x ( fresh ) : y x":                  "nothing, nothing",
		": x ( fresh ) \\ → i { ( look x ) }":  "nothing",
		": x @ Pair { ( fresh ) 1 ( fresh ) }": "free[0] free[2]",
		": x @ Pair { ( stale ) 1 ( fresh ) }": "free[2]",

		// Recursion is fresh unless some way through it is not.
		": x ( pong 3 )": "free[]",
		": x ( tick 3 )": "nothing",

		// A drop is exact, so a move needs a flag.
		": x ( tag )":            "drop",
		": x @ Nest { ( tag ) }": "drop",
		": x ( tag ) : y x":      "drop if owned, drop if owned",
		": x \\ ( maybe )":       "drop",
	} {
		plan, stmts := analyse(t, statements)
		var got []string
		for _, stmt := range stmts {
			if let, ok := stmt.(*typed.Let); ok {
				got = append(got, describe(plan.Release(let.Binding)))
			}
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: got %q, want %s", statements, got, want)
		}
	}
}

func TestAnArgumentIsFreedUnlessItIsRetained(t *testing.T) {
	for call, freed := range map[string]bool{
		"( look ( fresh ) )":  true,
		"( look ( stale ) )":  false,
		"( keep ( fresh ) )":  false,
		"( relay ( fresh ) )": false,
	} {
		plan, stmts := analyse(t, call)
		if paths := plan.Temporary(stmts[0].(*typed.Call).Args[0]); (paths != nil) != freed {
			t.Errorf("%s frees %v", call, paths)
		}
	}
}

func TestADroppedResultIsFreed(t *testing.T) {
	plan, stmts := analyse(t, "( fresh ) ( stale )")
	if plan.Temporary(stmts[0]) == nil || plan.Temporary(stmts[1]) != nil {
		t.Error("just the fresh result should be freed")
	}
}

func TestAMoveNamesItsReceiver(t *testing.T) {
	plan, stmts := analyse(t, ": x ( tag ) : y x : n . y id")
	receiver := stmts[1].(*typed.Let)
	if into, moves := plan.Move(receiver.Value.(*typed.Var)); !moves || into != receiver {
		t.Errorf("x moves: %t, into %v", moves, into)
	}
	if _, receives := plan.Store(receiver, receiver.Binding.Of); !receives {
		t.Error("y should take its flag from x")
	}
	if _, moves := plan.Move(stmts[2].(*typed.Let).Value.(*typed.Field).X.(*typed.Var)); moves {
		t.Error("reading a field moves the struct")
	}
}

func TestAnArmAdoptsOnlyAPayloadStraightFromACall(t *testing.T) {
	for statements, want := range map[string]string{
		"?? ( maybe ) { T t → {} F → {} }":       "drop",
		": m ( maybe ) ?? m { T t → {} F → {} }": "nothing",
	} {
		plan, stmts := analyse(t, statements)
		payload := stmts[len(stmts)-1].(*typed.Match).Arms[0].Payloads[0]
		if got := describe(plan.Release(payload)); got != want {
			t.Errorf("%s: got %s, want %s", statements, got, want)
		}
	}
}
