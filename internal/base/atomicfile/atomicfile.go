// Package atomicfile writes files by rename, so that a reader sees the old
// content or the new, and a failure leaves nothing behind.
package atomicfile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"pentaglot/internal/base/source"
)

// Write replaces a file's content. An existing file keeps its permissions, and a
// new one gets perm less the umask. A link is followed. A device or a pipe, which
// cannot be replaced, is written in place.
func Write(name string, data []byte, perm fs.FileMode) error {
	if err := write(name, data, perm); err != nil {
		if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
			err = linkErr.Err
		}
		return &fs.PathError{Op: "cannot write", Path: name, Err: source.Reason(err)}
	}
	return nil
}

func write(name string, data []byte, perm fs.FileMode) error {
	old, statErr := os.Stat(name)
	if statErr == nil && !old.Mode().IsRegular() {
		return os.WriteFile(name, data, perm)
	}
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	temporary := filepath.Join(filepath.Dir(name), ".pentaglot-"+strconv.FormatUint(rand.Uint64(), 36))
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	if err == nil && statErr == nil {
		const executable = 0o111 // a new executable must run, whatever it replaces
		err = f.Chmod(old.Mode().Perm() | perm&executable)
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temporary, name)
	}
	if err != nil {
		os.Remove(temporary)
	}
	return err
}
