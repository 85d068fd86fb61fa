// Package notation spells lzscr's types (LZ20, LZ31): Written spells a type
// value, a Printer an inferred type, and Report what --types prints.
package notation

import (
	"strings"

	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/lzscr/internal/typed"
)

// BuiltinArity returns how many arguments a built-in type takes; Tuple may have more.
func BuiltinArity(name string) (arity int, isBuiltin bool) {
	switch name {
	case typed.UnitType, typed.IntType, typed.FloatType, typed.StrType, typed.CharType, "Bool":
		return 0, true
	case typed.ListType:
		return 1, true
	case typed.TupleType:
		return 2, true
	}
	return 0, false
}

// spelt is the text of a type, and what it takes to keep it together.
type spelt struct {
	text             string
	isFunc, hasSpace bool
}

func (s spelt) inParensIf(needed bool) string {
	if needed {
		return "(" + s.text + ")"
	}
	return s.text
}

func joined(opening string, parts []spelt, separator, closing string) spelt {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = part.text
	}
	return spelt{text: opening + strings.Join(texts, separator) + closing}
}

func function(parts []spelt) spelt {
	for i, param := range parts[:len(parts)-1] {
		parts[i].text = param.inParensIf(param.isFunc)
	}
	return spelt{text: joined("", parts, " -> ", "").text, isFunc: true}
}

// applied spells `Foo T U`.
func applied(head string, args []spelt) spelt {
	for i, arg := range args {
		args[i].text = " " + arg.inParensIf(arg.isFunc || arg.hasSpace)
	}
	return spelt{text: joined(head, args, "", "").text, hasSpace: len(args) > 0}
}

// variant spells one tag of several: `A`, `B T` or `C(T, U)`.
func variant(tag string, payloads []spelt) spelt {
	if len(payloads) < 2 {
		return applied(tag, payloads)
	}
	for i, payload := range payloads {
		payloads[i].text = payload.inParensIf(payload.isFunc)
	}
	return joined(tag+"(", payloads, ", ", ")")
}

// Written returns the Str that a type value stands for.
func Written(t lzscr.Type) string { return "%{" + written(t).text + "}" }

func written(t lzscr.Type) spelt {
	switch t := t.(type) {
	case *lzscr.TypeVar:
		if t.Hole {
			return spelt{text: "?" + t.Name.Name}
		}
		return spelt{text: "%" + t.Name.Name}
	case *lzscr.NamedType:
		return writtenName(t)
	case *lzscr.ListType:
		return spelt{text: "[" + written(t.Element).text + "]"}
	case *lzscr.FuncType:
		return function(append(each.Map(t.Params, written), written(t.Result)))
	case *lzscr.UnionType:
		return joined("(", each.Map(t.Variants, writtenVariant), " | ", ")")
	case *lzscr.RecordType:
		return joined("{", each.Map(t.Fields, func(f *lzscr.FieldType) spelt {
			return spelt{text: f.Name.Name + ": " + written(f.Type).text}
		}), ", ", "}")
	}
	switch elements := t.(*lzscr.ParenType).Elements; len(elements) {
	case 0:
		return spelt{text: ".Unit"}
	case 1:
		return written(elements[0])
	default:
		return joined("(", each.Map(elements, written), ", ", ")")
	}
}

func writtenName(t *lzscr.NamedType) spelt {
	name, args := t.Name.Name, each.Map(t.Args, written)
	switch _, isBuiltin := BuiltinArity(name); {
	case t.Partial:
		args = append(args, spelt{text: ".."})
	case name == typed.ListType && len(args) == 1:
		return joined("[", args, "", "]")
	case name == typed.TupleType && len(args) >= 2:
		return joined("(", args, ", ", ")")
	case isBuiltin:
		return applied("."+name, args)
	}
	return applied(tagOf(t), args)
}

func writtenVariant(t lzscr.Type) spelt {
	if paren, ok := t.(*lzscr.ParenType); ok && len(paren.Elements) == 1 {
		return writtenVariant(paren.Elements[0])
	}
	if named, ok := t.(*lzscr.NamedType); ok && !named.Partial {
		return variant(tagOf(named), each.Map(named.Args, written))
	}
	other := written(t)
	return spelt{text: other.inParensIf(other.isFunc)}
}

func tagOf(t *lzscr.NamedType) string {
	if t.Dotted {
		return "." + t.Name.Name
	}
	return t.Name.Name
}
