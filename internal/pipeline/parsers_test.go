package pipeline_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/difftest"
	"pentaglot/internal/tools/conform"
	spectests "pentaglot/spec-tests"
)

// sample is a text to parse.
type sample struct {
	language *pipeline.Language
	name     string
	text     []byte
	folder   fstest.MapFS // NURL reads its imports to parse
	isInput  bool
}

// samplesOf returns each file of a program that is in its language.
func samplesOf[Text string | []byte](language *pipeline.Language, name string, files map[string]Text) (all []sample) {
	folder := fstest.MapFS{}
	for path, text := range files {
		folder[path] = &fstest.MapFile{Data: []byte(text)}
		if pipeline.ForFile(path) == language {
			all = append(all, sample{language: language, name: name + "/" + path, text: []byte(text), folder: folder})
		}
	}
	return all
}

// unit returns nil if the sample is not text.
func (s sample) unit() *pipeline.Unit {
	file, err := source.Decode(s.name, s.text)
	if err != nil {
		return nil
	}
	u := s.language.New(file, source.FS(s.folder), frontend.Options{})
	if s.isInput {
		u.REPL = &frontend.REPL{}
	}
	return u
}

func (s sample) parseWith(parser string) (tree ast.Node, diagnostics string) {
	os.Setenv("PENTAGLOT_PARSER", parser)
	u := s.unit()
	tree = u.Parse()
	return tree, strings.Join(each.Map(u.Diags.Sorted(), func(d *diag.Diagnostic) string {
		if d.Unfinished {
			return diag.Style{}.Render(d) + "(unfinished)\n"
		}
		return diag.Style{}.Render(d)
	}), "")
}

// prepareToCompare lets compareParsers change the environment. It also makes it an
// internal error for participle to overrule the fast path, which would hide a difference.
func prepareToCompare(t testing.TB) {
	t.Setenv("PENTAGLOT_PARSER", "")
	t.Setenv("PENTAGLOT_VERIFY", "1")
}

// compareParsers holds the fast path to participle. It leaves the fast path on.
func compareParsers(t *testing.T, s sample) {
	t.Helper()
	if s.unit() == nil {
		return
	}
	wantTree, want := s.parseWith("participle")
	gotTree, got := s.parseWith("")
	switch {
	case got != want || strings.Contains(got, "internal error"):
		t.Fatalf("%s: participle says\n%s\nand the fast path\n%s\nof\n%s", s.name, want, got, s.text)
	case !reflect.DeepEqual(gotTree, wantTree):
		t.Fatalf("%s: the two parsers make different trees of\n%s", s.name, s.text)
	}
}

func TestParsersAgreeOnTheCases(t *testing.T) {
	prepareToCompare(t)
	cases, err := conform.Load(spectests.Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	for i, c := range cases {
		for _, s := range samplesOf(c.Language, c.Name, c.Files) {
			compareParsers(t, s)
			for _, mutant := range mutants(s, uint64(i)) {
				compareParsers(t, mutant)
			}
		}
	}
}

// mutants returns a short sample with a token deleted, doubled and replaced, and a piece of it as REPL input.
func mutants(s sample, seed uint64) []sample {
	const longest = 1500
	u := s.unit()
	if u == nil || len(s.text) > longest {
		return nil
	}
	tokens, _ := s.language.Syntax.Tokens(&u.Request)
	if len(tokens) == 0 {
		return nil
	}
	random, text := rand.New(rand.NewPCG(seed, 0)), u.Entry.Text
	pick := func() frontend.Token { return tokens[random.IntN(len(tokens))] }
	with := func(mutated string, isInput bool) sample {
		return sample{s.language, s.name, []byte(mutated), s.folder, isInput}
	}
	deleted, doubled, replaced, first, last := pick(), pick(), pick(), pick(), pick()
	return []sample{
		with(text[:deleted.Start]+text[deleted.End:], false),
		with(text[:doubled.End]+" "+text[doubled.Start:], false),
		with(text[:replaced.Start]+pick().Text+" "+text[replaced.End:], false),
		with(text[min(first.Start, last.Start):max(first.End, last.End)], true),
	}
}

func TestParsersAgreeOnTheExamples(t *testing.T) {
	prepareToCompare(t)
	for _, language := range pipeline.Languages {
		paths, _ := filepath.Glob("../../examples/*/*" + language.Extension)
		deeper, _ := filepath.Glob("../../examples/*/*/*" + language.Extension)
		if len(paths) == 0 {
			t.Errorf("%s has no examples", language.Name)
		}
		for _, path := range append(paths, deeper...) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			compareParsers(t, sample{language: language, name: path, text: text})
		}
	}
}

func TestParsersAgreeOnGeneratedPrograms(t *testing.T) {
	prepareToCompare(t)
	for _, generator := range difftest.Generators {
		for seed := range uint64(20) {
			for _, s := range samplesOf(pipeline.Named(generator.Language), "generated", generator.Program(seed).Files) {
				compareParsers(t, s)
			}
		}
	}
}

func TestParsersAgreeAtTheNestingLimit(t *testing.T) {
	prepareToCompare(t)
	for _, form := range []struct{ language, before, open, innermost, close, after string }{
		{"greyalien", "fn f() {", "[", "", "]", "; }"},
		{"greyalien", "fn f() {", "while a {", "", "}", "}"},
		{"taytsh", "fn F() -> void {", "F(", "", ")", "}"},
		{"taytsh", "fn F() -> void {", "if a {\n", "?", "}", "}"},
		{"lzscr", "", "{A ", "1", "}", ""},
		{"lzscr", "{A ", "[", "", "]", ": 1}"},
		{"nurl", "@ f → v {", "( f ", "", ")", "}"},
		{"nurl", "@ f → v { ( f [", "* ", "i", "", "] ) }"},
	} {
		for depth := 998; depth <= 1001; depth++ {
			opened := form.before + strings.Repeat(form.open, depth)
			for _, text := range []string{opened, opened + form.innermost + strings.Repeat(form.close, depth) + form.after} {
				compareParsers(t, sample{language: pipeline.Named(form.language), name: form.open, text: []byte(text)})
			}
		}
	}
}
