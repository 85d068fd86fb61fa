package check

import (
	"slices"

	"pentaglot/ast/taytsh"
)

// readModes takes up the dialect, and the modes that pragmas and annotations ask for (TY44).
func (c *checker) readModes(tree *taytsh.File) {
	c.dialect = specification{c}
	if tree.Dialect != "" {
		c.dialect = tongues{c}
	}
	c.program.StrictMath = c.program.StrictMath || slices.Contains(tree.Pragmas, "strict-math")
	c.program.StrictToString = c.program.StrictToString || slices.Contains(tree.Pragmas, "strict-tostring")
	if len(tree.Decls) == 0 {
		return
	}
	first, annotated := tree.Decls[0].(*taytsh.AnnotatedDecl)
	if !annotated {
		return
	}
	for _, annotation := range first.Annotations {
		for _, entry := range annotation.Entries {
			if value, isBool := entry.Value.(*taytsh.Bool); annotation.Semantic && (!isBool || value.Value) {
				c.program.StrictMath = c.program.StrictMath || entry.Key.Value == "strict_math"
				c.program.StrictToString = c.program.StrictToString || entry.Key.Value == "strict_tostring"
			}
		}
	}
}
