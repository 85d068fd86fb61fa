package check

import (
	"fmt"
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/taytsh/internal/typed"
)

// The dialect narrows paths such as a.b.c, each of which is a variable of its own here. A
// call or an alias can change a field behind the checker's back, so a path has no trust,
// and nor has a local that was ever assigned a narrowed one. Lowering tests what it
// cannot trust (LD9).

// tracked is what the dialect follows of a variable, beyond nil.
type tracked struct {
	// narrowed asks which types it may hold (LD8, LD10).
	narrowed *slot
	// isSet asks whether it has been assigned, if its `let` gave it no value (LD11).
	isSet *slot
	// isLater marks a global whose initializer has not run yet (LD2).
	isLater bool

	// paths are those of its fields that have been mentioned (LD9).
	paths  []*variable
	isPath bool
	depth  int

	// implied is what a bool tells by being true, and by being false (LD10).
	implied [2][]implication
	// links are the slots of the implications that an assignment to it breaks.
	links []*slot
}

// implication is a fact that follows from a bool, for as long as its link holds.
type implication struct {
	link, subject *slot
	known         fact
}

// holding is the fact that a variable holds a t.
func holding(t *typed.Type) fact { return fact{assume.Certain, new(t.Alternatives())} }

// mayBeStale reports whether o is narrowed by what is already known to be doubtful.
func (o operand) mayBeStale() bool {
	narrow, isNarrowed := o.expr.(*typed.Narrow)
	return isNarrowed && o.variable != nil && !narrow.Trust.Holds()
}

func (c tongues) track(v *variable) {
	if v.Declared.IsDynamic() {
		v.narrowed, v.trust = c.newSlot("the type of "+v.Name), &assume.Fact{}
		v.narrowed.owner = v
	}
	if v.notNil != nil {
		v.notNil.owner = v
	}
}

// longestPath keeps the names of a long chain's paths from taking quadratic space.
const longestPath = 32

func (c tongues) field(x operand, selection *typed.Select) operand {
	root, t := x.variable, selection.Of
	if root == nil || root.depth == longestPath || !t.IsDynamic() && t.Kind != typed.StructKind {
		return closed(selection)
	}
	// As the root is narrowed this way or that, one name may be fields of several types.
	name := root.Name + "." + selection.Name
	i := slices.IndexFunc(root.paths, func(path *variable) bool { return path.Name == name && path.Declared == t })
	if i < 0 {
		declared := temporary(t)
		declared.Name = name
		path := c.newVariable(declared)
		path.trust, path.isPath, path.depth = nil, true, root.depth+1
		i, root.paths = len(root.paths), append(root.paths, path)
	}
	return c.narrowed(selection, root.paths[i], selection.At)
}

// variablesAt returns the variables and known paths that the target of an assignment may be.
func (c *checker) variablesAt(target taytsh.Expr) (found []*variable) {
	switch target := bare(target).(type) {
	case *taytsh.Name:
		if v, _ := c.lookup(target.Name); v != nil {
			return []*variable{v}
		}
	case *taytsh.Selector:
		for _, root := range c.variablesAt(target.X) {
			for _, path := range root.paths {
				if path.Name[len(root.Name)+1:] == target.Name.Name {
					found = append(found, path)
				}
			}
		}
	}
	return found
}

func (c tongues) assigned(v *variable, value operand, coerced typed.Expr) {
	f := c.fn
	var narrowed fact
	if v.Declared.Kind == typed.UnionKind {
		if t := c.heldType(v, coerced); !t.AdmitsNil() && t != v.Declared.WithoutNil() && t != typed.Invalid {
			narrowed = holding(t)
		}
	}
	if source := value.variable; narrowed.holds() && source != nil && f.flow.known.about(source.narrowed).holds() {
		narrowed.basis = f.flow.known.about(source.narrowed).basis
	}
	v.eachSlot(func(s *slot) {
		if s != v.notNil && s != v.narrowed {
			f.record(s, fact{})
		}
	})
	f.record(v.narrowed, narrowed)
	f.record(v.isSet, certain)
}

// heldType returns the type that a value had before it was widened for v, whose trust then rests on it.
func (c tongues) heldType(v *variable, value typed.Expr) *typed.Type {
	switch value := value.(type) {
	case *typed.Widen:
		return c.heldType(v, value.X)
	case *typed.Narrow:
		if v.trust != nil {
			v.trust.DependOn(value.Trust)
		}
	case *typed.Ternary:
		var arms []*typed.Type
		for _, arm := range value.Arms {
			arms = append(arms, c.heldType(v, arm))
		}
		return c.types.Union(arms...)
	}
	return value.Type()
}

