package check

import (
	"strings"

	"pentaglot/ast/taytsh"
)

// readModes turns on the modes that pragmas and annotations ask for (TY44).
func (c *checker) readModes(tree *taytsh.File) {
	if len(tree.Decls) == 0 {
		return
	}
	for _, comment := range tree.Comments {
		if comment.Start > tree.Decls[0].Bounds().Start {
			break
		}
		pragma := strings.Join(strings.Fields(strings.TrimPrefix(comment.Text, "--")), " ")
		c.program.StrictMath = c.program.StrictMath || pragma == "pragma strict-math"
		c.program.StrictToString = c.program.StrictToString || pragma == "pragma strict-tostring"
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
