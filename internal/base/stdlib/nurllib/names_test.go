package nurllib_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/base/stdlib/nurllib"
	"pentaglot/internal/pipeline"
)

var (
	function = regexp.MustCompile("(?m)^(?:& `\\w+` )?@ (\\w+) ")
	named    = regexp.MustCompile(`(?m)^: (?:\| )?(\w+) [{\[]`)
)

func TestAProgramMayDefineEveryReplaceableName(t *testing.T) {
	for _, module := range nurllib.Modules() {
		own, calls, below := "", "", module.Text[nurllib.ReplaceableFrom(module):]
		for _, match := range function.FindAllStringSubmatch(below, -1) {
			own += fmt.Sprintf("@ %s Mine mine → v {}\n", match[1])
			calls += fmt.Sprintf("( %s @ Mine {} )\n", match[1])
		}
		for _, match := range named.FindAllStringSubmatch(below, -1) {
			own += fmt.Sprintf(": %s { Mine mine }\n", match[1])
			calls += fmt.Sprintf("@ %s { @ Mine {} }\n", match[1])
		}
		imported := "$ `" + module.Name + "`\n"
		for _, declarations := range []string{imported + own, own + imported} {
			text := declarations + ": Mine { i n }\n@ main → v {\n" + calls + "}"
			unit := pipeline.Named("nurl").New(&source.File{Name: "main.nu", Text: text}, source.Loader{}, frontend.Options{})
			if unit.Compile() == nil {
				t.Errorf("%s: %s", module.Name, diag.Style{}.Render(unit.Diags.Sorted()...))
			}
		}
	}
}

// The checker finds the library's functions and types by their names alone.
func TestNoTwoModulesShareAName(t *testing.T) {
	owners := map[string]string{}
	for _, module := range append(nurllib.Modules(), nurllib.Runtime()) {
		for _, pattern := range []*regexp.Regexp{function, named} {
			for _, match := range pattern.FindAllStringSubmatch(module.Text, -1) {
				if owner, taken := owners[match[1]]; taken {
					t.Errorf("%s is in both %s and %s", match[1], owner, module.Name)
				}
				owners[match[1]] = module.Name
			}
		}
	}
}

func TestEveryPublicFunctionHasAComment(t *testing.T) {
	for _, module := range nurllib.Modules() {
		above := ""
		for line := range strings.Lines(module.Text) {
			if strings.HasPrefix(line, "@ ") && !strings.HasPrefix(line, "@ __") && !strings.HasPrefix(above, "// ") {
				t.Errorf("%s: %s", module.Name, line)
			}
			above = line
		}
	}
}
