// Package host is all that a running program can reach outside itself: its
// streams and arguments and, if allowed, files and the environment.
package host

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"pentaglot/internal/base/core"
)

// Config is what the caller of a run provides. The zero Config has no input,
// drops all output and allows nothing.
type Config struct {
	// Name is the program's name, and Args are the arguments after it.
	Name           string
	Args           []string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Interactive flushes standard output after each write, as a terminal wants.
	Interactive bool
	// Files allows the host's files. Relative names start from Dir, if that is set.
	Files bool
	Dir   string
	// LookupEnv, if set, is the environment.
	LookupEnv func(name string) (string, bool)
}

// Host is the outside of one run.
type Host struct {
	Config
	input  *bufio.Reader
	output []byte
	// InputErr is why standard input could not be read, if it could not.
	InputErr error
	// variables has what the program set, and nil for what it removed.
	variables map[string]*string
}

const outputBuffer = 32 << 10

// OutputError ends a run whose standard output cannot be written. It is raised by a panic.
type OutputError struct{ Err error }

// Write writes to core.Stdout or core.Stderr.
func (h *Host) Write(stream int64, text string) {
	if stream == core.Stderr {
		h.Flush()
		if h.Stderr != nil {
			io.WriteString(h.Stderr, text) // a failure here has nowhere to be reported
		}
		return
	}
	for len(text) > outputBuffer { // a copy of the whole might not fit in memory
		h.output, text = append(h.output, text[:outputBuffer]...), text[outputBuffer:]
		h.Flush()
	}
	h.output = append(h.output, text...)
	if len(h.output) >= outputBuffer || h.Interactive {
		h.Flush()
	}
}

// Flush writes out what standard output holds.
func (h *Host) Flush() {
	pending := h.output
	h.output = h.output[:0]
	if len(pending) > 0 && h.Stdout != nil {
		if _, err := h.Stdout.Write(pending); err != nil {
			panic(OutputError{err})
		}
	}
}

// ErrInput is what Input gives for any failure, so that none can be taken for the end.
var ErrInput = errors.New(core.InputFailed)

// Input returns standard input. Waiting on it flushes standard output first, so a prompt shows.
func (h *Host) Input() *bufio.Reader {
	if h.input == nil {
		h.input = bufio.NewReaderSize(flushingReader{h}, 64<<10)
	}
	return h.input
}

type flushingReader struct{ *Host }

func (r flushingReader) Read(buffer []byte) (int, error) {
	if r.Stdin == nil {
		return 0, io.EOF
	}
	r.Flush()
	n, err := r.Stdin.Read(buffer)
	if err != nil && err != io.EOF {
		r.InputErr, err = err, ErrInput
	}
	return n, err
}

// Getenv looks a variable up.
func (h *Host) Getenv(name string) (string, bool) {
	if value, changed := h.variables[name]; value != nil {
		return *value, true
	} else if changed || h.LookupEnv == nil {
		return "", false
	}
	return h.LookupEnv(name)
}

// Setenv sets a variable, or removes it given nil. Like SetDir, it changes nothing outside this run.
func (h *Host) Setenv(name string, value *string) {
	if h.variables == nil {
		h.variables = map[string]*string{}
	}
	h.variables[name] = value
}

// SetDir changes where relative names start.
func (h *Host) SetDir(dir string) { h.Dir = dir }

// Path returns the host's name for a file that the program names, if files are allowed.
func (h *Host) Path(name string) (string, error) {
	switch {
	case !h.Files:
		return "", fs.ErrPermission
	case name == "" || strings.Contains(name, "\x00"):
		return "", fs.ErrNotExist
	case h.Dir == "" || filepath.IsAbs(name):
		return name, nil
	}
	return h.Dir + string(os.PathSeparator) + name, nil
}

// Exit ends a run with a status. It is raised by a panic.
type Exit struct{ Status int }
