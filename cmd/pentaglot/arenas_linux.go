//go:build cgo

package main

import (
	"math"
	"os"
	"syscall"
)

// We use no cgo, but unless it is turned off, os/user and net link the C library. That
// reserves 64 MB for each thread that Go starts, at moments that we cannot foresee.
// Under `ulimit -v` it would take the room that the interpreter has counted on, and
// only a setting that is read at the start prevents it.
func init() {
	const setting = "MALLOC_ARENA_MAX"
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= math.MaxInt64 || os.Getenv(setting) != "" {
		return
	}
	if self, err := os.Executable(); err == nil {
		syscall.Exec(self, os.Args, append(os.Environ(), setting+"=1")) // if it fails we go on as we are
	}
}
