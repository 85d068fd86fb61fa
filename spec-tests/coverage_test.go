package spectests

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/testing/coverage"
	"pentaglot/internal/tools/conform"
)

// unshowable lists the rulings that no case can show, with the reason.
var unshowable = map[string]string{
	"TO12": "it names the output of `build`, which cmd/pentaglot/testdata/build.txtar tests",
	"TO13": "it only sets aside the specification's words on the original compiler",
	"LZ32": "a case has no options; cmd/pentaglot/testdata/lzscr_options.txtar tests them",
}

// TestCoverage fails for each grammar rule or alternative, built-in and numbered ruling without a case.
func TestCoverage(t *testing.T) {
	all, err := conform.Load(Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	for _, language := range pipeline.Languages {
		cases := slices.DeleteFunc(slices.Clone(all), func(c *conform.Case) bool { return c.Language != language })
		for name, check := range map[string]func(*testing.T, *pipeline.Language, []*conform.Case){
			"grammar": coverGrammar, "built-ins": coverBuiltins, "rulings": coverRulings,
		} {
			t.Run(language.Name+"/"+name, func(t *testing.T) {
				t.Parallel()
				check(t, language, cases)
			})
		}
	}
}

// open starts on one file of a case. It returns nil if that is not text.
func open(c *conform.Case, name string) *pipeline.Unit {
	file, err := source.Decode(name, c.Files[name])
	if err != nil {
		return nil
	}
	folder := fstest.MapFS{}
	for name, data := range c.Files {
		folder[name] = &fstest.MapFile{Data: data}
	}
	return c.Language.New(file, source.FS(folder), frontend.Options{})
}

// coverGrammar also shows that the printed grammar describes every accepted program.
func coverGrammar(t *testing.T, language *pipeline.Language, cases []*conform.Case) {
	r := coverage.NewReplayer(language.Syntax.Rules())
	for _, c := range cases {
		for name := range c.Files {
			unit := open(c, name)
			if unit == nil || pipeline.ForFile(name) != language {
				continue
			}
			tokens, _ := language.Syntax.ParserTokens(&unit.Request)
			if !r.Replay(tokens) && name == c.Main && c.Reject == "" {
				t.Errorf("the printed grammar does not match %s", c.Name)
			}
		}
	}
	for _, gap := range r.Gaps() {
		t.Errorf("no case has %s", gap)
	}
}

func coverBuiltins(t *testing.T, _ *pipeline.Language, cases []*conform.Case) {
	builtins := coverage.Builtins{}
	for _, c := range cases {
		if c.Runs() {
			builtins.Check(open(c, c.Main))
		}
	}
	t.Logf("%d built-ins", len(builtins))
	if unused := builtins.Unused(); len(unused) > 0 {
		t.Errorf("no case uses %s", strings.Join(unused, ", "))
	}
}

func coverRulings(t *testing.T, language *pipeline.Language, cases []*conform.Case) {
	var page []byte
	names, _ := filepath.Glob("../docs/languages/" + language.Name + "*.md")
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		page = append(page, text...)
	}
	cited := map[string]string{}
	for _, c := range cases {
		for _, ruling := range c.Rulings() {
			cited[ruling] = c.Name
		}
	}
	rulings := regexp.MustCompile(`(?m)^(?:- \*\*|\*\*|#+ )([A-Z]{2}\d+)\b`).FindAllStringSubmatch(string(page), -1)
	if len(rulings) == 0 {
		t.Fatal("the language's page has no numbered rulings")
	}
	for _, match := range rulings {
		switch ruling := match[1]; {
		case cited[ruling] == "" && unshowable[ruling] == "":
			t.Errorf("no case cites %s", ruling)
		case cited[ruling] != "" && unshowable[ruling] != "":
			t.Errorf("%s is listed as unshowable, but %s cites it", ruling, cited[ruling])
		}
		delete(cited, match[1])
	}
	for ruling, name := range cited {
		t.Errorf("%s cites %s, which the language's page lacks", name, ruling)
	}
}
