// Package inspect shows a program at each stage of the front end, for any language.
//
// Open takes a program to a stage, and Dump.Write prints it. Every stage becomes
// one kind of tree, of Nodes (syntax.go and core.go), which is all that the formats
// know (text.go, json.go and repr.go). docs/inspecting.md describes them.
package inspect

import (
	"bufio"
	"io"
	"slices"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
)

// Stage is how far a program is taken.
type Stage string

const (
	Tokens  Stage = "tokens"
	Syntax  Stage = "syntax"
	Checked Stage = "checked"
	Core    Stage = "core"
)

// Format is how a dump is printed.
type Format string

const (
	Tree Format = "tree"
	Repr Format = "repr"
	JSON Format = "json"
	DOT  Format = "dot"
)

// Node is a token, or a node of a syntax tree or of the core tree.
type Node struct {
	Kind string
	// Role is the parent's field that holds the node.
	Role   string
	At     source.Loc
	Values []Value
	Type   string
	// Symbol is what a name means.
	Symbol   *index.Symbol
	Children []*Node
}

// Value is a field of a node that is no node itself.
type Value struct {
	Name string
	// Data is a string, bool, int64, float64 or []string.
	Data any
}

// Dump is a program at some stage.
type Dump struct {
	unit  *pipeline.Unit
	stage Stage
	root  *Node
	// original is the Go value behind root, where that says all that root does.
	original any
	program  *core.Program
}

// Open takes a new unit to a stage. What goes wrong is in the unit's Diags; the
// dump then holds what parsed, or is nil if there is nothing to show.
func Open(u *pipeline.Unit, stage Stage) *Dump {
	d := &Dump{unit: u, stage: stage}
	switch stage {
	case Tokens:
		tokens, comments := u.Language.Syntax.ParserTokens(&u.Request)
		d.root, d.original = fromTokens(u.Entry, tokens, comments), tokens
	case Syntax:
		tree := u.Parse()
		d.root, d.original = fromSyntax(u.Entry, tree), tree
	case Checked:
		u.Index = &index.Index{}
		u.Check()
		d.root = fromSyntax(u.Entry, u.Checked.Tree)
		if d.root != nil {
			newAnnotator(u.Entry, u.Index).annotate(d.root)
		}
	case Core:
		d.program = u.Lower()
		if d.program != nil {
			d.root = fromCore(d.program)
		}
	}
	if d.root == nil {
		return nil
	}
	return d
}

// Narrow keeps only the path from the root to the smallest node at an offset of the entry file.
func (d *Dump) Narrow(offset int) {
	parents, best := map[*Node]*Node{}, d.root
	length := func(n *Node) int { return n.At.End - n.At.Start }
	var search func(n *Node) (found bool)
	search = func(n *Node) (found bool) {
		if n.At.File == d.unit.Entry && n.At.Contains(offset) && (best == d.root || length(n) <= length(best)) {
			best, found = n, true
		}
		for _, child := range n.Children {
			if search(child) {
				parents[child], found = n, true
			}
		}
		return found
	}
	search(d.root)
	best.Children = nil
	for n := best; n != d.root; n = parents[n] {
		parents[n].Children = []*Node{n}
	}
	d.original, d.program = nil, nil
}

// Write prints the dump.
func (d *Dump) Write(w io.Writer, format Format) error {
	p := printer{Writer: bufio.NewWriter(w), entry: d.unit.Entry}
	switch {
	case format == Tree && d.program != nil:
		p.WriteString(core.Print(d.program))
	case format == Tree:
		p.tree(d.root, nil, "")
	case format == DOT:
		p.graph(d.root)
	case format == JSON:
		p.document(d)
	case d.original != nil:
		p.repr(d.original, d.root.height())
	default:
		p.repr(plainNode(d.root), d.root.height())
	}
	return p.Flush()
}

func (n *Node) height() (levels int) {
	for _, child := range n.Children {
		levels = max(levels, child.height())
	}
	return levels + 1
}

func (n *Node) sortChildren() {
	slices.SortStableFunc(n.Children, func(a, b *Node) int { return a.At.Start - b.At.Start })
}

// printer writes the formats. Its writer keeps the first error for Flush.
type printer struct {
	*bufio.Writer
	entry *source.File
}
