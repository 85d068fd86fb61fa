package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
)

// inputFlags say what language a program is in, and may give its text.
type inputFlags struct {
	Lang string  `placeholder:"LANG" help:"The language, whatever the extension: ${languages}."`
	Eval *string `short:"e" placeholder:"TEXT" help:"The program itself, in place of a file. Needs --lang."`
}

// languageFlags are the languages' own switches.
type languageFlags struct {
	Strict         bool `group:"Taytsh" help:"Both strict modes."`
	StrictMath     bool `group:"Taytsh" help:"Throw on integer overflow and the like."`
	StrictTostring bool `group:"Taytsh" help:"Make ToString quote nested text and sort maps."`

	NoTypecheck   bool           `group:"lzscr" help:"Skip type inference."`
	StrictEffects bool           `group:"lzscr" short:"s" help:"Allow effects only in sequenced code."`
	Types         string         `group:"lzscr" enum:",pretty,legacy,json" default:"" placeholder:"FORM" help:"Print the program's type too: pretty, legacy or json."`
	CtorArity     map[string]int `group:"lzscr" mapsep:"," placeholder:"NAME=N,..." help:"The most payloads that constructors may have."`
	StdlibDir     string         `group:"lzscr" default:"stdlib" placeholder:"DIR" help:"Where ~require looks after the working directory."`
	ModulePath    string         `group:"lzscr" placeholder:"A:B" help:"Where ~require looks last."`
	NoStdlib      bool           `group:"lzscr" help:"Leave out the prelude."`
	StdlibMode    string         `group:"lzscr" enum:"pure,allow-effects" default:"pure" placeholder:"MODE" help:"Accepted and ignored: pure or allow-effects."`
}

func (f languageFlags) options() frontend.Options {
	o := frontend.Options{
		StrictMath: f.Strict || f.StrictMath, StrictToString: f.Strict || f.StrictTostring,
		NoTypecheck: f.NoTypecheck, StrictEffects: f.StrictEffects, NoStdlib: f.NoStdlib,
		Types: f.Types, StdlibDir: f.StdlibDir, ModulePath: filepath.SplitList(f.ModulePath),
		CtorArity: map[string]int{},
	}
	for name, arity := range f.CtorArity {
		o.CtorArity[strings.TrimPrefix(strings.TrimSpace(name), ".")] = arity
	}
	return o
}

// programFlags are what every command that takes one program has.
type programFlags struct {
	File string `arg:"" optional:"" help:"The program, or - for standard input."`
	inputFlags
	languageFlags
}

// open reads the program. It has reported any failure that is no usage error.
func (f programFlags) open(c *console) (*pipeline.Unit, error) {
	if (f.File == "") == (f.Eval == nil) {
		return nil, usagef("give one program: a file, - for standard input, or -e TEXT")
	}
	language, file, err := f.read(c, f.File)
	if unreadable, ok := errors.AsType[*diag.Diagnostic](err); ok {
		return nil, c.report(unreadable)
	}
	if err != nil {
		return nil, err
	}
	return language.New(file, source.Disk(), f.options()), nil
}

func languageNamed(name string) (*pipeline.Language, error) {
	if language := pipeline.Named(name); language != nil {
		return language, nil
	}
	return nil, usagef("unknown language %s: expected %s", diag.Quote(name), diag.Join(pipeline.Names(), "or"))
}

func (f inputFlags) language(path string) (*pipeline.Language, error) {
	switch language := pipeline.ForFile(path); {
	case f.Lang != "":
		return languageNamed(f.Lang)
	case language != nil:
		return language, nil
	case path == "" || path == "-":
		return nil, usagef("name the program's language with --lang: %s", diag.Join(pipeline.Names(), "or"))
	}
	if _, err := os.Stat(path); err != nil {
		if nearest := diag.Nearest(path, commandNames); nearest != "" || filepath.Base(path) == path && filepath.Ext(path) == "" {
			return nil, unknownCommand(path, nearest)
		}
		return nil, unreadable(path, err)
	}
	return nil, usagef("cannot tell the language of %s from its extension; use --lang with %s", diag.Quote(path), diag.Join(pipeline.Names(), "or"))
}

func unknownCommand(word, nearest string) error {
	if nearest == "" {
		return usagef("%s is neither a command nor a file", diag.Quote(word))
	}
	return usagef("%s is neither a command nor a file; did you mean `%s`?", diag.Quote(word), nearest)
}

// read loads a file, standard input for "-", or the text of -e for "". Its error
// is a usage error, or a diagnostic.
func (f inputFlags) read(c *console, path string) (*pipeline.Language, *source.File, error) {
	language, err := f.language(path)
	if err != nil {
		return nil, nil, err
	}
	var file *source.File
	switch {
	case path == "" && f.Eval != nil:
		file, err = source.Decode("<text>", []byte(*f.Eval))
	case path == "-":
		file, err = source.Read("<stdin>", c.stdin)
	default:
		file, err = source.Disk().Load(path)
	}
	if err != nil {
		return nil, nil, unreadable(path, err)
	}
	tuneCollectorFor(file)
	return language, file, nil
}

func unreadable(path string, err error) *diag.Diagnostic {
	return &diag.Diagnostic{Severity: diag.Error, At: source.Loc{File: &source.File{Name: path}}, Message: "cannot read the file: " + source.Reason(err).Error()}
}

// expand replaces each folder by the programs under it, leaving out hidden
// folders, and adds "" for the text of -e.
func (f inputFlags) expand(paths []string) ([]string, error) {
	var files []string
	if f.Eval != nil {
		files = append(files, "")
	} else if len(paths) == 0 {
		return nil, usagef("give files or folders, - for standard input, or -e TEXT")
	}
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			files = append(files, root)
			continue
		}
		err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
			switch language := pipeline.ForFile(path); {
			case err != nil:
				return err
			case entry.IsDir() && path != "." && strings.HasPrefix(entry.Name(), "."):
				return fs.SkipDir
			case !entry.IsDir() && language != nil && (f.Lang == "" || language == pipeline.Named(f.Lang)):
				files = append(files, filepath.Join(root, path))
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}
