package format_test

import (
	"cmp"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"

	"pentaglot/ast"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/format"
)

// program is a source file without syntax errors.
type program struct {
	lang   *pipeline.Language
	file   *source.File
	loader source.Loader
	// dialect stands in for a pragma, which some tests drop with the other comments.
	dialect string
}

func (p program) unit() *pipeline.Unit {
	return p.lang.New(p.file, p.loader, frontend.Options{Dialect: p.dialect})
}

func (p program) parses() bool {
	u := p.unit()
	u.Parse()
	return u.Diags.Errors() == 0
}

func (p program) with(text string) program {
	p.file, _ = source.Decode(p.file.Name, []byte(text))
	return p
}

func (p program) scan() ([]frontend.Token, []ast.Comment) {
	return p.lang.Syntax.Tokens(&p.unit().Request)
}

// outline spells a program's tree and comments, without positions.
func (p program) outline() string {
	var b strings.Builder
	tokens, comments := p.scan()
	before := make([]int, len(p.file.Text)+1) // how many tokens start before an offset
	for _, token := range tokens {
		before[token.Start+1]++
		fmt.Fprintf(&b, "%q ", token.Text)
	}
	for i := 1; i < len(before); i++ {
		before[i] += before[i-1]
	}
	ast.Walk(p.unit().Parse(), func(n ast.Node) bool {
		fmt.Fprintf(&b, "%T %d-%d\n", n, before[n.Bounds().Start], before[n.Bounds().End])
		return true
	})
	for _, comment := range comments {
		fmt.Fprintln(&b, strings.TrimRight(comment.Text, " \t\r"))
	}
	return b.String()
}

func (p program) formatted(t *testing.T) string {
	t.Helper()
	text, problems := format.File(p.lang, p.file, p.loader, p.dialect)
	if problems != nil {
		t.Fatalf("%v\n%s\n%s", problems[0], problems[0].Help, p.file.Text)
	}
	return text
}

// check formats a program, and tests all that the formatter promises.
func (p program) check(t *testing.T) string {
	t.Helper()
	once := p.with(p.formatted(t))
	if once.outline() != p.outline() {
		t.Fatalf("the tree or the comments changed from\n%s\nto\n%s", p.file.Text, once.file.Text)
	}
	if twice := once.formatted(t); twice != once.file.Text {
		t.Fatalf("a second pass changed it:\n%s", diff.Diff("first", []byte(once.file.Text), "second", []byte(twice)))
	}
	return once.file.Text
}

// eachProgram runs a subtest for each program in a file system.
func eachProgram(t *testing.T, files fs.FS, test func(*testing.T, program)) {
	err := fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, err error) error {
		if lang := pipeline.ForFile(name); lang != nil && err == nil {
			folder, _ := fs.Sub(files, path.Dir(name))
			p := program{lang: lang, loader: source.FS(folder)}
			if p.file, err = p.loader.Load(path.Base(name)); err == nil && p.parses() {
				if strings.HasPrefix(p.file.Text, lang.Pragma) {
					p.dialect = lang.Dialect
				}
				t.Run(name, func(t *testing.T) { test(t, p) })
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func eachSample(t *testing.T, test func(*testing.T, program)) {
	eachProgram(t, os.DirFS("../../../examples"), test)
	archives, _ := filepath.Glob("../../../spec-tests/*/*.txtar")
	if len(archives) == 0 {
		t.Fatal("no archives")
	}
	for _, name := range archives {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		files := fstest.MapFS{}
		for _, file := range archive.Files {
			files[file.Name] = &fstest.MapFile{Data: file.Data}
		}
		t.Run(filepath.Base(name), func(t *testing.T) {
			t.Parallel()
			eachProgram(t, files, test)
		})
	}
}

func TestEveryProgram(t *testing.T) {
	eachSample(t, func(t *testing.T, p program) { p.check(t) })
}

// refilled returns a program's tokens with other text between them.
func (p program) refilled(between func() string) program {
	var b strings.Builder
	tokens, _ := p.scan()
	for _, token := range tokens {
		b.WriteString(between() + token.Text)
	}
	return p.with(b.String() + between())
}

func skipIfLarge(t *testing.T, p program) {
	if len(p.file.Text) > 20_000 {
		t.Skip("a case about limits, which would take long and show nothing new")
	}
}

func TestLayoutIgnoresWhiteSpace(t *testing.T) {
	eachSample(t, func(t *testing.T, p program) {
		skipIfLarge(t, p)
		wide, tall := p.refilled(func() string { return "  " }), p.refilled(func() string { return "\n" })
		if p.lang.Name == "greyalien" { // a line break in an `if` is kept, so one goes before each `else`
			wide = wide.with(strings.ReplaceAll(wide.file.Text, "  }  else  ", "  }\nelse  "))
		}
		if a, b := wide.formatted(t), tall.formatted(t); a != b {
			t.Errorf("%s", diff.Diff("from one line", []byte(a), "from many", []byte(b)))
		}
	})
}

func TestCommentsInAnyGap(t *testing.T) {
	eachSample(t, func(t *testing.T, p program) {
		skipIfLarge(t, p)
		fillers := []string{" //c\n", "\n//c\n", "\n\n//c\n\n", " //c\n//d\n", "\n\n\n"}
		if p.lang.Name == "lzscr" {
			fillers = append(fillers, " {-c-} ", "\n{-c-} ", " {-c-}\n", "\n{-c\nd-}\n", " {-c\nd-} ", " {-c-} {-d-} //e\n")
		}
		marker := cmp.Or(map[string]string{"taytsh": "--", "lzscr": "#"}[p.lang.Name], "//")
		random := rand.New(rand.NewPCG(1, uint64(len(p.file.Text))))
		for _, rarity := range []int{1, 12} {
			p.refilled(func() string {
				if random.IntN(rarity) > 0 {
					return " "
				}
				return strings.ReplaceAll(fillers[random.IntN(len(fillers))], "//", marker)
			}).check(t)
		}
	})
}

func TestExamplesAndLibrariesAreFormatted(t *testing.T) {
	for _, folder := range []string{"examples", "internal/base/stdlib", "semantics/taytsh"} {
		programs := 0
		eachProgram(t, os.DirFS("../../../"+folder), func(t *testing.T, p program) {
			if programs++; p.formatted(t) != p.file.Text {
				t.Errorf("not formatted: run `pentaglot fmt -w %s`", folder)
			}
		})
		if programs == 0 {
			t.Errorf("there are no programs in %s", folder)
		}
	}
}
