package inspect

import (
	"fmt"
	"strconv"
	"strings"

	"pentaglot/internal/base/source"
)

// deepestIndent keeps the text linear in the size of the tree.
const deepestIndent = 60

// tree prints a node a line. Each of guides continues the branch of an ancestor.
func (p printer) tree(n *Node, guides []string, branch string) {
	for _, guide := range guides[:min(len(guides), deepestIndent)] {
		p.WriteString(guide)
	}
	if len(guides) > deepestIndent {
		fmt.Fprintf(p, "(+%d) ", len(guides)-deepestIndent)
	}
	p.WriteString(branch)
	if n.Role != "" {
		p.WriteString(n.Role + ": ")
	}
	p.WriteString(strings.Join(p.facts(n), "  ") + "\n")
	switch branch {
	case "├─":
		guides = append(guides, "│ ")
	case "└─":
		guides = append(guides, "  ")
	}
	for i, child := range n.Children {
		if i < len(n.Children)-1 {
			p.tree(child, guides, "├─")
		} else {
			p.tree(child, guides, "└─")
		}
	}
}

// facts lists what there is to say of a node apart from its children.
func (p printer) facts(n *Node) []string {
	facts := []string{n.Kind}
	for _, v := range n.Values {
		if text := v.String(); text != "" {
			facts[0] += " " + text
		}
	}
	if n.At.File != nil {
		facts = append(facts, p.span(n.At))
	}
	if n.Type != "" {
		facts = append(facts, ": "+n.Type)
	}
	if n.Symbol != nil {
		facts = append(facts, "("+p.meaning(n)+")")
	}
	return facts
}

// String leaves out the names that go without saying, and the values that say nothing.
func (v Value) String() string {
	text := fmt.Sprint(v.Data)
	if s, ok := v.Data.(string); ok {
		text = strconv.Quote(s)
	}
	switch {
	case v.Name == "value" || v.Name == "name" || v.Name == "text":
		return text
	case text == "false" || text == `""` || text == "[]":
		return ""
	case text == "true":
		return v.Name
	}
	return v.Name + "=" + text
}

// start returns LINE:COL, after the file's name unless that is the entry file.
func (p printer) start(at source.Loc) string {
	return strings.TrimPrefix(at.String(), p.entry.Name+":")
}

func (p printer) span(at source.Loc) string {
	line, column := at.File.Position(max(at.Start, at.End))
	if line == at.File.LineOf(at.Start) {
		return p.start(at) + "-" + strconv.Itoa(column)
	}
	return fmt.Sprintf("%s-%d:%d", p.start(at), line, column)
}

func (p printer) meaning(n *Node) string {
	switch s := n.Symbol; {
	case s.At.File == nil:
		return fmt.Sprintf("built-in %s", s.Kind)
	case s.At.File == n.At.File && n.At.Contains(s.At.Start):
		return fmt.Sprintf("defines this %s", s.Kind)
	default:
		return fmt.Sprintf("%s defined at %s", s.Kind, p.start(s.At))
	}
}

// graph prints a tree for Graphviz.
func (p printer) graph(root *Node) {
	p.WriteString("digraph program {\n  ordering=out\n" +
		"  node [shape=box, style=rounded, fontname=\"monospace\", fontsize=11]\n" +
		"  edge [fontname=\"sans-serif\", fontsize=9, arrowsize=0.6]\n")
	count := 0
	var visit func(*Node) int
	visit = func(n *Node) (id int) {
		id, count = count, count+1
		fmt.Fprintf(p, "  n%d [label=%s]\n", id, dotLabel(p.facts(n)...))
		for _, child := range n.Children {
			fmt.Fprintf(p, "  n%d -> n%d [label=%s]\n", id, visit(child), dotLabel(child.Role))
		}
		return id
	}
	visit(root)
	p.WriteString("}\n")
}

// dotLabel quotes lines, shortened, so that Graphviz reads no escape or entity in them.
func dotLabel(lines ...string) string {
	const longest = 48
	var b strings.Builder
	for i, line := range lines {
		if i > 0 {
			b.WriteString(`\n`)
		}
		count := 0
		for _, r := range line {
			if count++; count > longest {
				b.WriteRune('…')
				break
			}
			switch r {
			case '"', '\\':
				b.WriteByte('\\')
			case '&':
				b.WriteString("&amp;")
				continue
			}
			b.WriteRune(max(r, ' '))
		}
	}
	return `"` + b.String() + `"`
}
