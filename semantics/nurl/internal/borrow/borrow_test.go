package borrow_test

import (
	"slices"
	"strings"
	"testing"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/tools/conform"
	"pentaglot/semantics/internal/checktest"
	spectests "pentaglot/spec-tests"
)

var language = checktest.Language{Name: "nurl"}

const prelude = "$ `stdlib/core/string.nu` $ `stdlib/std/thread.nu`" + `
: Bag { String name  String note  i n }
: Tally { i hits  i misses }
: Job { ( @ v ) run  i n }
: Node { i n }
: Tag { i id }
% Drop Tag { @ drop Tag t → v {} }
@ make → String { ( string_new ) }
@ bag → Bag { @ Bag { ( make ) ( make ) } }
@ look String x → v { ( string_len x ) }
@ kill String x → v { ( string_free x ) }
@ kill_later String x → v { ; { ( kill x ) } ( look x ) }
@ kill_if b c String x → v { ? c { ^ } {} ( kill x ) }
@ kill_both String x String y → v { ( kill x ) ( kill y ) }
@ kill_name Bag it → v { ( kill . it name ) }
@ show_name Bag it → v { ( look . it name ) }
@ bag_free Bag it → v { ( kill . it name ) ( kill . it note ) }
@ refill inout String x → v { ( kill x ) = x ( make ) }
@ fill inout String x → v { = x ( make ) }
@ die → v { ( nurl_exit 1 ) }
@ node_free *Node p → v { ( nurl_free p ) }
@ is_free *Node p → b { T }
@ pool_free *Node pool i slot → v {}
@ eat [A] sink A x → v {}
@ same [A] A x → A { x }
@ run ( @ v ) job → v { ( job ) }
@ hold inout ( @ v ) slot ( @ v ) job → v { = slot job }
`

// warnings returns those of a program that must be accepted.
func warnings(t testing.TB, l checktest.Language, text string) []*diag.Diagnostic {
	t.Helper()
	u := l.Unit(text)
	if !u.Check() {
		t.Fatalf("%.2000s\nis refused: %v", text, u.Diags.Sorted())
	}
	return u.Diags.Sorted()
}

// wantMarked requires a warning just after each ‹ in a program, a note after each ›, and no other warning.
func wantMarked(t *testing.T, marked string) {
	t.Helper()
	var text strings.Builder
	marks := map[rune][]int{}
	for _, r := range prelude + marked {
		if r == '‹' || r == '›' {
			marks[r] = append(marks[r], text.Len())
		} else {
			text.WriteRune(r)
		}
	}
	all := warnings(t, language, text.String())
	var at, notes []int
	for _, d := range all {
		at = append(at, d.At.Start)
		for _, note := range d.Notes {
			notes = append(notes, note.At.Start)
		}
	}
	if !slices.Equal(at, marks['‹']) || marks['›'] != nil && !slices.Equal(notes, marks['›']) {
		t.Errorf("%s\ndraws:\n%s", marked, diag.Style{}.Render(all...))
	}
}

func wantMarkedBodies(t *testing.T, head string, bodies ...string) {
	t.Helper()
	for _, body := range bodies {
		wantMarked(t, head+"\n"+body+" }")
	}
}

const withString = "@ test b c b d → v { : ~ x ( make )"

func TestConsumption(t *testing.T) {
	wantMarkedBodies(t, withString,
		`( string_free ›x ) ( look ‹x ) ( look x ) ( kill x )`,
		`( kill ›x ) ( kill ‹x )`,
		`( kill_later ›x ) ( look ‹x )`,
		`( eat [String] ›x ) ( look ‹x )`,
		`( kill_both ›x ‹x )`,
		`( string_eq ‹x { ( kill ›x ) ( make ) } )`,
		`( kill_if c x ) ( look x )`,
		`( kill x ) = x ( make ) ( look x )`,
		`( kill x ) : x ( make ) ( look x )`,
		`( kill x ) ( fill x ) ( look x )`,
		`( refill x ) ( look x )`,
		`( kill ›x ) ( refill ‹x )`,
		`: *Node p 0 ( node_free ›p ) = . ‹p n 1`,
		`: *Node p 0 ( is_free p ) ( pool_free p 1 ) ( nurl_free p ) ( is_free p )`,
		`: n 1 ( eat [i] n ) ( eat [i] n )`,
	)
}

