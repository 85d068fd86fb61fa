package inspect

import (
	"reflect"
	"slices"
	"sort"
	"strings"

	"pentaglot/ast"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

func fromTokens(file *source.File, tokens []frontend.Token, comments []ast.Comment) *Node {
	root := &Node{Kind: "Tokens", At: file.At(ast.Span{End: len(file.Text)})}
	add := func(class string, span ast.Span, text string) {
		root.Children = append(root.Children, &Node{Kind: class, At: file.At(span), Values: []Value{{"text", text}}})
	}
	for _, token := range tokens {
		add(token.Class, token.Span, token.Text)
	}
	for _, comment := range comments {
		add("Comment", comment.Span, comment.Text)
	}
	root.sortChildren()
	return root
}

// fromSyntax converts any language's tree by reflection. Children come in source order.
func fromSyntax(file *source.File, tree ast.Node) *Node {
	v := reflect.Indirect(reflect.ValueOf(tree))
	if !v.IsValid() {
		return nil
	}
	n := &Node{Kind: v.Type().Name(), At: file.At(tree)}
	n.addFields(v)
	n.sortChildren()
	return n
}

func (n *Node) addFields(v reflect.Value) {
	for i := range v.NumField() {
		switch field := v.Type().Field(i); {
		case field.Type == reflect.TypeFor[ast.Span]() && field.Anonymous, !field.IsExported():
		case field.Anonymous:
			n.addFields(v.Field(i))
		default:
			n.add(strings.ToLower(field.Name[:1])+field.Name[1:], v.Field(i))
		}
	}
}

func (n *Node) add(name string, v reflect.Value) {
	if v.Kind() == reflect.Struct && v.CanAddr() {
		if v.IsZero() {
			return // an optional part, such as an operator, that is absent
		}
		v = v.Addr()
	}
	switch data := v.Interface().(type) {
	case nil:
	case ast.Node:
		if child := fromSyntax(n.At.File, data); child != nil {
			child.Role, n.Children = name, append(n.Children, child)
		}
	case rune:
		n.Values = append(n.Values, Value{name, string(data)})
	case string, bool, float64, []string:
		n.Values = append(n.Values, Value{name, data})
	default:
		n.addByKind(name, v)
	}
}

func (n *Node) addByKind(name string, v reflect.Value) {
	switch {
	case v.CanInt():
		n.Values = append(n.Values, Value{name, v.Int()})
	case v.CanUint():
		n.Values = append(n.Values, Value{name, int64(v.Uint())})
	case v.Kind() == reflect.String:
		n.Values = append(n.Values, Value{name, v.String()})
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			n.add(name, v.Index(i))
		}
	}
}

// annotator joins a checker's tables to the nodes of one file.
type annotator struct {
	types map[ast.Span]index.Type
	names []index.Use // definitions too, by position
}

func newAnnotator(file *source.File, tables *index.Index) *annotator {
	a := &annotator{types: map[ast.Span]index.Type{}}
	for _, typed := range tables.Types {
		// Generic code is checked once for each instance, and the first speaks for all.
		if typed.At.File == file && a.types[typed.At.Span] == nil {
			a.types[typed.At.Span] = typed.Type
		}
	}
	for _, symbol := range tables.Symbols {
		a.names = append(a.names, index.Use{At: symbol.At, Symbol: symbol})
	}
	a.names = slices.DeleteFunc(append(a.names, tables.Uses...), func(use index.Use) bool { return use.At.File != file })
	slices.SortStableFunc(a.names, func(x, y index.Use) int { return x.At.Start - y.At.Start })
	return a
}

// annotate goes from the leaves up, so that where an expression fills its parent,
// as it may a statement, the type is the expression's.
func (a *annotator) annotate(n *Node) {
	for _, child := range n.Children {
		a.annotate(child)
	}
	if t := a.types[n.At.Span]; t != nil && n.Kind != "Ident" {
		n.Type = t.String()
		delete(a.types, n.At.Span)
	}
	if len(n.Children) == 0 && !strings.HasPrefix(n.Kind, "Bad") {
		n.Symbol = a.lastNameIn(n.At.Span)
	}
	if n.Type == "" && n.Symbol != nil && n.Symbol.Type != nil {
		n.Type = n.Symbol.Type.String()
	}
}

func (a *annotator) lastNameIn(span ast.Span) *index.Symbol {
	from := func(offset int) int {
		return sort.Search(len(a.names), func(i int) bool { return a.names[i].At.Start >= offset })
	}
	last := from(span.End) - 1
	if last < 0 || a.names[last].At.Start < span.Start || a.names[last].At.End > span.End {
		return nil
	}
	return a.names[from(a.names[last].At.Start)].Symbol
}
