package toolchain

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"pentaglot/internal/base/source"
)

// Job is one build, in a temporary folder.
type Job struct {
	*Toolchain
	ctx context.Context
	dir string
}

// NewJob starts a build, which stops when ctx ends. The caller must Close it.
func (tc *Toolchain) NewJob(ctx context.Context) (*Job, error) {
	dir, err := os.MkdirTemp("", "pentaglot-")
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary folder in %s: %w", os.TempDir(), source.Reason(err))
	}
	return &Job{Toolchain: tc, ctx: ctx, dir: dir}, nil
}

// Close removes all that the job made.
func (j *Job) Close() { os.RemoveAll(j.dir) }

func (j *Job) path(name string) string { return filepath.Join(j.dir, name) }

func (j *Job) write(name string, data []byte) error {
	if err := os.WriteFile(j.path(name), data, 0o666); err != nil {
		return fmt.Errorf("cannot write a temporary file in %s: %w", os.TempDir(), source.Reason(err))
	}
	return nil
}

// compile runs the compiler. The user's flags come last, so that they win.
func (j *Job) compile(doing string, args ...string) error {
	return j.run(doing, j.compiler, slices.Concat(args, j.flags)...)
}

// run runs a tool in the job's folder. If it fails, the error holds what it said.
func (j *Job) run(doing, tool string, args ...string) error {
	cmd := exec.CommandContext(j.ctx, tool, args...)
	cmd.Dir, cmd.Env = j.dir, append(os.Environ(), "TMPDIR="+j.dir)
	cmd.WaitDelay = time.Second
	stopWithChildren(cmd)
	output, err := cmd.CombinedOutput()
	switch {
	case j.ctx.Err() != nil:
		return j.ctx.Err()
	case err != nil:
		return fmt.Errorf("%s failed to %s (%w)%s", filepath.Base(tool), doing, source.Reason(err), excerpt(string(output)))
	}
	return nil
}

// excerpt indents the start of a tool's output, to follow a message.
func excerpt(output string) string {
	const mostLines, longestLine = 20, 300
	var out strings.Builder
	shown := 0
	for line := range strings.Lines(output) {
		if shown++; shown > mostLines {
			return out.String() + "\n  ..."
		}
		line = strings.TrimRight(line, "\r\n")
		out.WriteString("\n  " + strings.ToValidUTF8(line[:min(len(line), longestLine)], ""))
	}
	return out.String()
}
