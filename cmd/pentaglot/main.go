// Command pentaglot parses, checks, runs and compiles Toy, Greyalien, Taytsh,
// lzscr and NURL. Each of its commands is a file here, which reads flags, calls
// the pipeline and picks the status.
package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"pentaglot/internal/pipeline"
)

// The statuses, apart from a program's own.
const (
	statusFailed      = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// A command is a struct whose tags declare its flags.
type command interface {
	Run(*console) error
	// Help is shown under the summary, and has an example.
	Help() string
}

type entry struct {
	name, summary string
	command       command
}

// commands is in the order of --help.
var commands = []entry{
	{"run", "Check and run a program. This is the default command.", &runCommand{}},
	{"check", "Report every error in files and folders.", &checkCommand{}},
	{"build", "Compile a program to an executable.", &buildCommand{}},
	{"emit", "Print a program as LLVM IR, arm64 assembly or SSA. Needs no toolchain.", &emitCommand{}},
	{"ast", "Show a program's tokens, syntax tree, types or core tree.", &astCommand{}},
	{"grammar", "Print the grammar that a language's parser uses.", &grammarCommand{}},
	{"conform", "Run the conformance suite, on us or on another implementation.", &conformCommand{}},
	{"fmt", "Format files and folders.", &fmtCommand{}},
	{"repl", "Try a language at an interactive prompt.", &replCommand{}},
	{"lsp", "Serve an editor, by the Language Server Protocol.", &lspCommand{}},
	{"doctor", "Show which engines and targets work on this machine, and what to install.", &doctorCommand{}},
	{"completion", "Print a completion script for bash or zsh.", &completionCommand{}},
	{"help", "Show this list, or the flags of one command.", &helpCommand{}},
	{"version", "Print the version.", &versionCommand{}},
}

// exitStatus is an error that has been reported already.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// errFailed ends a command whose diagnostics are already printed.
const errFailed = exitStatus(statusFailed)

// usageError is a mistake on the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

type globalFlags struct {
	Version   kong.VersionFlag `short:"V" help:"Print the version."`
	AllErrors bool             `hidden:"" help:"Accepted and ignored: all errors are always reported."`
}

func main() {
	growStack(0)
	tuneCollectorSoon()
	os.Exit(execute(newConsole(), os.Args[1:]))
}

// growStack has Go enlarge the stack in one step, while it is shallow. Each later
// doubling would look up every frame on it, in tables that are not yet paged in.
//
//go:noinline
func growStack(i int) byte {
	var frame [24 << 10]byte
	return frame[i]
}

func execute(c *console, args []string) int {
	if run := plainRun(args); run != nil {
		return statusOf(c, run.Run(c))
	}
	if len(args) == 0 {
		printHelp(c, c.stderr)
		return statusUsage
	}
	parsed, err := newParser(c, args).Parse(args)
	if err != nil {
		return statusOf(c, usageError(err.Error()))
	}
	return statusOf(c, parsed.Run(c))
}

// plainRun reads `FILE` and `run FILE` as kong would, or else returns nil. Kong
// takes longer to model the flags than a small program takes to check and run.
func plainRun(args []string) *runCommand {
	if len(args) == 2 && args[0] == "run" {
		args = args[1:]
	}
	if len(args) != 1 || strings.HasPrefix(args[0], "-") || pipeline.ForFile(args[0]) == nil {
		return nil
	}
	run := &runCommand{Engine: pipeline.Interp}
	run.File, run.StdlibDir = args[0], "stdlib"
	return run
}

// statusOf reports the error that ended a command, unless that has been done.
func statusOf(c *console, err error) int {
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	fmt.Fprintf(c.stderr, "pentaglot: error: %v\n", err)
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintln(c.stderr, "Run `pentaglot --help` for usage.")
		return statusUsage
	}
	return statusFailed
}

func newParser(c *console, args []string) *kong.Kong {
	options := []kong.Option{
		kong.Name("pentaglot"),
		kong.Description("Parses, checks, runs and compiles Toy, Greyalien, Taytsh, lzscr and NURL.\n\n" +
			"Example:\n\n  pentaglot examples/toy/interest.toy"),
		kong.Writers(c.stdout, c.stderr),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.WithHyphenPrefixedParameters(true),
		folderList,
		kong.Vars{"version": version(), "languages": strings.Join(pipeline.Names(), ", ")},
	}
	for _, e := range commandsFor(args) {
		var tags []string
		if e.name == "run" {
			tags = append(tags, `default:"withargs"`)
		}
		options = append(options, kong.DynamicCommand(e.name, e.summary, "", e.command, tags...))
	}
	return kong.Must(&globalFlags{}, options...)
}

// commandsFor leaves out the commands that args cannot mean, as kong takes
// longer to model them all than a small program takes to run.
func commandsFor(args []string) []entry {
	if len(args) == 0 || slices.Contains(args, "--help") || slices.Contains(args, "-h") {
		return commands
	}
	namesLanguage := slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--lang") })
	return slices.DeleteFunc(slices.Clone(commands), func(e entry) bool {
		if namesLanguage && (e.name == "help" || e.name == "version") {
			return true // the word is then a file to run, or an argument for it
		}
		return e.name != "run" && !slices.Contains(args, e.name)
	})
}

func commandNames(yield func(string) bool) {
	for _, e := range commands {
		if !yield(e.name) {
			return
		}
	}
}
