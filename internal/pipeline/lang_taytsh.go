package pipeline

import (
	grammar "pentaglot/grammars/taytsh"
	"pentaglot/semantics/taytsh"
)

// Taytsh is the Taytsh language.
var Taytsh = register(&Language{Name: "taytsh", Title: "Taytsh", Extension: ".ty", Syntax: grammar.Syntax, Check: taytsh.Check})
