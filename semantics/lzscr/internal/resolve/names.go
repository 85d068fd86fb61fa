package resolve

import (
	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/semantics/lzscr/internal/typed"
)

// variable is a variable in scope.
type variable struct {
	*typed.Var
	depth    int // how many closures were open where it was defined
	lastUsed int // by the resolver's clock
	group    *group
	member   int // which binding of the group
}

// closure is a lambda or a binding's value that is being resolved.
type closure struct {
	free   *[]*typed.Var
	opened int
}

// openClosure starts to collect in free the outer variables that are used, until
// the matching closeClosure.
func (r *resolver) openClosure(free *[]*typed.Var) {
	r.clock++
	r.closures = append(r.closures, closure{free, r.clock})
}

func (r *resolver) closeClosure() { r.closures = r.closures[:len(r.closures)-1] }

// temporary returns a variable that no name in the program can mean.
func (r *resolver) temporary(n ast.Node) *variable {
	return &variable{Var: &typed.Var{At: r.At(n)}, depth: len(r.closures)}
}

func (r *resolver) use(v *variable, n ast.Node) *typed.Ref {
	v.Used = true
	if v.group != nil {
		v.group.noteUse(v.member)
	}
	// A closure that was open at the last use has v already, as have those around it.
	for i := len(r.closures) - 1; i >= v.depth && r.closures[i].opened > v.lastUsed && !v.IsStatic(); i-- {
		*r.closures[i].free = append(*r.closures[i].free, v.Var)
	}
	v.lastUsed = r.clock
	return &typed.Ref{Node: r.node(n), Var: v.Var}
}

func (r *resolver) variable(e *lzscr.Var) typed.Term {
	name := e.Name.Name
	if v, found := r.variables.Lookup(name); found {
		r.Index.Use(r.At(&e.Name), v.Symbol)
		return r.use(v, e)
	}
	if name == "effects" || name == "require" {
		r.Errorf(e, "`~%s` needs a literal symbol after it", name).
			Helpf("write, for example, `~effects .println` or `~require .lib .list`")
	} else if v := r.definition(name); v != nil && r.sees(name) {
		r.Index.Use(r.At(&e.Name), v.Symbol)
		return r.builtin(name, e)
	} else {
		r.undefined(e)
	}
	return &typed.Bad{Node: r.node(e)}
}

func (r *resolver) openScope() {
	r.variables.Open()
	r.typeVars.Open()
}

func (r *resolver) closeScope() {
	r.variables.Close()
	r.typeVars.Close()
}
