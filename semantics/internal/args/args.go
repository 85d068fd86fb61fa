// Package args matches the arguments of a call with parameters: by position, by
// name, and by default. It knows nothing of types.
package args

import (
	"maps"
	"slices"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
)

// Param is a parameter, or a field that a constructor takes.
type Param struct {
	Name       string
	Symbol     *index.Symbol
	HasDefault bool
}

// Arg is an argument as written.
type Arg struct {
	ast.Span
	Name *ast.Ident // nil if it is positional
}

// Call is a call to be matched.
type Call struct {
	// At is where an error in the call as a whole is reported.
	At ast.Node
	// Callee is what messages call it, with any backquotes.
	Callee string
	// Kind is what they call a Param: "parameter" or "field".
	Kind   string
	Params []Param
	Args   []Arg
	// ExplainCount, if set, may add to the error for a wrong number of arguments.
	ExplainCount func(*diag.Diagnostic)
}

// Unmatched is the position of an argument that has an error.
const Unmatched = -1

// Match returns the position of the parameter that takes each argument, and after
// those the positions of the parameters that take their defaults. Positional
// arguments come first. If the number of arguments is wrong it returns no positions.
func Match(c *sema.Context, call Call) (positions []int, ok bool) {
	if call.isMiscounted() {
		d := c.WrongCount(call.At, call.Callee, sema.Exactly(len(call.Params)), len(call.Args))
		if call.ExplainCount != nil {
			call.ExplainCount(d)
		}
		return nil, false
	}
	m := matcher{Context: c, call: call, given: make([]*Arg, len(call.Params))}
	positions = make([]int, len(call.Args), max(len(call.Args), len(call.Params)))
	for i := range call.Args {
		positions[i] = m.position(i)
	}
	if slices.Contains(positions, Unmatched) {
		return positions, false // what is missing may well be the misspelt one
	}

	var missing []string
	for position, param := range call.Params {
		switch {
		case m.given[position] != nil:
		case param.HasDefault:
			positions = append(positions, position)
		default:
			missing = append(missing, diag.Quote(param.Name))
		}
	}
	if missing != nil {
		c.Errorf(call.At, "%s is given no value for %s", call.Callee, diag.Join(missing, "or"))
	}
	return positions, missing == nil
}

// isMiscounted reports whether a count says best what is wrong. With names or
// defaults, too few arguments are better explained by what they leave out.
func (call Call) isMiscounted() bool {
	if firstNamed := slices.IndexFunc(call.Args, Arg.IsNamed); firstNamed >= 0 {
		return firstNamed > len(call.Params)
	}
	if slices.ContainsFunc(call.Params, func(p Param) bool { return p.HasDefault }) {
		return len(call.Args) > len(call.Params)
	}
	return len(call.Args) != len(call.Params)
}

// IsNamed reports whether an argument says which parameter it is for.
func (a Arg) IsNamed() bool { return a.Name != nil }

type matcher struct {
	*sema.Context
	call   Call
	given  []*Arg         // by parameter
	byName map[string]int // nil until an argument is named
}

// position finds the parameter for the argument i.
func (m *matcher) position(i int) int {
	arg := &m.call.Args[i]
	switch {
	case arg.IsNamed():
		return m.named(arg)
	case m.byName != nil:
		m.Errorf(arg, "a positional argument cannot follow a named one")
		return Unmatched
	}
	m.given[i] = arg
	return i
}

func (m *matcher) named(arg *Arg) int {
	if m.byName == nil {
		m.byName = make(map[string]int, len(m.call.Params))
		for position, param := range m.call.Params {
			m.byName[param.Name] = position
		}
	}
	name := arg.Name.Name
	position, found := m.byName[name]
	switch {
	case !found:
		m.NoMember(arg.Name, m.call.Callee, m.call.Kind, name, maps.Keys(m.byName))
	case m.given[position] != nil:
		m.GivenTwice(m.call.Kind, name, m.At(arg.Name), m.At(m.given[position]))
	default:
		m.Index.Use(m.At(arg.Name), m.call.Params[position].Symbol)
		m.given[position] = arg
		return position
	}
	return Unmatched
}

// RequirePositional reports a named argument to a callee that takes none, and then returns false.
func RequirePositional(c *sema.Context, callee string, args []Arg) bool {
	i := slices.IndexFunc(args, Arg.IsNamed)
	if i >= 0 {
		c.Errorf(args[i].Name, "%s takes no named arguments", callee)
	}
	return i < 0
}
