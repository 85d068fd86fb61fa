package taytsh

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

// builder turns rules into the syntax tree.
type builder struct {
	*parsing.Scanner
	suffixes parsing.SuffixDepth
}

func (b *builder) program(r *program) *taytsh.File {
	decls := parsing.Map(r.Decls, func(item parsing.Recovered[decl]) taytsh.Decl {
		rule, skipped := item.Get()
		if rule == nil {
			return &taytsh.BadDecl{Skipped: skipped}
		}
		return b.decl(rule)
	})
	return &taytsh.File{Span: b.Whole(), Decls: decls, Comments: b.Comments}
}

func (b *builder) entry(r *entry) *taytsh.File {
	file := &taytsh.File{Span: b.Whole(), Comments: b.Comments}
	if r == nil {
		return file
	}
	for _, item := range r.Items {
		if item.Decl != nil {
			item.Decl.Annotations = item.Annotations // those of a statement mean nothing
			file.Decls = append(file.Decls, b.decl(item.Decl))
		} else {
			file.Stmts = append(file.Stmts, b.stmt(item.Stmt))
		}
	}
	return file
}

func (b *builder) decl(r *decl) taytsh.Decl {
	var d taytsh.Decl
	switch {
	case r.Fn != nil:
		d = b.fnDecl(r.Fn)
	case r.Struct != nil:
		d = b.structDecl(r.Struct)
	case r.Interface != nil:
		d = &taytsh.InterfaceDecl{Span: r.Interface.Span(), Name: parsing.IdentOf(r.Interface.Name)}
	default:
		variants := parsing.Map(r.Enum.Variants, func(v *variant) ast.Ident { return parsing.IdentOf(v.Name) })
		d = &taytsh.EnumDecl{Span: r.Enum.Span(), Name: parsing.IdentOf(r.Enum.Name), Variants: variants}
	}
	if r.Annotations == nil {
		return d
	}
	return &taytsh.AnnotatedDecl{Span: r.Annotations[0].Span().To(d.Bounds()), Annotations: parsing.Map(r.Annotations, b.annotation), Decl: d}
}

func (b *builder) fnDecl(r *fnDecl) *taytsh.FnDecl {
	return &taytsh.FnDecl{Span: r.Span(), Name: parsing.IdentOf(r.Name), Signature: b.signature(r.Tokens[2], r.Signature), Body: b.block(r.Body)}
}

func (b *builder) signature(parenthesis lexer.Token, r *signature) *taytsh.Signature {
	params := parsing.Map(r.Params, func(p *param) *taytsh.Field { return b.field(p.Name, p.Type) })
	span := parsing.SpanOf(parenthesis).To(r.Span())
	return &taytsh.Signature{Span: span, Self: optionalIdent(r.Self), Params: params, Result: b.typ(r.Result)}
}

func (b *builder) field(name lexer.Token, t *typeExpr) *taytsh.Field {
	return &taytsh.Field{Span: parsing.SpanOf(name).To(t.Span()), Name: parsing.IdentOf(name), Type: b.typ(t)}
}

func (b *builder) structDecl(r *structDecl) *taytsh.StructDecl {
	methods := 0
	members := parsing.Map(r.Members, func(item parsing.Recovered[member]) taytsh.Member {
		switch rule, skipped := item.Get(); {
		case rule == nil:
			return &taytsh.BadDecl{Skipped: skipped}
		case rule.Field != nil:
			return b.field(rule.Field.Name, rule.Field.Type)
		default:
			methods++
			return b.fnDecl(rule.Method)
		}
	})
	if methods == len(members) {
		b.Errorf(parsing.SpanOf(r.Name), "the struct %s needs at least one field", diag.Quote(r.Name.Value))
	}
	return &taytsh.StructDecl{Span: r.Span(), Name: parsing.IdentOf(r.Name), Parent: optionalIdent(r.Parent), Members: members}
}

func (b *builder) annotation(r *annotation) *taytsh.Annotation {
	return &taytsh.Annotation{Span: r.Span(), Semantic: r.Tokens[0].Value == "@@", Entries: parsing.Map(r.Entries, b.annotationEntry)}
}

func (b *builder) annotationEntry(r *annotationEntry) *taytsh.AnnotationEntry {
	entry := &taytsh.AnnotationEntry{Span: r.Span(), Key: b.stringLiteral(r.Key)}
	switch v := r.Value; {
	case v == nil:
	case v.Single != nil:
		entry.Value = b.token(*v.Single)
	default:
		entry.Value = &taytsh.Tuple{Span: v.Span(), Elements: []taytsh.Expr{b.token(*v.First), b.token(*v.Second)}}
	}
	return entry
}

func (b *builder) typ(r *typeExpr) taytsh.Type {
	t := b.union(r.Members)
	if r.Optional {
		return &taytsh.OptionalType{Span: r.Span(), Of: t}
	}
	return t
}

func (b *builder) union(members []*baseType) taytsh.Type {
	switch len(members) {
	case 0:
		return nil
	case 1:
		return b.baseType(members[0])
	}
	return &taytsh.UnionType{Span: members[0].Span().To(members[len(members)-1].Span()), Members: parsing.Map(members, b.baseType)}
}

func (b *builder) baseType(r *baseType) taytsh.Type {
	first := parsing.IdentOf(r.Tokens[0])
	inner := func(t parsing.Nested[typeExpr]) taytsh.Type { return b.typ(t.Get()) }
	switch {
	case r.Basic:
		return &taytsh.BasicType{Ident: first}
	case r.Named:
		return &taytsh.NamedType{Ident: first}
	case r.Args != nil:
		return &taytsh.GenericType{Span: r.Span(), Keyword: first, Args: parsing.Map(r.Args, inner)}
	}
	return &taytsh.TupleType{Span: r.Span(), Parts: parsing.Map(r.Parts, inner)}
}

func optionalIdent(t *lexer.Token) *ast.Ident {
	if t == nil {
		return nil
	}
	return new(parsing.IdentOf(*t))
}
