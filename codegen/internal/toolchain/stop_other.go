//go:build !unix

package toolchain

import "os/exec"

// stopWithChildren has nothing to do where Find finds no toolchain.
func stopWithChildren(*exec.Cmd) {}
