package check

import (
	"pentaglot/ast"
	"pentaglot/ast/taytsh"
	"pentaglot/semantics/taytsh/internal/typed"
)

// indexUsage tells the lint which names are only assigned, and which parameters are not the
// author's choice: receivers, and those of function literals and of an interface's structs.
func (c *checker) indexUsage(tree *taytsh.File) {
	if c.Index == nil {
		return
	}
	requireParams := func(s *taytsh.Signature) {
		for _, param := range s.Params {
			c.Index.Require(c.At(param.Name))
		}
	}
	ast.Walk(tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *taytsh.Assign:
			for _, target := range n.Targets {
				c.Index.Store(c.At(bare(target)))
			}
		case *taytsh.Signature:
			if n.Self != nil {
				c.Index.Require(c.At(n.Self))
			}
		case *taytsh.FnLiteral:
			requireParams(n.Signature)
			c.Index.Isolated = append(c.Index.Isolated, c.At(n)) // TY12
		case *taytsh.StructDecl:
			for _, member := range n.Members {
				if method := methodIn(member); method != nil && n.Parent != nil {
					requireParams(method.Signature)
				}
			}
		}
		return true
	})
}

// indexFuncValue notes a function that is used as a value, whose type then demands its parameters.
func (c *checker) indexFuncValue(f *typed.Function) {
	for _, param := range f.Params {
		c.Index.Require(param.At)
	}
}
