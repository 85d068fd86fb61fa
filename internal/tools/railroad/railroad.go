// Package railroad draws a grammar as one self-contained page of railroad
// diagrams. Page writes the HTML, and layout.go lays out each rule as SVG.
package railroad

import (
	_ "embed"
	"fmt"
	"html"
	"slices"
	"strings"

	"pentaglot/internal/base/ebnf"
)

//go:embed page.css
var style string

const legend = `Follow the track from left to right. <span class="literal">x</span> is a token with that text,
<span class="token">X</span> any token of that class, and <span class="rule">X</span> another rule. A word in italics
is a class that the token must have too. A dashed frame tests what follows, and consumes nothing.
The first branch that starts to match is the one taken.`

// Page returns the diagrams of a language's grammar. It loads nothing and has no script.
func Page(language string, grammar ebnf.Grammar) string {
	var b strings.Builder
	title := html.EscapeString("The grammar of " + language)
	fmt.Fprintf(&b, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"+
		"<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"+
		"<title>%s</title>\n<style>\n%s</style>\n", title, style)

	var names []string
	users := map[string][]string{}
	for _, rule := range grammar {
		names = append(names, rule.Name)
		rule.Body.Walk(func(t *ebnf.Term) {
			if t.Kind == ebnf.Name && !slices.Contains(users[t.Text], rule.Name) {
				users[t.Text] = append(users[t.Text], rule.Name)
			}
		})
	}
	contents := links(slices.Sorted(slices.Values(names)), " ")
	fmt.Fprintf(&b, "<h1>%s</h1>\n<p>%s</p>\n<nav>%s</nav>\n", title, legend, contents)
	for _, rule := range grammar {
		fmt.Fprintf(&b, "<section id=\"%s\">\n<h2>%[1]s</h2>\n<figure>%s</figure>\n<code>%s</code>\n",
			html.EscapeString(rule.Name), diagram(rule), html.EscapeString(rule.String()))
		if len(users[rule.Name]) > 0 {
			fmt.Fprintf(&b, "<p>Used by %s.</p>\n", links(users[rule.Name], ", "))
		}
		b.WriteString("</section>\n")
	}
	return b.String() + "</html>\n"
}

func links(rules []string, separator string) string {
	anchors := make([]string, len(rules))
	for i, rule := range rules {
		anchors[i] = fmt.Sprintf(`<a href="#%s">%[1]s</a>`, html.EscapeString(rule))
	}
	return strings.Join(anchors, separator)
}
