// Package toolchain turns emitted text into an executable with the system's C
// toolchain, and runs it.
//
// Find locates the tools for a target. A Job (job.go) is one build, in a temporary
// folder that the tools also use, so that closing it leaves nothing behind. link.go
// has the steps of a build, cache.go keeps the compiled runtime between builds, and
// run.go starts the result.
package toolchain

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"pentaglot/codegen/internal/target"
)

// Input is the language of the emitted text.
type Input int

const (
	LLVM Input = iota
	Assembly
)

// Toolchain is the tools that build one kind of input for one target.
type Toolchain struct {
	input    Input
	target   target.Target
	compiler string   // a path
	flags    []string // for every run of the compiler, after our own
}

// Find locates the compiler. Its error says what to install.
//
// PENTAGLOT_CLANG names the compiler for LLVM IR, PENTAGLOT_CC that for assembly, and
// PENTAGLOT_CFLAGS holds more flags for either, separated by spaces.
func Find(input Input, t target.Target) (*Toolchain, error) {
	switch {
	case t.IsDarwin() && t != target.Host():
		return nil, fmt.Errorf(
			"%s programs can be linked only on an Arm Mac: `pentaglot emit --runtime` writes all that one needs",
			t,
		)
	case !t.IsDarwin() && runtime.GOOS != "linux":
		return nil, fmt.Errorf(
			"%s programs can be linked only on Linux: `pentaglot emit --runtime` writes all that it needs", t,
		)
	}
	tc := &Toolchain{input: input, target: t}
	var err error
	if tc.compiler, err = tc.compilerTool().find(); err != nil {
		return nil, err
	}
	if tc.isCross() && input == LLVM {
		// Clang takes the C library and the linker from GCC's installation.
		if _, err := tc.crossCompiler().find(); err != nil {
			return nil, err
		}
		tc.flags = []string{"--target=" + tc.gnuTriple()}
	}
	tc.flags = append(tc.flags, strings.Fields(os.Getenv("PENTAGLOT_CFLAGS"))...)
	return tc, nil
}

func (tc *Toolchain) isCross() bool { return tc.target != target.Host() }

// gnuTriple starts the names of the cross tools for a Linux target.
func (tc *Toolchain) gnuTriple() string { return string(tc.target) + "-gnu" }

// tool is a program that may be missing.
type tool struct {
	names    []string // in order of preference
	setting  string   // a variable of the environment that overrides them
	packages string   // Debian's
}

const oldestClang, newestClang = 14, 24

func (tc *Toolchain) compilerTool() tool {
	if tc.input == LLVM {
		clang := tool{names: []string{"clang"}, setting: "PENTAGLOT_CLANG", packages: "clang"}
		for version := newestClang; version >= oldestClang; version-- {
			clang.names = append(clang.names, fmt.Sprintf("clang-%d", version))
		}
		return clang
	}
	cc := tool{names: []string{"cc", "gcc", "clang"}, packages: "gcc libc6-dev"}
	if tc.isCross() {
		cc = tc.crossCompiler()
	}
	cc.setting = "PENTAGLOT_CC"
	return cc
}

func (tc *Toolchain) crossCompiler() tool {
	packages := "gcc-x86-64-linux-gnu libc6-dev-amd64-cross"
	if tc.target.IsArm64() {
		packages = "gcc-aarch64-linux-gnu libc6-dev-arm64-cross"
	}
	return tool{names: []string{tc.gnuTriple() + "-gcc"}, packages: packages}
}

func (tc *Toolchain) archiver() tool {
	if tc.isCross() {
		return tool{names: []string{tc.gnuTriple() + "-ar"}, packages: tc.crossCompiler().packages}
	}
	return tool{names: []string{"ar", "llvm-ar"}, packages: "binutils"}
}

// Emulator returns the program that runs the target's executables, or "" if this
// machine does so itself.
func (tc *Toolchain) Emulator() (string, error) {
	if !tc.isCross() {
		return "", nil
	}
	processor, _, _ := strings.Cut(string(tc.target), "-")
	return tool{names: []string{"qemu-" + processor, "qemu-" + processor + "-static"}, packages: "qemu-user"}.find()
}

func (t tool) find() (string, error) {
	if chosen := os.Getenv(t.setting); chosen != "" {
		path, err := lookPath(chosen)
		if err != nil {
			return "", fmt.Errorf("%s names %s, which is not a program on this machine", t.setting, chosen)
		}
		return path, nil
	}
	for _, name := range t.names {
		if path, err := lookPath(name); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("%s was not found: %s", t.names[0], t.howToInstall())
}

// lookPath gives an absolute path, since tools run in a folder of their own.
func lookPath(name string) (string, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

func (t tool) howToInstall() string {
	if runtime.GOOS == "darwin" {
		return "install it with `xcode-select --install`"
	}
	return "on Debian or Ubuntu, install it with `sudo apt install " + t.packages + "`"
}
