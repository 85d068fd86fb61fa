package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
)

// assignments tells, ahead of the check, where a body assigns its variables.
// No name is shadowed, so within a variable's scope its name identifies it.
type assignments struct {
	within  []taytsh.Stmt // until they are scanned, at the first question
	targets []ast.Ident   // in order
	byName  map[string][]ast.Ident
}

// in returns the variables assigned within a span, with repeats.
func (a *assignments) in(span ast.Span) []ast.Ident {
	a.prepare()
	return namesWithin(a.targets, span)
}

// has reports whether a variable is assigned within a node.
func (a *assignments) has(name string, n ast.Node) bool {
	a.prepare()
	return len(namesWithin(a.byName[name], n.Bounds())) > 0
}

func namesWithin(names []ast.Ident, span ast.Span) []ast.Ident {
	byOffset := func(name ast.Ident, offset int) int { return name.Start - offset }
	first, _ := slices.BinarySearchFunc(names, span.Start, byOffset)
	end, _ := slices.BinarySearchFunc(names, span.End, byOffset)
	return names[first:end]
}

func (a *assignments) prepare() {
	if a.byName == nil {
		a.byName = map[string][]ast.Ident{}
		a.scanBlock(&taytsh.Block{Stmts: a.within})
	}
}

func (a *assignments) scanBlock(b *taytsh.Block) {
	if b != nil {
		for _, s := range b.Stmts {
			a.scan(s)
		}
	}
}

func (a *assignments) scan(s taytsh.Stmt) {
	switch s := s.(type) {
	case *taytsh.Assign:
		for _, target := range s.Targets {
			if name, ok := bare(target).(*taytsh.Name); ok {
				a.targets, a.byName[name.Name] = append(a.targets, name.Ident), append(a.byName[name.Name], name.Ident)
			}
		}
	case *taytsh.AnnotatedStmt:
		a.scan(s.Stmt)
	case *taytsh.While:
		a.scanBlock(s.Body)
	case *taytsh.For:
		a.scanBlock(s.Body)
	case *taytsh.If:
		for _, arm := range s.Arms {
			a.scanBlock(arm.Body)
		}
		a.scanBlock(s.Else)
	case *taytsh.Match:
		for _, arm := range s.Cases {
			a.scanBlock(arm.Body)
		}
		if s.Default != nil {
			a.scanBlock(s.Default.Body)
		}
	case *taytsh.Try:
		a.scanBlock(s.Body)
		for _, arm := range s.Catches {
			a.scanBlock(arm.Body)
		}
		a.scanBlock(s.Finally)
	}
}
