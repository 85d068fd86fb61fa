// Package pentaglot embeds five small languages in Go programs: Toy, Greyalien,
// Taytsh, lzscr and NURL.
//
// Load or LoadFS checks a program once. The Program can then Run any number of
// times, concurrently, each run with its own input, output and context. It can
// also be compiled, by Emit and Build.
//
// The package never exits or panics, and a program that Run interprets reaches
// the host's files and environment only where RunOptions allows. It fails before
// the process runs out of memory, but may take most of the machine's.
package pentaglot

import (
	"fmt"
	"io/fs"
	"reflect"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

// Language names a language.
type Language string

// The languages.
const (
	Toy       Language = "toy"
	Greyalien Language = "greyalien"
	Taytsh    Language = "taytsh"
	Lzscr     Language = "lzscr"
	NURL      Language = "nurl"
)

// LoadOptions says how to read a program. The zero value suits most.
type LoadOptions struct {
	// Language overrides the one that the name's extension picks.
	Language Language

	// Dialect is "tongues" for the Taytsh that the Tongues transpiler writes, or empty.
	Dialect string
	// StrictMath and StrictToString turn on Taytsh's two modes.
	StrictMath, StrictToString bool

	// NoTypecheck, StrictEffects and NoStdlib are lzscr's options of those names.
	NoTypecheck, StrictEffects, NoStdlib bool
	// StdlibDir is where lzscr's ~require looks after the working directory, "stdlib" if
	// it is empty. ModulePath lists the folders where it looks next, before the bundled modules.
	StdlibDir  string
	ModulePath []string
	// CtorArity gives the most payloads that lzscr's constructors may have, by name.
	CtorArity map[string]int

	// NoBorrowck leaves out the warnings of NURL's borrow checker.
	NoBorrowck bool
}

// switches copies each field to the language's option of the same name.
func (o LoadOptions) switches() (options frontend.Options) {
	for field, value := range reflect.ValueOf(&options).Elem().Fields() {
		if given := reflect.ValueOf(o).FieldByName(field.Name); given.IsValid() {
			value.Set(given)
		}
	}
	return options
}

// Program is a checked program. It is safe for concurrent use.
type Program struct {
	tree     *core.Program
	loaded   *interp.Program
	entry    *source.File
	warnings []Diagnostic
}

// Load checks a program given as text. The name appears in diagnostics, and its
// extension picks the language. The program can import only bundled libraries.
// If it is refused, the error is an *Error.
func Load(name, text string, options LoadOptions) (*Program, error) {
	file, err := source.Decode(name, []byte(text))
	if err != nil {
		return nil, &fs.PathError{Op: "load", Path: name, Err: err}
	}
	return load(file, source.Loader{}, options)
}

// LoadFS is Load for a file of fsys, where the program's imports are found too.
// The root of fsys stands for the working directory.
func LoadFS(fsys fs.FS, name string, options LoadOptions) (*Program, error) {
	var loader source.Loader
	if fsys != nil {
		loader = source.FS(fsys)
	}
	file, err := loader.Load(name)
	if err != nil {
		return nil, &fs.PathError{Op: "load", Path: name, Err: err}
	}
	return load(file, loader, options)
}

func load(file *source.File, loader source.Loader, o LoadOptions) (*Program, error) {
	language := pipeline.ForFile(file.Name)
	if o.Language != "" {
		language = pipeline.Named(string(o.Language))
	}
	if language == nil {
		return nil, fmt.Errorf("load %s: neither its extension nor LoadOptions.Language names a language", file.Name)
	}
	if err := pipeline.CheckDialect(o.Dialect); err != nil {
		return nil, fmt.Errorf("load %s: %w", file.Name, err)
	}
	unit := language.New(file, loader, o.switches())
	tree := unit.Compile()
	if tree == nil {
		return nil, newError(nil, unit.Diags.Sorted()...)
	}
	return &Program{tree: tree, loaded: interp.Load(tree), entry: file, warnings: diagnostics(unit.Diags.Sorted())}, nil
}

// Warnings returns what checking found doubtful but did not refuse.
func (p *Program) Warnings() []Diagnostic { return p.warnings }
