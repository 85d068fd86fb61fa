package toolchain

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"

	"pentaglot/internal/base/source"
)

// Command returns the command that runs an executable, under the emulator if there is one.
func (tc *Toolchain) Command(ctx context.Context, executable string, args []string) (*exec.Cmd, error) {
	emulator, err := tc.Emulator()
	if err != nil {
		return nil, err
	}
	if emulator != "" {
		executable, args = emulator, append([]string{executable}, args...)
	}
	return exec.CommandContext(ctx, executable, args...), nil
}

// Status runs a command and returns its exit status. Death by a signal is an error,
// with the status that a shell would give.
func Status(ctx context.Context, cmd *exec.Cmd) (int, error) {
	if input := cmd.Stdin; input != nil && !isFile(input) {
		// Left to itself, Run would wait for input that the program ended without reading.
		cmd.Stdin = nil
		pipe, err := cmd.StdinPipe()
		if err != nil {
			return 1, err
		}
		go func() {
			defer pipe.Close()
			io.Copy(pipe, input) // a failure is the end of the input
		}()
	}
	err := cmd.Run()
	switch {
	case err == nil:
		return 0, nil
	case ctx.Err() != nil:
		return 1, ctx.Err()
	case cmd.ProcessState == nil:
		return 1, fmt.Errorf("cannot start the program: %w", source.Reason(err))
	case cmd.ProcessState.Success():
		return 1, fmt.Errorf("cannot pass on the program's output: %w", source.Reason(err))
	}
	if status, ok := cmd.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return 128 + int(status.Signal()), fmt.Errorf("the program died of a signal: %v", status.Signal())
	}
	return cmd.ProcessState.ExitCode(), nil
}

func isFile(r io.Reader) bool {
	_, ok := r.(*os.File)
	return ok
}
