package lzscr_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/semantics/lzscr/internal/typed"
)

// oracle evaluates terms as the rulings put it, with a thunk for every binding and
// a closure for every argument. It knows only what generated programs use.
type oracle struct {
	out     strings.Builder
	statics *env
}

type (
	value    any // int64, float64, string, or one of these
	symbol   string
	list     []value
	record   map[string]value // with any default under ";"
	raised   struct{ payload value }
	compound struct { // a constructor or, without a tag, a tuple
		tag   string
		parts []value
	}
	function struct {
		accepts func(value) bool // nil if it takes anything
		call    func(value) value
	}
)

type env struct {
	vars  map[*typed.Var]func() value
	outer *env
}

func (e *env) inner() *env { return &env{map[*typed.Var]func() value{}, e} }

func (o *oracle) run(p *typed.Program) (uncaught bool) {
	o.statics = o.statics.inner()
	o.define(o.statics, p.Library)
	o.define(o.statics, slices.Concat(p.Inputs[0].Components...))
	_, r := attempt(func() value { return o.eval(p.Inputs[0].Body, o.statics) })
	return r != nil
}

func attempt(evaluate func() value) (result value, r *raised) {
	defer func() {
		if caught := recover(); caught != nil {
			r = new(caught.(raised))
		}
	}()
	return evaluate(), nil
}

func (o *oracle) define(e *env, bindings []*typed.Binding) {
	for _, b := range bindings {
		var matched *env
		var r *raised
		for _, v := range b.Vars {
			e.vars[v] = func() value {
				if b.Signature != nil {
					return o.primitive(v.Name, len(b.Signature.Args)-1, nil)
				}
				if matched == nil && r == nil {
					_, r = attempt(func() value { matched = bind(b.Pattern, o.eval(b.Value, e), nil); return nil })
				}
				if r != nil {
					panic(*r)
				}
				return matched.vars[v]()
			}
		}
	}
}

func bind(p typed.Pattern, v value, outer *env) *env {
	e := outer.inner()
	if !matches(p, v, e) {
		panic(raised{v})
	}
	return e
}

func matchesAll(patterns []typed.Pattern, values []value, e *env) bool {
	return slices.EqualFunc(patterns, values, func(p typed.Pattern, v value) bool { return matches(p, v, e) })
}

func matches(p typed.Pattern, v value, e *env) bool {
	c, isCompound := v.(compound)
	switch p := p.(type) {
	case *typed.Bind:
		e.vars[p.Var] = func() value { return v }
	case *typed.Literal:
		return equal(literal(p), v)
	case *typed.Tagged:
		return isCompound && c.tag == p.Tag && matchesAll(p.Payloads, c.parts, e)
	case *typed.TuplePattern:
		return isCompound && c.tag == "" && matchesAll(p.Elements, c.parts, e)
	case *typed.All:
		return matchesAll(p.Parts, slices.Repeat([]value{v}, len(p.Parts)), e)
	case *typed.RecordPattern:
		return slices.EqualFunc(p.Values, p.Names, func(p typed.Pattern, name string) bool {
			return matches(p, v.(record)[name], e)
		})
	case *typed.ListPattern:
		rest := v.(list)
		for _, step := range p.Steps {
			if step.Rest && !matches(step.Pattern, rest, e) ||
				!step.Rest && (len(rest) == 0 || !matches(step.Pattern, rest[0], e)) {
				return false
			} else if !step.Rest {
				rest = rest[1:]
			}
		}
		return p.Open || len(rest) == 0
	}
	return true
}

func literal(t *typed.Literal) value {
	return map[*core.Type]value{core.I64: t.Value.Int, core.F64: t.Value.Float, core.String: t.Value.Text}[t.Value.Of]
}

func (o *oracle) evalAll(terms []typed.Term, e *env) (values []value) {
	for _, t := range terms {
		values = append(values, o.eval(t, e))
	}
	return values
}

func (o *oracle) eval(t typed.Term, e *env) value {
	switch t := typed.Bare(t).(type) {
	case *typed.Literal:
		return literal(t)
	case *typed.Symbol:
		return symbol(t.Name)
	case *typed.Ref:
		for e.vars[t.Var] == nil {
			e = e.outer
		}
		return e.vars[t.Var]()
	case *typed.Construct:
		return compound{t.Tag, o.evalAll(t.Payloads, e)}
	case *typed.Tuple:
		return compound{"", o.evalAll(t.Elements, e)}
	case *typed.List:
		elements := list(o.evalAll(t.Elements, e))
		if t.Tail != nil {
			elements = append(elements, o.eval(t.Tail, e).(list)...)
		}
		return elements
	case *typed.Record:
		r := record{}
		for _, f := range t.Fields {
			r[f.Name] = o.eval(f.Value, e)
		}
		if t.Default != nil {
			r[";"] = o.eval(t.Default, e)
		}
		return r
	case *typed.Lambda:
		var branches []value
		for _, c := range t.Clauses {
			branches = append(branches, function{
				func(x value) bool { return matches(c.Pattern, x, e.inner()) },
				func(x value) value { return o.eval(c.Body, bind(c.Pattern, x, e)) },
			})
		}
		return alternation(branches)
	case *typed.Alt:
		return alternation(o.evalAll(t.Branches, e))
	case *typed.Apply:
		f := o.eval(t.Func, e)
		for _, arg := range t.Args {
			f = apply(f, o.eval(arg, e))
		}
		return f
	default:
		return o.control(t, e)
	}
}

