package check

import (
	"slices"
	"strings"

	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/each"
	"pentaglot/semantics/taytsh/internal/typed"
)

// signature is one form of a built-in, parsed from the table's notation.
type signature struct {
	text     string
	params   []pattern
	result   pattern
	variadic bool // the last parameter stands for any number
	// body is set for a form that is written in Taytsh.
	body *taytsh.FnDecl
}

// pattern is a type that may hold variables.
type pattern struct {
	kind  typed.Kind
	name  string // of a type or a variable, if there are no parts
	parts []pattern
}

// typeVariable is a capital letter in a signature.
type typeVariable struct {
	name, meaning string
	allows        func(*typed.Type) bool
}

var typeVariables = [...]typeVariable{
	{name: "T"},
	{name: "U"},
	{"K", "hashable", (*typed.Type).IsHashable},
	{"N", "`int` or `float`", func(t *typed.Type) bool { return t.IsOneOf(typed.Int, typed.Float) }},
	{"M", "`int`, `float` or `byte`", (*typed.Type).IsNumeric},
	{"S", "`int`, `float`, `byte`, `rune` or `string`", (*typed.Type).IsSortable},
	{"C", "`bool` or a type with `<`", func(t *typed.Type) bool { return t.IsOrdered() || t.Innermost() == typed.Bool }},
	{"O", "`bool` or a type with `<`", func(t *typed.Type) bool { return canOrder(t, t) }}, // in the tongues dialect
	{"X", "`string` or `bytes`", (*typed.Type).IsText},
}

// bindings holds the type of each of typeVariables.
type bindings [len(typeVariables)]*typed.Type

func parseSignature(text string) signature {
	params, result, _ := strings.Cut(text, "->")
	params, variadic := strings.CutSuffix(strings.TrimSpace(params), "...")
	return signature{text: text, params: parsePatterns(params, ','), result: parsePattern(result), variadic: variadic}
}

// parsePatterns splits at each separator outside brackets.
func parsePatterns(text string, separator rune) (patterns []pattern) {
	if text == "" {
		return nil
	}
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case r == '[' || r == '(':
			depth++
		case r == ']' || r == ')':
			depth--
		case r == separator && depth == 0:
			patterns, start = append(patterns, parsePattern(text[start:i])), i+1
		}
	}
	return append(patterns, parsePattern(text[start:]))
}

func parsePattern(text string) pattern {
	text = strings.TrimSpace(text)
	switch text[len(text)-1] {
	case '?':
		return pattern{kind: typed.UnionKind, parts: []pattern{parsePattern(text[:len(text)-1]), {name: "nil"}}}
	case ')':
		return pattern{kind: typed.TupleKind, parts: parsePatterns(text[1:len(text)-1], ',')}
	case ']':
		keyword, parts, _ := strings.Cut(text[:len(text)-1], "[")
		return pattern{kind: typed.GenericKind(keyword), parts: parsePatterns(parts, ',')}
	}
	if strings.Contains(text, "|") {
		return pattern{kind: typed.UnionKind, parts: parsePatterns(text, '|')}
	}
	return pattern{name: text}
}

// variable returns the place in typeVariables of a pattern that is just a variable, or -1.
func (p pattern) variable() int {
	if len(p.name) != 1 {
		return -1
	}
	return slices.IndexFunc(typeVariables[:], func(v typeVariable) bool { return v.name == p.name })
}

func (p pattern) isGeneric() bool {
	return p.variable() >= 0 || slices.ContainsFunc(p.parts, pattern.isGeneric)
}

func (s *signature) isGeneric() bool {
	return s.variadic || s.result.isGeneric() || slices.ContainsFunc(s.params, pattern.isGeneric)
}

func (s *signature) takes(count int) bool {
	return count == len(s.params) || s.variadic && count >= len(s.params)-1
}

func (s *signature) param(i int) pattern { return s.params[min(i, len(s.params)-1)] }

// bind gives the variables of p that have no type yet the matching parts of t.
func (b *bindings) bind(p pattern, t *typed.Type) {
	if v := p.variable(); v >= 0 && b[v] == nil {
		b[v] = t
	}
	for i, part := range p.parts {
		if t == typed.Invalid {
			b.bind(part, t)
		} else if t.Kind == p.kind && len(t.Parts) == len(p.parts) && p.kind != typed.UnionKind {
			b.bind(part, t.Parts[i])
		}
	}
}

