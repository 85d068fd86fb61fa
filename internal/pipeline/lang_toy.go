package pipeline

import (
	grammar "pentaglot/grammars/toy"
	"pentaglot/semantics/toy"
)

// Toy is the Toy language.
var Toy = register(&Language{Name: "toy", Title: "Toy", Extension: ".toy", Syntax: grammar.Syntax, Check: toy.Check})
