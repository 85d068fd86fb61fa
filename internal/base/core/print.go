package core

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// Print returns a program as text, for people to read.
func Print(p *Program) string {
	var pr printer
	for _, g := range p.Globals {
		fmt.Fprintf(&pr, "global @%s %s\n", g.Name, g.Of)
	}
	for _, d := range p.Data {
		fmt.Fprintf(&pr, "data @%s %q\n", d.Name, d.Bytes)
	}
	for _, f := range p.Funcs {
		if pr.Len() > 0 {
			pr.WriteByte('\n')
		}
		pr.WriteString(Signature(f))
		pr.line(f.Body, 1)
		pr.WriteByte('\n')
	}
	return pr.String()
}

// Signature returns the first line of a printed function.
func Signature(f *Func) string {
	declare := func(l *Local) string { return l.String() + " " + l.Of.Name }
	text := fmt.Sprintf("func %s(%s) %s", f.Name, joinEach(f.Params, declare), f.Result)
	if len(f.Captures) > 0 {
		text += " captures " + joinEach(f.Captures, declare)
	}
	if f.Self != nil {
		text += " self " + f.Self.String()
	}
	return text
}

func joinEach[T any](items []T, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, ", ")
}

type printer struct{ strings.Builder }

func (p *printer) newline(depth int) {
	const deepestIndent = 40 // keeps the text linear in the size of the tree
	p.WriteByte('\n')
	p.WriteString(strings.Repeat("  ", min(depth, deepestIndent)))
}

func (p *printer) line(e Expr, depth int) {
	p.newline(depth)
	p.expr(e, depth)
}

func (p *printer) expr(e Expr, depth int) {
	if leaf, ok := e.(fmt.Stringer); ok {
		p.WriteString(leaf.String())
		return
	}
	p.WriteString("(" + Head(e))
	roles, i := Roles(e), 0
	Children(e, func(child *Expr) {
		switch {
		case i < len(roles) && roles[i] != "":
			p.newline(depth + 1)
			p.WriteString(roles[i] + ": ")
			p.expr(*child, depth+1)
		case isBlock(e):
			p.line(*child, depth+1)
		default:
			p.WriteByte(' ')
			p.expr(*child, depth)
		}
		i++
	})
	p.WriteByte(')')
}

func isBlock(e Expr) bool {
	_, ok := e.(*Block)
	return ok
}

// Roles names the children of a node that chooses among them. Operands have no name.
func Roles(e Expr) []string {
	switch e := e.(type) {
	case *If:
		return []string{"", "then", "else"}
	case *Try:
		return []string{"body", "catch"}
	case *Loop:
		if e.Cond == nil {
			return []string{"do", "next"}
		}
		return []string{"while", "do", "next"}
	case *Switch:
		roles := []string{""}
		for _, c := range e.Cases {
			roles = append(roles, "case "+joinEach(c.Values, func(n int64) string { return strconv.FormatInt(n, 10) }))
		}
		return append(roles, "default")
	case *TypeSwitch:
		roles := []string{""}
		for _, c := range e.Cases {
			roles = append(roles, "case "+joinEach(c.Types, (*Type).String))
		}
		return append(roles, "default")
	}
	return nil
}

// Head describes a node without its children.
func Head(e Expr) string {
	name := strings.ToLower(reflect.TypeOf(e).Elem().Name())
	switch e := e.(type) {
	case fmt.Stringer:
		return e.String()
	case *Assign:
		return "set " + target(e.Target)
	case *AddrOf:
		return name + " " + target(e.Target)
	case *Unary:
		return e.Op.String()
	case *Binary:
		return e.Op.String() + "." + e.X.Type().Name
	case *Convert, *Bitcast, *Unbox:
		return name + " " + e.Type().Name
	case *Block:
		return name + e.Label.suffix()
	case *Loop:
		return name + e.Label.suffix()
	case *Break:
		return name + e.Label.suffix()
	case *Continue:
		return name + e.Label.suffix()
	case *Try:
		return name + " " + e.Caught.String()
	case *Fault:
		return name + " " + [...]string{"fatal", "index", "key", "division", "value"}[e.Kind]
	case *Call:
		return tailPrefix(e.Tail) + name + " " + e.Func.Name
	case *CallValue:
		return tailPrefix(e.Tail) + name
	case *Closure:
		return name + " " + e.Func.Name
	case *CallBuiltin:
		return e.Builtin.Name
	case *New:
		return name + " " + e.Of.Name
	case *GetField:
		return name + " " + fieldName(e.X, e.Field)
	case *SetField:
		return name + " " + fieldName(e.X, e.Field)
	case *Is:
		return name + " " + e.Target.Name
	case *Load:
		return fmt.Sprintf("%s %s %+d", name, e.Of, e.Offset)
	case *Store:
		return fmt.Sprintf("%s %+d", name, e.Offset)
	case *Advance:
		return fmt.Sprintf("%s *%d", name, e.Scale)
	case *Place:
		return name + " " + e.At.String()
	case *FrameAddr:
		return fmt.Sprintf("%s %+d", name, e.Offset)
	case *DataAddr:
		return name + " @" + e.Data.Name
	case *FuncAddr:
		return name + " " + e.Func.Name
	case *CallForeign:
		return name + " " + e.Foreign.Name
	case *Unpack:
		return name + " [" + joinEach(e.Targets, (*Local).String) + "]"
	}
	return name
}

func tailPrefix(tail bool) string {
	if tail {
		return "tail"
	}
	return ""
}

func target(e Expr) string {
	if field, ok := e.(*GetField); ok {
		return target(field.X) + fieldName(field.X, field.Field)
	}
	return Head(e)
}

func fieldName(x Expr, field int) string { return "." + labelOfField(x.Type(), field) }

// labelOfField returns a field's name, or else its number.
func labelOfField(t *Type, field int) string {
	if field < len(t.Fields) && t.Fields[field].Name != "" {
		return t.Fields[field].Name
	}
	return strconv.Itoa(field)
}

func (l *Label) suffix() string {
	if l == nil {
		return ""
	}
	return " '" + l.Name
}

func (l *Local) String() string  { return fmt.Sprintf("%s%%%d", l.Name, l.Index) }
func (g *Global) String() string { return "@" + g.Name }

func (c *Const) String() string {
	switch {
	case c.Of == Void:
		return "()"
	case c.Of == Dyn:
		return "nil"
	case c.Of == Bool:
		return strconv.FormatBool(c.Int != 0)
	case c.Of == I64:
		return strconv.FormatInt(c.Int, 10)
	case c.Of == String:
		return strconv.Quote(c.Text)
	case c.Of == Bytes:
		return "b" + strconv.QuoteToASCII(c.Text)
	case c.Of.Kind == KindFloat:
		return fmt.Sprintf("%v:%s", c.Float, c.Of)
	case c.Big != nil:
		return fmt.Sprintf("%v:%s", c.Big, c.Of)
	}
	return fmt.Sprintf("%d:%s", c.Int, c.Of)
}
