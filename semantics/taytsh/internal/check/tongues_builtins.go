package check

import (
	"slices"
	"strings"
	"sync"

	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/taytsh/internal/typed"
)

// tonguesRows lists those of the dialect's forms that package lower expands. The others are in tongues.ty.
func tonguesRows() []row {
	return []row{
		{"IsType", "obj, string -> bool"},
		{"reveal_type", "obj -> void"},
		{"ReadFileBytes", "string -> bytes"},
		{"Find", "bytes, bytes -> int"},
		{"RFind", "bytes, bytes -> int"},
	}
}

func (tongues) furtherErrors() []string {
	return []string{"TypeError", "NotImplementedError", "RuntimeError", "UnicodeDecodeError"}
}

func (tongues) builtins() []*builtin { return tonguesBuiltins() }

// tonguesBuiltins adds the dialect's forms to the table, on first use. A form comes after
// those of the default dialect, unless it overrides them.
var tonguesBuiltins = sync.OnceValue(func() []*builtin {
	all := each.Map(builtins(), func(b *builtin) *builtin { return new(*b) })
	add := func(name string, form signature, overrides bool) {
		i := slices.IndexFunc(all, func(b *builtin) bool { return b.name == name })
		switch {
		case i < 0:
			all = append(all, &builtin{name: name, signatures: []signature{form}, isPlain: !form.isGeneric()})
		case overrides:
			params, _, _ := strings.Cut(form.text, "->")
			isReplaced := func(s signature) bool { return strings.HasPrefix(s.text, params+"->") }
			all[i].signatures = slices.Insert(slices.DeleteFunc(slices.Clone(all[i].signatures), isReplaced), 0, form)
		default:
			all[i].signatures = append(slices.Clip(all[i].signatures), form)
		}
	}
	for _, r := range tonguesRows() {
		add(r.name, parseSignature(r.signatures), false)
	}
	for _, f := range bundled().forms {
		add(f.body.Name.Name, f.signature, f.overrides)
	}
	return all
})

// takesOptionals says how many of its first arguments a built-in takes as optionals (LD22).
func takesOptionals(name string, arguments int) int {
	switch name {
	case "Contains", "FloorDiv", "PythonMod":
		return min(1, arguments)
	case "Len", "Concat", "Repeat", "Sorted", "ParseInt", "FormatInt", "RuneFromInt", "Format",
		"SetFromList", "ListFrom", "MapFromPairs":
		return arguments
	}
	return 0
}

// takesTuples is like takesOptionals, for tuples that stand for lists (LD20).
func takesTuples(name string, arguments int) int {
	switch name {
	case "Contains", "Sum", "Repeat":
		return min(1, arguments)
	case "Concat":
		return arguments
	}
	return 0
}

func (c tongues) retryBuiltin(e *taytsh.Call, b *builtin, given []operand) (operand, bool) {
	if b.name == "Zip" && len(given) >= 2 {
		return c.zip(e, b, given)
	}
	args := slices.Clone(given)
	for i, arg := range args[:takesOptionals(b.name, len(args))] {
		if arg.typ.LessNil != nil {
			optional := c.settle(arg)
			args[i] = closed(&typed.Narrow{X: optional.expr, Of: optional.typ.LessNil, At: c.At(arg.node)})
			args[i].node = arg.node
		}
	}
	for i, arg := range args[:takesTuples(b.name, len(args))] {
		args[i] = c.asList(arg)
	}
	return c.tryBuiltin(e, b, args)
}

// zip takes any number of lists, and bytes as a list of ints (LD27).
func (c tongues) zip(e *taytsh.Call, b *builtin, args []operand) (operand, bool) {
	if slices.ContainsFunc(args, operand.isInvalid) {
		return placeholder(typed.Invalid), true
	}
	if !each.Is(args, func(arg operand) bool { return arg.typ.Kind == typed.ListKind || arg.typ == typed.Bytes }) {
		return operand{}, false
	}
	lists := each.Map(args, func(arg operand) operand {
		if arg.typ == typed.Bytes {
			list, _ := c.tryBuiltin(arg.node, c.library["ListFrom"].builtin, []operand{arg})
			list.node = arg.node
			return list
		}
		return arg
	})
	form := &attempt{signature: &signature{}, params: each.Map(lists, func(list operand) *typed.Type { return list.typ })}
	tuple := c.types.Compose(typed.TupleKind, each.Map(form.params, (*typed.Type).Last)...)
	return c.apply(e, b, lists, form, c.types.Compose(typed.ListKind, tuple)), true
}

func (c tongues) calledBuiltin(call operand, b *builtin, args []operand) operand {
	switch b.name {
	case "Assert":
		call.test = args[0].test
	case "IsType":
		if name, isLiteral := args[1].node.(*taytsh.String); isLiteral {
			call.test = c.typeTest(args[0], nameIn(name))
		} else {
			c.fixTypeNames()
		}
	}
	return call
}

// fixTypeNames keeps editors from renaming a type that a string may name at run time.
func (c tongues) fixTypeNames() {
	if c.Index == nil {
		return
	}
	for _, e := range c.declared {
		if e.isType() {
			e.Symbol.Fix("`IsType` is given a name that is known only at run time")
		}
	}
}
