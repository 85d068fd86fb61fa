package check

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/taytsh"
)

// assignments tells, ahead of the check, where a body assigns its variables and their
// fields. It goes by name, so it may take a loop's variable for the one that it hides.
type assignments struct {
	within  []taytsh.Stmt // until they are scanned, at the first question
	targets []taytsh.Expr // in order
	byName  map[string][]taytsh.Expr
}

// in returns the targets of the assignments within a span.
func (a *assignments) in(span ast.Span) []taytsh.Expr {
	a.prepare()
	return targetsWithin(a.targets, span)
}

// has reports whether a variable is assigned within a node.
func (a *assignments) has(name string, n ast.Node) bool {
	a.prepare()
	return len(targetsWithin(a.byName[name], n.Bounds())) > 0
}

func targetsWithin(targets []taytsh.Expr, span ast.Span) []taytsh.Expr {
	byOffset := func(target taytsh.Expr, offset int) int { return target.Bounds().Start - offset }
	first, _ := slices.BinarySearchFunc(targets, span.Start, byOffset)
	end, _ := slices.BinarySearchFunc(targets, span.End, byOffset)
	return targets[first:end]
}

func (a *assignments) prepare() {
	if a.byName == nil {
		a.byName = map[string][]taytsh.Expr{}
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
		a.targets = append(a.targets, s.Targets...)
		for _, target := range s.Targets {
			if name, ok := bare(target).(*taytsh.Name); ok {
				a.byName[name.Name] = append(a.byName[name.Name], name)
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
