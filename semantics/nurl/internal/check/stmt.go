package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/semantics/nurl/internal/typed"
)

// use is what becomes of the value of a statement or a branch.
type use int

const (
	dropped use = iota
	wanted
	// returned means that it is the function's result, so each branch is converted by itself (NU22).
	returned
)

// stmt checks a statement, a branch of `?` or the body of an arm: the places where `^` may stand.
func (b *body) stmt(s nurl.Stmt, u use) typed.Expr {
	var checked typed.Expr
	switch s := s.(type) {
	case *nurl.Block:
		return b.noteType(s, b.block(s, u))
	case *nurl.Cond:
		return b.noteType(s, b.cond(s, u))
	case *nurl.Match:
		return b.noteType(s, b.match(s, u))
	case *nurl.Return:
		return b.ret(s)
	case *nurl.Let:
		checked = b.let(s)
	case *nurl.Assign:
		checked = b.assign(s)
	case *nurl.While:
		checked = &typed.While{
			Cond: b.condition(s.Cond, b.operand(s.Cond, operator(s, "~"), 0, 1)), Body: b.block(s.Body, dropped),
		}
	case *nurl.Foreach:
		checked = b.foreach(s)
	case *nurl.Defer:
		checked = b.deferStmt(s)
	case *nurl.BadStmt:
		b.Excuse(s.Skipped)
		checked, b.givesResult = invalid, true
	case nurl.Expr:
		checked = b.expr(s)
	}
	if u == returned {
		return b.finalValue(checked, s)
	}
	return checked
}

// finalValue makes a function's result of what ends one of its branches.
func (b *body) finalValue(x typed.Expr, at ast.Node) typed.Expr {
	if x.Type() == typed.Void {
		return b.sequence(at, x, b.noResult(at))
	}
	b.givesResult = true
	return b.coerce(x, b.fn.Result, at, "the result of "+b.title())
}

func (b *body) noResult(at ast.Node) typed.Expr {
	return &typed.Fail{Message: b.title() + " has reached its end without a value", At: b.At(at)}
}

// block keeps no statement after one that never finishes, though it checks them.
func (b *body) block(e *nurl.Block, u use) *typed.Block {
	b.names.Open()
	b.blocks = append(b.blocks, e)
	block := &typed.Block{Stmts: make([]typed.Expr, 0, len(e.Stmts)), Of: typed.Void, At: b.At(e), Written: e}
	for i, s := range e.Stmts {
		last, how := i == len(e.Stmts)-1, dropped
		if last {
			how = u
		} else {
			b.warnOfStrayBlock(s, e.Stmts[i+1])
		}
		if how == dropped {
			b.warnOfSwallowedStatement(s)
		}
		checked := b.stmt(s, how)
		if block.Of == typed.Never {
			continue
		}
		block.Stmts = append(block.Stmts, checked)
		if how != dropped || checked.Type() == typed.Never {
			block.Of = checked.Type()
		}
	}
	if len(e.Stmts) == 0 && u == returned {
		block.Stmts = append(block.Stmts, b.noResult(e))
		block.Of = typed.Never
	}
	b.blocks = b.blocks[:len(b.blocks)-1]
	b.names.Close()
	return block
}

func (b *body) ret(e *nurl.Return) typed.Expr {
	b.givesResult = true
	b.refuseInDefer(e, "`^`")
	var value typed.Expr = &typed.Zero{Of: typed.Void}
	if _, twice := e.Value.(*nurl.Return); twice {
		value = b.operand(e.Value, operator(e, "^"), 0, 1)
	} else if e.Value != nil {
		value = b.expr(e.Value)
	}
	switch t := value.Type(); {
	case t == typed.Invalid || b.fn.Result == typed.Invalid:
	case t == typed.Never:
		return value
	case b.fn.Result == typed.Void && t != typed.Void:
		b.Errorf(e.Value, "%s gives `v`, so its `^` cannot take %s", b.title(), quote(t))
	case b.fn.Result != typed.Void && t == typed.Void:
		b.Errorf(e, "%s gives %s, so its `^` needs a value", b.title(), quote(b.fn.Result))
	default:
		value = b.coerce(value, b.fn.Result, e.Value, "the result of "+b.title())
	}
	return &typed.Return{Value: value, At: b.At(e)}
}

func (b *body) refuseInDefer(e ast.Node, what string) {
	if b.deferred != nil {
		b.Errorf(e, "%s cannot stand in a defer, which runs when the function is already returning", what)
	}
}

