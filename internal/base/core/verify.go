package core

import (
	"errors"
	"fmt"
	"slices"
)

// Verify checks that a program keeps the rules of this package, and returns
// the first breach. A breach is a bug in a checker or a pass.
func Verify(p *Program) error {
	v := &verifier{
		program: p, funcs: map[*Func]bool{}, globals: map[*Global]bool{}, types: map[string]*Type{},
		seen: map[Expr]bool{},
	}
	names := map[string]bool{}
	for _, f := range p.Funcs {
		if names[f.Name] {
			return fmt.Errorf("two functions are named %s", f.Name)
		}
		v.funcs[f], names[f.Name] = true, true
	}
	for _, g := range p.Globals {
		v.globals[g] = true
	}
	if !v.funcs[p.Main] || len(p.Main.Params) > 0 || p.Main.Result != Void && p.Main.Result != I64 || p.Main.At.File == nil {
		return errors.New("the program needs a Main with a place, from nothing to void or i64")
	}
	for _, f := range p.Funcs {
		if v.function(f); v.err != nil {
			return fmt.Errorf("in %s: %w", f.Name, v.err)
		}
	}
	return nil
}

type verifier struct {
	program *Program
	funcs   map[*Func]bool
	globals map[*Global]bool
	types   map[string]*Type
	seen    map[Expr]bool

	fn     *Func
	node   Expr
	labels map[*Label]Expr
	depth  int
	tries  int
	err    error
}

func (v *verifier) require(ok bool, format string, args ...any) bool {
	if !ok && v.err == nil {
		v.err = fmt.Errorf(format, args...)
		if v.node != nil {
			v.err = fmt.Errorf("%s: %w", Head(v.node), v.err)
		}
	}
	return ok
}

func (v *verifier) function(f *Func) {
	v.fn, v.node, v.labels = f, nil, map[*Label]Expr{}
	for i, l := range f.Locals {
		v.require(l.Index == i && l.Of.HasValue(), "bad local %s of type %s", l, l.Of)
		v.typ(l.Of)
	}
	for _, l := range slices.Concat(f.Params, f.Captures) {
		v.local(l)
	}
	if v.require(f.Body != nil, "no body") {
		v.expr(f.Body)
		v.arm(f.Body, f.Result)
	}
}

func (v *verifier) local(l *Local) {
	v.require(l.Index < len(v.fn.Locals) && v.fn.Locals[l.Index] == l, "%s belongs to another function", l)
}

func (v *verifier) typ(t *Type) {
	if known := v.types[t.Name]; known != nil {
		v.require(known == t, "two types are named %s", t)
		return
	}
	v.types[t.Name] = t
	parts := []*Type{t.Key, t.Elem}
	for _, field := range t.Fields {
		parts = append(parts, field.Of)
	}
	for _, part := range parts {
		if part != nil {
			v.require(t.Kind == KindAggregate || part.IsBoxable() || part == Dyn, "%s cannot hold %s", t, part)
			v.typ(part)
		}
	}
	if pieces := len(t.Format.Pieces); pieces > 0 {
		v.require(pieces == len(t.Fields)+1, "the format of %s has %d pieces", t, pieces)
	}
}

// is requires an operand of type t.
func (v *verifier) is(e Expr, t *Type) {
	v.require(e.Type() == t || e.Type() == Never, "%s is %s, not %s", Head(e), e.Type(), t)
}

// arm requires a value of type t, unless t is Void.
func (v *verifier) arm(e Expr, t *Type) {
	if t != Void && v.require(e != nil, "an arm is missing") {
		v.is(e, t)
	}
}

func (v *verifier) args(args []Expr, want []*Type) {
	if v.require(len(args) == len(want), "%d operands, not %d", len(args), len(want)) {
		for i, arg := range args {
			v.is(arg, want[i])
		}
	}
}

func (v *verifier) expr(e Expr) {
	v.node = nil
	if !v.require(e != nil && e.Type() != nil, "a %T has no type", e) ||
		!v.require(v.depth < MaxDepth, "the tree is too deep") {
		return
	}
	v.typ(e.Type())
	label := LabelOf(e)
	if label != nil {
		v.labels[label] = e
		defer delete(v.labels, label)
	}
	try, _ := e.(*Try)
	v.depth++
	Children(e, func(child *Expr) {
		v.node = e
		if !v.require(!v.seen[e], "the node has two parents") {
			return
		}
		if try != nil && child == &try.Body {
			v.tries++
			defer func() { v.tries-- }()
		}
		v.expr(*child)
	})
	v.depth--
	if _, leaf := e.(fmt.Stringer); !leaf {
		v.seen[e] = true
	}
	if v.err == nil {
		v.node = e
		v.control(e)
		v.operation(e)
	}
}

func (v *verifier) control(e Expr) {
	switch e := e.(type) {
	case *Block:
		v.require(e.Label == nil || e.Of == Void, "a labelled block has a value")
		if e.Of != Void && v.require(len(e.Body) > 0, "an empty block has a value") {
			v.is(e.Body[len(e.Body)-1], e.Of)
		}
	case *If:
		v.is(e.Cond, Bool)
		v.arm(e.Then, e.Of)
		v.arm(e.Else, e.Of)
	case *Loop:
		v.require(e.Body != nil && (e.Of == Void || e.Of == Never && e.Cond == nil), "bad loop")
		if e.Cond != nil {
			v.is(e.Cond, Bool)
		}
	case *Switch:
		t := e.X.Type()
		v.require(t == Never || t.Kind == KindInt || t.Kind == KindRune || t.Kind == KindEnum, "a switch on %s", t)
		taken := map[int64]bool{}
		for _, c := range e.Cases {
			v.arm(c.Body, e.Of)
			for _, n := range c.Values {
				taken[n] = v.require(!taken[n], "two cases have %d", n)
			}
		}
		v.otherwise(e.Default, len(e.Cases), e.Of)
	case *TypeSwitch:
		v.is(e.X, Dyn)
		taken := map[*Type]bool{}
		for _, c := range e.Cases {
			v.arm(c.Body, e.Of)
			for _, t := range c.Types {
				v.typ(t)
				taken[t] = v.require(!taken[t] && (t == Void || t.IsBoxable()), "bad case %s", t)
			}
		}
		v.otherwise(e.Default, len(e.Cases), e.Of)
	case *Break:
		left := v.labels[e.Label]
		v.require(left != nil && left.Type() == Void, "no such label on a void node")
	case *Continue:
		_, isLoop := v.labels[e.Label].(*Loop)
		v.require(isLoop, "no such loop")
	case *Return:
		v.arm(e.Value, v.fn.Result)
	case *Throw:
		v.is(e.Value, Dyn)
		v.require(v.program.Uncaught != nil, "the program has no Uncaught")
		if e.Origin != nil {
			v.is(e.Origin, Origin)
		} else {
			v.placed(e)
		}
	case *Try:
		v.local(e.Caught)
		v.is(e.Caught, Dyn)
		v.arm(e.Body, e.Of)
		v.arm(e.Handler, e.Of)
	case *Fault:
		v.placed(e)
		if e.Kind != Fatal || e.Message.Type() != Ptr {
			v.is(e.Message, String)
		}
	}
}

func (v *verifier) otherwise(e Expr, cases int, t *Type) {
	if e != nil || cases == 0 {
		v.require(e != nil, "a switch has no arm")
		v.arm(e, t)
	}
}

func (v *verifier) placed(e Expr) { v.require(PlaceOf(e).File != nil, "the node has no place") }
