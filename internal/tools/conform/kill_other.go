//go:build !unix

package conform

import "os/exec"

func killWithChildren(*exec.Cmd) {}
