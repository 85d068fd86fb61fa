package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// Loader finds the files of one program. The zero Loader finds none.
type Loader struct {
	// Open opens a file by the name that a program or a user gave.
	Open func(name string) (io.ReadCloser, error)
	// Resolve, if set, maps all the spellings of one file to one key.
	Resolve func(name string) string
}

// Disk loads from the host's file system.
func Disk() Loader {
	return Loader{
		Open: func(name string) (io.ReadCloser, error) { return os.Open(name) },
		Resolve: func(name string) string {
			if absolute, err := filepath.Abs(name); err == nil {
				name = absolute
			}
			if target, err := filepath.EvalSymlinks(name); err == nil {
				name = target
			}
			return name
		},
	}
}

// Under loads from the host's file system, with folder as the working directory.
func Under(folder string) Loader {
	disk := Disk()
	path := func(name string) string {
		if filepath.IsAbs(name) {
			return name
		}
		return filepath.Join(folder, name)
	}
	return Loader{
		Open:    func(name string) (io.ReadCloser, error) { return disk.Open(path(name)) },
		Resolve: func(name string) string { return disk.Resolve(path(name)) },
	}
}

// FS loads from fsys, whose root stands for the working directory.
func FS(fsys fs.FS) Loader {
	return Loader{Open: func(name string) (io.ReadCloser, error) {
		return fsys.Open(cleanSlashes(name))
	}}
}

func cleanSlashes(name string) string { return path.Clean(filepath.ToSlash(name)) }

// Sibling returns the path of a name in the file's own folder, or "" if the name cannot be relative to one.
func (f *File) Sibling(name string) string {
	folder := filepath.Dir(f.Name)
	if f.Bundled || folder == "." || filepath.IsAbs(name) {
		return ""
	}
	return filepath.Join(folder, name)
}

// Key is the same for all the names of one file.
func (l Loader) Key(name string) string {
	if l.Resolve != nil {
		return l.Resolve(name)
	}
	return cleanSlashes(name)
}

// Load reads and decodes a file. Its error gives the reason without the name,
// and matches fs.ErrNotExist if the file is missing.
func (l Loader) Load(name string) (*File, error) {
	if l.Open == nil {
		return nil, fs.ErrNotExist
	}
	r, err := l.Open(name)
	if err != nil {
		return nil, Reason(err)
	}
	defer r.Close()
	return Read(name, r)
}

// Read decodes a stream, reading no further than the size limit requires.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, Reason(err)
	}
	return Decode(name, data)
}

// Reason strips the operation and path from a file error.
func Reason(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