// initialized lets a bool stand for the condition that gave it its value.
func (c tongues) initialized(v *variable, value operand) {
	if value.test == nil || v.Declared != typed.Bool {
		return
	}
	before := c.fn.flow.known
	for outcome, after := range [2]*facts{value.test.whenTrue, value.test.whenFalse} {
		after.addedTo(before, func(number int, known fact) {
			subject := c.slots[number-1]
			if subject.owner == nil {
				return
			}
			link := c.newSlot(fmt.Sprintf("%s, by %s at %d", subject.name, v.Name, v.At.Start))
			v.links, subject.owner.links = append(v.links, link), append(subject.owner.links, link)
			v.implied[outcome] = append(v.implied[outcome], implication{link, subject, known})
			c.fn.learn(link, certain)
		})
	}
}

func (c tongues) read(o operand, at ast.Node) operand {
	f, v := c.fn, o.variable
	switch {
	case v.isLater:
		c.reportLater(v, at)
	case v.isSet != nil && !f.flow.ended && !f.flow.known.about(v.isSet).holds():
		c.Errorf(at, "%s may have no value here: not every path assigns it", diag.Quote(v.Name)).
			Notef(v.At, "it has no initializer, and %s has no zero value", v.Declared.Quoted())
		f.learn(v.isSet, certain)
	case v.implied[0] != nil || v.implied[1] != nil:
		o.test = &test{c.following(v.implied[0]), c.following(v.implied[1])}
	}
	return o
}

// following returns the present facts, and those of the implications that are not broken.
func (c tongues) following(implications []implication) *facts {
	known := c.fn.flow.known
	for _, i := range implications {
		if link := known.about(i.link); link.holds() {
			implied := fact{assume.Both(link.basis, i.known.basis), i.known.among}
			known = known.with(i.subject, either(known.about(i.subject), implied))
		}
	}
	return known
}

func (c tongues) leaveUnset(v *variable) {
	if !v.IsShared { // which has had its error
		v.isSet = c.newSlot(v.Name + " is set")
	}
}

// afterLoop forgets that the body of a loop gave variables their first values.
func (c tongues) afterLoop(loop ast.Span, before *facts) {
	for _, target := range c.fn.assignments.in(loop) {
		for _, v := range c.variablesAt(target) {
			if !before.about(v.isSet).holds() {
				c.fn.learn(v.isSet, fact{})
			}
		}
	}
}

// typeTest is what `IsType(x, name)` tells (LD8).
func (c tongues) typeTest(x operand, name ast.Ident) *test {
	named := c.topLevel(name.Name)
	if named == nil || !named.isType() {
		return nil
	}
	c.Index.Use(c.At(name), named.Symbol)
	v, t := x.variable, named.typ
	if v == nil || v.narrowed == nil || t.Kind == typed.EnumKind {
		return nil
	}
	inside, outside := c.partition(x.typ, t)
	if inside == nil { // the true side is reached only if what is known is stale
		inside, _ = c.partition(v.Declared, t)
	}
	known := c.fn.flow.known
	outcome := &test{known, known}
	if inside != nil {
		outcome.whenTrue = known.with(v.narrowed, fact{assume.Certain, &inside}).with(v.notNil, certain)
	}
	if outside != nil && len(outside) < len(x.typ.Alternatives()) {
		// This rests on all that gave x its present type.
		basis := assume.Certain
		for _, s := range []*slot{v.narrowed, v.notNil} {
			if earlier := known.about(s); earlier.holds() {
				basis = assume.Both(basis, earlier.basis)
			}
		}
		outcome.whenFalse = known.with(v.narrowed, fact{basis, &outside})
	}
	return outcome
}

// partition returns what a value of type whole can be if it is a part, and if it is not.
func (c tongues) partition(whole, part *typed.Type) (inside, outside []*typed.Type) {
	for _, member := range whole.Alternatives() {
		if typed.IsSubtype(member, part) {
			inside = append(inside, member)
		} else {
			outside = append(outside, member)
		}
	}
	if typed.IsSubtype(part, whole) {
		inside = []*typed.Type{part}
	}
	return inside, outside
}
