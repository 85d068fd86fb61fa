package editor

import (
	"cmp"
	"strings"

	"pentaglot/internal/base/core"
)

// printable counts the fixed texts that a run may put out: the constants of code
// that can be reached, and how the values that reach Show are shown. A name in the
// source can be seen at run time only through one of these.
//
// It is a flow analysis in the manner of 0-CFA. Each place that holds a Dyn or a
// closure has a set of what may be there, with one place for a field or the elements
// of all the values of a type. A case of a TypeSwitch is reached only once its type
// is in the set, since a printer that is written in core has a case for every type.
//
// The report of a fatal fault or an uncaught throw is left out. Like a compiler's
// error, it should call things by their present names.
func printable(p *core.Program) map[string]int {
	f := &flow{texts: map[string]int{}, cells: map[any]*cell{}, reached: map[any]bool{}}
	for _, t := range p.FaultTypes {
		f.make(t)
		f.add(f.cell(thrown{}), value{of: t})
	}
	f.enter(p.Main)
	for ; len(f.queue) > 0; f.queue = f.queue[1:] {
		f.queue[0]()
	}
	return f.texts
}

// value stands for all the values of a type, or all the closures of a function.
type value struct {
	of      *core.Type
	closure *core.Func
}

var null = value{of: core.Void}

// cell is a growing set of values. A nil cell stays empty.
type cell struct {
	values   map[value]bool
	watchers []func(value)
}

// The keys of cells, beside a *core.Local, a *core.Global and, for its result, a *core.Func.
type (
	thrown   struct{}
	elements struct{ of *core.Type }
	// forms holds the types that are made and are, or are variants of, a record type.
	forms struct{ of *core.Type }
	field struct {
		of       *core.Type
		position int
	}
)

type flow struct {
	texts map[string]int
	cells map[any]*cell
	// reached holds the functions entered and the values shown.
	reached map[any]bool
	queue   []func()
}

func (f *flow) cell(key any) *cell {
	if f.cells[key] == nil {
		f.cells[key] = newCell()
	}
	return f.cells[key]
}

func newCell(values ...value) *cell {
	c := &cell{values: map[value]bool{}}
	for _, v := range values {
		c.values[v] = true
	}
	return c
}

func (f *flow) add(c *cell, v value) {
	if !c.values[v] {
		c.values[v] = true
		for _, watcher := range c.watchers {
			f.queue = append(f.queue, func() { watcher(v) })
		}
	}
}

// watch calls visit once for each value that c has or gains.
func (f *flow) watch(c *cell, visit func(value)) {
	if c == nil {
		return
	}
	c.watchers = append(c.watchers, visit)
	for v := range c.values {
		f.queue = append(f.queue, func() { visit(v) })
	}
}

func (f *flow) pour(from, into *cell) { f.watch(from, func(v value) { f.add(into, v) }) }

// firstTime reports whether key is new.
func (f *flow) firstTime(key any) bool {
	isNew := !f.reached[key]
	f.reached[key] = true
	return isNew
}

// isOpen reports whether a type leaves open how its values are shown.
func isOpen(t *core.Type) bool { return t == core.Dyn || t.Kind == core.KindFunc }

// holding returns what a place of type t holds, given its cell.
func holding(t *core.Type, c *cell) *cell {
	if isOpen(t) {
		return c
	}
	return newCell(value{of: t})
}

func (f *flow) make(t *core.Type) { f.add(f.cell(forms{t.Static()}), value{of: t}) }

func (f *flow) enter(fn *core.Func) *cell {
	if f.firstTime(fn) {
		f.queue = append(f.queue, func() { f.pour(f.eval(fn, fn.Body), f.cell(fn)) })
	}
	return f.cell(fn)
}

func (f *flow) pass(args []*cell, params []*core.Local) {
	for i := range min(len(args), len(params)) {
		f.pour(args[i], f.cell(params[i]))
	}
}

// eval reaches an expression of fn, and returns what it gives if its type is open.
func (f *flow) eval(fn *core.Func, e core.Expr) *cell {
	switch e := e.(type) {
	case *core.Fault:
		if e.Kind == core.Fatal {
			return nil
		}
	case *core.TypeSwitch:
		return f.typeSwitch(fn, e)
	case *core.Block:
		var last *cell
		for i, statement := range e.Body {
			if i+1 == len(e.Body) || !preparesFault(statement, e.Body[i+1]) {
				last = f.eval(fn, statement)
			}
		}
		return last
	}
	var operands []*cell
	core.Children(e, func(child *core.Expr) { operands = append(operands, f.eval(fn, *child)) })
	result := f.step(fn, e, operands)
	if isTail(e) {
		f.pour(result, f.cell(fn))
	}
	if !isOpen(e.Type()) {
		return nil
	}
	return result
}

// preparesFault reports whether a statement makes the message of a fatal fault that the next may raise.
func preparesFault(statement, next core.Expr) bool {
	assign, isAssign := statement.(*core.Assign)
	test, isIf := next.(*core.If)
	if !isAssign || !isIf {
		return false
	}
	fault, isFault := test.Then.(*core.Fault)
	return isFault && fault.Kind == core.Fatal && fault.Message == assign.Target
}

