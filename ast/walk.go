package ast

import "reflect"

// Walk calls visit for root and, wherever visit returns true, for the nodes
// below, in the order of their fields.
func Walk(root Node, visit func(Node) bool) {
	if visit(root) {
		eachChild(root, func(child Node) { Walk(child, visit) })
	}
}

// PathAt returns the nodes that contain offset, from root to the innermost.
func PathAt(root Node, offset int) []Node {
	path := []Node{root}
	for {
		var inner Node
		eachChild(path[len(path)-1], func(child Node) {
			if inner == nil && child.Bounds().Contains(offset) {
				inner = child
			}
		})
		if inner == nil {
			return path
		}
		path = append(path, inner)
	}
}

func eachChild(parent Node, yield func(Node)) {
	if v := reflect.Indirect(reflect.ValueOf(parent)); v.Kind() == reflect.Struct {
		nodesInFields(v, yield)
	}
}

func nodesInFields(v reflect.Value, yield func(Node)) {
	for i := range v.NumField() {
		// An embedded struct is part of its node, not a child.
		if field := v.Field(i); field.CanInterface() && !v.Type().Field(i).Anonymous {
			nodesIn(field, yield)
		}
	}
}

func nodesIn(v reflect.Value, yield func(Node)) {
	switch v.Kind() {
	case reflect.Slice:
		for i := range v.Len() {
			nodesIn(v.Index(i), yield)
		}
	case reflect.Pointer, reflect.Interface:
		if node, ok := v.Interface().(Node); ok && !v.IsNil() {
			yield(node)
		}
	case reflect.Struct:
		if v.CanAddr() {
			nodesIn(v.Addr(), yield)
		}
	}
}
