package toy

import (
	"slices"

	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
)

var words = map[string]string{"Statement": "a statement", "Unary": "an expression"}

// advise spots a misspelt keyword, which reads as the start of an assignment.
func advise(d *diag.Diagnostic, e parsing.SyntaxError) {
	if len(e.Before) == 1 && e.First.Type == parsing.Ident {
		e.Scanner.Diags.Suggest(d, e.First.Value, slices.Values(lexicon.Keywords))
	}
}
