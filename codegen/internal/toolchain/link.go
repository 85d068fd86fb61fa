package toolchain

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"pentaglot/internal/base/source"
)

// The files of a job.
const (
	llvmFile       = "program.ll"
	assemblyFile   = "program.s"
	plainFile      = "plain.ll"
	plainObject    = "plain.o"
	executableFile = "program"
	runtimeFolder  = "runtime"
	runtimeFile    = "runtime.a"
)

// anyTriple quiets clang when its vendor spells the target differently.
const anyTriple = "-Wno-override-module"

// Link makes an executable of emitted text, the runtime with these sources, and the
// user's own files and libraries. It returns a path that lasts until Close.
func (j *Job) Link(text string, runtime fs.FS, extras []string) (string, error) {
	extras, err := linkArguments(extras)
	if err != nil {
		return "", err
	}
	program := assemblyFile
	if j.input == LLVM {
		program = llvmFile
	}
	if err := j.write(program, []byte(text)); err != nil {
		return "", err
	}
	if err := j.prepareRuntime(runtime); err != nil {
		return "", err
	}
	args := slices.Concat([]string{"-O2", "-o", executableFile, program}, extras, []string{runtimeFile}, j.linkFlags())
	if j.input == LLVM {
		args = append(args, anyTriple)
	}
	return j.path(executableFile), j.compile("build the program", args...)
}

// CompilePlainly compiles more LLVM IR, without optimisation. It returns an object to give to Link.
func (j *Job) CompilePlainly(text string) (string, error) {
	if err := j.write(plainFile, []byte(text)); err != nil {
		return "", err
	}
	return j.path(plainObject), j.compile("build the program", "-O0", anyTriple, "-c", plainFile, "-o", plainObject)
}

// linkArguments makes paths absolute, which also keeps them from looking like flags.
func linkArguments(extras []string) (args []string, err error) {
	for _, extra := range extras {
		info, statErr := os.Stat(extra)
		flag, path := "", extra
		switch {
		case statErr == nil && info.IsDir():
			return nil, fmt.Errorf("cannot link %s: it is a folder", extra)
		case statErr == nil:
		case strings.HasPrefix(extra, "-l") && extra != "-l":
			args = append(args, extra)
			continue
		case strings.HasPrefix(extra, "-L") && extra != "-L":
			flag, path = "-L", extra[len("-L"):]
		default:
			return nil, fmt.Errorf("cannot link %s: %w", extra, source.Reason(statErr))
		}
		if path, err = filepath.Abs(path); err != nil {
			return nil, err
		}
		args = append(args, flag+path)
	}
	return args, nil
}

func (j *Job) linkFlags() []string {
	if j.target.IsDarwin() {
		return []string{"-Wl,-dead_strip"}
	}
	flags := []string{"-Wl,--gc-sections", "-Wl,--as-needed", "-lm", "-pthread"}
	if j.isCross() {
		flags = append(flags, "-static") // so that the emulator needs no libraries
	}
	return flags
}

// runtimeFlags let the linker drop what a program does not use, and keep floats unfused.
var runtimeFlags = [...]string{"-O2", "-ffp-contract=off", "-ffunction-sections", "-fdata-sections", "-c"}

func (j *Job) prepareRuntime(sources fs.FS) error {
	archive, err := j.cachedRuntime(sources)
	if err != nil {
		return err
	}
	return j.write(runtimeFile, archive)
}

// compileRuntime makes an archive, so that a program links only the parts it needs.
func (j *Job) compileRuntime(sources fs.FS) ([]byte, error) {
	archiver, err := j.archiver().find()
	if err != nil {
		return nil, err
	}
	if err := os.CopyFS(j.path(runtimeFolder), sources); err != nil {
		return nil, fmt.Errorf("cannot write a temporary file in %s: %w", os.TempDir(), source.Reason(err))
	}
	names, _ := fs.Glob(sources, "*.c") // the pattern is valid
	compileArgs, archiveArgs := runtimeFlags[:], []string{"rcs", runtimeFile}
	for _, name := range names {
		compileArgs = append(compileArgs, filepath.Join(runtimeFolder, name))
		archiveArgs = append(archiveArgs, strings.TrimSuffix(name, ".c")+".o")
	}
	if err := j.compile("compile the runtime", compileArgs...); err != nil {
		return nil, j.explainMissingHeaders(err)
	}
	if err := j.run("archive the runtime", archiver, archiveArgs...); err != nil {
		return nil, err
	}
	return os.ReadFile(j.path(runtimeFile))
}

// explainMissingHeaders adds what to install when a compiler lacks its C library.
func (j *Job) explainMissingHeaders(err error) error {
	if said := err.Error(); !strings.Contains(said, ".h: No such file") && !strings.Contains(said, ".h' file not found") {
		return err
	}
	library := tool{packages: "libc6-dev"}
	if j.isCross() {
		library = j.crossCompiler()
	}
	return fmt.Errorf("%w\nthe C library is missing: %s", err, library.howToInstall())
}