func TestBranches(t *testing.T) {
	wantMarkedBodies(t, withString,
		`? c { ( kill x ) } {} ( look x )`,
		`? c { ( kill x ) } { ( look x ) }`,
		`? c { ( kill ›x ) } { ( kill x ) } ( look ‹x )`,
		`? c { ^ } ? d { ( die ) } { ( kill ›x ) } ( look ‹x )`,
		`? c { ( kill x ) ^ } {} ( look x )`,
		`( kill x ) ? c { = x ( make ) } {} ( look x )`,
		`( kill ›x ) ? c { = x ( make ) ^ } {} ( look ‹x )`,
		`( kill x ) ? c { = x ( make ) ( kill x ) } {} ( look ‹x )`,
		`? c {} ? { ( kill x ) d } {} {} ( look x )`,
		`? c {} ? { ( kill ›x ) d } {} { ( look ‹x ) }`,
		`: e & c { ( kill x ) d } ( look x )`,
		`?? c { T → ( kill ›x ) F → ( kill x ) } ( look ‹x )`,
		`?? c { T ? d → ( kill x ) _ → {} } ( look x )`,
	)
}

func TestLoops(t *testing.T) {
	wantMarkedBodies(t, withString,
		`~ c { ( kill ‹x ) } ( kill x )`,
		`~ c { ( look ›x ) ~ d {} ( kill ‹x ) }`,
		`~ c { ~ d { ( kill ‹x ) } }`,
		`~ c { ( kill ›x ) ( look ‹x ) }`,
		`~ { ( kill ‹x ) c } {}`,
		`~ c { ( look ›x ) = x ( make ) ( kill ‹x ) }`,
		`~ c { ( kill x ) = x ( make ) } ( look x )`,
		`~ c { = x ( make ) ( kill x ) }`,
		`~ c { : y ( make ) ( kill y ) }`,
		`~ c { ? d { ( kill x ) } {} }`,
		`~ c { ( kill x ) ^ } ( look x )`,
		`~ c { ( kill x ) ( die ) }`,
		`~ y [ String | x ] { ( kill y ) }`,
		`( kill x ) ~ c { ? d { ( look x ) } {} = x ( make ) }`,
		`( kill ›x ) ~ c { ( look ‹x ) = x ( make ) }`,
		`( kill ›x ) ~ c { ? d { ( look ‹x ) } {} }`,
	)
}

func TestFieldsAndCopies(t *testing.T) {
	wantMarkedBodies(t, "@ test b c String given → v { : it ( bag ) : x ( make )",
		`( kill . ›it name ) ( look . it note ) ( look . ‹it name )`,
		`( kill_name ›it ) ( show_name ‹it )`,
		`( kill . ›it note ) ( show_name it ) ( bag_free ‹it )`,
		`( bag_free ›it ) ( look . ‹it note )`,
		`( kill . it name ) = . it name ( make ) ( bag_free it )`,
		`: name . it name ; { ( look name ) } ( bag_free it ) ( look name )`,
		`: name . it name ( look . it name ) ( kill ›name ) ( show_name ‹it )`,
		`: end \ Bag y → v { ( kill . y name ) ( eat [Bag] y ) } ( end it )`,
		`: ~ y x : end \ → v { ( look x ) ( look y ) ( kill x ) } ( end )`,
		`: y ›x ( look ‹x ) ( kill x ) ( kill y )`,
		`: y ›x ( kill y ) ( kill ‹x )`,
		`: y x : z ›y ( look ‹y )`,
		`: y x ( kill y )`,
		`~ c { : y x ( kill ‹y ) }`,
		`: ~ y x ( look y ) ( look x )`,
		`: ~ y x ( kill x ) ( look ‹y )`,
		`: ~ y x = y ( make ) ( kill y ) ( look x )`,
		`: ~ y x ~ c { ( kill y ) = y ( make ) }`,
		`: y given ( look given )`,
		`: y given ( kill ›y ) ( look ‹given )`,
		`: t @ Tally {} : copy t ( same [Tally] t )`,
	)
}

