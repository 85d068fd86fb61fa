package check

import (
	"fmt"

	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/nurl/internal/typed"
)

func (b *body) slice(e *nurl.Slice) typed.Expr {
	elem := b.valueType(e.Elem, "an element")
	slice := &typed.SliceOf{Of: b.types.Slice(elem), Elements: make([]typed.Expr, len(e.Elements)), At: b.At(e)}
	for i, element := range e.Elements {
		slice.Elements[i] = b.coerce(b.value(element, "an element"), elem, element, "an element of this slice")
	}
	return slice
}

// aggregate follows NU21.
func (b *body) aggregate(e *nurl.Aggregate) typed.Expr {
	switch t := b.resolveType(e.Type); t.Kind {
	case typed.KindStruct:
		return b.structLiteral(t, t.Fields, e)
	case typed.KindSlice:
		words := []typed.Member{{Name: "ptr", Of: b.types.Pointer(t.Elem)}, {Name: "length", Of: typed.Int}}
		return b.structLiteral(t, words, e)
	case typed.KindEnum:
		return b.enumLiteral(t, e)
	case typed.KindOption, typed.KindResult:
		return b.optionOrResult(t, e)
	case typed.KindInvalid:
	default:
		b.Errorf(e.Type, "`@` builds a struct, an enum, an option, a result or a slice, not %s", quote(t))
	}
	b.checkAnyway(e.Values)
	return invalid
}

// checkAnyway looks for errors in values that fit nowhere. A name among them may be meant as a variant.
func (b *body) checkAnyway(values []nurl.Expr) {
	for _, value := range values {
		if name, isName := value.(*nurl.Name); !isName || len(b.variants[name.Name]) == 0 && b.isDefined(name.Name) {
			b.expr(value)
		}
	}
}

// trim reports the values that are too many for the parts of owner, and returns the others.
func (b *body) trim(values []nurl.Expr, parts int, owner, part string) []nurl.Expr {
	if len(values) <= parts {
		return values
	}
	b.Errorf(values[parts], "%s has %s, but is given %s",
		owner, diag.Count(parts, part), diag.Count(len(values), "value"))
	b.checkAnyway(values[parts:])
	return values[:parts]
}

func (b *body) structLiteral(t *typed.Type, fields []typed.Member, e *nurl.Aggregate) typed.Expr {
	values := e.Values
	if len(values) > len(fields) {
		values = b.trim(values, len(fields), quote(t), "field")
	}
	literal := &typed.Aggregate{Of: t, Fields: make([]typed.Expr, len(fields))}
	for i, field := range fields {
		if i >= len(values) {
			literal.Fields[i] = &typed.Zero{Of: field.Of}
			continue
		}
		x := b.value(values[i], "a field")
		if literal.Fields[i] = b.tryCoerce(x, field.Of, values[i]); literal.Fields[i] == nil {
			name := fmt.Sprint(i)
			if field.Name != "" {
				name = diag.Quote(field.Name)
			}
			literal.Fields[i] = b.coerce(x, field.Of, values[i], fmt.Sprintf("the field %s of %s", name, quote(t)))
		}
	}
	return literal
}

func (b *body) enumLiteral(t *typed.Type, e *nurl.Aggregate) typed.Expr {
	literal := &typed.Tagged{Of: t, Tag: integer(0), At: b.At(e)}
	if len(e.Values) == 0 {
		return literal
	}
	name, isName := e.Values[0].(*nurl.Name)
	if !isName {
		b.Errorf(e.Values[0], "a value of the enum %s starts with the name of a variant", quote(t))
		b.checkAnyway(e.Values)
		return literal
	}
	tag, found := b.variant(t, name.Ident)
	if !found {
		b.checkAnyway(e.Values[1:])
		return literal
	}
	literal.Tag = integer(int64(tag))
	payloads, variant := t.Variants[tag].Payloads, b.Spelling(name)
	for i, value := range b.trim(e.Values[1:], len(payloads), variant, "payload") {
		literal.Payloads = append(literal.Payloads,
			b.coerce(b.value(value, "a payload"), payloads[i], value, "this payload of "+variant))
	}
	return literal
}

func (b *body) optionOrResult(t *typed.Type, e *nurl.Aggregate) typed.Expr {
	literal := &typed.Tagged{Of: t, Tag: truth(false), At: b.At(e)}
	if len(e.Values) == 0 {
		return literal
	}
	tag := b.value(e.Values[0], "a tag")
	literal.Tag = b.coerce(tag, typed.Bool, e.Values[0], "the tag")

	written, isBool := e.Values[0].(*nurl.Bool)
	isFalse := isBool && !written.Value || isNull(tag)
	payload, what := t.Elem, "the payload"
	if isFalse && t.Kind == typed.KindResult {
		payload, what = t.Error, "the error"
	}
	for _, value := range b.trim(e.Values[1:], 1, "this literal", "payload") {
		if x := b.payload(value, payload, what, isFalse && t.Kind == typed.KindOption); x != nil {
			literal.Payloads = append(literal.Payloads, x)
		}
	}
	return literal
}

// payload checks the payload of an option or a result. It returns nil for a 0 that stands for none.
func (b *body) payload(e nurl.Expr, t *typed.Type, what string, isDummy bool) typed.Expr {
	if name, ok := e.(*nurl.Name); ok && t.Kind == typed.KindEnum && len(b.variants[name.Name]) > 1 {
		_, isLocal := b.names.Lookup(name.Name)
		if _, isOwn := t.Positions[name.Name]; isOwn && !isLocal && b.globals[name.Name] == nil {
			return b.bareVariant(t, name.Ident)
		}
	}
	var x typed.Expr
	if _, returns := e.(*nurl.Return); t == typed.Void && !returns {
		x = b.reachable(b.expr(e), e)
	} else {
		x = asPayload(b.value(e, "a payload"), t)
	}
	switch {
	case isNull(x) && (isDummy || t == typed.Void):
		return nil
	case t.Kind == typed.KindEnum && x.Type().Kind == typed.KindInt:
		return convert(x, t)
	}
	return b.coerce(x, t, e, what)
}
