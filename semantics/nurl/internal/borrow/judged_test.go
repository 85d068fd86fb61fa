package borrow_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pentaglot/interp"
	"pentaglot/semantics/internal/checktest"
)

var programs = flag.Int("programs", 40, "how many programs of each kind to judge the warnings by")

// inputs is how many a program has. Each of their bits decides the branches at one depth, and the last its returns.
const inputs = 16

// TestAgainstCheckedMemory takes the interpreter's word on which generated programs have a fault.
func TestAgainstCheckedMemory(t *testing.T) {
	var faulty, found, always, foundAlways, falseAlarms int
	for seed := range uint64(*programs) {
		right := generate(seed, false)
		if warned, faults := judge(t, right); warned || faults > 0 {
			t.Fatalf("%s\nis right, but warned: %t, faults: %d", right, warned, faults)
		}
		wrong := generate(seed, true)
		warned, faults := judge(t, wrong)
		count := func(total *int, holds bool) {
			if holds {
				*total++
			}
		}
		count(&faulty, faults > 0)
		count(&found, faults > 0 && warned)
		count(&always, faults == inputs)
		count(&foundAlways, faults == inputs && warned)
		count(&falseAlarms, faults == 0 && warned)
		if faults == 0 && warned {
			t.Logf("a false alarm in\n%s", wrong)
		}
	}
	t.Logf("of %d programs with a planted mistake, %d fault and %d of those are warned of; "+
		"%d fault on every input and %d of those are; %d false alarms",
		*programs, faulty, found, always, foundAlways, falseAlarms)
	if falseAlarms > *programs/100 || found < faulty*6/10 || foundAlways < always*7/10 {
		t.Error("the warnings have got worse")
	}
}

// judge says whether a program draws a warning, and on how many inputs it faults.
func judge(t *testing.T, text string) (warned bool, faults int) {
	u := language.Unit(prelude + text)
	program, refusal := checktest.Compile(t, u)
	if program == nil {
		t.Fatalf("%s\nis refused: %s", text, refusal)
	}
	loaded := interp.Load(program)
	for input := range inputs {
		machine := interp.NewMachine(interp.Options{Host: interp.Host{Stdin: strings.NewReader(fmt.Sprint(input))}})
		if failure := machine.Run(t.Context(), loaded).Failure; failure != nil {
			if faults++; !strings.Contains(failure.Message, "free") {
				t.Fatalf("%s\nfails otherwise: %v", text, failure)
			}
		}
		machine.Close()
	}
	return len(u.Diags.Sorted()) > 0, faults
}

// generator writes a function that frees each of its strings once, unless it plants a mistake.
// In its templates `§` is a string, `¶` a new name, and `¿` a condition.
type generator struct {
	*rand.Rand
	strings.Builder
	live         []owned
	names, depth int
	// slots counts the places for a mistake so far, and plantAt picks one.
	slots, plantAt int
	planter        *rand.Rand
}

type owned struct {
	path string
	// An immutable string may have a closure that reads it.
	mutable  bool
	reader   string
	deferred bool
}

var (
	uses = []string{
		"( look § )", "( string_push_char § 33 )", `( run \ → v { ( look § ) } )`, ": ~ ¶ § ( look ¶ )",
		"( kill_if T § )", "( puts ( string_data § ) )",
	}
	refills = []string{
		"( kill § ) = § ( make )", "( refill § )", "( kill § ) ( fill § )", ": ~ ¶ § = § ( make ) ( kill ¶ )",
		"? ¿ { ( kill § ) } {} ? ¿ { = § ( make ) } {}",
		"( kill § ) : ~ ¶ 0 ~ < ¶ 2 { ? ¶ { ( kill § ) } {} = § ( make ) = ¶ + ¶ 1 }",
	}
	releases = []string{
		"( string_free § )", "( kill § )", "( kill_later § )", "( kill_if F § )", ": ¶ § ( kill ¶ )",
		": ~ ¶ § ( kill ¶ )", `: ¶ \ → v { ( kill § ) } ( ¶ )`, "? ¿ { ( kill § ) } { ( look § ) ( kill § ) }",
		"? ¿ { ( kill § ) } {} ? ¿ {} { ( kill § ) }",
	}
	deferredReleases = []string{"; { ( kill § ) }", "; { ( kill § ) } ; { ( look § ) }"}
)

// generate gives the same program with and without a mistake: one release too many, of any form, anywhere.
func generate(seed uint64, mistaken bool) string {
	write := func(plantAt int) *generator {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), planter: rand.New(rand.NewPCG(seed, 1)), plantAt: plantAt}
		g.WriteString("@ main → v { : bits ( nurl_read_int )\n")
		g.block()
		return g
	}
	g := write(-1)
	if mistaken {
		g = write(g.planter.IntN(g.slots))
	}
	return g.String()
}

func pick[T any](r *rand.Rand, all []T) T { return all[r.IntN(len(all))] }

// emit writes a line, and returns the name that it has for `¶`.
func (g *generator) emit(template, path string) string {
	g.names++
	name := fmt.Sprint("n", g.names)
	fill := strings.NewReplacer("§", path, "¶", name, "¿", fmt.Sprint("& bits ", 1<<min(g.depth, 2)))
	g.WriteString(strings.Repeat("  ", g.depth) + fill.Replace(template) + "\n")
	return name
}

// block writes statements, and a closing brace.
func (g *generator) block() {
	outer := len(g.live)
	g.declare()
	for range 1 + g.IntN(6-g.depth) {
		if g.slots++; g.slots-1 == g.plantAt {
			g.emit(pick(g.planter, append(releases, deferredReleases...))+" // planted", pick(g.planter, g.live).path)
		}
		g.statement()
	}
	for _, s := range g.live[outer:] {
		if !s.deferred {
			g.emit(pick(g.Rand, releases), s.path)
		}
	}
	g.live = g.live[:outer]
	g.emit("}", "")
}

func (g *generator) declare() {
	var s owned
	switch g.IntN(3) {
	case 0:
		s = owned{path: g.emit(": ~ ¶ ( make )", ""), mutable: true}
	case 1:
		s = owned{path: ". " + g.emit(": ~ ¶ ( bag )", "") + " name", mutable: true}
	default:
		s.path = g.emit(": ¶ ( make )", "")
		s.reader = g.emit(`: ¶ \ → v { ( look § ) }`, s.path)
	}
	if s.deferred = g.IntN(4) == 0; s.deferred {
		g.emit(pick(g.Rand, deferredReleases), s.path)
	}
	g.live = append(g.live, s)
}

func (g *generator) statement() {
	s := pick(g.Rand, g.live)
	nest := func(openings ...string) {
		for _, opening := range openings {
			g.emit(opening, "")
			g.depth++
			g.block()
			g.depth--
		}
	}
	switch kind := g.IntN(12); {
	case kind == 0:
		g.declare()
	case kind <= 2 && s.mutable:
		g.emit(pick(g.Rand, refills), s.path)
	case kind <= 2:
		g.emit(pick(g.Rand, []string{"( § )", "( run § )"}), s.reader)
	case kind == 3 && !s.deferred:
		g.emit("? & bits 8 { ( kill § ) ^ } {}", s.path)
	case kind == 4 && g.depth < 2:
		nest("? ¿ {", "{")
	case kind == 5 && g.depth < 2:
		nest(pick(g.Rand, []string{"~ ¶ [ i | 1 2 ] {", ": ~ ¶ 0 ~ < ¶ 2 { = ¶ + ¶ 1"}))
	default:
		g.emit(pick(g.Rand, uses), s.path)
	}
}