func TestDefers(t *testing.T) {
	wantMarkedBodies(t, withString,
		`; { ( kill x ) } ( look x )`,
		`; { ( kill ‹x ) } ( kill ›x ) ? c { ^ } {}`,
		`; { ( look ‹x ) } ? c { ( kill ›x ) ^ } {}`,
		`; { ( look ‹x ) } ; { ( kill ›x ) }`,
		`; { ( kill x ) } ; { ( look x ) }`,
		`; { ( kill x ) } ( kill x ) = x ( make )`,
		`; { ( kill x ) } ; { = x ( make ) } ( kill x )`,
		`; { ? c { ( kill x ) } {} } ( kill x )`,
		`? c { ; { ( kill x ) } } { ( kill x ) }`,
		`; { ( kill ›x ) ( look ‹x ) }`,
		`? c { : y ( make ) ; { ( kill ‹y ) } ( kill ›y ) } {}`,
	)
	wantMarkedBodies(t, "@ test ?i o → ?String { : ~ x ( make ) ; { ( kill ›x ) }",
		`@ ?String { T ‹x }`,
		`? T { ^ @ ?String { T ‹x } } {} @ ?String { T ( string_clone x ) }`,
	)
	wantMarked(t, `@ test ?i o → ?i { : ~ x ( make ) ; { ( kill ‹x ) } ( kill ›x ) \ o = x ( make ) o }`)
}

func TestClosures(t *testing.T) {
	wantMarkedBodies(t, withString,
		`( kill ›x ) : job \ → v { ( look ‹x ) } ( job )`,
		`: job \ → v { ( look x ) } ( job ) ( kill x )`,
		`: job \ → v { ( look x ) } ( kill ›x ) ‹( job )`,
		`: job \ → v { ( look x ) } ( kill ›x ) ( run ‹job )`,
		`: job \ → v { ( look x ) } = x ( make ) ( kill x ) ( job )`,
		`: job \ → v { ( kill x ) } ( look x ) ›( job ) ( look ‹x )`,
		`: end \ String y → v { ( kill y ) } ( end ›x ) ( look ‹x )`,
		`: ~ it ( bag ) : reset \ → v { = it ( bag ) } ( bag_free it ) ( reset ) ( show_name it )`,
		`: ~ ›n 0 : job \ → v { = ‹n 1 = n 2 }`,
		`: job \ → v { : ~ n 0 = n 1 }`,
	)
}

func TestEscapes(t *testing.T) {
	const shares = ` : ~ t @ Tally {} : job \ → v { = . t hits 1 }`
	wantMarkedBodies(t, "@ test ( Vec ( @ v ) ) jobs inout ( @ v ) out → v {"+shares,
		`‹( vec_push [( @ v )] jobs job )`,
		`‹( vec_set [( @ v )] jobs 0 ( same [( @ v )] job ) )`,
		`‹( thread_spawn \ → v { ( job ) } )`,
		`‹= out job`,
		`‹( hold out job )`,
		`( run job ) ( run ( same [( @ v )] job ) )`,
		`: ~ other \ → v {} { = other job }`,
		`: ~ other \ → v {} { : ~ own @ Tally {} ‹= other \ → v { = . own hits 1 } } ( thread_spawn other )`,
		`: copy t ( thread_spawn \ → v { ( same [Tally] copy ) } )`,
	)
	wantMarkedBodies(t, "@ test b c ( @ v ) given → Job {"+shares,
		`@ Job { ‹job }`,
		`: made @ Job { job } ? c { ^ ‹made } {} @ Job { given . made n }`,
		`: ~ last job = last given @ Job { last }`,
	)
}

func TestConflicts(t *testing.T) {
	const head = "@ add inout i x i y → v {} @ grow inout ( Vec i ) xs → v {} : Box { ( Vec i ) xs }\n" +
		"@ test ( Vec i ) ys Box box → v { : ~ n 0 : ~ xs ( vec_new [i] )"
	wantMarkedBodies(t, head,
		`( add ›n ‹n )`,
		`( add y: ›n x: ‹n )`,
		`( add n + n 1 )`,
		`~ x ›xs { ~ y xs {} ( vec_pop [i] ‹xs ) }`,
		`~ x ›xs { ( grow ‹xs ) }`,
		`~ x ›xs { ( vec_free [i] ‹xs ) }`,
		`~ x ›. box xs { ( vec_clear [i] . ‹box xs ) }`,
		`~ x xs { ( vec_extend [i] ys xs ) } ( vec_clear [i] xs )`,
		`: xs [ i | 1 ] ( eat [s] . xs ptr ) : Tag t @ Tag {} ( eat [Tag] ‹t ) ( same [Tag] t )`,
		`: text ( nurl_str_int 1 ) ( eat [s] ‹text )`,
		`( eat [s] ( nurl_str_int 1 ) )`,
	)
}

