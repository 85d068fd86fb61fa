package check

import (
	"fmt"
	"maps"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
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
func (r *resolver) typeArguments(
	name ast.Ident, params []*nurl.TypeParam, written []nurl.Type,
) (args []*typed.Type, ok bool) {
	ok = true
	for _, arg := range written {
		args = append(args, r.resolveType(arg))
		ok = ok && args[len(args)-1] != typed.Invalid
	}
	switch {
	case len(args) == len(params):
		return args, ok
	case len(params) == 0:
		r.Errorf(name, "%s is not generic, so it takes no type arguments", r.Spelling(name))
	default:
		takes := sema.Arity{Counts: []int{len(params)}, Noun: "type argument"}
		d := r.WrongCount(name, r.Spelling(name), takes, len(args))
		if len(args) == 0 {
			d.Helpf("type arguments are never inferred: write them as in %s", r.exampleInstance(name, len(params)))
		}
	}
	return nil, false
}

func (r *resolver) exampleInstance(name ast.Ident, params int) string {
	spelling, args := r.File.Slice(name), strings.Repeat(" i", params)[1:]
	if r.typeDecls[name.Name] != nil {
		return fmt.Sprintf("`( %s %s )`", spelling, args)
	}
	return fmt.Sprintf("`( %s [%s] … )`", spelling, args)
}

// withinLimits accounts for a new instance of a declaration, and reports whether it is within the limits.
func (r *resolver) withinLimits(name ast.Ident, args []*typed.Type, decl ast.Node) bool {
	if r.exhausted {
		return false
	}
	r.count, r.text = r.count+1, r.text+decl.Bounds().End-decl.Bounds().Start
	switch {
	case typed.Weigh(args...) > maxArgumentWeight:
		r.Errorf(name, "the type arguments of %s have grown past the limit of %d parts",
			r.Spelling(name), maxArgumentWeight).
			Helpf("a generic that uses itself with ever larger types has no end")
	case r.count > maxInstances:
		r.Errorf(name, "the program has more generic instances than the limit of %d", maxInstances)
	case r.text > maxInstanceText:
		r.Errorf(name, "the program's generic instances are longer than the limit of %d MiB in all",
			maxInstanceText>>20)
	default:
		return true
	}
	r.exhausted = true
	return false
}

// bind returns a copy of r where type parameters stand for arguments.
func (r *resolver) bind(params []*nurl.TypeParam, args []*typed.Type) *resolver {
	inner := *r
	inner.variables = make(map[string]*typed.Type, len(r.variables)+len(params))
	maps.Copy(inner.variables, r.variables)
	for i, param := range params {
		inner.variables[param.Name.Name] = args[i]
	}
	return &inner
}

// forInstance marks r as being within the instance that o asks for.
func (r *resolver) forInstance(o *origin) *resolver {
	r.origin, r.generic = o, true
	r.Index, r.Silent, r.Amend = nil, o.from.Silent, o.blame
	return r
}

// checkTypeParams reports a type parameter that is listed twice.
func (r *resolver) checkTypeParams(params []*nurl.TypeParam) {
	seen := sema.Distinct{}
	for _, param := range params {
		r.DefineOnce(seen, "type parameter", param.Name)
	}
}

// origin is the mention of an instance.
type origin struct {
	from *resolver
	at   source.Loc
	name string
	args []*typed.Type
}

// blame makes an error in a generic say which instance has it. One in the bundled
// library is put where the program asked for that instance.
func (o *origin) blame(d *diag.Diagnostic) {
	if d.Severity != diag.Error {
		return
	}
	for o.at.File.Bundled && o.from.origin != nil {
		o = o.from.origin
	}
	if d.At.File.Bundled {
		d.At, d.Message = o.at, fmt.Sprintf("in %s: %s", o, d.Message)
	} else {
		d.Notef(o.at, "in %s, which is asked for here", o)
	}
}

func (o *origin) String() string { return diag.Quote(o.text()) }

func (o *origin) text() string {
	return fmt.Sprintf("%s [%s]", o.name, strings.Join(each.Map(o.args, (*typed.Type).String), " "))
}
