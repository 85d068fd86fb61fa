package taytsh

import (
	"slices"
	"strings"

	"pentaglot/internal/base/each"
)

// signature is one form of a built-in, parsed from the table's notation.
type signature struct {
	params   []pattern
	result   pattern
	variadic bool // the last parameter stands for any number
}

// pattern is a type that may hold variables.
type pattern struct {
	kind  kind
	name  string // of a type or a variable, if there are no parts
	parts []pattern
}

// typeVariable is a capital letter in a signature.
type typeVariable struct {
	name, meaning string
	allows        func(*typ) bool
}

var typeVariables = [...]typeVariable{
	{name: "T"},
	{name: "U"},
	{"K", "hashable", (*typ).isHashable},
	{"N", "`int` or `float`", func(t *typ) bool { return t.isOneOf(intType, floatType) }},
	{"M", "`int`, `float` or `byte`", (*typ).isNumeric},
	{"S", "`int`, `float`, `byte`, `rune` or `string`", (*typ).isSortable},
	{"C", "`bool` or a type with `<`", func(t *typ) bool { return t.isOrdered() || t.innermost() == boolType }},
}

// bindings holds the type of each of typeVariables.
type bindings [len(typeVariables)]*typ

func parseSignature(text string) signature {
	params, result, _ := strings.Cut(text, "->")
	params, variadic := strings.CutSuffix(strings.TrimSpace(params), "...")
	return signature{params: parsePatterns(params, ','), result: parsePattern(result), variadic: variadic}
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
	switch text = strings.TrimSpace(text); text[len(text)-1] {
	case '?':
		return pattern{kind: unionKind, parts: []pattern{parsePattern(text[:len(text)-1]), {name: "nil"}}}
	case ')':
		return pattern{kind: tupleKind, parts: parsePatterns(text[1:len(text)-1], ',')}
	case ']':
		keyword, parts, _ := strings.Cut(text[:len(text)-1], "[")
		return pattern{kind: genericKind(keyword), parts: parsePatterns(parts, ',')}
	}
	if strings.Contains(text, "|") {
		return pattern{kind: unionKind, parts: parsePatterns(text, '|')}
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
func (b *bindings) bind(p pattern, t *typ) {
	if v := p.variable(); v >= 0 && b[v] == nil {
		b[v] = t
	}
	for i, part := range p.parts {
		if t == invalid {
			b.bind(part, t)
		} else if t.kind == p.kind && len(t.parts) == len(p.parts) && p.kind != unionKind {
			b.bind(part, t.parts[i])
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
		case arg.shape != closed:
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
			if declared := arg.asDeclared().typ; p.kind == unionKind && declared.admitsNil() {
				b.bind(p.parts[0], notNil(arg.typ, declared))
			}
			if arg.shape == numberShape && p.name == "N" {
				b.bind(p, intType) // where no byte will do, a hex literal is an int (TY16)
			}
			b.bind(p, arg.typ)
		}
	}
	return b
}

// satisfied reports whether each variable has a type that it allows.
func (b *bindings) satisfied() bool {
	for i, t := range b {
		if allows := typeVariables[i].allows; t != nil && t != invalid && allows != nil && !allows(t) {
			return false
		}
	}
	return true
}

// instantiate makes a type of a pattern. A variable without a type is int.
func (c *checker) instantiate(p pattern, b *bindings) *typ {
	if p.parts != nil {
		parts := each.Map(p.parts, func(part pattern) *typ { return c.instantiate(part, b) })
		if p.kind == unionKind {
			return c.types.union(parts...)
		}
		return c.types.compose(p.kind, parts...)
	}
	if v := p.variable(); v >= 0 {
		if b[v] == nil {
			return intType
		}
		return b[v]
	}
	if t := basicType(p.name); t != nil {
		return t
	}
	return c.library[p.name].typ
}

// attempt is a signature tried against some arguments.
type attempt struct {
	bindings
	params []*typ
	// fitting counts the arguments that fit, up to the first that does not.
	fitting int
}

func (c *checker) attempt(s *signature, args []operand) attempt {
	a := attempt{bindings: c.infer(s, args), params: make([]*typ, len(args))}
	for i, arg := range args {
		p := s.param(i)
		a.params[i] = c.instantiate(p, &a.bindings)
		// `T?` with a T unknown is an argument that does not admit nil.
		if a.fitting == i && c.fits(arg, a.params[i]) && (p.kind != unionKind || !p.isGeneric() || a.bindings[p.parts[0].variable()] != nil) {
			a.fitting++
		}
	}
	return a
}

func (a *attempt) succeeded() bool { return a.fitting == len(a.params) && a.satisfied() }
