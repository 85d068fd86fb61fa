package pipeline

import (
	grammar "pentaglot/grammars/greyalien"
	"pentaglot/semantics/greyalien"
)

// Greyalien is the Greyalien language.
var Greyalien = register(&Language{Name: "greyalien", Title: "Greyalien", Extension: ".grl", Syntax: grammar.Syntax, Check: greyalien.Check})
