package main

import (
	"errors"
	"path/filepath"
	"reflect"

	"github.com/alecthomas/kong"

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

// dialectFlag is for the commands that take no other of the languages' options.
type dialectFlag struct {
	Dialect string `enum:",tongues" default:"" placeholder:"tongues" help:"Read Taytsh in the dialect that the Tongues transpiler writes."`
}

// folderList reads a flag of the type "folders", which is written as PATH is.
var folderList = kong.NamedMapper("folders", kong.MapperFunc(func(ctx *kong.DecodeContext, target reflect.Value) error {
	var list string
	err := ctx.Scan.PopValueInto("folders", &list)
	target.Set(reflect.ValueOf(filepath.SplitList(list)))
	return err
}))

// fileFlag is how the original lzscr names a program.
type fileFlag struct {
	FlaggedFile string `name:"file" short:"f" placeholder:"FILE" help:"Another way to name the program."`
}

// programFlags are what every command that takes one program has.
type programFlags struct {
	File string `arg:"" optional:"" help:"The program, or - for standard input."`
	fileFlag
	inputFlags
	frontend.Options
}

// AfterApply lets --file stand for the argument.
func (f *programFlags) AfterApply() error {
	if f.File == "" {
		f.File, f.FlaggedFile = f.FlaggedFile, ""
	}
	return nil
}

// open reads the program. It has reported any failure that is no usage error.
func (f programFlags) open(c *console) (*pipeline.Unit, error) {
	if (f.File == "") == (f.Eval == nil) || f.FlaggedFile != "" {
		return nil, usagef("give one program: a file, - for standard input, or -e TEXT")
	}
	language, file, err := f.read(c, f.File)
	if unreadable, ok := errors.AsType[*diag.Diagnostic](err); ok {
		return nil, c.report(unreadable)
	}
	if err != nil {
		return nil, err
	}
	return language.New(file, source.Disk(), f.Options), nil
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
	return &diag.Diagnostic{
		Severity: diag.Error, At: source.Loc{File: &source.File{Name: path}},
		Message: "cannot read the file: " + source.Reason(err).Error(),
	}
}
