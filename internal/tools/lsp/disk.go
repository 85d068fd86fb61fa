package lsp

import (
	"os"
	"path/filepath"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"pentaglot/internal/pipeline"
)

// stamp is the state of a path on disk.
type stamp struct {
	isFile        bool
	size, changed int64
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return stamp{}
	}
	return stamp{true, info.Size(), info.ModTime().UnixNano()}
}

// realPath follows links, so that a file with two names is edited once. The file need not exist.
func realPath(path string) string {
	if !filepath.IsAbs(path) || filepath.Dir(path) == path {
		return path
	}
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	return filepath.Join(realPath(filepath.Dir(path)), filepath.Base(path))
}

// watchFiles asks the editor to tell of changes to source files. Its answer is of no interest.
func (s *server) watchFiles() error {
	if !s.canWatch {
		return nil
	}
	var watched protocol.DidChangeWatchedFilesRegistrationOptions
	for _, language := range pipeline.Languages {
		pattern := protocol.Pattern("**/*" + language.Extension)
		watched.Watchers = append(watched.Watchers, protocol.FileSystemWatcher{GlobPattern: pattern})
	}
	options, err := protocol.Marshal(&watched)
	if err != nil {
		return err
	}
	const id = "watch"
	params, err := protocol.Marshal(&protocol.RegistrationParams{Registrations: []protocol.Registration{
		{ID: id, Method: protocol.MethodWorkspaceDidChangeWatchedFiles, RegisterOptions: options},
	}})
	if err == nil {
		call := jsonrpc2.NewCall(jsonrpc2.NewStringID(id), protocol.MethodClientRegisterCapability, params)
		_, err = s.stream.Write(s.ctx, call)
	}
	return err
}
