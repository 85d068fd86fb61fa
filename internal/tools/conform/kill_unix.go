//go:build unix

package conform

import (
	"os/exec"
	"syscall"
)

// killWithChildren makes the time limit end a wrapper script's children too.
func killWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
