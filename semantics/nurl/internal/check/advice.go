package check

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/stdlib/nurllib"
	"pentaglot/semantics/nurl/internal/typed"
)

// The functions here guess what was meant by a name that does not resolve, or by code
// that parses otherwise than it looks.

// undefined is Undefined, and also knows the bundled library and other languages' words.
func (r *resolver) undefined(kind string, name ast.Ident, candidates ...iter.Seq[string]) *diag.Diagnostic {
	d := r.Undefined(kind, name, candidates...)
	if r.Excused(name.Name) || !r.WantsAdvice() {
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

func (r *resolver) undefinedType(name ast.Ident) {
	d := r.undefined("type", name, maps.Keys(r.typeDecls), maps.Keys(r.variables))
	if keyword := foreignType(name.Name); keyword != "" {
		d.Helpf("that type is called `%s`", keyword)
	} else if d.Help == "" && !looksLikeType(name.Name) {
		d.Helpf("a type stands before the name that it declares, as in `i %s`", name.Name)
	}
	r.explainAlias(d, name, func(plain string) bool { return r.typeDecls[plain] != nil })
}

func (b *body) undefinedVariable(name ast.Ident) {
	d := b.undefined("name", name, b.names.Names(), maps.Keys(b.globals), maps.Keys(b.variants))
	if b.typeDecls[name.Name] != nil {
		d.Helpf("it is a type: build a value with `@ %s { … }`", name.Name)
	}
	b.explainAlias(d, name, func(plain string) bool { return b.globals[plain] != nil })
	enum, variant, found := strings.Cut(name.Name, "__")
	if found && b.typeDecls[enum] != nil && len(b.variants[variant]) > 0 {
		d.Helpf("a variant has no prefix: write `%s`, or `@ %s { %s }`", variant, enum, variant)
	}
}

// explainAlias helps with alias::name where the name is declared, but not in the file of that alias.
func (r *resolver) explainAlias(d *diag.Diagnostic, name ast.Ident, exists func(plain string) bool) {
	if _, plain, found := strings.Cut(name.Name, "__"); found && exists(plain) {
		d.Helpf("an alias stands only before what its own file declares: write %s", diag.Quote(plain))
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

// warnOfStrayBlock spots the blocks that a condition with too few operators leaves over (NU9).
func (b *body) warnOfStrayBlock(s, next nurl.Stmt) {
	cond, isCond := s.(*nurl.Cond)
	if _, isBlock := next.(*nurl.Block); !isCond || !isBlock || b.Silent {
		return
	}
	last := cond.Branches[len(cond.Branches)-1]
	if _, isBlock := last.Then.(*nurl.Block); !isBlock {
		b.Warnf(b.At(operator(last, "?")), "this `?` already has both its branches, so the block after it always runs").
			Notef(b.At(last.Then), "this is taken as its first branch").
			Helpf("`&` and `|` take two operands each: write `& & a b c` to join three conditions")
	}
}

// warnOfSwallowedStatement spots a `?` written with one block, whose other branch is then what was meant to follow it.
func (b *body) warnOfSwallowedStatement(s nurl.Stmt) {
	cond, isCond := s.(*nurl.Cond)
	if !isCond || b.Silent {
		return
	}
	last := cond.Branches[len(cond.Branches)-1]
	_, thenIsBlock := last.Then.(*nurl.Block)
	if _, elseIsBlock := cond.Else.(*nurl.Block); !thenIsBlock || elseIsBlock {
		return
	}
	line, column := b.File.Position(cond.Start)
	if elseLine, elseColumn := b.File.Position(cond.Else.Bounds().Start); elseLine > line && elseColumn == column {
		b.Warnf(b.At(cond.Else),
			"this is the second branch of the `?` before it, so it runs only if the condition is false").
			Notef(b.At(operator(last, "?")), "the `?` is here").
			Helpf("write `{}` before it to make it a statement, or put it in braces if it is a branch")
	}
}

func (b *body) noMethod(e *nurl.Call, methods map[*typed.Type]*function, args []typed.Expr) {
	if b.Excused(e.Callee.Name) {
		return
	}
	if len(args) == 0 {
		b.Errorf(e.Callee, "the method %s needs a first argument, whose type picks the impl", b.Spelling(e.Callee))
		return
	}
	d := b.Errorf(e.Callee, "no impl gives %s the method %s", quote(args[0].Type()), b.Spelling(e.Callee))
	if len(methods) > 0 && b.WantsAdvice() {
		var types []string
		for t := range methods {
			types = append(types, quote(t))
		}
		slices.Sort(types)
		d.Helpf("it is defined for %s", diag.Join(types, "and"))
	}
}

func (b *body) noCallee(name ast.Ident) {
	if binding, found := b.names.Lookup(name.Name); found {
		b.Errorf(name, "%s cannot be called: it is %s, not a closure", b.Spelling(name), quote(binding.Of)).
			Helpf("parentheses make a call and never group")
		return
	}
	runtime := b.runtimeModule()
	d := b.undefined("function", name, maps.Keys(b.functions), maps.Keys(b.module.functions), maps.Keys(b.foreigns),
		maps.Keys(b.methods), maps.Keys(b.replaceable), public(maps.Keys(runtime.functions)), public(maps.Keys(runtime.foreigns)))
	if !b.WantsAdvice() {
		return
	}
	if enums := b.variants[name.Name]; len(enums) > 0 {
		d.Helpf("it is a variant: build a value with `@ %s { %s … }`", enums[0].name.Name, name.Name)
	}
	if c := b.libcModule().foreignAt(name.Name, 0); c != nil {
		d.Helpf("it is a C function: declare it with %s", c.module.file.Slice(c.decl()))
	}
	for _, exposed := range slices.Sorted(maps.Keys(b.functions)) {
		if alias, found := strings.CutSuffix(exposed, "__"+name.Name); found {
			d.Helpf("its file is imported under an alias: write `%s::%s`", alias, name.Name)
		}
	}
}

func public(names iter.Seq[string]) iter.Seq[string] {
	return slices.Values(slices.DeleteFunc(slices.Collect(names), isInternal))
}

func explainImmutable(d *diag.Diagnostic, binding *typed.Binding) {
	for binding.Outer != nil {
		binding = binding.Outer
	}
	d.Notef(binding.At, "it is declared here")
	switch binding.Role {
	case typed.Declared:
		d.Helpf("declare it with `: ~` to make it mutable")
	case typed.Parameter:
		d.Helpf("mark the parameter `inout`, or copy it to a `: ~` binding")
	default:
		d.Helpf("copy it to a `: ~` binding")
	}
}
