package pipeline

import (
	grammar "pentaglot/grammars/nurl"
	"pentaglot/semantics/nurl"
)

// NURL is the NURL language.
var NURL = register(&Language{Name: "nurl", Title: "NURL", Extension: ".nu", Syntax: grammar.Syntax, Check: nurl.Check})
