package greyalien_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
)

// value is a *big.Int, a bool, a string, a []value, or one of the three types below.
type value any

type (
	unitValue struct{}
	// recordValue keeps the order of its literal.
	recordValue  []fieldValue
	variantValue struct {
		decl    *variantDecl
		payload value // nil if it has none
	}
)

type fieldValue struct {
	name  string
	value value
}

type variantDecl struct {
	title      string // GR8
	hasPayload bool
}

func (v *variantDecl) construct(args []value) value {
	switch {
	case v.hasPayload && len(args) == 1:
		return variantValue{v, args[0]}
	case !v.hasPayload && len(args) == 0:
		return variantValue{v, nil}
	}
	panic(failure("the wrong number of payloads"))
}

func (r recordValue) field(name string) value {
	for _, f := range r {
		if f.name == name {
			return f.value
		}
	}
	return nil
}

func literal(n ast.Node) value {
	switch n := n.(type) {
	case *greyalien.Int:
		i, _ := new(big.Int).SetString(n.Digits, 10)
		return i
	case *greyalien.String:
		return n.Value
	}
	return n.(*greyalien.Bool).Value
}

// isTrue follows GR12.
func isTrue(v value) bool {
	switch v := v.(type) {
	case bool:
		return v
	case *big.Int:
		return v.Sign() != 0
	case string:
		return v != ""
	}
	return true
}

// equal follows GR10. The two have one type.
func equal(a, b value) bool {
	switch a := a.(type) {
	case *big.Int:
		return a.Cmp(b.(*big.Int)) == 0
	case []value:
		return slices.EqualFunc(a, b.([]value), equal)
	case recordValue:
		return !slices.ContainsFunc(a, func(f fieldValue) bool { return !equal(f.value, b.(recordValue).field(f.name)) })
	case variantValue:
		return a.decl == b.(variantValue).decl && equal(a.payload, b.(variantValue).payload)
	}
	return a == b
}

func operate(op string, a, b value) value {
	_, leftIsText := a.(string)
	_, rightIsText := b.(string)
	switch {
	case op == "==" || op == "!=":
		return equal(a, b) == (op == "==")
	case op == "+" && (leftIsText || rightIsText):
		var text strings.Builder
		showAll(&text, []value{a, b}, "")
		return text.String()
	}
	x, y := a.(*big.Int), b.(*big.Int)
	switch op {
	case "+":
		return new(big.Int).Add(x, y)
	case "-":
		return new(big.Int).Sub(x, y)
	case "*":
		return new(big.Int).Mul(x, y)
	case "/":
		if y.Sign() == 0 {
			panic(failure("division by zero"))
		}
		return new(big.Int).Quo(x, y)
	case "<":
		return x.Cmp(y) < 0
	case "<=":
		return x.Cmp(y) <= 0
	case ">":
		return x.Cmp(y) > 0
	case ">=":
		return x.Cmp(y) >= 0
	}
	panic(op)
}

// show follows GR7 and GR8.
func show(text *strings.Builder, v value) {
	switch v := v.(type) {
	case unitValue:
		text.WriteString("None")
	case []value:
		text.WriteString("[")
		showAll(text, v, ", ")
		text.WriteString("]")
	case recordValue:
		text.WriteString("{")
		for i, f := range v {
			if i > 0 {
				text.WriteString(", ")
			}
			showAll(text, []value{f.name, f.value}, ": ")
		}
		text.WriteString("}")
	case variantValue:
		text.WriteString(v.decl.title)
		if v.payload != nil {
			showAll(text, []value{"(", v.payload, ")"}, "")
		}
	default:
		fmt.Fprint(text, v)
	}
}

func showAll(text *strings.Builder, values []value, separator string) {
	for i, v := range values {
		if i > 0 {
			text.WriteString(separator)
		}
		show(text, v)
	}
}
