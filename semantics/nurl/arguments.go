package nurl

import (
	"maps"
	"slices"

	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/nurl/internal/typed"
)

// placeArguments finds each argument's parameter and adds the defaults (NU28). It reports whether all fit.
func (b *body) placeArguments(e *nurl.Call, in *instance, call *typed.Call) bool {
	labelled := slices.IndexFunc(e.Args, func(arg *nurl.Arg) bool { return arg.Label != nil })
	if labelled < 0 && (in.defaults == nil || len(e.Args) >= len(in.Params)) {
		return b.countArguments(e, len(in.Params), false)
	}
	if labelled > len(in.Params) {
		return b.countArguments(e, len(in.Params), false)
	}
	filled := make([]bool, len(in.Params))
	for i, arg := range e.Args {
		position := i
		if labelled >= 0 && i >= labelled {
			if position = b.labelledParam(e, arg, in, filled); position < 0 {
				return false
			}
		}
		filled[position], call.Positions = true, append(call.Positions, position)
	}
	for position, param := range in.Params {
		switch {
		case filled[position]:
		case in.defaults == nil || in.defaults[position] == nil:
			b.errorf(e.Callee, "the call of %s lacks the argument %s", b.spelling(e.Callee), diag.Quote(param.Name))
			return false
		default:
			call.Args, call.Positions = append(call.Args, in.defaults[position]), append(call.Positions, position)
		}
	}
	return true
}

// labelledParam returns the position of the parameter that a label names, or -1 after an error.
func (b *body) labelledParam(e *nurl.Call, arg *nurl.Arg, in *instance, filled []bool) int {
	if arg.Label == nil {
		b.errorf(arg, "an argument without a label cannot follow one that has a label")
		return -1
	}
	position, found := in.position(arg.Label.Name)
	switch {
	case !found:
		d := b.errorf(arg.Label, "%s has no parameter %s", b.spelling(e.Callee), b.spelling(arg.Label))
		b.Diags.Suggest(d, arg.Label.Name, maps.Keys(in.positions))
	case filled[position]:
		b.errorf(arg.Label, "the parameter %s has an argument already", b.spelling(arg.Label))
	default:
		b.index.Use(b.at(arg.Label), in.Params[position].Symbol)
		return position
	}
	return -1
}

func (b *body) checkInOut(x typed.Expr, param *typed.Binding, written nurl.Expr) {
	if isInvalid(x) || param.Of == typed.Invalid {
		return
	}
	const rule = "the `inout` parameter %s takes a mutable variable or a field of one"
	switch root := rootVariable(x).(type) {
	case *typed.Var:
		if !root.Binding.Mutable {
			explainImmutable(b.errorf(written, rule+", and %s is immutable", diag.Quote(param.Name), diag.Quote(root.Binding.Name)), root.Binding)
			return
		}
	case *typed.Global:
		if g := b.globals[root.Name]; !g.mutable {
			b.errorf(written, rule+", and %s is immutable", diag.Quote(param.Name), diag.Quote(root.Name))
			return
		}
	default:
		b.errorf(written, rule, diag.Quote(param.Name))
		return
	}
	if x.Type() != param.Of {
		b.errorf(written, "the `inout` parameter %s is %s, but this is %s", diag.Quote(param.Name), quote(param.Of), quote(x.Type()))
	}
}

// rootVariable returns what a path of struct fields starts at, looking through pointers to structs.
func rootVariable(x typed.Expr) typed.Expr {
	for {
		field, ok := x.(*typed.Field)
		if !ok || field.X.Type().Kind != typed.KindStruct {
			return x
		}
		x = field.X
		if deref, ok := x.(*typed.Deref); ok && deref.Index == nil {
			x = deref.Pointer
		}
	}
}

// position returns the position of the parameter that has a name.
func (in *instance) position(name string) (position int, found bool) {
	if in.positions == nil {
		in.positions = make(map[string]int, len(in.Params))
		for i, param := range in.Params {
			in.positions[param.Name] = i
		}
	}
	position, found = in.positions[name]
	return position, found
}
