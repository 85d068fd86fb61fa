package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/lzscr/internal/typed"
)

// storage is how a binding gets and keeps its value.
type storage uint8

const (
	unreached storage = iota // it never does
	known                    // it is a function or a primitive, called directly
	alias                    // it is another name for a constant
	eager                    // it is cheap and cannot fail, so it is evaluated as its group is entered
	inPlace                  // it is plain which use comes first, and that evaluates it into a variable
	lazy                     // it is a thunk
)

type binding struct {
	*typed.Binding
	storage storage
	// name is what a static binding's globals and functions are called.
	name     string
	function *function
	// constant is what an alias stands for. Fields has the fields of a static
	// record that holds only constants, which need not be made to be selected from.
	constant typed.Term
	fields   map[string]typed.Term

	progress
	force *core.Func // of a lazy static binding
}

func (b *binding) isValue() bool { return b.storage != known && b.storage != alias }

// maxLifted is how many variables a local function may take from around it as
// extra parameters. One that needs more is a closure, or calls would grow with the program.
const maxLifted = 24

// classify settles what can be told of a component from its own text.
func (l *lowerer) classify(component typed.Component, prefix string) {
	var functions []*binding
	var free []*typed.Var
	for _, written := range component {
		b := &binding{Binding: written}
		l.bindings[written] = b
		if b.Static && len(b.Vars) > 0 {
			b.name = prefix + b.Vars[0].Name
			l.statics = append(l.statics, b)
		}
		if _, isLambda := typed.Bare(b.Value).(*typed.Lambda); b.Signature != nil || isLambda && b.Simple() != nil {
			b.storage = known
			functions = append(functions, b)
			free = append(free, b.Free...)
		} else if !b.Recursive {
			l.classifyValue(b)
		}
	}
	lifted := l.captures(free)
	for _, b := range functions {
		switch {
		case b.Signature != nil:
			b.function = primitive(b)
		case len(lifted) > maxLifted:
			b.storage = unreached
		default:
			b.function = l.newFunction(typed.Bare(b.Value).(*typed.Lambda), b.name, b.Vars[0].Name, lifted)
		}
	}
}

func (l *lowerer) classifyValue(b *binding) {
	if b.Simple() == nil {
		return
	}
	if b.constant = l.constant(b.Value); b.constant != nil {
		b.storage = alias
		return
	}
	if record, ok := typed.Bare(b.Value).(*typed.Record); ok && b.Static {
		b.fields = l.constantFields(record)
	}
	const mostSpeculated = 70
	if budget := mostSpeculated; !(l.REPL && b.Static) && l.isCheap(b.Value, &budget) {
		b.storage = eager
	}
}

func (l *lowerer) constantFields(record *typed.Record) map[string]typed.Term {
	if record.Default != nil {
		return nil
	}
	fields := make(map[string]typed.Term, len(record.Fields))
	for _, f := range record.Fields {
		if fields[f.Name] = l.constant(f.Value); fields[f.Name] == nil {
			return nil
		}
	}
	return fields
}

// constant returns the literal that t is sure to be, or the reference to a known
// function or to a record of constants. Otherwise it returns nil.
func (l *lowerer) constant(t typed.Term) typed.Term {
	switch t := typed.Bare(t).(type) {
	case *typed.Literal:
		return t
	case *typed.Ref:
		if b := l.bindings[t.Var.Binding]; b != nil && (b.storage == known || b.fields != nil) {
			return t
		} else if b != nil && b.storage == alias {
			return b.constant
		}
	case *typed.Apply:
		if _, selects := t.Args[0].(*typed.Symbol); selects {
			if head, args := l.callee(t); len(args) == 0 {
				return head
			}
		}
	}
	return nil
}

// callee takes from an application the selections of constants that it starts with.
func (l *lowerer) callee(t *typed.Apply) (head typed.Term, args []typed.Term) {
	head, args = l.constant(t.Func), t.Args
	if head == nil {
		return t.Func, args
	}
	for len(args) > 0 {
		ref, isRef := head.(*typed.Ref)
		symbol, isSymbol := args[0].(*typed.Symbol)
		if !isRef || !isSymbol || l.bindings[ref.Var.Binding].fields[symbol.Name] == nil {
			break
		}
		head, args = l.bindings[ref.Var.Binding].fields[symbol.Name], args[1:]
	}
	return head, args
}

// functionOf returns the known function that a callee names, or nil.
func (l *lowerer) functionOf(head typed.Term) *function {
	if ref, ok := head.(*typed.Ref); ok && ref.Var.Binding != nil {
		return l.bindings[ref.Var.Binding].function
	}
	return nil
}

// captures returns the variables whose values are needed by code that uses free.
func (l *lowerer) captures(free []*typed.Var) (needed []*typed.Var) {
	if len(free) == 0 {
		return nil
	}
	seen := map[*typed.Var]bool{}
	for _, v := range free {
		through := []*typed.Var{v}
		if b := l.bindings[v.Binding]; b != nil && !b.isValue() {
			through = nil
			if f := l.functionOf(l.constant(&typed.Ref{Var: v})); f != nil {
				through = f.lifted
			}
		}
		for _, v := range through {
			if !seen[v] {
				seen[v] = true
				needed = append(needed, v)
			}
		}
	}
	return needed
}

// isCheap reports whether t always gives a value, with no effect, within a budget.
func (l *lowerer) isCheap(t typed.Term, budget *int) bool {
	const allocation = 24
	allCheap := func(cost int, parts ...typed.Term) bool {
		*budget -= cost
		return *budget >= 0 && each.Is(parts, func(part typed.Term) bool { return l.isCheap(part, budget) })
	}
	switch t := typed.Bare(t).(type) {
	case *typed.Literal, *typed.Symbol:
		return allCheap(1)
	case *typed.Ref:
		_, isLiteral := l.constant(t).(*typed.Literal)
		return allCheap(1) && (isLiteral || t.Var.Binding == nil || l.bindings[t.Var.Binding].storage == eager)
	case *typed.Construct:
		return allCheap(min(len(t.Payloads), 1)*allocation, t.Payloads...)
	case *typed.Tuple:
		return allCheap(min(len(t.Elements), 1)*allocation, t.Elements...)
	case *typed.List:
		return t.Tail == nil && allCheap(len(t.Elements)*allocation, t.Elements...)
	case *typed.Apply:
		head, args := l.callee(t)
		f := l.functionOf(head)
		return f != nil && l.cannotFail(f, args) && allCheap(1, args...)
	}
	return false
}

// cannotFail holds for arithmetic and comparisons whose operands are sure to be right.
func (l *lowerer) cannotFail(f *function, args []typed.Term) bool {
	op, isOperator := operatorOf(f.primitive)
	if !isOperator || len(args) != f.arity() || !l.Sound {
		return false
	}
	divisor, isLiteral := l.constant(args[1]).(*typed.Literal)
	return op != core.Div && op != core.Eq && op != core.Ne ||
		isLiteral && (divisor.Value.Int != 0 || divisor.Value.Float != 0)
}