func (b *body) deferStmt(e *nurl.Defer) typed.Expr {
	around := b.deferred
	b.deferred = e
	checked := &typed.Defer{Body: b.block(e.Body, dropped)}
	b.deferred = around
	b.fn.Defers = append(b.fn.Defers, checked)
	return checked
}

// initialiser checks the value of a `:` statement, and returns it with the binding's type.
func (b *body) initialiser(e *nurl.Let) (typed.Expr, *typed.Type) {
	around, own := b.declaring, &declaring{name: e.Name.Name}
	b.declaring = own
	value := b.value(e.Value, "the value of a binding")
	b.declaring = around
	if !own.overran {
		for _, mention := range own.mentions {
			b.undefinedVariable(mention)
		}
	}
	if e.Type == nil {
		return value, value.Type()
	}
	t := b.valueType(e.Type, "a variable")
	return b.coerce(value, t, e.Value, "the variable "+b.Spelling(e.Name)), t
}

func (b *body) let(e *nurl.Let) typed.Expr {
	visible := ast.Span{Start: e.End, End: b.blocks[len(b.blocks)-1].End}
	if name, ok := e.Value.(*nurl.Name); ok && e.Type == nil && looksLikeType(e.Name.Name) && !b.isDefined(name.Name) {
		// In `: Strng text …` the unknown type reads as the name, and the name as the value.
		b.undefinedType(e.Name)
		b.declare(name.Ident, typed.Invalid, typed.Declared, visible).Mutable = true
		return invalid
	}
	value, t := b.initialiser(e)
	binding := b.declare(e.Name, t, typed.Declared, visible)
	binding.Mutable = e.Mutable
	if e.Type != nil {
		binding.Concrete = b.isConcrete(e.Type)
	} else {
		binding.Concrete = isConcrete(value)
	}
	return &typed.Let{Binding: binding, Value: value}
}

func (b *body) assign(e *nurl.Assign) typed.Expr {
	var target typed.Expr
	what := "the target of `=`"
	if name, ok := e.Target.(*nurl.Name); ok {
		target, what = b.assignable(name.Ident), "the variable "+b.Spelling(name)
	} else {
		target = b.member(e.Target.(*nurl.Member), true)
	}
	value := b.operand(e.Value, operator(e, "="), 1, 2)
	return &typed.Assign{
		Target: b.noteType(e.Target, target), Value: b.coerce(value, target.Type(), e.Value, what), At: b.At(e),
	}
}

// assignable resolves the name in `= name value`.
func (b *body) assignable(name ast.Ident) typed.Expr {
	target := b.name(name)
	v, isLocal := target.(*typed.Var)
	if !isLocal || v.Binding.Role != typed.InOut { // whose caller reads it
		b.Index.Store(b.At(name))
	}
	if isLocal {
		if !v.Binding.Mutable {
			explainImmutable(b.Errorf(name, "cannot assign to %s, which is immutable", b.Spelling(name)), v.Binding)
		}
		return target
	}
	switch g := b.global(b.unqualified(name).Name); {
	case g != nil && !g.mutable:
		b.Errorf(name, "cannot assign to the constant %s", b.Spelling(name)).
			Notef(g.at, "it is declared here").Helpf("declare it with `: ~` to make it mutable")
	case g == nil && !isInvalid(target):
		return b.invalidf(name, "cannot assign to %s, which is not a variable", b.Spelling(name))
	}
	return target
}

func (b *body) foreach(e *nurl.Foreach) typed.Expr {
	sequence, elem := b.value(e.Sequence, "what a foreach goes over"), typed.Invalid
	switch t := sequence.Type(); {
	case t.Kind == typed.KindSlice:
		elem = t.Elem
	case t.IsContainer("Vec") && t.Args[0] != typed.Void:
		elem = t.Args[0]
	case t != typed.Invalid:
		b.Errorf(e.Sequence, "a foreach goes over a slice or a `Vec`, not %s", quote(t)).
			Helpf("two operands between `~` and `{` make a foreach; a while loop has one")
	}
	b.names.Open()
	defer b.names.Close()
	element := b.declare(e.Name, elem, typed.Loop, e.Body.Span)
	return &typed.Foreach{Element: element, Sequence: sequence, Body: b.block(e.Body, dropped), At: b.At(e.Sequence)}
}
