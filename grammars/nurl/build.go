package nurl

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
)

// builder turns rules into the syntax tree.
type builder struct{ *parsing.Scanner }

func identOf(t lexer.Token) ast.Ident {
	return ast.Ident{Span: parsing.SpanOf(t), Name: canonical(t.Value)}
}

func optionalIdent(t *lexer.Token) *ast.Ident {
	if t == nil || t.Value == "" {
		return nil
	}
	return new(identOf(*t))
}

func stringOf(t lexer.Token) *nurl.String {
	return &nurl.String{Span: parsing.SpanOf(t), Value: unquote(t.Value)}
}

func (b builder) program(r *program) *nurl.File {
	file := &nurl.File{Span: b.Whole(), Comments: b.Comments}
	for _, item := range r.Decls {
		if rule, skipped := item.Get(); rule != nil {
			file.Decls = append(file.Decls, b.decl(rule))
		} else {
			file.Decls = append(file.Decls, &nurl.BadDecl{Skipped: skipped})
		}
	}
	return file
}

func (b builder) entry(r *entry) *nurl.File {
	file := &nurl.File{Span: b.Whole(), Comments: b.Comments}
	if r != nil {
		file.Decls = parsing.Map(r.Items, func(item *entryItem) nurl.Decl {
			if item.Decl != nil {
				return b.decl(item.Decl)
			}
			stmt := b.stmt(item.Stmt)
			return &nurl.Prompted{Span: stmt.Bounds(), Stmt: stmt}
		})
	}
	return file
}

func (b builder) decl(r *decl) nurl.Decl {
	span, d := r.Span(), r.Define
	switch {
	case r.Import != nil:
		return &nurl.Import{Span: span, Path: stringOf(r.Import.Path), Alias: optionalIdent(r.Import.Alias)}
	case d.Fn != nil:
		f := b.function(span, d.Fn.Header, d.Fn.Body)
		f.Public = r.Public
		return f
	case d.FFI != nil:
		return &nurl.Foreign{
			Span: span, Public: r.Public, Library: stringOf(d.FFI.Library), Name: identOf(d.FFI.Name),
			Params: parsing.Map(d.FFI.Params, b.field), Variadic: d.FFI.Variadic, Result: b.typ(d.FFI.Result),
		}
	case d.Enum != nil:
		return &nurl.Enum{Span: span, Public: r.Public, Name: identOf(d.Enum.Name), Variants: parsing.Map(d.Enum.Variants, b.variant)}
	case d.Struct != nil:
		return &nurl.Struct{
			Span: span, Public: r.Public, Name: identOf(d.Struct.Name),
			TypeParams: b.typeParams(d.Struct.TypeParams), Fields: parsing.Map(d.Struct.Fields, b.field),
		}
	case d.Const != nil:
		return &nurl.Global{
			Span: span, Public: r.Public, Mutable: d.Const.Mutable,
			Type: b.typ(d.Const.Type), Name: identOf(d.Const.Name), Value: b.constValue(d.Const.Value),
		}
	}
	return b.trait(span, r.Public, d.Trait)
}

func (b builder) trait(span ast.Span, public bool, r *traitDecl) nurl.Decl {
	name, params := identOf(r.Name), b.typeParams(r.TypeParams)
	if r.For == nil {
		methods := parsing.Map(r.Required, func(m *method) *nurl.Func { return b.function(m.Span(), m.Header, m.Default) })
		return &nurl.Trait{Span: span, Public: public, Name: name, TypeParams: params, Methods: methods}
	}
	methods := parsing.Map(r.Provided, func(m *implMethod) *nurl.Func { return b.function(m.Span(), m.Fn.Header, m.Fn.Body) })
	return &nurl.Impl{Span: span, Public: public, Trait: name, TypeParams: params, Type: b.typ(r.For), Methods: methods}
}

