// Package lsp is the language server: the Language Server Protocol over package
// editor, for all five languages. Start with Serve.
//
// Messages are handled one at a time and in order, so a request always sees the
// edits before it. Diagnostics are published whenever no message is waiting.
package lsp

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"pentaglot/internal/pipeline"
)

type server struct {
	workspace
	ctx                   context.Context
	stream                jsonrpc2.Stream
	version               string
	initialized, shutDown bool
	// canWatch says that the editor will watch files if it is asked to.
	canWatch bool
}

// message is a request or a notification, copied out of the stream's buffer.
type message struct {
	id     *jsonrpc2.ID
	method string
	params []byte
	err    error
}

// ErrNoShutdown is how Serve ends if the editor left without asking it to shut down.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

// Serve talks to one editor until it leaves. The dialect holds until the editor sets another.
func Serve(ctx context.Context, in io.Reader, out io.Writer, version, dialect string) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &server{ctx: ctx, version: version, stream: jsonrpc2.NewStream(struct {
		io.ReadCloser
		io.Writer
	}{io.NopCloser(in), out})}
	s.options.Dialect = dialect
	const backlog = 256
	inbox := make(chan message, backlog)
	go s.read(inbox)

	for m := range inbox {
		if m.method == protocol.MethodExit {
			break
		}
		if m.err != nil {
			return fmt.Errorf("cannot read the editor's message: %w", m.err)
		}
		err := s.handle(m)
		if err == nil && len(inbox) == 0 {
			err = s.publishDiagnostics()
		}
		if err != nil {
			return err
		}
	}
	if !s.shutDown {
		return ErrNoShutdown
	}
	return nil
}

func (s *server) read(inbox chan<- message) {
	defer close(inbox)
	for {
		received, _, err := s.stream.Read(s.ctx)
		m := message{err: err}
		switch received := received.(type) {
		case *jsonrpc2.Call:
			m = message{
				id: new(received.ID()), method: strings.Clone(received.Method()),
				params: bytes.Clone(received.Params()),
			}
		case *jsonrpc2.Notification:
			m = message{method: strings.Clone(received.Method()), params: bytes.Clone(received.Params())}
		}
		if errors.Is(err, io.EOF) {
			return
		}
		select {
		case inbox <- m:
		case <-s.ctx.Done():
			return
		}
		if err != nil {
			return
		}
	}
}

func (s *server) handle(m message) error {
	if m.id == nil {
		s.dispatch(m) // a notification has no way to fail
		return nil
	}
	if err := s.publishDiagnostics(); err != nil {
		return err
	}
	result, failure := s.dispatch(m)
	_, err := s.stream.Write(s.ctx, jsonrpc2.NewResponse(*m.id, result, failure))
	return err
}

func (s *server) dispatch(m message) (result []byte, err error) {
	defer func() {
		if bug := recover(); bug != nil {
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error in %s: %v", m.method, bug)
		}
	}()
	switch {
	case m.method == protocol.MethodInitialize:
		return answer(m, s.initialize)
	case !s.initialized:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case s.shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
	}
	switch m.method {
	case protocol.MethodInitialized:
		return nil, s.watchFiles()
	case protocol.MethodShutdown:
		s.shutDown = true
		return []byte("null"), nil
	case protocol.MethodTextDocumentDidOpen:
		return note(m, s.didOpen)
	case protocol.MethodTextDocumentDidChange:
		return note(m, s.didChange)
	case protocol.MethodTextDocumentDidClose:
		return note(m, s.didClose)
	case protocol.MethodTextDocumentDidSave, protocol.MethodWorkspaceDidChangeWatchedFiles:
		s.forgetAll()
		return nil, nil
	case protocol.MethodWorkspaceDidChangeConfiguration:
		return note(m, s.didChangeConfiguration)
	case protocol.MethodTextDocumentHover:
		return answer(m, s.hover)
	case protocol.MethodTextDocumentDefinition:
		return answer(m, s.definition)
	case protocol.MethodTextDocumentReferences:
		return answer(m, s.references)
	case protocol.MethodTextDocumentPrepareRename:
		return answer(m, s.prepareRename)
	case protocol.MethodTextDocumentRename:
		return answer(m, s.rename)
	case protocol.MethodTextDocumentDocumentSymbol:
		return answer(m, s.documentSymbols)
	case protocol.MethodTextDocumentCompletion:
		return answer(m, s.completion)
	case protocol.MethodTextDocumentSemanticTokensFull:
		return answer(m, s.semanticTokens)
	case protocol.MethodTextDocumentFormatting:
		return answer(m, s.formatting)
	}
	return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no method %q", m.method)
}

func answer[P, R any](m message, handler func(*P) (R, error)) ([]byte, error) {
	var params P
	if err := protocol.Unmarshal(m.params, &params); err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
	}
	result, err := handler(&params)
	if err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
	}
	return protocol.Marshal(result)
}

func note[P any](m message, handler func(*P)) ([]byte, error) {
	return answer(m, func(params *P) (*struct{}, error) {
		handler(params)
		return nil, nil
	})
}

func (s *server) notify(method string, params any) error {
	data, err := protocol.Marshal(params)
	if err == nil {
		_, err = s.stream.Write(s.ctx, jsonrpc2.NewNotification(method, data))
	}
	return err
}

func (s *server) initialize(params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	if err := s.configure(params.InitializationOptions); err != nil {
		return nil, err
	}
	s.initialized = true
	if w := params.Capabilities.Workspace; w != nil && w.DidChangeWatchedFiles != nil {
		dynamic := w.DidChangeWatchedFiles.DynamicRegistration
		s.canWatch = dynamic != nil && *dynamic
	}
	folders, _ := params.WorkspaceFolders.Get()
	//lint:ignore SA1019 editors without workspace folders send only this
	if root := params.RootURI; len(folders) == 0 && root != nil {
		folders = append(folders, protocol.WorkspaceFolder{URI: *root})
	}
	for _, folder := range folders {
		s.roots = append(s.roots, folder.URI.FsPath())
	}
	yes := protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "pentaglot", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindFull), Save: yes,
			},
			HoverProvider:              yes,
			DefinitionProvider:         yes,
			ReferencesProvider:         yes,
			DocumentSymbolProvider:     yes,
			DocumentFormattingProvider: yes,
			RenameProvider:             &protocol.RenameOptions{PrepareProvider: new(true)},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: triggers()},
			SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: legend(), Full: yes},
		},
	}, nil
}

// triggers lists the characters after which a name is likely to follow.
func triggers() []string {
	characters := "."
	for _, language := range pipeline.Languages {
		characters += language.Sigils
	}
	return strings.Split(characters, "")
}
