package notation

import (
	"strconv"

	"pentaglot/semantics/internal/unify"
)

// Report returns what --types prints before the run, and before the result (LZ32).
func Report(mode string, t *unify.Type) (beforeRun, beforeResult string) {
	pretty := func() string { return "%{" + (&Printer{Style: Pretty}).Print(t) + "}" }
	switch mode {
	case "pretty":
		return "", pretty() + " "
	case "legacy":
		return (&Printer{Style: Legacy}).Print(t) + "\n", ""
	case "json":
		return `{ "ty": ` + strconv.Quote(pretty()) + " }\n", ""
	}
	return "", ""
}
