// Package target names the machines that native code is made for.
package target

import (
	"fmt"
	"runtime"
	"strings"
)

// Target is a processor and an operating system. All are 64-bit and little-endian.
type Target string

const (
	X86Linux    Target = "x86_64-linux"
	Arm64Linux  Target = "aarch64-linux"
	Arm64Darwin Target = "aarch64-darwin"
)

// All lists the targets.
var All = [...]Target{X86Linux, Arm64Linux, Arm64Darwin}

// Parse returns the target of a name.
func Parse(name string) (Target, error) {
	var names []string
	for _, t := range All {
		if string(t) == name {
			return t, nil
		}
		names = append(names, string(t))
	}
	return "", fmt.Errorf("unknown target %q: choose one of %s", name, strings.Join(names, ", "))
}

// Host returns the target that this machine runs, or "" if it is none of them.
func Host() Target {
	switch runtime.GOARCH + "-" + runtime.GOOS {
	case "amd64-linux":
		return X86Linux
	case "arm64-linux":
		return Arm64Linux
	case "arm64-darwin":
		return Arm64Darwin
	}
	return ""
}

// IsArm64 reports whether the processor is a 64-bit Arm.
func (t Target) IsArm64() bool { return t != X86Linux }

// IsDarwin reports whether the system is macOS.
func (t Target) IsDarwin() bool { return t == Arm64Darwin }

// Triple returns LLVM's name for the target.
func (t Target) Triple() string {
	if t.IsDarwin() {
		return "arm64-apple-macosx11.0.0"
	}
	if t.IsArm64() {
		return "aarch64-unknown-linux-gnu"
	}
	return "x86_64-pc-linux-gnu"
}