func (b builder) function(span ast.Span, header *fnHeader, body *block) *nurl.Func {
	f := &nurl.Func{
		Span: span, Name: identOf(header.Name), TypeParams: b.typeParams(header.TypeParams),
		Params: parsing.Map(header.Params, b.param), Result: b.typ(header.Result),
	}
	if body != nil {
		f.Body = b.block(body)
	}
	return f
}

func (b builder) typeParams(r *typeParams) []*nurl.TypeParam {
	if r == nil {
		return nil
	}
	return parsing.Map(r.Params, func(p *typeParam) *nurl.TypeParam {
		traits := parsing.Map(p.Bounds, func(n *name) ast.Ident { return identOf(n.Token) })
		return &nurl.TypeParam{Span: p.Span(), Name: identOf(p.Name), Traits: traits}
	})
}

func (b builder) param(r *param) *nurl.Param {
	p := &nurl.Param{Span: r.Span(), Convention: r.Convention, Type: b.typ(r.Type), Name: identOf(r.Name)}
	if r.Default != nil {
		p.Default = b.atom(r.Default.Token)
	}
	return p
}

func (b builder) field(r *field) *nurl.Field {
	return &nurl.Field{Span: r.Span(), Type: b.typ(r.Type), Name: optionalIdent(r.Name)}
}

func (b builder) variant(r *enumVariant) *nurl.Variant {
	return &nurl.Variant{Span: r.Span(), Name: identOf(r.Name), Payloads: parsing.Map(r.Payloads, b.typ)}
}

func (b builder) constValue(r *constValue) nurl.Expr {
	if r.Literal != nil {
		return b.atom(*r.Literal)
	}
	return b.constInt(r.Integer)
}

func (b builder) constInt(r *constIntExpr) nurl.Expr {
	if r.Int != nil {
		return b.integer(*r.Int)
	}
	return &nurl.Binary{Span: r.Span(), Operator: parsing.OperatorOf(*r.Operator), X: b.constInt(r.X.Get()), Y: b.constInt(r.Y.Get())}
}

func (b builder) innerType(r parsing.Nested[typeExpr]) nurl.Type { return b.typ(r.Get()) }

func (b builder) typ(r *typeExpr) nurl.Type {
	span := r.Span()
	switch {
	case r.Named != nil:
		return &nurl.NamedType{Ident: identOf(*r.Named)}
	case r.Ptr != nil:
		return &nurl.PointerType{Span: span, Elem: b.innerType(r.Ptr.Elem)}
	case r.Fn != nil:
		return &nurl.FuncType{Span: span, Result: b.innerType(r.Fn.Result), Params: parsing.Map(r.Fn.Params, b.innerType)}
	case r.Inst != nil:
		return &nurl.InstanceType{Span: span, Name: identOf(r.Inst.Name), Args: b.typeArgs(r.Inst.Args)}
	case r.Opt != nil:
		elem := b.innerType(r.Opt.Elem)
		if r.Opt.Marks == "??" {
			elem = &nurl.OptionType{Span: ast.Span{Start: span.Start + 1, End: span.End}, Elem: elem}
		}
		return &nurl.OptionType{Span: span, Elem: elem}
	case r.Slice != nil:
		return &nurl.SliceType{Span: span, Elem: b.innerType(r.Slice.Elem)}
	case r.Res != nil:
		return &nurl.ResultType{Span: span, Value: b.innerType(r.Res.Value), Error: b.innerType(r.Res.Error)}
	}
	return &nurl.BarType{Span: span, Name: identOf(r.Barred.Token)}
}

// typeArgs refuses the two forms of type that generic_arg leaves out.
func (b builder) typeArgs(rules []parsing.Nested[typeExpr]) []nurl.Type {
	for _, rule := range rules {
		if r := rule.Get(); r.Slice != nil || r.Res != nil {
			b.Errorf(r.Span(), "a slice or result type cannot be a type argument").Helpf("wrap it in a struct")
		}
	}
	return parsing.Map(rules, b.innerType)
}
