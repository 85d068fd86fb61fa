package lsp_test

import (
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/conform"
	"pentaglot/internal/tools/editor"
	spectests "pentaglot/spec-tests"
)

var (
	renames    = flag.Int("renames", 8, "how many renames to try in each file")
	everyCase  = flag.Bool("every-case", false, "rename in all the conformance cases, not in a sample")
	renameSeed = flag.Uint64("rename-seed", 1, "the seed that picks the renames")
)

// telling lists names that mean something in one language or another.
var telling = []string{"main", "Main", "drop", "Drop", "ToString", "print", "Len", "Add", "strlen", "length", "map", "_"}

func TestRenameKeepsWhatTheExamplesDo(t *testing.T) {
	for _, language := range pipeline.Languages {
		t.Run(language.Name, func(t *testing.T) {
			if accepted, tried := renameAtRandom(t, examples(t, language)); accepted*4 < tried {
				t.Errorf("only %d of %d renames were accepted", accepted, tried)
			}
		})
	}
}

func TestRenameKeepsWhatTheConformanceCasesDo(t *testing.T) {
	cases, err := conform.Load(spectests.Archives, ".")
	if err != nil {
		t.Fatal(err)
	}
	const oneIn, largest = 40, 8 << 10
	for i, c := range cases {
		if c.Runs() && c.HoldsOn(pipeline.Interp) && len(c.Files[c.Main]) < largest && (*everyCase || i%oneIn == 0) {
			t.Run(c.Name, func(t *testing.T) { renameAtRandom(t, []*conform.Case{c}) })
		}
	}
}

// examples returns the programs of a language's folder, which share their files.
func examples(t *testing.T, language *pipeline.Language) (programs []*conform.Case) {
	folder, files := os.DirFS("../../../examples/"+language.Name), map[string][]byte{}
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name], err = fs.ReadFile(folder, name)
		}
		return err
	})
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if stem, isOutput := strings.CutSuffix(name, ".out"); isOutput {
			programs = append(programs, &conform.Case{
				Language: language, Main: path.Base(stem) + language.Extension, Files: files,
				Stdin: string(files[stem+".in"]), Stdout: string(files[name]),
			})
		}
	}
	if err != nil || len(programs) == 0 {
		t.Fatal("no examples: ", err)
	}
	return programs
}

// renameAtRandom renames names of every kind, to new names and to those that may
// clash. After each rename that is accepted, the programs must pass as before.
func renameAtRandom(t *testing.T, programs []*conform.Case) (accepted, tried int) {
	texts := map[string]string{}
	for name, data := range programs[0].Files {
		texts[name] = string(data)
	}
	c, random := start(t, texts), rand.New(rand.NewPCG(*renameSeed, uint64(len(texts[programs[0].Main]))))
	for _, file := range slices.Sorted(maps.Keys(texts)) {
		text := texts[file]
		if pipeline.ForFile(file) != programs[0].Language || strings.ContainsAny(text, "\r\ufeff") || !utf8.ValidString(text) {
			continue // the client here could not place its cursor
		}
		c.open(file, text)
		mentions := mentionsIn(c.root, file, text)
		for _, m := range oneOfEachKindFirst(random, mentions, *renames) {
			to := []string{
				"Aa9", "zz9", mentions[random.IntN(len(mentions))].Symbol.Name, telling[random.IntN(len(telling))],
			}[random.IntN(4)]
			tried++
			renamed, err := c.rename(file, m.At.Start, to)
			if err != nil {
				t.Logf("refused: %s %s", m.Symbol.Kind, err)
				if strings.Contains(err.Error(), "internal error") {
					t.Error(err)
				}
				continue
			}
			accepted++
			t.Logf("accepted: %s %s to %s", m.Symbol.Kind, m.Symbol.Name, to)
			stillPass(t, programs, renamed, fmt.Sprintf("%s at %s to %s", m.Symbol.Name, m.At, to))
		}
	}
	return accepted, tried
}

func mentionsIn(folder, name, text string) []index.Use {
	file, _ := source.Decode(name, []byte(text))
	return editor.Analyse(pipeline.ForFile(name).New(file, source.Under(folder), frontend.Options{})).Mentions()
}

// oneOfEachKindFirst picks mentions of different symbols of the user's, so that
// variables, which are many, do not crowd out the rest.
func oneOfEachKindFirst(random *rand.Rand, mentions []index.Use, most int) []index.Use {
	var picked []index.Use
	rank, ofKind := map[*index.Symbol]int{}, map[index.Kind]int{}
	for _, i := range random.Perm(len(mentions)) {
		if s := mentions[i].Symbol; rank[s] == 0 && s.At.File != nil && !s.At.File.Bundled {
			ofKind[s.Kind]++
			rank[s], picked = ofKind[s.Kind], append(picked, mentions[i])
		}
	}
	slices.SortStableFunc(picked, func(a, b index.Use) int { return rank[a.Symbol] - rank[b.Symbol] })
	return picked[:min(len(picked), most)]
}

func stillPass(t *testing.T, programs []*conform.Case, texts map[string]string, rename string) {
	for _, program := range programs {
		renamed := *program
		renamed.Files, renamed.Stderr = map[string][]byte{}, nil // an error's message uses the new name
		touched := false
		for name, text := range texts {
			renamed.Files[name] = []byte(text)
			imported := strings.Contains(texts[program.Main], strings.TrimSuffix(name, program.Language.Extension))
			touched = touched || text != string(program.Files[name]) && (name == program.Main || imported)
		}
		if !touched && len(programs) > 1 {
			continue // to be quick: no example imports through another module
		}
		if failure := conform.Judge(t.Context(), conform.Engine(pipeline.Interp), &renamed, time.Minute); failure != nil {
			t.Errorf("after renaming %s, %s: %s", rename, program.Main, failure)
		}
	}
}
