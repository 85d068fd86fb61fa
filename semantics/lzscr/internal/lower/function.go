package lower

import (
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/lzscr/internal/typed"
)

// maxArity is the most arguments that a function takes at once.
const maxArity = 12

// maxSpread is the largest tuple that is passed as its elements.
const maxSpread = 8

// function is a function that is called directly, with all its arguments at once.
// Only its last parameter can reject one, so that is as if it were curried (LZ11).
type function struct {
	name, title string
	// Either lambda or primitive is set.
	lambda    *typed.Lambda
	primitive string
	params    []parameter
	// lifted is what it uses from around it, which it takes as further parameters.
	lifted []*typed.Var
	result *core.Type
	// rejects says that the last parameter may not match.
	rejects bool
	// loops says that it ends in calling itself.
	loops       bool
	tailCallers []*function

	code     *core.Func
	closures map[string]*core.Func
}

// parameter is how an argument is held or, for a tuple that is only taken apart,
// how each of its elements is.
type parameter struct {
	held   *core.Type
	spread []*core.Type
}

func (f *function) arity() int { return len(f.params) }

// levels returns, for each argument that can be taken at once, the lambdas that may receive it.
func (l *lowerer) levels(lambda *typed.Lambda) [][]*typed.Lambda {
	levels := [][]*typed.Lambda{{lambda}}
	for len(levels) < maxArity {
		var next []*typed.Lambda
		for _, lambda := range levels[len(levels)-1] {
			for _, clause := range lambda.Clauses {
				inner, ok := typed.Bare(clause.Body).(*typed.Lambda)
				if !ok {
					return levels
				}
				next = append(next, inner)
			}
			if l.mayReject(lambda) {
				return levels
			}
		}
		levels = append(levels, next)
	}
	return levels
}

func (l *lowerer) arityOf(lambda *typed.Lambda) int { return len(l.levels(lambda)) }

func (l *lowerer) mayReject(lambda *typed.Lambda) bool { return !covers(lambda, l.Sound) }

func (l *lowerer) newFunction(lambda *typed.Lambda, name, title string, lifted []*typed.Var) *function {
	f := &function{name: name, title: title, lambda: lambda, lifted: lifted, closures: map[string]*core.Func{}}
	for _, level := range l.levels(lambda) {
		f.params = append(f.params, parameter{l.held(level[0].Param), l.spread(level)})
		f.result, f.rejects = l.held(level[0].Result), slices.ContainsFunc(level, l.mayReject)
	}
	return f
}

// spread returns how to hold the elements of a parameter that every branch takes
// apart as a tuple, or nil.
func (l *lowerer) spread(level []*typed.Lambda) []*core.Type {
	size := 0
	for _, lambda := range level {
		for _, clause := range lambda.Clauses {
			switch p := typed.Plain(clause.Pattern).(type) {
			case *typed.TuplePattern:
				if size != 0 && size != len(p.Elements) || len(p.Elements) == 0 {
					return nil
				}
				size = len(p.Elements)
			case *typed.Wildcard:
				if !l.Sound {
					return nil
				}
			default:
				return nil
			}
		}
	}
	if size == 0 || size > maxSpread {
		return nil
	}
	elements := dyns(size)
	if l.unboxes {
		for i, t := range level[0].Param.Resolve().Args {
			elements[i] = l.held(t)
		}
	}
	return elements
}

// nested starts a function that is written inside b's.
func (b *body) nested(title string, result *core.Type, at source.Loc) *body {
	inner := b.newBody(nestedName(b.Name, title), result, at)
	inner.Title = title
	return inner
}

// nestedName is unique enough to stay the same from one REPL input to the
// next, and does not grow with the depth of nesting.
func nestedName(outer, title string) string {
	const longest = 60
	return outer[:min(len(outer), longest)] + "." + title
}

// codeOf returns the core function that takes f's arguments, and then what is lifted.
func (b *body) codeOf(f *function) *core.Func {
	if f.code != nil {
		return f.code
	}
	code := b.newBody(b.nameOf(f), f.result, f.lambda.At)
	f.code, code.Title = code.Func, f.title
	args := make([]core.Expr, f.arity())
	for i, p := range f.params {
		if p.spread == nil {
			args[i] = code.NewParam(parameterName(f.lambda, i), p.held)
			continue
		}
		elements := make([]core.Expr, len(p.spread))
		for j, held := range p.spread {
			elements[j] = code.NewParam("", held)
		}
		args[i] = record(b.tuple(len(elements)), elements...)
	}
	code.receive(f.lifted, code.NewParam)
	b.queue = append(b.queue, func() {
		if f.loops {
			code.self, code.loop = f, &core.Label{Name: "again"}
		}
		code.Body = code.enter(f.lambda, args, destination{f.result, true})
		if f.loops {
			code.Body = loopOf(code.loop, code.Body)
		}
	})
	return f.code
}

// nameOf names a local function after the one that first needs it.
func (b *body) nameOf(f *function) string {
	if f.name == "" {
		f.name = nestedName(b.Name, f.title)
	}
	return f.name
}

func parameterName(lambda *typed.Lambda, position int) string {
	for range position {
		lambda = typed.Bare(lambda.Clauses[0].Body).(*typed.Lambda)
	}
	if bind, ok := lambda.Clauses[0].Pattern.(*typed.Bind); ok {
		return bind.Var.Name
	}
	return ""
}

// enter applies a lambda to as many arguments as it can take at once, which are subjects.
func (b *body) enter(lambda *typed.Lambda, args []core.Expr, d destination) core.Expr {
	return b.match(choice{
		lambda: lambda, subject: args[0], trusted: b.Sound, held: d.held,
		reject: func() core.Expr { return b.raise(clone(args[0]), lambda.At) },
		body: func(body typed.Term) core.Expr {
			if len(args) == 1 {
				return b.into(body, d)
			}
			return b.enter(typed.Bare(body).(*typed.Lambda), args[1:], d)
		},
	})
}

// probe tests whether enter would find a branch for each argument.
func (b *body) probe(lambda *typed.Lambda, args []core.Expr) core.Expr {
	return b.match(choice{
		lambda: lambda, subject: args[0], trusted: b.Sound, held: core.Bool,
		reject: func() core.Expr { return core.False },
		body: func(body typed.Term) core.Expr {
			if len(args) == 1 {
				return core.True
			}
			return b.probe(typed.Bare(body).(*typed.Lambda), args[1:])
		},
	})
}