func TestSpareOperands(t *testing.T) {
	wantMarkedBodies(t, "@ test i n Tally t → i {",
		`›: m + 1 2 ‹3 4 m`,
		`‹n n`, `‹- n 1 n`, `‹! n n`, `‹# u n n`, `‹. t hits n`, `‹@ Tally {} n`,
		`( die ) v { n } & > n 0 ( is_free 0 ) n`,
		`›^ n ‹( same [i] n ) 1`,
		"^ n\nn",
	)
}

func TestAGenericIsWarnedOfOnce(t *testing.T) {
	wantMarked(t, `@ twice [A] A x → v { ‹1 ( eat [A] x ) ( eat [A] ‹x ) }
		@ main → v { ( twice [String] ( make ) ) ( twice [Bag] ( bag ) ) ( twice [i] 1 ) }`)
}

func TestNoBorrowck(t *testing.T) {
	quiet := checktest.Language{Name: "nurl", Options: frontend.Options{NoBorrowck: true}}
	if all := warnings(t, quiet, prelude+withString+" 1 ( kill x ) ( kill x ) }"); len(all) > 0 {
		t.Error(all)
	}
}

func TestAnEarlierInputIsNotWarnedOfAgain(t *testing.T) {
	language.WantSession(t, [][2]string{
		{"@ end sink s x → v {}  @ twice s x → v { ( end x ) ( end x ) }", "`x` is used after it was consumed"},
		{"( twice `a` )", ""},
		{"{ : y `a` ( twice y ) ( end y ) }", "`y` is used after it was consumed"},
	})
}

// The suite's programs are right, but for those that are there to break a rule and still run.
func TestTheSuiteDrawsNoOtherWarnings(t *testing.T) {
	deliberate := strings.Fields(`bundled/vec-closures control/capture drop-routes/drop-statement-name
		functions/operands-that-return functions/void-and-empty-payloads functions/what-closures-share
		operators/too-few-ands-warns reading/foreach-over-expressions`)
	cases, err := conform.Load(spectests.Archives, "nurl")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		if !c.Runs() || c.Status == 1 {
			continue
		}
		l := checktest.Language{Name: "nurl", Files: map[string]string{}}
		for name, text := range c.Files {
			l.Files[name] = string(text)
		}
		all := warnings(t, l, strings.TrimPrefix(l.Files[c.Main], "\ufeff"))
		if (len(all) > 0) != slices.Contains(deliberate, strings.TrimPrefix(c.Name, "nurl/")) {
			t.Errorf("%s draws %v", c.Name, all)
		}
	}
}

// BenchmarkShapes gives the cost of checking with and without the warnings, on shapes that could make it quadratic.
func BenchmarkShapes(b *testing.B) {
	const n = 10_000
	numbered := checktest.Numbered
	declared := numbered(n, ": ~ x§ ( make ) ")
	for _, shape := range [][2]string{
		{"statements", declared + numbered(n, "( look x§ ) ( kill x§ ) ")},
		{"branches", declared + numbered(n, "? c { ( kill x§ ) = x§ ( make ) } {} ")},
		{"chain", declared + numbered(n, "? c { ( kill x§ ) } ") + "{}"},
		{"exits", declared + numbered(n, "; { ( kill x§ ) } ? c { ^ } {} ")},
		{"loops", declared + checktest.Nested(400, "~ c { ", numbered(n, "( refill x§ ) "), "}")},
		{"nested joins", declared + checktest.Nested(400, "? c { ", numbered(n, "( kill x§ ) "), "} { ^ } ")},
	} {
		for name, off := range map[string]bool{"on": false, "off": true} {
			b.Run(shape[0]+"/"+name, func(b *testing.B) {
				l := checktest.Language{Name: "nurl", Options: frontend.Options{NoBorrowck: off}}
				for b.Loop() {
					warnings(b, l, prelude+withString+shape[1]+"}")
				}
			})
		}
	}
}
