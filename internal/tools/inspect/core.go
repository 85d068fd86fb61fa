package inspect

import (
	"reflect"

	"pentaglot/internal/base/core"
)

func fromCore(p *core.Program) *Node {
	root := &Node{Kind: "Program", Values: []Value{{"main", p.Main.Name}}}
	for _, g := range p.Globals {
		root.adopt("globals", &Node{Kind: "Global", Values: []Value{{"text", g.String()}}, Type: g.Of.Name})
	}
	for _, d := range p.Data {
		root.adopt("data", &Node{Kind: "Data", At: d.At, Values: []Value{{"name", d.Name}, {"bytes", d.Bytes}}})
	}
	for _, f := range p.Funcs {
		n := &Node{Kind: "Func", At: f.At, Values: []Value{{"name", f.Name}}, Type: f.Result.Name}
		for _, param := range f.Params {
			n.adopt("params", fromExpr(param))
		}
		for _, capture := range f.Captures {
			n.adopt("captures", fromExpr(capture))
		}
		n.adopt("body", fromExpr(f.Body))
		root.adopt("funcs", n)
	}
	return root
}

func (n *Node) adopt(role string, child *Node) {
	child.Role, n.Children = role, append(n.Children, child)
}

func fromExpr(e core.Expr) *Node {
	n := &Node{
		Kind: reflect.TypeOf(e).Elem().Name(), At: core.PlaceOf(e), Values: []Value{{"text", core.Head(e)}},
		Type: e.Type().Name,
	}
	roles := core.Roles(e)
	core.Children(e, func(child *core.Expr) {
		role := ""
		if i := len(n.Children); i < len(roles) {
			role = roles[i]
		}
		n.adopt(role, fromExpr(*child))
	})
	return n
}
