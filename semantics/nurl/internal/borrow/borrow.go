// Package borrow warns of mistakes with ownership (NU39) and of a few others (NU40). Call Check.
//
// It walks each function once, in the order of evaluation, and knows only what holds on
// every path to a point. So a loop needs no second pass: it can only end a fact from
// before it, and what its next pass would use is in the record of this one. A callee, a
// closure and a defer are each walked by themselves, and then stand as a summary.
//
//	walk.go      the nodes
//	flow.go      facts, and how branches join them
//	place.go     variables, their fields and their copies
//	consume.go   use after consumption, also by a loop or a defer
//	summary.go   what a function does to its caller's variables
//	call.go      calls, and arguments that conflict
//	closure.go   what closures capture, and calls of known ones
//	escape.go    closures that outlive what they share
//	spare.go     statements that are left-over operands
package borrow

import (
	"fmt"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/own"
	"pentaglot/semantics/nurl/internal/typed"
)

// checker holds what is known of the whole program.
type checker struct {
	program *typed.Program
	diags   *diag.List
	// audited holds the functions to warn of. The others are walked only for their summaries.
	audited map[*typed.Func]bool
	// warned keeps to one warning at a place, whatever the instances of a generic find there.
	warned map[source.Loc]bool
	// assignedCopies holds the captures whose assignment has been warned of.
	assignedCopies map[*typed.Binding]bool

	summaries map[*typed.Func]*summary
	waiting   int // how many functions wait for the summary of a callee

	// destroyed holds the types that the program has a destructor for.
	destroyed                   map[*typed.Type]bool
	holdsHandles, holdsClosures map[*typed.Type]bool
	plan                        *own.Plan // made on first use
}

// Check warns of the Funcs of a program without errors.
func Check(program *typed.Program, diags *diag.List) {
	c := &checker{
		program:        program,
		diags:          diags,
		audited:        map[*typed.Func]bool{},
		warned:         map[source.Loc]bool{},
		assignedCopies: map[*typed.Binding]bool{},
		summaries:      map[*typed.Func]*summary{},
		destroyed:      map[*typed.Type]bool{},
		holdsHandles:   map[*typed.Type]bool{},
		holdsClosures:  map[*typed.Type]bool{},
	}
	for _, f := range program.Funcs {
		c.audited[f] = true
		if isDestructor(f) {
			c.destroyed[f.Params[0].Of] = true
		}
	}
	for _, f := range program.Funcs {
		c.summaryOf(f)
	}
}

func warning(at source.Loc, format string, args ...any) *diag.Diagnostic {
	return &diag.Diagnostic{Severity: diag.Warning, At: at, Message: fmt.Sprintf(format, args...)}
}

func (w *walker) warn(d *diag.Diagnostic) {
	if w.audits && !w.warned[d.At] {
		w.warned[d.At] = true
		w.diags.Add(d)
	}
}

// holds reports whether a value of t has a part, or is one, that a test accepts.
func holds(t *typed.Type, test func(*typed.Type) bool, known map[*typed.Type]bool) bool {
	if t == nil || t.Scalar != nil {
		return false
	}
	found, isKnown := known[t]
	if isKnown {
		return found
	}
	known[t] = false // an enum may hold itself
	found = test(t) || holds(t.Elem, test, known) || holds(t.Error, test, known)
	for _, field := range t.Fields {
		found = found || holds(field.Of, test, known)
	}
	for _, variant := range t.Variants {
		for _, payload := range variant.Payloads {
			found = found || holds(payload, test, known)
		}
	}
	known[t] = found
	return found
}
