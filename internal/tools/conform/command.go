package conform

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Command is someone else's implementation. It is judged by its output and by
// what it accepts, not by its wording or by which status it fails with.
type Command struct {
	words []string
}

const placeholder = "{}"

// NewCommand reads a command line, in which {} stands for the program's file,
// or else the file goes last. Quotes group words; no shell is involved.
func NewCommand(line string) (*Command, error) {
	words, err := splitWords(line)
	if err != nil {
		return nil, err
	}
	if len(words) == 0 {
		return nil, errors.New("the command is empty")
	}
	if _, err := exec.LookPath(words[0]); err != nil {
		return nil, err
	}
	// Each case runs in its own folder, so the paths that the user gave must not be relative.
	for i, word := range words {
		info, err := os.Stat(word)
		isFileName := err == nil && i > 0 && !info.IsDir() && strings.Contains(word, ".")
		if isFileName || err == nil && strings.ContainsAny(word, `/\`) {
			if words[i], err = filepath.Abs(word); err != nil {
				return nil, err
			}
		}
	}
	if !strings.Contains(line, placeholder) {
		words = append(words, placeholder)
	}
	return &Command{words}, nil
}

func splitWords(line string) ([]string, error) {
	var words []string
	var word strings.Builder
	var quote rune
	started := false
	for _, r := range line + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, started = r, true
		case quote != 0 || r != ' ' && r != '\t':
			word.WriteRune(r)
			started = true
		case started:
			words, started = append(words, word.String()), false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, fmt.Errorf("a %c in the command is never closed", quote)
	}
	return words, nil
}

func (*Command) Name() string { return "against" }

// Takes leaves out the cases that hold only on some of our engines, and those of warnings:
// the command would run a program that may well be wrong, and its wording is not judged.
func (*Command) Takes(c *Case) bool { return len(c.Engines) == 0 && c.Warn == "" }

func (k *Command) judge(ctx context.Context, c *Case, folder string) *Failure {
	words := slices.Clone(k.words)
	for i, word := range words {
		words[i] = strings.ReplaceAll(word, placeholder, c.Main)
	}
	var stdout, stderr capture
	cmd := exec.CommandContext(ctx, words[0], append(words[1:], c.Args...)...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = folder, strings.NewReader(c.Stdin), &stdout, &stderr
	cmd.WaitDelay = time.Second
	killWithChildren(cmd)
	if err := cmd.Run(); cmd.ProcessState == nil {
		return &Failure{Reason: "could not be run", Detail: err.Error()}
	}
	status := cmd.ProcessState.ExitCode()
	switch {
	case ctx.Err() != nil:
		return &Failure{Reason: "stopped"}
	case c.Reject != "" && status == 0:
		return &Failure{Reason: "accepted, but must be refused"}
	case c.Reject != "" && status < 0:
		return &Failure{"crashed: " + cmd.ProcessState.String(), stderr.String()}
	case c.Reject != "":
		return nil
	case status != c.Status && (c.Status != 1 || status == 0):
		return &Failure{fmt.Sprintf("%v, want status %d", cmd.ProcessState, c.Status), stderr.String()}
	case stdout.String() != c.Stdout:
		return outputDiffers(c, stdout.String())
	}
	return nil
}
