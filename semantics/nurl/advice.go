package nurl

import (
	"iter"
	"maps"
	"strings"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/stdlib/nurllib"
	"pentaglot/semantics/nurl/internal/typed"
)

// The functions here report names that do not resolve, and guess what was meant.

// undefined is Undefined, and also knows the bundled library and other languages' words.
func (s *site) undefined(kind string, name ast.Ident, candidates ...iter.Seq[string]) *diag.Diagnostic {
	d := s.Undefined(kind, name, candidates...)
	if s.Excused(name.Name) || !s.WantsAdvice() {
		return d
	}
	if module := bundledModuleWith(name.Name); module != "" {
		return d.Helpf("it is in the bundled library: import it with $ `%s`", module)
	}
	if help := foreignWord(name.Name); help != "" {
		return d.Helpf("%s", help)
	}
	return d
}

func (s *site) undefinedType(name ast.Ident) {
	d := s.undefined("type", name, maps.Keys(s.typeDecls), maps.Keys(s.variables))
	if keyword := foreignType(name.Name); keyword != "" {
		d.Helpf("that type is called `%s`", keyword)
	} else if d.Help == "" && !looksLikeType(name.Name) {
		d.Helpf("a type stands before the name that it declares, as in `i %s`", name.Name)
	}
	s.explainAlias(d, name, func(plain string) bool { return s.typeDecls[plain] != nil })
}

func (b *body) undefinedVariable(name ast.Ident) {
	d := b.undefined("name", name, b.names.Names(), maps.Keys(b.globals), maps.Keys(b.variants))
	if b.typeDecls[name.Name] != nil {
		d.Helpf("it is a type: build a value with `@ %s { … }`", name.Name)
	}
	b.explainAlias(d, name, func(plain string) bool { return b.globals[plain] != nil })
	if enum, variant, found := strings.Cut(name.Name, "__"); found && b.typeDecls[enum] != nil && len(b.variants[variant]) > 0 {
		d.Helpf("a variant has no prefix: write `%s`, or `@ %s { %s }`", variant, enum, variant)
	}
}

// explainAlias helps with alias::name where the name is of something that no alias renames.
func (s *site) explainAlias(d *diag.Diagnostic, name ast.Ident, exists func(plain string) bool) {
	if _, plain, found := strings.Cut(name.Name, "__"); found && exists(plain) {
		d.Helpf("an alias renames only functions: write %s", diag.Quote(plain))
	}
}

// bundledModuleWith returns the path of the module that declares a function, a type or a constant, or "".
func bundledModuleWith(name string) string {
	if isInternal(name) || typed.Keyword(name) != nil {
		return ""
	}
	for _, file := range nurllib.Modules() {
		for _, sigil := range []string{"\n@ ", "\n: ", "\n: | ", "\n: i ", "\n: f "} {
			if strings.Contains(file.Text, sigil+name+" ") {
				return file.Name
			}
		}
	}
	return ""
}

// listBundledModules helps with an import of the library, which has only some of the original's modules.
func listBundledModules(d *diag.Diagnostic, path string) {
	if !strings.HasPrefix(path, "stdlib/") {
		return
	}
	var names []string
	for _, file := range nurllib.Modules() {
		names = append(names, strings.TrimSuffix(strings.TrimPrefix(file.Name, "stdlib/"), ".nu"))
	}
	d.Helpf("the bundled modules under `stdlib/` are %s", strings.Join(names, ", "))
}

func looksLikeType(name string) bool {
	return 'A' <= name[0] && name[0] <= 'Z' || foreignType(name) != ""
}

// foreignType returns the keyword for a type as other languages name it, or "".
func foreignType(name string) string {
	switch name {
	case "int", "long", "isize", "usize":
		return "i"
	case "u8", "byte", "char":
		return "u"
	case "f64", "float", "double":
		return "f"
	case "bool":
		return "b"
	case "str", "string":
		return "s"
	case "void":
		return "v"
	}
	return ""
}

// foreignWord says what NURL has for a keyword of other languages, or "".
func foreignWord(name string) string {
	switch name {
	case "true", "false", "True", "False":
		return "the values of `b` are `T` and `F`"
	case "null", "NULL", "nil":
		return "the null pointer is `0`"
	case "Some", "None":
		return "an option is `@ ?i { T 1 }` or `@ ?i { F }`"
	case "Ok", "Err":
		return "a result is `@ !i E { T 1 }` or `@ !i E { F error }`"
	case "let", "var":
		return "a binding is `: x 1`, or `: ~ x 1` if it is mutable"
	case "return":
		return "`^` returns"
	case "if", "else":
		return "a choice is `? condition { … } { … }`"
	case "while", "for":
		return "a loop is `~ condition { … }` or `~ element slice { … }`"
	case "break", "continue":
		return "a loop ends only by its condition or by `^`"
	case "nurl_println", "println", "print":
		return "`nurl_print_str` writes a string and a newline, and `nurl_print` just the string"
	}
	return ""
}
