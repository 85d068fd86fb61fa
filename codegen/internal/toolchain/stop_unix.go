//go:build unix

package toolchain

import (
	"os/exec"
	"syscall"
)

// stopWithChildren makes the end of a command's context kill what it has started too:
// a compiler's driver would leave its assembler or linker running.
func stopWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
