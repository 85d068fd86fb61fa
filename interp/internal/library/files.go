package library

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

func (l *Library) files(call *core.CallBuiltin) Func {
	switch call.Builtin {
	case core.FileRead:
		return l.withFile(l.readFile)
	case core.FileWrite:
		return l.withFile(writeFile)
	case core.FileList:
		return l.withFile(func(path string, list, _ Value) (Value, error) {
			entries, err := os.ReadDir(path)
			names := value.AsList[Value](list)
			names.MakeRoom(l.Heap, len(entries))
			for _, entry := range entries {
				names.Items = append(names.Items, l.Heap.Foreign([]byte(entry.Name())))
			}
			return done, err
		})
	case core.FileStat:
		return l.withFile(statFile)
	case core.FileRemove:
		return l.withFile(func(path string, _, _ Value) (Value, error) {
			if info, err := os.Lstat(path); err == nil && info.IsDir() {
				return nothing, syscall.EISDIR
			}
			return done, os.Remove(path)
		})
	case core.FileMakeDir:
		return l.withFile(func(path string, _, _ Value) (Value, error) { return done, os.MkdirAll(path, 0o777) })
	case core.FileError:
		return func(_, _, _, _ Value) Value { return l.Heap.Str(reason(l.fileError)) }
	}
	return nil
}

var done = value.Bool(true)

// withFile makes a failure give the zero Value, which is both nil and false.
func (l *Library) withFile(operation func(path string, a, b Value) (Value, error)) Func {
	return func(name, a, b, _ Value) Value {
		l.Host.Flush() // the file may be standard output
		path, err := l.Host.Path(name.String())
		var result Value
		if err == nil {
			result, err = operation(path, a, b)
		}
		if err != nil {
			l.fileError = err
			return nothing
		}
		return result
	}
}

func (l *Library) readFile(path string, _, _ Value) (Value, error) {
	f, err := os.Open(path)
	if err != nil {
		return nothing, err
	}
	defer f.Close()
	expected := int64(firstRead)
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		expected = info.Size()
	}
	data, err := l.readAll(f, expected)
	return value.NewText(l.Heap, value.BytesType, data), err
}

func writeFile(path string, text, appending Value) (Value, error) {
	mode := os.O_TRUNC
	if appending.N != 0 {
		mode = os.O_APPEND
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return nothing, err
	}
	_, err = f.WriteString(text.String())
	return done, errors.Join(err, f.Close())
}

func statFile(path string, list, _ Value) (Value, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nothing, err
	}
	facts := value.AsList[uint64](list)
	facts.Items = append(facts.Items,
		value.Bool(info.IsDir()).N, value.Bool(info.Mode().IsRegular()).N, value.Bool(info.Mode()&0o222 == 0).N,
		uint64(info.Size()), uint64(info.ModTime().UnixMilli()))
	return done, nil
}

func reason(err error) string {
	switch {
	case errors.Is(err, syscall.EISDIR):
		return "is a directory"
	case errors.Is(err, fs.ErrNotExist):
		return "no such file or directory"
	case errors.Is(err, syscall.ENOTDIR):
		return "not a directory"
	case errors.Is(err, fs.ErrPermission):
		return "permission denied"
	case errors.Is(err, fs.ErrExist):
		return "file exists"
	case errors.Is(err, syscall.ENOSPC):
		return "no space left on device"
	}
	return "input/output error"
}
