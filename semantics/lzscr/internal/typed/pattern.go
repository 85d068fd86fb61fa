package typed

import "pentaglot/internal/base/source"

// Pattern is one of the nodes below, a Literal or a Symbol.
type Pattern interface {
	Where() source.Loc
	pattern()
}

type (
	// Wildcard matches anything.
	Wildcard struct{ Node }

	// Bind matches anything, and names it.
	Bind struct {
		Node
		Var *Var
	}

	// Tagged matches a constructor with just so many payloads.
	Tagged struct {
		Node
		Tag      string
		Payloads []Pattern
	}

	// TuplePattern matches a tuple, or Unit if it is empty.
	TuplePattern struct {
		Node
		Elements []Pattern
	}

	// ListPattern matches a list from the front: each step takes a cell, or
	// matches what is left without taking anything. Unless it is Open, nothing
	// may be left. A run of `:` and `@` is an Open one.
	ListPattern struct {
		Node
		Steps []Step
		Open  bool
	}

	// All matches what all its parts do: it is a run of `@` alone.
	All struct {
		Node
		Parts []Pattern
	}

	// RecordPattern matches a record.
	RecordPattern struct {
		Node
		Names  []string
		Values []Pattern
	}

	// Binder introduces type variables.
	Binder struct {
		Node
		Vars []*TypeVar
		X    Pattern
	}
)

// Step is a part of a ListPattern, for the next element or for the Rest.
type Step struct {
	Pattern Pattern
	Rest    bool
}

func (*Literal) pattern()       {}
func (*Symbol) pattern()        {}
func (*Wildcard) pattern()      {}
func (*Bind) pattern()          {}
func (*Tagged) pattern()        {}
func (*TuplePattern) pattern()  {}
func (*ListPattern) pattern()   {}
func (*All) pattern()           {}
func (*RecordPattern) pattern() {}
func (*Binder) pattern()        {}

// Plain returns p without any binders around it.
func Plain(p Pattern) Pattern {
	for {
		binder, ok := p.(*Binder)
		if !ok {
			return p
		}
		p = binder.X
	}
}

// Head looks through binders and `@` for the part of p that says most: a
// constructor or a symbol, else anything that tests, else a Bind, else a Wildcard.
func Head(p Pattern) Pattern {
	all, ok := Plain(p).(*All)
	if !ok {
		return Plain(p)
	}
	var best Pattern
	for _, part := range all.Parts {
		if head := Head(part); best == nil || weight(head) > weight(best) {
			best = head
		}
	}
	return best
}

func weight(p Pattern) int {
	switch p.(type) {
	case *Wildcard:
		return 0
	case *Bind:
		return 1
	case *Tagged, *Symbol:
		return 3
	}
	return 2
}

// MatchesAnything reports whether p has only variables and `_`.
func MatchesAnything(p Pattern) bool { return weight(Head(p)) <= 1 }

// TagOf returns the tag and payloads of p's head, if that is a constructor or a
// symbol. A symbol's tag starts with its dot.
func TagOf(p Pattern) (tag string, payloads []Pattern, ok bool) {
	switch head := Head(p).(type) {
	case *Tagged:
		return head.Tag, head.Payloads, true
	case *Symbol:
		return "." + head.Name, nil, true
	}
	return "", nil, false
}

// Parts returns the patterns directly inside p.
func Parts(p Pattern) []Pattern {
	switch p := p.(type) {
	case *Tagged:
		return p.Payloads
	case *TuplePattern:
		return p.Elements
	case *All:
		return p.Parts
	case *RecordPattern:
		return p.Values
	case *Binder:
		return []Pattern{p.X}
	case *ListPattern:
		parts := make([]Pattern, len(p.Steps))
		for i, step := range p.Steps {
			parts[i] = step.Pattern
		}
		return parts
	}
	return nil
}

// EachVar visits the variables that p binds.
func EachVar(p Pattern, visit func(*Var)) {
	if bind, ok := p.(*Bind); ok {
		visit(bind.Var)
	}
	for _, part := range Parts(p) {
		EachVar(part, visit)
	}
}
