package infer

import (
	"slices"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/term"
)

func (c *inferrer) apply(t *term.Apply) *unify.Type {
	callee, taken := c.callee(t)
	for i := taken; i < len(t.Args); i++ {
		callee = callee.Resolve()
		symbol, isSymbol := t.Args[i].(*term.Symbol)
		if isSymbol && (symbol.IsMode || callee.Kind != unify.Func && constructorOf(callee) == nil) {
			callee = c.field(callee, symbol)
		} else {
			callee = c.call(callee, t, i)
		}
	}
	return callee
}

// callee infers the function of an application. Of a polymorphic record it
// instantiates only the field that is selected, which takes that argument: a
// module with many functions is then no dearer to use than one with few.
func (c *inferrer) callee(t *term.Apply) (callee *unify.Type, taken int) {
	ref, isRef := t.Func.(*term.Ref)
	symbol, isSymbol := t.Args[0].(*term.Symbol)
	if isRef && isSymbol && ref.Var.Type != nil {
		if record := ref.Var.Type.Resolve(); record.Kind == unify.Record && record.Field(symbol.Name) != nil {
			c.note(ref, record)
			c.noteField(record, symbol)
			symbol.Selects = record
			return c.instance(record.Field(symbol.Name), ref.At), 1
		}
	}
	return c.infer(t.Func), 0
}

// call applies callee to the argument of t at a position.
func (c *inferrer) call(callee *unify.Type, t *term.Apply, position int) *unify.Type {
	at, arg := t.Args[position].Where(), c.infer(t.Args[position])
	switch callee = callee.Resolve(); {
	case callee.Kind == unify.Invalid:
		return callee
	case callee.Kind == unify.Func:
		d := c.expect(callee.Args[0], arg, at)
		if d == nil || !blameOperator(d, t.Func, callee.Args[0], arg) {
			return callee.Args[1]
		}
	case callee.Kind == unify.Var && callee.Bound == nil, constructorOf(callee) != nil:
		result := c.Var()
		if c.expect(callee, c.Func(t.At, arg, result), at) == nil {
			return result
		}
	default:
		c.refuseCall(callee, t, position)
	}
	return c.Invalid()
}

func (c *inferrer) refuseCall(callee *unify.Type, t *term.Apply, position int) {
	at := t.Args[position].Where()
	if callee.Kind == unify.Record {
		c.Errorf(at, "a record can be applied only to a literal symbol, but this follows one of the type %s", quoted(callee)).
			Helpf("field access is application: `~f ~r .x` is `(~f ~r) .x`")
		return
	}
	d := c.Errorf(at, "this argument is given to a value of the type %s, which is not a function", quoted(callee))
	before := t.Func.Where()
	if position > 0 {
		d.Notef(before, "this takes only %s", diag.Count(position, "argument"))
		before = t.Args[position-1].Where()
	}
	if help := strayArgument(t, position, before); help != "" {
		d.Help = help
	}
}

// field gives the type of `record .name` (LZ28).
func (c *inferrer) field(record *unify.Type, symbol *term.Symbol) *unify.Type {
	symbol.Selects = record
	if record.Kind == unify.Invalid {
		return record
	}
	c.noteField(record, symbol)
	field := c.Var()
	asked := c.New(unify.Type{Kind: unify.Record, Open: true, Fields: []unify.Field{{Name: symbol.Name, Type: field}}, Origin: symbol.At})
	switch {
	case c.Unify(asked, record) == nil:
		return field
	case record.Kind == unify.Record && symbol.IsMode:
		// A missing mode is a failure when it is run, unless a default turns up after all.
		if record.MayDefault {
			c.guess(field)
		}
		return field
	case record.Kind == unify.Record:
		d := c.NoMember(symbol.At, "the record "+quotedRecord(record), "field", symbol.Name, record.FieldNames())
		noteOrigin(d, record.Origin, "the record gets its fields here")
	default:
		c.Errorf(symbol.At, "cannot take the field %s of a value of the type %s, which is not a record", diag.Quote(symbol.Name), quoted(record)).
			Helpf("field access is application: `~f ~r .x` is `(~f ~r) .x`")
	}
	return c.Invalid()
}

func (c *inferrer) lambda(t *term.Lambda, param, result *unify.Type) {
	t.Param, t.Result = param, result
	patterns := make([]term.Pattern, len(t.Clauses))
	for i, clause := range t.Clauses {
		patterns[i] = clause.Pattern
	}
	wellFormed, allTagged := c.checkTags(patterns)
	own := c.pattern(patterns[0])
	for _, p := range patterns[1:] {
		if other := c.pattern(p); wellFormed {
			wellFormed = c.expect(own, other, p.Where()) == nil
		}
	}
	if t.Closed = wellFormed && allTagged; t.Closed {
		own = c.closed(own, t.At, patterns)
	}
	c.expect(param, own, patterns[0].Where())
	for _, clause := range t.Clauses {
		if d := c.check(clause.Body, result); d != nil {
			explainBareTag(d, t)
		}
	}
}

// closed closes the union of the patterns' tags.
func (c *inferrer) closed(open *unify.Type, at source.Loc, patterns []term.Pattern) *unify.Type {
	union, seen := unify.Type{Kind: unify.Union, Origin: at}, map[string]bool{}
	for _, p := range patterns {
		if tag, _, _ := term.TagOf(p); !seen[tag] && open.Field(tag) != nil {
			union.Fields, seen[tag] = append(union.Fields, unify.Field{Name: tag, Type: open.Field(tag)}), true
		}
	}
	closed := c.New(union)
	c.expect(closed, open, at)
	return closed
}

func (c *inferrer) alternation(t *term.Alt) *unify.Type {
	var patterns []term.Pattern
	for _, branch := range t.Branches {
		if lambda, ok := branch.(*term.Lambda); ok {
			patterns = append(patterns, lambda.Clauses[0].Pattern)
		}
	}
	_, endsInLambda := t.Branches[len(t.Branches)-1].(*term.Lambda)
	if !endsInLambda {
		patterns = append(patterns, nil)
	}
	wellFormed, _ := c.checkTags(patterns)
	function := c.Func(t.At, c.Var(), c.Var())
	for _, branch := range t.Branches {
		if inferred := c.infer(branch); wellFormed {
			c.expect(function, inferred, branch.Where())
		}
	}
	return function
}

// constructor returns the type of a tag with some payloads: the open union of that
// one variant. The variant is open too, since a call may give it more (LZ26).
func (c *inferrer) constructor(at source.Loc, tag string, payloads ...*unify.Type) *unify.Type {
	variant := c.New(unify.Type{Kind: unify.Variant, Open: true, Name: tag, Args: payloads, Origin: at})
	return c.New(unify.Type{Kind: unify.Union, Open: true, Fields: []unify.Field{{Name: tag, Type: variant}}, Origin: at})
}

// constructorOf returns the variant of a type that is still as constructor made it, or nil.
func constructorOf(t *unify.Type) *unify.Type {
	if t = t.Resolve(); t.Kind == unify.Union && t.Open && len(t.Fields) == 1 {
		if variant := t.Fields[0].Type.Resolve(); variant.Open {
			return variant
		}
	}
	return nil
}

// applyConstructor lets a constructor serve as a function, which adds a payload.
func (c *inferrer) applyConstructor(t, payload *unify.Type) *unify.Type {
	variant := constructorOf(t)
	if variant == nil {
		return nil
	}
	return c.constructor(t.Origin, variant.Name, append(slices.Clip(variant.Args), payload)...)
}
