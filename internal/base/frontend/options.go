package frontend

// Options are the switches of checking: two for all languages, and then each one's
// own, which the others ignore.
//
// This is the one definition of each: the tags make it a flag of every command, in the
// group of its language, and a field of LoadOptions with the same name sets it.
type Options struct {
	Lint         bool `help:"Also warn of unused and shadowed names."`
	DenyWarnings bool `help:"Make every warning an error."`

	Dialect        string `group:"Taytsh" enum:",tongues" default:"" placeholder:"tongues" help:"Read the dialect that the Tongues transpiler writes."`
	Strict         bool   `group:"Taytsh" help:"Both strict modes."`
	StrictMath     bool   `group:"Taytsh" help:"Throw on integer overflow and the like."`
	StrictToString bool   `group:"Taytsh" name:"strict-tostring" help:"Make ToString quote nested text and sort maps."`

	NoTypecheck   bool           `group:"lzscr" help:"Skip type inference."`
	StrictEffects bool           `group:"lzscr" short:"s" help:"Allow effects only in sequenced code."`
	Types         string         `group:"lzscr" enum:",pretty,legacy,json" default:"" placeholder:"FORM" help:"Print the program's type too: pretty, legacy or json."`
	CtorArity     map[string]int `group:"lzscr" mapsep:"," placeholder:"NAME=N,..." help:"The most payloads that constructors may have."`
	StdlibDir     string         `group:"lzscr" default:"stdlib" placeholder:"DIR" help:"Where ~require looks after the working directory."`
	ModulePath    []string       `group:"lzscr" type:"folders" placeholder:"A:B" help:"Where ~require looks before the bundled modules."`
	NoStdlib      bool           `group:"lzscr" help:"Leave out the prelude."`
	StdlibMode    string         `group:"lzscr" enum:",pure,allow-effects" default:"" placeholder:"MODE" help:"pure refuses the modules under effect and compat; allow-effects does not."`

	NoBorrowck bool `group:"NURL" help:"Leave out the borrow checker's warnings."`
}
