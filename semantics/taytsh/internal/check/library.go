package check

import (
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/taytsh/internal/typed"
)

// declareLibrary declares the names that every program has (TY8, TY43).
func (c *checker) declareLibrary() {
	define := func(name string, symbol index.Symbol) sema.Definition {
		symbol.Name = name
		return sema.Definition{Name: name, Symbol: c.Index.Define(symbol)}
	}
	add := func(name string, k index.Kind, t index.Type, e entity) *entity {
		e.Definition = define(name, index.Symbol{Kind: k, Type: t})
		c.library[name] = &e
		return &e
	}
	for _, b := range c.dialect.builtins() {
		add(b.name, index.Function, b, entity{builtin: b, reserved: b.reserved})
	}

	addErrors := func(reserved bool, names ...string) {
		for _, name := range names {
			t := c.types.Declare(typed.StructKind, name)
			owner := add(name, index.Struct, t, entity{typ: t, reserved: reserved})
			t.Add(define("message", index.Symbol{Kind: index.Field, Type: typed.String, Parent: owner.Symbol}), typed.String)
			c.program.Library[name] = t
		}
	}
	addErrors(true, "KeyError", "IndexError", "ZeroDivisionError", "AssertError", "NilError", "ValueError")
	addErrors(false, "IOError", "Exception", "BaseException")
	addErrors(false, c.dialect.furtherErrors()...)

	stream := c.types.Declare(typed.EnumKind, "Stream")
	owner := add("Stream", index.Enum, stream, entity{typ: stream, reserved: true})
	for i, name := range []string{"Stdout", "Stderr"} {
		stream.Add(define(name, index.Symbol{Kind: index.Variant, Type: stream, Parent: owner.Symbol}), stream)
		add(name, index.Constant, stream, entity{
			typ: stream, constant: &typed.Const{Of: stream, Int: int64(i)}, reserved: true,
		})
	}
}
