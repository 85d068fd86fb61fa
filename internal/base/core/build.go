package core

import (
	"fmt"
	"math/big"

	"pentaglot/internal/base/source"
)

// uniqueName returns name, with a number added if the program has it already.
func (p *Program) uniqueName(name string) string {
	if p.names == nil {
		p.names = map[string]int{}
	}
	unique := name
	for p.names[unique] > 0 {
		p.names[name]++
		unique = fmt.Sprintf("%s.%d", name, p.names[name])
	}
	p.names[unique] = 1
	return unique
}

// NewFunc adds a function without parameters or body.
func (p *Program) NewFunc(name string, result *Type, at source.Loc) *Func {
	f := &Func{Name: p.uniqueName(name), Title: name, Result: result, At: at}
	p.Funcs = append(p.Funcs, f)
	return f
}

// NewGlobal adds a global.
func (p *Program) NewGlobal(name string, t *Type) *Global {
	g := &Global{Name: p.uniqueName(name), Of: t}
	p.Globals = append(p.Globals, g)
	return g
}

// NewData adds a read-only datum.
func (p *Program) NewData(name, bytes string, at source.Loc) *Data {
	d := &Data{Name: p.uniqueName(name), Bytes: bytes, At: at}
	p.Data = append(p.Data, d)
	return d
}

// NewLocal adds a variable.
func (f *Func) NewLocal(name string, t *Type) *Local {
	l := &Local{Name: name, Of: t, Index: len(f.Locals)}
	f.Locals = append(f.Locals, l)
	return l
}

// NewParam adds a parameter.
func (f *Func) NewParam(name string, t *Type) *Local {
	f.Params = append(f.Params, f.NewLocal(name, t))
	return f.Params[len(f.Params)-1]
}

// NewCapture adds a captured value.
func (f *Func) NewCapture(name string, t *Type) *Local {
	f.Captures = append(f.Captures, f.NewLocal(name, t))
	return f.Captures[len(f.Captures)-1]
}

// Shared constants.
var (
	Nothing = &Const{Of: Void}
	Nil     = &Const{Of: Dyn}
	False   = &Const{Of: Bool}
	True    = &Const{Of: Bool, Int: 1}
)

// Int returns an I64 constant.
func Int(n int64) *Const { return &Const{Of: I64, Int: n} }

// IntOf returns a constant of an int, Rune, enum, Ptr or Integer type.
func IntOf(t *Type, n int64) *Const {
	if t != Integer {
		n = t.Wrap(n)
	}
	return &Const{Of: t, Int: n}
}

// BigInt returns an Integer constant.
func BigInt(n *big.Int) *Const {
	if n.IsInt64() {
		return &Const{Of: Integer, Int: n.Int64()}
	}
	return &Const{Of: Integer, Big: n}
}

// Truth returns a Bool constant.
func Truth(b bool) *Const {
	if b {
		return True
	}
	return False
}

// FloatOf returns a float constant.
func FloatOf(t *Type, x float64) *Const {
	if t == F32 {
		x = float64(float32(x))
	}
	return &Const{Of: t, Float: x}
}

// Str returns a String constant.
func Str(text string) *Const { return &Const{Of: String, Text: text} }

// Set returns an assignment without a place.
func Set(target, value Expr) *Assign { return &Assign{Target: target, Value: value} }

// Apply returns x op y.
func Apply(op Op, x, y Expr, at source.Loc) *Binary {
	t := x.Type()
	if op.IsComparison() {
		t = Bool
	} else if t == Never {
		t = y.Type()
	}
	return &Binary{Op: op, X: x, Y: y, Of: t, At: at}
}

// Calc returns x op y for an operation that cannot fail.
func Calc(op Op, x, y Expr) *Binary { return Apply(op, x, y, source.Loc{}) }

// Prefix returns op x.
func Prefix(op Op, x Expr) *Unary {
	if op == Len {
		return &Unary{Op: op, X: x, Of: I64}
	}
	return &Unary{Op: op, X: x, Of: x.Type()}
}

// As returns the scalar x as a t.
func As(t *Type, x Expr) Expr {
	if x.Type() == t {
		return x
	}
	if c, ok := x.(*Const); ok && c.Of.Kind != KindFloat && c.Big == nil && t.Kind != KindFloat {
		return IntOf(t, c.Int)
	}
	return &Convert{X: x, Of: t}
}

// Boxed returns x as a Dyn.
func Boxed(x Expr) Expr {
	if unbox, ok := x.(*Unbox); ok {
		return unbox.X
	}
	if x.Type() == Dyn || x.Type() == Never {
		return x
	}
	return &Box{X: x}
}

// Unboxed returns x as a t, which it is or is known to hold.
func Unboxed(t *Type, x Expr) Expr {
	if box, ok := x.(*Box); ok && box.X.Type() == t {
		return box.X
	}
	if x.Type() == t {
		return x
	}
	return &Unbox{X: x, Of: t}
}

// FieldOf returns a field of a record or an aggregate.
func FieldOf(x Expr, field int) *GetField {
	return &GetField{X: x, Field: field, Of: x.Type().Fields[field].Of}
}

// ElementOf returns an element of a list or a text.
func ElementOf(x, i Expr, at source.Loc) *Index {
	return &Index{X: x, I: i, Of: x.Type().element(), At: at}
}

func (t *Type) element() *Type {
	switch t {
	case String:
		return Rune
	case Bytes:
		return U8
	}
	return t.Elem
}

// Fail returns a fault with a fixed message.
func Fail(kind FaultKind, message string, at source.Loc) *Fault {
	return &Fault{Kind: kind, Message: Str(message), At: at}
}
