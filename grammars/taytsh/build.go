package taytsh

import (
	"github.com/alecthomas/participle/v2/lexer"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/each"
)

// builder turns each rule into its node, by a method of the rule's name.
type builder struct{ *parsing.Builder }

func (b builder) program(r *program) *taytsh.File {
	bad := func(text ast.Skipped) taytsh.Decl { return b.badDecl(text) }
	file := b.emptyFile()
	file.Decls = parsing.Items(b.Builder, r.Decls, bad)
	return file
}

func (b builder) emptyFile() *taytsh.File {
	pragmas := pragmasIn(b.Comments, b.LexemesIn(b.Whole()))
	return &taytsh.File{Span: b.Whole(), Comments: b.Comments, Pragmas: pragmas, Dialect: b.Dialect}
}

func (b builder) badDecl(text ast.Skipped) *taytsh.BadDecl {
	return &taytsh.BadDecl{Skipped: b.NoteMissingName(text, declKeywords...)}
}

func (b builder) replInput(r *replInput) *taytsh.File {
	file := b.emptyFile()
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
	b.refuseDialectDecl(bare)
	if r.Annotations == nil {
		return bare
	}
	return b.annotatedDecl(r.Annotations, bare)
}

func (b builder) annotatedDecl(rules []*annotation, bare taytsh.Decl) *taytsh.AnnotatedDecl {
	annotations := each.Map(rules, b.annotation)
	return &taytsh.AnnotatedDecl{Span: annotations[0].To(bare.Bounds()), Annotations: annotations, Decl: bare}
}

func (b builder) bareDecl(r *bareDecl) taytsh.Decl {
	switch {
	case r.Fn != nil:
		if r.Fn.Name.Type == softKeywordClass {
			b.Errorf(parsing.SpanOf(r.Fn.Name), "a keyword can name a method, but not a function")
		}
		return b.fnDecl(r.Fn)
	case r.Struct != nil:
		return b.structDecl(r.Struct)
	case r.Interface != nil:
		return b.interfaceDecl(r.Interface)
	case r.Let != nil:
		return b.letStmt(r.Let)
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
	s := &taytsh.Signature{
		Span:   r.Span(),
		Self:   parsing.OptionalIdent(r.Params.Self),
		Params: each.Map(r.Params.Params, b.param),
		Result: b.typeExpr(&r.Result),
	}
	b.refuseDialectSignature(s)
	return s
}

func (b builder) param(r *param) *taytsh.Field { return b.field(r.Name, &r.Type, exprIn(r.Default)) }

func (b builder) fieldDecl(r *fieldDecl) *taytsh.Field {
	return b.field(r.Name, &r.Type, b.expr(r.Default))
}

func (b builder) field(name lexer.Token, t *typeExpr, value taytsh.Expr) *taytsh.Field {
	span := parsing.SpanOf(name).To(t.Span())
	if value != nil {
		span = span.To(value.Bounds())
	}
	return &taytsh.Field{Span: span, Name: parsing.IdentOf(name), Type: b.typeExpr(t), Default: value}
}

func (b builder) structDecl(r *structDecl) *taytsh.StructDecl {
	bad := func(text ast.Skipped) taytsh.Member { return b.badDecl(text) }
	return &taytsh.StructDecl{
		Span:    r.Span(),
		Name:    parsing.IdentOf(r.Name),
		Parent:  parsing.OptionalIdent(r.Parent),
		Members: parsing.Items(b.Builder, r.Members, bad),
	}
}

func (b builder) member(r *member) taytsh.Member {
	switch {
	case r.Field != nil:
		return b.fieldDecl(r.Field)
	case r.Annotations != nil:
		return b.annotatedDecl(r.Annotations, b.fnDecl(r.Method))
	}
	return b.fnDecl(r.Method)
}

func (b builder) interfaceDecl(r *interfaceDecl) *taytsh.InterfaceDecl {
	return &taytsh.InterfaceDecl{
		Span:   r.Span(),
		Name:   parsing.IdentOf(r.Name),
		Parent: parsing.OptionalIdent(r.Parent),
		Fields: each.Map(r.Fields, b.fieldDecl),
	}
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
