// Package infer is lzscr's type checker (LZ24 to LZ30): Hindley-Milner over
// terms, with package unify. Call Program.
//
// The one hole in the rules is that a handler may guess its payload wrongly.
// Inference taints every type that such a guess can reach, so that lowering
// knows which types prove nothing.
package infer

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/term"
)

type inferrer struct {
	unify.Solver
	sema.Context
	members  members
	guesses  bool
	tooLarge bool
}

// Program fills in the types of a program. It reports whether they are sound:
// whether no handler uses its payload.
func Program(request *frontend.Request, program *term.Program) (sound bool) {
	c := &inferrer{Context: sema.New(request), members: members{}}
	c.Solver = unify.Solver{GuardCycles: true, TrackTaint: true, Apply: c.applyConstructor}
	for _, b := range program.Library {
		c.component(term.Component{b})
	}
	for _, module := range program.Modules {
		c.Enter()
		module.Type = c.infer(module.Body)
		c.Leave()
		c.Generalize(module.Type)
		c.describe(module.Symbol, module.Type)
	}
	for _, entry := range program.Entries {
		for _, component := range entry.Components {
			c.component(component)
		}
		if entry.Type = c.Named(source.Loc{}, term.UnitType); entry.Body != nil {
			entry.Type = c.infer(entry.Body)
		}
	}
	return !c.guesses
}

func (c *inferrer) component(bindings term.Component) {
	if primitive := bindings[0]; primitive.Signature != nil {
		if v := primitive.Vars[0]; v.Symbol != nil {
			c.describe(v.Symbol, c.written(primitive.Signature, source.Loc{}))
		}
		return
	}
	c.Enter()
	types := make([]*unify.Type, len(bindings))
	for i, b := range bindings {
		if types[i] = c.pattern(b.Pattern); b.Recursive && b.Simple() != nil {
			c.Unify(types[i], c.outline(b.Value))
		}
	}
	for i, b := range bindings {
		c.check(b.Value, types[i])
	}
	c.Leave()
	for _, t := range types {
		c.Generalize(t)
	}
}

// outline returns what is plain to see of a term's type: how many parameters it takes.
func (c *inferrer) outline(t term.Term) *unify.Type {
	switch t := term.Bare(t).(type) {
	case *term.Lambda:
		return c.Func(t.At, c.Var(), c.outline(t.Clauses[0].Body))
	case *term.Alt:
		return c.Func(t.At, c.Var(), c.Var())
	}
	return c.Var()
}

// check infers t and unifies it with want. A lambda takes its parameter and
// result from want, so that a mismatch is reported in the branch that has it.
// It returns the mismatch of t as a whole, or nil.
func (c *inferrer) check(t term.Term, want *unify.Type) *diag.Diagnostic {
	lambda, isLambda := t.(*term.Lambda)
	if isLambda && want.Resolve().Kind == unify.Var {
		c.Unify(want, c.Func(lambda.At, c.Var(), c.Var())) // while it is small: binding a variable looks through the type
	}
	if isLambda && want.Resolve().Kind == unify.Func {
		c.note(t, want)
		c.lambda(lambda, want.Resolve().Args[0], want.Resolve().Args[1])
		return nil
	}
	return c.expect(want, c.infer(t), t.Where())
}

func (c *inferrer) infer(t term.Term) *unify.Type {
	inferred := c.typeOf(t)
	c.note(t, inferred)
	return inferred
}

func (c *inferrer) typeOf(t term.Term) *unify.Type {
	switch t := t.(type) {
	case *term.Literal:
		return c.literal(t)
	case *term.Symbol:
		return c.symbol(t)
	case *term.Ref:
		return c.variable(t)
	case *term.Apply:
		return c.apply(t)
	case *term.Construct:
		return c.constructor(t.At, t.Tag, each.Map(t.Payloads, c.infer)...)
	case *term.Tuple:
		return c.tuple(t.At, each.Map(t.Elements, c.infer))
	case *term.List:
		return c.list(t)
	case *term.Record:
		return c.record(t)
	case *term.Lambda:
		c.lambda(t, c.Var(), c.Var())
		return c.Func(t.At, t.Param, t.Result)
	case *term.Alt:
		return c.alternation(t)
	case *term.Require:
		return c.instance(t.Module.Type, t.At)
	case *term.Annotated:
		want := c.written(t.Type, source.Loc{})
		c.expect(want, c.infer(t.X), t.At)
		return want
	}
	return c.control(t)
}