func isTail(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Call:
		return e.Tail
	case *core.CallValue:
		return e.Tail
	}
	return false
}

func (f *flow) typeSwitch(fn *core.Func, e *core.TypeSwitch) *cell {
	result, bodies, reached := newCell(), map[*core.Type]core.Expr{}, map[core.Expr]bool{nil: true}
	for _, c := range e.Cases {
		for _, t := range c.Types {
			bodies[t] = c.Body
		}
	}
	f.watch(f.eval(fn, e.X), func(v value) {
		if body := cmp.Or(bodies[v.of], e.Default); !reached[body] {
			reached[body] = true
			f.pour(f.eval(fn, body), result)
		}
	})
	return result
}

// step follows the values of a node's children to where the node puts them.
func (f *flow) step(fn *core.Func, e core.Expr, operands []*cell) *cell {
	switch e := e.(type) {
	case *core.Const:
		if e.Of.IsText() {
			f.texts[e.Text]++
		}
		return newCell(null)
	case *core.DataAddr:
		f.texts[e.Data.Bytes]++
	case *core.CallForeign:
		f.texts[e.Foreign.Name]++
	case *core.Local:
		return f.cell(e)
	case *core.Global:
		f.add(f.cell(e), null)
		return f.cell(e)
	case *core.Assign:
		f.pour(operands[0], f.cell(e.Target))
	case *core.Box:
		return holding(e.X.Type(), operands[0])
	case *core.Unbox:
		return operands[0]
	case *core.If, *core.Switch:
		return f.merge(operands)
	case *core.Try:
		f.pour(f.cell(thrown{}), f.cell(e.Caught))
		return f.merge(operands)
	case *core.Throw:
		f.pour(operands[0], f.cell(thrown{}))
	case *core.Return:
		f.pour(f.merge(operands), f.cell(fn))
	case *core.FuncAddr:
		f.enter(e.Func)
	case *core.Call:
		f.pass(operands, e.Func.Params)
		return f.enter(e.Func)
	case *core.Closure:
		closure := newCell(value{e.Of, e.Func})
		f.pass(operands, e.Func.Captures)
		if e.Func.Self != nil {
			f.pour(closure, f.cell(e.Func.Self))
		}
		return closure
	case *core.CallValue:
		result := newCell()
		f.watch(operands[0], func(v value) {
			if v.closure != nil && v.of == e.Callee.Type() {
				f.pass(operands[1:], v.closure.Params)
				f.pour(f.enter(v.closure), result)
			}
		})
		return result
	case *core.CallBuiltin:
		return f.builtin(e, operands)
	case *core.New:
		f.make(e.Of)
		for i, operand := range operands {
			if e.Of.Kind == core.KindRecord || e.Of.Kind == core.KindAggregate {
				f.pour(operand, f.cell(field{e.Type(), i}))
			} else {
				f.pour(operand, f.cell(elements{e.Of}))
			}
		}
	case *core.GetField:
		return f.cell(field{e.X.Type(), e.Field})
	case *core.SetField:
		f.pour(operands[1], f.cell(field{e.X.Type(), e.Field}))
	case *core.Index:
		return f.cell(elements{e.X.Type()})
	case *core.SetIndex:
		f.pour(operands[2], f.cell(elements{e.X.Type()}))
	}
	return nil
}

func (f *flow) merge(cells []*cell) *cell {
	merged := newCell()
	for _, c := range cells {
		f.pour(c, merged)
	}
	return merged
}

// builtin supposes that any value among the operands may end up in any of them, or in the result.
func (f *flow) builtin(e *core.CallBuiltin, operands []*cell) *cell {
	if e.Builtin == core.Show {
		f.show(operands[0])
		return nil
	}
	pool := f.merge(operands)
	for _, collection := range append([]core.Expr{e}, e.Args...) {
		if t := collection.Type(); t.Elem != nil {
			f.pour(holding(t.Elem, f.cell(elements{t})), pool)
			f.pour(pool, f.cell(elements{t}))
		}
	}
	// These are the only values that built-ins box of their own.
	return f.merge([]*cell{pool, newCell(null, value{of: core.String}, value{of: core.Bytes})})
}

func (f *flow) show(c *cell) {
	f.watch(c, func(v value) {
		if !f.firstTime(v) {
			return
		}
		t := v.of
		if v.closure != nil {
			f.texts[v.closure.Text]++
		}
		for _, variant := range t.Variants {
			f.texts[variant]++
		}
		for _, part := range []*core.Type{t.Key, t.Elem} {
			if part != nil {
				f.show(holding(part, f.cell(elements{t})))
			}
		}
		if t.Format.Method != nil {
			f.enter(t.Format.Method)
			return
		}
		if t.Kind == core.KindRecord {
			f.watch(f.cell(forms{t}), func(form value) { f.texts[strings.Join(form.of.Format.Pieces, "\x00")]++ })
		}
		for i, part := range t.Fields {
			f.show(holding(part.Of, f.cell(field{t, i})))
		}
	})
}
