package gen

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"
)

// Templates are the sections of a txtar archive, without its lines that start with //.
// A section is read as a text, as choices, as paragraphs or as signatures.
//
// The section "TYPE values" has the choices for the simplest expressions of a type,
// edge values above all, and "TYPE" those for larger ones. A type need not be the
// language's: "small" may be the integers that are safe as a count.
//
// The section "variables" has lines like "T: int   float". A section with T in its
// name stands for one with each of those types, in its name and in its holes.
// Sections of one name add up.
type Templates struct {
	sections  map[string]string
	choices   map[string][]string
	variables map[string][]string
}

var (
	commentLine = regexp.MustCompile(`(?m)^//.*\n`)
	choiceGap   = regexp.MustCompile(`\n+| {3,}`)
	lineBreak   = regexp.MustCompile(`\n +`)
	hole        = regexp.MustCompile(`«.*?»`)
	word        = regexp.MustCompile(`\w+`)
)

// Parse reads the archives of one language.
func Parse(archives ...string) *Templates {
	t := &Templates{sections: map[string]string{}, choices: map[string][]string{}, variables: map[string][]string{}}
	var sections []txtar.File
	for _, archive := range archives {
		sections = append(sections, txtar.Parse(commentLine.ReplaceAll([]byte(archive), nil)).Files...)
	}
	if i := slices.IndexFunc(sections, func(s txtar.File) bool { return s.Name == "variables" }); i >= 0 {
		for line := range strings.Lines(string(sections[i].Data)) {
			name, types, _ := strings.Cut(line, ":")
			t.variables[name] = choices(types)
		}
	}
	for _, s := range sections {
		t.add(s.Name, string(s.Data))
	}
	return t
}

// add adds every instance of a section.
func (t *Templates) add(name, text string) {
	for _, variable := range word.FindAllString(name, -1) {
		for _, typ := range t.variables[variable] {
			instantiate := func(s string) string { return replaceWord(s, variable, typ) }
			t.add(instantiate(name), hole.ReplaceAllStringFunc(text, instantiate))
		}
		if t.variables[variable] != nil {
			return
		}
	}
	t.sections[name] += text
	t.choices[name] = append(t.choices[name], choices(text)...)
}

func replaceWord(text, old, new string) string {
	return word.ReplaceAllStringFunc(text, func(w string) string {
		if w == old {
			return new
		}
		return w
	})
}

// Has reports whether there is a section of this name.
func (t *Templates) Has(name string) bool { return t.sections[name] != "" }

func (t *Templates) require(name string) {
	if !t.Has(name) {
		panic(fmt.Sprintf("the templates have no section %q", name))
	}
}

// Text returns a whole section.
func (t *Templates) Text(name string) string {
	t.require(name)
	return strings.TrimSpace(t.sections[name])
}

// Choices cuts a section at line ends, and at gaps of three spaces or more. An indented line
// continues the one before.
func (t *Templates) Choices(name string) []string {
	t.require(name)
	return t.choices[name]
}

func choices(text string) []string {
	return choiceGap.Split(lineBreak.ReplaceAllString(strings.TrimSpace(text), " "), -1)
}

// Paragraphs cuts a section at blank lines.
func (t *Templates) Paragraphs(name string) []string { return strings.Split(t.Text(name), "\n\n") }
