package libc

import (
	entropy "crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"pentaglot/interp/internal/memory"
)

// fileFunctions has those on paths. The ones that start with pg_os_ are twins of the C runtime's os.c.
func fileFunctions() functions {
	return functions{
		"remove": onPath(os.Remove), "unlink": onPath(syscall.Unlink), "rmdir": onPath(syscall.Rmdir),
		"mkdir": takes2(mkdir), "rename": takes2(rename), "symlink": takes2(symlink), "chdir": takes1(chdir),
		"getcwd": takes2(getcwd), "realpath": takes2(realpath),
		"pg_os_error": takes0(osError), "pg_os_is_folder": takes2(isFolder), "pg_os_file_size": takes1(fileSize),
		"pg_os_same_file": takes2(sameFile), "pg_os_list": takes1(list), "pg_os_real_path": takes1(newRealPath),
		"pg_os_temp_file": takes1(tempFile),
	}
}

// outcome keeps an error as C keeps errno, and gives 0 or -1.
func (p *Process) outcome(err error) cint {
	if err != nil {
		p.lastError = err
	}
	return status(err == nil)
}

// withPath runs an operation on the host's name for a file, if the host allows that. It gives 0 or -1.
func (p *Process) withPath(name addr, operation func(path string) error) cint {
	path, err := p.host.Path(string(p.String(name)))
	if err == nil {
		err = operation(path)
	}
	return p.outcome(err)
}

func onPath(operation func(path string) error) Function {
	return takes1(func(p *Process, name addr) cint { return p.withPath(name, operation) })
}

// osError gives a tag of NURL's IoErr.
func osError(p *Process) long {
	const notFound, permissionDenied, alreadyExists, other = 0, 1, 2, 7
	switch err := p.lastError; {
	case errors.Is(err, fs.ErrNotExist):
		return notFound
	case errors.Is(err, fs.ErrPermission):
		return permissionDenied
	case errors.Is(err, fs.ErrExist) && !errors.Is(err, syscall.ENOTEMPTY):
		return alreadyExists
	}
	return other
}

func mkdir(p *Process, name addr, mode cint) cint {
	return p.withPath(name, func(path string) error { return os.Mkdir(path, fs.FileMode(mode)&fs.ModePerm) })
}

func rename(p *Process, from, to addr) cint {
	oldPath, err := p.host.Path(string(p.String(from)))
	if err != nil {
		return p.outcome(err)
	}
	return p.withPath(to, func(newPath string) error {
		if info, err := os.Lstat(newPath); err == nil && info.IsDir() {
			return syscall.Rename(oldPath, newPath) // package os would refuse what C allows
		}
		return os.Rename(oldPath, newPath)
	})
}

func symlink(p *Process, target, link addr) cint {
	return p.withPath(link, func(path string) error { return os.Symlink(string(p.String(target)), path) })
}

func chdir(p *Process, name addr) cint {
	return p.withPath(name, func(path string) error {
		// Going through the folder takes what entering it takes.
		if _, err := os.Stat(path + "/."); err != nil {
			return err
		}
		dir, err := physicalPath(path)
		if err == nil {
			p.host.SetDir(dir)
		}
		return err
	})
}

// physicalPath is C's realpath. Links go first, because filepath.Abs resolves .. by the text alone.
func physicalPath(path string) (string, error) {
	if !filepath.IsAbs(path) {
		dir, err := os.Getwd()
		if err != nil {
			return "", err
		}
		path = dir + string(os.PathSeparator) + path
	}
	return filepath.EvalSymlinks(path)
}

// stat returns nil on failure.
func (p *Process) stat(name addr, how func(string) (fs.FileInfo, error)) (info fs.FileInfo) {
	p.withPath(name, func(path string) (err error) {
		info, err = how(path)
		return err
	})
	return info
}

func isFolder(p *Process, name addr, follow long) long {
	how := os.Lstat
	if follow != 0 {
		how = os.Stat
	}
	if info := p.stat(name, how); info != nil {
		return long(-status(!info.IsDir()))
	}
	return -1
}

func fileSize(p *Process, name addr) long {
	if info := p.stat(name, os.Stat); info != nil {
		return info.Size()
	}
	return -1
}

func sameFile(p *Process, name, other addr) long {
	return long(-status(!os.SameFile(p.stat(name, os.Stat), p.stat(other, os.Stat))))
}

// putText copies a text to a buffer, or to a new block if that is null.
func (p *Process) putText(to addr, text string) addr {
	if to == 0 {
		to = malloc(p, size(len(text)+1))
	}
	return p.put(to, []byte(text))
}

func list(p *Process, name addr) (listing addr) {
	p.withPath(name, func(path string) error {
		entries, err := os.ReadDir(path)
		if err != nil {
			return err
		}
		var names strings.Builder
		for _, entry := range entries {
			names.WriteString(entry.Name() + "\x00")
		}
		listing = p.putText(0, names.String())
		return nil
	})
	return listing
}

// resolve returns "" on failure.
func (p *Process) resolve(name addr) (physical string) {
	p.withPath(name, func(path string) (err error) {
		physical, err = physicalPath(path)
		return err
	})
	return physical
}

func realpath(p *Process, name, to addr) addr {
	if path := p.resolve(name); path != "" {
		return p.putText(to, path)
	}
	return 0
}

func newRealPath(p *Process, name addr) addr { return realpath(p, name, 0) }

func getcwd(p *Process, to addr, room size) addr {
	path := p.resolve(p.Intern("."))
	if to == 0 && room == 0 {
		room = size(len(path) + 1)
	}
	if path == "" || size(len(path)) >= room {
		return 0
	}
	if to == 0 {
		to = malloc(p, room)
	}
	return p.putText(to, path)
}

func tempFile(p *Process, template addr) long {
	const letters, attempts = 6, 100
	length := size(len(p.String(template)))
	if length < letters {
		panic(memory.Faultf("the template of a temporary file must end in XXXXXX"))
	}
	for range attempts {
		copy(p.Target(template+length-letters, letters), entropy.Text())
		made := p.withPath(template, func(path string) error {
			file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
			if err != nil {
				return err
			}
			return file.Close()
		})
		if made == 0 || !errors.Is(p.lastError, fs.ErrExist) {
			return long(made)
		}
	}
	return -1
}
