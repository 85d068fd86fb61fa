package nurlgen

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"pentaglot/internal/base/stdlib/nurllib"
	"pentaglot/internal/testing/difftest/gen"
)

// hole fills a template. «show T» is the name of a function that prints a T.
func (g *generator) hole(word string, depth int) string {
	if of, isPrinter := strings.CutPrefix(word, "show "); isPrinter {
		return g.printer(of)
	}
	if slices.Contains(types, word) {
		return g.expr(word, depth)
	}
	return g.Choose(word+" values", 0)
}

// printer defines a function when it is first needed.
func (g *generator) printer(of string) string {
	if slices.Contains(integers, of) {
		return "nurl_print_int"
	}
	if g.printers[of] == "" {
		g.printers[of] = g.Fresh("show")
		definition := "@ " + g.printers[of] + " " + g.Fill(templates.Text("show "+of), 0)
		g.definitions = append(g.definitions, definition)
	}
	return g.printers[of]
}

func (g *generator) show(value, of string) { g.Linef("( %s %s )", g.printer(of), value) }

// handle matches the types whose contents a call can change.
var handle = regexp.MustCompile(`^(String|Json|buffer|\( (Vec|HashMap|Channel) .*)$`)

// builtin shows the result of a call, and then the contents of its first argument.
func (g *generator) builtin(s gen.Signature) {
	args, subject := g.Exprs(0, s.Params...), ""
	if len(args) > 0 && handle.MatchString(s.Params[0]) {
		subject = g.Fresh("subject")
		g.Linef(": %s %s", subject, args[0])
		args[0] = subject
	}
	if call := strings.Join(slices.Concat([]string{"(", s.Name}, args, []string{")"}), " "); s.Result == "v" {
		g.Line(call)
	} else {
		g.show(call, s.Result)
	}
	if subject != "" {
		g.show(subject, s.Params[0])
	}
}

var (
	definition = regexp.MustCompile("(?m)^(?:& `\\w+` )?(?:@|: \\|?) ?(\\w+) .*\n")
	identifier = regexp.MustCompile(`\w+`)
)

// declarations gives, for each name that needs one, the line that imports or declares it.
var declarations = sync.OnceValue(func() map[string]string {
	lines := map[string]string{}
	for _, match := range definition.FindAllStringSubmatch(nurllib.Libc().Text, -1) {
		lines[match[1]] = match[0]
	}
	for _, module := range nurllib.Modules() {
		for _, match := range definition.FindAllStringSubmatch(module.Text, -1) {
			if name := match[1]; len(name) > 1 { // not the type of a constant
				lines[name] = "$ `" + module.Name + "`\n"
			}
		}
	}
	return lines
})

// withDeclarations puts before a program the imports and C functions that it names.
func withDeclarations(text string) string {
	var lines []string
	for _, name := range identifier.FindAllString(text, -1) {
		lines = append(lines, declarations()[name])
	}
	slices.Sort(lines)
	return strings.Join(slices.Compact(lines), "") + text
}
