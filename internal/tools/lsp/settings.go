package lsp

import (
	"encoding/json"

	"go.lsp.dev/protocol"

	"pentaglot/internal/pipeline"
)

// settings are what an editor may set, at the top level or under the server's name.
type settings struct {
	Dialect   *string   `json:"dialect"`
	Pentaglot *settings `json:"pentaglot"`
}

// configure passes over what is not for this server, since editors send all that they have.
func (w *workspace) configure(text protocol.LSPAny) error {
	var given settings
	if json.Unmarshal(text, &given) != nil {
		return nil
	}
	if given.Pentaglot != nil {
		given = *given.Pentaglot
	}
	if given.Dialect == nil {
		return nil
	}
	if err := pipeline.CheckDialect(*given.Dialect); err != nil {
		return err
	}
	w.options.Dialect = *given.Dialect
	w.forgetAll()
	return nil
}

func (s *server) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) {
	if err := s.configure(params.Settings); err != nil {
		message := &protocol.ShowMessageParams{Type: protocol.MessageTypeError, Message: err.Error()}
		s.notify(protocol.MethodWindowShowMessage, message) // a failure shows at the next write
	}
}
