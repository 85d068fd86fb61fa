package check

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// global is a top-level variable or constant.
type global struct {
	// value is a *typed.Global, or what a constant stands for.
	value   typed.Expr
	mutable bool
	// replaceable says that this bundled global gives way to a program's own.
	replaceable bool
	at          source.Loc
	symbol      *index.Symbol
}

// declareGlobal returns the statement, if any, that gives a variable its first value.
func (r *resolver) declareGlobal(decl *nurl.Global) []typed.Expr {
	t, value := r.resolveType(decl.Type), r.constant(decl.Value)
	_, isArithmetic := decl.Value.(*nurl.Binary)
	switch {
	case t == typed.Invalid:
		value = invalid
	case t.Scalar == nil || t.Kind == typed.KindPointer && t != typed.Str:
		value = r.invalidf(decl.Type, "a global must be an integer, a float, a `b` or an `s`, not %s", quote(t))
		t = typed.Invalid
	case isArithmetic && t.Kind != typed.KindInt:
		value = r.invalidf(decl.Value, "only a global of an integer type can be given by arithmetic, and this is %s",
			quote(t))
	default:
		value = r.coerce(value, t, decl.Value, "the global "+r.Spelling(decl.Name))
	}

	// A constant has its declared type, unlike a literal, which adapts.
	number, isNumber := value.(*typed.Const)
	if isNumber {
		value = &typed.Const{Of: t, Int: number.Int, Float: number.Float}
	}
	g := r.defineGlobal(decl.Name, decl, t, decl.Mutable)
	if !decl.Mutable {
		g.value = value
		return nil
	}
	if isNumber && t.Kind != typed.KindFloat && number.Int == 0 && !r.IsInput(r.File) {
		return nil
	}
	return []typed.Expr{&typed.Assign{Target: g.value, Value: value, At: g.at}}
}

func (r *resolver) defineGlobal(name ast.Ident, whole ast.Node, t *typed.Type, mutable bool) *global {
	g := &global{value: &typed.Global{Name: name.Name, Of: t}, mutable: mutable, at: r.At(name)}
	if r.File.Bundled {
		r.libraryGlobals[name.Name], g.replaceable = g, r.module.isReplaceable(name.Start)
	}
	earlier := r.globals[name.Name]
	if earlier == nil || earlier.replaceable || !g.replaceable && r.replaces("global", name.Name, g.at, earlier.at) {
		r.globals[name.Name] = g
	}
	if kind := index.Constant; !r.File.Bundled || !isInternal(name.Name) {
		if mutable {
			kind = index.Variable
		}
		g.symbol = r.Request.Index.Define(index.Symbol{
			Name: name.Name, Kind: kind, Type: t, At: g.at, Extent: r.At(whole),
		})
	}
	return g
}

// constant checks a literal, or folds arithmetic on integer literals.
func (r *resolver) constant(e nurl.Expr) typed.Expr {
	switch e := e.(type) {
	case *nurl.Int:
		return &typed.Const{Of: typed.Int, Int: e.Value, Literal: true}
	case *nurl.Float:
		return &typed.Const{Of: typed.Float, Float: e.Value, Literal: true}
	case *nurl.Bool:
		return truth(e.Value)
	case *nurl.String:
		return &typed.Text{Value: e.Value, At: r.At(e)}
	}
	if value, ok := r.fold(e); ok {
		return integer(value)
	}
	return invalid
}

func (r *resolver) fold(e nurl.Expr) (value int64, ok bool) {
	binary, isBinary := e.(*nurl.Binary)
	if !isBinary {
		return e.(*nurl.Int).Value, true
	}
	x, xOK := r.fold(binary.X)
	y, yOK := r.fold(binary.Y)
	if !xOK || !yOK {
		return 0, false
	}
	switch binary.Operator.Text {
	case "+":
		return x + y, true
	case "-":
		return x - y, true
	case "*":
		return x * y, true
	case "<<":
		return x << (y & 63), true
	case ">>":
		return x >> (y & 63), true
	case "&":
		return x & y, true
	case "|":
		return x | y, true
	case "^^":
		return x ^ y, true
	}
	if y == 0 {
		r.Errorf(binary, "%s in a constant", core.DivisionByZero)
		return 0, false
	}
	return x / y, true
}

func integer(n int64) *typed.Const { return &typed.Const{Of: typed.Int, Int: n} }

func truth(b bool) *typed.Const { return &typed.Const{Of: typed.Bool, Int: core.Truth(b).Int} }
