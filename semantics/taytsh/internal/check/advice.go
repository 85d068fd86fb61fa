package check

import (
	"iter"
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	grammar "pentaglot/grammars/taytsh"
	"pentaglot/internal/base/diag"
	"pentaglot/semantics/taytsh/internal/typed"
)

func (c *checker) reportUnresolved(name ast.Ident, what string) {
	switch captured := c.outerVariable(name.Name); {
	case captured != nil:
		c.Index.Use(c.At(name), captured.Symbol)
		c.Errorf(name, "cannot capture %s: a function sees only its own variables and the top level", diag.Quote(name.Name)).
			Helpf("pass it as a parameter")
	case name.Name == discard:
		c.Errorf(name, "`_` discards a value and cannot be read")
	case c.fn.receiver != nil && (name.Name == "self" || name.Name == "this"):
		c.Undefined(what, name).Helpf("did you mean %s?", diag.Quote(c.fn.receiver.Name))
	case name.Name == "self" || name.Name == c.dialect.receiver():
		c.Errorf(name, "%s exists only in a method", diag.Quote(name.Name))
	default:
		c.reportUndefined(name, what, c.fn.variables.Names(), c.topLevelNames(func(*entity) bool { return true }))
	}
}

// reportUndefined suggests the member or the word of another language that a name
// stands for, or else a near name or keyword.
func (c *checker) reportUndefined(name ast.Ident, what string, candidates ...iter.Seq[string]) {
	instead := foreignWord(name.Name)
	if instead == "" && what != "type" {
		instead = c.qualifiedMember(name.Name)
	}
	if instead != "" {
		c.Undefined(what, name).Helpf("did you mean `%s`?", instead)
		return
	}
	c.Undefined(what, name, append(candidates, slices.Values(grammar.Syntax.Keywords()))...)
}

// foreignWord returns what Taytsh has for a word of other languages, or "".
func foreignWord(word string) string {
	return map[string]string{
		"print": "Writeln(Stdout, ...)", "println": "Writeln(Stdout, ...)", "Print": "Writeln(Stdout, ...)", "Println": "Writeln(Stdout, ...)",
		"null": "nil", "None": "nil", "this": "self", "elif": "else if", "switch": "match", "raise": "throw", "var": "let", "const": "let",
		"str": "string", "char": "rune", "double": "float", "any": "obj",
	}[word]
}

// qualifiedMember returns the full form of a member of the receiver or of an enum that is named alone, or "".
func (c *checker) qualifiedMember(name string) (qualified string) {
	if !c.WantsAdvice() {
		return ""
	}
	if self := c.fn.receiver; self != nil && self.Declared.Kind == typed.StructKind &&
		(self.Declared.ByName[name] != nil || self.Declared.Methods[name] != nil) {
		return self.Name + "." + name
	}
	hasVariant := func(e *entity) bool { return e.isType() && e.typ.Kind == typed.EnumKind && e.typ.ByName[name] != nil }
	if enums := slices.Sorted(c.topLevelNames(hasVariant)); enums != nil {
		return enums[0] + "." + name
	}
	return ""
}

func (c *checker) reportTypeAsValue(name ast.Ident, t *typed.Type) {
	d := c.Errorf(name, "%s is a type, not a value", t.Quoted())
	switch t.Kind {
	case typed.EnumKind:
		d.Helpf("name a variant, as in %s", diag.Quote(t.Name+"."+t.Fields[0].Name))
	case typed.StructKind:
		d.Helpf("to make one, call it: %s", diag.Quote(name.Name+"(...)"))
	}
}

// passOverRestOfLine drops the statements that follow one which ends in a bad
// name on the same line. They are the rest of a form that Taytsh lacks, such as
// `var x = 1` or `Point{x: 1}`, which has had its error.
func (c *checker) passOverRestOfLine(after taytsh.Stmt, rest []taytsh.Stmt) []taytsh.Stmt {
	end := after.Bounds().End
	for end == c.fn.badNameEnd && len(rest) > 0 && c.File.LineOf(rest[0].Bounds().Start) == c.File.LineOf(end) {
		var skipped ast.Skipped
		ast.Walk(rest[0], func(n ast.Node) bool {
			switch n := n.(type) {
			case *taytsh.Name:
				skipped.Names = append(skipped.Names, n.Name)
			case *taytsh.Let:
				skipped.Names = append(skipped.Names, n.Name.Name)
			case *taytsh.BadStmt:
				skipped.Names = append(skipped.Names, n.Names...)
			}
			return true
		})
		c.suppressErrorsAfter(skipped)
		rest = rest[1:]
	}
	return rest
}
