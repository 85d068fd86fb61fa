package lsp_test

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"pentaglot/internal/tools/lsp"
)

// client is an editor that talks to a server over a pair of pipes.
type client struct {
	t         testing.TB
	root      string
	stream    jsonrpc2.Stream
	texts     map[string]string
	published map[string][]protocol.Diagnostic
	// requests holds the method and parameters of each request from the server.
	requests []string
	ended    chan error
}

func start(t testing.TB, onDisk map[string]string) *client { return startWith(t, onDisk, "{}") }

func startWith(t testing.TB, onDisk map[string]string, capabilities string) *client {
	c := &client{t: t, root: t.TempDir(), texts: map[string]string{}, published: map[string][]protocol.Diagnostic{}, ended: make(chan error, 1)}
	for name, text := range onDisk {
		c.write(name, text)
	}
	serverIn, toServer, err := os.Pipe()
	c.must(err)
	fromServer, serverOut, err := os.Pipe()
	c.must(err)
	go func() { c.ended <- lsp.Serve(context.Background(), serverIn, serverOut, "test", "") }()
	t.Cleanup(func() { toServer.Close(); fromServer.Close() })
	c.stream = jsonrpc2.NewStream(struct {
		io.Reader
		io.WriteCloser
	}{fromServer, toServer})
	params := fmt.Sprintf(`{"rootUri":%q,"capabilities":%s}`, uri.File(c.root), capabilities)
	c.must(c.call("initialize", params, new(protocol.InitializeResult)))
	c.notify("initialized", struct{}{})
	return c
}

// write changes a file on disk, and does not tell the server.
func (c *client) write(name, text string) {
	c.texts[name] = text
	path := filepath.Join(c.root, name)
	c.must(os.MkdirAll(filepath.Dir(path), 0o777))
	c.must(os.WriteFile(path, []byte(text), 0o666))
}

func (c *client) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) uri(name string) uri.URI { return uri.File(filepath.Join(c.root, name)) }

func (c *client) notify(method string, params any) {
	data, err := protocol.Marshal(params)
	c.must(err)
	_, err = c.stream.Write(context.Background(), jsonrpc2.NewNotification(method, data))
	c.must(err)
}

func (c *client) call(method, params string, result any) error {
	_, err := c.stream.Write(context.Background(), jsonrpc2.NewCall(jsonrpc2.NewNumberID(1), method, []byte(params)))
	c.must(err)
	for {
		if response := c.receive(); response != nil && response.Err() != nil {
			return response.Err()
		} else if response != nil {
			return protocol.Unmarshal(response.Result(), result)
		}
	}
}

// receive reads one message. It keeps diagnostics, and returns a response.
func (c *client) receive() *jsonrpc2.Response {
	message, _, err := c.stream.Read(context.Background())
	c.must(err)
	if note, ok := message.(*jsonrpc2.Notification); ok {
		var params protocol.PublishDiagnosticsParams
		c.must(protocol.Unmarshal([]byte(string(note.Params())), &params))
		c.published[uri.Basename(params.URI)] = params.Diagnostics
	}
	if call, ok := message.(*jsonrpc2.Call); ok {
		c.requests = append(c.requests, call.Method()+" "+string(call.Params()))
		_, err := c.stream.Write(context.Background(), jsonrpc2.NewResponse(call.ID(), []byte("null"), nil))
		c.must(err)
	}
	response, _ := message.(*jsonrpc2.Response)
	return response
}

func (c *client) open(name, text string) {
	c.texts[name] = text
	c.notify("textDocument/didOpen", &protocol.DidOpenTextDocumentParams{TextDocument: protocol.TextDocumentItem{URI: c.uri(name), Text: text}})
}

func (c *client) change(name, text string) {
	c.texts[name] = text
	params := &protocol.DidChangeTextDocumentParams{ContentChanges: []protocol.TextDocumentContentChangeEvent{&protocol.TextDocumentContentChangeWholeDocument{Text: text}}}
	params.TextDocument.URI = c.uri(name)
	c.notify("textDocument/didChange", params)
}

// cursor returns the offset of the "|" of a fragment of a file.
func (c *client) cursor(name, fragment string) int {
	c.t.Helper()
	before, after, _ := strings.Cut(fragment, "|")
	at := strings.Index(c.texts[name], before+after)
	if at < 0 {
		c.t.Fatalf("%s has no %q", name, fragment)
	}
	return at + len(before)
}

// ask makes a request at the cursor of a fragment.
func (c *client) ask(method, name, fragment, more string, result any) error {
	c.t.Helper()
	return c.askAt(method, name, c.cursor(name, fragment), more, result)
}

func (c *client) askAt(method, name string, offset int, more string, result any) error {
	lines := strings.Split(c.texts[name][:offset], "\n")
	column := len(utf16.Encode([]rune(lines[len(lines)-1])))
	return c.call("textDocument/"+method, fmt.Sprintf(`{"textDocument":{"uri":%q},"position":{"line":%d,"character":%d}%s}`, c.uri(name), len(lines)-1, column, more), result)
}

// diagnostics waits for the server to catch up.
func (c *client) diagnostics(name string) []protocol.Diagnostic {
	c.call("nothing", "{}", nil)
	return c.published[name]
}

// textOf returns what a range covers, counting in UTF-16 as editors do.
func (c *client) textOf(name string, r protocol.Range) string {
	line := utf16.Encode([]rune(strings.Split(c.texts[name], "\n")[r.Start.Line]))
	return string(utf16.Decode(line[r.Start.Character:r.End.Character]))
}

// rename asks for a rename, and returns all the files as they would then be.
func (c *client) rename(name string, offset int, to string) (map[string]string, error) {
	c.t.Helper()
	var edit protocol.WorkspaceEdit
	if err := c.askAt("rename", name, offset, fmt.Sprintf(`,"newName":%q`, to), &edit); err != nil {
		return nil, err
	}
	texts := maps.Clone(c.texts)
	for file, edits := range edit.Changes {
		name, err := filepath.Rel(c.root, file.FsPath())
		c.must(err)
		name = filepath.ToSlash(name)
		lines := strings.Split(texts[name], "\n")
		for _, e := range slices.Backward(edits) {
			start, end := e.Range.Start, e.Range.End
			line := utf16.Encode([]rune(lines[start.Line]))
			before, after := utf16.Decode(line[:start.Character]), utf16.Decode(line[end.Character:])
			lines[start.Line] = string(before) + e.NewText + string(after)
		}
		texts[name] = strings.Join(lines, "\n")
	}
	return texts, nil
}

func (c *client) describe(places ...protocol.Location) string {
	var texts []string
	for _, p := range places {
		texts = append(texts, fmt.Sprintf("%s:%d:%s", uri.Basename(p.URI), p.Range.Start.Line+1, c.textOf(uri.Basename(p.URI), p.Range)))
	}
	return strings.Join(texts, " ")
}
