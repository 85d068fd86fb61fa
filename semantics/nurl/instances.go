package nurl

import (
	"fmt"
	"maps"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/nurl/internal/typed"
)

// The limits that keep generics and nested types from growing without bound.
const (
	maxInstances = 50_000
	// maxInstanceText bounds the source text of all instances together.
	maxInstanceText = 32 << 20
	// maxArgumentWeight bounds the parts of an instance's type arguments, written out.
	maxArgumentWeight = 2_000
	// maxScalars bounds a struct or an enum, which the engines take apart.
	maxScalars   = 4_096
	maxTypeDepth = 1_000
)

// instances is the work that instantiation has left to do, and what it has cost.
type instances struct {
	pendingBodies []*instance
	// pendingTypes have names, but no fields or variants yet.
	pendingTypes []*namedType
	completing   bool
	named        map[*typed.Type]*namedType

	// Bounds cannot be checked until all impls are declared.
	boundsWait    bool
	waitingBounds []func()

	count, text int
	exhausted   bool
}

// typeArguments resolves the arguments written after a name for its parameters. It reports whether they fit.
func (s *site) typeArguments(name ast.Ident, params []*nurl.TypeParam, written []nurl.Type) (args []*typed.Type, ok bool) {
	ok = true
	for _, arg := range written {
		args = append(args, s.resolveType(arg))
		ok = ok && args[len(args)-1] != typed.Invalid
	}
	switch {
	case len(args) == len(params):
		return args, ok
	case len(params) == 0:
		s.Errorf(name, "%s is not generic, so it takes no type arguments", s.Spelling(name))
	default:
		d := s.WrongCount(name, s.Spelling(name), sema.Arity{Counts: []int{len(params)}, Noun: "type argument"}, len(args))
		if len(args) == 0 {
			d.Helpf("type arguments are never inferred: write them as in %s", s.exampleInstance(name, len(params)))
		}
	}
	return nil, false
}

func (s *site) exampleInstance(name ast.Ident, params int) string {
	spelling, args := s.File.Slice(name), strings.Repeat(" i", params)[1:]
	if s.typeDecls[name.Name] != nil {
		return fmt.Sprintf("`( %s %s )`", spelling, args)
	}
	return fmt.Sprintf("`( %s [%s] … )`", spelling, args)
}

// admit accounts for a new instance of a declaration, and reports whether it is within the limits.
func (s *site) admit(name ast.Ident, args []*typed.Type, decl ast.Node) bool {
	if s.exhausted {
		return false
	}
	s.count, s.text = s.count+1, s.text+decl.Bounds().End-decl.Bounds().Start
	switch {
	case typed.Weigh(args...) > maxArgumentWeight:
		s.Errorf(name, "the type arguments of %s have grown past the limit of %d parts", s.Spelling(name), maxArgumentWeight).
			Helpf("a generic that uses itself with ever larger types has no end")
	case s.count > maxInstances:
		s.Errorf(name, "the program has more generic instances than the limit of %d", maxInstances)
	case s.text > maxInstanceText:
		s.Errorf(name, "the program's generic instances are longer than the limit of %d MiB in all", maxInstanceText>>20)
	default:
		return true
	}
	s.exhausted = true
	return false
}

// bind returns a site within s where type parameters stand for arguments.
func (s *site) bind(params []*nurl.TypeParam, args []*typed.Type) *site {
	inner := *s
	inner.variables = make(map[string]*typed.Type, len(s.variables)+len(params))
	maps.Copy(inner.variables, s.variables)
	for i, param := range params {
		inner.variables[param.Name.Name] = args[i]
	}
	return &inner
}

// askedFor marks s as the site of an instance.
func (s *site) askedFor(o *origin) *site {
	s.origin, s.generic = o, true
	s.Index, s.Silent, s.Amend = nil, o.from.Silent, o.blame
	return s
}

// checkTypeParams reports a type parameter that is listed twice.
func (s *site) checkTypeParams(params []*nurl.TypeParam) {
	seen := sema.Distinct{}
	for _, param := range params {
		s.DefineOnce(seen, "type parameter", param.Name)
	}
}