func (o *oracle) control(t typed.Term, e *env) value {
	switch t := t.(type) {
	case *typed.Match:
		return apply(o.eval(t.Lambda, e), o.eval(t.Subject, e))
	case *typed.If:
		if equal(o.eval(t.Cond, e), truth(true)) {
			return o.eval(t.Then, e)
		}
		return o.eval(t.Else, e)
	case *typed.Let:
		e = e.inner()
		o.define(e, slices.Concat(t.Components...))
		return o.eval(t.Body, e)
	case *typed.Do:
		for _, stmt := range t.Stmts {
			e = bind(stmt.Pattern, o.eval(stmt.Value, e), e)
		}
		return o.eval(t.Result, e)
	case *typed.Catch:
		v, r := attempt(func() value { return o.eval(t.Body, e) })
		if r != nil {
			return apply(o.eval(t.Handler, e), r.payload)
		}
		return v
	case *typed.OrElse:
		v, r := attempt(func() value { return o.eval(t.Left, e) })
		if r != nil || equal(v, truth(false)) {
			return o.eval(t.Right, e)
		}
		return v
	}
	panic(raised{o.eval(t.(*typed.Raise).Payload, e)})
}

func alternation(branches []value) function {
	chosen := func(x value) int {
		return slices.IndexFunc(branches, func(f value) bool {
			return f.(function).accepts == nil || f.(function).accepts(x)
		})
	}
	return function{
		func(x value) bool { return chosen(x) >= 0 },
		func(x value) value { return apply(branches[max(chosen(x), 0)], x) },
	}
}

func apply(f, x value) value {
	switch f := f.(type) {
	case compound:
		return compound{f.tag, append(slices.Clip(f.parts), x)}
	case record:
		if field, ok := f[string(x.(symbol))]; ok {
			return field
		}
		return f[";"]
	}
	return f.(function).call(x)
}

func truth(holds bool) value {
	return compound{tag: map[bool]string{true: "True", false: "False"}[holds]}
}

func equal(a, b value) bool {
	switch a := a.(type) {
	case function:
		return false
	case compound:
		b, ok := b.(compound)
		return ok && a.tag == b.tag && slices.EqualFunc(a.parts, b.parts, equal)
	case list:
		b, ok := b.(list)
		return ok && slices.EqualFunc(a, b, equal)
	case record:
		b, ok := b.(record)
		return ok && maps.EqualFunc(a, b, equal)
	}
	return a == b
}

func (o *oracle) primitive(name string, arity int, args []value) value {
	if len(args) < arity {
		return function{call: func(x value) value { return o.primitive(name, arity, append(slices.Clip(args), x)) }}
	}
	switch x := args[0]; name {
	case "_effect_print", "_effect_println":
		o.out.WriteString(show(x) + strings.Repeat("\n", len(name)/len("_effect_println")))
		return compound{}
	case "to_str":
		return show(x)
	case "eq", "ne":
		return truth(equal(x, args[1]) == (name == "eq"))
	case "not":
		return truth(equal(x, truth(false)))
	case "and":
		return truth(equal(x, truth(true)) && equal(args[1], truth(true)))
	case "or":
		return truth(equal(x, truth(true)) || equal(args[1], truth(true)))
	case "_len":
		return int64(len([]rune(x.(string))))
	case "_concat":
		return x.(string) + args[1].(string)
	case "_slice":
		return string([]rune(x.(string))[args[1].(int64):][:args[2].(int64)])
	case "join":
		return showAll(args[1].(list), x.(string))
	}
	if x, isFloat := args[0].(float64); isFloat {
		return arithmetic(strings.TrimPrefix(name, "f"), x, args[1].(float64))
	}
	return arithmetic(name, args[0].(int64), args[1].(int64))
}

func arithmetic[N int64 | float64](name string, x, y N) value {
	if name == "div" {
		return x / y
	}
	return map[string]value{
		"add": x + y, "sub": x - y, "mul": x * y, "lt": truth(x < y),
		"le": truth(x <= y), "gt": truth(x > y), "ge": truth(x >= y),
	}[name]
}

func showAll(values []value, separator string) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = show(v)
	}
	return strings.Join(texts, separator)
}

// show gives the text form.
func show(v value) string {
	switch v := v.(type) {
	case function:
		return "<fun>"
	case float64:
		return strings.NewReplacer("+Inf", "inf", "Inf", "inf").Replace(strconv.FormatFloat(v, 'f', -1, 64))
	case list:
		return "[" + showAll(v, ", ") + "]"
	case record:
		return "{a: " + show(v["a"]) + ", b: " + show(v["b"]) + "}"
	case compound:
		if v.tag != "" && len(v.parts) == 0 {
			return v.tag
		}
		return v.tag + "(" + showAll(v.parts, ", ") + ")"
	}
	return fmt.Sprint(v)
}
