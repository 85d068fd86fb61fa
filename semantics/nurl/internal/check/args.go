package check

import (
	"slices"

	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/internal/args"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/nurl/internal/typed"
)

// placeArguments finds each argument's parameter and adds the defaults (NU28). It reports whether all fit.
func (b *body) placeArguments(e *nurl.Call, in *instance, call *typed.Call) bool {
	if len(e.Args) == len(in.Params) && !hasLabels(e) { // as in most calls
		return true
	}
	params := make([]args.Param, len(in.Params))
	for i, param := range in.Params {
		params[i] = args.Param{
			Name: param.Name, Symbol: param.Symbol, HasDefault: in.defaults != nil && in.defaults[i] != nil,
		}
	}
	positions, ok := args.Match(&b.Context, args.Call{
		At: e.Callee, Callee: b.Spelling(e.Callee), Kind: "parameter", Params: params, Args: writtenArgs(e),
		ExplainCount: func(d *diag.Diagnostic) { b.explainCount(d, e) },
	})
	if !ok {
		return false
	}
	call.Positions = positions
	for _, position := range positions[len(e.Args):] {
		call.Args = append(call.Args, in.defaults[position])
	}
	return true
}

func hasLabels(e *nurl.Call) bool {
	return slices.ContainsFunc(e.Args, func(arg *nurl.Arg) bool { return arg.Label != nil })
}

func writtenArgs(e *nurl.Call) []args.Arg {
	return each.Map(e.Args, func(arg *nurl.Arg) args.Arg { return args.Arg{Span: arg.Span, Name: arg.Label} })
}

// positional reports whether a call has no labels, as that of some kinds of callee must not (NU28).
func (b *body) positional(e *nurl.Call, kind string) bool {
	return !hasLabels(e) || args.RequirePositional(&b.Context, "the "+kind+" "+b.Spelling(e.Callee), writtenArgs(e))
}

func (b *body) countArguments(e *nurl.Call, params int, variadic bool) bool {
	arity := sema.Arity{Counts: []int{params}, Variadic: variadic}
	if !arity.Allows(len(e.Args)) {
		b.explainCount(b.WrongCount(e.Callee, b.Spelling(e.Callee), arity, len(e.Args)), e)
		return false
	}
	return true
}

// explainCount points at the last operator among the arguments, which may have taken one too many.
func (b *body) explainCount(d *diag.Diagnostic, e *nurl.Call) {
	for _, arg := range slices.Backward(e.Args) {
		if binary, ok := arg.Value.(*nurl.Binary); ok {
			d.Notef(b.At(binary), "this `%s` and its 2 operands are one argument", binary.Operator.Text)
			return
		}
	}
}

func (b *body) checkInOut(x typed.Expr, param *typed.Binding, written nurl.Expr) {
	if isInvalid(x) || param.Of == typed.Invalid {
		return
	}
	const rule = "the `inout` parameter %s takes a mutable variable or a field of one"
	switch root := rootVariable(x).(type) {
	case *typed.Var:
		if !root.Binding.Mutable {
			d := b.Errorf(written, rule+", and %s is immutable", diag.Quote(param.Name), diag.Quote(root.Binding.Name))
			explainImmutable(d, root.Binding)
			return
		}
	case *typed.Global:
		if g := b.globals[root.Name]; !g.mutable {
			b.Errorf(written, rule+", and %s is immutable", diag.Quote(param.Name), diag.Quote(root.Name))
			return
		}
	default:
		b.Errorf(written, rule, diag.Quote(param.Name))
		return
	}
	if x.Type() != param.Of {
		role := sema.Role{Phrase: "for the `inout` parameter", Name: param.Name}
		b.Mismatch(written, quote(param.Of), quote(x.Type()), role, "")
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
