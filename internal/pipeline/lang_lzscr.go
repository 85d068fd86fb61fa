package pipeline

import (
	grammar "pentaglot/grammars/lzscr"
	"pentaglot/semantics/lzscr"
)

// Lzscr is the lzscr language.
var Lzscr = register(&Language{Name: "lzscr", Title: "lzscr", Extension: ".lzscr", Syntax: grammar.Syntax, Check: lzscr.Check})
