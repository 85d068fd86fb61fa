package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestGeneratedFilesAreFresh(t *testing.T) {
	grammars, _ := filepath.Glob("../../*/rules.go")
	if len(grammars) == 0 {
		t.Fatal("found no grammars")
	}
	for _, folder := range grammars {
		folder = filepath.Dir(folder)
		want, err := generate(os.DirFS(folder))
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := os.ReadFile(filepath.Join(folder, outputName)); !bytes.Equal(got, want) {
			t.Errorf("%s is stale in %s: run `go generate ./grammars/...`", outputName, folder)
		}
	}
}

// packageOf makes a package of declarations, in which «x» is a parser tag.
func packageOf(declarations string) fstest.MapFS {
	const leaf = "\ntype leaf struct { Name lexer.Token «@Ident» }\ntype maybe struct { Name *lexer.Token «@Ident?» }\n"
	text := strings.NewReplacer("«", "`parser:\"", "»", "\"`").Replace("package p\n" + declarations + leaf)
	return fstest.MapFS{"rules.go": {Data: []byte(text)}}
}

func TestAStaleFileIsNotRead(t *testing.T) {
	folder := packageOf("")
	folder[outputName] = &fstest.MapFile{Data: []byte("<<<<<<< not Go")}
	if _, err := generate(folder); err != nil {
		t.Error(err)
	}
}

func TestRefusals(t *testing.T) {
	for fields, want := range map[string]string{
		"A bool «@'a' ~'b'»":                      "field A: ~ is not understood here",
		"A bool «[ @'a' ]»":                       "field A: [ is not understood here",
		"A bool «( @'a'? )!»":                     "field A: ! is not understood here",
		"A bool «@'a'*?»":                         "field A: ? is not understood here",
		"A bool «@''»":                            "field A: '' is not understood here",
		"A bool «@'a' )»":                         "field A: ) is not understood here",
		"A bool «@Idnet»":                         "field A: Idnet is not understood here",
		"A bool «@'a':Nope»":                      "field A: Nope is not understood here",
		"A bool «( @'a'»; B bool «| @'b'»":        "field B: the tags end too soon",
		"A bool «@( 'a' 'b' )»":                   "field A: @ must capture exactly one token",
		"A int «@Int»":                            "field A: @ needs a lexer.Token",
		"A []lexer.Token «@Int»":                  "field A: @ needs a lexer.Token",
		"A *other «@@»":                           "field A: @@ needs a rule, and other is none",
		"A *leaf «'a'»":                           "field A: its tag captures nothing",
		"A *leaf «@@*»":                           "field A: it may capture more than once",
		"A *leaf «@@ ',' @@»":                     "field A: it may capture more than once",
		"A *leaf «@@»; Pos lexer.Position":        "the field of type lexer.Position needs",
		"a *leaf «@@»":                            "the field of type *leaf needs",
		"A []*maybe «@@*»":                        "Maybe may match nothing, in Maybe*",
		"A bool «@'a' | (?= 'b')»":                `(?= "b") may match nothing`,
		"A bool «(?= 'a') @'a'?»":                 "has a lookahead, but may match nothing",
		"A bool «@'a' EOF»":                       "EOF may stand only in a lookahead",
		"A parsing.Recovered[leaf] «(?= @@) 'a'»": "field A: a lookahead cannot recover",
		"A *r «'(' @@? ')'»":                      "it leads back to itself through no parsing.Nested field",
		"A parsing.Nested[r] «'a'? @@ 'b'»":       "it is left-recursive",
	} {
		_, err := generate(packageOf("type r struct { " + fields + " }"))
		if err == nil || !strings.HasPrefix(err.Error(), "rules.go:2:6: rule r: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\n got %v\nwant %s", fields, err, want)
		}
	}
}
