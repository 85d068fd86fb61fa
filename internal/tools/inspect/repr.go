package inspect

import (
	"bufio"
	"strings"

	"github.com/alecthomas/repr"

	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

func (p printer) repr(value any, height int) {
	if height > deepestIndent {
		repr.New(p, repr.NoIndent()).Println(value)
	} else {
		repr.New(&spanFolder{out: p.Writer}, repr.Indent("  ")).Println(value)
	}
}

// spanFolder passes on repr's lines, with each span on one instead of four.
type spanFolder struct {
	out    *bufio.Writer
	line   []byte
	inSpan bool
	fields []string
}

func (f *spanFolder) Write(text []byte) (int, error) {
	for _, c := range text {
		if c != '\n' {
			f.line = append(f.line, c)
			continue
		}
		switch line := string(f.line); {
		case strings.HasSuffix(line, "ast.Span{"):
			f.out.WriteString(line)
			f.inSpan, f.fields = true, f.fields[:0]
		case !f.inSpan:
			f.out.WriteString(line + "\n")
		case strings.Contains(line, "}"):
			f.out.WriteString(strings.Join(f.fields, ", ") + strings.TrimSpace(line) + "\n")
			f.inSpan = false
		default:
			f.fields = append(f.fields, strings.Trim(line, " ,"))
		}
		f.line = f.line[:0]
	}
	return len(text), nil
}

// node is a Node for repr, which would follow a place into the whole file.
type node struct {
	Kind, Role, At, Type string
	Values               []Value
	Definition           *definition
	Children             []node
}

type definition struct {
	Name string
	Kind index.Kind
	At   string
}

func plainNode(n *Node) node {
	place := func(at source.Loc) string {
		if at.File == nil {
			return ""
		}
		return at.String()
	}
	plain := node{Kind: n.Kind, Role: n.Role, At: place(n.At), Type: n.Type, Values: n.Values}
	if s := n.Symbol; s != nil {
		plain.Definition = &definition{s.Name, s.Kind, place(s.At)}
	}
	for _, child := range n.Children {
		plain.Children = append(plain.Children, plainNode(child))
	}
	return plain
}
