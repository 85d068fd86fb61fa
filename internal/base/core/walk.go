package core

import (
	"reflect"

	"pentaglot/internal/base/source"
)

// Children calls visit with the place of each child of e, in order of evaluation.
// The targets of Assign, AddrOf and Unpack are not evaluated, and are left out.
func Children(e Expr, visit func(*Expr)) {
	each := func(children ...*Expr) {
		for _, child := range children {
			if *child != nil {
				visit(child)
			}
		}
	}
	all := func(children []Expr) {
		for i := range children {
			visit(&children[i])
		}
	}
	switch e := e.(type) {
	case *Assign:
		each(&e.Value)
	case *Unary:
		each(&e.X)
	case *Binary:
		each(&e.X, &e.Y)
	case *Convert:
		each(&e.X)
	case *Bitcast:
		each(&e.X)
	case *Block:
		all(e.Body)
	case *If:
		each(&e.Cond, &e.Then, &e.Else)
	case *Loop:
		each(&e.Cond, &e.Body, &e.Post)
	case *Switch:
		each(&e.X)
		for i := range e.Cases {
			each(&e.Cases[i].Body)
		}
		each(&e.Default)
	case *TypeSwitch:
		each(&e.X)
		for i := range e.Cases {
			each(&e.Cases[i].Body)
		}
		each(&e.Default)
	case *Return:
		each(&e.Value)
	case *Throw:
		each(&e.Value, &e.Origin)
	case *Try:
		each(&e.Body, &e.Handler)
	case *Fault:
		each(&e.Message)
	case *Call:
		all(e.Args)
	case *Closure:
		all(e.Captures)
	case *CallValue:
		each(&e.Callee)
		all(e.Args)
	case *CallBuiltin:
		all(e.Args)
	case *New:
		all(e.Args)
	case *GetField:
		each(&e.X)
	case *SetField:
		each(&e.X, &e.Value)
	case *Index:
		each(&e.X, &e.I)
	case *SetIndex:
		each(&e.X, &e.I, &e.Value)
	case *Box:
		each(&e.X)
	case *Unbox:
		each(&e.X)
	case *Is:
		each(&e.X)
	case *Load:
		each(&e.Addr)
	case *Store:
		each(&e.Addr, &e.Value)
	case *Advance:
		each(&e.Addr, &e.I)
	case *CallPtr:
		each(&e.Callee)
		all(e.Args)
	case *CallForeign:
		all(e.Args)
	case *Unpack:
		each(&e.Call)
	}
}

// Walk calls visit for e and everything below it, parents first.
func Walk(e Expr, visit func(Expr)) {
	visit(e)
	Children(e, func(child *Expr) { Walk(*child, visit) })
}

// Copy returns a node like e, whose children can be replaced without changing e.
func Copy(e Expr) Expr {
	switch e.(type) {
	case *Local, *Global, *Const:
		return e
	}
	node := reflect.New(reflect.TypeOf(e).Elem())
	node.Elem().Set(reflect.ValueOf(e).Elem())
	for i := range node.Elem().NumField() {
		if field := node.Elem().Field(i); field.Kind() == reflect.Slice {
			field.Set(reflect.AppendSlice(reflect.Zero(field.Type()), field))
		}
	}
	return node.Interface().(Expr)
}

// LabelOf returns the label of a Block or a Loop, or nil.
func LabelOf(e Expr) *Label {
	switch e := e.(type) {
	case *Block:
		return e.Label
	case *Loop:
		return e.Label
	}
	return nil
}

// PlaceOf returns where in the source e comes from, if it knows.
func PlaceOf(e Expr) source.Loc {
	switch e := e.(type) {
	case *Assign:
		return e.At
	case *Binary:
		return e.At
	case *Return:
		return e.At
	case *Throw:
		return e.At
	case *Fault:
		return e.At
	case *Call:
		return e.At
	case *CallValue:
		return e.At
	case *CallBuiltin:
		return e.At
	case *Index:
		return e.At
	case *SetIndex:
		return e.At
	case *Load:
		return e.At
	case *Store:
		return e.At
	case *CallPtr:
		return e.At
	case *CallForeign:
		return e.At
	}
	return source.Loc{}
}
