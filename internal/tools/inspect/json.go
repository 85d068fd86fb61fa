package inspect

import (
	"encoding/json"
	"fmt"

	"pentaglot/internal/base/source"
)

// The field names are a promise; docs/inspecting.md lists them. The text is written
// by hand, a node a line, as encoding/json would hold it all in memory and refuse deep trees.
func (p printer) document(d *Dump) {
	p.field("{", "language", d.unit.Language.Name)
	p.field(", ", "file", p.entry.Name)
	p.field(", ", "stage", d.stage)
	p.WriteString(`, "root":`)
	p.object(d.root, 1)
	p.WriteString("}\n")
}

func (p printer) field(before, name string, value any) {
	text, err := json.Marshal(value)
	if err != nil { // an infinity
		text, _ = json.Marshal(fmt.Sprint(value))
	}
	p.WriteString(before + `"` + name + `": `)
	p.Write(text)
}

func (p printer) object(n *Node, depth int) {
	fmt.Fprintf(p, "\n%*s", min(depth, deepestIndent), "")
	p.field("{", "kind", n.Kind)
	if n.Role != "" {
		p.field(", ", "role", n.Role)
	}
	p.spanField(n.At)
	before := `, "values": {`
	for _, v := range n.Values {
		p.field(before, v.Name, v.Data)
		before = ", "
	}
	if len(n.Values) > 0 {
		p.WriteByte('}')
	}
	if n.Type != "" {
		p.field(", ", "type", n.Type)
	}
	if s := n.Symbol; s != nil {
		p.field(`, "definition": {`, "name", s.Name)
		p.field(", ", "kind", s.Kind)
		p.spanField(s.At)
		p.WriteByte('}')
	}
	before = `, "children": [`
	for _, child := range n.Children {
		p.WriteString(before)
		p.object(child, depth+1)
		before = ","
	}
	if len(n.Children) > 0 {
		p.WriteByte(']')
	}
	p.WriteByte('}')
}

func (p printer) spanField(at source.Loc) {
	if at.File == nil {
		return
	}
	end := max(at.Start, at.End)
	line, column := at.File.Position(at.Start)
	endLine, endColumn := at.File.Position(end)
	fmt.Fprintf(p, `, "span": {"start": %d, "end": %d, "line": %d, "column": %d, "endLine": %d, "endColumn": %d`,
		at.Start, end, line, column, endLine, endColumn)
	if at.File != p.entry {
		p.field(", ", "file", at.File.Name)
	}
	p.WriteByte('}')
}
