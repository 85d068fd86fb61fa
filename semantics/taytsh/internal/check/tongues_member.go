package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (c tongues) holders(x operand, member string) (operand, []*typed.Type) {
	if x.typ == typed.Obj && member == "message" && x.variable != nil && slices.Contains(c.fn.caught, x.variable.At.Span) {
		c.fixMessages()
		return x, []*typed.Type{c.program.Library["Exception"]} // it stands for any struct with a message
	}
	if x.mayBeStale() {
		x = c.leastNarrowed(x, member)
	}
	return x, x.typ.Leaves()
}

// fixMessages keeps editors from renaming a field that a catch-all may read.
func (c tongues) fixMessages() {
	if c.Index == nil {
		return
	}
	for _, e := range c.declared {
		if e.isType() && e.typ.ByName["message"] != nil {
			e.typ.ByName["message"].Symbol.Fix("a catch-all reads the field of that name")
		}
	}
}

// leastNarrowed drops all of a doubtful narrowing but "not nil" if a member does not need
// more, so that the test at run time fails no more often than it must.
func (c tongues) leastNarrowed(x operand, member string) operand {
	narrow := *x.expr.(*typed.Narrow)
	narrow.Of = narrow.X.Type().WithoutNil()
	holders := narrow.Of.Leaves()
	if typed.SharedField(holders, member) != nil || sharedMethods(holders, member) != nil {
		x.typ, x.expr = narrow.Of, &narrow
	}
	return x
}

// methodsOf returns the method of a name that each of some types has, or nil if any lacks it.
func methodsOf(holders []*typed.Type, name string) (methods []*typed.Function) {
	for _, t := range holders {
		if t.Kind != typed.StructKind || t.Methods[name] == nil {
			return nil
		}
		methods = append(methods, t.Methods[name])
	}
	return methods
}

// sharedMethods is methodsOf, or nil if their signatures differ.
func sharedMethods(holders []*typed.Type, name string) []*typed.Function {
	methods := methodsOf(holders, name)
	if !each.Is(methods, func(m *typed.Function) bool { return m.Type == methods[0].Type }) {
		return nil
	}
	return methods
}

func (c tongues) dispatch(e *taytsh.Call, x operand, holders []*typed.Type) (operand, bool) {
	name := bare(e.Callee).(*taytsh.Selector).Name
	methods := sharedMethods(holders, name.Name)
	if methods == nil {
		return c.reportUnshared(e, x, holders, name)
	}
	passed := c.pass(e, methods[0].Definition, "parameter", commonParams(methods), c.arguments(e))

	dispatch := &typed.Dispatch{At: c.At(e)}
	keep := func(value typed.Expr) typed.Expr {
		kept := &typed.Keep{Variable: temporary(value.Type()), X: value}
		dispatch.Operands = append(dispatch.Operands, kept)
		return &typed.Read{Variable: kept.Variable}
	}
	receiver := keep(x.expr)
	for i, arg := range passed {
		passed[i].Value = keep(arg.Value)
	}
	for _, method := range methods {
		c.Index.Use(c.At(name), method.Symbol)
		for i, arg := range passed {
			if len(passed) == len(e.Args) && e.Args[i].Name != nil {
				c.Index.Use(c.At(e.Args[i].Name), method.Params[arg.Position].Symbol)
			}
		}
		self := &typed.Narrow{X: receiver, Of: method.Self.Type, Trust: assume.Certain}
		dispatch.Calls = append(dispatch.Calls, c.callWith(e, method, self, slices.Clone(passed)))
	}
	return closed(dispatch), true
}

// commonParams returns the parameters of methods of one type. Each has a default only if all of them do.
func commonParams(methods []*typed.Function) []*typed.Field {
	return each.Map(methods[0].Params, func(first *typed.Field) *typed.Field {
		common := *first
		if !each.Is(methods, func(m *typed.Function) bool { return m.Params[first.Position].Default != nil }) {
			common.Default = nil
		}
		return &common
	})
}

// reportUnshared explains a method that only some of the holders have, or not alike. It
// leaves other mistakes to the usual errors.
func (c tongues) reportUnshared(e *taytsh.Call, x operand, holders []*typed.Type, name ast.Ident) (operand, bool) {
	isStruct := func(t *typed.Type) bool { return t.Kind == typed.StructKind }
	if isStruct(x.typ) || len(holders) == 0 || !each.Is(holders, isStruct) || typed.SharedField(holders, name.Name) != nil {
		return operand{}, false
	}
	d := c.Errorf(name, "not every struct of %s has a method %s of one signature", x.typ.Quoted(), diag.Quote(name.Name))
	first := holders[0].Methods[name.Name]
	for _, t := range holders {
		if method := t.Methods[name.Name]; method == nil {
			d.Helpf("%s has none", t.Quoted())
			break
		} else if method.Type != first.Type {
			d.Notef(first.At, "this one is %s", first.Type.Quoted()).Notef(method.At, "this one is %s", method.Type.Quoted())
			break
		}
	}
	c.arguments(e)
	return placeholder(typed.Invalid), true
}

// callee lets a struct be constructed where a local that is no function has its name.
func (c tongues) callee(name ast.Ident) (*variable, *entity) {
	if v, isLocal := c.fn.variables.Lookup(name.Name); isLocal && v.Declared.WithoutNil().Kind != typed.FnKind {
		if e := c.topLevel(name.Name); e != nil && e.isType() && e.typ.Kind == typed.StructKind {
			c.Index.Use(c.At(name), e.Symbol)
			return nil, e
		}
	}
	return c.resolve(name, "function")
}
