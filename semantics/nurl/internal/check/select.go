package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/semantics/nurl/internal/typed"
)

// selectExpr follows NU38, by way of two functions of the bundled channel.nu:
//
//	?? ( __select [ s | each channel's ctl ] blocks ) {
//	    0 → { : name ( __chan_take [X] the first ctl )  body }
//	    …
//	    _ → the default
//	}
func (b *body) selectExpr(e *nurl.Select) typed.Expr {
	var steps []typed.Expr
	queues := &typed.SliceOf{Of: b.types.Slice(typed.Str), At: b.At(e)}
	match := &typed.Match{Of: typed.Void, At: b.At(operator(e, "??"))}
	var otherwise typed.Expr
	for _, arm := range e.Arms {
		if arm.Channel == nil {
			if otherwise != nil {
				b.Errorf(operator(arm, "_"), "a select can have only one `_` arm")
			}
			otherwise = b.block(arm.Body, dropped)
			continue
		}
		elem := b.valueType(arm.Elem, "what a channel carries")
		queue := b.snapshot(&steps, b.queueOf(arm.Channel, elem), arm.Channel)
		match.Arms = append(match.Arms, &typed.Arm{
			Tags: []int64{int64(len(queues.Elements))}, Body: b.receive(arm, elem, queue),
		})
		queues.Elements = append(queues.Elements, queue)
	}

	blocks := otherwise == nil
	if blocks {
		otherwise = &typed.Fail{Message: "this select has no arm, so it would block for ever", At: match.At}
	}
	if len(match.Arms) == 0 {
		return b.sequence(e, otherwise, &typed.Zero{Of: typed.Void})
	}
	match.Subject = b.callLibrary("__select", nil, e, queues, truth(blocks))
	match.Arms = append(match.Arms, &typed.Arm{Body: otherwise})
	return b.sequence(e, append(steps, match)...)
}

// queueOf checks an arm's channel, and gives its `ctl`.
func (b *body) queueOf(e nurl.Expr, elem *typed.Type) typed.Expr {
	channel := b.value(e, "a channel")
	switch e.(type) {
	case *nurl.Name, *nurl.Call:
	default:
		return b.invalidf(e, "the channel of a select arm must be written as a name or a call")
	}
	switch t := channel.Type(); {
	case t == typed.Invalid || elem == typed.Invalid:
		return invalid
	case !t.Bundled || t.Name != "Channel" || t.Args[0] != elem:
		return b.invalidf(e, "this arm takes a `( Channel %s )`, not %s", elem, quote(t))
	}
	return &typed.Field{X: channel, Of: typed.Str}
}

func (b *body) receive(arm *nurl.SelectArm, elem *typed.Type, queue typed.Expr) typed.Expr {
	received := invalid
	if !isInvalid(queue) {
		received = b.callLibrary("__chan_take", []*typed.Type{elem}, arm, queue)
	}
	b.names.Open()
	defer b.names.Close()
	binding := b.declare(*arm.Name, b.types.Option(elem), typed.Pattern, arm.Body.Span)
	stmts := []typed.Expr{&typed.Let{Binding: binding, Value: received}, b.block(arm.Body, dropped)}
	return &typed.Block{Stmts: stmts, Of: typed.Void, At: b.At(arm)}
}

// callLibrary calls a function of the bundled library. That is there unless an error has been reported.
func (b *body) callLibrary(name string, types []*typed.Type, at ast.Node, args ...typed.Expr) typed.Expr {
	f := b.library[name]
	if f == nil {
		return invalid
	}
	var o *origin
	if types != nil {
		o = &origin{from: b.resolver, at: b.At(at), name: name, args: types}
	}
	return &typed.Call{Func: b.instantiate(f, types, o).Func, Args: args, At: b.At(at)}
}
