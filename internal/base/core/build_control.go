package core

// Seq evaluates expressions in order and gives the last one's value.
func Seq(body ...Expr) Expr {
	switch len(body) {
	case 0:
		return Nothing
	case 1:
		return body[0]
	}
	return &Block{Body: body, Of: body[len(body)-1].Type()}
}

// Do evaluates statements in order and gives no value.
func Do(body ...Expr) Expr {
	if last := Seq(body...); !last.Type().HasValue() {
		return last
	}
	return &Block{Body: body, Of: Void}
}

// Join returns the type of a choice among arms: the one they share, leaving out
// those that never finish, or else Void. A nil arm is Void.
func Join(arms ...Expr) *Type {
	t := Never
	for _, arm := range arms {
		switch {
		case arm == nil:
			return Void
		case t == Never:
			t = arm.Type()
		case arm.Type() != t && arm.Type() != Never:
			return Void
		}
	}
	return t
}

// Choose returns an If. The arm otherwise may be nil.
func Choose(cond, then, otherwise Expr) *If {
	return &If{Cond: cond, Then: then, Else: otherwise, Of: Join(then, otherwise)}
}

// When runs statements if cond holds.
func When(cond Expr, then ...Expr) *If { return Choose(cond, Seq(then...), nil) }

// Both is the && of C. Engines know this shape.
func Both(x, y Expr) *If { return &If{Cond: x, Then: y, Else: False, Of: Bool} }

// Either is the || of C. Engines know this shape.
func Either(x, y Expr) *If { return &If{Cond: x, Then: True, Else: y, Of: Bool} }

// Count runs body while `counter op limit` holds, adding step to the int counter
// after each turn. Engines know this shape.
func Count(label *Label, counter *Local, op Op, limit, step, body Expr) *Loop {
	return &Loop{
		Label: label, Cond: Calc(op, counter, limit), Body: body, Post: Set(counter, Calc(Add, counter, step)),
		Of: Void,
	}
}

// Let evaluates value once and lets body use it many times, at once: if value
// is a variable, body must not assign it.
func (f *Func) Let(value Expr, body func(Expr) Expr) Expr {
	switch value.(type) {
	case *Const, *Local:
		return body(value)
	}
	if value.Type() == Never {
		return value
	}
	held := f.NewLocal("", value.Type())
	return Seq(Set(held, value), body(held))
}

// MaxDepth is how deep a tree may be. Engines recurse over trees, so checkers
// lower flat runs of any length with Fold and Cond, which keep them shallow.
const MaxDepth = 200_000

// longestRun is how many steps of a flat run are nested before it is cut.
const longestRun = 16

// Fold applies steps, numbered from 0, to first in turn. Each step must evaluate
// what it is given exactly once, before anything else.
func (f *Func) Fold(first Expr, steps int, step func(sofar Expr, i int) Expr) Expr {
	var body []Expr
	var held *Local
	for i := range steps {
		if i > 0 && i%longestRun == 0 && first.Type().HasValue() {
			if held == nil || held.Of != first.Type() {
				held = f.NewLocal("", first.Type())
			}
			body, first = append(body, Set(held, first)), held
		} else if i > 0 && i%longestRun == 0 {
			body, first = append(body, first), neverOrNothing(first.Type())
		}
		first = step(first, i)
	}
	return Seq(append(body, first)...)
}

func neverOrNothing(t *Type) Expr {
	if t == Never {
		return &Loop{Body: Nothing, Of: Never} // not reached
	}
	return Nothing
}

// Arm is a test and what follows if it is the first to hold.
type Arm struct {
	Cond, Then Expr
}

// Cond returns an else-if chain of type t. The arm otherwise may be nil if t is Void.
func (f *Func) Cond(t *Type, arms []Arm, otherwise Expr) Expr {
	if len(arms) <= longestRun {
		for i := len(arms) - 1; i >= 0; i-- {
			otherwise = &If{Cond: arms[i].Cond, Then: arms[i].Then, Else: otherwise, Of: t}
		}
		if otherwise == nil {
			return Nothing
		}
		return otherwise
	}
	chain := &Block{Label: &Label{Name: "chosen"}, Of: Void}
	result, keep := neverOrNothing(t), func(value Expr) Expr { return value }
	if t.HasValue() {
		result = f.NewLocal("", t)
		keep = func(value Expr) Expr { return Set(result, value) }
	}
	for _, arm := range arms {
		chain.Body = append(chain.Body, When(arm.Cond, keep(arm.Then), &Break{Label: chain.Label}))
	}
	if otherwise != nil {
		chain.Body = append(chain.Body, keep(otherwise))
	}
	return Seq(chain, result)
}