func (c *inferrer) control(t term.Term) *unify.Type {
	switch t := t.(type) {
	case *term.Match:
		c.infer(t.Lambda)
		c.expect(t.Lambda.Param, c.infer(t.Subject), t.Subject.Where())
		return t.Lambda.Result
	case *term.If:
		c.expect(c.boolean(), c.infer(t.Cond), t.Cond.Where())
		t.Type = c.infer(t.Then)
		c.expect(t.Type, c.infer(t.Else), t.Else.Where())
		return t.Type
	case *term.Let:
		for _, component := range t.Components {
			c.component(component)
		}
		return c.infer(t.Body)
	case *term.Do:
		for _, stmt := range t.Stmts {
			if value := c.infer(stmt.Value); stmt.Pattern != nil {
				c.expect(c.pattern(stmt.Pattern), value, stmt.Value.Where())
			}
		}
		return c.infer(t.Result)
	case *term.Raise:
		c.infer(t.Payload)
		return c.Var()
	case *term.Catch:
		return c.catch(t)
	case *term.OrElse:
		t.Type = c.infer(t.Left)
		c.expect(t.Type, c.infer(t.Right), t.Right.Where())
		return t.Type
	}
	return c.Invalid()
}

func (c *inferrer) catch(t *term.Catch) *unify.Type {
	result := c.infer(t.Body)
	c.lambda(t.Handler, c.Var(), result)
	for _, clause := range t.Handler.Clauses {
		term.EachVar(clause.Pattern, func(v *term.Var) {
			if v.Used {
				c.guess(v.Type)
			}
		})
	}
	return result
}

// guess notes that nothing holds a value to the type t.
func (c *inferrer) guess(t *unify.Type) {
	c.guesses = true
	c.Taint(t)
}

func (c *inferrer) variable(ref *term.Ref) *unify.Type {
	switch v := ref.Var; {
	case v.Binding != nil && v.Binding.Signature != nil:
		return c.written(v.Binding.Signature, ref.At)
	case v.Type == nil: // its pattern had an error
		return c.Invalid()
	default:
		return c.instance(v.Type, ref.At)
	}
}

func (c *inferrer) instance(t *unify.Type, at source.Loc) *unify.Type {
	if c.tooLarge && t.Generic() {
		return c.Invalid()
	}
	instance, ok := c.Instantiate(t)
	if !ok {
		c.refuseSize(at)
	}
	return instance
}

func (c *inferrer) refuseSize(at source.Loc) {
	if !c.tooLarge {
		c.Errorf(at, "the type of this is too large").
			Helpf("the limit is %d parts in one type, and %d in all the uses of large types", unify.MaxSize, unify.MaxCopies)
	}
	c.tooLarge = true
}

func (c *inferrer) literal(t *term.Literal) *unify.Type {
	switch t.Value.Of {
	case core.I64:
		return c.Named(t.At, term.IntType)
	case core.F64:
		return c.Named(t.At, term.FloatType)
	case core.Rune:
		return c.Named(t.At, term.CharType)
	}
	return c.Named(t.At, term.StrType)
}

func (c *inferrer) variant(at source.Loc, tag string, payloads ...*unify.Type) unify.Field {
	return unify.Field{Name: tag, Type: c.New(unify.Type{Kind: unify.Variant, Name: tag, Args: payloads, Origin: at})}
}

func (c *inferrer) symbol(t *term.Symbol) *unify.Type {
	return c.New(unify.Type{Kind: unify.Union, Open: true, Fields: []unify.Field{c.variant(t.At, "."+t.Name)}, Origin: t.At})
}

func (c *inferrer) boolean() *unify.Type {
	var nowhere source.Loc
	return c.New(unify.Type{Kind: unify.Union, Fields: []unify.Field{c.variant(nowhere, "False"), c.variant(nowhere, "True")}})
}

func (c *inferrer) tuple(at source.Loc, elements []*unify.Type) *unify.Type {
	if len(elements) == 0 {
		return c.Named(at, term.UnitType)
	}
	return c.Named(at, term.TupleType, elements...)
}

func (c *inferrer) list(t *term.List) *unify.Type {
	if len(t.Elements) == 0 {
		return c.Named(t.At, term.ListType, c.Var())
	}
	element := c.infer(t.Elements[0])
	for _, other := range t.Elements[1:] {
		c.expect(element, c.infer(other), other.Where())
	}
	list := c.Named(t.At, term.ListType, element)
	if t.Tail != nil {
		c.expect(list, c.infer(t.Tail), t.Tail.Where())
	}
	return list
}

func (c *inferrer) record(t *term.Record) *unify.Type {
	record := unify.Type{Kind: unify.Record, Origin: t.At, Fields: make([]unify.Field, len(t.Fields))}
	for i, f := range t.Fields {
		record.Fields[i] = unify.Field{Name: f.Name, Type: c.infer(f.Value)}
		c.describeField(t, f, record.Fields[i].Type)
	}
	if t.Default != nil {
		record.Default = c.infer(t.Default)
	}
	return c.New(record)
}