// infer finds the types of a signature's variables. The arguments that leave the
// least doubt go first: a collection tells more than an element, which may be of a
// narrower type, and an empty literal tells nothing (TY15).
func (c *checker) infer(s *signature, args []operand) (b bindings) {
	const surest, literal, element, empty = 0, 1, 2, 3
	doubt := func(p pattern, arg operand) int {
		switch {
		case arg.isGuessed():
			return empty
		case p.parts == nil:
			return element
		case arg.shape != closedShape:
			return literal
		}
		return surest
	}
	if len(s.params) == 2 && s.params[0].name == "M" && s.params[1].name == "M" {
		b[s.params[0].variable()] = c.common(args[0], args[1]) // those of Min and Max count as operands (TY16)
	}
	for round := surest; round <= empty; round++ {
		for i, arg := range args {
			p := s.param(i)
			if doubt(p, arg) != round {
				continue
			}
			if declared := arg.asDeclared().typ; p.kind == typed.UnionKind && declared.AdmitsNil() {
				b.bind(p.parts[0], notNil(arg.typ, declared))
			}
			if arg.shape == numberShape && p.name == "N" {
				b.bind(p, typed.Int) // where no byte will do, a hex literal is an int (TY16)
			}
			if arg.shape == builtinShape && p.kind == typed.FnKind {
				c.inferResult(&b, p, arg.builtin)
			}
			b.bind(p, arg.typ)
		}
	}
	return b
}

// inferResult binds the result of a function pattern to what a built-in gives for its parameters.
func (c *checker) inferResult(b *bindings, fn pattern, callee *builtin) {
	last := len(fn.parts) - 1
	args := each.Map(fn.parts[:last], func(p pattern) operand { return placeholder(c.instantiate(p, b)) })
	if a := c.firstFitting(callee, args); a != nil {
		b.bind(fn.parts[last], c.instantiate(a.result, &a.bindings))
	}
}

// satisfied reports whether each variable has a type that it allows.
func (b *bindings) satisfied() bool {
	for i, t := range b {
		if allows := typeVariables[i].allows; t != nil && t != typed.Invalid && allows != nil && !allows(t) {
			return false
		}
	}
	return true
}

// instantiate makes a type of a pattern. A variable without a type is int.
func (c *checker) instantiate(p pattern, b *bindings) *typed.Type {
	if p.parts != nil {
		parts := each.Map(p.parts, func(part pattern) *typed.Type { return c.instantiate(part, b) })
		if p.kind == typed.UnionKind {
			return c.types.Union(parts...)
		}
		return c.types.Compose(p.kind, parts...)
	}
	if v := p.variable(); v >= 0 {
		if b[v] == nil {
			return typed.Int
		}
		return b[v]
	}
	if t := typed.BasicType(p.name); t != nil {
		return t
	}
	return c.library[p.name].typ
}

// attempt is a signature tried against some arguments.
type attempt struct {
	*signature
	bindings
	params []*typed.Type
	// fitting counts the arguments that fit, up to the first that does not.
	fitting int
}

func (c *checker) attempt(s *signature, args []operand) attempt {
	a := attempt{signature: s, bindings: c.infer(s, args), params: make([]*typed.Type, len(args))}
	for i, arg := range args {
		p := s.param(i)
		a.params[i] = c.instantiate(p, &a.bindings)
		// `T?` with a T unknown is an argument that does not admit nil.
		lacksNil := p.kind == typed.UnionKind && p.isGeneric() && a.bindings[p.parts[0].variable()] == nil
		if a.fitting == i && !lacksNil && c.fits(arg, a.params[i]) {
			a.fitting++
		}
	}
	return a
}

func (a *attempt) succeeded() bool { return a.fitting == len(a.params) && a.satisfied() }

// firstFitting returns the attempt at the first signature that takes some arguments, or nil.
func (c *checker) firstFitting(b *builtin, args []operand) *attempt {
	for i := range b.signatures {
		if s := &b.signatures[i]; s.takes(len(args)) {
			if a := c.attempt(s, args); a.succeeded() {
				return new(a)
			}
		}
	}
	return nil
}
