package toolchain

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"pentaglot/internal/base/atomicfile"
)

// The cache is a folder of files, each named after all that went into it and headed
// by the checksum of the rest. It only saves time: an entry that is missing or
// damaged is made again, and one that cannot be written is not kept.

// entry is what this process knows of a file of the cache.
type entry struct {
	turn chan struct{} // held while it is read or made, so that parallel builds make it once
	data []byte        // nil until known
}

var entries sync.Map // of *entry, by path

// longestKept is the age at which an entry goes, so that those of old versions do not pile up.
const longestKept = 30 * 24 * time.Hour

// cachedRuntime returns what compileRuntime does, compiling only if it must.
func (j *Job) cachedRuntime(sources fs.FS) ([]byte, error) {
	key, err := j.fingerprint(sources)
	if err != nil {
		return nil, err
	}
	dir, noCache := cacheDir()
	path := filepath.Join(dir, fmt.Sprintf("runtime-%s-%x", j.target, key[:12]))
	stored, _ := entries.LoadOrStore(path, &entry{turn: make(chan struct{}, 1)})
	e := stored.(*entry)
	select {
	case e.turn <- struct{}{}:
		defer func() { <-e.turn }()
	case <-j.ctx.Done():
		return nil, j.ctx.Err()
	}
	if e.data == nil && noCache == nil {
		e.data = readEntry(path)
	}
	if e.data == nil {
		if e.data, err = j.compileRuntime(sources); err != nil {
			return nil, err
		}
		if noCache == nil {
			writeEntry(path, e.data)
		}
	}
	return e.data, nil
}

func cacheDir() (string, error) {
	if dir := os.Getenv("PENTAGLOT_CACHE"); dir != "" {
		return dir, nil
	}
	dir, err := os.UserCacheDir()
	return filepath.Join(dir, "pentaglot"), err
}

// fingerprint knows the compiler by its file, as asking for its version would take as
// long as compiling a small program.
func (tc *Toolchain) fingerprint(sources fs.FS) ([]byte, error) {
	info, err := os.Stat(tc.compiler)
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %d %d %q %q\n", tc.compiler, info.Size(), info.ModTime().UnixNano(), tc.flags, runtimeFlags)
	err = fs.WalkDir(sources, ".", func(name string, file fs.DirEntry, err error) error {
		if err != nil || file.IsDir() {
			return err
		}
		text, err := fs.ReadFile(sources, name)
		fmt.Fprintf(hash, "%q %d\n", name, len(text))
		hash.Write(text)
		return err
	})
	return hash.Sum(nil), err
}

// readEntry returns nil for a file that is missing or damaged.
func readEntry(path string) []byte {
	file, err := os.ReadFile(path)
	if err != nil || len(file) < sha256.Size || sha256.Sum256(file[sha256.Size:]) != [sha256.Size]byte(file) {
		return nil
	}
	return file[sha256.Size:]
}

func writeEntry(path string, data []byte) {
	dir, sum := filepath.Dir(path), sha256.Sum256(data)
	if os.MkdirAll(dir, 0o777) != nil || atomicfile.Write(path, append(sum[:], data...), 0o666) != nil {
		return
	}
	files, _ := os.ReadDir(dir)
	for _, file := range files {
		old := filepath.Join(dir, file.Name())
		if info, err := file.Info(); err == nil && info.Mode().IsRegular() && time.Since(info.ModTime()) > longestKept {
			// The folder may be the user's own choice, so remove only what is provably ours.
			if readEntry(old) != nil {
				os.Remove(old)
			}
		}
	}
}
