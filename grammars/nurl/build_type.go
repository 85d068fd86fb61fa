package nurl

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
)

func typeIn(field parsing.Nested[typeExpr]) nurl.Type { return parsing.As[nurl.Type](field) }

func (b builder) typeExpr(r *typeExpr) nurl.Type {
	span := r.Span()
	switch {
	case r.Name != nil:
		return &nurl.NamedType{Ident: identOf(*r.Name)}
	case r.Ptr != nil:
		return &nurl.PointerType{Span: span, Elem: typeIn(r.Ptr.Elem)}
	case r.Opt != nil:
		elem := typeIn(r.Opt.Elem)
		if r.Opt.Twice {
			elem = &nurl.OptionType{Span: ast.Span{Start: span.Start + len("?"), End: span.End}, Elem: elem}
		}
		return &nurl.OptionType{Span: span, Elem: elem}
	case r.Slice != nil:
		return &nurl.SliceType{Span: span, Elem: typeIn(r.Slice.Elem)}
	case r.Res != nil:
		return &nurl.ResultType{Span: span, Value: typeIn(r.Res.Value), Error: typeIn(r.Res.Error)}
	case r.Fn != nil:
		return &nurl.FuncType{Span: span, Result: typeIn(r.Fn.Result), Params: parsing.AllAs[nurl.Type](r.Fn.Params)}
	case r.Inst != nil:
		return &nurl.InstanceType{Span: span, Name: identOf(r.Inst.Name), Args: b.typeArgs(r.Inst.Args)}
	}
	return &nurl.BarType{Span: span, Name: b.name(r.Barred)}
}

// typeArgs refuses the two forms of type that the specification's generic_arg leaves out.
func (b builder) typeArgs(fields []parsing.Nested[typeExpr]) []nurl.Type {
	args := parsing.AllAs[nurl.Type](fields)
	for _, arg := range args {
		switch arg.(type) {
		case *nurl.SliceType, *nurl.ResultType:
			b.Errorf(arg, "a slice or result type cannot be a type argument").Helpf("wrap it in a struct")
		}
	}
	return args
}
