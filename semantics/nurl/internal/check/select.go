package check

import (
	"slices"

	"pentaglot/ast/nurl"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/nurl/internal/typed"
)

// selectArm is an arm that receives, with its channel evaluated.
type selectArm struct {
	*nurl.SelectArm
	channel typed.Expr
	// received gives the arm's binding its value, once the arm is chosen.
	received *typed.Let
}

// selectExpr follows NU38. It becomes a match on the position of the arm that is ready:
//
//	?? the choice {
//	    0 → { : name what the first channel gives  body }
//	    …
//	    _ → the default
//	}
func (b *body) selectExpr(e *nurl.Select) typed.Expr {
	var steps []typed.Expr
	var arms []selectArm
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
		channel := b.snapshot(&steps, b.channel(arm.Channel, elem), arm.Channel)
		received, body := b.receive(arm, elem)
		match.Arms = append(match.Arms, &typed.Arm{Tags: []int64{int64(len(arms))}, Body: body})
		arms = append(arms, selectArm{arm, channel, received})
	}

	blocks := otherwise == nil
	if blocks {
		otherwise = &typed.Fail{Message: "this select has no arm, so it would block for ever", At: match.At}
	}
	switch {
	case len(arms) == 0:
		return b.sequence(e, otherwise, &typed.Zero{Of: typed.Void})
	case slices.ContainsFunc(arms, func(arm selectArm) bool { return isInvalid(arm.channel) }):
		return &typed.Zero{Of: typed.Void}
	case b.moduleOf(arms[0].channel.Type()).file.Bundled:
		match.Subject = b.await(e, arms, blocks)
	default:
		match.Subject = b.poll(&steps, e, arms, blocks)
	}
	match.Arms = append(match.Arms, &typed.Arm{Body: otherwise})
	return b.sequence(e, append(steps, match)...)
}

func (b *body) channel(e nurl.Expr, elem *typed.Type) typed.Expr {
	channel := b.value(e, "a channel")
	switch e.(type) {
	case *nurl.Name, *nurl.Call:
	default:
		return b.invalidf(e, "the channel of a select arm must be written as a name or a call")
	}
	switch t := channel.Type(); {
	case t == typed.Invalid || elem == typed.Invalid:
		return invalid
	case !t.IsContainer("Channel") || t.Args[0] != elem:
		return b.invalidf(e, "this arm takes a `( Channel %s )`, not %s", elem, quote(t))
	}
	return channel
}

// receive checks an arm's body, after a statement whose value the caller fills in.
func (b *body) receive(arm *nurl.SelectArm, elem *typed.Type) (*typed.Let, typed.Expr) {
	b.names.Open()
	defer b.names.Close()
	let := &typed.Let{Binding: b.declare(*arm.Name, b.types.Option(elem), typed.Pattern, arm.Body.Span)}
	return let, &typed.Block{Stmts: []typed.Expr{let, b.block(arm.Body, dropped)}, Of: typed.Void, At: b.At(arm)}
}

// await chooses among bundled channels, by two functions of channel.nu that take their `ctl`.
func (b *body) await(e *nurl.Select, arms []selectArm, blocks bool) typed.Expr {
	queues := &typed.SliceOf{Of: b.types.Slice(typed.Str), At: b.At(e)}
	for _, arm := range arms {
		queue := &typed.Field{X: arm.channel, Of: typed.Str}
		queues.Elements = append(queues.Elements, queue)
		take := b.channelFunc("__chan_take", arm)
		arm.received.Value = &typed.Call{Func: take, Args: []typed.Expr{queue}, At: b.At(arm)}
	}
	choose := b.instantiate(b.library["__select"], nil, nil).Func
	return &typed.Call{Func: choose, Args: []typed.Expr{queues, truth(blocks)}, At: b.At(e)}
}

// pollInterval is how many microseconds a select sleeps between polls.
const pollInterval = 200

// poll chooses among channels of the program's own library, of which only the public functions are known.
func (b *body) poll(steps *[]typed.Expr, e *nurl.Select, arms []selectArm, blocks bool) typed.Expr {
	at := b.At(e)
	choice := &typed.Cond{Else: integer(-1), Of: typed.Int}
	for i, arm := range arms {
		option := arm.received.Binding.Of
		arm.received.Value = b.snapshot(steps, &typed.Zero{Of: option}, arm)
		// Asking in this order, no value is missed that was sent just before the channel closed.
		var ready []typed.Expr
		closed := b.snapshot(&ready, b.ask("chan_is_closed", arm, typed.Bool), arm)
		ready = append(ready,
			&typed.Assign{Target: arm.received.Value, Value: b.ask("chan_try_recv", arm, option), At: at},
			logic(core.Or, closed, &typed.Field{X: arm.received.Value, Of: typed.Bool}))
		choice.Branches = append(choice.Branches, typed.Branch{Cond: b.sequence(arm, ready...), Then: integer(int64(i))})
	}
	if !blocks {
		return choice
	}
	chosen := b.snapshot(steps, integer(-1), e)
	usleep := b.cFunction("usleep")
	*steps = append(*steps, &typed.While{
		Cond: b.sequence(e, &typed.Assign{Target: chosen, Value: choice, At: at}, operate(core.Lt, chosen, integer(0), at)),
		Body: &typed.Block{Of: typed.Void, At: at, Stmts: []typed.Expr{
			&typed.CallForeign{Foreign: usleep, Args: []typed.Expr{convert(integer(pollInterval), usleep.Params[0])}, At: at},
		}},
	})
	return chosen
}

// ask calls a function of a channel's module that takes just the channel.
func (b *body) ask(name string, arm selectArm, result *typed.Type) typed.Expr {
	t, f := arm.channel.Type(), b.channelFunc(name, arm)
	if f == nil || len(f.Params) != 1 || f.Params[0].Of != t || f.Params[0].Role == typed.InOut || f.Result != result {
		return b.invalidf(arm.Channel, "a select needs %s to define `%s [A]`, from a %s to %s",
			diag.Quote(b.moduleOf(t).file.Name), name, quote(t), quote(result))
	}
	return &typed.Call{Func: f, Args: []typed.Expr{arm.channel}, At: b.At(arm)}
}

// channelFunc returns the instance for an arm of a generic function in its channel's module, or nil.
func (b *body) channelFunc(name string, arm selectArm) *typed.Func {
	t := arm.channel.Type()
	f := b.moduleOf(t).functions[name]
	if f == nil || len(f.decl().TypeParams) != 1 {
		return nil
	}
	return b.instantiate(f, t.Args, &origin{from: b.resolver, at: b.At(arm), name: name, args: t.Args}).Func
}

func (c *checker) moduleOf(t *typed.Type) *module { return c.named[t].decl.module }
