// Package repl is the interactive prompt, for any language. A Session holds the
// state and Run talks to the user. What is particular to a language is in its
// checker: see frontend.REPL.
package repl

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/editor"
	"pentaglot/internal/tools/inspect"
	"pentaglot/interp"
)

// Session is the entries that have run, and the machine that holds their variables.
type Session struct {
	Language *pipeline.Language
	Options  frontend.Options
	Host     interp.Host
	Style    diag.Style

	earlier []*source.File
	count   int
	machine *interp.Machine
	// ended is set by :quit, and by a program that exits.
	ended  bool
	status int
}

func (s *Session) unit(file *source.File) *pipeline.Unit {
	u := s.Language.New(file, source.Disk(), s.Options)
	u.REPL = &frontend.REPL{Earlier: s.earlier}
	return u
}

func (s *Session) entry(text string) *source.File {
	return &source.File{Name: fmt.Sprintf("<%d>", s.count+1), Text: text}
}

// unfinished reports whether text only lacks an ending.
func (s *Session) unfinished(text string) bool {
	if name, rest, _ := strings.Cut(text, " "); name == ":type" || name == ":ast" {
		text = rest
	} else if s.isCommand(text) {
		return false
	}
	u := s.unit(s.entry(text))
	u.Parse()
	return slices.ContainsFunc(u.Diags.Sorted(), func(d *diag.Diagnostic) bool { return d.Unfinished })
}

// isCommand reports whether text is meant as a command, though perhaps a misspelt one.
func (s *Session) isCommand(text string) bool {
	name, argument, _ := strings.Cut(strings.TrimSpace(text), " ")
	if slices.Contains(commands, name) || name == ":q" {
		return true
	}
	word, hasColon := strings.CutPrefix(name, ":")
	isWord := word != "" && !strings.ContainsFunc(word, func(r rune) bool { return !editor.IsNamePart(r) })
	return hasColon && isWord && (argument == "" || !s.Language.ColonStarts)
}

var commands = []string{":ast", ":help", ":load", ":quit", ":type"}

const help = `Type declarations, statements or an expression. An entry that is not finished
goes on to the next line; an empty line gives it up. Tab completes a name.

  :type EXPR   show the type of an expression, without running it
  :ast TEXT    show the syntax tree
  :load FILE   take a file as one entry
  :help        show this
  :quit        leave, as Ctrl-D does

Ctrl-C stops the running entry. What earlier entries defined stays.
`

// submit carries out a command or an entry.
func (s *Session) submit(ctx context.Context, text string) {
	if !s.isCommand(text) {
		s.evaluate(ctx, s.entry(text))
		return
	}
	name, argument, _ := strings.Cut(strings.TrimSpace(text), " ")
	argument = strings.TrimSpace(argument)
	switch name {
	case ":help":
		io.WriteString(s.Host.Stdout, help)
	case ":quit", ":q":
		s.ended = true
	case ":type":
		s.showType(argument)
	case ":ast":
		u := s.unit(s.entry(argument))
		inspect.Open(u, inspect.Syntax).Write(s.Host.Stdout, inspect.Tree)
		s.report(u)
	case ":load":
		if file, err := source.Disk().Load(argument); err != nil {
			s.complain("cannot read %s: %v", diag.Quote(argument), err)
		} else {
			s.evaluate(ctx, file)
		}
	default:
		s.complain("there is no command %s; try `:help`", diag.Quote(name))
	}
}

func (s *Session) complain(format string, args ...any) {
	fmt.Fprintf(s.Host.Stderr, "error: "+format+"\n", args...)
}

// report leaves out the warnings about earlier entries, which were shown in their turn.
func (s *Session) report(u *pipeline.Unit) {
	io.WriteString(s.Host.Stderr, s.Style.Render(slices.DeleteFunc(u.Diags.Sorted(), func(d *diag.Diagnostic) bool {
		return d.Severity == diag.Warning && slices.Contains(s.earlier, d.At.File)
	})...))
}

func (s *Session) showType(text string) {
	u := s.unit(s.entry(text))
	accepted := u.Check()
	s.report(u)
	if accepted && u.Checked.ValueType == nil {
		s.complain("that is not an expression with a value")
	} else if accepted {
		fmt.Fprintln(s.Host.Stdout, u.Checked.ValueType)
	}
}

// evaluate runs an entry. One that fails defines nothing, though what it did to
// earlier variables stands.
func (s *Session) evaluate(ctx context.Context, file *source.File) {
	s.count++
	u := s.unit(file)
	program := u.Compile()
	if s.report(u); program == nil {
		return
	}
	outcome := pipeline.Interpret(ctx, s.machine, interp.Load(program), file)
	switch {
	case outcome.Failure != nil:
		io.WriteString(s.Host.Stderr, s.Style.Render(outcome.Failure))
		s.machine.Discard(file)
	case outcome.Exited:
		s.ended, s.status = true, outcome.Status
	default:
		s.earlier = append(s.earlier, file)
	}
}

// complete returns what the word that text ends in could become.
func (s *Session) complete(text string) (prefix string, words []string) {
	if strings.HasPrefix(text, ":") && !strings.Contains(text, " ") {
		return text, slices.DeleteFunc(slices.Clone(commands),
			func(name string) bool { return !strings.HasPrefix(name, text) })
	}
	text = strings.TrimPrefix(strings.TrimPrefix(text, ":type "), ":ast ")
	prefix, candidates := editor.Analyse(s.unit(s.entry(text))).Complete(len(text))
	for _, candidate := range candidates {
		words = append(words, candidate.Name)
	}
	return prefix, words
}
