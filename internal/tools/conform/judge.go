package conform

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/diff"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
	"pentaglot/interp"
)

// Subject is an implementation to judge.
type Subject interface {
	// Name heads its column in a report.
	Name() string
	Takes(*Case) bool
	// judge runs a case whose files are in a folder, and returns why it fails, or nil.
	judge(ctx context.Context, c *Case, folder string) *Failure
}

// Failure is why a case fails.
type Failure struct {
	Reason string
	// Detail is a diff of the output, or what was on standard error.
	Detail string
}

func (f *Failure) String() string { return strings.TrimSpace(f.Reason + "\n" + f.Detail) }

// Judge runs one case in a folder of its own, and returns why it fails, or nil.
func Judge(ctx context.Context, s Subject, c *Case, limit time.Duration) *Failure {
	folder, err := os.MkdirTemp("", "pentaglot-case-")
	if err != nil {
		return &Failure{Reason: err.Error()}
	}
	defer os.RemoveAll(folder)
	if err := c.Write(folder); err != nil {
		return &Failure{Reason: err.Error()}
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	failure := s.judge(ctx, c, folder)
	if failure != nil && ctx.Err() != nil {
		return &Failure{Reason: fmt.Sprintf("no answer in %v", limit)}
	}
	return failure
}

// Engine is one of our engines.
type Engine string

func (e Engine) Name() string       { return string(e) }
func (e Engine) Takes(c *Case) bool { return c.HoldsOn(string(e)) }

func (e Engine) judge(ctx context.Context, c *Case, folder string) *Failure {
	file, err := source.Decode(c.Main, c.Files[c.Main])
	if err != nil {
		return &Failure{Reason: err.Error()}
	}
	unit := c.Language.New(file, source.Under(folder), frontend.Options{})
	accepted := unit.Check()
	if !c.Runs() || !accepted {
		return judgeCheck(c, accepted, unit.Diags.Sorted())
	}
	program := unit.Compile()
	var stdout, stderr capture
	stderr.WriteString(diag.Style{}.Render(unit.Diags.Sorted()...))
	outcome := interp.Outcome{Status: 1}
	if program != nil {
		outcome, err = pipeline.Run(ctx, program, string(e), interp.Options{Host: interp.Host{
			Name: c.Main, Args: c.Args, Stdin: strings.NewReader(c.Stdin), Stdout: &stdout, Stderr: &stderr,
			Files: true, Dir: folder, LookupEnv: os.LookupEnv,
		}})
	}
	if outcome.Failure != nil {
		stderr.WriteString(diag.Style{}.Render(outcome.Failure))
	}
	switch {
	case err != nil:
		return &Failure{Reason: "could not be run", Detail: err.Error()}
	case outcome.Status != c.Status:
		return &Failure{fmt.Sprintf("status %d, want %d", outcome.Status, c.Status), stderr.String()}
	case stdout.String() != c.Stdout:
		return outputDiffers(c, stdout.String())
	}
	return judgeStderr(c, stderr.String())
}

// judgeCheck judges a program that is refused, or is not to be run.
func judgeCheck(c *Case, accepted bool, all []*diag.Diagnostic) *Failure {
	stderr := diag.Style{}.Render(all...)
	severity, line := diag.Error, c.Reject
	switch {
	case accepted && c.Reject != "":
		return &Failure{Reason: "accepted, but must be refused"}
	case !accepted && c.Reject == "":
		return &Failure{"refused", stderr}
	case accepted:
		severity, line = diag.Warning, c.Warn
	}
	first := slices.IndexFunc(all, func(d *diag.Diagnostic) bool { return d.Severity == severity })
	if first < 0 {
		return &Failure{Reason: fmt.Sprintf("no %s", severity)}
	}
	at := all[first].At
	if line != "any" && (at.File == nil || at.File.Name != c.Main || strconv.Itoa(at.File.LineOf(at.Start)) != line) {
		return &Failure{fmt.Sprintf("first %s at %s, want line %s", severity, at, line), stderr}
	}
	return judgeStderr(c, stderr)
}

func judgeStderr(c *Case, stderr string) *Failure {
	if strings.Contains(stderr, "internal error") {
		return &Failure{"crashed", stderr}
	}
	for _, text := range c.Stderr {
		if !strings.Contains(strings.ToLower(stderr), strings.ToLower(text)) {
			return &Failure{fmt.Sprintf("standard error lacks %q", text), stderr}
		}
	}
	return nil
}

func outputDiffers(c *Case, got string) *Failure {
	changes := string(diff.Diff("want", []byte(c.Stdout), "got", []byte(got)))
	_, changes, _ = strings.Cut(changes, "\n") // the first line only repeats the names
	return &Failure{"standard output differs", changes}
}

// capture keeps the start of a stream, so that a program that prints for ever cannot fill memory.
type capture struct{ kept bytes.Buffer }

func (c *capture) Write(data []byte) (int, error) {
	const most = 16 << 20
	c.kept.Write(data[:min(len(data), max(most-c.kept.Len(), 0))])
	return len(data), nil
}

func (c *capture) WriteString(text string) (int, error) { return c.Write([]byte(text)) }
func (c *capture) String() string                       { return c.kept.String() }
