package nurl

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/each"
)

// builder turns each rule into its node, by a method of the rule's name.
type builder struct{ *parsing.Builder }

func (b builder) program(r *program) *nurl.File {
	bad := func(text ast.Skipped) nurl.Decl { return &nurl.BadDecl{Skipped: text} }
	return &nurl.File{Span: b.Whole(), Decls: parsing.Items(b.Builder, r.Decls, bad), Comments: b.Comments}
}

func (b builder) replInput(r *replInput) *nurl.File {
	file := &nurl.File{Span: b.Whole(), Comments: b.Comments}
	if r != nil {
		file.Decls = each.Map(r.Items, b.replItem)
	}
	return file
}

func (b builder) replItem(r *replItem) nurl.Decl {
	if r.Decl != nil {
		return b.decl(r.Decl)
	}
	stmt := b.stmt(r.Stmt)
	return &nurl.Prompted{Span: stmt.Bounds(), Stmt: stmt}
}

func (b builder) decl(r *decl) nurl.Decl {
	span, d := r.Span(), &r.Definition
	switch {
	case r.Import != nil:
		return &nurl.Import{Span: span, Path: stringOf(r.Import.Path), Alias: optionalIdent(r.Import.Alias)}
	case d.FFI != nil:
		return &nurl.Foreign{
			Span: span, Public: r.Public, Library: stringOf(d.FFI.Library), Name: identOf(d.FFI.Name),
			Params: parsing.AllAs[*nurl.Field](d.FFI.Params), Variadic: d.FFI.Variadic, Result: b.typeExpr(&d.FFI.Result),
		}
	case d.Trait != nil:
		return b.traitOrImpl(span, r.Public, d.Trait)
	case d.Fn != nil:
		f := b.fnDecl(d.Fn)
		f.Span, f.Public = span, r.Public
		return f
	case d.Struct != nil:
		return &nurl.Struct{
			Span: span, Public: r.Public, Name: identOf(d.Struct.Name),
			TypeParams: b.typeParams(d.Struct.TypeParams), Fields: parsing.AllAs[*nurl.Field](d.Struct.Fields),
		}
	case d.Enum != nil:
		variants := each.Map(d.Enum.Variants, b.enumVariant)
		return &nurl.Enum{Span: span, Public: r.Public, Name: identOf(d.Enum.Name), Variants: variants}
	}
	return &nurl.Global{
		Span: span, Public: r.Public, Mutable: d.Const.Mutable,
		Type: b.typeExpr(&d.Const.Type), Name: identOf(d.Const.Name), Value: b.constValue(&d.Const.Value),
	}
}

func (b builder) typeParams(r *typeParams) []*nurl.TypeParam {
	if r == nil {
		return nil
	}
	return each.Map(r.Params, func(p *typeParam) *nurl.TypeParam {
		return &nurl.TypeParam{Span: p.Span(), Name: identOf(p.Name), Traits: each.Map(p.Bounds, b.name)}
	})
}

func (b builder) name(r *name) ast.Ident { return identOf(r.Token) }

func (b builder) fnDecl(r *fnDecl) *nurl.Func { return b.function(r.Span(), &r.Header, &r.Body) }

func (b builder) function(span ast.Span, header *fnHeader, body *block) *nurl.Func {
	f := &nurl.Func{
		Span: span, Name: identOf(header.Name), TypeParams: b.typeParams(header.TypeParams),
		Params: parsing.AllAs[*nurl.Param](header.Params), Result: b.typeExpr(&header.Result),
	}
	if body != nil {
		f.Body = b.block(body)
	}
	return f
}

func (b builder) param(r *param) *nurl.Param {
	p := &nurl.Param{Span: r.Span(), Type: b.typeExpr(&r.Type), Name: identOf(r.Name)}
	if r.Convention != nil {
		p.Convention = r.Convention.Value
	}
	if r.Default != nil {
		p.Default = b.atom(r.Default)
	}
	return p
}

func (b builder) field(r *field) *nurl.Field {
	return &nurl.Field{Span: r.Span(), Type: b.typeExpr(&r.Type), Name: optionalIdent(r.Name)}
}

func (b builder) enumVariant(r *enumVariant) *nurl.Variant {
	return &nurl.Variant{Span: r.Span(), Name: identOf(r.Name), Payloads: parsing.AllAs[nurl.Type](r.Payloads)}
}

func (b builder) constValue(r *constValue) nurl.Expr {
	if r.Literal != nil {
		return b.literal(*r.Literal)
	}
	return b.constIntExpr(r.Integer)
}

func (b builder) constIntExpr(r *constIntExpr) nurl.Expr {
	if r.Int != nil {
		return b.integer(*r.Int)
	}
	x, y := parsing.As[nurl.Expr](r.X), parsing.As[nurl.Expr](r.Y)
	return &nurl.Binary{Span: r.Span(), Operator: parsing.OperatorOf(*r.Operator), X: x, Y: y}
}

func (b builder) traitOrImpl(span ast.Span, public bool, r *traitOrImpl) nurl.Decl {
	name, params := identOf(r.Name), b.typeParams(r.TypeParams)
	if r.Trait != nil {
		methods := each.Map(r.Trait.Methods, b.traitMethod)
		return &nurl.Trait{Span: span, Public: public, Name: name, TypeParams: params, Methods: methods}
	}
	typ, methods := b.typeExpr(&r.Impl.Type), each.Map(r.Impl.Methods, b.fnDecl)
	return &nurl.Impl{Span: span, Public: public, Trait: name, TypeParams: params, Type: typ, Methods: methods}
}

func (b builder) traitMethod(r *traitMethod) *nurl.Func {
	return b.function(r.Span(), &r.Header, r.Default)
}
