package repl

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"pentaglot/internal/base/atomicfile"
)

// terminal reads entries with line editing, history and completion.
type terminal struct {
	editor          *liner.State
	prompt, history string
	sofar           string
	cooked, raw     liner.ModeApplier
	output          *lineWatcher
}

func openTerminal(s *Session) *terminal {
	t := &terminal{prompt: s.Language.Name + "> ", output: &lineWatcher{Writer: s.Host.Stdout}}
	s.Host.Stdout = t.output
	t.cooked, _ = liner.TerminalMode()
	t.editor = liner.NewLiner()
	t.raw, _ = liner.TerminalMode()
	t.editor.SetCtrlCAborts(true)
	t.editor.SetMultiLineMode(true)
	t.editor.SetTabCompletionStyle(liner.TabPrints)
	t.editor.SetWordCompleter(func(line string, cursor int) (head string, words []string, tail string) {
		head, tail = string([]rune(line)[:cursor]), string([]rune(line)[cursor:])
		if strings.TrimSpace(head) == "" {
			return head, []string{"    "}, tail
		}
		prefix, words := s.complete(t.sofar + head)
		return strings.TrimSuffix(head, prefix), words, tail
	})
	if cache, err := os.UserCacheDir(); err == nil {
		t.history = filepath.Join(cache, "pentaglot", "history", s.Language.Name)
		if saved, err := os.ReadFile(t.history); err == nil {
			t.editor.ReadHistory(bytes.NewReader(saved))
		}
	}
	fmt.Fprintf(s.Host.Stdout, "%s. Type :help for help, Ctrl-D to leave.\n", s.Language.Title)
	return t
}

// close keeps the history if it can; a prompt works without.
func (t *terminal) close() {
	var lines bytes.Buffer
	t.editor.WriteHistory(&lines)
	t.editor.Close()
	if t.history != "" && os.MkdirAll(filepath.Dir(t.history), 0o700) == nil {
		atomicfile.Write(t.history, lines.Bytes(), 0o600)
	}
}

func (t *terminal) line(sofar string) (string, error) {
	prompt := t.prompt
	t.sofar = sofar
	if sofar != "" {
		prompt = strings.Repeat(".", len(prompt)-1) + " "
	}
	line, err := t.editor.Prompt(prompt)
	switch {
	case errors.Is(err, liner.ErrPromptAborted):
		return "", errAbandoned
	case err == io.EOF:
		fmt.Fprintln(t.output)
	case strings.TrimSpace(line) != "":
		t.editor.AppendHistory(line)
	}
	return line, err
}

func (t *terminal) running(run func()) {
	if t.cooked != nil && t.raw != nil {
		t.cooked.ApplyMode()
		defer t.raw.ApplyMode()
	}
	run()
	if t.output.midLine { // or the prompt would overwrite it
		fmt.Fprintln(t.output)
	}
}

type lineWatcher struct {
	io.Writer
	midLine bool
}

func (w *lineWatcher) Write(data []byte) (int, error) {
	if len(data) > 0 {
		w.midLine = data[len(data)-1] != '\n'
	}
	return w.Writer.Write(data)
}
