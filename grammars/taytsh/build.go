package taytsh

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
)

// builder turns each rule into its node, by a method of the rule's name.
type builder struct{ *parsing.Builder }

func (b builder) program(r *program) *taytsh.File {
	bad := func(text ast.Skipped) taytsh.Decl { return b.badDecl(text) }
	return &taytsh.File{Span: b.Whole(), Decls: parsing.Items(b.Builder, r.Decls, bad), Comments: b.Comments}
}

func (b builder) badDecl(text ast.Skipped) *taytsh.BadDecl {
	return &taytsh.BadDecl{Skipped: b.NoteMissingName(text, declKeywords...)}
}

func (b builder) replInput(r *replInput) *taytsh.File {
	file := &taytsh.File{Span: b.Whole(), Comments: b.Comments}
	if r == nil {
		return file
	}
	for _, item := range r.Items {
		if item.Decl != nil {
			file.Decls = append(file.Decls, b.decl(&decl{item.Annotations, *item.Decl}))
		} else {
			file.Stmts = append(file.Stmts, b.bareStmt(item.Stmt)) // its annotations mean nothing
		}
	}
	return file
}

func (b builder) decl(r *decl) taytsh.Decl {
	bare := b.bareDecl(&r.Decl)
	if r.Annotations == nil {
		return bare
	}
	annotations := each.Map(r.Annotations, b.annotation)
	return &taytsh.AnnotatedDecl{Span: annotations[0].To(bare.Bounds()), Annotations: annotations, Decl: bare}
}

func (b builder) bareDecl(r *bareDecl) taytsh.Decl {
	switch {
	case r.Fn != nil:
		return b.fnDecl(r.Fn)
	case r.Struct != nil:
		return b.structDecl(r.Struct)
	case r.Interface != nil:
		return &taytsh.InterfaceDecl{Span: r.Interface.Span(), Name: parsing.IdentOf(r.Interface.Name)}
	}
	variants := each.Map(r.Enum.Variants, func(v *variant) ast.Ident { return parsing.IdentOf(v.Name) })
	return &taytsh.EnumDecl{Span: r.Enum.Span(), Name: parsing.IdentOf(r.Enum.Name), Variants: variants}
}

func (b builder) fnDecl(r *fnDecl) *taytsh.FnDecl {
	return &taytsh.FnDecl{
		Span:      r.Span(),
		Name:      parsing.IdentOf(r.Name),
		Signature: b.signature(&r.Signature),
		Body:      b.block(&r.Body),
	}
}

func (b builder) signature(r *signature) *taytsh.Signature {
	return &taytsh.Signature{
		Span:   r.Span(),
		Self:   parsing.OptionalIdent(r.Params.Self),
		Params: each.Map(r.Params.Params, func(p *param) *taytsh.Field { return b.field(p.Name, &p.Type) }),
		Result: b.typeExpr(&r.Result),
	}
}

func (b builder) field(name lexer.Token, t *typeExpr) *taytsh.Field {
	return &taytsh.Field{Span: parsing.SpanOf(name).To(t.Span()), Name: parsing.IdentOf(name), Type: b.typeExpr(t)}
}

func (b builder) structDecl(r *structDecl) *taytsh.StructDecl {
	bad := func(text ast.Skipped) taytsh.Member { return b.badDecl(text) }
	name, members := parsing.IdentOf(r.Name), parsing.Items(b.Builder, r.Members, bad)
	if each.Is(members, isMethod) {
		b.Errorf(name, "the struct %s needs at least one field", diag.Quote(name.Name))
	}
	return &taytsh.StructDecl{Span: r.Span(), Name: name, Parent: parsing.OptionalIdent(r.Parent), Members: members}
}

func isMethod(m taytsh.Member) bool {
	_, is := m.(*taytsh.FnDecl)
	return is
}

func (b builder) member(r *member) taytsh.Member {
	if r.Field != nil {
		return b.field(r.Field.Name, &r.Field.Type)
	}
	return b.fnDecl(r.Method)
}

func (b builder) annotation(r *annotation) *taytsh.Annotation {
	return &taytsh.Annotation{Span: r.Span(), Semantic: r.Semantic, Entries: each.Map(r.Entries, b.annotationEntry)}
}

func (b builder) annotationEntry(r *annotationEntry) *taytsh.AnnotationEntry {
	entry := &taytsh.AnnotationEntry{Span: r.Span(), Key: b.stringLiteral(r.Key)}
	switch v := r.Value; {
	case v == nil:
	case v.Literal != nil:
		entry.Value = b.literal(*v.Literal)
	default:
		elements := []taytsh.Expr{b.intLiteral(v.Pair.First), b.intLiteral(v.Pair.Second)}
		entry.Value = &taytsh.Tuple{Span: v.Pair.Span(), Elements: elements}
	}
	return entry
}
